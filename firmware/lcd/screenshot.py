"""Read the picture back from a graphic module. The bus must be readable."""

from framebuf import MONO_VLSB, FrameBuffer

from lcd._members import exclusive
from lcd._readback import page
from lcd._reading import reader

if False:
    from typing import Any


class Screenshot(FrameBuffer):
    """What a display's module holds now, inverted if the glass is. `lcd.pbm.save` takes it."""

    def __init__(self, display: "Any") -> None:
        reader(display._bus)
        self.width, self.height = display.width, display.height
        self.buffer = bytearray(8 * self.width)
        super().__init__(self.buffer, self.width, self.height, MONO_VLSB)
        exclusive(display, self._read)

    def _read(self, display: "Any") -> None:
        for number in range(8):
            start = number * self.width
            page(display, number, memoryview(self.buffer)[start : start + self.width])
