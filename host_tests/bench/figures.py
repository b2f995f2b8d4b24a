"""The figures that have budgets. Each job boots its own board, and checks the glass."""

from dataclasses import dataclass

from bench.rig import CHARACTER, GRAPHIC, Rig, WrongGlass

UPPER = ["ABCDEFGHIJKLMNOPQRST"] * 4
LOWER = [row.lower() for row in UPPER]
ONE_OFF = [*LOWER[:2], "abc#efghijklmnopqrst", LOWER[3]]


@dataclass
class Figure:
    name: str
    path: str
    value: float
    unit: str
    floor: float | None = None
    budget: float | None = None

    @property
    def missed(self):
        return self.budget is not None and self.value > self.budget


def bus(wiring, path, **more):
    options = {**wiring, **more, "fast": path == "tuned"}
    return f"Parallel({', '.join(f'{name}={value}' for name, value in options.items())})"


def on_path(rig, path):
    """A figure for the tuned path must not quietly be the portable one's."""
    if f"{path} path" not in (described := rig.run("print(lcd)")):
        raise WrongGlass(f"not on the {path} path: {described}")


def screens(rig):
    for name, rows in {"UPPER": UPPER, "LOWER": LOWER, "ONE_OFF": ONE_OFF}.items():
        rig.run(f"{name} = {chr(10).join(rows)!r}")
    rig.run("lcd.show(UPPER)")


def empty_loop_us(uf2):
    rig = Rig(uf2, {}, "20x4", **CHARACTER)
    return rig.ms("for i in range(1000): pass")


def chip(uf2, files):
    rig = Rig(uf2, files, "20x4", **CHARACTER)
    heap = rig.heap(
        f"from lcd import HD44780, Parallel\nchip = HD44780({bus(CHARACTER, 'portable')})\n"
        "chip.clear()\nchip.set_ddram_address(0x40)\nchip.write(b'Hello')"
    )
    rig.expect([row.ljust(20) for row in ("", "Hello", "", "")])
    return [Figure("heap, Parallel + HD44780", "portable", heap, "B", budget=5000)]


def character(uf2, files, path):
    rig, tuned = Rig(uf2, files, "20x4", **CHARACTER), path == "tuned"
    heap = rig.heap(
        f"from lcd import CharLCD, Parallel\nlcd = CharLCD({bus(CHARACTER, path)}, 20, 4)\n"
        "lcd.show('Hello')\nlcd.clear()\nlcd.move(0, 3)\nprint('one\\ntwo', file=lcd)\n"
        "lcd.text('three', 5, 0)"
    )
    rig.expect([row.ljust(20) for row in ("     three", "", "one", "two")])
    screens(rig)
    every = rig.ms("lcd.show(LOWER)")
    rig.expect(LOWER)
    one = rig.ms("lcd.show(ONE_OFF)")
    rig.expect(ONE_OFF)
    garbage = rig.allocated("lcd.write(LOWER); lcd.text(LOWER, 1, 1); lcd.show(UPPER)")
    rig.expect(UPPER)
    on_path(rig, path)
    return [
        Figure(
            "heap, CharLCD 20x4 after ASCII text", path, heap, "B", None, 10500 if tuned else 9000
        ),
        Figure("allocated by show, write and text", path, garbage, "B", 0, 0),
        Figure("20x4, all 80 cells changed", path, every, "ms", 8.1, 9.5 if tuned else 12),
        Figure("20x4, one cell changed", path, one, "ms", 0.1, 1 if tuned else 3),
    ]


def polled(uf2, files, path):
    rig = Rig(uf2, files, "20x4", rw=6, **CHARACTER)
    readable = bus(CHARACTER, path, rw=6, readable=True)
    heap = rig.heap(
        f"from lcd import CharLCD, Parallel\nlcd = CharLCD({readable}, 20, 4)\nlcd.show('Hello')"
    )
    screens(rig)
    every = rig.ms("lcd.show(LOWER)")
    rig.expect(LOWER)
    on_path(rig, path)
    return [
        Figure("heap, CharLCD 20x4, readable", path, heap, "B"),
        Figure(
            "20x4, all 80 cells, polling", path, every, "ms", 3.5, 5 if path == "tuned" else None
        ),
    ]


def graphic(uf2, files, path):
    rig, tuned = Rig(uf2, files, "128x64", **GRAPHIC), path == "tuned"
    heap = rig.heap(
        f"from lcd import GraphicLCD, Parallel\nlcd = GraphicLCD({bus(GRAPHIC, path)})\n"
        "lcd.pixel(0, 0, 1)\nlcd.show()"
    )
    rig.run("lcd.fill(1)")
    every = rig.ms("lcd.show()")
    rig.expect(b"\xff" * 1024)
    # The far corner, which the search comes to last.
    rig.run("lcd.pixel(127, 63, 0)")
    one = rig.ms("lcd.show()")
    rig.expect(b"\xff" * 1023 + b"\x7f")
    garbage = rig.allocated("lcd.fill(0); lcd.show()")
    rig.expect(bytes(1024))
    rig.run("lcd.invert()\nlcd.fill(1)")
    inverted = rig.ms("lcd.show()")
    rig.expect(bytes(1024))
    on_path(rig, path)
    return [
        Figure("heap, GraphicLCD with its buffers", path, heap, "B", None, 9500 if tuned else 8000),
        Figure("allocated by graphic show", path, garbage, "B", 0, 0),
        Figure("128x64, every byte changed", path, every, "ms", 7.9, 9.5 if tuned else 45),
        Figure("128x64, every byte, inverted", path, inverted, "ms", 7.9),
        Figure("128x64, one pixel changed", path, one, "ms", 0.03, 1 if tuned else 3),
    ]
