"""Check a graphic display's options, start its module and make its buffers."""

import lcd

if False:
    from typing import Any


def build(
    self: "Any",
    bus: "Any",
    width: int,
    *,
    rotate: int = 0,
    compare: bool = True,
    reset: "Any" = None,
    wait_us: int = 15,
) -> None:
    init(self, bus, width, rotate, reset, wait_us)
    self.buffer = bytearray(8 * width)
    self._pages = split(self.buffer, width)
    if compare:
        self._shown = split(bytearray(8 * width), width)
        self._sending = bytearray(width)
        self._span = (lcd._span_rp2040 if bus.fast else lcd._graphiclcd).span
    else:
        self._shown = self._pages
        self._flush = lcd._pages.flusher(self)
    if type(self) is not lcd.GraphicLCD:
        __import__("lcd._graphic_members")  # a subclass's super() does not ask __getattr__


def init(self: "Any", bus: "Any", width: int, rotate: int, reset: "Any", wait_us: int) -> None:
    """What a display needs, whether it has a buffer or not."""
    if rotate not in (0, 180):
        raise ValueError("rotate must be 0 or 180")
    if type(width) is not int or width not in (64, 128, 192):
        raise ValueError("width must be 64, 128 or 192")
    if hasattr(bus, "_cs"):
        if width == 192 and bus._chips == len(bus._cs) == 2:
            # Two selects for three chips: they are a number, not a line each.
            bus._selects = b"\0\1\2" if bus._selects[0] == 1 else b"\3\2\1"
            bus._chips = 3
            if bus.fast:
                lcd._setup_tuned.build(bus)
        if bus._chips != width // 64:
            raise ValueError("width=%d needs %d cs pins" % (width, width // 64))
    lcd._setup_ks0108.init(bus, reset, wait_us)
    self._bus, self._wait_us, self._code = bus, wait_us, bytearray(2)
    self._config = (reset,)
    self._busy, self._due, self._view = False, 0, None
    self.width, self.height = width, 64
    if rotate:
        lcd._view.of(self).rotated = True


def split(buffer: bytearray, width: int) -> "tuple[memoryview, ...]":
    return tuple(memoryview(buffer)[start : start + width] for start in range(0, 8 * width, width))
