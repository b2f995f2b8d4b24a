"""What all backpacks share: a 4-bit bus on the eight outputs of an expander."""

from errno import EIO
from time import sleep_us, ticks_us

from micropython import const

import lcd

if False:
    from typing import Any

    from lcd_types import Bytes

_DATA = const(8)
_NIBBLE = const(16)
_TICKS = const(0xFFFFF)
_BATCH = const(4)  # bytes in one transfer, on a link too slow to outrun the chip


class Backpack:
    """A subclass has `_transmit(frame)`, which puts the states of a frame on the outputs in turn.

    A frame starts with `header`. A state takes at least `state_us` on the link.
    """

    fast = False
    _chips = 1
    _wide = False
    _read: "Any" = None

    _rs: int  # these three are masks of the outputs
    _rw: int
    _e: int
    _nibbles: bytes  # the data outputs for each value

    def __init__(self, pins: "Any", header: bytes, state_us: int) -> None:
        self._rs, self._rw, self._e, self._nibbles, self._on, self._off = pins
        self._light = self._on
        self._header, self._state_us = len(header), state_us
        # A slice would allocate, so there is a frame of each length: rest, nibble, byte, batch.
        self._frames = [bytearray(header + bytes(states)) for states in (1, 2, 4, 4 * _BATCH)]
        self._since: "Any" = 0
        self._owed_us = 0
        self._busy = False

    def backlight(self, level: float) -> None:
        """On for any level above 0: a backpack cannot dim."""
        lcd._backlight.check(level)
        self._light = self._on if level else self._off
        if not self._busy:  # else the transfer that this interrupted sees to it
            self._set(self._light)

    def _send(
        self, buffer: "Bytes", start: int, end: int, step: int, mode: int, wait_us: int
    ) -> None:
        """Write a run of bytes; `lcd_types.Bus` has the contract."""
        try:
            self._busy = True
            light = self._light
            control = light | (self._rs if mode & _DATA else 0)
            self._set(control)  # RS has to settle before E rises
            # Two states lie between the end of one byte and the first strobe of the next.
            lead_us = 2 * self._state_us
            while start < end:
                count = _BATCH if end - start >= _BATCH and lead_us >= wait_us else 1
                frame = self._frames[1 if mode & _NIBBLE else 2 if count == 1 else 3]
                for at in range(len(frame) - self._header >> 1):
                    byte = buffer[start + (at >> 1)]
                    state = control | self._nibbles[byte & 15 if at & 1 else byte >> 4]
                    frame[self._header + 2 * at] = state | self._e
                    frame[self._header + 2 * at + 1] = state
                while (left := self._owed_us - (ticks_us() - self._since & _TICKS)) >= 0:
                    sleep_us(left)
                self._transmit(frame)
                self._since, self._owed_us = ticks_us(), wait_us - lead_us
                start += count
        finally:
            self._busy = False
        if light != self._light:
            self._set(self._light)

    def _set(self, state: int) -> None:
        frame = self._frames[0]
        frame[-1] = state
        self._transmit(frame)

    def _rest(self, state: int) -> None:
        """From `state`, in which E may be high, to rest. E falls before anything else moves."""
        if state & self._rw:
            state |= self._nibbles[15]
        self._set(state & ~self._e)
        self._set(self._light)

    if False:

        def _transmit(self, frame: bytearray) -> None: ...


class I2CBackpack(Backpack):
    address: int
    _i2c: "Any"

    def _transmit(self, frame: bytearray) -> None:
        # A byte that is not acknowledged shows only in the count.
        if self._i2c.writeto(self.address, frame) != len(frame):
            raise OSError(EIO)
