"""The characters to draw for a line that is not all ASCII."""

from lcd._unicode import Decoder, canonical, compose, is_mark

if False:
    from collections.abc import Callable, Iterator


def points(line: memoryview, has: "Callable[[int], bool] | None") -> "Iterator[int]":
    """One code point for each glyph: canonical, unless the font `has` the very character."""
    for point in _composed(line):
        if has and has(point):
            yield point
        elif 0x3041 <= point <= 0x30FA:
            from lcd._kana import expand

            cells: list[int] = []
            expand(canonical(point), cells.append)
            yield from cells
        else:
            yield canonical(point)


def _composed(line: memoryview) -> "Iterator[int]":
    decoded: list[int] = []
    decoder = Decoder(decoded.append)
    held = -1  # until it is clear that no mark follows
    for index in range(len(line) + 1):
        if index < len(line):
            decoder.feed(line[index])
        else:
            decoder.flush()
        while decoded:
            point = decoded.pop(0)
            if is_mark(point):
                held = compose(held, point)
            elif canonical(point) >= 0:
                if held >= 0:
                    yield held
                held = point
    if held >= 0:
        yield held
