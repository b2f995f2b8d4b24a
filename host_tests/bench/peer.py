"""Measure a python_lcd-style driver of the user's, on the same rig."""

import tempfile
from pathlib import Path

from bench.figures import LOWER, Figure
from bench.rig import CHARACTER, Rig
from lcdtool.build import compile_file
from lcdtool.errors import ToolError

_DRIVERS = ("gpio_lcd", "esp32_gpio_lcd", "nodemcu_gpio_lcd")


def find(folder):
    """The name of the GPIO driver under `folder`, and its files as .mpy."""
    for name in _DRIVERS:
        for source in sorted(Path(folder).rglob(f"{name}.py")):
            if source.with_name("lcd_api.py").exists():
                return name, _compiled(source, source.with_name("lcd_api.py"))
    raise ToolError(f"PEER={folder} has no lcd_api.py beside one of {', '.join(_DRIVERS)}")


def measure(uf2, name, files):
    rig = Rig(uf2, files, "20x4", **CHARACTER)
    rig.board.run_for(0.05)  # such drivers count on the module having had power for a while
    heap = rig.heap(
        f"from machine import Pin\nfrom {name} import GpioLcd\n"
        "lcd = GpioLcd(Pin(0), Pin(1), d4_pin=Pin(2), d5_pin=Pin(3), d6_pin=Pin(4), d7_pin=Pin(5),"
        " num_lines=4, num_columns=20)"
    )
    redraw = f"lcd.move_to(0, 0); lcd.putstr({''.join(LOWER)!r})"
    every = rig.ms(redraw)
    rig.expect(LOWER)
    return [
        Figure("heap, Parallel + HD44780", "peer", heap, "B"),
        Figure("allocated by show, write and text", "peer", rig.allocated(redraw), "B", 0),
        Figure("20x4, all 80 cells changed", "peer", every, "ms", 8.1),
    ]


def _compiled(*sources):
    files = {}
    with tempfile.TemporaryDirectory() as folder:
        for source in sources:
            target = Path(folder) / f"{source.stem}.mpy"
            compile_file(source, target, source.name)
            files[f"lib/{target.name}"] = target.read_bytes()
    return files
