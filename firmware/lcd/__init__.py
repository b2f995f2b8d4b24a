"""Drivers for HD44780 character modules and KS0108 graphic modules.

RAM follows imports, so nothing is loaded until it is named: `lcd.CharLCD` loads its class, and
`lcd._reading` that module. A module named `_setup...` is not kept, and costs nothing afterwards.
"""

import sys

if False:
    from typing import Any

    from lcd._charlcd import CharLCD as CharLCD
    from lcd._graphiclcd import GraphicLCD as GraphicLCD
    from lcd._hc595 import HC595 as HC595
    from lcd._hd44780 import HD44780 as HD44780
    from lcd._ks0108 import KS0108 as KS0108
    from lcd._mcp23008 import MCP23008 as MCP23008
    from lcd._parallel import Parallel as Parallel
    from lcd._pcf8574 import PCF8574 as PCF8574


def __getattr__(name: str) -> "Any":
    is_class = name < "_"  # capitals sort first
    path = "lcd." + ("_" + name.lower() if is_class else name)
    try:
        __import__(path)
    except ImportError as error:
        raise AttributeError(error)
    module = sys.modules[path]
    if "_setup" in name:
        del sys.modules[path], globals()[name]
    return getattr(module, name) if is_class else module


def _within(name: str, value: int, end: int) -> int:
    """`value`, which must be an int from 0 up to but not including `end`."""
    if type(value) is not int or not 0 <= value < end:
        __getattr__("_errors").refuse(name, value, end)
    return value
