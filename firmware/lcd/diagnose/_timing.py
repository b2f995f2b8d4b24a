"""How long a sound module stays busy.

Polling is too slow for this. So an instruction is given again and again, each time with one look
at the busy flag, later or sooner. The clock is read on both sides of both edges, so a slow board
or an interrupt can only widen the bounds.
"""

from time import sleep_ms, sleep_us, ticks_diff, ticks_us

from micropython import const

from lcd._bus.reading import BUSY
from lcd._hd44780 import CLEAR
from lcd.diagnose._lines import RS, RW, Pins

if False:
    from collections.abc import Callable

    from lcd.diagnose._probe import Probe

    # Whether the flag was up, and the least and the most time that can have passed.
    Look = tuple[int, int, int]
    # The findings in words, and the `wait_us` and `clear_us` that would suit.
    Timing = tuple[list[str], int | None, int | None]


_CLEAR_LIMIT_US = const(20_000)
_TRIES = const(4)
# The datasheets' largest ratio of a write to a clear. Both are counts of one oscillator.
_WRITE_US = const(43)
_CLEAR_US = const(1530)
_QUICKEST_CLEAR_US = const(800)  # a chip that is quicker than this does not keep to that ratio


def measure(probe: "Probe", graphic: bool) -> "Timing":
    said, wait_us, clear_us = [], None, None
    if not graphic:
        least, most = _bounds(probe, _look_after_clear, _CLEAR_LIMIT_US)
        said.append(_words("A clear", least, most))
        clear_us = _with_margin(least, most)
    if isinstance(probe.lines, Pins):
        least, most = _bounds(probe, _look_after_write, probe.wait_us)
        said.append(_words("A write", least, most))
        wait_us = _with_margin(least, most)
    else:
        said.append("A write cannot be measured over I2C.")
        if clear_us and most >= _QUICKEST_CLEAR_US:
            most = most * _WRITE_US // _CLEAR_US + 1
            said.append(
                "By the datasheets' ratio to a clear it takes up to %d us (derived)." % most
            )
            wait_us = _with_margin(least, most)
    waits = (("wait_us", wait_us), ("clear_us", clear_us))
    if options := ", ".join("%s=%s" % wait for wait in waits if wait[1]):
        said.append("For a write-only bus, with half as much again for drift: %s" % options)
    return said, wait_us, clear_us


def _with_margin(least: int, most: int) -> int | None:
    return (most * 3 + 1) // 2 if least and most else None


def _words(what: str, least: int, most: int) -> str:
    if not most:
        return "%s cannot be measured: it is still busy after %d us." % (what, least)
    if not least:
        return "%s cannot be measured: it is over by the first look, within %d us." % (what, most)
    return "%s takes between %d and %d us (measured)." % (what, least, most)


def _bounds(
    probe: "Probe", look: "Callable[[Probe, int, int], Look]", limit: int
) -> "tuple[int, int]":
    """For the slowest chip. The least is 0 if it was never seen busy, the most if never free."""
    least = most = 0
    busy_at, free_at = -1, limit
    while free_at - busy_at > 1 + (free_at >> 7):
        delay = (busy_at + free_at) // 2
        looks = []
        for chip in probe.chips:
            for _ in range(_TRIES):
                looks.append(look(probe, chip, delay) + (chip,))
                sleep_ms(limit // 1000 + 1)
        if busy := [max(soonest, 1) for flag, soonest, _, _ in looks if flag]:
            busy_at, least = delay, max(least, max(busy))
        else:
            free_at = delay
            most = max(min(one[2] for one in looks if one[3] == chip) for chip in probe.chips)
    return least, most and max(least, most)


def _look_after_clear(probe: "Probe", chip: int, delay: int) -> "Look":
    lines, route, enable = probe.lines, probe.routes[chip], probe.enables[chip]
    for part in (0, CLEAR << 4) if probe.narrow else (CLEAR,):
        probe.strobe(chip, part)
    before, after = lines.began, lines.ended
    lines.put(route, lines.controls)
    lines.put(route | RW, lines.controls)
    sleep_us(delay)
    lines.put(route | RW | enable, lines.controls)
    busy = lines.get(BUSY)
    look = busy, ticks_diff(lines.began, after) - 1, ticks_diff(ticks_us(), before) + 1
    for level in (0, enable, 0) if probe.narrow else (0,):
        lines.put(route | RW | level, lines.controls)
    lines.put(route, lines.controls)
    return look


def _look_after_write(probe: "Probe", chip: int, delay: int) -> "Look":
    """The byte is the pull-ups' 0xFF, so no time goes on turning the data lines round."""
    lines, now = probe.lines, ticks_us
    e = lines.bus.reader.e[chip]  # type: ignore[union-attr]  # the bus's own, which is quickest
    rs, rw, flag = lines.ends[RS], lines.ends[RW], lines.ends[BUSY]
    probe.command(chip, probe.origin)
    lines.put(probe.routes[chip] | RS, lines.controls)
    if probe.narrow:
        e(1)
        e(0)
    e(1)
    before = now()
    e(0)
    after = now()
    rs.value(0)
    rw.value(1)
    if delay:
        sleep_us(delay)
    soonest = now()
    e(1)
    busy = flag.value()
    latest = now()
    e(0)
    if probe.narrow:
        e(1)
        e(0)
    rw.value(0)
    rs.value(1)
    return busy, ticks_diff(soonest, after) - 1, ticks_diff(latest, before) + 1
