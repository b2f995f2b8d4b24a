"""`machine`, on the simulated board."""

from lcdsim import heap, sleep, standins
from lcdsim.chips import CHIPS
from lcdsim.clock import NEVER, Alarm
from lcdsim.standins.i2c import I2C as I2C
from lcdsim.standins.i2c import SoftI2C as SoftI2C
from lcdsim.standins.pin import PWM as PWM
from lcdsim.standins.pin import Pin as Pin
from lcdsim.standins.registers import Registers
from lcdsim.standins.spi import SPI as SPI
from lcdsim.standins.spi import SoftSPI as SoftSPI

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

mem32 = Registers()

PWRON_RESET, WDT_RESET = 1, 3
_DEEPSLEEP_RESET = 4
_ESP32_MHZ = (20, 40, 80, 160, 240)


def _on_esp32() -> bool:
    return CHIPS[standins.board.chip].platform == "esp32"


def __getattr__(name: str) -> int:
    if name == "DEEPSLEEP_RESET" and _on_esp32():
        return _DEEPSLEEP_RESET
    raise AttributeError(f"the simulated machine module has no {name}")


def freq(hz: int | None = None) -> int | None:
    if hz is None:
        return standins.board.hz
    choices = _ESP32_MHZ[:-1] if standins.board.chip in ("esp32-c3", "esp32-c6") else _ESP32_MHZ
    if hz <= 0 or _on_esp32() and hz // 1_000_000 not in choices:
        raise ValueError("cannot change frequency")
    depth = heap.unlock()
    standins.board.set_hz(hz)
    heap.relock(depth)
    return None


def disable_irq() -> int:
    state = int(standins.board.masked)
    standins.board.mask(True)
    return state


def enable_irq(state: int) -> None:
    standins.board.mask(state != 0)


def idle() -> None:
    standins.board.advance(1_000_000)


def lightsleep(ms: int | None = None) -> None:
    board = standins.board
    depth = heap.unlock()
    _sleep(ms, False)
    for gpio in range(len(board.bank.levels)):
        board.bank.restore(gpio)
    heap.relock(depth)
    board.advance(0)  # a timer that has fallen due rings now


def deepsleep(ms: int | None = None) -> None:
    heap.unlock()
    _sleep(ms, True)
    _end(sleep.Reset())


def reset_cause() -> int:
    if not standins.board.rebooted:
        return PWRON_RESET
    return _DEEPSLEEP_RESET if _on_esp32() else WDT_RESET


def _sleep(ms: int | None, deep: bool) -> None:
    board, masked = standins.board, standins.board.masked
    ns = 0 if ms is None else max(0, ms | 0) * 1_000_000
    board.mask(True)
    try:
        sleep.fall_asleep(board, deep)
        board.advance(ns)
    finally:
        board.mask(masked)
    if ms is None:
        _end(SystemExit())  # only a button could wake it


def _end(error: BaseException) -> None:
    """A real chip runs no `finally` after this, so each bus step on the way out raises too."""
    standins.board.halt(error)
    raise error


class Signal:
    def __init__(self, pin: Pin, invert: bool = False) -> None:
        self._pin, self._invert = pin, bool(invert)

    def value(self, *level: object) -> int | None:
        if level:
            return self._pin(bool(level[0]) != self._invert)
        return int(bool(self._pin()) != self._invert)

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)


class ADC:
    """Always reads half of full scale, so that programs with a sensor run."""

    def __init__(self, source: object, **settings: object) -> None:
        self._board = standins.board

    def read_u16(self) -> int:
        self._board.advance(self._board.pin_ns)
        return 0x8000


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **settings: "Any") -> None:
        self._alarm: Alarm | None = None
        if settings:
            self.init(**settings)

    def init(
        self,
        *,
        mode: int = PERIODIC,
        period: int = 1000,
        freq: float | None = None,
        callback: "Callable[[Timer], object] | None" = None,
        hard: bool = False,
    ) -> None:
        if hard and _on_esp32():
            raise ValueError("hard Timers are not implemented")
        self.deinit()
        ns = max(1000, round(1e9 / freq) if freq else period * 1_000_000)
        if callback:
            repeat = ns if mode == Timer.PERIODIC else 0
            self._alarm = standins.board.alarm(ns, lambda: self._ring(callback, hard), repeat)

    def _ring(self, callback: "Callable[[Timer], object]", hard: bool) -> None:
        if not hard:
            callback(self)
            return
        heap.relock(1)
        try:
            callback(self)
        except MemoryError:
            heap.unlock()
            raise MemoryError("a hard=True handler cannot allocate")
        finally:
            heap.unlock()

    def deinit(self) -> None:
        if self._alarm:
            self._alarm.due = NEVER
