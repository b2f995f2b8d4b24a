"""Keys that press a program's input pins, in the live view. Runs on MicroPython.

They are read here and not by the host, so that what is typed while time stands still reaches
the program's `input()`.
"""

import select

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcdsim.run.inputs import Inputs
    from lcdsim.run.reporter import Reporter
    from lcdsim.workbench import Board

_LETTERS = "abcdefghijklmnopqrstuvwxyz"
_ARROWS = {"C": 1, "D": -1}  # how the escape sequences of right and left end
_TAP_NS = 150_000_000
_CLICK_NS = 100_000_000
_BACKLOG_NS = 500_000_000  # a key repeats faster than the encoder turns


class Keys:
    def __init__(self, board: "Board", inputs: "Inputs", reporter: "Reporter") -> None:
        self._board = board
        self._inputs = inputs
        self._reporter = reporter
        self._encoder = next(iter(inputs.encoders.values()), None)
        self._gpios: list[int] = []  # a pin keeps its letter once it has one
        self._down: dict[int, int | None] = {}  # when each is let go; None while it is held
        self._shown: object = None
        self._stdin = open(0, "rb")
        self._poll = select.poll()
        self._poll.register(self._stdin, select.POLLIN)

    def update(self) -> None:
        """Act on what was typed, and tell the host which key is which."""
        bank = self._board.bank
        turned = self._encoder.gpios if self._encoder else ()
        self._gpios += [g for g in bank.inputs() if g not in self._gpios and g not in turned]
        if not self._gpios and not turned:
            return
        for gpio, until in list(self._down.items()):
            if until is not None and until <= self._board.now:
                self._release(gpio)
        while key := self._next():
            if key == "\x1b":
                self._turn(_ARROWS.get(self._sequence(), 0))
            elif 0 <= (index := _LETTERS.find(key.lower())) < len(self._gpios):
                self._press(self._gpios[index], key.isupper())
        keys = [[key, gpio, bank.pressed[gpio] > 0] for key, gpio in zip(_LETTERS, self._gpios)]
        if keys != self._shown:
            self._shown = keys
            self._reporter.send("keys", [keys, turned])

    def _next(self) -> str:
        typed = self._stdin.read(1) if self._poll.poll(0) else b""
        return chr(typed[0]) if typed else ""

    def _sequence(self) -> str:
        """Read the rest of an escape sequence, lest its letters press pins; return its end."""
        key = self._next()
        while key and key in "[O;0123456789":
            key = self._next()
        return key

    def _turn(self, clicks: int) -> None:
        encoder, now = self._encoder, self._board.now
        if encoder and clicks and encoder.free_at < now + _BACKLOG_NS:
            self._inputs.gpios.update(encoder.gpios)
            encoder.turn(clicks, now, _CLICK_NS)

    def _press(self, gpio: int, hold: bool) -> None:
        if self._down.get(gpio, 0) is None:
            self._release(gpio)
            return
        if gpio not in self._down:
            self._inputs.gpios.add(gpio)
            self._board.bank.press(gpio, True)
        self._down[gpio] = None if hold else self._board.now + _TAP_NS

    def _release(self, gpio: int) -> None:
        del self._down[gpio]
        self._board.bank.press(gpio, False)
