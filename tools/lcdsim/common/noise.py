"""Seeded noise that is the same on MicroPython and CPython, and leaves `random` to the program."""


class Noise:
    def __init__(self, seed: int) -> None:
        self._state = seed * 7919 % 0x7FFFFFFE + 1

    def below(self, limit: int) -> int:
        self._state = self._state * 48271 % 0x7FFFFFFF
        return (self._state >> 8) % limit

    def fill(self, memory: bytearray) -> None:
        for index in range(len(memory)):
            memory[index] = self.below(256)
