"""Pictures of a simulated module's glass."""

from typing import NamedTuple

from PIL import Image, ImageDraw, ImageOps

from lcdsim.modules.graphic import GraphicModule
from lcdsim.run import view
from lcdtool.draw.looks import look
from lcdtool.wiring.sim_setup import Module

# Palette entries 0 to _FULL run from bare glass to a dot that is on.
_FULL = 100
_BEZEL = _FULL + 1
BEZEL_COLOUR = (24, 25, 27)
BEZEL_MM = 2
GHOST = 0.09  # dots that are off can just be seen
OVERDRIVEN = 0.8


class Layout(NamedTuple):
    """Where a module's dots are in its picture, in pixels."""

    per_mm: int
    window: list[int]  # across and down, as is `dot`
    dot: list[int]
    across: list[int]  # where each column of dots starts in the window
    down: list[int]


def layout(module: Module) -> Layout:
    style = look(module.name)
    # At these scales every datasheet length is a whole number of pixels.
    if isinstance(module, GraphicModule):
        per_mm, cell, cells = 25, (1, 1), (module.width, module.height)
    else:
        per_mm, cell, cells = 20, (5, module.cell_height), (module.cols, module.rows)
    size, dot, dot_pitch, cell_pitch = (
        [round(mm * per_mm) for mm in pair]
        for pair in (style.window, style.dot, style.dot_pitch, style.cell_pitch)
    )
    across, down = (
        _starts(count, cell[axis], dot_pitch[axis], cell_pitch[axis], size[axis] - dot[axis])
        for axis, count in enumerate(cells)
    )
    return Layout(per_mm, size, dot, across, down)


def dot_rows(module: Module, blink: bool = True) -> list[list[int]]:
    """Every dot as 0 or 1, cursors included; `blink` is the phase in which a cell is filled."""
    if isinstance(module, GraphicModule):
        frame, width = module.frame(), module.width
        pages = [frame[start : start + width] for start in range(0, len(frame), width)]
        return [[byte >> bit & 1 for byte in page] for page in pages for bit in range(8)]
    return [
        [cell[y] >> x & 1 for cell in line for x in (4, 3, 2, 1, 0)]
        for line in view.cells(module, blink)
        for y in range(module.cell_height)
    ]


def draw(
    module: Module,
    *,
    blink: bool = True,
    contrast: float = 1,
    shrink: int = 1,
) -> Image.Image:
    """The glass to scale, in its bezel. `contrast` runs from 0 (blank) to 2 (every dot on)."""
    per_mm, size, dot, across, down = layout(module)
    rows = dot_rows(module, blink)
    overdriven = [] if isinstance(module, GraphicModule) else view.overdriven(module)
    pixels = bytearray(size[0] * size[1])
    for y, (top, row) in enumerate(zip(down, rows)):
        ghost = OVERDRIVEN if y in overdriven else GHOST
        off = ghost * contrast if contrast <= 1 else ghost + (1 - ghost) * (contrast - 1)
        inks = [bytes([round(min(ink, 1) * _FULL)]) * dot[0] for ink in (off, contrast)]
        line = bytearray(size[0])
        for left, on in zip(across, row):
            line[left : left + dot[0]] = inks[on]
        pixels[top * size[0] : (top + dot[1]) * size[0]] = line * dot[1]
    picture = _framed(
        Image.frombytes("L", (size[0], size[1]), pixels).reduce(shrink), per_mm // shrink
    )
    colours = look(module.name).colours
    shades = [colours.shade(ink / _FULL, module.backlight) for ink in range(_FULL + 1)]
    picture.putpalette([value for colour in (*shades, BEZEL_COLOUR) for value in colour])
    return picture


def _starts(cells: int, cell: int, dot_pitch: int, cell_pitch: int, room: int) -> list[int]:
    """Where each dot starts along one axis, centred."""
    dots = range(cells * cell)
    starts = [index // cell * cell_pitch + index % cell * dot_pitch for index in dots]
    return [start + (room - starts[-1]) // 2 for start in starts]


def _framed(window: Image.Image, per_mm: int) -> Image.Image:
    outside = Image.new("1", window.size, 1)
    box = (0, 0, window.width - 1, window.height - 1)
    ImageDraw.Draw(outside).rounded_rectangle(box, per_mm, fill=0)
    window.paste(_BEZEL, mask=outside)
    return ImageOps.expand(window, BEZEL_MM * per_mm, _BEZEL)
