"""What Layout leaves: control characters, and those that need translating.

The calls from here on are kept shallow: each level takes 300 bytes of stack, of which an RP2040
has 8 KB, and a callback runs on top of whatever it interrupts.
"""

from micropython import const

import lcd

if False:
    from lcd._layout import Layout

_TAB = const(4)
_END = const(-1)


def feed(layout: "Layout", byte: int) -> None:
    """Act on one byte of text; -1 ends a text that stops in mid-character."""
    screen, text = layout.target, None
    if 0 <= byte < 0x80 and not layout.waiting:
        point = byte
    else:
        text = lcd._utf8.of(layout)
        point = text.feed(byte)
    while point >= 0:
        if point < 8 or 31 < point != 127:
            index = text.joins if text and text.joins >= 0 else layout.advance(False)
            if index >= 0:
                if type(screen._cells) is bytearray:  # ROM codes; a console takes code points
                    lcd._cgram.of(screen).change(index, point)
                else:
                    screen._cells[index] = point
                if text:
                    text.note(index, point)
        else:
            _control(layout, point)
        point = text.next() if text else _END


def _control(layout: "Layout", code: int) -> None:
    screen = layout.target
    start = layout.end - screen.cols + max(layout.left, 0)
    if code == 10:
        layout.advance(True)
    elif code == 13:
        layout.index = start
    elif code == 8:
        layout.index = max(layout.index - 1, start)
    elif code == 9 and layout.index < layout.end:
        layout.index = min(layout.index + _TAB - (layout.index - start) % _TAB, layout.end)
    elif code == 12 and layout.left < 0:
        screen._erase()
        layout.index, layout.end = 0, screen.cols
