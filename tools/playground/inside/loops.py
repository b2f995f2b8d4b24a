"""Let time pass in a loop of the program's that never waits.

This port has no thread from which to watch such a loop, so page/loops.ts puts a call into each.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from lcdsim.run.pacing import Pacer
    from lcdsim.workbench import Board

time: "Any" = __import__("time")  # before a board is installed, so this is the real one

# A span of turns ends with either. A driver's own short loops, between its strobes, fill neither.
_SPAN_TURNS, _SPAN_MS = 100, 20
_LONGEST_STEP_MS = 200  # the computer may have been asleep


class Loops:
    def __init__(self, board: "Board", pacer: "Pacer") -> None:
        self._board = board
        self._pacer = pacer
        self._turns = 0
        self._strobes = 0
        self._since = time.ticks_ms()

    def turn(self) -> None:
        """Count the real time of each span that leaves the module alone.

        Any more would hide a driver's haste from the rules.
        """
        self._turns += 1
        now = time.ticks_ms()
        took = time.ticks_diff(now, self._since)
        if self._turns < _SPAN_TURNS and took < _SPAN_MS:
            return
        self._turns, self._since = 0, now
        strobes = sum(sum(module.counts.strobes) for module in self._board.modules)
        if strobes == self._strobes:
            step = min(took, _LONGEST_STEP_MS) * 1_000_000
            self._board.advance(max(0, min(step, -self._pacer.ahead())))
        self._strobes = strobes
