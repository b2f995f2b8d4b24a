"""What Layout leaves: control characters, and those that need translating."""

from micropython import const

import lcd

if False:
    from lcd._layout import Layout

_TAB = const(4)


def feed(layout: "Layout", byte: int) -> None:
    if byte < 0x80 and not layout.waiting:
        put(layout, byte)
    else:
        lcd._utf8.of(layout).feed(byte)


def flush(layout: "Layout") -> None:
    """End a text that stops in mid-character."""
    lcd._utf8.of(layout).flush()


def put(layout: "Layout", point: int) -> int:
    """Act on one code point. Returns the cell that it went to, or -1."""
    screen = layout.target
    if point < 8 or 31 < point != 127:
        index = layout.advance(False)
        if index >= 0:
            store(layout, index, point)
        return index
    start = layout.end - screen.cols + max(layout.left, 0)
    if point == 10:
        layout.advance(True)
    elif point == 13:
        layout.index = start
    elif point == 8:
        layout.index = max(layout.index - 1, start)
    elif point == 9 and layout.index < layout.end:
        layout.index = min(layout.index + _TAB - (layout.index - start) % _TAB, layout.end)
    elif point == 12 and layout.left < 0:
        for _ in range(screen.rows):
            screen._scroll()
        layout.index, layout.end = 0, screen.cols
    return -1


def store(layout: "Layout", index: int, point: int) -> None:
    screen = layout.target
    if type(screen._cells) is bytearray:  # ROM codes; the graphic console takes code points
        lcd._cgram.of(screen).store(index, point)
    else:
        screen._cells[index] = point
