"""The tuned path's busy polling. The table's words are explained in _kernel_rp2040."""

from errno import ETIMEDOUT

import micropython
from micropython import const

if False:
    from lcd_types import ptr32

_SIO = const(0)
_TIMER = const(1)
_SPINS = const(2)
_STROBES = const(3)
_LINES = const(4)
_RW = const(5)
_DATA_LINES = const(7)
_DB7 = const(8)
_E = const(9)
_SELECTS = const(12)
_SINCE = const(15)
_OWED = const(18)

_IN = const(1)
_OUT = const(4)
_SET = const(5)
_CLEAR = const(6)
_XOR = const(7)
_DRIVE = const(9)
_RELEASE = const(10)

_TICKS = const(0xFFFFF)
_TIMEOUT_US = const(20_000)
_FREE_US = const(3)  # half a period of the slowest oscillator


@micropython.viper
def poll(self, chip: int):  # type: ignore[no-untyped-def]  # as in _kernel_rp2040
    """Return when the chip is free, with the lines turned round for writing again."""
    table = ptr32(self._table)
    sio = ptr32(table[_SIO])
    timer = ptr32(table[_TIMER])
    e = table[_E + chip]
    start = timer[0]
    sio[_RELEASE] = table[_DATA_LINES]
    sio[_XOR] = (sio[_OUT] ^ table[_SELECTS + chip]) & table[_LINES]
    sio[_SET] = table[_RW]
    while True:
        elapsed = timer[0] - start & _TICKS
        strobe = 0
        while strobe < table[_STROBES]:
            spins = table[_SPINS] + 1 >> 1
            while spins:
                sio[_CLEAR] = e
                spins -= 1
            spins = table[_SPINS] * 3 + 3 >> 2  # for a cycle of 1.2 us
            while spins:
                sio[_SET] = e
                spins -= 1
            if not strobe:
                busy = sio[_IN] & table[_DB7]
                sampled = timer[0]
            sio[_CLEAR] = e
            strobe += 1
        if not busy or elapsed > _TIMEOUT_US:
            break
    spins = table[_SPINS] + 7 >> 3
    while spins:
        sio[_CLEAR] = e
        spins -= 1
    sio[_CLEAR] = table[_RW]
    sio[_DRIVE] = table[_DATA_LINES]
    table[_SINCE + chip] = sampled
    table[_OWED + chip] = _FREE_US
    if busy:
        raise OSError(ETIMEDOUT)
