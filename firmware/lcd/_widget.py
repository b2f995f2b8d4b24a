"""What the widgets of a character display share."""

import lcd

if False:
    from collections.abc import Sequence

    from lcd._charlcd import CharLCD


def fit(display: "CharLCD", col: int, row: int, width: int | None) -> int:
    """Check a widget's place, and return its width. None is all the way to the right edge."""
    if not hasattr(display, "glyph"):
        raise TypeError("display must be a CharLCD")
    room = display.cols - lcd._within("col", col, display.cols)
    lcd._within("row", row, display.rows)
    if width is None:
        return room
    if type(width) is not int:
        raise TypeError("width must be an int or None")
    if not 1 <= width <= room:
        raise ValueError("width must be from 1 to %d, not %d" % (room, width))
    return width


def define(display: "CharLCD", character: bytes, rows: "Sequence[int]", fallback: str) -> None:
    """Give a UTF-8 character a picture, and the ASCII that stands in when it gets no slot."""
    text = character.decode()
    display.glyph(text, rows)
    lcd._cgram.of(display).fallbacks[ord(text)] = ord(fallback)


def alike(display: "CharLCD", col: int, row: int, most: int) -> int:
    """How many cells in a row, up to `most`, hold what the first of them holds."""
    cells, start = display._cells, row * display.cols + col
    for count in range(1, most):
        if cells[start + count] != cells[start]:
            return count
    return most


def has_picture(display: "CharLCD", point: int) -> bool:
    """Whether the program has given this code point a picture of its own."""
    return display._cgram is not None and point in display._cgram.pictures
