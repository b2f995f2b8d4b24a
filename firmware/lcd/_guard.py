"""The one guard against callbacks, threads and exceptions, shared by all displays.

A call on a display has two parts. An *edit* changes the display's record of what should be on the
glass, and may import a table. An *update* sends the module what it lacks. `run` makes both.

A soft callback can come at any jump of the interpreter, and cannot wait for the call that it
interrupts. So it leaves its edit in a queue, and its display waiting. As that call ends it
schedules the rest, which then runs as the callback would have: at once, and uninterrupted.

Ctrl-C too strikes only at a jump, so there is none between a change of the lock and of `_owner`.
"""

from micropython import const, schedule

try:
    from _thread import allocate_lock, get_ident

    _lock = allocate_lock()
    _acquire, _release = _lock.acquire, _lock.release
except ImportError:  # on a port without threads there is nothing to lock out
    _acquire = _release = get_ident = int

if False:
    from collections.abc import Callable
    from typing import Any, Protocol, TypeVar

    Result = TypeVar("Result")

    class Guarded(Protocol):
        """What the guard needs from a display."""

        def send_update(self) -> None:
            """Send what the module lacks. It must bear edits that come meanwhile."""

        def abort_update(self) -> None:
            """An exception has cut a transfer short."""


_MOST_EDITS = const(32)  # in the queue, so that the heap does not grow however fast callbacks come

_owner: int | None = None  # the thread that is in a call
_editing = False
_edits: "list[tuple[Any, ...]]" = []
_waiting: "list[Guarded]" = []  # for an update


def run(
    display: "Guarded",
    edit: "Callable[..., None] | None" = None,
    target: object = None,
    text: object = None,
    col: int = 0,
    row: int = 0,
) -> None:
    """Call `edit(target, text, col, row)`, if there is an edit, and then update `display`.

    The arguments are spelled out because a bound method, a closure or `*args` would be garbage.
    """
    global _owner, _editing
    thread = get_ident()
    if _owner == thread:
        if edit:
            # print hands over a buffer that does not outlive the call.
            text = bytes(text) if isinstance(text, (bytearray, memoryview)) else text
            _edits.append((edit, target, text, col, row))
        if len(_edits) > _MOST_EDITS:
            # In mid-transfer they can be made now. In mid-edit they cannot, and the oldest goes.
            _edits.pop(0) if _editing else _make_edits()
        if display not in _waiting:
            _waiting.append(display)
        return
    _acquire()
    try:
        _owner, _editing = thread, True
        if _waiting:
            if display in _waiting:
                _waiting.remove(display)
            _make_edits()
        if edit:
            edit(target, text, col, row)
        _editing = False
        display.send_update()
    except BaseException:
        if not _editing:
            display.abort_update()
        raise
    finally:
        release()


def hold(display: "Guarded | None", job: "Callable[[], Result]") -> "Result":
    """Run a job that uses `display`'s chip, or makes a new one, with no update in between."""
    if locked():
        return job()
    acquire()
    try:
        return job()
    except BaseException:
        if display:
            display.abort_update()
        raise
    finally:
        release()


def locked() -> bool:
    """Whether this code has interrupted a call on a display."""
    return _owner == get_ident()


def acquire() -> None:
    """Keep every display off its bus until `release`. Other threads wait."""
    global _owner
    _acquire()
    _owner = get_ident()


def release() -> None:
    global _owner, _editing
    _owner, _editing = None, False
    _release()
    for display in _waiting:
        try:
            schedule(run, display)  # whose own release sees to the next
        except RuntimeError:
            pass  # the scheduler is full of callbacks, and the next call catches up
        break


def _make_edits() -> None:
    # Only those that are there now: callbacks may add more as fast as these are made.
    for _ in range(len(_edits)):
        edit, target, text, col, row = _edits.pop(0)
        edit(target, text, col, row)
