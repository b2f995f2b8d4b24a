"""The members of every display that a program may never use.

Importing this module adds them to Display, and `Display.__getattr__` imports it. The same goes
for _char_members and _graphic_members. So they are ordinary methods that cost no RAM until then.
"""

from io import IOBase

from micropython import const

import lcd
from lcd._display import Display

if False:
    from collections.abc import Callable
    from typing import Any

# Kinds of work, for Display._sync.
_MODES = const(2)
_REPAIR = const(4)


def poweron(self: "Any") -> None:
    """Show the picture again."""
    self._on = True
    self._sync(_MODES)


def poweroff(self: "Any") -> None:
    """Blank the glass. The contents stay, and can be changed; the backlight stays as it is."""
    self._on = False
    self._sync(_MODES)


def backlight(self: Display, level: float) -> None:
    """Light from 0 (off) to 1 (full)."""
    self._bus.backlight(level)


def recover(self: Display) -> None:
    """Bring the module back from any state to what it should show, without clearing it."""
    self._sync(_REPAIR)


def check(self: Display) -> bool | None:
    """Call now and then: reads the module, repairs it if need be, and says whether it did.

    A write-only bus cannot tell. It is refreshed all the same, and the answer is None.
    """
    if not self._bus._read or self._busy:
        self._sync(_REPAIR)
        return None
    upkeep = lcd._char_upkeep if isinstance(self, IOBase) else lcd._graphic_upkeep
    try:
        # Work that is still due here is what an exception left.
        if not self._due and exclusive(self, upkeep.intact):
            return False
    except OSError:
        pass  # a module that is out of step can seem busy; a dead one fails again below
    self._sync(_REPAIR)
    return True


def add(kind: type, *methods: "Any") -> None:
    for method in methods:
        setattr(kind, method.__name__, method)


add(Display, poweron, poweroff, backlight, recover, check)
Display._on = True  # type: ignore[attr-defined]


def load(self: Display, name: str) -> "Any":
    """An attribute that a display did not have before these modules were imported."""
    if not hasattr(Display, name):
        members = lcd._char_members if isinstance(self, IOBase) else lcd._graphic_members
        if name in members.MADE:
            setattr(self, name, members.MADE[name](self))
        elif not hasattr(type(self), name):
            raise AttributeError("'%s' object has no attribute '%s'" % (type(self).__name__, name))
    return getattr(self, name)


def adopt(self: Display, kind: "Any") -> "Any":
    """A chip object on a display's bus, without the constructor, which would clear the module."""
    chip = object.__new__(kind)
    chip._bus, chip._wait_us, chip._code = self._bus, self._wait_us, bytearray(1)
    chip.select(None)
    return chip


def format(self: "Any") -> str:
    bus = self._bus
    return "<%s %dx%d on a %s %d-bit %s, %s path%s>" % (
        (type(self).__name__,)
        + ((self.cols, self.rows) if isinstance(self, IOBase) else (self.width, self.height))
        + ("readable" if bus._read else "write-only", 8 if bus._wide else 4, type(bus).__name__)
        + ("tuned" if bus.fast else "portable", "" if self._on else ", off")
    )


def run(self: Display, flags: int) -> None:
    """The work that `_sync` has besides sending content."""
    if not isinstance(self, IOBase):
        lcd._graphic_upkeep.run(self, flags)
        return
    if flags & _REPAIR:
        lcd._char_upkeep.repair(self)
    lcd._char_members.apply(self)


def exclusive(self: Display, job: "Callable[[Any], Any]") -> "Any":
    """`job(display)`, with the module up to date and callbacks kept off the bus, as in `_sync`."""
    if self._busy:
        raise OSError("the display is in mid-transfer")
    self._sync(0)
    try:
        self._busy = True
        result = job(self)
    except BaseException:
        self._due |= _REPAIR
        raise
    finally:
        self._busy = False
    self._sync(0)
    return result
