"""python_lcd's GpioLcd: a module wired to GPIOs."""

from _bus_lcd import BusLcd, check_size

from lcd import Parallel

if False:
    from lcd_types import PinLike


class GpioLcd(BusLcd):
    """Give all eight data pins or d4 to d7. Without d4 to d7, d0 to d3 stand for them."""

    def __init__(
        self,
        rs_pin: "PinLike",
        enable_pin: "PinLike",
        d0_pin: "PinLike" = None,
        d1_pin: "PinLike" = None,
        d2_pin: "PinLike" = None,
        d3_pin: "PinLike" = None,
        d4_pin: "PinLike" = None,
        d5_pin: "PinLike" = None,
        d6_pin: "PinLike" = None,
        d7_pin: "PinLike" = None,
        rw_pin: "PinLike" = None,
        backlight_pin: "PinLike" = None,
        num_lines: int = 2,
        num_columns: int = 16,
    ) -> None:
        check_size(num_lines, num_columns)
        low, high = (d0_pin, d1_pin, d2_pin, d3_pin), (d4_pin, d5_pin, d6_pin, d7_pin)
        data = (() if None in low else low) + (() if None in high else high)
        if not data:
            raise ValueError("give d4_pin to d7_pin, or d0_pin to d3_pin, or all eight")
        # Subclasses use these.
        self.rs_pin, self.enable_pin = rs_pin, enable_pin
        self.rw_pin, self.backlight_pin = rw_pin, backlight_pin
        self.d0_pin, self.d1_pin, self.d2_pin, self.d3_pin = low
        self.d4_pin, self.d5_pin, self.d6_pin, self.d7_pin = data[-4:]
        bus = Parallel(rs=rs_pin, e=enable_pin, data=data, rw=rw_pin, backlight=backlight_pin)
        super().__init__(bus, num_lines, num_columns)

    def hal_backlight_on(self) -> None:
        """Light the backlight."""
        self._lcd_bus.backlight(1)

    def hal_backlight_off(self) -> None:
        """Put the backlight out."""
        self._lcd_bus.backlight(0)
