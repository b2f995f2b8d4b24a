"""Draw and measure text on any FrameBuffer, in the built-in 5x8 font or one from font-to-py."""

from framebuf import FrameBuffer

from lcd._text import check_text
from lcd._text.pen import Pen

if False:
    from lcd._text import Text
    from lcd._text.face import FontModule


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
    color: int | None = None,
) -> None:
    """Draw `text` into `target`'s buffer, clipped, with the top of its first line at `y`.

    Text is a str or UTF-8 bytes. A newline starts a line and a tab is a space; lines do not wrap.
    The dots around the letters stay as they are. `colour` can be spelled `color`.

    `font` is a module from font-to-py, or None for the built-in font, whose cells are 6x8. `scale`
    is a whole number, and makes each dot a square of that size. `align` says whether `x` is the
    "left" end, the "centre" (or "center") or the "right" end of each line.
    """
    if not hasattr(target, "blit"):
        raise TypeError("target must be a FrameBuffer")
    if not (isinstance(x, int) and isinstance(y, int)):
        raise TypeError("x and y must be ints")
    colour = colour if color is None else color
    if not isinstance(colour, int):
        raise TypeError("%s must be an int" % ("colour" if color is None else "color"))
    if align not in ("left", "centre", "center", "right"):
        raise ValueError("align must be 'left', 'centre' or 'right'")
    halves = 0 if align == "left" else 2 if align == "right" else 1
    Pen(colour, scale, font).write(target, _checked(text), x, y, halves)


def measure(
    text: str | bytes, *, font: "FontModule | None" = None, scale: int = 1
) -> tuple[int, int]:
    """The width and height, in dots, of the box that `draw` would put `text` in.

    The width includes the space after the last character.
    """
    text, pen = _checked(text), Pen(1, scale, font)
    newlines = text.count("\n") if isinstance(text, str) else text.count(b"\n")
    return pen.measure(text), (newlines + 1) * pen.height


def _checked(text: "Text") -> str | bytes:
    return text if isinstance(text, str) else bytes(check_text(text))  # type: ignore[arg-type]
