"""The portable path for eight data lines."""

from time import sleep_us, ticks_us

from micropython import const

if False:
    from lcd_types import Bytes

    from lcd._parallel import Parallel

_DATA = const(8)
_TICKS = const(0xFFFFF)  # as in _four_bit
_SPIN_US = const(30)


def send(
    self: "Parallel", buffer: "Bytes", start: int, end: int, step: int, mode: int, wait_us: int
) -> None:
    """As `lcd_types.Bus._send`. The pins are unrolled: a loop would take twice as long."""
    d0, d1, d2, d3, d4, d5, d6, d7 = self._data
    # Where setting the pins takes longer than the chip does, the clock is not looked at.
    timed = wait_us > self._lead_us or self._owed_us > self._lead_us
    self._rs(mode & _DATA)
    for chip in range(self._chips):
        if mode >> chip & 1:
            e, levels = self._e[chip], self._selects[chip]
            for select in self._cs:
                select(levels & 1)
                levels >>= 1
            for index in range(start, end):
                byte = buffer[index]
                d7(byte & 128)
                d6(byte & 64)
                d5(byte & 32)
                d4(byte & 16)
                d3(byte & 8)
                d2(byte & 4)
                d1(byte & 2)
                d0(byte & 1)
                if timed:
                    since, owed = self._since, self._owed_us
                    sleep_us(owed - _SPIN_US - (ticks_us() - since & _TICKS))
                    while ticks_us() - since & _TICKS <= owed:
                        pass
                    e(1)
                    e(0)
                    self._since, self._owed_us = ticks_us(), wait_us
                else:
                    e(1)
                    e(0)
        start += step
        end += step
