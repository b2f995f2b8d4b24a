"""Read the font modules that font-to-py makes."""

from framebuf import MONO_HLSB, MONO_HMSB, MONO_VLSB, FrameBuffer

if False:
    from typing import Any

    from lcd._pen import Pen


class Face:
    """A font module, in any of its four mappings."""

    def __init__(self, font: "Any") -> None:
        try:
            self._get = font.get_ch
            self.height: int = font.height()
            self._horizontal = font.hmap()
            self._reverse = font.reverse()
        except AttributeError:
            raise TypeError("font must be a module made by font_to_py")
        # These modules never say that a character is missing: they return their default glyph.
        self._default = self._get("\uffff")[0]
        # FrameBuffer wants a writable buffer, and the font's is not.
        self._scratch = bytearray()

    def has(self, point: int) -> bool:
        """Whether the font has a glyph of its own for `point`."""
        return self._get(chr(point))[0] != self._default

    def put(self, pen: "Pen | None", point: int, x: int, y: int) -> int:
        """Draw `point`, if there is a pen, and return its width before scaling."""
        data, height, width = self._get(chr(point))
        if point > 0x7F and data == self._default:
            from lcd._unicode import plain

            nearest = plain(point)
            if nearest != 0x3F:
                data, height, width = self._get(chr(nearest))
        if pen and width:
            pen.stamp(self._picture(data, width, height), width, height, x, y)
        return width

    def _picture(self, data: memoryview, width: int, height: int) -> FrameBuffer:
        if len(self._scratch) < len(data):
            self._scratch = bytearray(len(data))
        scratch = self._scratch
        if self._horizontal:
            scratch[: len(data)] = data
            return FrameBuffer(scratch, width, height, MONO_HMSB if self._reverse else MONO_HLSB)
        # The font runs down each column in turn, where MONO_VLSB runs along each page.
        pages = (height + 7) >> 3
        for index in range(width * pages):
            byte = data[index]
            if self._reverse:
                byte = byte >> 4 | (byte & 0x0F) << 4
                byte = byte >> 2 & 0x33 | (byte & 0x33) << 2
                byte = byte >> 1 & 0x55 | (byte & 0x55) << 1
            scratch[index % pages * width + index // pages] = byte
        return FrameBuffer(scratch, width, height, MONO_VLSB)
