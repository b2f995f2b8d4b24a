"""LcdApi on one of this library's buses, with text sent a row at a time."""

from time import sleep_us

from lcd_api import LcdApi, code_of
from micropython import const

import lcd._guard as guard
from lcd import HD44780

if False:
    from collections.abc import Callable, Iterable, Sequence

    from lcd._bus import Bus, Bytes

    # What a public call does, in the form of the guard's edits: text or codes, a column and a row.
    Step = Callable[["BusLcd", Bytes, int, int], None]

_UNKNOWN = const(0)
_SHORTFALL_US = const(10)  # sleep_us can return this early


def check_size(num_lines: int, num_columns: int) -> None:
    """For a constructor to call before it makes its bus, which moves pins."""
    for name, value in (("num_lines", num_lines), ("num_columns", num_columns)):
        if not isinstance(value, int):
            raise TypeError(name + " must be an int")
        if value < 1:
            raise ValueError(name + " must be 1 or more")


class BusLcd(LcdApi):
    """What GpioLcd and I2cLcd share. Private names are long, so that subclasses do not clash.

    Each call goes through the library's guard, unless a subclass has *hooked* into them: its own
    calls could not be told from a callback's.
    """

    def __init__(self, bus: "Bus", num_lines: int, num_columns: int) -> None:
        self._hd44780 = HD44780(bus, lines=min(num_lines, 2))
        self._at_opcode = _UNKNOWN  # the controller's address, as the instruction that would set it
        self._increments = True
        self._own_place: "tuple[int, int, bool] | None" = None  # while a callback has the cursor
        # A subclass that has one of these must see every character, and may drive the pins itself.
        self._hooked = any(
            getattr(type(self), name) is not getattr(BusLcd, name)
            for name in ("hal_write_command", "hal_write_data", "putchar", "move_to")
        )
        self._wait_out(False)
        super().__init__(num_lines, num_columns)

    def putchar(self, char: str) -> None:
        """Write one character. A newline goes to the next row, unless a wrap has just done so."""
        if self._hooked:
            super().putchar(char)
        elif char == "\n":
            self._guarded(BusLcd._put_text, b"\n", 0, guard.STREAM)
        else:
            self._guarded(BusLcd._put_codes, bytes((code_of(char) & 0xFF,)), 0, guard.STREAM)

    def putstr(self, string: "Iterable[str]") -> None:
        """Write characters, wrapping from row to row and from the last to the first."""
        if self._hooked or type(string) is not str:
            super().putstr(string)
        else:
            self._guarded(BusLcd._put_text, string.encode(), 0, guard.STREAM)

    def move_to(self, cursor_x: int, cursor_y: int) -> None:
        """Go to a column and a row. They are not checked: programs write beyond the glass."""
        if self._hooked:
            super().move_to(cursor_x, cursor_y)
        else:
            self._guarded(BusLcd._move_cursor, b"", cursor_x, cursor_y)

    def clear(self) -> None:
        """Blank the screen, and go to the top left."""
        if self._hooked:
            super().clear()
        else:
            self._guarded(BusLcd._clear_screen)

    def custom_char(self, location: int, charmap: "Sequence[int]") -> None:
        """Give `chr(location % 8)` the first eight rows of dots in `charmap`."""
        if self._hooked or len(charmap) < 8:
            super().custom_char(location, charmap)
        else:
            rows = bytes([charmap[row] & 0xFF for row in range(8)])
            self._guarded(BusLcd._define_glyph, rows, location & 7)

    def hal_write_command(self, cmd: int) -> None:
        """Send any instruction."""
        self._guarded(BusLcd._send_instruction, b"", cmd & 0xFF)

    def hal_write_data(self, data: int) -> None:
        """Send the low eight bits of `data` to the module's RAM."""
        self._guarded(BusLcd._send_codes, bytes((data & 0xFF,)), 0, guard.STREAM)

    def send_update(self) -> None:
        """Internal, for the guard: if a callback's calls have moved the cursor, put it back."""
        if self._own_place:
            (col, row, wrapped), self._own_place = self._own_place, None
            self._go_to(col, row)
            self._wrapped = wrapped

    def abort_update(self) -> None:
        """Internal, for the guard: there is no record of the screen to repair it from."""

    def _guarded(self, step: "Step", data: "Bytes" = b"", col: int = 0, row: int = 0) -> None:
        if self._hooked:
            step(self, data, col, row)
        else:
            guard.run(self, self._take_step, (step, guard.locked()), data, col, row)

    def _take_step(self, call: "tuple[Step, bool]", data: "Bytes", col: int, row: int) -> None:
        step, interrupts = call
        if not interrupts:
            self.send_update()
        elif not self._own_place:
            self._own_place = self.cursor_x, self.cursor_y, self._wrapped
        step(self, data, col, row)

    def _put_text(self, utf8: "Bytes", col: int, row: int) -> None:
        for number, line in enumerate(bytes(utf8).split(b"\n")):
            if number:
                self._new_line()
            self._put_codes(_low_bytes(line), col, row)

    def _put_codes(self, codes: "Bytes", col: int, row: int) -> None:
        """A row at a time, for as long as the controller follows the cursor unaided."""
        while codes:
            at, room = self._at_opcode, self.num_columns - self.cursor_x
            in_step = at == self._cursor_opcode() and self._increments
            in_step = in_step and 0 < room <= self.num_columns and self.cursor_y < self.num_lines
            count = min(room, len(codes)) if in_step else 1
            self._send_codes(codes[:count], col, row)
            codes = codes[count:]
            if in_step and count < room:
                self.cursor_x += count
                self._at_opcode, self._wrapped = at + count, False
            else:
                self._advance_cursor(count)

    def _move_cursor(self, data: "Bytes", col: int, row: int) -> None:
        self.cursor_x, self.cursor_y, self._wrapped = col, row, False
        self._send_instruction(data, self._cursor_opcode() & 0xFF, 0)

    def _go_to(self, col: int, row: int) -> None:
        self.move_to(col, row) if self._hooked else self._move_cursor(b"", col, row)

    def _clear_screen(self, data: "Bytes", col: int, row: int) -> None:
        self._send_instruction(data, self.LCD_CLR, 0)
        self.cursor_x, self.cursor_y, self._wrapped = 0, 0, False

    def _define_glyph(self, rows: "Bytes", slot: int, row: int) -> None:
        self._send_instruction(rows, self.LCD_CGRAM | slot << 3, 0)
        self._send_codes(rows, 0, 0)
        self._send_instruction(rows, self._cursor_opcode() & 0xFF, 0)

    def _send_instruction(self, data: "Bytes", cmd: int, row: int) -> None:
        at = self._at_opcode
        if cmd >= self.LCD_MOVE:
            at = cmd if cmd & self.LCD_DDRAM else _UNKNOWN
        elif cmd < self.LCD_ENTRY_MODE:
            at = self.LCD_DDRAM if cmd else at
            self._increments |= cmd == self.LCD_CLR
        elif cmd < self.LCD_ON_CTRL:
            self._increments = cmd & self.LCD_ENTRY_INC != 0
        self._at_opcode = _UNKNOWN  # in case the bus raises
        self._before_write()
        self._hd44780.command(cmd)
        self._at_opcode = at
        if self._hooked:
            self._wait_out(cmd < self.LCD_ENTRY_MODE)

    def _send_codes(self, codes: "Bytes", col: int, row: int) -> None:
        self._at_opcode = _UNKNOWN
        self._before_write()
        self._hd44780.write(codes)
        if self._hooked:
            self._wait_out(False)

    def _before_write(self) -> None:
        """Called before every write."""

    def _wait_out(self, slow: bool) -> None:
        """The bus leaves a wait until its next write, but the next write may not be the bus's."""
        sleep_us((self._hd44780.clear_us if slow else self._hd44780.wait_us) + _SHORTFALL_US)


def _low_bytes(utf8: bytes) -> "Bytes":
    """The low eight bits of each character, from the UTF-8: stepping through a str is slow."""
    if len(utf8.decode()) == len(utf8):
        return utf8
    codes = bytearray()
    for byte in utf8:
        if byte >> 6 == 2:
            codes[-1] = (codes[-1] & 3) << 6 | byte & 0x3F
        else:
            codes.append(byte)
    return codes
