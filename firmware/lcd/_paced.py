"""Adapters for pins that the portable path cannot call as they are."""

from time import ticks_diff, ticks_us

if False:
    from typing import Any

    from lcd_types import Output


def pause(us: int = 1) -> None:
    """Let at least `us` pass. sleep_us will not do: on the ESP32 it skips short waits."""
    start = ticks_us()
    while ticks_diff(ticks_us(), start) <= us:
        pass


def delay(pin: "Output") -> "Output":
    """An E line with 1 us on each side of every edge, which covers all setups, holds and widths."""

    def set_level(level: int) -> None:
        if level:
            pause()
        pin(level)
        pause()

    return set_level


def wrap(pin: "Any") -> "Output":
    """A Pin-like object may not be callable, nor take any level but 0 and 1."""
    return lambda level: pin.value(1 if level else 0)
