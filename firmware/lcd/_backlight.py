"""Backlight levels."""

import sys

from machine import PWM, Pin
from micropython import const

if False:
    from lcd._parallel import Parallel

_HZ = const(1000)


def check(level: float) -> None:
    if not isinstance(level, (int, float, bool)):
        raise TypeError("level must be a number")
    if not 0 <= level <= 1:
        raise ValueError("level must be from 0 to 1")


def backlight(bus: "Parallel", level: float) -> None:
    """PWM is used only between off and full, so a plain on or off ties up no timer."""
    check(level)
    pin, pwm = bus._pins[2], getattr(bus, "_pwm", None)
    # On rp2, two pins share one frequency and one switch, and the other may be driving a servo.
    shared = sys.platform == "rp2"
    if 0 < level < 1 and type(pin) is Pin:
        if pwm is None:
            pwm = bus._pwm = PWM(pin)
            pwm.freq(shared and pwm.freq() or _HZ)
        pwm.duty_u16(int(level * 65535))
    elif pin is not None:
        if pwm is not None:
            bus._pwm = None
            if not shared:
                pwm.deinit()
            pin.init(Pin.OUT)
        pin.value(1 if level else 0)
