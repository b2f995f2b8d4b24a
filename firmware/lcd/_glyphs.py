"""The built-in 5x8 pictures. Each script is loaded when its first character turns up.

Only canonical code points have pictures: see `_unicode.canonical`.
"""

from lcd._table import find, load


def copy(point: int, buffer: bytearray) -> bool:
    """Put the five columns of `point` in `buffer`, without allocating; False if it has none."""
    table = load(_module(point))
    # ASCII has no gaps, so the commonest text needs no search.
    at = (point - 0x20) * 7 + 2 if 0x20 <= point <= 0x7E else find(table, 7, point)
    if at < 0:
        return False
    for column in range(5):
        buffer[column] = table[at + column]
    return True


def _module(point: int) -> str:
    if point < 0x80:
        return "lcd._glyphs_ascii"
    if 0x400 <= point < 0x500:
        return "lcd._glyphs_cyrillic"
    if point < 0x370 or 0x500 <= point < 0x2000:
        return "lcd._glyphs_latin"
    if 0x3000 <= point < 0x10000:
        return "lcd._glyphs_kana"
    return "lcd._glyphs_symbols"
