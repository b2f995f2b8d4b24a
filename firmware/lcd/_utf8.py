"""Text beyond ASCII, on its way from bytes to cells."""

import lcd
from lcd._special import put, store
from lcd._unicode import Decoder, canonical, compose, is_mark

if False:
    from typing import Any

    from lcd._layout import Layout


def of(layout: "Any") -> "Text":
    if not hasattr(layout, "text"):
        layout.text = Text(layout)
    return layout.text


class Text:
    def __init__(self, layout: "Layout") -> None:
        self._layout = layout
        self._decoder = Decoder(self._take)
        self._put = self._place
        # The last character and what its cell got, for an accent that may follow.
        self._point = self._index = self._code = -1

    def feed(self, byte: int) -> None:
        self._decoder.feed(byte)
        self._layout.waiting = self._decoder.pending > 0

    def flush(self) -> None:
        self._decoder.flush()
        self._layout.waiting = False

    def _take(self, point: int) -> None:
        cgram = self._layout.target._cgram
        if 0xE000 <= point < 0xF900 or cgram and point in cgram.pictures:  # private use, or own
            self._place(point)
        elif point == self._point:  # known to be canonical
            self._place(point)
        elif is_mark(point):
            self._accent(point)
        elif (point := canonical(point)) >= 0:
            if 0x3041 <= point <= 0x30FA:
                lcd._kana.expand(point, self._put)
            else:
                self._place(point)

    def _place(self, point: int) -> None:
        self._note(put(self._layout, point), point)

    def _accent(self, mark: int) -> None:
        """Join a combining mark to the character before it, if that is on this row."""
        layout = self._layout
        screen, index = layout.target, layout.index - 1
        if not layout.end - screen.cols <= index < layout.end <= screen.cols * screen.rows:
            return
        base = screen._cells[index]
        if index == self._index and base == self._code:
            base = self._point
        elif not 31 < base < 126:
            return
        letter = compose(base, mark)
        if letter != base:
            store(layout, index, letter)
            self._note(index, letter)

    def _note(self, index: int, point: int) -> None:
        self._index, self._point = index, point
        if index >= 0:
            self._code = self._layout.target._cells[index]
