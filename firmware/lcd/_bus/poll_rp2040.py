"""The tuned path's polling of the busy flag."""

from errno import ETIMEDOUT

import micropython
from micropython import const

if False:
    from viper import ptr32

# Words of the table that tuning.py makes. Up to _SELECTS they are as write_rp2040.py explains.
_OUT = const(0)
_SET = const(1)
_CLEAR = const(2)
_XOR = const(3)
_TIMER = const(4)
_TICKS = const(5)
_SPINS = const(6)
_STROBES = const(7)
_LINES = const(8)
_E = const(9)
_SELECTS = const(12)
_IN = const(15)  # three more registers
_DRIVE = const(16)
_RELEASE = const(17)
_RW = const(18)
_DATA = const(19)  # all of the data lines
_DB7 = const(20)
_TIMEOUT_US = const(21)


@micropython.viper
def wait(table: ptr32, chip: int) -> int:
    """Poll until the controller is free, and return the time at which it was seen to be."""
    clear = ptr32(table[_CLEAR])
    set_ = ptr32(table[_SET])
    timer = ptr32(table[_TIMER])
    e = table[_E + chip]
    start = timer[0]
    ptr32(table[_RELEASE])[0] = table[_DATA]
    ptr32(table[_XOR])[0] = (ptr32(table[_OUT])[0] ^ table[_SELECTS + chip]) & table[_LINES]
    set_[0] = table[_RW]
    while True:
        elapsed = timer[0] - start & table[_TICKS]
        strobe = 0
        while strobe < table[_STROBES]:
            spins = table[_SPINS] + 1 >> 1
            while spins:
                clear[0] = e
                spins -= 1
            spins = table[_SPINS] * 3 + 3 >> 2  # for a cycle of 1.2 us
            while spins:
                set_[0] = e
                spins -= 1
            if not strobe:
                busy = ptr32(table[_IN])[0] & table[_DB7]
                sampled = timer[0]
            clear[0] = e
            strobe += 1
        if not busy or elapsed > table[_TIMEOUT_US]:
            break
    spins = table[_SPINS] + 7 >> 3  # for the module to let the data lines go
    while spins:
        clear[0] = e
        spins -= 1
    clear[0] = table[_RW]
    ptr32(table[_DRIVE])[0] = table[_DATA]
    if busy:
        raise OSError(ETIMEDOUT)
    return sampled & table[_TICKS]
