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
_TRIAL = const(256)


def build(bus: "Any") -> bool:
    """Give the bus the kernel's `_send`; False if it has to stay portable."""
    masks = []
    for pin in bus._pins[:2] + bus._pins[3:]:
        # The RP2040 has one object for each pin.
        masks.append(sum(1 << gpio for gpio in range(30) if pin is Pin(gpio)))
        if pin is not None and not masks[-1]:
            return False
    try:
        kernel = lcd._kernel_rp2040.Kernel()
        if bus._read:
            kernel.poll = lcd._poll_rp2040.poll
    except (AttributeError, SyntaxError, ValueError):  # not installed, or for other firmware
        return False

    data = masks[-8 if bus._wide else -4 :]
    enables = masks[2 : -len(data) - len(bus._cs)]
    selects = masks[2 + len(enables) : -len(data)]
    rs, rw = masks[0], masks[1] if bus._read else 0

    # A trial with no pins in the table finds how long a round of the kernel's spins takes.
    kernel.table = table = array("I", bytes(4 * 53))
    table[0], table[1] = _SIO, _TIMER
    fixed_us = _time(kernel)
    table[_SPINS] = _TRIAL
    spins = 600 * 3 * _TRIAL // (1000 * max(_time(kernel) - fixed_us - 1, 1)) + 1

    # In the order that _kernel_rp2040 lists.
    words = [spins, 8 // len(data), rs + sum(selects + data), rw, rs, sum(data), data[-1]]
    words += (enables * 3)[:3]
    words += [_lines(selects, levels) for levels in bus._selects]
    words += [0] * 6
    words += [_lines(data[:-4], nibble) for nibble in range(16)]
    words += [_lines(data[-4:], nibble) for nibble in range(16)]
    table[_SPINS:] = array("I", words)
    bus._send = kernel.send
    return True


def _lines(masks: "list[int]", bits: int) -> int:
    return sum(mask for bit, mask in enumerate(masks) if bits >> bit & 1)


def _time(kernel: "Any") -> int:
    """One strobe, in us. Interrupts only add to a try."""
    best = 1_000_000
    for _ in range(3):
        start = ticks_us()
        kernel.send(b"\0", 0, 1, 0, 1 | _NIBBLE, 0)
        best = min(best, ticks_diff(ticks_us(), start))
    return best
