"""`machine.SPI` and `machine.SoftSPI`. Nothing answers on MISO."""

from lcdsim import standins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_REVERSED = bytes(sum((byte >> bit & 1) << 7 - bit for bit in range(8)) for byte in range(256))


class SoftSPI:
    MSB, LSB = 1, 0

    def __init__(self, baudrate: int = 500_000, **settings: "Any") -> None:
        self._board = standins.board
        self._polarity = self._phase = self._last_bit = 0
        self._firstbit = SoftSPI.MSB
        self.init(baudrate, **settings)

    def init(
        self,
        baudrate: int | None = None,
        *,
        polarity: int | None = None,
        phase: int | None = None,
        firstbit: int | None = None,
        bits: int = 8,
        sck: object = None,
        mosi: object = None,
        miso: object = None,
    ) -> None:
        if bits != 8:
            raise ValueError("only 8 bits are simulated")
        if baudrate is not None:
            self._bit_ns = -(-(10**9) // baudrate)
        self._polarity = self._polarity if polarity is None else polarity
        self._phase = self._phase if phase is None else phase
        self._firstbit = self._firstbit if firstbit is None else firstbit

    def write(self, buffer: bytes | bytearray) -> None:
        board = self._board
        board.step(board.pin_ns)
        board.spi.transactions += 1
        for index in range(len(buffer)):
            value = buffer[index] if self._firstbit == SoftSPI.MSB else _REVERSED[buffer[index]]
            # In modes 1 and 2 the data changes on the rising edge, which so finds the bit before.
            late = self._polarity != self._phase
            board.spi.send(self._last_bit << 7 | value >> 1 if late else value, self._bit_ns)
            self._last_bit = value & 1

    def read(self, count: int, write: int = 0) -> bytes:
        self.write(bytes([write]) * count)
        return bytes(count)

    def readinto(self, buffer: bytearray, write: int = 0) -> None:
        buffer[:] = self.read(len(buffer), write)

    def write_readinto(self, data: bytes, buffer: bytearray) -> None:
        self.write(data)
        buffer[:] = bytes(len(buffer))

    def deinit(self) -> None:
        pass


class SPI(SoftSPI):
    def __init__(self, id: int = 0, baudrate: int = 1_000_000, **settings: "Any") -> None:
        super().__init__(baudrate, **settings)
