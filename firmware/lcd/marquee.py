"""Text that moves through a part of one row of a character display."""

from lcd._chip import within
from lcd._text.pictures import Picture, compose, is_hidden, is_mark, second_cell
from lcd._widget import fit

if False:
    from lcd._display.character import CharLCD


class Marquee:
    """A window of `width` cells in one row of a CharLCD, or with no `width` to the right edge.

    Text that is too long for it goes round, with `gap` spaces, up to 255, after its end. There is
    no timer: call `step` from a loop or a task. Nothing is drawn until `show`.
    """

    def __init__(
        self,
        display: "CharLCD",
        col: int = 0,
        row: int = 0,
        width: int | None = None,
        *,
        gap: int = 4,
    ) -> None:
        self._width = fit(display, col, row, width)
        self._gap = within("gap", gap, 256)
        self._display, self._col, self._row = display, col, row
        self._tape, self._lap = self._wind("")
        self._start = 0  # of the window, on the tape

    def show(self, text: str) -> None:
        """Change the text, and draw its start. A newline or a tab is a space."""
        if not isinstance(text, str):
            raise TypeError("text must be a str")
        (self._tape, self._lap), self._start = self._wind(text), 0
        self._draw()

    def step(self) -> bool:
        """Move the text one cell left. True when it is back at its start, or fits and stays."""
        if self._lap:
            self._start = _skip(self._tape, self._start, 1) % self._lap
        self._draw()
        return self._start == 0

    def _wind(self, text: str) -> "tuple[memoryview, int]":
        """A tape and its lap: UTF-8 with one character to a cell, and a window more than a lap."""
        tape, width = bytearray(), self._width
        cells = _append(tape, text, self._display)
        if cells <= width:
            lap = 0
            tape.extend(b" " * (width - cells))
        else:
            tape.extend(b" " * self._gap)
            lap = len(tape)
            tape.extend(tape[: _skip(tape, 0, width)])
        return memoryview(tape), lap

    def _draw(self) -> None:
        tape, start = self._tape, self._start
        self._display.text(tape[start : _skip(tape, start, self._width)], self._col, self._row)


def _skip(tape: "bytearray | memoryview", index: int, cells: int) -> int:
    """Where the character starts that is `cells` further on."""
    for _ in range(cells):
        lead = tape[index]
        index += 1 if lead < 0x80 else 2 if lead < 0xE0 else 3 if lead < 0xF0 else 4
    return index


def _append(tape: bytearray, text: str, display: "CharLCD") -> int:
    """Add `text` as the display would lay it out, and return how many cells it takes."""
    points: "list[int]" = []
    for char in text:
        point = ord(char)
        if point < 0x80:
            if point in (9, 10):
                points.append(32)
            elif point < 8 or 31 < point < 127:
                points.append(point)
        elif point in display.text_screen.own:
            points.append(point)
        elif is_mark(point):
            if points:
                points[-1] = compose(points[-1], point)
        elif mark := second_cell(point):
            half_width = Picture()
            half_width.look_up(point)
            points += half_width.point, mark
        elif not is_hidden(point):
            points.append(point)
    for point in points:
        tape.extend(chr(point).encode())
    return len(points)
