"""Buttons, rotary encoders and analogue levels, worked from outside the board. Times are in ns."""

from lcdsim.common.clock import NEVER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from lcdsim.workbench import Board


class Encoder:
    """A click is one cycle of both contacts. Clockwise, `a` closes first."""

    def __init__(self, board: "Board", a: int, b: int) -> None:
        self.gpios = a, b
        self.free_at = 0
        self._board = board
        board.bank.resistors[a] = board.bank.resistors[b] = 1

    def turn(self, clicks: int, at: int, length: int) -> None:
        """Turn at that time, or when the turn before is over."""
        board = self._board
        gpios = self.gpios if clicks > 0 else (self.gpios[1], self.gpios[0])
        edges, done = 4 * abs(clicks), 0
        period = max(length // edges, 1)

        def edge() -> None:
            nonlocal done
            board.bank.press(gpios[done % 2], done % 4 < 2)
            done += 1
            if done == edges:
                alarm.due = NEVER

        at = max(at, self.free_at)
        self.free_at = at + edges * period
        alarm = board.alarm(at - board.now, edge, period, maskable=False)


class Inputs:
    """Plays a script, whose times count from now."""

    def __init__(self, board: "Board", script: "dict[str, Any]") -> None:
        self.encoders: dict[tuple[int, int], Encoder] = {}
        self.gpios: set[int] = set()  # those that the script moves
        self.done_at = 0
        self._board = board
        self._missed: list[tuple[int, int, int]] = []
        self._start = board.now
        for gpio, level, at in script["levels"]:
            self._set(gpio, level, at)
        for gpio, level, at, length in script["presses"]:
            if level is not None:
                board.bank.resistors[gpio] = 1 - level
            self._press(gpio, at, length)
        for a, b, clicks, at, length in script["turns"]:
            if (a, b) not in self.encoders:
                self.encoders[a, b] = Encoder(board, a, b)
            if clicks:
                self.encoders[a, b].turn(clicks, board.now + at, length)
                self.gpios.update((a, b))
                self.done_at = max(self.done_at, self.encoders[a, b].free_at)

    def missed(self) -> list[str]:
        """The presses that were neither read nor met by an interrupt handler."""
        return [
            f"GPIO {gpio} at {(start - self._start) / 1e9:g} s"
            for gpio, start, end in self._missed
            if end <= self._board.now or self._board.bank.heard_at[gpio] < start
        ]

    def _set(self, gpio: int, level: float, at: int) -> None:
        def change() -> None:
            self._board.analog[gpio] = level

        if at:
            self._board.alarm(at, change, maskable=False)
        else:
            change()

    def _press(self, gpio: int, at: int, length: int) -> None:
        board = self._board
        start = board.now + at
        press = gpio, start, start + length

        def release() -> None:
            if board.bank.heard_at[gpio] >= start:
                self._missed.remove(press)
            board.bank.press(gpio, False)

        self._missed.append(press)
        board.alarm(at, lambda: board.bank.press(gpio, True), maskable=False)
        board.alarm(at + length, release, maskable=False)
        self.gpios.add(gpio)
        self.done_at = max(self.done_at, board.now + at + length)
