"""The tuned path's loops over a character display's cells."""

import micropython

if False:
    from lcd_types import ptr8


@micropython.viper
def fill(text: ptr8, length: int, data: ptr8, cols: int, size: int) -> int:
    """As `_cells.fill`."""
    for cell in range(size):
        data[cell] = 32
    cell = 0
    end = cols
    for index in range(length):
        byte = text[index]
        if byte == 10:
            cell = end
            end += cols
        elif byte < 32 or byte > 125 or byte == 92:
            return 0
        elif cell < end and cell < size:
            data[cell] = byte
            cell += 1
    return 1


@micropython.viper
def scan(data: ptr8, old: ptr8, start: int, end: int) -> int:
    """As `_cells.scan`, looking at every cell."""
    while start < end:
        if data[start] ^ old[start]:
            stop = start
            while stop < end and data[stop] ^ old[stop]:
                stop += 1
            return start << 8 | stop
        start += 1
    return 0
