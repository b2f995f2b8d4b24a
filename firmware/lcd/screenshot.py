"""Read the picture back from a graphic module. The bus must be readable."""

from framebuf import MONO_VLSB, FrameBuffer

import lcd._guard as guard
from lcd._chip import reader
from lcd._display.graphic import roll
from lcd._display.panel import mirrored

if False:
    from lcd._display.panel import Panel


class Screenshot(FrameBuffer):
    """What a display's module holds now, inverted if the glass is. `lcd.pbm.save` takes it."""

    buffer: bytearray
    """The picture, laid out as a GraphicLCD's."""
    width: int
    height: int
    """The display's size in dots."""

    def __init__(self, display: "Panel") -> None:
        reader(display.chip.bus)  # which raises if the bus is write-only
        if guard.locked():
            raise OSError("the display is in mid-transfer")
        self.width, self.height = display.width, display.height
        self.buffer = bytearray(8 * self.width)
        super().__init__(self.buffer, self.width, self.height, MONO_VLSB)
        guard.run(display)
        guard.hold(display, lambda: self._read(display))

    def _read(self, display: "Panel") -> None:
        frame, width = self.buffer, self.width
        for page in range(8):
            display.chip.read_page(page, memoryview(frame)[page * width :])
        rotated, rolled = display.ram_layout()
        if rotated:
            frame[:] = bytes(mirrored(byte) for byte in reversed(frame))
        roll(frame, width, rolled)
