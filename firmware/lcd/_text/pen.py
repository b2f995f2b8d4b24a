"""Put pictures of characters on a FrameBuffer, leaving the dots around them as they are."""

from framebuf import MONO_VLSB, RGB565, FrameBuffer
from micropython import const

import lcd._text.table_ascii  # noqa: F401  # which all text needs
from lcd._text.pictures import Picture

CELL_WIDTH = const(6)
CELL_HEIGHT = const(8)


class Pen:
    """Draws in one colour and size. Its buffers are its own, so callbacks cannot mix glyphs up."""

    def __init__(self, target: FrameBuffer, colour: int = 1, scale: int = 1) -> None:
        self._target = target
        self._colour = colour & 0xFFFF
        self._scale = scale
        self._picture = Picture()
        self._dots = FrameBuffer(self._picture.columns, 5, CELL_HEIGHT, MONO_VLSB)
        # blit skips its key after applying the palette, so any other colour serves as "clear".
        self._palette = FrameBuffer(bytearray(4), 2, 1, RGB565)
        self._palette.pixel(0, 0, self._colour ^ 1)
        self._palette.pixel(1, 0, self._colour)

    def cell(self, point: int, x: int, y: int) -> None:
        """Draw a character of the built-in font in the cell at `x`, `y`, without allocating."""
        if not self._picture.look_up(point):
            self._picture.look_up(self._picture.plain)
        self.stamp(self._dots, 5, CELL_HEIGHT, x, y)

    def stamp(self, picture: FrameBuffer, width: int, height: int, x: int, y: int) -> None:
        """Draw the set dots of a one-bit picture."""
        scale = self._scale
        if scale == 1:
            self._target.blit(picture, x, y, self._colour ^ 1, self._palette)
            return
        for column in range(width):
            run = 0
            # The row past the end reads as None, which closes the last run.
            for row in range(height + 1):
                if picture.pixel(column, row):
                    run += scale
                elif run:
                    top = y + row * scale - run
                    self._target.fill_rect(x + column * scale, top, scale, run, self._colour)
                    run = 0
