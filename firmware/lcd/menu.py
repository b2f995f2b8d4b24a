"""A menu of settings and actions, on a character display of any size or on a graphic one."""

from micropython import const

from lcd._text import count_cells

if False:
    from collections.abc import Callable, Sequence
    from typing import Any

    from lcd._display.character import CharLCD
    from lcd._display.graphic import GraphicLCD

_DOTS = const(8)  # the side of a cell of `GraphicLCD.text`
_FINEST = const(1_000_000)  # six decimals: a board's float has seven digits
_ROUNDING = 3e-7  # the relative error of such a float, after a multiplication
_UP = b"\x04\x0e\x15\x04\x04\x04\x04"  # the rows of ↑, and upside down of ↓


class Item:
    """A row that only shows something, such as a reading. The other kinds of row are Items too.

    `str(item)` is its value as the menu shows it.
    """

    label: str
    """The text on the left. The program may change it."""

    def __init__(self, label: str, value: object = "") -> None:
        self.label = _check("label", label, str)
        self._value: "Any" = value
        self._changed: "Callable[[Any], object] | None" = None

    def __str__(self) -> str:
        return str(self._value)

    @property
    def value(self) -> "Any":  # noqa: ANN401
        """What the row holds. Setting another calls `changed`; `Menu.redraw` then shows it."""
        return self._value

    @value.setter
    def value(self, value: "Any") -> None:  # noqa: ANN401
        before, self._value = self._value, self._accept(value)
        if self._changed and self._value != before:
            self._changed(self._value)

    def _accept(self, value: object) -> object:
        return value


class Number(Item):
    """A number that goes from `low` to `high` in steps, and is shown with `unit` after it.

    It has as many decimals as `low`, `high` and `step` need, up to six; with none it is an int. A
    value that the program sets is rounded to those, and held within the limits. `changed(value)`
    is called at every change, each step of an edit included.
    """

    value: float
    """The setting. The program may set it too."""

    def __init__(
        self,
        label: str,
        value: float,
        *,
        low: float = 0,
        high: float = 100,
        step: float = 1,
        unit: str = "",
        changed: "Callable[[Any], object] | None" = None,
    ) -> None:
        super().__init__(label)
        # Steps are counted in whole units of the last decimal, so that they cannot drift.
        scale = max(_scale_for("low", low), _scale_for("high", high), _scale_for("step", step))
        self._scale, self._low, self._high = scale, low, high
        self._step = round(step * scale)
        if self._step < 1:
            raise ValueError("step must be above 0")
        if not low <= _check("value", value, int, float) <= high:
            raise ValueError("value must be from low to high: %s to %s" % (low, high))
        self._value = self._accept(value)
        self._origin = round(value * scale)
        self._unit = _check("unit", unit, str)
        self._changed = _check("changed", changed)

    def __str__(self) -> str:
        form = "%.*f%s" if self._scale > 1 else "%*d%s"  # an int may have more digits than a float
        return form % (len(str(self._scale)) - 1, self._value, self._unit)

    def adjust(self, steps: int) -> None:
        """Go up by so many steps, or down if negative, and stop at the limit."""
        if steps:
            units = round(self._value * self._scale)
            # From between two steps, as at some limits, the first move is only to the next one.
            units -= (units - self._origin) % (self._step if steps > 0 else -self._step)
            units += steps * self._step
            self.value = units / self._scale if self._scale > 1 else units

    def _accept(self, value: object) -> float:
        held = min(max(_check("value", value, int, float), self._low), self._high)
        units = round(held * self._scale)
        return units / self._scale if self._scale > 1 else units


class Choice(Item):
    """One of `options`, each shown as its `str`. `value` is the first unless it is given.

    `changed(value)` is called at every change, each step of an edit included.
    """

    def __init__(
        self,
        label: str,
        options: "Sequence[object]",
        value: object = None,
        *,
        changed: "Callable[[Any], object] | None" = None,
    ) -> None:
        self._options = _check("options", options, list, tuple)
        if not options:
            raise ValueError("options must not be empty")
        super().__init__(label, self._accept(options[0] if value is None else value))
        self._changed = _check("changed", changed)

    def adjust(self, steps: int) -> None:
        """Go on by so many options, or back if negative. The first follows the last."""
        options = self._options
        self.value = options[(options.index(self._value) + steps) % len(options)]

    def _accept(self, value: object) -> object:
        if value not in self._options:
            raise ValueError("value must be one of %r" % (self._options,))
        return self._options[self._options.index(value)]


