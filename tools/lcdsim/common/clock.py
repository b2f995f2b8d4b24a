"""Virtual time, and what interrupts a program as it passes."""

from lcdsim.common import heap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

NEVER = 1 << 61


class Alarm:
    """A callback at a time, and every `period` ns after it. It stops when `due` is NEVER."""

    def __init__(
        self, due: int, period: int, callback: "Callable[[], object]", maskable: bool
    ) -> None:
        self.due = due
        self.period = period
        self.callback = callback
        self.maskable = maskable


class Clock:
    def __init__(self) -> None:
        self.now = 0
        self.steps = 0
        self.masked = False  # interrupts are disabled, or a handler is running
        self.next_alarm = NEVER
        self._alarms: list[Alarm] = []
        self._halted: BaseException | None = None
        self._trap_step = NEVER
        self._trap: BaseException | Callable[[], object] | None = None

    def advance(self, ns: int) -> None:
        """Let time pass."""
        end = self.now + ns
        while self.next_alarm <= end:
            self._ring()
        if end > self.now:
            self.now = end

    def step(self, ns: int) -> None:
        """A bus step that takes `ns` begins; its effect comes at the end."""
        self.steps += 1
        if self.steps >= self._trap_step and not self.masked:
            self._spring()
        if self.now + ns < self.next_alarm:
            self.now += ns
        else:
            self.advance(ns)

    def at_step(self, n: int, action: "BaseException | Callable[[], object] | None") -> None:
        """Raise or call `action` just before the nth bus step from now (1 is the next).

        While interrupts are disabled it waits, as Ctrl-C would. None takes it back.
        """
        self._trap = action
        self._trap_step = NEVER if action is None else self.steps + n

    def alarm(
        self, ns: int, callback: "Callable[[], object]", period: int = 0, maskable: bool = True
    ) -> Alarm:
        """Call `callback()` in `ns`. One that is not maskable looks on from outside the board."""
        alarm = Alarm(self.now + ns, period, callback, maskable)
        self._alarms = [other for other in self._alarms if other.due != NEVER] + [alarm]
        self._plan()
        return alarm

    def halt(self, error: BaseException | None) -> None:
        """Cancel the program's alarms, and raise `error` at every bus step; None ends that."""
        self._alarms = [alarm for alarm in self._alarms if not alarm.maskable]
        self._halted = error
        self.at_step(1, error)
        self.mask(False)

    def mask(self, masked: bool) -> None:
        self.masked = masked
        self._plan()

    def _plan(self) -> None:
        self.next_alarm = NEVER
        for alarm in self._alarms:
            if alarm.due < self.next_alarm and not (alarm.maskable and self.masked):
                self.next_alarm = alarm.due

    def _ring(self) -> None:
        for alarm in self._alarms:
            if alarm.due == self.next_alarm and not (alarm.maskable and self.masked):
                self.now = max(self.now, alarm.due)
                # Ticks that were missed are dropped, not made up for.
                missed = (self.now - alarm.due) // alarm.period if alarm.period else 0
                alarm.due = alarm.due + (missed + 1) * alarm.period if alarm.period else NEVER
                self._interrupt(alarm.callback)
                return
        self._plan()

    def _spring(self) -> None:
        action = self._trap
        self.at_step(1, self._halted)
        if isinstance(action, BaseException):
            raise action
        if action:
            self._interrupt(action)

    def _interrupt(self, callback: "Callable[[], object]") -> None:
        masked = self.masked
        depth = heap.unlock()
        self.mask(True)
        try:
            callback()
        finally:
            self.mask(masked)
            heap.relock(depth)
