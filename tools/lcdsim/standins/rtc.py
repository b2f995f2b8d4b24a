"""`machine.RTC`: another face of the clock that `time` tells."""

from lcdsim.standins import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class RTC:
    def datetime(self, when: "Sequence[int] | None" = None) -> tuple[int, ...] | None:
        if when is None:
            seconds, ns = divmod(time.time_ns(), 10**9)
            now = time.gmtime(seconds)
            return now[:3] + (now[6],) + now[3:6] + (self._fraction(ns),)
        if len(when) != 8:
            raise ValueError(f"requested length 8 but object has length {len(when)}")
        time.set_clock(time.mktime(tuple(when[:3]) + tuple(when[4:]) + (0,)))
        return None

    def _fraction(self, ns: int) -> int:
        return 0


class ESP32RTC(RTC):
    kept = b""

    def __init__(self, id: int = 0) -> None:
        pass

    def init(self, when: "Sequence[int]") -> None:
        """Unlike `datetime`, this has the hour straight after the day."""
        self.datetime(tuple(when[:3]) + (0,) + tuple(when[3:6]) + tuple(when[7:]))

    def memory(self, data: bytes | str | None = None) -> bytes | None:
        if data is None:
            return ESP32RTC.kept
        ESP32RTC.kept = data.encode() if isinstance(data, str) else bytes(data)
        return None

    def _fraction(self, ns: int) -> int:
        return ns // 1000
