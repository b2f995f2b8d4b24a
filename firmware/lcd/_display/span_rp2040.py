"""The tuned path's search for what has changed in a page."""

import micropython

if False:
    from viper import ptr8


@micropython.viper
def find_change(new: ptr8, old: ptr8, chip: int, count: int, span: ptr8) -> int:
    """As in graphic.py, but it joins controllers whose changes overlap, to be fed together."""
    chips = end = 0
    start = 64
    while chip < count:
        left = chip << 6
        stop = 64
        while stop and not new[left + stop - 1] ^ old[left + stop - 1]:
            stop -= 1
        if stop:
            first = 0
            while not new[left + first] ^ old[left + first]:
                first += 1
            if chips and (first >= end or stop <= start):
                break
            chips |= 1 << chip
            if first < start:
                start = first
            if stop > end:
                end = stop
        chip += 1
    span[0] = chips
    span[1] = start
    span[2] = end
    return chip
