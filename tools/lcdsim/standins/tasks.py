"""`_asyncio`. The built-in one orders tasks by the real clock, so it cannot be used."""

from lcdsim.standins.time import ticks_diff, ticks_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The globals of asyncio.core, which hands them to each task it makes.
_core: "dict[str, Any]" = {}


class TaskQueue:
    def __init__(self) -> None:
        self._tasks: list[Task] = []

    def peek(self) -> "Task | None":
        return self._tasks[0] if self._tasks else None

    def push(self, task: "Task", key: int | None = None) -> None:
        task.data = None
        task.ph_key = ticks_ms() if key is None else key
        place = len(self._tasks)
        while place and ticks_diff(self._tasks[place - 1].ph_key, task.ph_key) > 0:
            place -= 1
        self._tasks.insert(place, task)

    def pop(self) -> "Task":
        return self._tasks.pop(0)

    def remove(self, task: "Task") -> None:
        self._tasks.remove(task)


class Task:
    """asyncio.core owns the meaning of the attributes.

    `state` is True or a queue of waiters while the task runs, then None, and False once awaited.
    `data` is what the task waits for, or the exception that it is to get or has ended with.
    """

    def __init__(self, coro: object, core: "dict[str, Any] | None" = None) -> None:
        global _core
        _core = core or _core
        self.coro = coro
        self.data: Any = None
        self.state: Any = True
        self.ph_key = 0

    def done(self) -> bool:
        return not self.state

    def cancel(self) -> bool:
        if self.done():
            return False
        if self is _core["cur_task"]:
            raise RuntimeError("can't cancel self")
        task = self
        while isinstance(task.data, Task):
            task = task.data
        queue = _core["_task_queue"]
        if hasattr(task.data, "remove"):
            task.data.remove(task)
            queue.push(task)
        elif ticks_diff(task.ph_key, ticks_ms()) > 0:
            queue.remove(task)
            queue.push(task)
        task.data = _core["CancelledError"]
        return True

    def __iter__(self) -> "Task":
        if self.done():
            self.state = False
        elif self.state is True:
            self.state = TaskQueue()
        elif not isinstance(self.state, TaskQueue):
            raise RuntimeError("can't wait")
        return self

    def __next__(self) -> None:
        if self.done():
            raise self.data
        waiter = _core["cur_task"]
        self.state.push(waiter)
        waiter.data = self
