"""Talk to a controller over doubtful wires: by the clock, since its busy flag may be lying."""

from time import sleep_ms, sleep_us

from micropython import const

from lcd._bus.reading import BUSY
from lcd._hd44780 import CGRAM, DDRAM, DISPLAY, ENTRY, function
from lcd._ks0108 import COLUMN, IS_OFF, OFF, PAGE
from lcd.diagnose._lines import CS, RESET, RS, RW, each

if False:
    from collections.abc import Iterable, Iterator

    from lcd.diagnose._lines import Lines


_START_MS = const(20)  # for a slow reset, or the end of a clear
_FUNCTION_MS = const(5)


_ON = OFF | 1
_INCREMENT = ENTRY | 2


class Probe:
    """A subclass has the tests that differ between the two controllers."""

    wait_us: int  # after each strobe: well beyond what any datasheet asks
    cells: int  # bytes that take the address counter all the way round, in any mode
    origin: int  # the instruction that sets the address to 0

    def __init__(self, lines: "Lines") -> None:
        self.lines = lines
        self.chips = range(lines.bus.chips)
        self.narrow = lines.data != 0xFF
        self.heard = 0  # the data lines that the module has pulled low
        # For each chip, the bits that have been 0 in its status.
        self.cleared = [0] * len(self.chips)
        self.enables = each(lines.enables) * 3
        # For each chip, the levels of /RST and the selects.
        levels = getattr(lines.bus, "cs_levels", bytes(1))
        self.routes = [RESET | levels[chip] * CS & lines.selects for chip in self.chips]

    def start(self) -> None:
        self.lines.put(self.routes[0], self.lines.controls)
        sleep_ms(_START_MS)

    def strobe(self, chip: int, levels: int) -> None:
        lines = self.lines
        levels |= self.routes[chip]
        lines.put(levels, lines.all)
        lines.put(levels | self.enables[chip], lines.all)
        lines.put(levels, lines.all)

    def write(self, chip: int, rs: int, data: "Iterable[int]") -> None:
        for byte in data:
            for part in (byte, byte << 4) if self.narrow else (byte,):
                self.strobe(chip, rs | part & 0xFF)
                sleep_us(self.wait_us)

    def command(self, chip: int, *codes: int) -> None:
        self.write(chip, 0, codes)

    def listen(self, chip: int, levels: int, count: int = 1) -> bytearray:
        """Strobe with the data lines let go, whatever R/W is, and return the bytes on them."""
        lines, found = self.lines, bytearray(count)
        lines.put(lines.levels, lines.controls)
        lines.put(levels, lines.controls)
        for index in range(count):
            for shift in (0, 4) if self.narrow else (0,):
                lines.put(levels | self.enables[chip], lines.controls)
                high = lines.get(lines.data)
                lines.put(levels, lines.controls)
                sleep_us(self.wait_us)
                self.heard |= lines.data ^ high
                found[index] |= high >> shift
        lines.put(levels & ~(RS | RW), lines.controls)
        return found

    def read(self, chip: int, count: int = 1) -> bytearray:
        return self.listen(chip, self.routes[chip] | RW | RS, count)

    def status(self, chip: int) -> int:
        byte = self.listen(chip, self.routes[chip] | RW)[0]
        self.cleared[chip] |= byte ^ 0xFF
        return byte

    def answers_writes(self) -> bool:
        """Whether the module drives the data lines with R/W low. Nothing is written till then."""
        for rs in (0, RS):
            for chip in self.chips:
                if rs:
                    self.command(chip, self.origin)
                if self.listen(chip, self.routes[chip] | rs, 2) != b"\xff\xff":
                    return True
        return False

    def answers_unstrobed(self) -> bool:
        """Whether R/W alone makes the module drive the data lines."""
        lines = self.lines
        lines.put(self.routes[0] | RW, lines.controls)
        low = lines.data ^ lines.get(lines.data)
        lines.put(self.routes[0], lines.controls)
        self.heard |= low
        return low != 0

    def synchronise(self, chip: int) -> None:
        """Make a chip ready for instructions, as far as the wires allow."""

    def ram_error(self) -> str | None:
        """Give every bit of RAM both values, and describe the first byte that does not keep it."""
        for mask in (0, 0xFF):
            for chip in self.chips:
                for number, (_, codes, size, _) in enumerate(self.blocks()):
                    self.command(chip, *codes)
                    self.write(chip, RS, _pattern(number, size, mask))
                for number, (place, codes, size, bits) in enumerate(self.blocks()):
                    wanted = _pattern(number, size, mask)
                    for at, byte in enumerate(self.fetch(chip, codes, size)):
                        if (byte ^ wanted[at]) & bits:
                            where = "Byte %d of %s in chip %d" % (at, place, chip + 1)
                            return where + " was given 0x%02X and holds 0x%02X." % (
                                wanted[at],
                                byte,
                            )
        return None

    def fetch(self, chip: int, codes: "Iterable[int]", count: int) -> bytearray:
        """Set an address, and read from there."""
        self.command(chip, *codes)
        return self.read(chip, count)

    def keeps(self, before: "tuple[int, ...]", at: "tuple[int, ...]", byte: int) -> bool:
        """Whether a byte written one step on from address `before` is found `at` the next.

        Crossed wires undo themselves when a byte is read back, but the address counter counts in
        the module's own order of bits. Each chip gets another byte, to show that they are apart.
        """
        for chip in self.chips:
            self.command(chip, *before)
            self.write(chip, RS, (byte ^ 0xFF, byte ^ chip))
        return all(self.fetch(chip, at, 1)[0] == byte ^ chip for chip in self.chips)

    def passes(self) -> bool:
        """Whether instructions, the status and a few bytes of RAM all work."""
        raise NotImplementedError

    def blocks(self) -> "Iterator[tuple[str, tuple[int, ...], int, int]]":
        """Each part of RAM: its name, the instructions that address it, its size and its bits."""
        raise NotImplementedError


