"""A horizontal bar on a character display, in steps of one dot."""

from micropython import const

from lcd._widget import define, fit

if False:
    from lcd._display.character import CharLCD

_DOTS = const(5)  # across a cell
_NUMBER = (int, float)
# Cells with 0 to 5 columns lit: a space, then U+F101 to U+F105.
_CELLS = (b" ", b"\xef\x84\x81", b"\xef\x84\x82", b"\xef\x84\x83", b"\xef\x84\x84", b"\xef\x84\x85")
_BLOCK = b"\xe2\x96\x88"  # U+2588, which takes no slot on ROM A00


class Bar:
    """Fills `width` cells from the left: none of them at `low`, and all at `high`."""

    def __init__(
        self,
        display: "CharLCD",
        col: int = 0,
        row: int = 0,
        width: int | None = None,
        *,
        low: float = 0,
        high: float = 100,
    ) -> None:
        self._width = fit(display, col, row, width)
        if not (isinstance(low, _NUMBER) and isinstance(high, _NUMBER)):
            raise TypeError("low and high must be numbers")
        # Only a finite span gives 0 here: an infinite one, or NaN, gives NaN.
        if not low < high or (high - low) * 0 != 0:
            raise ValueError("low must be less than high, and both finite")
        self._display, self._col, self._row = display, col, row
        self._low, self._high = low, high
        self._text = bytearray()
        # Only a display of 5x10 dots takes ten rows, and there the usual block can be too short.
        try:
            define(display, _CELLS[_DOTS], b"\x1f" * 10, "#")
            height, self._full = 10, _CELLS[_DOTS]
        except ValueError:
            height, self._full = 8, _BLOCK
        for lit in range(1, _DOTS):
            define(display, _CELLS[lit], [31 ^ 31 >> lit] * height, "|")

    def show(self, value: float) -> None:
        """Draw `value`, to the nearest dot. Beyond `low` or `high` the bar is empty or full."""
        if not isinstance(value, _NUMBER):
            raise TypeError("value must be a number")
        if value != value:
            raise ValueError("value must not be NaN")
        low, high, width = self._low, self._high, self._width
        halves = (min(max(value, low), high) - low) * (2 * _DOTS * width) // (high - low)
        dots = int(halves) + 1 >> 1
        whole, tip = dots // _DOTS, dots % _DOTS
        used = whole + (tip > 0)
        # The blank part goes first, so that the old tip's slot is free for the new one.
        self._fill(used, width, b" ", 0)
        self._fill(0, whole, self._full, tip)

    def _fill(self, start: int, end: int, cell: bytes, tip: int) -> None:
        """Write `cell` from start to end, and then a cell with `tip` columns lit, if any."""
        text = self._text
        text[:] = b""  # keeps its memory
        for _ in range(start, end):
            text.extend(cell)
        if tip:
            text.extend(_CELLS[tip])
        if text:
            self._display.text(text, self._col + start, self._row)
