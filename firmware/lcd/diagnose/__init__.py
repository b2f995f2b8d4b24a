"""Find out why a module does not work. This is for the REPL:

    >>> from display import lcd
    >>> from lcd import diagnose
    >>> diagnose.wires(lcd)

Each function takes a display, which it restores afterwards, or a bare bus, since a bad wire can
keep a display from being made. With the bare bus of a graphic module, give its `reset` pin too.
"""

from lcd._bus.parallel import Parallel
from lcd._chip import reader
from lcd.diagnose import _lines, _meter, _patterns, _timing
from lcd.diagnose._faults import Search
from lcd.diagnose._probe import Character, Graphic
from lcd.diagnose._report import Report
from lcd.diagnose._target import Target

if False:
    from collections.abc import Callable, Generator

    from lcd._bus import Bus, PinSpec
    from lcd._display import Display


def wires(target: "Display | Bus", *, reset: "PinSpec | None" = None) -> Report:
    """Test each wire and all of RAM, and time the module. The bus must be readable."""
    borrowed = Target(target, reset)
    bus = borrowed.bus
    if borrowed.native:
        raise OSError("a module with I2C of its own cannot be read, and has no wires: use patterns")
    reader(bus)  # which raises if it is write-only
    if isinstance(bus, Parallel):
        for pin in (bus.rs, bus.rw, borrowed.reset) + bus.e + bus.cs + bus.data:
            if hasattr(pin, "value") and not hasattr(pin, "init"):
                raise TypeError("every pin needs an init method, to be tested as an input")
    with borrowed:
        lines = _lines.of(bus, borrowed.reset)
        try:
            probe = (Graphic if borrowed.graphic else Character)(lines)
            search = Search(probe)
            if search.hazard:
                borrowed.spare()
            timing = ([], None, None) if search.seen else _timing.measure(probe, borrowed.graphic)
        finally:
            lines.close()
    unrestored = borrowed.display is not None and not borrowed.restored
    return Report(search.seen, search.faults, search.unseen(), timing, unrestored)


def patterns(
    target: "Display | Bus",
    cols: int = 16,
    rows: int = 2,
    *,
    reset: "PinSpec | None" = None,
    wait: "Callable[[str], object]" = input,
) -> None:
    """Show test patterns, and say what each should look like. Nothing needs to be read.

    `cols` and `rows` are for a bare bus. `wait(prompt)` is called to look at each pattern.
    """
    _guide(_patterns.steps(Target(target, reset), cols, rows), wait)


def pins(
    target: "Display | Bus",
    *,
    reset: "PinSpec | None" = None,
    wait: "Callable[[str], object]" = input,
) -> None:
    """Raise one line at a time, until `wait(prompt)` returns, and say what to measure."""
    _guide(_meter.steps(Target(target, reset)), wait)


def _guide(steps: "Generator[str, None, None]", wait: "Callable[[str], object]") -> None:
    try:
        for text in steps:
            print("\n" + text)
            wait("Enter goes on, Ctrl-C stops: ")
    finally:
        steps.close()
