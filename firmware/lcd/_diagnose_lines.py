"""A bus's wires one by one, slowly, with none of the driver in between.

A line is a bit of a mask: DB0 to DB7 are bits 0 to 7, and the others follow as in _NAMES.
"""

from time import sleep_ms, sleep_us, ticks_us

from machine import Pin
from micropython import const

import lcd

if False:
    from typing import Any

_RS = const(0x100)
_RW = const(0x200)
_E = const(0x400)
_CS = const(0x1000)
_RESET = const(0x8000)
_NAMES = "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 RS R/W E E2 CS1 CS2 CS3 /RST"

_SETTLE_US = const(20)  # a line that only a pull-up lifts is slow
_POWER_ON_MS = const(42)


def of(bus: "Any", reset: "Any") -> "Lines":
    """The lines of a bus, all low but /RST, on a module that is ready for a strobe."""
    lines = Pins(bus, reset) if hasattr(bus, "_pins") else Expander(bus)
    sleep_ms(_POWER_ON_MS)
    return lines


def each(mask: int) -> "list[int]":
    return [1 << bit for bit in range(16) if mask >> bit & 1]


def name(line: int) -> str:
    return _NAMES.split()[each(0xFFFF).index(line)]


def names(mask: int) -> str:
    return ", ".join(name(line) for line in each(mask))


class Lines:
    """`ends` has the pin, or the expander's output, of each line."""

    sensed: int  # the lines whose level can be relied on when they are let go
    # The last `put` moved its lines between these two values of ticks_us.
    began: "Any"
    ended: "Any"

    def __init__(self, bus: "Any", ends: "dict[int, Any]") -> None:
        self.bus, self.ends = bus, ends
        self.all = self.driven = sum(ends)
        self.data, self.controls = self.all & 0xFF, self.all & ~0xFF
        self.enables, self.selects = self.all & 3 * _E, self.all & 7 * _CS
        self.levels = self.all & _RESET

    def put(self, levels: int, driven: int) -> None:
        """Drive the lines in `driven`, and let the others go, with a pull-up."""
        self.began = ticks_us()
        self._move(levels, driven)
        self.ended = ticks_us()
        self.levels, self.driven = levels, driven
        sleep_us(_SETTLE_US)

    def exchange(self, pairs: "Any") -> None:
        """Cross pairs of lines over, or back. Both of a pair are data lines, or neither."""
        self.put(self.levels, self.controls)
        self.put(0, self.controls)
        for one, other in pairs:
            self.ends[one], self.ends[other] = self.ends[other], self.ends[one]

    def sinking(self, mask: int) -> int:
        """Which of these lines, which have been let go, a pull-down brings low."""
        return 0

    if False:

        def _move(self, levels: int, driven: int) -> None: ...
        def get(self, mask: int) -> int: ...
        def close(self) -> None: ...


class Pins(Lines):
    def __init__(self, bus: "Any", reset: "Any") -> None:
        setup, pins = lcd._setup_parallel, bus._pins
        width, selects = 8 if bus._wide else 4, len(bus._cs)
        order = [_RS, _RW, 0] + [_E << index for index in range(len(pins) - 3 - selects - width)]
        order += [_CS << index for index in range(selects)] + each(0xFF)[-width:]
        ends = {line: pin for line, pin in zip(order, pins) if line and pin is not None}
        if reset is not None:
            ends[_RESET] = setup.resolve("reset", reset, pins)
        super().__init__(bus, ends)
        self.sensed = self.all
        self._reset = ends.get(_RESET)
        self.close()

    def _move(self, levels: int, driven: int) -> None:
        turned = driven ^ self.driven
        changed = (levels ^ self.levels) & driven | turned
        while changed:
            line = changed & -changed
            changed ^= line
            pin = self.ends[line]
            if driven & line:
                pin.value(1 if levels & line else 0)
                if turned & line:
                    pin.init(Pin.OUT, None)
            else:
                pin.init(Pin.IN, Pin.PULL_UP)

    def get(self, mask: int) -> int:
        high = 0
        for line, pin in self.ends.items():
            if line & mask and pin.value():
                high |= line
        return high

    def sinking(self, mask: int) -> int:
        low = 0
        for line in each(mask) if hasattr(Pin, "PULL_DOWN") else ():
            self.ends[line].init(Pin.IN, Pin.PULL_DOWN)
            sleep_us(_SETTLE_US)
            low |= line ^ self.get(line)
            self.ends[line].init(Pin.IN, Pin.PULL_UP)
        return low

    def close(self) -> None:
        """Leave the lines as the driver expects them."""
        setup = lcd._setup_parallel
        setup.reset(self.bus)
        if self._reset is not None:
            setup.drive(self._reset, 1)


class Expander(Lines):
    """A backpack. Only a PCF8574 can let a line go, which is the same as setting it high."""

    def __init__(self, bus: "Any") -> None:
        ends = {16 << bit: bus._nibbles[1 << bit] for bit in range(4)}
        ends[_RS], ends[_E] = bus._rs, bus._e
        if bus._rw:
            ends[_RW] = bus._rw
        super().__init__(bus, ends)
        self.sensed = self.data
        self.close()

    def _move(self, levels: int, driven: int) -> None:
        state = self.bus._light
        for line, output in self.ends.items():
            if line & (levels | ~driven):
                state |= output
        self.bus._set(state)

    def get(self, mask: int) -> int:
        found = self.bus._sample()
        return sum(line for line, output in self.ends.items() if found & output) & mask

    def close(self) -> None:
        self.bus._reset()
