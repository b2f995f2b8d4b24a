"""The names that the firmware imports under `if False:`, for the type checker."""

from collections.abc import Callable
from typing import Any, Protocol, TypeAlias

Bytes: TypeAlias = bytes | bytearray | memoryview
Text: TypeAlias = str | Bytes
Output: TypeAlias = Callable[[int], object]
# A GPIO number, a machine.Pin, or anything with value(level) and, if need be, init(mode, pull).
PinLike: TypeAlias = Any

class Bus(Protocol):
    """What a chip needs from a bus. A bus makes edges and waits; it knows no instruction.

    In a `mode`, bits 0 to 2 select the chips, 8 raises RS, and 16 sends the high nibble alone
    (on an 8-bit bus, the byte) without polling, as the reset sequence needs. In a read, 32 says
    that only bit 7 is wanted.
    """

    fast: bool
    _chips: int  # how many controllers it can select
    _wide: bool  # eight data lines
    # One byte from the chip that `mode` selects, at once; None if the bus is write-only.
    _read: Callable[[int], int] | None

    def _send(
        self, buffer: Bytes, start: int, end: int, step: int, mode: int, wait_us: int
    ) -> None:
        """Write buffer[start:end] to each selected chip, chip n's run lying n * step further on.

        A chip is busy for `wait_us` after each byte. The bus notes that and returns; it waits
        for what is left, or polls, before the chip's next byte. Nothing is allocated.
        """

    def backlight(self, level: float) -> None: ...

# Viper's casts. They take an address, or anything with a buffer.
class ptr8:
    def __init__(self, target: object) -> None: ...
    def __getitem__(self, index: int) -> int: ...
    def __setitem__(self, index: int, value: int) -> None: ...

class ptr32(ptr8): ...
