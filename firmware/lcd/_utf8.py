"""Text beyond ASCII: from bytes to the code points that take a cell."""

import lcd
from lcd._unicode import Decoder, canonical, compose, is_mark

if False:
    from typing import Any

    from lcd._layout import Layout


def of(layout: "Any") -> "Text":
    if not hasattr(layout, "text"):
        layout.text = Text(layout)
    return layout.text


class Text:
    """A byte gives two code points at most: the first from `feed`, the second from `next`."""

    def __init__(self, layout: "Layout") -> None:
        self._layout = layout
        self._points: "list[int]" = []
        self._emit = self._points.append
        self._decoder = Decoder(self._emit)
        self.joins = -1  # the cell that the point replaces, if it is a letter with a new accent
        # The last character and what its cell got, for an accent that may follow.
        self._point = self._index = self._code = -1

    def feed(self, byte: int) -> int:
        """Take a byte, or -1 for the end of the text. Returns a code point, or -1 for none."""
        layout, decoder = self._layout, self._decoder
        while self._points:  # left by an exception; clear() would allocate
            self._points.pop()
        self.joins = -1
        if not layout.waiting:
            decoder.pending = 0  # the cursor was moved in mid-character
        if byte < 0:
            decoder.flush()
        else:
            decoder.feed(byte)
        layout.waiting = decoder.pending > 0
        point, cgram = self.next(), layout.target._cgram
        # These need no table: private use, the one before again, or one with its own glyph.
        if 0xE000 <= point < 0xF900 or point == self._point or cgram and point in cgram.pictures:
            return point
        if is_mark(point):
            return self._accent(point)
        point = canonical(point)
        if 0x3041 <= point <= 0x30FA:
            lcd._kana.expand(point, self._emit)
            return self.next()
        return point

    def next(self) -> int:
        return self._points.pop(0) if self._points else -1

    def note(self, index: int, point: int) -> None:
        self._index, self._point, self._code = index, point, self._layout.target._cells[index]

    def _accent(self, mark: int) -> int:
        """Join a combining mark to the character before it, if that is on this row."""
        layout = self._layout
        screen, index = layout.target, layout.index - 1
        if not layout.end - screen.cols <= index < layout.end <= screen.cols * screen.rows:
            return -1
        base = screen._cells[index]
        if index == self._index and base == self._code:
            base = self._point
        elif not 31 < base < 126:
            return -1
        self.joins = index
        return compose(base, mark)
