"""How much traffic a module has taken."""

from lcdsim.controllers import controller


class Counts:
    """Completed transfers. One that goes to several KS0108s at once counts once."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.instructions = 0  # clears included
        self.clears = 0
        self.writes = 0  # data bytes
        self.reads = 0  # data bytes
        self.polls = 0  # status bytes
        self.strobes = [0, 0]  # pulses on E and on E2, accepted or not

    def add(self, kind: int) -> None:
        if kind == controller.WRITE:
            self.writes += 1
        elif kind == controller.POLL:
            self.polls += 1
        elif kind == controller.READ:
            self.reads += 1
        else:
            self.instructions += 1
            if kind == controller.CLEAR:
                self.clears += 1
