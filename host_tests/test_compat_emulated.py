"""The speed of the python_lcd modules, on real firmware on an emulated RP2040."""

import pytest

from bench.emulator import library
from bench.rig import CHARACTER, Rig

pytestmark = pytest.mark.emulator

PYTHON_LCD_MS = 37.6  # the same call, on the same rig, with MicroPython 1.28
TEXT = "Forty characters of text fill two lines."
PROGRAM = f"""
from machine import Pin
from gpio_lcd import GpioLcd
lcd = GpioLcd(Pin(0), Pin(1), Pin(2), Pin(3), Pin(4), Pin(5), num_lines=4, num_columns=20)
text = {TEXT!r}
"""


@pytest.mark.parametrize("path", ["tuned", "portable"])
def test_40_characters_take_a_fifth_of_the_time(uf2, built, path):
    # GpioLcd has no `fast` option; without its native modules the bus stays portable.
    files = {
        name: data
        for name, data in library(built).items()
        if path == "tuned" or "rp2040" not in name
    }
    rig = Rig(uf2, files, "20x4", **CHARACTER)
    rig.run(PROGRAM)
    took = rig.ms("lcd.putstr(text)")
    rig.expect([TEXT[:20], TEXT[20:], " " * 20, " " * 20])
    print(f"{path}: {took} ms")
    assert took <= PYTHON_LCD_MS / 5
