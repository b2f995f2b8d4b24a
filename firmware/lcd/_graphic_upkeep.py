"""A graphic module's modes, and its repair."""

from micropython import const

import lcd

if False:
    from typing import Any

_REPAIR = const(4)
_RESEND = const(8)
_DISPLAY = const(0x3E)
_START_LINE = const(0xC0)
_OFF_OR_RESET = const(0x30)
_OFF = const(0x20)


def run(display: "Any", flags: int) -> None:
    # Making a view here would slow every later show() of a display that needs none.
    bus, view = display._bus, display._view
    chips = (1 << bus._chips) - 1
    if flags & _REPAIR:
        lcd._setup_ks0108.reset(bus, display._config[0], 1)
    if view and (rows := view.to_roll):
        view.to_roll -= rows
        view.rolled = view.rolled + rows & 63
        if display._shown is not display._pages:
            lcd._view.roll(display._shown, rows)
    if flags & (_REPAIR | _RESEND):
        lcd._pages.flush(display)
    code, line = display._code, view.start_line() if view else 0
    code[0], code[1] = _START_LINE | line, _DISPLAY | display._on
    # After a slow reset a module can miss the first "on".
    for _ in range(2 if flags & _REPAIR else 1):
        bus._send(code, 0, 2, 0, chips, display._wait_us)


def intact(display: "Any") -> bool:
    """Whether RAM holds what was sent. The start line cannot be read, so it is just sent again."""
    for chip in range(display._bus._chips):
        display.chip.select(chip)
        if display.chip.status() & _OFF_OR_RESET != (0 if display._on else _OFF):
            return False
    mask, found = lcd._view.of(display).mask, bytearray(display.width)
    for page in range(8):
        lcd._readback.page(display, page, found)
        shown = display._shown[page]
        for x in range(display.width):
            if found[x] ^ mask != shown[x]:
                return False
    run(display, 0)
    return True
