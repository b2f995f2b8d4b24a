"""Let time pass in a loop of the program's that never waits.

This port has no thread from which to watch such a loop, so page/source.ts puts a call into each.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcdsim.run.pacing import Pacer
    from lcdsim.workbench import Board

_TURNS = 100
_LONGEST_STEP_NS = 200_000_000  # the computer may have been asleep


class Loops:
    def __init__(self, board: "Board", pacer: "Pacer") -> None:
        self._board = board
        self._pacer = pacer
        self._turns = 0
        self._strobes = 0

    def turn(self) -> None:
        """Catch up with the real clock, unless that might hide a driver's haste from the rules."""
        self._turns += 1
        if self._turns < _TURNS:
            return
        self._turns = 0
        strobes = sum(sum(module.counts.strobes) for module in self._board.modules)
        if strobes == self._strobes:
            self._board.advance(max(0, min(-self._pacer.ahead(), _LONGEST_STEP_NS)))
        self._strobes = strobes
