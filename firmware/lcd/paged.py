"""A graphic display with no frame buffer: the picture is drawn through one page at a time."""

from framebuf import MONO_VLSB, FrameBuffer

import lcd
from lcd._display import Display
from lcd._pages import flush

if False:
    from collections.abc import Callable
    from typing import Any

    from lcd_types import Bus


class PagedLCD(Display):
    """As GraphicLCD, with the same options but `compare`, and drawn by a callback."""

    width: int
    height: int

    def __init__(
        self,
        bus: "Bus",
        width: int = 128,
        *,
        rotate: int = 0,
        reset: "Any" = None,
        wait_us: int = 15,
    ) -> None:
        lcd._setup_graphiclcd.init(self, bus, width, rotate, reset, wait_us)
        self._shown = _Canvas(width)

    def show(self, draw: "Callable[[Any], object]") -> None:
        """Call `draw(canvas)` for each of the 8 pages, and send what falls in that page.

        It draws the whole picture, the same each time, with FrameBuffer's methods. It is kept,
        and called again if the picture has to be restored.
        """
        if not callable(draw):
            raise TypeError("draw must be a function")
        self._shown.draw = draw
        try:
            self._sync()
        except Exception:
            self._shown.draw = None  # a faulty one must not fail every later call too
            raise

    def invert(self, on: bool = True) -> None:
        """Swap dark and light on the glass, at once."""
        lcd._view.of(self).mask = 0xFF if on else 0
        self._sync()

    _flush = flush


class _Canvas:
    """Takes the whole screen's coordinates, and keeps what falls in one page."""

    def __init__(self, width: int) -> None:
        self.width, self.height = width, 64
        self.draw: "Any" = None
        self._buffer = bytearray(width)
        self._strip = FrameBuffer(self._buffer, width, 8, MONO_VLSB)
        self._top = 0

    def __getitem__(self, page: int) -> bytearray:
        self._top = page * 8
        self._strip.fill(0)
        if self.draw:
            self.draw(self)
        return self._buffer

    def __getattr__(self, name: str) -> "Any":
        if name == "scroll":
            raise AttributeError("a page cannot scroll")
        method = getattr(self._strip, name)

        def moved(*args: "Any") -> "Any":
            values = list(args)
            if name != "fill":
                values[2 if name in ("text", "blit") else 1] -= self._top
            if name == "line":
                values[3] -= self._top
            return method(*values)

        return moved
