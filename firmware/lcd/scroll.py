"""Scroll a graphic display with the module's start-line register, which moves no data."""

from micropython import const

from lcd import _view

if False:
    from lcd._graphiclcd import GraphicLCD

_CONTENT = const(1)
_MODES = const(2)


def hardware_scroll(display: "GraphicLCD", rows: int, *, show: bool = True) -> None:
    """Move the picture up by `rows`, or down if negative; what leaves comes in at the other edge.

    The buffer moves with it, so coordinates keep their meaning. With `show=False` the glass
    follows at the next `show()`, so that the rows that came in can be redrawn first.
    """
    if type(rows) is not int:
        raise TypeError("rows must be an int")
    view = _view.of(display)
    _view.roll(display._pages, rows & 63)
    view.to_roll = view.to_roll + rows & 63
    display._due |= _MODES | _CONTENT
    if show:
        display.show()
