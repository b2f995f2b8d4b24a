"""The portable path's loops over a character display's cells."""

from io import BytesIO

_SPACES = b"                                        "
_stage: BytesIO | None = None


def fill(text: str, length: int, data: bytearray, cols: int, size: int) -> bool:
    """Lay out a whole screen as Layout would, if it is plain ASCII that fits; else return False.

    A BytesIO is the one thing that copies part of a str without allocating, and it is twice as
    quick as a loop over the characters.
    """
    global _stage
    # A callback that comes meanwhile finds it taken, and makes its own.
    stage, _stage = _stage or BytesIO(size), None
    stage.seek(0)
    # ASCII has no more bytes than characters.
    plain = not (stage.write(text, length, 1) or "\\" in text or "~" in text or "\x7f" in text)
    if plain:
        start = 0
        for _ in range(size // cols):
            end = text.find("\n", start)
            end = length if end < 0 else end
            if end - start > cols:
                plain = False  # what is clipped could hide a backspace
                break
            count = stage.write(text, start, end - start)
            if count < cols:
                stage.write(_SPACES, cols - count)
            start = end + 1 if end < length else end
    if plain:
        stage.seek(0)
        stage.readinto(data, size)
    _stage = stage
    return plain and min(data) > 31


def scan(data: bytearray, old: bytearray, start: int, end: int) -> int:
    """The first run of changed cells in start..end, as first << 8 | end; 0 if there is none.

    Within a run every other cell is enough to look at: to send one that has not changed costs
    no more than the address that would skip it.
    """
    for first in range(start, end):
        if data[first] != old[first]:
            stop = first + 2
            while stop < end and data[stop] != old[stop]:
                stop += 2
            if stop > end or data[stop - 1] == old[stop - 1]:
                stop -= 1
            return first << 8 | stop
    return 0
