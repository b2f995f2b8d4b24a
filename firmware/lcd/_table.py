"""Lookups in the generated tables: bytes that hold sorted records, each led by a 16-bit key."""

from micropython import const

# ROM A02's bell is the one character beyond 16 bits. Its key is a surrogate, which text never has.
_BELL = const(0x1F514)
_BELL_KEY = const(0xDD14)

_loaded: dict[str, bytes] = {}


def load(module: str) -> bytes:
    """The table in `module`, imported on first use; later calls allocate nothing."""
    table = _loaded.get(module)
    if table is None:
        table = _loaded[module] = __import__(module, None, None, ("TABLE",)).TABLE
    return table


def find(table: bytes, size: int, key: int) -> int:
    """Where the value for `key` starts in a table of `size`-byte records, or -1."""
    if key == _BELL:
        key = _BELL_KEY
    low = 0
    high = len(table) // size
    while low < high:
        middle = (low + high) >> 1
        at = middle * size
        found = table[at] << 8 | table[at + 1]
        if found == key:
            return at + 2
        if found < key:
            low = middle + 1
        else:
            high = middle
    return -1
