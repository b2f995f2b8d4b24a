"""The tuned path's loops over a graphic display's pages."""

import micropython

if False:
    from viper import ptr8, ptr32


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


@micropython.viper
def arrange(  # type: ignore[no-untyped-def]  # viper has no annotation for None
    out, picture, width: int, top: int, inverted: int, rotated: int, chips, start, end
):
    """As in panel.py, but four columns at a time, and all of `out`, which may be several pages."""
    source, target = ptr32(picture), ptr32(out)
    size, count, width = int(len(picture)) >> 2, int(len(out)) >> 2, width >> 2
    at, shift = (top >> 3) * width % size, top & 7
    each = 0x01010101  # times a byte, this puts it in all four columns
    kept, flip = each * (255 >> shift), each * 255 * inverted
    nibbles, pairs, bits = each * 0x0F, each * 0x33, each * 0x55
    for index in range(count):
        word = source[at]
        if shift:
            below = source[at + width if at + width < size else at + width - size]
            word = word >> shift & kept | below << 8 - shift & (kept ^ -1)
        word ^= flip
        if rotated:
            word = word >> 16 & 0xFFFF | word << 16
            word = word >> 8 & 0xFF00FF | (word & 0xFF00FF) << 8
            word = word >> 4 & nibbles | (word & nibbles) << 4
            word = word >> 2 & pairs | (word & pairs) << 2
            target[count - 1 - index] = word >> 1 & bits | (word & bits) << 1
        else:
            target[index] = word
        at += 1
        if at == size:
            at = 0


@micropython.viper
def changed_pages(new: ptr32, old: ptr32, width: int) -> int:
    """A bit for each page in which two pictures differ."""
    end = pages = 0
    for page in range(8):
        at, end = end, end + (width >> 2)
        while at < end and not new[at] ^ old[at]:
            at += 1
        if at < end:
            pages |= 1 << page
    return pages
