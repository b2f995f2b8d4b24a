"""A graphic display: a FrameBuffer, of which only the changes are sent."""

from framebuf import MONO_VLSB, FrameBuffer
from micropython import const

import lcd
from lcd._display import Display

if False:
    from collections.abc import Callable, Sequence
    from typing import Any

    from lcd_types import Bus, Bytes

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
    _span: "Callable[[Bytes, Bytes, int, int], int]"
    _view: "Any"  # None until the picture is inverted, rotated or scrolled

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
        bus, code, strip = self._bus, self._code, self._sending
        span, count, wait_us = self._span, bus._chips, self._wait_us
        for page in range(8):
            drawn, shown = self._pages[page], self._shown[page]
            if drawn != shown:
                strip[:] = drawn
                found = 0
                while found >> 20 < count:
                    found = span(strip, shown, found >> 20, count)
                    chips, start, end = found >> 16 & 7, found >> 8 & 255, found & 255
                    if chips and self._view:
                        self._view.send(strip, page, chips, start, end)
                    elif chips:
                        # _pages.write, spelled out: the call would add a twentieth to a frame.
                        code[0], code[1] = _PAGE | page, _COLUMN | start
                        bus._send(code, 0, 2, 0, chips, wait_us)
                        bus._send(strip, start, end, 64, chips | _DATA, wait_us)
                shown[:] = strip


def span(data: "Bytes", old: "Bytes", chip: int, count: int) -> int:
    """The columns of one chip from its first change in a page to its last.

    The answer is packed, so as not to allocate: next chip << 20 | chips << 16 | start << 8 | end.
    """
    first = chip << 6
    last = first + 63
    while first <= last and data[first] == old[first]:
        first += 1
    if first > last:
        return chip + 1 << 20
    while data[last] == old[last]:
        last -= 1
    return chip + 1 << 20 | 1 << chip + 16 | (first & 63) << 8 | (last & 63) + 1
