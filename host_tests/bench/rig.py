"""One emulated board with one module, and the ways of measuring code on it."""

from bench.emulator import Pico

CHARACTER = {"rs": 0, "e": 1, "data": (2, 3, 4, 5)}
GRAPHIC = {"rs": 10, "e": 8, "rw": 9, "data": tuple(range(8)), "cs": (11, 12)}

_HEAP = """
import gc
gc.collect()
before = gc.mem_alloc()
{code}
gc.collect()
print(gc.mem_alloc() - before)
"""
_TIMED = """
def timed():
    from time import sleep_ms, ticks_diff, ticks_us
    sleep_ms(5)
    start = ticks_us()
    {code}
    print(ticks_diff(ticks_us(), start))
timed()
"""
# With the collector off, garbage counts too.
_ALLOCATED = """
def allocated():
    import gc
    gc.collect()
    gc.disable()
    before = gc.mem_alloc()
    {code}
    print(gc.mem_alloc() - before)
    gc.enable()
allocated()
"""


class WrongGlass(Exception):
    """A figure means nothing if the module did not get what was meant, within its rules."""


class Rig:
    def __init__(self, uf2, files, name, **wiring):
        self.board = Pico(uf2, files)
        self.module = self.board.attach(name, level_shifter=True, **wiring)

    def run(self, code):
        printed = self.board.run(code)
        if self.module.violations:
            raise WrongGlass(f"{self.module.violations[0]}, in:\n{code}")
        return printed

    def heap(self, code):
        """Bytes that stay on the heap after `code` and a collection."""
        return int(self.run(_HEAP.format(code=code)))

    def ms(self, code):
        """How long one line takes, from a module that is idle."""
        return int(self.run(_TIMED.format(code=code))) / 1000

    def allocated(self, code):
        return int(self.run(_ALLOCATED.format(code=code)))

    def expect(self, wanted):
        """The glass must show these rows of text, or this frame."""
        seen = self.module.frame() if isinstance(wanted, bytes) else self.module.lines()
        if seen != wanted:
            raise WrongGlass(f"the glass shows {seen!r}, not {wanted!r}")
