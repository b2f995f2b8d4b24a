"""python_lcd's GpioLcd: a module wired to GPIOs."""

from _bus_lcd import BusLcd, check_size

from lcd import Parallel

if False:
    from typing import Any

    from lcd._bus import PinSpec


class GpioLcd(BusLcd):
    """Give all eight data pins or d4 to d7. Without d4 to d7, d0 to d3 stand for them."""

    rs_pin: "Any"
    enable_pin: "Any"
    rw_pin: "Any"
    backlight_pin: "Any"
    d0_pin: "Any"
    d1_pin: "Any"
    d2_pin: "Any"
    d3_pin: "Any"
    d4_pin: "Any"
    d5_pin: "Any"
    d6_pin: "Any"
    d7_pin: "Any"
    """The pins, for a subclass to use."""

    def __init__(
        self,
        rs_pin: "PinSpec",
        enable_pin: "PinSpec",
        d0_pin: "PinSpec | None" = None,
        d1_pin: "PinSpec | None" = None,
        d2_pin: "PinSpec | None" = None,
        d3_pin: "PinSpec | None" = None,
        d4_pin: "PinSpec | None" = None,
        d5_pin: "PinSpec | None" = None,
        d6_pin: "PinSpec | None" = None,
        d7_pin: "PinSpec | None" = None,
        rw_pin: "PinSpec | None" = None,
        backlight_pin: "PinSpec | None" = None,
        num_lines: int = 2,
        num_columns: int = 16,
    ) -> None:
        check_size(num_lines, num_columns)
        low, high = (d0_pin, d1_pin, d2_pin, d3_pin), (d4_pin, d5_pin, d6_pin, d7_pin)
        data = (() if None in low else low) + (() if None in high else high)
        if not data:
            raise ValueError("give d4_pin to d7_pin, or d0_pin to d3_pin, or all eight")
        self.rs_pin, self.enable_pin = rs_pin, enable_pin
        self.rw_pin, self.backlight_pin = rw_pin, backlight_pin
        self.d0_pin, self.d1_pin, self.d2_pin, self.d3_pin = low
        self.d4_pin, self.d5_pin, self.d6_pin, self.d7_pin = data[-4:]
        bus = Parallel(rs=rs_pin, e=enable_pin, data=data, rw=rw_pin, backlight=backlight_pin)  # type: ignore[arg-type]
        super().__init__(bus, num_lines, num_columns)

    def hal_backlight_on(self) -> None:
        """Light the backlight."""
        self._hd44780.backlight(1)

    def hal_backlight_off(self) -> None:
        """Put the backlight out."""
        self._hd44780.backlight(0)
