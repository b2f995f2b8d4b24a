"""What the displays have in common.

A display's methods change only its own record of what should be on the glass, and then ask
`_sync` to bring the module up to date. So a callback that comes in mid-transfer just leaves a
note for the call that it interrupted, and after an exception everything can be sent again.
"""

from micropython import const

import lcd

if False:
    from typing import Any

    from lcd_types import Bus

# Kinds of work; _members does all but the first.
_CONTENT = const(1)
_REPAIR = const(4)


class Display:
    _bus: "Bus"
    _wait_us: int
    _code: bytearray  # for instructions
    _config: "tuple[Any, ...]"  # what only setting the module up again needs
    _due: int  # work that has been asked for
    _busy: bool

    def __getattr__(self, name: str) -> "Any":
        """The members that a program may never use are in _members, and load on first use."""
        return lcd._members.load(self, name)

    def __repr__(self) -> str:
        return lcd._members.format(self)

    def _sync(self, flags: int = _CONTENT) -> None:
        self._due |= flags
        while self._due and not self._busy:
            try:
                self._busy = True
                flags = self._due
                self._due = 0
                if flags > _CONTENT:
                    lcd._members.run(self, flags)
                if flags & _CONTENT:
                    self._flush()
            except BaseException:
                self._due |= flags | _REPAIR
                raise
            finally:
                self._busy = False
