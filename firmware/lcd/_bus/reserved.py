"""The pins that an ESP32 needs for itself. Dropped after use.

Texts are bytes or long, since a short str would stay in RAM for ever.
"""

import sys
from time import sleep_ms

if False:
    from collections.abc import Sequence

    from lcd._bus import PinLike


def check(name: str, pin: "PinLike | int") -> None:
    """Refuse a pin that is certain not to work, and warn of one that may do harm.

    `pin` is a `machine.Pin`, or a number that the firmware has refused.
    """
    absent = isinstance(pin, int)
    # A Pin tells its number only in print: "Pin(5)", or "Pin(5, mode=...".
    gpio = pin if isinstance(pin, int) else int(str(pin).encode()[4:6].rstrip(b",)"))
    certain, memory, inputs, repl = _pins()
    if gpio in certain or absent and gpio in memory:
        raise ValueError("%s: GPIO %d belongs to the flash or PSRAM" % (name, gpio))
    if gpio in inputs:
        raise ValueError("%s: GPIO %d is input only" % (name, gpio))
    if gpio in repl:
        if absent:
            raise ValueError("%s: GPIO %d belongs to the REPL" % (name, gpio))
        print("Warning: %s takes GPIO %d, which the REPL may be using" % (name, gpio))
    elif gpio in memory and gpio <= 10:  # above that, the firmware knows whether a pin is free
        print("Warning: %s takes GPIO %d, which on most modules is the flash's" % (name, gpio))
    else:
        return
    sleep_ms(20)  # for the line to get out, while there is still a way


def _pins() -> "tuple[Sequence[int], Sequence[int], Sequence[int], Sequence[int]]":
    """Those that are certain to be the memory's, that may be, that are inputs, and the REPL's."""
    # What follows "ESP32" has many spellings: "", "-PICO-D4", "C3", "-C3FH4", "-S3-PICO-1-N8R2".
    chip = sys.implementation._machine.encode().split(b" with ESP32")[-1].replace(b"-", b"")
    memory: "Sequence[int]"
    # The later chips' firmware refuses whichever of the memory's pins it uses.
    for family, memory, repl in (
        (b"S2", range(26, 33), (19, 20, 43, 44)),
        (b"S3", range(26, 38), (19, 20, 43, 44)),
        (b"C2", range(12, 18), (19, 20)),
        (b"C3", range(14, 18), (18, 19, 20, 21)),
        (b"C5", range(16, 23), (11, 12, 13, 14)),
        (b"C6", range(24, 31), (12, 13, 16, 17)),
        (b"H2", range(15, 22), (23, 24, 26, 27)),
        (b"P4", (), (24, 25, 37, 38)),
    ):
        if chip.startswith(family) and not chip[2:3].isdigit():
            return (), memory, (46,) if family == b"S2" else (), repl
    # The first ESP32's does not. Its plain firmware also runs on the PICO packages, and the only
    # flash pins that they all share are the clock and GPIO 11.
    for package, certain, memory in (
        (b"PICOD4", (6, 7, 8, 11, 16, 17), ()),
        (b"D2WD", (6, 7, 8, 11, 16, 17), ()),
        (b"PICOV302", (6, 9, 10, 11), (16, 17)),
    ):
        if chip == package:
            return certain, memory, range(34, 40), (1, 3)
    if not chip or chip[:1] in (b"D", b"U") or chip.startswith(b"PICO"):
        return (6, 11), (7, 8, 9, 10, 16, 17), range(34, 40), (1, 3)
    return (), (), (), ()
