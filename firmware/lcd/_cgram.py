"""Turn characters into ROM codes, and draw those that the ROM lacks into free CGRAM slots.

Codes 8 to 15 show the same slots as 0 to 7. Glyphs drawn here use the high ones, so that their
cells can be told from those in which the program asked for a slot by number.
"""

from micropython import const

import lcd

if False:
    from collections.abc import Sequence
    from typing import Any

    from lcd._charlcd import CharLCD

_DATA = const(8)
_CGRAM = const(0x40)
_DDRAM = const(0x80)
_AUTO = const(8)
_RAW = const(0xF000)  # U+F000 to U+F0FF stand for the ROM codes themselves
# The owners of slots, besides code points.
_NOBODY = const(-1)
_PROGRAM = const(-2)


def of(display: "CharLCD") -> "CGRAM":
    if display._cgram is None:
        display._cgram = CGRAM(display)
    return display._cgram


class CGRAM:
    def __init__(self, display: "CharLCD") -> None:
        self._display = display
        font, _, self._rom = display._config
        # A 5x10 glyph takes 16 bytes, and so two codes.
        self._step = 2 if font == 4 else 1
        self._owners = [_NOBODY] * 8
        self._dots = bytearray(64)
        self._byte = bytearray(1)
        self._columns = bytearray(5)
        self._point = self._found = -1
        self.pictures: "dict[int, bytes]" = {}
        self.fallbacks: "dict[int, int]" = {}  # for pictures that get no slot
        self._queue: "list[Any]" = []
        self._busy = False
        self.dirty = 0  # a bit for each slot that the module does not have yet

    def define(self, slot: int | str, rows: "Sequence[int]") -> None:
        picture = self._picture(rows)
        if not isinstance(slot, str):
            self.change(lcd._within("slot", slot, 8 // self._step), picture)
        elif len(slot) == 1 and slot >= " ":
            self.change(ord(slot), picture)
        else:
            raise ValueError("slot must be a number, or one printable character")

    def change(self, where: int, what: int | bytes) -> None:
        """Put a code point in a cell, or give a picture to a slot or a code point.

        What a callback asks for in the middle of this is done next, by the interrupted call.
        """
        queue, cells = self._queue, self._display._cells
        queue.append(where)
        queue.append(what)
        while queue and not self._busy:
            try:
                self._busy = True
                while queue:
                    where, what = queue.pop(0), queue.pop(0)
                    if isinstance(what, int):
                        cells[where] = 32  # its glyph, if it had one, may be free now
                        cells[where] = self._code(what)
                    elif where < 8:
                        self._reserve(where * self._step, what)
                    else:
                        self._register(where, what)
            finally:
                self._busy = False

    def flush(self) -> None:
        display = self._display
        dirty, self.dirty = self.dirty, 0
        for slot in range(8):
            if dirty >> slot & 1 and self._owners[slot] != _NOBODY:
                self._withdraw(_AUTO | slot)
                chips, start = (1 << display._bus._chips) - 1, slot * 8
                self._send(_CGRAM | start, chips, self._dots, start, start + 8 * self._step)

    def matches(self, found: bytearray) -> bool:
        """Whether a copy of the module's CGRAM has the dots of every glyph in use."""
        for index in range(64):
            slot = (index >> 3) & -self._step
            if self._owners[slot] != _NOBODY and found[index] & 31 != self._dots[index]:
                return False
        return True

    def _picture(self, rows: "Sequence[int]") -> bytes:
        try:
            picture = bytes(lcd._within("each of rows", row, 32) for row in rows)
        except TypeError:
            raise TypeError("rows must be a sequence of ints")
        most = 8 if self._step == 1 else 11
        if not 7 <= len(picture) <= most:
            raise ValueError("rows must have 7 to %d rows of dots" % most)
        return picture

    def _reserve(self, slot: int, picture: bytes) -> None:
        evicted, cells = self._owners[slot], self._display._cells
        self._load(slot, _PROGRAM, picture)
        for index in range(len(cells) if evicted >= 0 else 0):
            if cells[index] == _AUTO | slot:
                self.change(index, evicted)

    def _register(self, point: int, picture: bytes) -> None:
        self.pictures[point] = picture
        if point < 0x80:
            # From now on every character has to be looked up.
            self._display._direct = False
        if point in self._owners:
            self._load(self._owners.index(point), point, picture)

    def _code(self, point: int) -> int:
        if point < 8:
            return point * self._step & 7
        if point not in self.pictures:
            if point >> 8 == _RAW >> 8:
                return point & 255
            if point < 127 and (self._rom == "A02" or point != 92 and point != 126):
                return point
            if (code := self._in_rom(point)) >= 0:
                return code
        if point in self._owners:
            return _AUTO | self._owners.index(point)
        slot = self._free()
        if slot >= 0 and self._draw(slot, point):
            return _AUTO | slot
        if point in self.fallbacks:
            return self.fallbacks[point]
        code = self._in_rom(point)
        return code if code >= 0 else lcd._unicode.plain(point)

    def _in_rom(self, point: int) -> int:
        # A search takes half a millisecond, and bars and frames repeat one character.
        if point != self._point:
            code = (lcd._rom_a00 if self._rom == "A00" else lcd._rom_a02).code(point)
            self._point, self._found = point, code
        return self._found

    def _free(self) -> int:
        """A slot whose glyph is not wanted: best of all unused, next not on the glass. Or -1."""
        display = self._display
        best, best_rank = -1, 0
        # From the top, since programs number their own from 0.
        for slot in range(7, -1, -1):
            if slot % self._step or self._owners[slot] == _PROGRAM:
                continue
            if not self._used(slot, display._cells):
                rank = 1 if self._used(slot, display._shown) else 2
                rank += self._owners[slot] == _NOBODY
                if rank > best_rank:
                    best, best_rank = slot, rank
        return best

    def _used(self, slot: int, cells: bytearray) -> bool:
        byte = self._byte
        byte[0] = slot
        by_number = byte in cells
        byte[0] = _AUTO | slot
        return byte in cells or by_number

    def _draw(self, slot: int, point: int) -> bool:
        if point in self.pictures:
            self._load(slot, point, self.pictures[point])
            return True
        if not lcd._glyphs.copy(point, self._columns):
            return False
        for row in range(8 * self._step):
            dots = 0
            for column in self._columns:
                dots = dots << 1 | column >> row & 1
            self._dots[slot * 8 + row] = dots
        self._own(slot, point)
        return True

    def _load(self, slot: int, owner: int, picture: bytes) -> None:
        for row in range(8 * self._step):
            self._dots[slot * 8 + row] = picture[row] if row < len(picture) else 0
        self._own(slot, owner)

    def _own(self, slot: int, owner: int) -> None:
        self._owners[slot] = owner
        self.dirty |= 1 << slot

    def _withdraw(self, code: int) -> None:
        """Blank the cells that are about to lose a glyph, so that they never show the next one."""
        display = self._display
        shown = display._shown
        for start, end, offset in display._runs:
            for index in range(start, end):
                if shown[index] == code and display._sending[index] != code:
                    shown[index] = 32
                    address = index + offset
                    self._send(_DDRAM | address, 1 + (address >> 7), shown, index, index + 1)

    def _send(self, opcode: int, chips: int, data: bytearray, start: int, end: int) -> None:
        display = self._display
        display._code[0] = opcode
        display._bus._send(display._code, 0, 1, 0, chips, display._wait_us)
        display._bus._send(data, start, end, 0, chips | _DATA, display._wait_us)
