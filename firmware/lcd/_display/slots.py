"""Lend CGRAM slots to characters that the ROM lacks. Loaded with the first of them."""

from lcd._display.screen import LENT
from lcd._text.pictures import Picture

if False:
    from lcd._display.screen import Screen

# The guard lets only one edit run at a time, so all displays can share these.
_picture = Picture()
_byte = bytearray(1)  # older firmware cannot look for an int in a bytearray


def _free(screen: "Screen") -> int:
    """A slot whose glyph is not wanted: best of all unused, next not on the glass. Or -1."""
    best, best_rank = -1, 0
    # From the top, since programs number their own from 0.
    for slot in range(7, -1, -1):
        owner = screen.owners[slot]
        if (
            slot % screen.step == 0
            and (owner is None or owner >= 8)
            and not _among(screen.cells, slot)
        ):
            rank = (1 if _among(screen.shown, slot) else 2) + (owner is None)
            if rank > best_rank:
                best, best_rank = slot, rank
    return best


def _among(cells: bytearray, slot: int) -> bool:
    _byte[0] = slot
    by_number = _byte in cells
    _byte[0] = LENT | slot
    return by_number or _byte in cells


def lend(screen: "Screen", point: int) -> int:
    """The code for `point`: a look-alike's, that of a slot with its picture, or a stand-in's."""
    if point not in screen.own:
        _picture.look_up(point)
        point = _picture.point
    if (code := screen.code(point)) >= 0:
        return code
    if (slot := _free(screen)) >= 0:
        screen.fill(slot, point, screen.own.get(point, _picture))
        return LENT | slot
    if point in screen.stand_ins:
        code = screen.stand_ins[point]
    elif (code := screen.code(point, own=False)) >= 0:
        return code
    else:
        _picture.look_up(point)
        code = _picture.plain
    return code if code < screen.ascii_end else b"(!)"[code - ord("{")]
