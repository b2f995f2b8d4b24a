"""The usual I2C backpack."""

from micropython import const

import lcd
from lcd._backpack import I2CBackpack

if False:
    from typing import Any

_DATA = const(8)


class PCF8574(I2CBackpack):
    """With no `address` it is looked for. `freq` is the I2C bus's: the waits are cut to suit it.

    `pins` is "default", "active-low", "mjkdz", or a dict of the expander's outputs.
    """

    def __init__(
        self,
        i2c: "Any",
        address: int | None = None,
        *,
        freq: int = 400_000,
        pins: "Any" = "default",
        readable: bool = False,
    ) -> None:
        setup = lcd._setup_backpack
        super().__init__(setup.masks("PCF8574", pins), b"", setup.state_us(freq))
        if readable:
            if not self._rw:
                raise ValueError("readable=True needs rw among the pins")
            self._read = self._read_byte
        self._i2c, self.address = i2c, setup.find(i2c, address, 0x20, 0x38)
        self._found = bytearray(1)
        self._reset()

    def _reset(self) -> None:
        self._rest(self._sample())

    def _sample(self) -> int:
        self._i2c.readfrom_into(self.address, self._found)
        return self._found[0]

    def _read_byte(self, mode: int) -> int:
        try:
            self._busy = True
            # An output that is set high is weak, so the module can pull it low.
            state = self._light | self._rw | self._nibbles[15] | (self._rs if mode & _DATA else 0)
            self._set(state)
            byte = 0
            for _ in range(2):
                self._set(state | self._e)
                found = self._sample()
                self._set(state)
                for bit in range(3, -1, -1):
                    byte = byte << 1 | (found & self._nibbles[1 << bit] != 0)
        finally:
            self._busy = False
        self._set(self._light)
        return byte
