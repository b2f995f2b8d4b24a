"""Find a python_lcd-style driver in a folder of the user's."""

import tempfile
from pathlib import Path

from lcdtool.build.compiler import compile_file
from lcdtool.errors import ToolError

GPIO = ("gpio_lcd", "esp32_gpio_lcd", "nodemcu_gpio_lcd")
# Not i2c_lcd, which in python_lcd itself is for Linux.
I2C = ("machine_i2c_lcd", "pico_i2c_lcd", "esp8266_i2c_lcd")


def find(folder, drivers):
    """The name of the first of these drivers under `folder`, and its files as .mpy."""
    for name in drivers:
        for source in sorted(Path(folder).rglob(f"{name}.py")):
            if source.with_name("lcd_api.py").exists():
                return name, _compiled(source, source.with_name("lcd_api.py"))
    raise ToolError(f"PEER={folder} has no lcd_api.py beside one of {', '.join(drivers)}")


def _compiled(*sources):
    files = {}
    with tempfile.TemporaryDirectory() as folder:
        for source in sources:
            target = Path(folder) / f"{source.stem}.mpy"
            compile_file(source, target, source.name)
            files[f"lib/{target.name}"] = target.read_bytes()
    return files
