"""The portable path for four data lines."""

from time import sleep_us, ticks_us

from micropython import const

if False:
    from lcd_types import Bytes

    from lcd._parallel import Parallel

_DATA = const(8)
_NIBBLE = const(16)
_TICKS = const(0xFFFFF)  # a second: after longer, the worst outcome is one needless wait
_SPIN_US = const(30)  # sleep_us is not exact, so the end of a wait is spent watching the clock


def send(
    self: "Parallel", buffer: "Bytes", start: int, end: int, step: int, mode: int, wait_us: int
) -> None:
    """As `lcd_types.Bus._send`. Whatever can be done before a wait is, since there it is free."""
    d4, d5, d6, d7 = self._data
    now, since, owed = ticks_us, self._since, self._owed_us
    whole = not mode & _NIBBLE
    self._rs(mode & _DATA)
    for e in self._e:
        if mode & 1:
            for index in range(start, end):
                byte = buffer[index]
                d7(byte & 128)
                d6(byte & 64)
                d5(byte & 32)
                d4(byte & 16)
                bit3, bit2, bit1 = byte & 8, byte & 4, byte & 2
                byte &= 1
                sleep_us(owed - _SPIN_US - (now() - since & _TICKS))
                while now() - since & _TICKS <= owed:
                    pass
                e(1)
                e(0)
                if whole:
                    d7(bit3)
                    d6(bit2)
                    d5(bit1)
                    d4(byte)
                    e(1)
                    e(0)
                since = now()
                owed = wait_us - self._lead_us
        mode >>= 1
        start += step
        end += step
    self._since, self._owed_us = since, owed
