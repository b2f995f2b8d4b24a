"""`machine.mem32`: the GPIO and timer registers of the RP2040 and the RP2350."""

from lcdsim import standins

_SIO = 0xD0000000
_INPUT = _SIO + 0x04
_TIMERAWL = {
    "rp2040": 0x40054028,
    "rp2040-w": 0x40054028,
    "rp2350": 0x400B0028,
    "rp2350-w": 0x400B0028,
}
# After OUT come its SET, CLR and XOR, then OE and its three. On the RP2350 each is followed by
# a twin for GPIO 32 and up.
_OUT = _SIO + 0x10
_STRIDE = {"rp2040": 4, "rp2040-w": 4, "rp2350": 8, "rp2350-w": 8}
_GPIOS = (1 << 30) - 1


class Registers:
    def __getitem__(self, address: int) -> int:
        board = standins.board
        address &= 0xFFFFFFFF
        board.advance(board.register_ns)
        if address == _TIMERAWL.get(board.chip):
            return (board.now // 1000 + board.ticks_start) & 0xFFFFFFFF
        if address == _INPUT and board.chip in _STRIDE:
            return board.bank.get_all()
        index = _index(board.chip, address)
        return board.bank.latch if index == 0 else board.bank.enabled if index == 4 else 0

    def __setitem__(self, address: int, value: int) -> None:
        board = standins.board
        index = _index(board.chip, address & 0xFFFFFFFF)
        board.step(board.register_ns)
        bank = board.bank
        if index >= 4:
            bank.set_registers(bank.latch, _combine(index - 4, bank.enabled, value & _GPIOS))
        elif index >= 0:
            bank.set_registers(_combine(index, bank.latch, value & _GPIOS), bank.enabled)


def _index(chip: str, address: int) -> int:
    """Which of the eight output registers this is; -1 for a twin, which has no pins here."""
    stride = _STRIDE.get(chip, 0)
    if address % 4 or not _OUT <= address < _OUT + 8 * stride:
        raise ValueError(f"no simulated register at {address:#x} on the {chip} chip")
    return -1 if (address - _OUT) % stride else (address - _OUT) // stride


def _combine(operation: int, old: int, value: int) -> int:
    if operation == 1:
        return old | value
    if operation == 2:
        return old & ~value
    return old ^ value if operation else value
