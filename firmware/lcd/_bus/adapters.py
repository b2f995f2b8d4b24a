"""Outputs for pins that the portable path cannot call as they are."""

from lcd._bus import pause

if False:
    from lcd._bus import Output, PinLike


def paced(pin: "Output") -> "Output":
    """An E line with 1 us on each side of every edge, which covers all setups, holds and widths."""

    def set_level(level: int) -> None:
        if level:
            pause()
        pin(level)
        pause()

    return set_level


def callable_pin(pin: "PinLike") -> "Output":
    """A Pin-like object may not be callable, nor take any level but 0 and 1."""
    return lambda level: pin.value(1 if level else 0)
