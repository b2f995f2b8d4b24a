"""Share a display between threads."""

import _thread
from io import IOBase

if False:
    from typing import Any


class Locked(IOBase):
    """Stands in for a display or a console, and lets one thread at a time call its methods.

    `with locked:` keeps the turn over several calls, such as the pieces of one `print`. A thread
    can take its turn again, so a callback that interrupts it does not deadlock.
    """

    def __init__(self, display: "Any") -> None:
        self._display = display
        self._lock = _thread.allocate_lock()
        self._owner: int | None = None
        self._depth = 0

    def __enter__(self) -> "Locked":
        thread = _thread.get_ident()
        # Callbacks run at jumps, and there is none between taking the lock and noting it.
        if self._owner != thread:
            self._lock.acquire()
            self._owner = thread
        self._depth += 1
        return self

    def __exit__(self, *exception: object) -> None:
        self._depth -= 1
        if not self._depth:
            self._owner = None
            self._lock.release()

    def write(self, text: "Any") -> int:
        with self:
            return self._display.write(text)

    def __getattr__(self, name: str) -> "Any":
        member = getattr(self._display, name)
        if not callable(member):
            return member

        def call(*args: "Any", **options: "Any") -> "Any":
            with self:
                return member(*args, **options)

        return call
