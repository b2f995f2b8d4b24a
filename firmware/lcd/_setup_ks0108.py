"""Start a module's KS0108s."""

from time import sleep_us

from micropython import const

import lcd

if False:
    from typing import Any

_DATA = const(8)
_OFF = const(0x3E)
_ON = const(0x3F)
_COLUMN = const(0x40)
_PAGE = const(0xB8)
_START_LINE = const(0xC0)

_RESET_US = const(20)
# A module's reset line is often an RC network, and the chips ignore the bus until it has risen.
_RISE_US = const(10_000)


def init(bus: "Any", pin: "Any", wait_us: int) -> None:
    """End with a blank display that is on. `pin` is /RST, or None."""
    if not hasattr(bus, "_pins") or not bus._wide:
        error = ValueError if hasattr(bus, "_send") else TypeError
        raise error("bus must be a Parallel with 8 data pins, for a KS0108")
    if bus._chips > 1 and not bus._cs:
        raise ValueError("e must be one pin: a KS0108's halves are chosen by cs")
    lcd._within("wait_us", wait_us, 100_001)
    reset(bus, pin, 0)
    chips = (1 << bus._chips) - 1
    for page in range(8):
        bus._send(bytes((_OFF, _PAGE | page, _COLUMN)), 0, 3, 0, chips, wait_us)
        bus._send(bytes(64), 0, 64, 0, chips | _DATA, wait_us)
    # After a slow reset a module can miss the first "on".
    bus._send(bytes((_ON, _START_LINE, _PAGE, _COLUMN, _ON)), 0, 5, 0, chips, wait_us)


def reset(bus: "Any", pin: "Any", value: int) -> None:
    """Make the chips ready for instructions. A value of 0 pulses /RST, which blanks the glass."""
    pins = lcd._setup_parallel
    if pin is not None:
        pin = pins.resolve("reset", pin, bus._pins)
    pins.reset(bus)
    if pin is not None:
        pins.drive(pin, value)
        sleep_us(_RESET_US)
        pins.drive(pin, 1)
    sleep_us(_RISE_US)
