"""The portable path for four data lines."""

from time import sleep_us, ticks_us

from micropython import const

from lcd._bus import TICKS, borrowers

if False:
    from collections.abc import Sequence

    from lcd._bus import Bytes, Output, Ticks

_SPIN_US = const(30)  # sleep_us is not exact, so the end of a wait is spent watching the clock


class FourBit:
    """`e` has a line for each controller. A strobe takes at least `strobe_ns`."""

    def __init__(
        self, rs: "Output", e: "Sequence[Output]", data: "Sequence[Output]", strobe_ns: int
    ) -> None:
        self._rs, self._e, self._data = rs, e, data
        self._lead_us = strobe_ns // 1000  # of a wait, what the first strobe covers
        self._since: "Ticks" = 0  # ticks_us() as the last byte ended
        self._owed_us = 0

    def write(
        self, data: "Bytes", start: int, end: int, step: int, chips: int, rs: int, wait_us: int
    ) -> None:
        """As `Bus.write`. Whatever can be done before a wait is, since there it is free."""
        if borrowers:
            borrowers[0].give_back()
        d4, d5, d6, d7 = self._data
        now, since, owed = ticks_us, self._since, self._owed_us
        ticks, wait_us = TICKS, wait_us - self._lead_us
        self._rs(rs)
        for e in self._e:
            if chips & 1:
                for index in range(start, end):
                    byte = data[index]
                    d7(byte & 128)
                    d6(byte & 64)
                    d5(byte & 32)
                    d4(byte & 16)
                    bit3, bit2, bit1 = byte & 8, byte & 4, byte & 2
                    byte &= 1
                    sleep_us(owed - _SPIN_US - (now() - since & ticks))
                    while now() - since & ticks <= owed:
                        pass
                    e(1)
                    e(0)
                    d7(bit3)
                    d6(bit2)
                    d5(bit1)
                    d4(byte)
                    e(1)
                    e(0)
                    since, owed = now(), wait_us
            chips >>= 1
            start += step
            end += step
        self._since, self._owed_us = since, owed
