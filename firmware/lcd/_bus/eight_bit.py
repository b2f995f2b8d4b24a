"""The portable path for eight data lines."""

from time import sleep_us, ticks_us

from lcd._bus import TICKS, borrowers

if False:
    from collections.abc import Sequence

    from lcd._bus import Bytes, Output, Ticks


class EightBit:
    """`e` and `cs_levels` have an entry for each controller.

    Sending a byte takes at least `byte_ns`, and `sleep_us` can return up to `short_us` early.
    """

    def __init__(
        self,
        rs: "Output",
        e: "Sequence[Output]",
        cs: "Sequence[Output]",
        cs_levels: bytes,
        data: "Sequence[Output]",
        byte_ns: int,
        short_us: int,
    ) -> None:
        self._rs, self._e, self._data = rs, e, data
        self._cs, self._cs_levels = cs, cs_levels
        self._byte_us, self._short_us = byte_ns // 1000, short_us
        self._since: "Ticks" = 0  # ticks_us() as the last byte ended
        self._owed_us = 0  # the sleep that was due then

    def write(
        self, data: "Bytes", start: int, end: int, step: int, chips: int, rs: int, wait_us: int
    ) -> None:
        """As `Bus.write`. The pins are unrolled: a loop would take twice as long."""
        if borrowers:
            borrowers[0].give_back()
        d0, d1, d2, d3, d4, d5, d6, d7 = self._data
        # Only what the Pin calls do not cover is slept, so quicker ones never make a byte slower.
        # To watch the clock for each byte would take longer than a KS0108 does.
        gap_us, sleep = wait_us - self._byte_us, sleep_us
        gap_us = gap_us + self._short_us if gap_us > 0 else 0
        self._rs(rs)
        for chip in range(len(self._e)):
            if chips >> chip & 1:
                e, levels = self._e[chip], self._cs_levels[chip]
                for select in self._cs:
                    select(levels & 1)
                    levels >>= 1
                left_us = self._owed_us
                if left_us:
                    left_us = max(left_us + 1 - (ticks_us() - self._since & TICKS), 0)
                sleeps = left_us or gap_us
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
                    if sleeps:
                        sleep(left_us)
                        left_us = gap_us
                    e(1)
                    e(0)
                self._owed_us = left_us
                if left_us:
                    self._since = ticks_us()
            start += step
            end += step
