"""The read instructions, which both chips share. Loaded only for a bus that is read."""

from errno import ETIMEDOUT
from time import ticks_diff, ticks_us

from micropython import const

from lcd._paced import pause

if False:
    from collections.abc import Callable

    from lcd_types import Bus

    from lcd._chip import Chip

_DATA = const(8)
_FLAG = const(32)
_BUSY = const(0x80)
_TIMEOUT_US = const(20_000)  # five times the slowest instruction
# After the flag falls: half a period of the slowest oscillator until the next strobe may end,
# and one and a half until the address counter is up to date.
_FREE_US = const(3)
_COUNTER_US = const(8)


def poll(bus: "Bus", selected: int) -> None:
    """Poll one chip until it can take an instruction."""
    read = reader(bus)
    start = ticks_us()
    while True:
        # Judged before the read, so that a long callback cannot pass for a dead module.
        late = ticks_diff(ticks_us(), start) > _TIMEOUT_US
        if not read(selected | _FLAG) & _BUSY:
            pause(_FREE_US)
            return
        if late:
            raise OSError(ETIMEDOUT)


def status(chip: "Chip") -> int:
    read, selected = reader(chip._bus), _only(chip)
    byte = read(selected)
    if byte & _BUSY:
        return byte
    pause(_COUNTER_US)
    return read(selected)


def readinto(chip: "Chip", buf: "bytearray | memoryview", skip: int = 0) -> None:
    """Fill `buf` from RAM, after `skip` dummy reads."""
    read, selected = reader(chip._bus), _only(chip)
    if not isinstance(buf, bytearray) and not isinstance(buf, memoryview):
        raise TypeError("buf must be a bytearray or a memoryview")
    for index in range(-skip, len(buf)):
        poll(chip._bus, selected)
        byte = read(selected | _DATA)
        if index >= 0:
            buf[index] = byte
    # A backpack times its writes, and knows nothing of the time that a read takes.
    poll(chip._bus, selected)


def reader(bus: "Bus") -> "Callable[[int], int]":
    if bus._read is None:
        raise OSError(
            "the bus is write-only: reading needs readable=True, "
            "and a level shifter if the module runs at 5 V"
        )
    return bus._read


def _only(chip: "Chip") -> int:
    selected = chip._selected
    if selected & selected - 1:
        raise ValueError("select one chip to read: two at once would be a short circuit")
    return selected
