"""`asyncio`, as on a board.

The port's own leaves its waiting to JavaScript, and so has no `run`. Here it waits in virtual time.
"""

import sys
import time as _time

from lcdsim.standins import tasks as _tasks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_POLL_MS = 5


class _Nothing:
    """Stands in for JavaScript's timers."""

    def setTimeout(self, *args: object) -> None:
        pass


class _Queues:
    """Stands in for `_asyncio`, whose queue takes a callback on this port."""

    Task = _tasks.Task

    class TaskQueue(_tasks.TaskQueue):
        def __init__(self, callback: object = None) -> None:
            super().__init__()


class _Done(BaseException):
    """Leaves the scheduler, which would go on for as long as any task is ready."""


# The rest of the package is the port's.
__path__ = ".frozen/asyncio"  # type: ignore[assignment]
_modules: "Any" = sys.modules
_modules.update({"js": _Nothing(), "jsffi": _Nothing(), "_asyncio": _Queues()})
core: "Any" = __import__("asyncio.core").core
del _modules["js"], _modules["jsffi"]
for _name in ("core", "funcs", "event", "lock"):
    _part = getattr(__import__("asyncio." + _name), _name)
    globals().update({name: getattr(_part, name) for name in dir(_part) if name[0] != "_"})


def run(awaitable: "Any") -> "Any":
    async def main() -> None:
        try:
            result = await awaitable
        except (Exception, core.CancelledError) as error:
            raise _Done(None, error)
        raise _Done(result, None)

    core.create_task(main())
    try:
        while True:
            core._run_iter()
            task = core._task_queue.peek()
            due = _time.ticks_diff(task.ph_key, _time.ticks_ms()) if task else _POLL_MS  # type: ignore[attr-defined]
            _time.sleep(min(due, _POLL_MS) / 1000)  # a handler may start a task meanwhile
    except _Done as done:
        result, error = done.args
    if error:
        raise error
    return result


class ThreadSafeFlag:
    def __init__(self) -> None:
        self.state = 0

    def set(self) -> None:
        self.state = 1

    def clear(self) -> None:
        self.state = 0

    async def wait(self) -> None:
        while not self.state:
            await core.sleep_ms(_POLL_MS)
        self.state = 0


_stopped = ThreadSafeFlag()
core.Loop.run_until_complete = run_until_complete = run
core.Loop.run_forever = lambda: run(_stopped.wait())
core.Loop.stop = lambda: _stopped.set()
