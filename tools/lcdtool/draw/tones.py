"""Reduce a grey picture to dark and clear dots."""

from itertools import accumulate

from PIL import Image, ImageChops, ImageFilter, ImageOps, ImageStat

# Two greys that are closer than this are one tone, and noise.
_LEAST_CONTRAST = 16
_NEARLY_BLACK, _NEARLY_WHITE = 32, 224


def flatten(
    picture: Image.Image, box: tuple[int, int], invert: bool, threshold: int | None
) -> Image.Image:
    """Lay a picture with alpha on paper, and shrink it if it is larger than `box`."""
    grey, alpha = picture.split()
    on_white = _on_paper(grey, alpha, box)
    if not invert:
        return on_white
    # Light parts show against a ground that stays off. Dark ink shows only if the ground turns too.
    if threshold:
        light = 256 - threshold
    else:
        light = _NEARLY_WHITE if two_tone_level(on_white) else _NEARLY_BLACK
    if ImageStat.Stat(grey, alpha).median[0] < light:
        return ImageOps.invert(on_white)
    return _on_paper(ImageOps.invert(grey), alpha, box)


def enlarge(grey: Image.Image, box: tuple[int, int]) -> Image.Image:
    """Fill `box` as far as the shape allows. Pixel art stays sharp."""
    return grey.resize(_fitted(grey, box), Image.Resampling.NEAREST)


def two_tone_level(grey: Image.Image) -> int | None:
    """The level midway between ink and paper, or None for a picture with one tone or many."""
    dark, light, fewer = _two_tones(grey.histogram())
    contrast = light - dark
    if contrast < _LEAST_CONTRAST:
        return None
    # Smoothed edges have every grey, so only what is away from an edge counts as a third tone.
    other = grey.point(
        lambda level: 255 * (min(abs(level - dark), abs(level - light)) > contrast / 6)
    )
    spread = ImageChops.subtract(
        grey.filter(ImageFilter.MaxFilter(3)), grey.filter(ImageFilter.MinFilter(3))
    )
    smooth = spread.point(lambda step: 255 * (step < contrast / 2))
    return None if other.histogram(smooth)[255] > fewer / 10 else round((dark + light) / 2)


def to_dots(grey: Image.Image, threshold: int | None) -> Image.Image:
    """A 1-bit picture: dark below `threshold`, or dithered without one."""
    if threshold is not None:
        grey = grey.point(lambda level: 0 if level < threshold else 255)
    return grey.convert("1")


def _on_paper(grey: Image.Image, alpha: Image.Image, box: tuple[int, int]) -> Image.Image:
    grey = Image.composite(grey, Image.new("L", grey.size, 255), alpha)
    if grey.width <= box[0] and grey.height <= box[1]:
        return grey
    return grey.resize(_fitted(grey, box), Image.Resampling.LANCZOS)


def _fitted(grey: Image.Image, box: tuple[int, int]) -> tuple[int, int]:
    scale = min(box[0] / grey.width, box[1] / grey.height)
    return max(1, round(grey.width * scale)), max(1, round(grey.height * scale))


def _two_tones(counts: list[int]) -> tuple[float, float, int]:
    """Otsu's split of a histogram: the mean of each side, and the pixels in the smaller."""
    pixels = list(accumulate(counts))
    sums = list(accumulate(level * count for level, count in enumerate(counts)))
    best, tones = 0.0, (0.0, 0.0, 0)
    for below, total in zip(pixels, sums):
        above = pixels[-1] - below
        if below and above:
            dark, light = total / below, (sums[-1] - total) / above
            if (variance := below * above * (light - dark) ** 2) > best:
                best, tones = variance, (dark, light, min(below, above))
    return tones
