"""What the widgets of a character display share."""

from lcd._chip import within

if False:
    from collections.abc import Sequence

    from lcd._display.character import CharLCD


def fit(display: "CharLCD", col: int, row: int, width: int | None) -> int:
    """Check a widget's place, and return its width. None is all the way to the right edge."""
    if not hasattr(display, "glyph"):
        raise TypeError("display must be a CharLCD")
    room = display.cols - within("col", col, display.cols)
    within("row", row, display.rows)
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
    display.text_screen.stand_in(ord(text), ord(fallback))
