"""Full-width katakana and hiragana, U+3041 to U+30FA, as the half-width forms that fit a cell."""

from lcd._table import find
from lcd._unicode_kana import TABLE

if False:
    from collections.abc import Callable


def expand(point: int, emit: "Callable[[int], object]") -> None:
    """Emit the half-width form of `point`, then its voice mark if any; other points unchanged."""
    at = find(TABLE, 3, point + 0x60 if 0x3041 <= point <= 0x3096 else point)
    if at < 0:
        emit(point)
        return
    emit(0xFF60 + (TABLE[at] & 0x3F))
    voicing = TABLE[at] >> 6
    if voicing:
        emit(0xFF9D + voicing)
