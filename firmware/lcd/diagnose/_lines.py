"""A bus's wires one by one, slowly, with none of the driver in between.

A line is a bit of a mask: DB0 to DB7 are bits 0 to 7, and the others follow as in _NAMES.
"""

from time import sleep_ms, sleep_us, ticks_us

from machine import Pin
from micropython import const

from lcd._bus import drive
from lcd._bus.parallel import Parallel
from lcd._bus.wiring import resolve

if False:
    from collections.abc import Iterable
    from typing import Any

    from lcd._bus import Bus, PinSpec
    from lcd._bus.pcf8574 import PCF8574

RS = const(0x100)
RW = const(0x200)
E = const(0x400)
CS = const(0x1000)
RESET = const(0x8000)
_NAMES = "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 RS R/W E E2 CS1 CS2 CS3 /RST"

_SETTLE_US = const(20)  # a line that only a pull-up lifts is slow
_POWER_ON_MS = const(42)


def of(bus: "Bus", reset: "PinSpec | None") -> "Lines":
    """The lines of a bus, all low but /RST, on a module that is ready for a strobe."""
    lines = Pins(bus, reset) if isinstance(bus, Parallel) else Expander(bus)  # type: ignore[arg-type]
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

    def __init__(self, bus: "Bus", ends: "dict[int, Any]", sensed: int) -> None:
        self.bus, self.ends = bus, ends
        # The last `put` moved its lines between these two times.
        self.began = self.ended = ticks_us()
        self.all = self.driven = sum(ends)
        self.data, self.controls = self.all & 0xFF, self.all & ~0xFF
        self.enables, self.selects = self.all & 3 * E, self.all & 7 * CS
        self.levels = self.all & RESET
        self.sensed = self.all & sensed  # the lines whose level can be relied on when let go

    def put(self, levels: int, driven: int) -> None:
        """Drive the lines in `driven`, and let the others go, with a pull-up."""
        self.began = ticks_us()
        self._move(levels, driven)
        self.ended = ticks_us()
        self.levels, self.driven = levels, driven
        sleep_us(_SETTLE_US)

    def exchange(self, pairs: "Iterable[tuple[int, int]]") -> None:
        """Cross pairs of lines over, or back. Both of a pair are data lines, or neither."""
        self.put(self.levels, self.controls)
        self.put(0, self.controls)
        for one, other in pairs:
            self.ends[one], self.ends[other] = self.ends[other], self.ends[one]

    def sinking(self, mask: int) -> int:
        """Which of these lines, which have been let go, a pull-down brings low."""
        return 0

    def get(self, mask: int) -> int:
        """Which of these lines are high."""
        raise NotImplementedError

    def close(self) -> None:
        """Leave the lines as the driver expects them."""
        self.bus.reset()

    def _move(self, levels: int, driven: int) -> None:
        raise NotImplementedError


class Pins(Lines):
    def __init__(self, bus: Parallel, reset: "PinSpec | None") -> None:
        ends = {RS: bus.rs}
        if bus.rw is not None:
            ends[RW] = bus.rw
        for first, pins in ((E, bus.e), (CS, bus.cs), (1 if bus.wide else 16, bus.data)):
            ends.update({first << index: pin for index, pin in enumerate(pins)})
        if reset is not None:
            ends[RESET] = resolve("reset", reset, bus.pins)
        super().__init__(bus, ends, sum(ends))
        self._reset = ends.get(RESET)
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
        super().close()
        if self._reset is not None:
            drive(self._reset, 1)


class Expander(Lines):
    """A backpack. Only a PCF8574 can let a line go, which is the same as setting it high."""

    bus: "PCF8574"

    def __init__(self, bus: "PCF8574") -> None:
        ends = {16 << bit: bus.nibbles[1 << bit] for bit in range(4)}
        ends[RS] = bus.rs
        ends.update({E << index: output for index, output in enumerate(bus.enables)})
        if bus.rw:
            ends[RW] = bus.rw
        super().__init__(bus, ends, 0xF0)
        self.close()

    def _move(self, levels: int, driven: int) -> None:
        state = self.bus.light
        for line, output in self.ends.items():
            if line & (levels | ~driven):
                state |= output
        self.bus.put(state)

    def get(self, mask: int) -> int:
        found = self.bus.sample()
        return sum(line for line, output in self.ends.items() if found & output) & mask