class Character(Probe):
    wait_us = 500
    cells = 160
    origin = DDRAM

    def synchronise(self, chip: int) -> None:
        for code in [function(True)] * 3 + [function(False)] * self.narrow:
            sleep_ms(_FUNCTION_MS)
            self.strobe(chip, code)
        sleep_ms(_FUNCTION_MS)

    def passes(self) -> bool:
        """Initialise, then walk a 1 and a 0 over the data lines, and a carry over the address."""
        for chip in self.chips:
            self.synchronise(chip)
            self.command(chip, function(not self.narrow, 2), DISPLAY, _INCREMENT)
        for address in (0, 0x55, 0x22):
            for chip in self.chips:
                self.command(chip, DDRAM | address)
                if self.status(chip) & ~BUSY != address:
                    return False
        for bit in range(8):
            address = 1 << bit % 7
            before = 0x27 if address == 0x40 else address - 1
            for byte in (1 << bit, 1 << bit ^ 0xFF):
                if not self.keeps((DDRAM | before,), (DDRAM | address,), byte):
                    return False
        return True

    def blocks(self) -> "Iterator[tuple[str, tuple[int, ...], int, int]]":
        yield "DDRAM", (DDRAM,), 80, 0xFF
        yield "CGRAM", (CGRAM,), 64, 0x1F  # not every compatible stores the other three bits


class Graphic(Probe):
    wait_us = 150
    cells = 64
    origin = COLUMN

    def passes(self) -> bool:
        """Switch on and off, then walk a 1 and a 0 over the data lines, and a carry too."""
        for code, status in ((_ON, 0), (OFF, IS_OFF)):
            for chip in self.chips:
                self.command(chip, code, code)  # after a slow reset it can miss the first
            if any([self.status(chip) & ~BUSY != status for chip in self.chips]):
                return False
        for bit in range(8):
            page, column = PAGE | bit, COLUMN | 1 << bit % 6
            for byte in (1 << bit, 1 << bit ^ 0xFF):
                if not self.keeps((page, column - 1), (page, column), byte):
                    return False
        return True

    def blocks(self) -> "Iterator[tuple[str, tuple[int, ...], int, int]]":
        for page in range(8):
            yield "page %d" % page, (PAGE | page, COLUMN), 64, 0xFF

    def fetch(self, chip: int, codes: "Iterable[int]", count: int) -> bytearray:
        return super().fetch(chip, codes, count + 1)[1:]

    def answers_unselected(self, levels: int) -> bool:
        # With the same status in each, two chips that both answer drive the same levels.
        for chip in self.chips:
            self.command(chip, OFF)
        return self.listen(0, RESET | levels | RW)[0] != 0xFF

    def resets(self) -> bool:
        """Whether a pulse on /RST switches the display off."""
        self.command(0, _ON, _ON)
        self.lines.put(0, self.lines.controls)
        self.start()
        return bool(self.status(0) & IS_OFF)


def _pattern(block: int, size: int, mask: int) -> bytes:
    """No two bytes of a block are alike, nor two at the same place in different blocks."""
    return bytes((at * 5 + block * 29 ^ mask) & 0xFF for at in range(size))
