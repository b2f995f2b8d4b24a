"""A text stream on a graphic display, which scrolls with the start-line register."""

from io import IOBase

from micropython import const

from lcd._layout import Layout
from lcd._pen import Pen
from lcd.scroll import hardware_scroll

if False:
    from lcd_types import Text

    from lcd._graphiclcd import GraphicLCD

_CELL = const(6)


class Console(IOBase):
    """21x8 characters on a 128x64, with CharLCD's rules for text. It starts with a blank screen."""

    _direct = True
    _cgram = None

    def __init__(self, display: "GraphicLCD", *, wrap: bool = True) -> None:
        self.cols, self.rows, self.wrap = display.width // _CELL, 8, wrap
        self._display = display
        self._cells = _Cells(display, self.cols)
        self._layout = Layout(self)
        self.clear()

    def write(self, text: "Text") -> int:
        """Write at the cursor, wrapping and scrolling, and show it. Bytes are UTF-8."""
        count = self._layout.write(text)
        self._sync()
        return count

    def clear(self) -> None:
        """Blank the screen, and put the cursor at the top left."""
        self._erase()
        self._layout.index, self._layout.end, self._layout.waiting = 0, self.cols, False
        self._sync()

    def _erase(self) -> None:
        self._display.fill(0)

    def _sync(self) -> None:
        self._display.show()

    def _scroll(self) -> None:
        self._cells.index = -1
        hardware_scroll(self._display, 8, show=False)
        self._display.fill_rect(0, 56, self._display.width, 8, 0)


class _Cells:
    """Draws what Layout stores. Only the last is remembered, for an accent that may follow."""

    def __init__(self, display: "GraphicLCD", cols: int) -> None:
        self.index = self._point = -1
        self._display, self._cols, self._pen = display, cols, Pen(display)

    def __getitem__(self, index: int) -> int:
        return self._point if index == self.index else 0

    def __setitem__(self, index: int, point: int) -> None:
        self.index, self._point = index, point
        x, y = index % self._cols * _CELL, index // self._cols * 8
        self._display.fill_rect(x, y, _CELL, 8, 0)
        if point > 32:
            self._pen.cell(point, x, y)
