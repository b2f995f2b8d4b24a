"""The members of GraphicLCD that load on first use; _members explains how."""

from framebuf import MONO_VLSB, FrameBuffer
from micropython import const

import lcd
from lcd._graphiclcd import GraphicLCD
from lcd._members import add, adopt

if False:
    from collections.abc import Coroutine
    from typing import Any

    from lcd._ks0108 import KS0108

_RESEND = const(8)


def invert(self: "Any", on: bool = True) -> None:
    """Swap dark and light on the glass, at once. The buffer stays as it is."""
    view, mask = lcd._view.of(self), 0xFF if on else 0
    if view.mask != mask:
        view.mask = mask
        self._sync(_RESEND)


def do_refresh(
    self: GraphicLCD, split: int = 0, elock: "Any" = None
) -> "Coroutine[Any, Any, None]":
    """`show()` for asyncio: await it. The arguments are micro-gui's; `split` is not needed."""
    return lcd._refresh.refresh(self, elock)


def chip(self: GraphicLCD) -> "KS0108":
    """The instruction set, on the module as it stands."""
    controller = adopt(self, lcd.KS0108)
    controller._reset = self._config[0]
    controller._stale = controller._selected
    return controller


class Palette(FrameBuffer):
    """The two colours with which nano-gui's CWriter blits its glyphs."""

    def __init__(self, _display: GraphicLCD) -> None:
        super().__init__(bytearray(2), 2, 1, MONO_VLSB)

    def fg(self, colour: int) -> None:
        self.pixel(1, 0, colour)

    def bg(self, colour: int) -> None:
        self.pixel(0, 0, colour)


add(GraphicLCD, invert, do_refresh)
MADE = {"chip": chip, "palette": Palette}
