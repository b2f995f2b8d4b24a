"""`dht`, in a room that never changes."""

import time


class DHT22:
    _room: tuple[float, float] = (22.5, 45.0)

    def __init__(self, pin: object) -> None:
        self.pin = pin
        self._reading: tuple[float, float] = (0, 0)

    def measure(self) -> None:
        time.sleep(0.27)  # the firmware idles the line for 250 ms, then holds it low for 18
        self._reading = self._room

    def temperature(self) -> float:
        return self._reading[0]

    def humidity(self) -> float:
        return self._reading[1]


class DHT11(DHT22):
    _room = (22, 45)
