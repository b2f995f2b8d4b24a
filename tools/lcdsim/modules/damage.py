"""What faulty wires do to the levels that pass along them, in each direction."""

from lcdsim.common.signals import DATA, RESET, RS, RW

_FLOATING = DATA | RS | RW | RESET


class Damage:
    """Lines are bits, as in signals.py. Where two drivers meet in a short, the low one wins."""

    def __init__(self) -> None:
        self.open = self.high = self.low = 0
        self.shorts: list[int] = []
        self.swaps: list[int] = []

    def lines(self) -> int:
        lines = self.open | self.high | self.low
        for pair in self.shorts + self.swaps:
            lines |= pair
        return lines

    def levels(self, levels: int, driven: int) -> int:
        """What the module sees of the host's levels."""
        for pair in self.shorts:
            sources = pair & driven or pair
            levels = levels | pair if levels & sources == sources else levels & ~pair
        levels = self._swapped(levels) & ~self.open | _FLOATING & self.open
        return levels & ~self.low | self.high

    def driven(self, driven: int) -> int:
        return self._swapped(driven) & ~(self.open | self.high | self.low)

    def answer(self, line: int, output: int | None, levels: int, driven: int) -> int | None:
        """What the host finds on a line that it does not drive; `output` is the module's byte."""
        if line & (self.high | self.low):
            return 1 if line & self.high else 0
        joined = line
        for pair in self.shorts:
            if pair & line:
                joined |= pair
        from_host = joined & driven & ~line
        from_module = 0 if output is None else self._swapped(joined) & DATA & ~self.open
        if not from_host and not from_module:
            return None
        return 0 if from_host & ~levels or from_module & ~(output or 0) else 1

    def _swapped(self, bits: int) -> int:
        for pair in self.swaps:
            if bits & pair and bits & pair != pair:
                bits ^= pair
        return bits
