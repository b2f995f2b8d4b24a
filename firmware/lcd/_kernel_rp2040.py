"""The tuned path: a Parallel bus's writes, through the RP2040's GPIO registers."""

import micropython
from micropython import const

if False:
    from lcd_types import ptr8, ptr32

# Words of the table that _setup_tuned makes.
_SIO = const(0)
_TIMER = const(1)
_SPINS = const(2)  # rounds that take 1 us
_STROBES = const(3)  # for a byte
_LINES = const(4)  # RS, the selects and the data lines
_RW = const(5)  # 0 on a write-only bus
_RS = const(6)
_E = const(9)  # this and the next three have a word for each chip
_SELECTS = const(12)
_SINCE = const(15)
_OWED = const(18)
_LOW = const(21)  # the data lines for each value of a nibble
_HIGH = const(37)

# Words of the SIO block.
_OUT = const(4)
_SET = const(5)
_CLEAR = const(6)
_XOR = const(7)

_NIBBLE = const(16)
_TICKS = const(0xFFFFF)


@micropython.viper
def send(  # type: ignore[no-untyped-def]  # viper has no annotation for a bus, nor for None
    self, buffer: ptr8, start: int, end: int, step: int, mode: int, wait_us: int
):
    """As `lcd_types.Bus._send`. The chips take turns, so one is fed while the other is busy."""
    table = ptr32(self._table)
    sio = ptr32(table[_SIO])
    timer = ptr32(table[_TIMER])
    while start < end:
        chip = 3
        while chip:
            chip -= 1
            if mode >> chip & 1:
                byte = buffer[start + chip * step]
                e = table[_E + chip]
                strobes = 1
                if not mode & _NIBBLE:
                    strobes = table[_STROBES]
                    if table[_RW]:
                        self._poll(chip)
                fell = table[_SINCE + chip]
                owed = table[_OWED + chip]
                control = table[_SELECTS + chip] | table[_RS] * (mode >> 3 & 1)
                while strobes:
                    lines = table[_HIGH + (byte >> 4 & 15)] | table[_LOW + (byte & 15)]
                    sio[_XOR] = (sio[_OUT] ^ (lines | control)) & table[_LINES]
                    spins = table[_SPINS] + 1 >> 1
                    while spins:
                        sio[_CLEAR] = e
                        spins -= 1
                    spins = table[_SPINS]
                    # This can end up to a tick early, which the 1 us of E high makes up for.
                    while timer[0] - fell & _TICKS < owed:
                        pass
                    while spins:
                        sio[_SET] = e
                        spins -= 1
                    sio[_CLEAR] = e
                    fell = timer[0]
                    owed = 0
                    byte <<= 4
                    strobes -= 1
                table[_SINCE + chip] = fell
                table[_OWED + chip] = wait_us
        start += 1
