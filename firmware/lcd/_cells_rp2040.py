"""The tuned path's loops over a character display's cells."""

import micropython

if False:
    from lcd._types import ptr8


@micropython.viper
def fill(text: ptr8, length: int, data: ptr8, start: int, end: int, cols: int, size: int) -> int:
    """Lay out clipped text as Layout does; 0 if it is not all plain ASCII, and needs Layout."""
    cell = start
    for index in range(length):
        byte = text[index]
        if byte == 10:
            start += cols
            cell = start
            end += cols
        elif (byte - 32 | 125 - byte) < 0 or byte == 92:
            return 0
        elif (cell - end & cell - size) < 0:
            data[cell] = byte
            cell += 1
    return 1


@micropython.viper
def scan(data: ptr8, old: ptr8, start: int, end: int) -> int:
    """As `_charlcd.scan`."""
    while start < end:
        if data[start] ^ old[start]:
            stop = start
            while stop < end and data[stop] ^ old[stop]:
                stop += 1
            return start << 8 | stop
        start += 1
    return 0