class Toggle(Choice):
    """True or False, shown as "on" or "off". Selecting it flips it, and calls `changed(value)`."""

    value: bool
    """The setting. The program may set it too."""

    def __init__(
        self, label: str, value: bool = False, *, changed: "Callable[[bool], object] | None" = None
    ) -> None:
        super().__init__(label, (False, True), value, changed=changed)

    def __str__(self) -> str:
        return "on" if self._value else "off"


class Action(Item):
    """A row that calls `function()` when it is selected. The menu is drawn again afterwards.

    With `wait=True` the function gets a blank screen, and what it draws stays until the next key.
    """

    function: "Callable[[], object]"
    """Internal: what is called."""
    wait: bool
    """Internal: whether the screen stays the function's until the next key."""

    def __init__(self, label: str, function: "Callable[[], object]", *, wait: bool = False) -> None:
        super().__init__(label)
        if not callable(function):
            raise TypeError("function must be a function, not %r" % (function,))
        self.function, self.wait = function, wait


class Submenu(Item):
    """A row that leads to a list of its own."""

    items: "Sequence[Item]"
    """Its rows. A list can be changed while the menu is not showing it."""

    def __init__(self, label: str, items: "Sequence[Item]") -> None:
        super().__init__(label, "→")
        for item in _check("items", items, list, tuple):
            _check("each of items", item, Item)
        self.items = items


