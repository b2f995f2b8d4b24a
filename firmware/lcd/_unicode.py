"""From UTF-8 bytes to the code points that get a cell. Nothing allocates once its table is in."""

from micropython import const

from lcd._table import find, load

if False:
    from collections.abc import Callable

_REPLACEMENT = const(0xFFFD)


class Decoder:
    """Strict UTF-8, a byte at a time. Each maximal invalid piece becomes one U+FFFD.

    `pending` is the number of bytes that the current sequence still needs.
    """

    def __init__(self, emit: "Callable[[int], object]") -> None:
        self._emit = emit
        self.pending = 0
        self._point = 0
        self._lowest = 0x80
        self._highest = 0xBF

    def feed(self, byte: int) -> None:
        """Take one byte, and emit what it completes."""
        if self.pending:
            if self._lowest <= byte <= self._highest:
                self._point = self._point << 6 | byte & 0x3F
                self._lowest = 0x80
                self._highest = 0xBF
                self.pending -= 1
                if not self.pending:
                    self._emit(self._point)
                return
            self.flush()
        if byte < 0x80:
            self._emit(byte)
        elif 0xC2 <= byte <= 0xF4:
            # The second byte's range rules out overlong forms, surrogates and too large a value.
            self._lowest = 0xA0 if byte == 0xE0 else 0x90 if byte == 0xF0 else 0x80
            self._highest = 0x9F if byte == 0xED else 0x8F if byte == 0xF4 else 0xBF
            needed = 1 if byte < 0xE0 else 2 if byte < 0xF0 else 3
            self._point = byte & 0x3F >> needed
            self.pending = needed
        else:
            self._emit(_REPLACEMENT)

    def flush(self) -> None:
        """End the text: a sequence that was cut short becomes U+FFFD."""
        if self.pending:
            self.pending = 0
            self._emit(_REPLACEMENT)


def canonical(point: int) -> int:
    """The one code point that stands for all that look like `point`; -1 if it takes no cell."""
    if point < 0x80:
        return point
    if point < 0xA0 or point == 0xAD:  # C1 controls, soft hyphen
        return -1
    if 0xA0 < point < 0x110:  # spares most Western text the table
        return point
    if (
        0x200B <= point <= 0x200F  # zero-width characters
        or 0x202A <= point <= 0x202E  # writing direction
        or 0x2060 <= point <= 0x206F
        or 0xFE00 <= point <= 0xFE0F  # variation selectors
        or point == 0xFEFF  # byte-order mark
        or 0x1F3FB <= point <= 0x1F3FF  # skin tones
        or 0xE0000 <= point <= 0xE01EF  # tags, more variation selectors
    ):
        return -1
    if 0xFF01 <= point <= 0xFF5E:  # full-width ASCII
        return point - 0xFEE0
    return _look_up("lcd._unicode_aliases", point, point)


def is_mark(point: int) -> bool:
    """Whether `point` is an accent that belongs to the character before it."""
    return (
        0x300 <= point <= 0x36F
        or 0x483 <= point <= 0x489
        or 0x1AB0 <= point <= 0x1AFF
        or 0x1DC0 <= point <= 0x1DFF
        or 0x20D0 <= point <= 0x20FF
        or 0xFE20 <= point <= 0xFE2F
    )


def compose(base: int, mark: int) -> int:
    """The letter that `base` and `mark` make, if it has a picture, else `base`.

    A canonical base gives a canonical letter.
    """
    if 0 <= base < 0x500 and 0x300 <= mark <= 0x328:
        return _look_up("lcd._unicode_marks", (mark - 0x300) * 0x500 + base, base)
    return base


def plain(point: int) -> int:
    """The nearest ASCII character that every ROM has, or a question mark."""
    point = canonical(point)
    if point == 0x5C:
        return 0x2F  # a slash for a backslash
    if point == 0x7E:
        return 0x2D  # a hyphen for a tilde
    if 0x20 <= point < 0x7E:
        return point
    table = load("lcd._unicode_plain")
    at = find(table, 3, point)
    return 0x3F if at < 0 else table[at]


def _look_up(module: str, key: int, default: int) -> int:
    table = load(module)
    at = find(table, 4, key)
    return default if at < 0 else table[at] << 8 | table[at + 1]
