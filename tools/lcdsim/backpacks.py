"""Backpack boards: which chip they have, and which of its pins goes to each line."""

from lcdsim.expanders import HC595, MCP23008, PCF8574, Port
from lcdsim.noise import Noise

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from lcdsim.board import Board
    from lcdsim.module import Module

_USUAL = {"rs": 0, "rw": 1, "e": 2, "data": (4, 5, 6, 7), "backlight": 3}
PRESETS: "dict[str, dict[str, dict[str, Any]]]" = {
    "pcf8574": {
        "default": _USUAL,
        "active-low": dict(_USUAL, backlight_active=0),
        "mjkdz": dict(rs=6, rw=5, e=4, data=(0, 1, 2, 3), backlight=7, backlight_active=0),
    },
    "mcp23008": {"default": dict(rs=1, e=2, data=(3, 4, 5, 6), backlight=7)},
    "hc595": {"default": dict(rs=1, e=2, data=(6, 5, 4, 3), backlight=7)},
}


def pin_map(kind: str, pins: "str | dict[str, Any]") -> "dict[str, Any]":
    if kind not in PRESETS:
        raise ValueError(f"kind must be one of {', '.join(sorted(PRESETS))}")
    if isinstance(pins, str):
        if pins not in PRESETS[kind]:
            raise ValueError(f"a {kind} has the pin maps {', '.join(sorted(PRESETS[kind]))}")
        pins = PRESETS[kind][pins]
    return dict(pins)


def mount(
    board: "Board",
    module: "Module",
    kind: str,
    inverted: int,
    address: int | None,
    latch: int | None,
) -> PCF8574 | MCP23008 | HC595:
    """Put a backpack's chip between the board and a module that is wired to pins 0 to 7."""
    if not all(0 <= pin < 8 for pin in module.gpios):
        raise ValueError("a backpack's pins are numbered 0 to 7")
    port = Port(module.cable, inverted)
    if kind == "hc595":
        if latch is None:
            raise ValueError("an hc595 needs latch, the GPIO that its latch line is on")
        register = HC595(port, Noise(board.seed).below(256))
        board.connect(latch, register)
        board.spi.registers.append(register)
        return register
    chip = PCF8574(port) if kind == "pcf8574" else MCP23008(port)
    board.i2c.add(address or (0x27 if kind == "pcf8574" else 0x20), chip)
    return chip
