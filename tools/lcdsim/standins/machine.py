"""`machine`, on the simulated board."""

from lcdsim import standins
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


def freq(hz: int | None = None) -> int | None:
    if hz is None:
        return standins.board.hz
    standins.board.hz = hz
    return None


def disable_irq() -> int:
    state = int(standins.board.masked)
    standins.board.mask(True)
    return state


def enable_irq(state: int) -> None:
    standins.board.mask(state != 0)


def idle() -> None:
    standins.board.advance(1_000_000)


def lightsleep(ms: int) -> None:
    standins.board.advance(ms * 1_000_000)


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
        self.deinit()
        ns = max(1000, round(1e9 / freq) if freq else period * 1_000_000)
        if callback:
            repeat = ns if mode == Timer.PERIODIC else 0
            self._alarm = standins.board.alarm(ns, lambda: callback(self), repeat)

    def deinit(self) -> None:
        if self._alarm:
            self._alarm.due = NEVER
