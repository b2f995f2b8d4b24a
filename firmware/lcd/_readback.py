"""Read a graphic module's RAM as the picture that it shows."""

from lcd._view import mirrored, of

if False:
    from typing import Any


def page(display: "Any", number: int, out: "bytearray | memoryview") -> None:
    """Fill `out` with one page of the glass, the way up that the display draws it."""
    line = number * 8 + of(display).rolled
    upper = _ram(display, line >> 3 & 7)
    lower = _ram(display, (line >> 3) + 1 & 7) if line & 7 else upper
    for x in range(len(out)):
        out[x] = (lower[x] << 8 | upper[x]) >> (line & 7) & 255


def _ram(display: "Any", page: int) -> bytearray:
    chip, rotated = display.chip, of(display).rotated
    found = bytearray(display.width)
    for index in range(display.width >> 6):
        chip.select(index)
        chip.set_page(7 - page if rotated else page)
        chip.set_column(0)
        chip.readinto(memoryview(found)[index * 64 : index * 64 + 64])
    chip.select(None)
    return bytearray(mirrored(byte) for byte in reversed(found)) if rotated else found
