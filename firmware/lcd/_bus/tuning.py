"""Put a Parallel bus on the tuned path, if its pins and the firmware allow. Dropped after use.

Viper code reads a table of words far quicker than it reads attributes. So all that the kernels
know of the chip and the wiring is in tables made here, in the order that each kernel lists.
"""

from array import array
from time import ticks_diff, ticks_us

from machine import Pin
from micropython import const

from lcd._bus import TICKS

if False:
    from collections.abc import Sequence

    from lcd._bus import PinLike, Write
    from lcd._bus.parallel import Parallel
    from lcd._bus.write_rp2040 import Writer

# The RP2040's registers.
_GPIO_IN = const(0xD0000004)
_GPIO_OUT = const(0xD0000010)
_GPIO_OUT_SET = const(0xD0000014)
_GPIO_OUT_CLR = const(0xD0000018)
_GPIO_OUT_XOR = const(0xD000001C)
_GPIO_OE_SET = const(0xD0000024)
_GPIO_OE_CLR = const(0xD0000028)
_TIMERAWL = const(0x40054028)
_GPIOS = const(30)

_TRIAL_SPINS = const(1024)
_MORE_WORDS = const(64)  # enough for the rest of a table


def connect(bus: "Parallel", readable: bool) -> "tuple[Write | None, str]":
    """The tuned `write` and "", or None and the reason."""
    rs, rw = _masks((bus.rs, bus.rw))
    e, cs, data = _masks(bus.e), _masks(bus.cs), _masks(bus.data)
    if not all([rs, rw or bus.rw is None] + e + cs + data):
        return None, "a pin is not one of the RP2040's own GPIOs"
    try:
        from lcd._bus.write_rp2040 import Writer

        if readable:
            from lcd._bus.poll_rp2040 import wait
    except ImportError:
        return None, "the native code is not installed: run lcdtool deploy"
    except (SyntaxError, ValueError) as error:
        return None, "this firmware cannot load the native code (%s)" % error

    # Both tables start alike.
    registers = [_GPIO_OUT, _GPIO_OUT_SET, _GPIO_OUT_CLR, _GPIO_OUT_XOR, _TIMERAWL, TICKS]
    shared = registers + [_spins_in_1_us(Writer, registers), 8 // len(data), rs + sum(cs + data)]
    shared += (e * 3)[:3] + [_chosen(cs, levels) for levels in bus.cs_levels]

    nibbles = [_chosen(lines, value) for lines in (data[:-4], data[-4:]) for value in range(16)]
    times = [0] * 6
    if readable:
        from lcd._bus.reading import FREE_US, TIMEOUT_US

        reading = [_GPIO_IN, _GPIO_OE_SET, _GPIO_OE_CLR, rw, sum(data), data[-1], TIMEOUT_US]
        polls = array("I", shared + reading)
        writer = Writer(array("I", shared + [rs, FREE_US] + nibbles + times), wait, polls)
    else:
        writer = Writer(array("I", shared + [rs, 0] + nibbles + times))
    return writer.write, ""  # type: ignore[return-value]


def _masks(pins: "Sequence[PinLike | None]") -> "list[int]":
    """Each pin's bit in the registers, or 0. The RP2040 has one object for each GPIO."""
    gpios: "list[object]" = [Pin(gpio) for gpio in range(_GPIOS)]
    return [1 << gpios.index(pin) if pin in gpios else 0 for pin in pins]


def _chosen(masks: "list[int]", bits: int) -> int:
    return sum(mask for bit, mask in enumerate(masks) if bits >> bit & 1)


def _spins_in_1_us(kernel: "type[Writer]", registers: "list[int]") -> int:
    """Time one strobe with no spins and one with many, on a table that has no pins."""
    took_us = []
    for spins in (0, _TRIAL_SPINS):
        writer = kernel(array("I", registers + [spins, 1] + [0] * _MORE_WORDS))
        best = 1_000_000  # interrupts only add to a try
        for _ in range(3):
            start = ticks_us()
            writer.write(b"\0", 0, 1, 0, 1, 0, 0)  # type: ignore[arg-type]
            best = min(best, ticks_diff(ticks_us(), start))
        took_us.append(best)
    # A strobe spins one and a half times its count.
    return _TRIAL_SPINS * 3 // 2 // max(took_us[1] - took_us[0] - 2, 1) + 1
