"""What all backpacks share: a 4-bit bus on the eight outputs of an expander."""

from errno import EIO
from time import sleep_us, ticks_us

from micropython import const

from lcd._bus import TICKS, check_level

if False:
    from machine import I2C

    from lcd._bus import Bytes, Ticks
    from lcd._bus.pin_maps import Masks
    from lcd._bus.reading import Reader

_BATCH = const(4)  # bytes in one transfer, on a link too slow to outrun the chip
_STATES = const(4)  # for a byte: each nibble with E high, and then low


class Backpack:
    """A *state* has a bit for each output. A *frame* is `header`, then states to be put in turn.

    `rs`, `rw` and `e` are those outputs' bits, and `enables` has each controller's part of `e`.
    `nibbles` has the data outputs for each value, and `light` is the state at rest.
    A state takes at least `state_us` on the link.
    """

    def __init__(self, masks: "Masks", header: bytes, state_us: int) -> None:
        self.reader: "Reader | None" = None
        self.rs, self.rw, self.enables, self.nibbles, self._lit, self._dark = masks
        self.chips, self.wide, self.fast = len(self.enables), False, False
        self.e = sum(self.enables)
        self.light = self._lit
        self._header, self._state_us = len(header), state_us
        # A slice would be garbage, so there is a frame of each length: a state, a byte, a batch.
        self._frames = [bytearray(header + bytes(size)) for size in (1, _STATES, _STATES * _BATCH)]
        self._register = 0  # RS as the last write had it
        self._since: "Ticks" = 0  # ticks_us() as the last byte ended
        self._owed_us = 0

    def write(
        self, data: "Bytes", start: int, end: int, step: int, chips: int, rs: int, wait_us: int
    ) -> None:
        """Internal: as `Bus.write`."""
        self._register = self.rs if rs else 0
        self.put(self.light | self._register)  # RS has to settle before E rises
        # Two states lie between the end of one byte and the first strobe of the next.
        lead_us = 2 * self._state_us
        e = self.e if chips == 3 else self.enables[chips >> 1]  # both at once, or one
        while start < end:
            count = _BATCH if lead_us >= wait_us and end - start >= _BATCH else 1
            frame = self._frames[1 if count == 1 else 2]
            control = self.light | self._register
            for nibble in range(2 * count):
                byte = data[start + (nibble >> 1)]
                state = control | self.nibbles[byte & 15 if nibble & 1 else byte >> 4]
                at = self._header + 2 * nibble
                frame[at], frame[at + 1] = state | e, state
            while (left := self._owed_us - (ticks_us() - self._since & TICKS)) >= 0:
                sleep_us(left)
            self._transmit(frame)
            self._since, self._owed_us = ticks_us(), wait_us - lead_us
            start += count

    def strobe(self, byte: int) -> None:
        """Internal: one strobe of E, with the high nibble of `byte`."""
        state = self.light | self.nibbles[byte >> 4]
        self.put(state | self.e)
        self.put(state)

    def backlight(self, level: float) -> None:
        """On for any level above 0: a backpack cannot dim."""
        check_level(level)
        self.light = self._lit if level else self._dark
        self.put(self.light | self._register)

    def put(self, state: int) -> None:
        """Internal: set the outputs."""
        frame = self._frames[0]
        frame[-1] = state
        self._transmit(frame)

    def _rest(self, state: int) -> None:
        """From `state`, in which E may be high, to rest. E falls before anything else moves."""
        if state & self.rw:
            state |= self.nibbles[15]
        self._register = 0
        self.put(state & ~self.e)
        self.put(self.light)

    def _transmit(self, frame: bytearray) -> None:
        raise NotImplementedError


class I2CBackpack(Backpack):
    address: int
    """The I2C address, as given or as found."""

    def __init__(
        self, i2c: "I2C", address: int, masks: "Masks", header: bytes, byte_us: int
    ) -> None:
        super().__init__(masks, header, byte_us)
        self._i2c, self.address = i2c, address

    def _transmit(self, frame: bytearray) -> None:
        # A byte that is not acknowledged shows only in the count.
        if self._i2c.writeto(self.address, frame) != len(frame):
            raise OSError(EIO)
