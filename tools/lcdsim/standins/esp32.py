"""`esp32`, as far as holding pins goes."""

from lcdsim import standins


def _gpio_deep_sleep_hold(enable: object) -> None:
    standins.board.deep_sleep_hold = bool(enable)


def use(chip: str) -> None:
    # The C6 holds each pin by itself, and has no such function.
    globals()["gpio_deep_sleep_hold"] = _gpio_deep_sleep_hold
    if chip == "esp32-c6":
        del globals()["gpio_deep_sleep_hold"]
