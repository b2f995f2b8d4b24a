"""The tuned path's search for what has changed in a page."""

import micropython

if False:
    from lcd_types import ptr8


@micropython.viper
def span(data: ptr8, old: ptr8, chip: int, count: int) -> int:
    """As `_graphiclcd.span`, but joins chips whose changes overlap, to be fed together."""
    chips = end = 0
    start = 64
    while chip < count:
        left = chip << 6
        stop = 64
        while stop and not data[left + stop - 1] ^ old[left + stop - 1]:
            stop -= 1
        if stop:
            first = 0
            while not data[left + first] ^ old[left + first]:
                first += 1
            if chips and (first >= end or stop <= start):
                break
            chips |= 1 << chip
            if first < start:
                start = first
            if stop > end:
                end = stop
        chip += 1
    return chip << 20 | chips << 16 | start << 8 | end
