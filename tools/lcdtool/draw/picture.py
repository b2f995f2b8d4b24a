"""Read a picture file as it is meant to be seen."""

import warnings
from pathlib import Path

from PIL import ExifTags, Image, ImageMath, ImageOps, UnidentifiedImageError

from lcdtool.errors import ToolError

_MOST_PIXELS = 40_000_000
# A JPEG can be decoded at a fraction of its size; this much is still ample for any module.
_DRAFT = (1024, 1024)
# Not ImageOps.exif_transpose: that writes the other tags again, and fails on a malformed one.
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


def read(path: Path) -> Image.Image:
    """The first frame, upright, in 8-bit grey with alpha."""
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        try:
            picture = Image.open(file)
            picture.draft(None, _DRAFT)
            if picture.width * picture.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            _scale_colour_key(picture)
            grey = Image.merge("LA", _grey_and_alpha(picture))
            turn = _TURNS.get(picture.getexif().get(ExifTags.Base.Orientation, 1))
        except Image.DecompressionBombError:
            raise ToolError(f"{path} has over {_MOST_PIXELS // 10**6} million pixels: shrink it")
        except UnidentifiedImageError:
            raise ToolError(f"{path} is not a picture that Pillow reads: export it as PNG")
        except Exception as error:  # each of Pillow's decoders fails in ways of its own
            raise ToolError(f"{path} is damaged, or Pillow cannot decode it: {error}")
    return grey if turn is None else grey.transpose(turn)


def _scale_colour_key(picture: Image.Image) -> None:
    # Pillow brings these PNG samples to 8 bits, but leaves the transparent one at its own depth.
    key, tiles = picture.info.get("transparency"), getattr(picture, "tile", None)
    if key is None or picture.format != "PNG" or not tiles:
        return
    if tiles[0].args == "RGB;16B":
        picture.info["transparency"] = tuple(sample >> 8 for sample in key)
    elif tiles[0].args in ("L;2", "L;4"):
        picture.info["transparency"] = key * (85 if tiles[0].args == "L;2" else 17)


def _grey_and_alpha(picture: Image.Image) -> tuple[Image.Image, Image.Image]:
    if picture.mode.startswith("I"):
        # Converting 16-bit grey would clip it at 255, not scale it.
        wide, key = picture.convert("I"), picture.info.get("transparency", -1)
        alpha = ImageMath.lambda_eval(lambda given: (given["wide"] != key) * 255, wide=wide)
        return wide.point(lambda level: level / 257 + 0.5).convert("L"), alpha.convert("L")
    if picture.mode == "F" and picture.getextrema()[1] <= 1:  # type: ignore[operator]
        picture = picture.point(lambda level: level * 255)
    elif picture.format == "XBM":
        # A set bit is ink, which Pillow reads as white.
        picture = ImageOps.invert(picture)
    coloured = picture.convert("RGBA")
    return coloured.convert("L"), coloured.getchannel("A")
