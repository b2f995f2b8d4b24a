"""A character display: a copy of the screen in RAM, of which only the changes are sent."""

from io import IOBase

from micropython import const

import lcd
from lcd._display import Display
from lcd._layout import Layout

if False:
    from collections.abc import Sequence
    from typing import Any

    from lcd_types import Bus, Text

_DATA = const(8)
_DDRAM = const(0x80)


class CharLCD(IOBase, Display):
    """Text on an HD44780 module. It is a stream, so `print(..., file=lcd)` works.

    The options are `rom="A00"` or `"A02"`; `wrap=True`; `linear=True` for a 16x1 that is not
    wired as 8x2; `tall=True` for one row of 5x10 dots; and the chip's `wait_us` and `clear_us`.
    `cursor` and `glyph` are in _char_members.
    """

    cols: int
    rows: int
    wrap: bool
    _cells: bytearray  # ROM codes, row by row, and then a blank row for scrolling to bring in
    _below: memoryview  # all but the first row
    _blank: memoryview  # as long as a run
    _sending: bytearray  # the cells as this update found them
    _shown: bytearray  # the cells as the last one left them
    _runs: "Sequence[tuple[int, int, int]]"  # first cell, end, and address less the first cell
    _layout: Layout
    _clip: Layout | None
    _direct: bool
    _loops: "Any"  # _cells or _cells_rp2040
    _cgram: "Any"
    _cursor: int

    def __init__(self, bus: "Bus", cols: int = 16, rows: int = 2, **options: "Any") -> None:
        lcd._setup_charlcd.build(self, bus, cols, rows, **options)

    def write(self, text: "Text") -> int:
        """Write at the cursor, wrapping and scrolling. Bytes are UTF-8."""
        count = self._layout.write(text)
        self._sync()
        return count

    def show(self, text: "Text") -> None:
        """Replace the whole screen with these lines, clipped. The cursor stays where it is."""
        if type(text) is not str:
            lcd._errors.check(text)
        elif self._direct:
            cols = self.cols
            if self._loops.fill(text, len(text), self._cells, cols, cols * self.rows):
                return self._sync()
        self._erase()
        self.text(text, 0, 0)

    def text(self, text: "Text", col: int, row: int) -> None:
        """Write at a position, clipped. Further lines start in the same column."""
        start = lcd._within("row", row, self.rows) * self.cols
        # A callback that comes meanwhile finds it taken, and makes its own.
        clip, self._clip = self._clip or Layout(self), None
        clip.left = lcd._within("col", col, self.cols)
        clip.index, clip.end = start + col, start + self.cols
        clip.write(text)
        if clip.waiting:
            lcd._special.feed(clip, -1)
        self._clip = clip
        self._sync()

    def move(self, col: int, row: int) -> None:
        """Put the cursor where the next `write` is to start."""
        start = lcd._within("row", row, self.rows) * self.cols
        self._layout.index = start + lcd._within("col", col, self.cols)
        self._layout.end, self._layout.waiting = start + self.cols, False
        self._sync()

    def clear(self) -> None:
        """Blank the screen, and put the cursor at the top left."""
        self._erase()
        self.move(0, 0)

    def _erase(self) -> None:
        for start, end, _ in self._runs:
            self._cells[start:end] = self._blank

    def _scroll(self) -> None:
        self._cells[: -self.cols] = self._below

    def _flush(self) -> None:
        cells, shown, code = self._sending, self._shown, self._code
        scan, bus = self._loops.scan, self._bus
        cells[:] = self._cells
        if self._cgram:
            self._cgram.flush()
        counter = -1
        for start, end, offset in self._runs:
            while start < end and (found := scan(cells, shown, start, end)):
                first, start = found >> 8, found & 255
                address = first + offset
                chip = 1 + (address >> 7)
                if address != counter:
                    code[0] = _DDRAM | address
                    bus._send(code, 0, 1, 0, chip, self._wait_us)
                bus._send(cells, first, start, 0, chip | _DATA, self._wait_us)
                # The first line runs on into the second.
                counter = 0x40 if start + offset == 0x28 else start + offset
        shown[:] = cells
        if self._cursor:
            lcd._char_members.apply(self)
