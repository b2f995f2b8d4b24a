"""What the two controllers have in common."""

from micropython import const

import lcd

if False:
    from lcd_types import Bus, Text

_DATA = const(8)


class Chip:
    _bus: "Bus"
    _wait_us: int
    _code: bytearray  # for instructions
    _selected: int  # one bit for each chip

    def select(self, chip: int | None) -> None:
        """Address one controller, 0 being the left or upper one; None is all, for writes."""
        count = self._bus._chips
        self._selected = (1 << count) - 1 if chip is None else 1 << lcd._within("chip", chip, count)

    def status(self) -> int:
        """The status byte, without waiting. Bit 7 is the busy flag."""
        return lcd._reading.status(self)

    def write(self, data: "Text") -> None:
        """Write bytes to RAM from the current address on."""
        if type(data) is not bytes and type(data) is not bytearray:
            data = lcd._errors.encode(data)
        self._bus._send(data, 0, len(data), 0, self._selected | _DATA, self._wait_us)

    def _command(self, opcode: int, wait_us: int = 0) -> None:
        self._code[0] = opcode
        self._bus._send(self._code, 0, 1, 0, self._selected, wait_us or self._wait_us)
