"""Find out why a module does not work. This is for the REPL:

    >>> from display import lcd
    >>> from lcd import diagnose
    >>> diagnose.wires(lcd)

Each function takes a display, which it restores afterwards, or a bare bus, since a bad wire can
keep a display from being made. With the bare bus of a graphic module, give its `reset` pin too.
"""

import lcd
from lcd._diagnose_target import Target as _Target

if False:
    from collections.abc import Callable, Generator
    from typing import Any

    from lcd_types import PinLike

    from lcd._diagnose_report import Report


def wires(target: "Any", *, reset: "PinLike" = None) -> "Report":
    """Test each wire and all of RAM, and time the module. The bus must be readable."""
    borrowed = _Target(target, reset)
    lcd._reading.reader(borrowed.bus)
    given = getattr(borrowed.bus, "_pins", ())
    for pin in given[:2] + given[3:] + (borrowed.reset,):
        if hasattr(pin, "value") and not hasattr(pin, "init"):
            raise TypeError("every pin needs an init method, to be tested as an input")
    with borrowed:
        lines = lcd._diagnose_lines.of(borrowed.bus, borrowed.reset)
        try:
            kinds = lcd._diagnose_probe
            probe = (kinds.Graphic if borrowed.graphic else kinds.Character)(lines)
            search = lcd._diagnose_faults.Search(probe)
            borrowed.restore = not search.hazard
            report = lcd._diagnose_report.Report(search.seen, search.faults, search.unseen())
            if report.ok:
                timing = lcd._diagnose_timing.measure(probe, borrowed.graphic)
                said, report.wait_us, report.clear_us = timing
                report._said += said
        finally:
            lines.close()
    if borrowed.display is not None and not borrowed.restored:
        report._said.append("The display is not restored: mend the fault, then call recover().")
    return report


def patterns(
    target: "Any",
    cols: int = 16,
    rows: int = 2,
    *,
    reset: "PinLike" = None,
    wait: "Callable[[str], object]" = input,
) -> None:
    """Show test patterns, and say what each should look like. Nothing needs to be read.

    `cols` and `rows` are for a bare bus. `wait(prompt)` is called to look at each pattern.
    """
    _guide(lcd._diagnose_patterns.steps(_Target(target, reset), cols, rows), wait)


def pins(
    target: "Any", *, reset: "PinLike" = None, wait: "Callable[[str], object]" = input
) -> None:
    """Raise one line at a time, until `wait(prompt)` returns, and say what to measure."""
    _guide(lcd._diagnose_meter.steps(_Target(target, reset)), wait)


def _guide(steps: "Generator[str, None, None]", wait: "Callable[[str], object]") -> None:
    try:
        for text in steps:
            print("\n" + text)
            wait("Enter goes on, Ctrl-C stops: ")
    finally:
        steps.close()
