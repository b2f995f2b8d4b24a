"""The HD44780 and its compatibles."""

from lcdsim.common import rules
from lcdsim.controllers.controller import CLEAR, INSTRUCTION, POLL, READ, WRITE, Controller

_POWER_ON_NS = 40_000_000
# After the first and the second function set of initialisation by instruction.
_INIT_NS = (4_100_000, 100_000)


class HD44780(Controller):
    glyph_codes = 16  # the codes below this show CGRAM
    last_code = 0xFF  # the ROM is not modelled beyond this, and shows nothing there
    driven = True  # the glass has its voltage

    def power_up(self, now: int) -> None:
        self.ddram = bytearray(128)  # indexed by address
        self.cgram = bytearray(64)
        self.scramble(True, False)
        self.address = 0
        self.in_cgram = False
        self.shift = 0  # cells that the display has moved to the left
        self.on = self.cursor = self.blink = False
        self.increment = True
        self.entry_shift = False
        self.eight_bit = True
        self.two_lines = self.tall = False
        self.half: int | None = None  # the high nibble of a byte under way
        self.half_rs = 0
        self._register = self._noise.below(256)  # the data register, which a read returns
        self._old_address = 0
        self._polled = self._refused = self._resetting = False
        self._init_step = 0
        self._started = now
        self.busy_until = now + _POWER_ON_NS
        self._waiting_for = rules.POWER_ON

    def scramble(self, ram: bool, flags: bool) -> None:
        below = self._noise.below
        if ram:
            self._noise.fill(self.ddram)
            self._noise.fill(self.cgram)
        if flags:
            self.on, self.cursor, self.blink = below(2) == 1, below(2) == 1, below(2) == 1
            self.increment, self.entry_shift = below(2) == 1, below(2) == 1
            self.two_lines, self.tall = below(2) == 1, below(2) == 1
            self.in_cgram = below(2) == 1
            self.address = below(40)
            self.shift = below(40)

    def skip_power_up(self, now: int) -> None:
        """Be a controller that has had power, and been initialised, for a long time."""
        self._init_step = len(_INIT_NS)
        self._waiting_for = rules.BUSY
        self._polled = False
        self._old_address = self.address
        self._started = self.busy_until = now

    def write(self, rs: int, value: int, now: int) -> int:
        if now < self.busy_until:
            self._too_soon(self._waiting_for, now, "a write was dropped")
            return 0
        if self._polled and self._just_freed(now):
            return 0
        if not self.eight_bit:
            if self.half is None:
                self.half = value >> 4
                self.half_rs = rs
                return 0
            value = self.half << 4 | value >> 4
            rs = self.half_rs
            self.half = None
        self._start(now)
        if rs:
            return self._store(value)
        return self._execute(value)

    def begin_read(self, rs: int, now: int) -> int:
        busy = now < self.busy_until
        self._refused = busy and (rs != 0 or self._waiting_for != rules.BUSY)
        if self._refused:
            self._too_soon(self._waiting_for, now, "a read was refused")
        if rs:
            value = self._register
        else:
            self._polled = True
            late = now < self.busy_until + self._speed.period * 3 // 2
            value = self._old_address if late else self.address
            if busy or self.stuck_busy:
                value |= 0x80
        if self.eight_bit:
            return value
        return (value if self.half is None else value << 4) & 0xF0 | 0x0F

    def end_read(self, rs: int, now: int) -> int:
        if self._refused or (rs and self._polled and self._just_freed(now)):
            return 0
        if not self.eight_bit:
            if self.half is None:
                self.half = (self._register if rs else self.address) >> 4
                self.half_rs = rs
                return 0
            self.half = None
        if not rs:
            return POLL
        self._start(now)
        self.busy_until = now + self._speed.ram
        self._step(self.increment)
        self._fetch()
        return READ

    def _just_freed(self, now: int) -> bool:
        """A program that goes by the busy flag must let half a period pass after it falls."""
        required = (self._speed.period + 1) // 2
        actual = now - self.busy_until
        if actual >= required:
            return False
        detail = "E fell too soon after the busy flag did"
        self._log.add(rules.AFTER_BUSY, now, required, actual, detail, self.disturbed)
        return True

    def _start(self, now: int) -> None:
        self._started = now
        self._waiting_for = rules.BUSY
        self._old_address = self.address
        self._polled = False

    def _store(self, value: int) -> int:
        self.busy_until = self._started + self._speed.ram
        self._resetting = False
        self._register = value
        if self.in_cgram:
            self.cgram[self.address & 0x3F] = value
        else:
            self.ddram[self.address] = value
            if self.entry_shift:
                self._shift_left(self.increment)
        self._step(self.increment)
        return WRITE

    def _execute(self, code: int) -> int:
        self.busy_until = self._started + self._speed.instruction
        if code & 0xE0 == 0x20:
            self._set_function(code)
            return INSTRUCTION
        self._resetting = False
        if code >= 0x40:
            self.in_cgram = code < 0x80
            self.address = code & (0x3F if self.in_cgram else 0x7F)
            self._fetch()
        elif code >= 0x18:
            self._shift_left(not code & 0x04)
        elif code >= 0x10:
            self._step(code & 0x04 != 0)
            if not self.in_cgram:
                self._fetch()
        elif code >= 0x08:
            self.on = code & 0x04 != 0
            self.cursor = code & 0x02 != 0
            self.blink = code & 0x01 != 0
        elif code >= 0x04:
            self.increment = code & 0x02 != 0
            self.entry_shift = code & 0x01 != 0
        elif code:
            self.busy_until = self._started + self._speed.clear
            self.address = self.shift = 0
            self.in_cgram = False
            if code == 0x01:
                for address in range(128):
                    self.ddram[address] = 0x20
                self.increment = True
                return CLEAR
        return INSTRUCTION

    def _set_function(self, code: int) -> None:
        self.eight_bit = code & 0x10 != 0
        self.two_lines = code & 0x08 != 0
        self.tall = code & 0x04 != 0
        if self.eight_bit and self._init_step < len(_INIT_NS):
            self.busy_until = self._started + _INIT_NS[self._init_step]
            self._waiting_for = rules.INIT_WAIT
            self._init_step += 1
        elif self._resetting:
            # Two function sets in a row, the first for 8 bits: the driver is in step again.
            self.disturbed = self.miswired
        self._resetting = self.eight_bit

    def _step(self, up: bool) -> None:
        address = self.address + (1 if up else -1)
        if self.in_cgram:
            address &= 0x3F
        elif address < 0:
            address = 0x67 if self.two_lines else 0x4F
        elif not self.two_lines:
            address = 0 if address == 0x50 else address
        elif up and address & 0x3F == 0x28:
            address = address & 0x40 ^ 0x40
        elif not up and address == 0x3F:
            address = 0x27
        self.address = address & 0x7F

    def _shift_left(self, left: bool) -> None:
        self.shift = (self.shift + (1 if left else -1)) % (40 if self.two_lines else 80)

    def _fetch(self) -> None:
        address = self.address
        self._register = self.cgram[address & 0x3F] if self.in_cgram else self.ddram[address]
