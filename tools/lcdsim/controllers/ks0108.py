"""The KS0108 and its compatibles: one chip drives 64 by 64 dots."""

from lcdsim.common import rules
from lcdsim.controllers.controller import INSTRUCTION, LONG_AGO, POLL, READ, WRITE, Controller

_RESET_NS = 1000


class KS0108(Controller):
    # An injected fault: how long the chip stays in reset after the line rises.
    slow_reset_ns: int | None = None

    def power_up(self, now: int) -> None:
        self.ram = bytearray(512)  # 64 columns of page 0, then of page 1, ...
        self.scramble(True, True)
        self._register = self._noise.below(256)  # the output latch, which a read returns
        self._refused = self._held = False
        self._reset_fell = LONG_AGO
        self.leave_reset(now)
        self._started = self.busy_until = now

    def scramble(self, ram: bool, flags: bool) -> None:
        below = self._noise.below
        if ram:
            self._noise.fill(self.ram)
        if flags:
            self.on = below(2) == 1
            self.start_line = below(64)
            self.page = below(8)
            self.column = below(64)  # 64 once it has run off the end

    def set_reset(self, held: bool, now: int) -> None:
        self._held = held
        if held:
            self._reset_fell = now
            self.on = False
            self.start_line = 0
            self.page = self._noise.below(8)
            self.column = self._noise.below(64)
            return
        self.leave_reset(now)
        width = now - self._reset_fell
        if width < _RESET_NS:
            detail = "the reset pulse was too short"
            self._log.add(rules.RESET_WIDTH, now, _RESET_NS, width, detail, self.disturbed)

    def leave_reset(self, now: int) -> None:
        self._in_reset_until = now + (self.slow_reset_ns or 0)
        self._misses_on = self.slow_reset_ns is not None

    def write(self, rs: int, value: int, now: int) -> int:
        if self._misses_on and not rs and value == 0x3F:
            self._misses_on = False
            return 0
        if self._refuses(now, "a write was dropped"):
            return 0
        self._started = now
        self.busy_until = now + self._speed.instruction
        if rs:
            if self.column == 64:
                detail = "a write past column 63 relies on the address wrapping"
                self._log.add(rules.COLUMN_OVERRUN, now, None, None, detail, self.disturbed)
                self.column = 0
            self.ram[self.page * 64 + self.column] = value
            self.column += 1
            return WRITE
        if value >= 0xC0:
            self.start_line = value & 0x3F
        elif value & 0xF8 == 0xB8:
            self.page = value & 0x07
        elif value & 0xC0 == 0x40:
            self.column = value & 0x3F
            self.disturbed = self.miswired
        elif value & 0xFE == 0x3E:
            self.on = value == 0x3F
        return INSTRUCTION

    def begin_read(self, rs: int, now: int) -> int:
        if rs:
            self._refused = self._refuses(now, "a read was refused")
            return self._register
        status = 0 if self.on else 0x20
        if self._held or now < self._in_reset_until:
            status |= 0x10
        if now < self.busy_until or self.stuck_busy:
            status |= 0x80
        return status

    def end_read(self, rs: int, now: int) -> int:
        if not rs:
            return POLL
        if self._refused:
            return 0
        self._started = now
        self.busy_until = now + self._speed.ram
        if self.column == 64:
            self._register = self._noise.below(256)
        else:
            self._register = self.ram[self.page * 64 + self.column]
            self.column += 1
        return READ

    def _refuses(self, now: int, detail: str) -> bool:
        if self._held or now < self._in_reset_until:
            self._log.add(rules.IN_RESET, now, None, None, detail, self.disturbed or not self._held)
            return True
        if now < self.busy_until:
            self._too_soon(rules.BUSY, now, detail)
            return True
        return False
