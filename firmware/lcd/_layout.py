"""Lay text out in cells, for the character display and the graphic console alike.

Only newlines and the ASCII that every ROM has are dealt with here; _special takes the rest.
"""

from io import IOBase

import lcd

if False:
    from typing import Any


class Layout(IOBase):
    """A position on a screen, and the rules by which text moves it.

    The screen has `cols`, `rows`, `wrap`, `_cells`, `_scroll()`, `_erase()` and `_direct`, which
    says that ASCII needs no translation. With a `left` of -1 the text is a stream, which wraps and
    scrolls. Otherwise it is clipped, and each further line starts in that column.
    """

    def __init__(self, target: "Any") -> None:
        self.target = target
        self.left = -1
        self.index = 0  # the next cell; at `end` a wrap is due, and past it text has been clipped
        self.end = target.cols  # of the row; past the last row a scroll is due
        self.waiting = False  # for the rest of a UTF-8 sequence
        self.busy = False
        self.next = b""

    def write(self, data: "Any") -> int:
        if type(data) is str:
            # print calls back with the string's own bytes: the one way to them that costs no heap.
            print(data, end="", file=self)
            return len(data)
        if type(data) is not bytearray:
            lcd._errors.check(data)
        if self.busy:  # a callback: its text follows that of the call it interrupted
            self.next += data
            return len(data)
        try:
            self.busy = True
            screen = self.target
            cells, size = screen._cells, screen.cols * screen.rows
            index = self.index
            end = 0  # up to here, plain characters can simply be stored
            for byte in data:
                if index < end and 31 < byte < 126 and byte != 92:
                    cells[index] = byte
                    index += 1
                    continue
                self.index, end = index, 0
                if (
                    self.waiting
                    or not screen._direct
                    or byte == 92
                    or not (31 < byte < 126 or byte == 10)
                ):
                    lcd._special.feed(self, byte)
                else:
                    if (index := self.advance(byte == 10)) >= 0:
                        cells[index] = byte
                    if self.end <= size:
                        end = self.end
                index = self.index
            self.index = index
        finally:
            self.busy = False
        if self.next:
            later, self.next = self.next, b""
            self.write(later)
        return len(data)

    def advance(self, newline: bool) -> int:
        """Start a line, or else move past a cell and return it. -1 stands for no cell."""
        screen, stream = self.target, self.left < 0
        cols = screen.cols
        size = cols * screen.rows
        if stream and self.end > size:
            screen._scroll()
            self.index -= cols
            self.end -= cols
        if newline or stream and screen.wrap and self.index >= self.end:
            self.index = self.end if stream else self.end + self.left
            self.end += cols
            return -1 if newline else self.advance(False)
        self.index += 1
        return self.index - 1 if self.index <= self.end <= size else -1
