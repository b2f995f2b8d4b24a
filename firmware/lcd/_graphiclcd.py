"""A graphic display: a FrameBuffer, of which only the changes are sent."""

from framebuf import MONO_VLSB, FrameBuffer
from micropython import const

import lcd
from lcd._display import Display

if False:
    from collections.abc import Callable, Sequence
    from typing import Any

    from lcd._types import Bus, Bytes

_DATA = const(8)
_COLUMN = const(0x40)
_PAGE = const(0xB8)


class GraphicLCD(FrameBuffer, Display):
    """Draw with any of FrameBuffer's methods, or straight into `buffer`, then call `show()`.

    The options are `rotate=180` for a module that is mounted upside down; `compare=False` to do
    without a second buffer and send everything each time; and the chip's `reset` and `wait_us`.
    `invert`, `do_refresh` and `palette` are in _graphic_members.
    """

    width: int
    height: int
    buffer: bytearray
    _pages: "Sequence[memoryview]"
    _shown: "Sequence[Any]"  # the pages as last sent; without comparing, they are _pages
    _sending: bytearray  # one page, safe from callbacks while it is sent
    _span: "Callable[[Bytes, Bytes, int], int]"

    def __init__(self, bus: "Bus", width: int = 128, **options: "Any") -> None:
        lcd._setup_graphiclcd.build(self, bus, width, **options)
        super().__init__(self.buffer, width, 64, MONO_VLSB)

    def show(self) -> None:
        """Send what has changed since the last time."""
        self._sync()

    @staticmethod
    def rgb(r: int, g: int, b: int) -> int:
        """The colour that nano-gui is to use: 1 if any part is bright."""
        return (r | g | b) >> 7

    def _flush(self) -> None:
        strip, bus, span = self._sending, self._bus, self._span
        for page in range(8):
            drawn, shown = self._pages[page], self._shown[page]
            if drawn is shown:
                self._send(drawn, page, (1 << bus._chips) - 1, 0, 64)
            elif drawn != shown:
                strip[:] = drawn
                chips = start = end = 0
                for chip in range(bus._chips):
                    if found := span(strip, shown, chip << 6):
                        first, stop = found >> 8, found & 255
                        # The tuned path feeds two chips in the time of one.
                        if bus.fast and first < end and start < stop:
                            start = first if first < start else start
                            end = stop if stop > end else end
                        else:
                            if chips:
                                self._send(strip, page, chips, start, end)
                            chips, start, end = 0, first, stop
                        chips |= 1 << chip
                if chips:
                    self._send(strip, page, chips, start, end)
                shown[:] = strip

    def _send(self, data: "Bytes", page: int, mode: int, start: int, end: int) -> None:
        """Give each chip in `mode` its columns start..end of a page. A _view may step in here."""
        code = self._code
        code[0], code[1] = _PAGE | page, _COLUMN | start
        self._bus._send(code, 0, 2, 0, mode, self._wait_us)
        self._bus._send(data, start, end, 64, mode | _DATA, self._wait_us)


def span(data: "Bytes", old: "Bytes", left: int) -> int:
    """From the first to the last change in one chip's 64 columns, as first << 8 | end; or 0."""
    for first in range(left, left + 64):
        if data[first] != old[first]:
            last = left + 63
            while data[last] == old[last]:
                last -= 1
            return first - left << 8 | last - left + 1
    return 0
