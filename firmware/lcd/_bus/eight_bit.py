"""The portable path for eight data lines."""

from time import sleep_us, ticks_us

from lcd._bus import SPIN_US, TICKS

if False:
    from collections.abc import Sequence

    from lcd._bus import Bytes, Output, Ticks


class EightBit:
    """`e` and `cs_levels` have an entry for each controller. A call of a line takes `call_ns`."""

    def __init__(
        self,
        rs: "Output",
        e: "Sequence[Output]",
        cs: "Sequence[Output]",
        cs_levels: bytes,
        data: "Sequence[Output]",
        call_ns: int,
    ) -> None:
        self._rs, self._e, self._data = rs, e, data
        self._cs, self._cs_levels = cs, cs_levels
        self._lead_us = 8 * call_ns // 1000  # of a wait, what setting the data lines covers
        self._since: "Ticks" = 0  # ticks_us() as the last byte ended
        self._owed_us = 0

    def write(
        self, data: "Bytes", start: int, end: int, step: int, chips: int, rs: int, wait_us: int
    ) -> None:
        """As `Bus.write`. The pins are unrolled: a loop would take twice as long."""
        d0, d1, d2, d3, d4, d5, d6, d7 = self._data
        # Where setting the pins takes longer than the chip does, the clock is not looked at.
        timed = wait_us > self._lead_us or self._owed_us > self._lead_us
        self._rs(rs)
        for chip in range(len(self._e)):
            if chips >> chip & 1:
                e, levels = self._e[chip], self._cs_levels[chip]
                for select in self._cs:
                    select(levels & 1)
                    levels >>= 1
                for index in range(start, end):
                    byte = data[index]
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
                        sleep_us(owed - SPIN_US - (ticks_us() - since & TICKS))
                        while ticks_us() - since & TICKS <= owed:
                            pass
                        e(1)
                        e(0)
                        self._since, self._owed_us = ticks_us(), wait_us
                    else:
                        e(1)
                        e(0)
            start += step
            end += step
