"""The module's own pins, wired to GPIOs."""

import lcd

if False:
    from collections.abc import Sequence
    from typing import Any

    from lcd_types import Output, PinLike


class Parallel:
    """A 4-bit or 8-bit bus on any pins. A pin is a GPIO number or a Pin-like object.

    `data` is DB4..DB7 or DB0..DB7; `e` is a pair on a 40x4; `cs` are a graphic module's selects,
    left to right. Reading needs `readable=True`, and a level shifter if the module runs at 5 V.
    `fast=False` forces the portable path, and `.fast` tells which is in use.
    """

    fast: bool
    _chips: int
    _wide: bool
    _send: "Any"  # _four_bit's, _eight_bit's or _kernel_rp2040's: only one is loaded
    _read: "Any"
    _pins: "tuple[Any, ...]"  # as given, in the order RS, R/W, backlight, E..., CS..., data...
    _rs: "Output"
    _e: "Sequence[Output]"  # one for each chip
    _cs: "Sequence[Output]"
    _selects: "Sequence[int]"  # for each chip, the levels of the selects as bits
    _data: "Sequence[Output]"
    _lead_us: int  # the part of a wait that Pin calls are known to cover
    _since: "Any"  # ticks_us() as the last byte ended
    _owed_us: int
    _pwm: "Any"

    def __init__(
        self,
        *,
        rs: "PinLike",
        e: "PinLike | Sequence[PinLike]",
        data: "Sequence[PinLike]",
        rw: "PinLike | None" = None,
        cs: "Sequence[PinLike] | None" = None,
        cs_active: int = 1,
        backlight: "PinLike | None" = None,
        readable: bool = False,
        fast: bool = True,
    ) -> None:
        lcd._setup_parallel.build(self, rs, e, data, rw, cs, cs_active, backlight, readable, fast)

    def backlight(self, level: float) -> None:
        """Light from 0 (off) to 1 (full), by PWM in between. Does nothing without the pin."""
        lcd._backlight.backlight(self, level)
