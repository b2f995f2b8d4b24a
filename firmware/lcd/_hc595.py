"""A 74HC595 shift register on SPI, as on Adafruit's backpack."""

import lcd
from lcd._backpack import Backpack
from lcd._paced import pause

if False:
    from typing import Any

    from lcd_types import PinLike


class HC595(Backpack):
    """`spi` is in mode 0, most significant bit first. `latch` goes to RCLK.

    `pins` is "default" (Adafruit 292), or a dict of the register's outputs.
    """

    def __init__(self, spi: "Any", latch: "PinLike", *, pins: "Any" = "default") -> None:
        super().__init__(lcd._setup_backpack.masks("HC595", pins), b"", 0)
        if not hasattr(spi, "write"):
            raise TypeError("spi must be a machine.SPI or SoftSPI")
        setup = lcd._setup_parallel
        self._spi, self._latch = spi, setup.resolve("latch", latch, ())
        setup.drive(self._latch, 0)
        self._state = bytearray(1)
        self._latched = 0
        self._reset()

    def _transmit(self, frame: bytearray) -> None:
        for state in frame:
            self._latch.value(0)
            self._state[0] = state
            self._spi.write(self._state)
            self._latch.value(1)
            self._latched = state
            pause()  # SPI can be quicker than E may be

    def _reset(self) -> None:
        self._rest(self._latched)
