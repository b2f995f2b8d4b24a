"""Digits two or four rows high, on a character display."""

from micropython import const

from lcd._widget import define, fit

if False:
    from lcd._display.character import CharLCD

_WIDE = const(3)  # cells across a digit
_PITCH = const(4)  # and with the gap that follows it
_FIGURES = "0123456789- "
_MARKS = ":."

# The figures and then the marks, a cell for each character. The pieces are below.
_FONTS = {
    2: (
        b"#^# ^#  ==# ^=# #_# #== #== ^^# #=# #=# ___     : ",
        b"#_# _#_ #__ __#   # __# #_#   # #_# __#         :.",
    ),
    4: (
        b"#u# n#  uu# uu# # # #uu #uu uu# #u# #u#           ",
        b"# #  #  nn#  n# #n# #nn #nn   # #n# #n# nnn     : ",
        b"# #  #  #     #   #   # # #   # # #   #         : ",
        b"#n# n#n #nn nn#   # nn# #n#   # #n# nn#          .",
    ),
}

# Each piece's character, from U+F110 on; its dots; and what shows if it gets no slot.
_PIECES = {
    b"^": (b"\xef\x84\x90", b"\x1f\x1f\0\0\0\0\0\0", "-"),
    b"_": (b"\xef\x84\x91", b"\0\0\0\0\0\0\x1f\x1f", "_"),
    b"=": (b"\xef\x84\x92", b"\x1f\x1f\0\0\0\0\x1f\x1f", "="),
    b"u": (b"\xef\x84\x93", b"\x1f\x1f\x1f\x1f\0\0\0\0", '"'),
    b"n": (b"\xef\x84\x94", b"\0\0\0\0\x1f\x1f\x1f\x1f", "o"),
    b":": (b"\xef\x84\x95", b"\0\0\x0e\x0e\x0e\0\0\0", "."),
    b".": (b"\xef\x84\x96", b"\0\0\0\0\0\x0e\x0e\x0e", "."),
}
_CELLS = {name[0]: piece[0] for name, piece in _PIECES.items()}
_CELLS[32] = b" "
_CELLS[35] = b"\xe2\x96\x88"  # '#' is U+2588, which takes no slot on ROM A00


class BigDigits:
    """A field `width` cells wide and `height` rows high, for digits and "-", ".", ":" and " ".

    A digit, a minus or a space is three cells wide, with a gap of one before the next. A point or
    a colon stands in that gap, so leaving it out moves nothing.
    """

    def __init__(
        self,
        display: "CharLCD",
        col: int = 0,
        row: int = 0,
        width: int | None = None,
        *,
        height: int = 2,
    ) -> None:
        self._width = fit(display, col, row, width)
        if type(height) is not int:
            raise TypeError("height must be an int")
        if height not in _FONTS:
            raise ValueError("height must be 2 or 4")
        if row + height > display.rows:
            raise ValueError("height %d does not fit from row %d down" % (height, row))
        self._display, self._col, self._row = display, col, row
        self._font = _FONTS[height]
        self._text = bytearray()
        for character, rows, fallback in _PIECES.values():
            define(display, character, rows, fallback)

    def show(self, text: str) -> None:
        """Draw `text` from the left, clipped to the field, and blank the rest of the field."""
        if not isinstance(text, str):
            raise TypeError("text must be a str")
        for char in text:
            if char not in _FIGURES and char not in _MARKS:
                raise ValueError("text can have only digits, '-', '.', ':' and ' ', not %r" % char)
        self._text[:] = b""  # keeps its memory
        for line in self._font:
            self._lay_out(text, line)
        self._display.text(self._text, self._col, self._row)

    def _lay_out(self, text: str, line: bytes) -> None:
        """Add one row of the field to what is to be written."""
        cells, room = self._text, self._width
        after_figure = False
        for char in text:
            figure = _FIGURES.find(char)
            if figure < 0:
                start = len(_FIGURES) * _PITCH + _MARKS.find(char)
                end = start + 1
            else:
                start = figure * _PITCH
                end = start + _WIDE
                if after_figure:
                    start -= 1  # take in the gap before it
            after_figure = figure >= 0
            for index in range(start, min(end, start + room)):
                cells.extend(_CELLS[line[index]] if index >= 0 else b" ")
                room -= 1
        for _ in range(room):
            cells.append(32)
        cells.append(10)