class Menu:
    """Shows `items`, and is worked by `up`, `down`, `select` and `back`, or by `turn`.

    `home()` draws the program's own screen. With it the menu starts closed, and `select` opens it.
    Without it the menu starts open, and leaves a blank screen. `kept()` is called when the user has
    settled on a new value, which is the time to save. `back` is the label of a last row in each
    list that leads out of it; None leaves that row out.
    """

    active: bool
    """Whether the menu has the screen. While it is False, the program may draw."""

    def __init__(
        self,
        display: "CharLCD | GraphicLCD",
        items: "Sequence[Item]",
        *,
        home: "Callable[[], object] | None" = None,
        kept: "Callable[[], object] | None" = None,
        back: str | None = "Back",
    ) -> None:
        self._graphic = hasattr(display, "fill")
        if not (self._graphic or hasattr(display, "glyph")):
            raise TypeError("display must be a CharLCD or a GraphicLCD")
        self._display: "Any" = display
        self._home, self._kept = _check("home", home), _check("kept", kept)
        self._last = [] if back is None else [Action(_check("back", back, str), self.back)]
        self._root = Submenu("", items)
        self._above: "list[tuple[list[Item], int, int]]" = []  # the lists that lead to this one
        self._items: "list[Item]" = []
        self._at = self._top = 0  # the selected item, and the first that shows
        self._editing: "Number | Choice | None" = None
        self._before: object = None  # the value that `back` restores
        self._waiting = self.active = False
        if not self._graphic:
            _define_arrows(display)  # type: ignore[arg-type]
        if home:
            home()
        else:
            self.select()

    def up(self) -> None:
        """Go to the row above, or raise the value that is being edited."""
        self.turn(1 if self._editing else -1)

    def down(self) -> None:
        """Go to the row below, or lower the value that is being edited."""
        self.turn(-1 if self._editing else 1)

    def turn(self, clicks: int) -> None:
        """For a knob: clockwise, which is positive, goes down a list and raises a value."""
        _check("clicks", clicks, int)
        if not self.active:
            return
        try:
            if self._editing:
                self._editing.adjust(clicks)
            elif not self._waiting:
                self._at = max(min(self._at + clicks, len(self._items) - 1), 0)
        finally:
            self._waiting = False
            self.redraw()

    def select(self) -> None:
        """Use the selected row, keep the value that is being edited, or open a closed menu."""
        try:
            if not self.active:
                self._enter(self._root)
            elif self._waiting:
                self._waiting = False
            elif self._items:
                self._use(self._items[self._at])
        except BaseException:
            self._waiting = False
            raise
        finally:
            if self.active:
                self.redraw()

    def back(self) -> None:
        """Restore the value that is being edited, or leave this list. The top one closes."""
        try:
            if self._editing or self._waiting:
                self._cancel()
            elif self._above:
                self._items, self._at, self._top = self._above.pop()
            else:
                self.close()
        finally:
            if self.active:
                self.redraw()

    def close(self) -> None:
        """Hand the screen back, from any depth. A value that is being edited is restored."""
        if self.active:
            self._cancel()
            self._above.clear()
            self.active = False
            self._erase()
            if self._home:
                self._home()
            elif self._graphic:
                self._display.show()
            else:
                self._display.clear()

    def redraw(self) -> None:
        """Draw the menu as it now is, or call `home` if it is closed. Only changes are sent."""
        display = self._display
        if not self.active:
            if self._home:
                self._home()
        elif self._waiting:
            pass
        elif self._graphic:
            lines = self._lines(display.width // _DOTS, display.height // _DOTS)
            display.fill(0)
            for row, line in enumerate(lines):
                display.text(line, 0, row * _DOTS)
            display.show()
        else:
            display.show("\n".join(self._lines(display.cols, display.rows)))

    def _enter(self, submenu: Submenu) -> None:
        if self.active:
            self._above.append((self._items, self._at, self._top))
        self._items = list(submenu.items) + self._last
        self._at = self._top = 0
        self.active = True

    def _use(self, item: Item) -> None:
        if isinstance(item, Submenu):
            self._enter(item)
        elif isinstance(item, Action):
            if item.wait:
                self._waiting = True
                self._erase()
            item.function()
        elif isinstance(item, (Number, Choice)):
            if not self._editing:
                self._before = item.value
            if isinstance(item, Toggle):
                item.adjust(1)
            else:
                self._editing = None if self._editing else item
            if self._kept and item.value != self._before:
                self._kept()

    def _cancel(self) -> None:
        item, self._editing, self._waiting = self._editing, None, False
        if item:
            item.value = self._before

    def _erase(self) -> None:
        """Blank the display's copy and send nothing, so that the next screen comes in one go."""
        if self._graphic:
            self._display.fill(0)
        else:
            self._display.text_screen.erase()

    def _lines(self, cols: int, rows: int) -> "list[str]":
        """The rows that show, having scrolled as little as brings the selected one in."""
        items, at = self._items, self._at
        self._top = top = min(max(self._top, at - rows + 1), at)
        lines = []
        for index in range(top, min(top + rows, len(items))):
            start, gap = ">" if index == at else " ", " "
            end = "↑" if index == top > 0 else " "
            if index == at and self._editing:
                start, gap, end = " ", "[", "]"
            elif index == top + rows - 1 < len(items) - 1:
                if end == "↑":  # the only row has to show both
                    start = end
                end = "↓"
            value = str(items[index])
            room = cols - 2 - count_cells(value)  # for the mark and the label
            if room < 0:
                room, value = 0, _fit(value, cols - 3) + "…"
            if gap == " " and not value:
                room, gap = room + 1, ""
            elif gap == " " and not room:
                gap = start
            line = _fit(start + items[index].label, room) + gap + value + end
            for control in "\b\t\n\r":  # such as the end of a line from a UART
                line = line.replace(control, "")
            lines.append(line)
        return lines


def _define_arrows(display: "CharLCD") -> None:
    """Give a ROM that lacks them the two arrows, which spares loading the built-in pictures."""
    screen = display.text_screen
    for arrow, rows in ("↑", _UP), ("↓", bytes(reversed(_UP))):
        if ord(arrow) not in screen.own and screen.code(ord(arrow), own=False) < 0:
            display.glyph(arrow, rows)


def _fit(text: str, width: int) -> str:
    """`text`, cut or padded to so many cells."""
    while (spare := width - count_cells(text)) < 0:
        text = text[: spare // 2]  # a character takes two cells at most
    return text + " " * spare


def _scale_for(name: str, number: float) -> int:
    """The power of ten that makes `number` whole."""
    if _check(name, number, int, float) - number:
        raise ValueError("%s must be finite" % name)
    scale, whole = 1, abs(number)
    while scale < _FINEST and abs(whole - round(whole)) > whole * _ROUNDING:
        scale *= 10
        whole = abs(number) * scale
    return scale


def _check(name: str, value: object, *kinds: type) -> "Any":  # noqa: ANN401
    """`value`, which must be of one of these kinds. With none, it must be a function or None."""
    if not (isinstance(value, kinds) if kinds else value is None or callable(value)):
        wanted = " or ".join([kind.__name__ for kind in kinds]) or "a function"
        raise TypeError("%s must be %s, not %r" % (name, wanted, value))
    return value
