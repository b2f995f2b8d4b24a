"""`sys`, as it describes the simulated chip."""

import sys as _real

from lcdsim.board.chips import CHIPS

__all__ = [name for name in dir(_real) if name[0] != "_"]


class _Implementation:
    _machine: str | None = ""

    def __getattr__(self, name: str) -> object:
        return getattr(_real.implementation, name)


implementation = _Implementation()
platform: str | None = ""


def use(chip: str) -> bool:
    """Describe `chip`; False if it has no description, and the real `sys` should stay."""
    global platform
    platform, implementation._machine = CHIPS[chip].platform, CHIPS[chip].machine
    return platform is not None


def __getattr__(name: str) -> object:
    return getattr(_real, name)
