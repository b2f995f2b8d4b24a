"""Buses make edges and waits, and know no instruction. This is their contract."""

import sys
from time import ticks_diff, ticks_us

import machine
from micropython import const

if False:
    from collections.abc import Callable
    from types import ModuleType
    from typing import Any, Protocol, overload

    from lcd._bus.background import Sender
    from lcd._bus.reading import Reader

    Bytes = bytes | bytearray | memoryview
    Ticks = Any  # of ticks_us(), on which the stubs allow no arithmetic
    Output = Callable[[int], object]  # sets a line; any level but 0 is high

    class PinLike(Protocol):
        """A `machine.Pin`, or an expander's. If it has `init(mode, pull)`, that is used too."""

        @overload
        def value(self) -> int: ...
        @overload
        def value(self, __level: int) -> None: ...

    PinSpec = int | str | PinLike

    class Write(Protocol):
        def __call__(
            self, data: Bytes, start: int, end: int, step: int, chips: int, rs: int, wait_us: int
        ) -> None:
            """Write data[start:end] to each of `chips`, which has a bit for each controller.

            Controller n's run lies n * `step` further on in `data`. A controller is busy for
            `wait_us` after each byte. The bus notes that and returns; before the next byte it
            waits for what is left, or polls. Nothing is allocated.
            """

    class Bus(Protocol):
        """What a chip needs from a bus."""

        chips: int  # how many controllers it can select
        wide: bool  # it has eight data lines
        fast: bool  # it is on the tuned path
        reader: Reader | None  # None if it is write-only

        @property
        def write(self) -> Write: ...

        def reset(self) -> None:
            """Bring the lines to rest from any state, in an order that no module can object to."""

        def strobe(self, byte: int) -> None:
            """After `reset`: one strobe of every E, with the high bits of `byte`, and no wait."""

        def backlight(self, level: float) -> None:
            """Light from 0 (off) to 1 (full)."""


# `ticks_us() - then & TICKS` is the time since `then`, with no call of ticks_diff. It wraps after
# a second, when the worst outcome is one needless wait.
TICKS = const(0xFFFFF)

# The Sender, if there is one, that has pins on loan for frames in the background. Any bus may share
# those, so each has it give them back before a pin is moved.
borrowers: "list[Sender]" = []


def pause(us: int = 1) -> None:
    """Let at least `us` pass. sleep_us will not do: on the ESP32 it skips short waits."""
    start = ticks_us()
    while ticks_diff(ticks_us(), start) <= us:
        pass


def drive(pin: "PinLike", level: int, pull: int | None = None) -> None:
    """Make a pin an output without a glitch."""
    pin.value(level)
    if hasattr(pin, "init"):
        output = machine.Pin.OUT
        pin.init(*((output,) if pull is None else (output, pull)))
        pin.value(level)
        if sys.platform == "esp32" and isinstance(pin, machine.Pin):
            pin.init(hold=False)  # a pin that was held for deep sleep is still held after it


def check_level(level: float) -> None:
    """A backlight's level."""
    if not isinstance(level, (int, float, bool)):
        raise TypeError("level must be a number")
    if not 0 <= level <= 1:
        raise ValueError("level must be from 0 to 1")


def drop(module: "ModuleType") -> None:
    """Forget that a set-up module was imported, so that it is freed when its caller returns."""
    package, name = module.__name__.rsplit(".", 1)
    sys.modules.pop(module.__name__, None)
    sys.modules[package].__dict__.pop(name, None)
