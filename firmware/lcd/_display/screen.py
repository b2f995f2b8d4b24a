"""What should be in a character module's RAM: a code for each cell, and the eight glyphs."""

from micropython import const

from lcd._text import find

if False:
    from collections.abc import Callable

    from lcd._text.pictures import Picture

# Codes 8 to 15 show the same slots as 0 to 7. A slot that is lent to a character goes by its high
# code, so that its cells can be told from those in which the program asked for it by number.
LENT = const(8)
_RAW = const(0xF000)  # U+F000 to U+F0FF stand for the ROM codes themselves
_ROM_RECORD = const(3)


class Screen:
    """What a Cursor writes on: `Surface` in _text/cursor.py. `rom` is from `rom_table`."""

    def __init__(self, cols: int, rows: int, rom: "tuple[bytes, int]", tall: bool) -> None:
        self.cols, self.rows = cols, rows
        self._rom, self.ascii_end = rom
        self._blank = b" " * (cols * rows + cols)  # one more row, for scrolling to bring in
        self.cells = bytearray(self._blank)
        self._below = memoryview(self.cells)[cols:]
        self.shown = bytearray(self._blank)  # the cells as the last update left them
        self.own: "dict[int, bytes]" = {}  # the program's own pictures, by code point
        self.direct = self.ascii_end == 126  # plain characters need no look-up
        self.stand_ins: "dict[int, int]" = {}
        self._lend: "Callable[[Screen, int], int] | None" = None
        self.step = 2 if tall else 1  # a 5x10 glyph takes 16 bytes, and so two slots
        # For each slot, the code point that it is lent to; below 8 if it is the program's; or None.
        self.owners: "list[int | None]" = [None] * 8
        self.cgram = bytearray(64)
        self.unsent = 0  # a bit for each slot that the module does not have yet

    def code(self, point: int, own: bool = True) -> int:
        """The code that shows `point`, or -1. Without `own`, only the ROM's will do."""
        if point < 8:
            return point * self.step & 7
        if point in self.owners:
            return LENT | self.owners.index(point)
        if own and point in self.own:
            return -1
        if point < self.ascii_end and point != 92 or point >> 8 == _RAW >> 8:
            return point & 255
        at = find(self._rom, _ROM_RECORD, point)
        return -1 if at < 0 else self._rom[at]

    def draw(self, index: int, point: int) -> None:
        if self._lend is None:
            from lcd._display.slots import lend

            self._lend = lend
        self.cells[index] = 32  # its glyph, if it had one, may be free now
        self.cells[index] = self._lend(self, point)

    def scroll(self) -> None:
        self.cells[: -self.cols] = self._below

    def erase(self) -> None:
        self.cells[:] = self._blank

    def define(self, picture: bytes, point: int, row: int) -> None:
        """Give a picture to a character, or below 8 to a slot. As an edit, it is given a row."""
        if point >= 8:
            self.own[point] = picture
            self.direct = self.direct and point > 127
            if point in self.owners:
                self.fill(self.owners.index(point), point, picture)
            return
        slot = point * self.step
        evicted = self.owners[slot] or 0
        self.fill(slot, point, picture)
        for index in range(len(self.cells) if evicted >= 8 else 0):
            if self.cells[index] == LENT | slot:
                self.draw(index, evicted)

    def stand_in(self, point: int, plain: int) -> None:
        """Say what is to show for one of the program's own pictures while it gets no slot."""
        self.stand_ins[point] = plain

    def fill(self, slot: int, owner: int, picture: "bytes | Picture") -> None:
        """Put a picture in a slot."""
        self.owners[slot] = None  # in case Ctrl-C leaves half of it
        for row in range(8 * self.step):
            self.cgram[8 * slot + row] = picture[row]
        self.owners[slot] = owner
        self.unsent |= 1 << slot

    def take_unsent(self) -> int:
        unsent, self.unsent = self.unsent, 0
        return unsent

    def forget(self, sending: bytearray) -> None:
        """The module may have lost all, so every slot and every cell is to count as changed."""
        self.unsent = 0xFF
        for index, code in enumerate(sending):
            self.shown[index] = 33 if code == 32 else 32
