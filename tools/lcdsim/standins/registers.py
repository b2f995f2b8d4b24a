"""`machine.mem32`: the GPIO and timer registers of the RP2040 and the RP2350."""

from lcdsim import standins
from lcdsim.board.chips import CHIPS

_SIO = 0xD0000000
_INPUT = _SIO + 0x04
_HIGH_INPUT = _SIO + 0x08
_TIMERAWL = {"rp2040": 0x40054028, "rp2350": 0x400B0028}
# After OUT come its SET, CLR and XOR, then OE and its three. On the RP2350 each is followed by
# a twin for GPIO 32 and up.
_OUT = _SIO + 0x10
_STRIDE = {"rp2040": 4, "rp2350": 8}
_FAMILY = {name: name[:6] for name in CHIPS}
_WORD = 0xFFFFFFFF


class Registers:
    def __getitem__(self, address: int) -> int:
        board = standins.board
        bank, family = board.bank, _FAMILY.get(board.chip, "")
        address &= _WORD
        board.advance(board.register_ns)
        if address == _TIMERAWL.get(family):
            return (board.now // 1000 + board.ticks_start) & _WORD
        if address == _INPUT and family in _STRIDE:
            return bank.get_all()
        if address == _HIGH_INPUT and family == "rp2350":
            levels = 0
            for gpio in range(32, _count(board.chip)):
                levels |= bank.get(gpio) << gpio - 32
            return levels
        index = _index(board.chip, address)
        value = bank.latch if index == 0 else bank.enabled if index == 4 else 0
        first = _first(board.chip, address)
        return (value & _pins(board.chip, first)) >> first

    def __setitem__(self, address: int, value: int) -> None:
        board = standins.board
        address &= _WORD
        index, first = _index(board.chip, address), _first(board.chip, address)
        board.step(board.register_ns)
        bank, pins = board.bank, _pins(board.chip, first)
        value = (value & pins >> first) << first
        if index >= 4:
            bank.set_registers(bank.latch, _combine(index - 4, bank.enabled, value, pins))
        else:
            bank.set_registers(_combine(index, bank.latch, value, pins), bank.enabled)


def _index(chip: str, address: int) -> int:
    """Which of the eight output registers this is, or is the twin of."""
    stride = _STRIDE.get(_FAMILY.get(chip, ""), 0)
    if address % 4 or not _OUT <= address < _OUT + 8 * stride:
        raise ValueError(f"no simulated register at {address:#x} on the {chip} chip")
    return (address - _OUT) // stride


def _first(chip: str, address: int) -> int:
    """The GPIO in bit 0 of an output register."""
    return 32 if (address - _OUT) % _STRIDE[_FAMILY[chip]] else 0


def _count(chip: str) -> int:
    return len(CHIPS[chip].gpios) - len(CHIPS[chip].wireless)


def _pins(chip: str, first: int) -> int:
    """A bit for each GPIO of the register that starts at `first`."""
    return (1 << _count(chip)) - 1 & _WORD << first


def _combine(operation: int, old: int, value: int, pins: int) -> int:
    if operation == 1:
        return old | value
    if operation == 2:
        return old & ~value
    return old ^ value if operation else old & ~pins | value
