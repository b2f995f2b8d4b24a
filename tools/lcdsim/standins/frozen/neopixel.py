"""`neopixel`. The colours are kept, and shown nowhere."""

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class NeoPixel:
    def __init__(self, pin: object, n: int, bpp: int = 3, timing: object = 1) -> None:
        self.pin, self.n, self.bpp = pin, n, bpp
        self._colours = [bytes(bpp)] * n

    def __len__(self) -> int:
        return self.n

    def __getitem__(self, index: int) -> tuple[int, ...]:
        return tuple(self._colours[index])

    def __setitem__(self, index: int, colour: "Sequence[int]") -> None:
        self._colours[index] = bytes(colour[part] & 0xFF for part in range(self.bpp))

    def fill(self, colour: "Sequence[int]") -> None:
        for index in range(self.n):
            self[index] = colour

    def write(self) -> None:
        time.sleep(self.n * self.bpp * 8 / 800_000)
