"""Tie a board's virtual time to the real clock. Runs on MicroPython."""

import _thread
import os

from lcdsim.common.clock import NEVER
from lcdsim.run.reporter import Reporter
from lcdsim.workbench import Board

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# Imported before a board is installed, so these are the real ones.
time: "Any" = __import__("time")
micropython: "Any" = __import__("micropython")

_SLACK_NS = 200_000_000
_CHECK_NS = 1_000_000_000
_WATCH_MS = 20
_SPIN_S = 0.05


def halt() -> None:
    """Wait for the host to end the process. An exception could be caught by the program."""
    while True:
        time.sleep(1)


def after_burning(board: Board, seconds: float, action: "Callable[[], None]") -> None:
    """Call `action` once, when the process has used so much processor time."""

    def check() -> None:
        if time.clock() > seconds:
            alarm.due = NEVER
            action()

    alarm = board.alarm(_CHECK_NS, check, _CHECK_NS, maskable=False)


class Pacer:
    """Holds a board back to real speed."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._origin = time.time_ns() - board.now

    def wait(self) -> None:
        if (ahead := self.ahead()) > 0:
            time.sleep_us(ahead // 1000)

    def ahead(self) -> int:
        """By how many ns the board is ahead of the real clock."""
        ahead = self._origin + self._board.now - time.time_ns()
        if ahead < -_SLACK_NS:
            self._origin -= ahead  # it stood still, as at a prompt: do not race to catch up
        return ahead


class Watchdog:
    """Notices from a thread that virtual time stands still, and reports the screen then.

    A program that spins, as in `while True: pass`, is then given the processor time that it
    burns as virtual time, so that its timers ring and a time limit is reached.
    """

    def __init__(self, board: Board, reporter: Reporter) -> None:
        self._board = board
        self._reporter = reporter
        self._since = 0.0
        self._scheduled = False
        _thread.start_new_thread(self._run, ())

    def _run(self) -> None:
        try:
            self._watch()
        except OSError:
            # The host was killed. A thread has no other way to end its own process.
            os.system("kill $PPID")

    def _watch(self) -> None:
        seen = told = -1
        while True:
            self._reporter.ping()
            time.sleep_ms(_WATCH_MS)
            if seen != self._board.now:
                seen = self._board.now
            elif told != seen:
                told = seen
                self._since = time.clock()
                self._reporter.screen()
            elif not self._scheduled and time.clock() - self._since > _SPIN_S:
                self._scheduled = True
                micropython.schedule(self._move_on, seen)

    def _move_on(self, seen: int) -> None:
        self._scheduled = False
        if self._board.now == seen:
            burnt = min(time.clock() - self._since, 2 * _SPIN_S)
            self._board.advance(int(burnt * 1e9) + 2 * _WATCH_MS * 1_000_000)
