"""The members of CharLCD that load on first use; _members explains how."""

from micropython import const

import lcd
from lcd._charlcd import CharLCD
from lcd._members import add, adopt

if False:
    from collections.abc import Sequence

    from lcd._hd44780 import HD44780

_MODES = const(2)
_DISPLAY = const(0x08)
_DDRAM = const(0x80)


def cursor(self: CharLCD, visible: bool = True, blink: bool = False) -> None:
    """Mark the cursor's cell with an underline, a blinking block, both or neither."""
    self._cursor = (2 if visible else 0) | (1 if blink else 0)
    self._sync(_MODES)


def glyph(self: CharLCD, slot: int | str, rows: "Sequence[int]") -> None:
    """Define the glyph that `chr(slot)` shows or, given a character, how that is to look."""
    lcd._cgram.of(self).define(slot, rows)
    self._sync()


def chip(self: CharLCD) -> "HD44780":
    """The instruction set, on the module as it stands."""
    controller = adopt(self, lcd.HD44780)
    controller._font, controller._clear_us, _ = self._config
    return controller


add(CharLCD, cursor, glyph)
MADE = {"chip": chip}


def apply(self: CharLCD) -> None:
    """Send the display's on or off, and the cursor to the one controller that has its cell."""
    layout, cols = self._layout, self.cols
    size = cols * self.rows
    # Where a wrap or a scroll is due, the cursor waits as near as it can.
    cell = min(layout.index, layout.end if self.wrap else layout.end - 1)
    cell = size - 1 if layout.end == size == cell else cell
    while cell >= size:
        cell -= cols
    for start, end, offset in self._runs:
        if start <= cell < end:
            address = cell + offset
    for chip in range(self._bus._chips):
        cursor = self._cursor if chip == address >> 7 else 0
        if cursor:
            _command(self, chip, _DDRAM | address)
        _command(self, chip, _DISPLAY | self._on << 2 | cursor)


def _command(self: CharLCD, chip: int, opcode: int) -> None:
    self._code[0] = opcode
    self._bus._send(self._code, 0, 1, 0, 1 << chip, self._wait_us)
