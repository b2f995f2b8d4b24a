"""Draw and measure text on any FrameBuffer, in the built-in 5x8 font or one from font-to-py."""

from framebuf import FrameBuffer

from lcd._text import check_text, load
from lcd._text.pen import CELL_HEIGHT, CELL_WIDTH, Pen
from lcd._text.pictures import points

if False:
    from collections.abc import Iterator

    from lcd._text.face import Face, FontModule


def draw(
    target: FrameBuffer,
    text: str | bytes,
    x: int,
    y: int,
    colour: int = 1,
    *,
    font: "FontModule | None" = None,
    scale: int = 1,
    align: str = "left",
) -> None:
    """Draw `text` with its top at `y`, clipped, over whatever is there.

    `x` is the "left" end, "centre" or "right" end of each line, as `align` says.
    """
    if not hasattr(target, "blit"):
        raise TypeError("target must be a FrameBuffer")
    if not (isinstance(x, int) and isinstance(y, int)):
        raise TypeError("x and y must be ints")
    if not isinstance(colour, int):
        raise TypeError("colour must be an int")
    if align not in ("left", "centre", "center", "right"):
        raise ValueError("align must be 'left', 'centre' or 'right'")
    _check(text, scale)
    face = _face(font)
    pen = Pen(target, colour, scale)
    for line in _lines(text):
        shift = 0 if align == "left" else _run(line, face, None, 0, 0, scale)
        _run(line, face, pen, x - (shift if align == "right" else shift // 2), y, scale)
        y += (face.height if face else CELL_HEIGHT) * scale


def measure(
    text: str | bytes, *, font: "FontModule | None" = None, scale: int = 1
) -> tuple[int, int]:
    """The width and height, in dots, of the box that `draw` would put `text` in."""
    _check(text, scale)
    face = _face(font)
    width = height = 0
    for line in _lines(text):
        width = max(width, _run(line, face, None, 0, 0, scale))
        height += (face.height if face else CELL_HEIGHT) * scale
    return width, height


def _check(text: str | bytes, scale: object) -> None:
    check_text(text)
    if not isinstance(scale, int):
        raise TypeError("scale must be an int")
    if scale < 1:
        raise ValueError("scale must be 1 or more")


def _face(font: "FontModule | None") -> "Face | None":
    return None if font is None else load("lcd._text.face", "Face")(font)


def _lines(text: str | bytes) -> "Iterator[memoryview]":
    # MicroPython gives a view of a str's UTF-8, with no copy.
    data = memoryview(text)  # type: ignore[arg-type]
    start = 0
    for index in range(len(data)):
        if data[index] == 0x0A:
            yield data[start:index]
            start = index + 1
    yield data[start:] if start else data


def _run(line: memoryview, face: "Face | None", pen: Pen | None, x: int, y: int, scale: int) -> int:
    """Step along a line, drawing it if there is a pen; return where it ends."""
    for point in points(line, face) if line and max(line) > 0x7F else line:
        if point == 0x09:
            point = 0x20
        elif point < 0x20 or point == 0x7F:
            continue
        if face:
            x += face.put(pen, point, x, y) * scale
        else:
            if pen:
                pen.cell(point, x, y)
            x += CELL_WIDTH * scale
    return x
