"""FrameBuffer's 8x8 text, with the built-in pictures for all that is not ASCII."""

from framebuf import MONO_VLSB, FrameBuffer
from micropython import const

from lcd._text import load

load("lcd._text.pictures", "cells_for")  # which a callback may find half loaded

from lcd._text.pictures import Picture, points  # noqa: E402

if False:
    from collections.abc import Callable

_CELL = const(8)
_MARGIN = const(1)  # FrameBuffer's letters start in their cell's second column


def draw(
    target: FrameBuffer,
    draw_ascii: "Callable[[str, int, int, int], object]",
    text: str | bytes,
    x: int,
    y: int,
    colour: int,
) -> None:
    """Draw on a one-bit `target`. `draw_ascii` is its `text` method as FrameBuffer has it."""
    draw_ascii("", x, y, colour)  # which refuses wrong arguments as it does for ASCII
    picture = Picture()
    dots = FrameBuffer(picture.columns, 5, _CELL, MONO_VLSB)
    for point in points(text):
        if point < 0:
            continue
        if point == 0:
            break  # as FrameBuffer does
        if point < 0x80:
            draw_ascii(chr(point), x, y, colour)
        elif not picture.look_up(point):
            draw_ascii("?", x, y, colour)
        elif colour:
            target.blit(dots, x + _MARGIN, y, 0)
        else:
            for column in range(5):
                picture.columns[column] ^= 0xFF
            target.blit(dots, x + _MARGIN, y, 1)
        x += _CELL
