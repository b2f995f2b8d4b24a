"""Pictures as people have them come out as the dots that they show."""

import runpy
import struct
import subprocess
import zlib

import pytest
from PIL import Image, ImageOps

from lcdtool import cli, unix_port

# No turn or flip maps it onto itself, and neither side is a multiple of 8.
ART = [
    "#########..",
    "#..........",
    "#..........",
    "######.....",
    "#..........",
    "#..........",
    "#.........#",
    "#..........",
    "#..........",
    "#.#........",
]


def paint(mode, ink, paper):
    picture = Image.new(mode, (len(ART[0]), len(ART)))
    picture.putdata([ink if dot == "#" else paper for dot in "".join(ART)])
    return picture


def png(width, height, depth, colour, rows=(), key=None):
    """For what Pillow does not write."""
    chunks = [(b"IHDR", struct.pack(">IIBB3x", width, height, depth, colour))]
    chunks += [(b"tRNS", key)] if key else []
    chunks += [(b"IDAT", zlib.compress(b"".join(b"\0" + row for row in rows))), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in chunks
    )


def read_pbm(path):
    magic, size, data = path.read_bytes().split(b"\n", 2)
    width, height = map(int, size.split())
    stride = (width + 7) // 8
    assert (magic, len(data)) == (b"P4", stride * height)
    return [
        "".join(".#"[data[y * stride + x // 8] >> (7 - x % 8) & 1] for x in range(width))
        for y in range(height)
    ]


@pytest.fixture
def convert(tmp_path, capsys):
    def convert(picture, *options, name="mon été.png", output="é 1.pbm", status=0, **saving):
        source, target = tmp_path / name, tmp_path / output
        if isinstance(picture, bytes):
            source.write_bytes(picture)
        elif picture:
            picture.save(source, **saving)
        try:
            code = cli.main(["image", str(source), str(target), *options])
        except SystemExit as exit:
            code = exit.code
        out, err = capsys.readouterr()
        assert (code, len(err.splitlines())) == (status, min(status, 1)), err
        convert.said = out
        if status:
            return err
        return read_pbm(target) if target.suffix == ".pbm" else target

    return convert


@pytest.mark.parametrize(
    "ending, mode",
    [("png", "1"), ("png", "L"), ("png", "P"), ("png", "RGB"), ("gif", "L"), ("bmp", "1")]
    + [("bmp", "P"), ("bmp", "RGB"), ("pbm", "1"), ("jpg", "RGB"), ("jpg", "CMYK")],
)
def test_formats(convert, ending, mode):
    picture = paint("RGB", (0, 0, 0), (255, 255, 255)).convert(mode)
    assert convert(picture, name=f"a.{ending}", quality=95) == ART


@pytest.mark.parametrize("ending", ["png", "gif"])
def test_a_palette_with_a_transparent_black(convert, ending):
    picture = paint("P", 2, 1)
    picture.putpalette([255, 255, 255, 0, 0, 0, 0, 0, 9])
    assert convert(picture, name=f"a.{ending}", transparency=1) == ART


def test_transparent_is_clear_whatever_its_colour(convert):
    assert convert(paint("RGBA", (0, 0, 0, 255), (0, 0, 0, 0))) == ART
    assert convert(paint("LA", (0, 255), (0, 0))) == ART


def test_white_on_transparent_needs_invert_and_says_so(convert):
    logo = paint("RGBA", (255, 255, 255, 255), (255, 255, 255, 0))
    assert "#" not in "".join(convert(logo))
    assert "--invert" in convert.said
    assert convert(logo, "--invert") == ART


def test_16_bit_grey_is_scaled(convert):
    assert convert(paint("I;16", 0x7000, 0x9000), "--threshold", "128") == ART
    assert convert(paint("I;16", 0x0100, 0x0101), transparency=0x0101) == ART


@pytest.mark.parametrize(
    "depth, colour, row, key",
    [
        (16, 2, b"\x00\x00" * 3 + b"\x20\x10" * 3, b"\x20\x10" * 3),
        (4, 0, b"\x01", b"\0\1"),
        (2, 0, b"\x10", b"\0\1"),
    ],
)
def test_a_transparent_colour_at_other_depths(convert, depth, colour, row, key):
    assert convert(png(2, 1, depth, colour, [row], key), "--threshold", "128") == ["#."]


@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_rotation(convert, tmp_path, orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    dots = convert(paint("L", 0, 255), name="a.jpg", exif=exif, quality=95)
    with Image.open(tmp_path / "a.jpg") as stored:
        assert dots == convert(ImageOps.exif_transpose(stored), exif=b"")
    assert (dots == ART) == (orientation == 1)


def test_a_malformed_tag_does_not_stop_the_rotation(convert):
    tags = struct.pack("<HHIHxx", 0x0112, 3, 1, 6) + struct.pack("<HHI4s", 0x0128, 2, 4, b"dpi")
    exif = b"Exif\0\0II*\0\x08\0\0\0\x02\0" + tags + bytes(4)
    picture = paint("L", 0, 255).transpose(Image.Transpose.ROTATE_90)
    assert convert(picture, name="a.jpg", exif=exif, quality=95) == ART


def test_an_animation_gives_its_first_frame(convert):
    later = [paint("L", 255, 0)]
    assert convert(paint("L", 0, 255), name="a.gif", save_all=True, append_images=later) == ART


@pytest.mark.parametrize(
    "size, options, fitted",
    [
        ((640, 480), (), (85, 64)),
        ((1000, 2), (), (128, 1)),
        ((640, 480), ("--size", "40x40"), (40, 30)),
    ],
)
def test_fitting_keeps_the_shape(convert, size, options, fitted):
    assert convert(Image.new("L", size), *options) == ["#" * fitted[0]] * fitted[1]


def test_enlarged_art_stays_sharp(convert):
    doubled = ["".join(dot * 2 for dot in row) for row in ART for _ in range(2)]
    assert convert(paint("L", 0, 255), "--size", "100x20") == doubled


def test_grey_is_dithered_or_thresholded(convert):
    grey = Image.new("L", (64, 64), 191)
    assert "".join(convert(grey)).count("#") == pytest.approx(64 * 64 / 4, rel=0.05)
    assert set("".join(convert(grey, "--threshold", "191"))) == {"."}
    assert set("".join(convert(grey, "--threshold", "192"))) == {"#"}


def test_a_module_blits_under_micropython(convert):
    module = convert(paint("L", 0, 255), output="logo.py")
    code = (
        "import logo\nfrom framebuf import *\n"
        "screen = FrameBuffer(bytearray(1024), 128, 64, MONO_VLSB)\n"
        "screen.blit((logo.DATA, logo.WIDTH, logo.HEIGHT, MONO_VLSB), 3, 5)\n"
        "print(logo.FORMAT)\n"
        "for y in range(logo.HEIGHT):\n"
        "    print(''.join('.#'[screen.pixel(3 + x, 5 + y)] for x in range(logo.WIDTH)))"
    )
    said = subprocess.check_output([*unix_port.command(), "-c", code], cwd=module.parent, text=True)
    assert said.split() == ["1", *ART]


def test_glyphs_are_cut_in_reading_order_and_padded(convert):
    module = runpy.run_path(str(convert(paint("L", 90, 160), "--glyphs", output="icons.py")))
    assert (module["FORMAT"], module["COLS"], module["ROWS"]) == (1, 3, 2)
    assert module["GLYPHS"] == (
        (31, 16, 16, 31, 16, 16, 16, 16),
        (30, 0, 0, 16, 0, 0, 0, 0),
        (0, 0, 0, 0, 0, 0, 16, 0),
        (16, 20, 0, 0, 0, 0, 0, 0),
        (0,) * 8,
        (0,) * 8,
    )


@pytest.mark.parametrize(
    "content, message",
    [
        (None, "No such file"),
        (b"", "is not a PNG"),
        (b"<svg/>", "is not a PNG"),
        (png(64, 64, 8, 0, [bytes(range(64))] * 64)[:70], "is damaged"),
        # Neither holds any pixel, so these pass only if the header alone decides.
        (png(8_000, 8_000, 8, 0), "million pixels"),
        (png(100_000, 100_000, 8, 0), "million pixels"),
    ],
    ids=["missing", "empty", "svg", "cut", "huge", "vast"],
)
def test_what_is_no_picture_is_refused(convert, tmp_path, content, message):
    assert message in convert(content, status=1)
    assert not list(tmp_path.glob("*.pbm"))


@pytest.mark.parametrize(
    "options, output, status, message",
    [
        ((), "a.png", 1, "end in .pbm or .py"),
        (("--glyphs",), "b.pbm", 1, "end in .py"),
        (("--glyphs", "--size", "22x20"), "a.py", 1, "more than the 8 glyphs"),
        ((), "a.pbm", 1, "the source itself"),
        ((), "no/a.pbm", 1, "No such file"),
        (("--size", "0x8"), "b.pbm", 2, "not a size"),
        (("--threshold", "0.5"), "b.pbm", 2, "not a level"),
    ],
)
def test_wrong_arguments(convert, options, output, status, message):
    assert message in convert(
        paint("1", 0, 1), *options, name="a.pbm", output=output, status=status
    )
