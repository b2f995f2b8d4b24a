"""What the lines show while the module is silent. A short is found here, before it can do harm.

The guards, R/W and each E, keep the module off the data lines, so they are let go one at a time.
"""

from time import sleep_ms

from micropython import const

from lcd.diagnose._lines import RW, each

if False:
    from lcd.diagnose._lines import Lines

_STROBE_MS = const(5)  # a rise and fall of E is an instruction


class Rest:
    """`low` are the lines that a pull-up does not lift, and `sinking` those that a pull-down
    brings low. `short` is two lines that move together, or 0.
    """

    def __init__(self, lines: "Lines", selects: int) -> None:
        """`selects` are active high. They are held low while E may be high, in case of a read."""
        self._lines, self._selects = lines, selects
        self._guards = guards = lines.enables | RW
        others = lines.all & ~guards
        self._back()
        self.low = others ^ lines.get(others)
        self.sinking = lines.sinking(others)
        for guard in each(guards):
            lines.put(0, guards | selects)
            lines.put(0, guards ^ guard | selects)
            self.low |= guard ^ lines.get(guard)
            self.sinking |= lines.sinking(guard)
            self._back()
        self.short = self._to_a_guard() or self._among(others)

    def _back(self) -> None:
        self._lines.put(0, self._guards | self._lines.driven & self._selects)
        self._lines.put(0, self._guards)
        sleep_ms(_STROBE_MS)

    def _to_a_guard(self) -> int:
        """A line may have been low only because it touches a guard."""
        lines = self._lines
        for guard in each(self._guards):
            if suspects := self.low & ~guard:
                driven = (self._guards | self._selects) & ~suspects | guard
                lines.put(0, driven)
                lines.put(guard, driven)
                followers = lines.get(suspects)
                lines.put(0, driven)
                followers &= ~lines.get(suspects)
                self._back()
                if followers:
                    return guard | followers
        return 0

    def _among(self, others: int) -> int:
        lines = self._lines
        for line in each(others):
            # Read afresh each time: a capacitor on /RST keeps it low for long.
            followers = lines.get(others ^ line)
            lines.put(0, self._guards | line)
            followers &= ~lines.get(others)
            lines.put(0, self._guards)
            if followers:
                return line | followers
        return 0
