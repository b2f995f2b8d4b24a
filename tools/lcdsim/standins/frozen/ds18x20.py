"""`ds18x20`, in a room that never changes."""

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcdsim.standins.frozen.onewire import OneWire


class DS18X20:
    def __init__(self, onewire: "OneWire") -> None:
        self.ow = onewire

    def scan(self) -> list[bytearray]:
        return self.ow.scan()

    def convert_temp(self) -> None:
        time.sleep(0.002)

    def read_temp(self, rom: bytearray) -> float:
        time.sleep(0.01)
        return 22.5
