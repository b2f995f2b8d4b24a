"""Put a Parallel bus on the tuned path, if its pins and the firmware allow."""

from array import array
from time import ticks_diff, ticks_us

from machine import Pin
from micropython import const

import lcd

if False:
    from typing import Any

_SIO = const(0xD0000000)
_TIMER = const(0x40054028)
_SPINS = const(2)
_NIBBLE = const(16)
_TRIAL = const(1024)


def build(bus: "Any") -> "Any":
    """Make the bus's table, and return the kernel; None if the bus has to stay portable."""
    masks = []
    for pin in bus._pins[:2] + bus._pins[3:]:
        # The RP2040 has one object for each pin.
        masks.append(sum(1 << gpio for gpio in range(30) if pin is Pin(gpio)))
        if pin is not None and not masks[-1]:
            return None
    try:
        send = lcd._kernel_rp2040.send
        if bus._read:
            type(bus)._poll = lcd._poll_rp2040.poll
    except (AttributeError, SyntaxError, ValueError):  # not installed, or for other firmware
        return None

    data = masks[-8 if bus._wide else -4 :]
    enables = masks[2 : -len(data) - len(bus._cs)]
    selects = masks[2 + len(enables) : -len(data)]
    rs, rw = masks[0], masks[1] if bus._read else 0

    # A trial with no pins in the table finds how long a round of the kernel's spins takes.
    bus._table = table = array("I", bytes(4 * 53))
    table[0], table[1] = _SIO, _TIMER
    fixed_us = measure(bus, send)
    table[_SPINS] = _TRIAL  # a strobe spins one and a half times this
    spins = _TRIAL * 3 // 2 // max(measure(bus, send) - fixed_us - 2, 1) + 1

    # In the order that _kernel_rp2040 lists.
    words = [spins, 8 // len(data), rs + sum(selects + data), rw, rs, sum(data), data[-1]]
    words += (enables * 3)[:3]
    words += [select(selects, levels) for levels in bus._selects]
    words += [0] * 6
    words += [select(data[:-4], nibble) for nibble in range(16)]
    words += [select(data[-4:], nibble) for nibble in range(16)]
    table[_SPINS:] = array("I", words)
    return send


def select(pins: "list[int]", bits: int) -> int:
    return sum(mask for bit, mask in enumerate(pins) if bits >> bit & 1)


def measure(bus: "Any", send: "Any") -> int:
    """One strobe, in us. Interrupts only add to a try."""
    best = 1_000_000
    for _ in range(3):
        start = ticks_us()
        send(bus, b"\0", 0, 1, 0, 1 | _NIBBLE, 0)
        best = min(best, ticks_diff(ticks_us(), start))
    return best
