"""Drivers for HD44780 character modules and KS0108 graphic modules.

RAM follows imports, so nothing is loaded until it is named: `lcd.CharLCD` loads its class, and
`lcd._reading` that module. A module named `_setup...` is not kept, and costs nothing afterwards.
"""

import sys

if False:
    from typing import Any

    from lcd import (  # noqa: F401
        _backlight,
        _cells,
        _cells_rp2040,
        _cgram,
        _char_members,
        _char_upkeep,
        _diagnose_faults,
        _diagnose_lines,
        _diagnose_meter,
        _diagnose_patterns,
        _diagnose_probe,
        _diagnose_report,
        _diagnose_target,
        _diagnose_timing,
        _eight_bit,
        _errors,
        _four_bit,
        _glyphs,
        _graphic_members,
        _graphic_upkeep,
        _graphiclcd,
        _kana,
        _kernel_rp2040,
        _layout,
        _members,
        _paced,
        _pages,
        _parallel_reading,
        _poll_rp2040,
        _readback,
        _reading,
        _refresh,
        _rom_a00,
        _rom_a02,
        _setup_backpack,
        _setup_charlcd,
        _setup_graphiclcd,
        _setup_hd44780,
        _setup_ks0108,
        _setup_parallel,
        _setup_tuned,
        _span_rp2040,
        _special,
        _unicode,
        _utf8,
        _view,
    )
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
    except (ImportError, ValueError) as error:  # the latter is native code for another chip
        from lcd._errors import find

        return find(name, error)
    module = sys.modules[path]
    if "_setup" in name:
        del sys.modules[path], globals()[name]
    return getattr(module, name) if is_class else module


def _within(name: str, value: int, end: int) -> int:
    """`value`, which must be an int from 0 up to but not including `end`."""
    if type(value) is not int or not 0 <= value < end:
        __getattr__("_errors").refuse(name, value, end)
    return value
