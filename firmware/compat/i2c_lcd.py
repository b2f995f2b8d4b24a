"""python_lcd's I2cLcd: a module on the usual PCF8574 backpack."""

from _bus_lcd import BusLcd, check_size
from micropython import const

from lcd import PCF8574

if False:
    from machine import I2C

DEFAULT_I2C_ADDR = 0x27
"""0x27, where most backpacks are."""

# The caller gives no frequency. Waits that are cut for the fastest hold at any other.
_FASTEST_HZ = const(1_000_000)


class I2cLcd(BusLcd):
    """`i2c` is a machine.I2C or SoftI2C. The waits hold at any speed; the chip's is 100 kHz."""

    i2c: "I2C"
    i2c_addr: int
    """As they were given."""

    def __init__(self, i2c: "I2C", i2c_addr: int, num_lines: int, num_columns: int) -> None:
        check_size(num_lines, num_columns)
        self.i2c, self.i2c_addr = i2c, i2c_addr
        self._lit = True
        super().__init__(PCF8574(i2c, i2c_addr, freq=_FASTEST_HZ), num_lines, num_columns)

    def hal_backlight_on(self) -> None:
        """Light the backlight."""
        self._set_lit(True)

    def hal_backlight_off(self) -> None:
        """Put the backlight out."""
        self._set_lit(False)

    def _before_write(self) -> None:
        # The light is a bit of every write, so programs can and do just assign to `backlight`.
        if self._lit != self.backlight:
            self._set_lit(self.backlight)

    def _set_lit(self, on: bool) -> None:
        self._lit = on
        self._hd44780.backlight(1 if on else 0)
