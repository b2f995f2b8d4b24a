"""`esp32`, as far as holding pins goes."""

from lcdsim import standins


def _gpio_deep_sleep_hold(enable: object) -> None:
    standins.board.deep_sleep_hold = bool(enable)


def __getattr__(name: str) -> object:
    # The C6 holds each pin by itself, and has no such function.
    if name == "gpio_deep_sleep_hold" and standins.board.chip != "esp32-c6":
        return _gpio_deep_sleep_hold
    raise AttributeError(f"the simulated esp32 module has no {name}")
