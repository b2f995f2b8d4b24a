"""Measure how far the simulator falls short of real speed."""

import time  # imported before a board is installed, so this is the real one

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcdsim.workbench import Board

_SPAN_NS = 2_000_000_000  # so long that a program's imports do not count for much


class Speed:
    def __init__(self, board: "Board") -> None:
        self._board = board
        self._since = time.time_ns(), board.now
        self._slowness = 1

    def slowness(self) -> int:
        """The real seconds that a simulated one has taken of late."""
        real, simulated = time.time_ns() - self._since[0], self._board.now - self._since[1]
        if real > _SPAN_NS and simulated:
            self._since = time.time_ns(), self._board.now
            self._slowness = round(real / simulated)
        return self._slowness
