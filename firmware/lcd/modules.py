"""The five datasheet modules. Each takes a bus, and any option of its display.

The waits are the worst that a module's own datasheet gives, so they hold at any temperature
that it allows. The 8x2 and the 16x2 have the defaults of `CharLCD`.
"""

from micropython import const

import lcd  # which loads only the kind of display that is asked for

if False:
    from typing import TypedDict, Unpack

    from lcd import CharLCD, GraphicLCD, Parallel
    from lcd._bus import Bus, PinSpec

    class TextOptions(TypedDict, total=False):
        rom: str
        wrap: bool

    class AllOptions(TextOptions, total=False):
        wait_us: int
        clear_us: int

    class GraphicOptions(TypedDict, total=False):
        rotate: int
        compare: bool
        background: bool
        reset: PinSpec | None
        wait_us: int


# The AIP31066L's and ST7066U's times, scaled to their slowest clock.
_WAIT_US = const(62)
_CLEAR_US = const(2180)


def lcd8x2(bus: "Bus", **options: "Unpack[AllOptions]") -> "CharLCD":
    """AGM0802C-305 (SPLC780D1). It has four data lines and no R/W."""
    if getattr(bus, "wide", False) or getattr(bus, "reader", None):
        raise ValueError("the 8x2 has only DB4..DB7 and no R/W: use 4 data pins, not readable")
    return lcd.CharLCD(bus, 8, 2, **options)


def lcd16x2(bus: "Bus", **options: "Unpack[AllOptions]") -> "CharLCD":
    """AV-Display's 16x2 (SPLC780D1)."""
    return lcd.CharLCD(bus, 16, 2, **options)


def lcd20x4(
    bus: "Bus",
    *,
    wait_us: int = _WAIT_US,
    clear_us: int = _CLEAR_US,
    **options: "Unpack[TextOptions]",
) -> "CharLCD":
    """ABC020004B21 (AIP31066L)."""
    return lcd.CharLCD(bus, 20, 4, wait_us=wait_us, clear_us=clear_us, **options)


def lcd40x2(
    bus: "Bus",
    *,
    wait_us: int = _WAIT_US,
    clear_us: int = _CLEAR_US,
    **options: "Unpack[TextOptions]",
) -> "CharLCD":
    """Longtech's 40x2 (ST7066U), which runs at 3.3 V."""
    return lcd.CharLCD(bus, 40, 2, wait_us=wait_us, clear_us=clear_us, **options)


def lcd128x64(bus: "Parallel", **options: "Unpack[GraphicOptions]") -> "GraphicLCD":
    """AMG12864BR (two SBN0064G). Its datasheet gives no clock; the wait is for the usual one."""
    return lcd.GraphicLCD(bus, 128, **options)
