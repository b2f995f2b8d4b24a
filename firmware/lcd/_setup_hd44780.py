"""Bring a module's HD44780s into step, whatever state they are in."""

from time import sleep_us

from micropython import const

import lcd

if False:
    from typing import Any

_NIBBLE = const(16)
_CLEAR = const(0x01)
_INCREMENT = const(0x06)
_OFF = const(0x08)
_ON = const(0x0C)
_FUNCTION = const(0x20)
_EIGHT_BITS = const(0x10)

_POWER_ON_US = const(41_000)
_FIRST_FUNCTION_US = const(4100)
_SHORTFALL_US = const(10)  # sleep_us can return this early


def font(lines: int, tall: bool) -> int:
    """The N and F bits of the function set."""
    if lines not in (1, 2):
        raise ValueError("lines must be 1 or 2")
    if lines == 2 and tall:
        raise ValueError("tall needs lines=1: 5x10 dots exist only in one-line mode")
    return 8 if lines == 2 else 4 if tall else 0


def init(bus: "Any", font: int, wait_us: int, clear_us: int) -> None:
    """End with a blank display that is on."""
    if not hasattr(bus, "_send"):
        raise TypeError("bus must be a Parallel, PCF8574, MCP23008 or HC595")
    if getattr(bus, "_cs", None):
        raise ValueError("cs is for graphic modules; a 40x4 has a pair of e pins")
    lcd._within("wait_us", wait_us, 100_001)
    lcd._within("clear_us", clear_us, 100_001)
    reset(bus, font, wait_us, clear_us)
    for code in (_OFF, _CLEAR, _INCREMENT, _ON):
        busy_us = clear_us if code == _CLEAR else wait_us
        bus._send(bytes((code,)), 0, 1, 0, (1 << bus._chips) - 1, busy_us)


def reset(bus: "Any", font: int, wait_us: int, clear_us: int) -> None:
    """Initialisation by instruction, as far as the function set. RAM is left as it is.

    A chip in 8-bit mode takes each nibble 3 as "8 bits". One in 4-bit mode needs two of them
    for that, and if it held half a byte the first completes that byte instead. So three are
    enough in any state.
    """
    if hasattr(bus, "_pins"):
        lcd._setup_parallel.reset(bus)
    else:
        bus._reset()
    # The module may have been given power just now, even if the board has had it for long.
    sleep_us(_POWER_ON_US)
    chips, function = (1 << bus._chips) - 1, _FUNCTION | font
    for step in range(3 if bus._wide else 4):
        bus._send(bytes((function | (step < 3) * _EIGHT_BITS,)), 0, 1, 0, chips | _NIBBLE, 0)
        # The first may complete a home, and any may be the first that a fresh chip understands.
        sleep_us(max(clear_us, _FIRST_FUNCTION_US) + _SHORTFALL_US)
    if bus._read:
        for chip in range(bus._chips):
            lcd._reading.poll(bus, 1 << chip)
    bus._send(bytes((function | bus._wide * _EIGHT_BITS,)), 0, 1, 0, chips, wait_us)
