"""Reads on a Parallel bus, and writes that go by the busy flag."""

from machine import Pin
from micropython import const

from lcd._reading import poll

if False:
    from typing import Any

    from lcd_types import Bytes

_CHIPS = const(7)
_DATA = const(8)
_NIBBLE = const(16)
_FLAG = const(32)


def init(bus: "Any") -> None:
    """Give a bus its `_read`."""
    lines = tuple(reversed(bus._pins[-8 if bus._wide else -4 :]))
    rw = bus._pins[1]

    def read(mode: int) -> int:
        released, driven, pull = Pin.IN, Pin.OUT, Pin.PULL_UP
        chip = (mode & _CHIPS) >> 1
        for index in range(len(bus._cs)):
            bus._cs[index](bus._selects[chip] >> index & 1)
        bus._rs(mode & _DATA)
        for line in lines:
            line.init(released, pull)
        rw.value(1)
        byte = 0
        # _setup_parallel has seen to it that an edge of E is followed by time enough.
        for _ in range(1 if bus._wide else 2):
            bus._e[chip](1)
            if mode & _FLAG:
                byte = byte << 4 | lines[0].value() << (7 if bus._wide else 3)
            else:
                for line in lines:
                    byte = byte << 1 | line.value()
            bus._e[chip](0)
        rw.value(0)
        for line in lines:
            line.init(driven, pull)
        return byte

    bus._read = read


def send(
    self: "Any", buffer: "Bytes", start: int, end: int, step: int, mode: int, wait_us: int
) -> None:
    """The portable path's `_send` on a readable bus: it polls before each byte."""
    for index in range(start, end):
        for chip in range(self._chips):
            if mode >> chip & 1:
                if not mode & _NIBBLE:
                    poll(self, 1 << chip)
                self._write(buffer, index, index + 1, step, mode & ~_CHIPS | 1 << chip, 0)
