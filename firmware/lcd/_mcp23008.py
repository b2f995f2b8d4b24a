"""Adafruit's backpack, on I2C."""

from micropython import const

import lcd
from lcd._backpack import I2CBackpack

if False:
    from typing import Any

_IODIR = const(0x00)
_IOCON = const(0x05)
_OLAT = const(0x0A)
_SEQOP = const(0x20)  # stay on one register, so that a write can be many states


class MCP23008(I2CBackpack):
    """With no `address` it is looked for. `freq` is the I2C bus's: the waits are cut to suit it.

    `pins` is "default" (Adafruit 292), or a dict of the expander's outputs.
    """

    def __init__(
        self,
        i2c: "Any",
        address: int | None = None,
        *,
        freq: int = 400_000,
        pins: "Any" = "default",
    ) -> None:
        setup = lcd._setup_backpack
        super().__init__(setup.masks("MCP23008", pins), bytes((_OLAT,)), setup.state_us(freq))
        self._i2c, self.address = i2c, setup.find(i2c, address, 0x20)
        self._reset()

    def _reset(self) -> None:
        """The expander is set up anew, since it may have lost power with the module."""
        self._transmit(bytearray((_IOCON, _SEQOP)))
        self._rest(self._i2c.readfrom_mem(self.address, _OLAT, 1)[0])
        used = self._rs | self._rw | self._e | self._nibbles[15] | self._on | self._off
        self._transmit(bytearray((_IODIR, used ^ 0xFF)))
