"""Raise one line at a time, for a multimeter. A read needs two: R/W and E."""

from time import sleep_ms

from micropython import const

from lcd.diagnose._lines import RESET, each, name, names, of

if False:
    from collections.abc import Generator

    from lcd.diagnose._lines import Lines
    from lcd.diagnose._target import Target

_STROBE_MS = const(5)  # the fall of E is an instruction


def steps(target: "Target") -> "Generator[str, None, None]":
    """Set the lines for each step, and yield what to measure."""
    if target.native:
        yield (
            "This module has I2C of its own, so there is no line to raise, and it has answered\n"
            "on SDA and SCL. Measure its supply, at its own pins; then try the test patterns."
        )
        return
    with target:
        lines = of(target.bus, target.reset)
        try:
            lines.put(0, lines.all)
            yield (
                "Measure at the module's own pins, against its VSS.\n"
                "All low: %s and any R/W that is tied to ground should be under 0.4 V.\n"
                "One that is not is open or stuck high. If it is R/W or E, stop with Ctrl-C and\n"
                "mend it first: with both high, the module would drive the data lines."
            ) % names(lines.all)
            # E comes last, when R/W is known to be sound.
            for line in each(lines.all & ~lines.enables) + each(lines.enables):
                lines.put(line, lines.all)
                yield (
                    "%s is high: it should be over 2.8 V, and every other line low.\n"
                    "If it is low it is open or shorted; if another is high, swapped or shorted."
                ) % name(line)
                _lower(lines)
        finally:
            _lower(lines)
            lines.close()


def _lower(lines: "Lines") -> None:
    """E must not fall on a chip that is held in reset."""
    for levels in (lines.levels | RESET, RESET):
        lines.put(levels, lines.all)
        sleep_ms(_STROBE_MS)
