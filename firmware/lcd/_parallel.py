"""The module's own pins, wired to GPIOs."""

from time import sleep_us, ticks_us

from micropython import const

import lcd

if False:
    from collections.abc import Sequence
    from typing import Any

    from lcd._types import Bytes, Output, PinLike

_DATA = const(8)
_NIBBLE = const(16)
_TICKS = const(0xFFFFF)  # a second: after longer, the worst outcome is one needless wait
_SPIN_US = const(30)  # sleep_us is not exact, so the end of a wait is spent watching the clock


class Parallel:
    """A 4-bit or 8-bit bus on any pins. A pin is a GPIO number or a Pin-like object.

    `data` is DB4..DB7 or DB0..DB7; `e` is a pair on a 40x4; `cs` are a graphic module's selects,
    left to right. Reading needs `readable=True`, and a level shifter if the module runs at 5 V.
    `fast=False` forces the portable path, and `.fast` tells which is in use.
    """

    fast: bool
    _chips: int
    _wide: bool
    _read: "Any"
    _pins: "tuple[Any, ...]"  # as given, in the order RS, R/W, backlight, E..., CS..., data...
    _rs: "Output"
    _e: "Sequence[Output]"  # one for each chip
    _cs: "Sequence[Output]"
    _selects: "Sequence[int]"  # for each chip, the levels of the selects as bits
    _data: "Sequence[Output]"  # always eight; on a 4-bit bus DB0..DB3 repeat DB4..DB7
    _lead_us: int  # the least time that setting the pins puts between two bytes
    _since: int
    _owed_us: int
    _pwm: "Any"

    def __init__(
        self,
        *,
        rs: "PinLike",
        e: "PinLike | Sequence[PinLike]",
        data: "Sequence[PinLike]",
        rw: "PinLike | None" = None,
        cs: "Sequence[PinLike] | None" = None,
        cs_active: int = 1,
        backlight: "PinLike | None" = None,
        readable: bool = False,
        fast: bool = True,
    ) -> None:
        lcd._setup_parallel.build(self, rs, e, data, rw, cs, cs_active, backlight, readable, fast)

    def backlight(self, level: float) -> None:
        """Light from 0 (off) to 1 (full), by PWM in between. Does nothing without the pin."""
        lcd._backlight.apply(self, level)

    def _send(
        self, buffer: "Bytes", start: int, end: int, stride: int, mode: int, wait_us: int
    ) -> None:
        """Write a run of bytes; `_types.Bus` has the contract."""
        d0, d1, d2, d3, d4, d5, d6, d7 = self._data
        wide = self._wide
        split = not (wide or mode & _NIBBLE)
        now, since, owed = ticks_us, self._since, self._owed_us
        if wait_us <= self._lead_us:
            wait_us = 0
        self._rs(mode & _DATA)
        for chip in range(self._chips):
            if mode >> chip & 1:
                e, levels = self._e[chip], self._selects[chip]
                for select in self._cs:
                    select(levels & 1)
                    levels >>= 1
                # Unrolled: a loop over the pins would take twice as long.
                for index in range(start, end):
                    byte = buffer[index]
                    d7(byte & 128)
                    d6(byte & 64)
                    d5(byte & 32)
                    d4(byte & 16)
                    if wide:
                        d3(byte & 8)
                        d2(byte & 4)
                        d1(byte & 2)
                        d0(byte & 1)
                    if owed:
                        sleep_us(owed - _SPIN_US - (now() - since & _TICKS))
                        while now() - since & _TICKS <= owed:
                            pass
                    e(1)
                    e(0)
                    if split:
                        d3(byte & 8)
                        d2(byte & 4)
                        d1(byte & 2)
                        d0(byte & 1)
                        e(1)
                        e(0)
                    if owed := wait_us:
                        since = now()
            start += stride
            end += stride
        self._since, self._owed_us = since, owed
