"""Send a graphic display's pages without looking for changes."""

from micropython import const

if False:
    from collections.abc import Callable
    from typing import Any

    from lcd_types import Bytes

_DATA = const(8)
_COLUMN = const(0x40)
_PAGE = const(0xB8)


def write(display: "Any", data: "Bytes", page: int, mode: int, start: int, end: int) -> None:
    """Give each chip in `mode` its columns start..end of a page of RAM."""
    bus, code = display._bus, display._code
    code[0], code[1] = _PAGE | page, _COLUMN | start
    bus._send(code, 0, 2, 0, mode, display._wait_us)
    bus._send(data, start, end, 64, mode | _DATA, display._wait_us)


def send(display: "Any", page: int, mode: int, start: int, end: int, every: bool = False) -> None:
    """The same for a page of the picture, from the display's record of what it shows."""
    if display._view:
        display._view.send(display._shown[page], page, mode, start, end, every)
    else:
        write(display, display._shown[page], page, mode, start, end)


def flush(display: "Any") -> None:
    for page in range(8):
        send(display, page, (1 << display._bus._chips) - 1, 0, 64, True)


def flusher(display: "Any") -> "Callable[[], None]":
    """A `_flush` for one display. Made here, since a closure keeps its whole module in RAM."""
    return lambda: flush(display)
