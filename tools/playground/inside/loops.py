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
_SPAN_TURNS, _SPAN_MS = 100, 10
_LONGEST_MS = 20  # so that no tap comes and goes unseen, however long the computer stalls


class Loops:
    def __init__(self, board: "Board", pacer: "Pacer") -> None:
        self._board = board
        self._pacer = pacer
        self._turns = 0
        self._strobes = 0
        self._since = time.ticks_ms()
        self._began = board.now

    def turn(self) -> None:
        """Make a span that leaves the module alone last as long as it really did.

        Any more would hide a driver's haste from the rules.
        """
        self._turns += 1
        now = time.ticks_ms()
        took = time.ticks_diff(now, self._since)
        if self._turns < _SPAN_TURNS and took < _SPAN_MS:
            return
        self._turns, self._since = 0, now
        board = self._board
        strobes = sum(sum(module.counts.strobes) for module in board.modules)
        if strobes == self._strobes:
            owed = self._began + min(took, _LONGEST_MS) * 1_000_000 - board.now
            board.advance(max(0, min(owed, -self._pacer.ahead())))
        self._strobes, self._began = strobes, board.now
