"""`onewire`, as far as finding one DS18B20 goes."""


class OneWireError(Exception):
    pass


class OneWire:
    def __init__(self, pin: object) -> None:
        self.pin = pin

    def reset(self, required: bool = False) -> bool:
        return True

    def scan(self) -> list[bytearray]:
        return [bytearray(b"\x28\x01\x00\x00\x00\x00\x00\x29")]

    def __getattr__(self, name: str) -> object:
        raise AttributeError(f"the simulated OneWire has no {name}")
