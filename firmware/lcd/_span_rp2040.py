"""The tuned path's search for what has changed in a page."""

import micropython

if False:
    from lcd._types import ptr8


@micropython.viper
def span(strip: ptr8, shown: ptr8, left: int) -> int:
    """As `_graphiclcd.span`."""
    first = 0
    while first < 64:
        if strip[left + first] ^ shown[left + first]:
            last = 63
            while not strip[left + last] ^ shown[left + last]:
                last -= 1
            return first << 8 | last + 1
        first += 1
    return 0
