"""Turn a picture into a PBM file, an importable module or custom glyphs."""

import argparse
import ast
import io
import re
from pathlib import Path

from PIL import Image

from lcdtool.draw import picture, tones
from lcdtool.errors import ToolError

_SCREEN = (128, 64)
_LONGEST_SIDE = 1024
_CELL_WIDTH, _CELL_HEIGHT = 5, 8
_GLYPH_SLOTS = 8
_FORMAT = 1
_MARK = "# Made by lcdtool image."
_NAMES = {"FORMAT", "WIDTH", "HEIGHT", "DATA", "COLS", "ROWS", "GLYPHS"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=Path, help="a picture: PNG, JPEG, WebP, XBM and others")
    parser.add_argument("output", type=Path, help="a .pbm file, or a .py module")
    parser.add_argument(
        "--size",
        type=_size,
        metavar="WxH",
        help="scale it to fit this box; without it, a picture only shrinks to fit 128x64",
    )
    parser.add_argument(
        "--threshold",
        type=_level,
        metavar="LEVEL",
        help="set a dot where the grey is below this level, 1 to 255; "
        "without it, a two-tone picture gets a level of its own and any other is dithered",
    )
    parser.add_argument("--invert", action="store_true", help="set the light dots, not the dark")
    parser.add_argument(
        "--glyphs", action="store_true", help="make up to eight 5x8 glyphs for a character module"
    )


def run(args: argparse.Namespace) -> int:
    kind = args.output.suffix.lower()
    endings = (".py",) if args.glyphs else (".pbm", ".py")
    if kind not in endings:
        raise ToolError(f"{args.output}: the output's name must end in {' or '.join(endings)}")
    if args.output.exists() and args.output.samefile(args.source):
        raise ToolError(f"{args.output} is the source itself: give the output another name")
    if kind == ".py" and args.output.exists() and not _is_generated(args.output):
        raise ToolError(
            f"{args.output} holds something that lcdtool image did not write: "
            "give the output another name, or remove that file"
        )

    box = args.size or _SCREEN
    grey = tones.flatten(picture.read(args.source), box, args.invert, args.threshold)
    # Dithering is only noise in a glyph.
    threshold = args.threshold or tones.two_tone_level(grey) or (128 if args.glyphs else None)
    dots = tones.to_dots(tones.enlarge(grey, box) if args.size else grey, threshold)
    if args.glyphs:
        content = _glyph_module(dots).encode()
    else:
        content = _pbm(dots) if kind == ".pbm" else _bitmap_module(dots).encode()
    args.output.write_bytes(content)

    print(f"Wrote {args.output}: {dots.width}x{dots.height} dots")
    if not dots.histogram()[0]:
        print("No dot is set: try --invert or a higher --threshold.")
    return 0


def _is_generated(module: Path) -> bool:
    """Whether it has the mark and no code of the user's, however an editor has laid it out."""
    try:
        text = module.read_text("utf-8-sig")
        statements = ast.parse(text).body if text.startswith(_MARK) else []
    except (SyntaxError, ValueError):
        return False
    return bool(statements) and all(
        isinstance(statement, ast.Assign) and ast.unparse(statement.targets[0]) in _NAMES
        for statement in statements
    )


def _pbm(dots: Image.Image) -> bytes:
    file = io.BytesIO()
    dots.save(file, "PPM")
    return file.getvalue()


def _bitmap_module(dots: Image.Image) -> str:
    data = bytes(
        sum(_is_set(dots, x, top + bit) << bit for bit in range(8))
        for top in range(0, dots.height, 8)
        for x in range(dots.width)
    )
    escaped = "".join(f"\\x{byte:02x}" for byte in data)
    lines = "".join(f'    b"{escaped[at : at + 64]}"\n' for at in range(0, len(escaped), 64))
    return (
        f"{_MARK} DATA is in the layout of framebuf.MONO_VLSB.\n"
        f"FORMAT = {_FORMAT}\nWIDTH = {dots.width}\nHEIGHT = {dots.height}\nDATA = (\n{lines})\n"
    )


def _glyph_module(dots: Image.Image) -> str:
    lefts, tops = range(0, dots.width, _CELL_WIDTH), range(0, dots.height, _CELL_HEIGHT)
    if len(lefts) * len(tops) > _GLYPH_SLOTS:
        raise ToolError(
            f"the picture needs more than the {_GLYPH_SLOTS} glyphs that a module has: "
            "shrink it with --size 5x8, or at most 20x16, 40x8 or 10x32"
        )
    lines = "".join(f"    ({_glyph(dots, left, top)}),\n" for top in tops for left in lefts)
    return (
        f"{_MARK} GLYPHS run left to right, then down; each suits lcd.glyph().\n"
        f"FORMAT = {_FORMAT}\nCOLS = {len(lefts)}\nROWS = {len(tops)}\nGLYPHS = (\n{lines})\n"
    )


def _glyph(dots: Image.Image, left: int, top: int) -> str:
    return ", ".join(
        "0b" + "".join("01"[_is_set(dots, left + x, top + y)] for x in range(_CELL_WIDTH))
        for y in range(_CELL_HEIGHT)
    )


def _is_set(dots: Image.Image, x: int, y: int) -> bool:
    return x < dots.width and y < dots.height and not dots.getpixel((x, y))


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*(\d+)\s*[xX×]\s*(\d+)\s*", text)
    if not match or not all(1 <= int(side) <= _LONGEST_SIDE for side in match.groups()):
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a size like 64x32, with sides from 1 to {_LONGEST_SIDE}"
        )
    return int(match[1]), int(match[2])


def _level(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 255:
        raise argparse.ArgumentTypeError(f"{text!r} is not a level from 1 to 255")
    return int(text)
