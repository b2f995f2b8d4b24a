"""LcdApi on one of this library's buses, with text sent a row at a time."""

from time import sleep_us

from lcd_api import LcdApi
from micropython import const

from lcd import HD44780

if False:
    from collections.abc import Iterable

    from lcd._bus import Bus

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
    """What GpioLcd and I2cLcd share. Private names are long, so that subclasses do not clash."""

    def __init__(self, bus: "Bus", num_lines: int, num_columns: int) -> None:
        self._hd44780 = HD44780(bus, lines=min(num_lines, 2))
        self._one_code = bytearray(1)
        self._at_opcode = _UNKNOWN  # the controller's address, as the instruction that would set it
        self._increments = True
        # A subclass that has one of these must see every character, and may drive the pins itself.
        self._hooked = any(
            getattr(type(self), name) is not getattr(BusLcd, name)
            for name in ("hal_write_command", "hal_write_data", "putchar", "move_to")
        )
        self._wait_out(False)
        super().__init__(num_lines, num_columns)

    def putchar(self, char: str) -> None:
        """Write one character. A newline goes to the next row, unless a wrap has just done so."""
        if char != "\n" and self._in_step():
            self._one_code[0] = ord(char) & 0xFF
            self._put_run(self._one_code)
        else:
            super().putchar(char)

    def putstr(self, string: "Iterable[str]") -> None:
        """Write characters, wrapping from row to row and from the last to the first."""
        if self._hooked or type(string) is not str:
            super().putstr(string)
            return
        codes, start = _low_bytes(string), 0
        while start < len(codes):
            end = min(start + self.num_columns - self.cursor_x, len(codes))
            if (newline := string.find("\n", start, end)) >= 0:
                end = newline
            if start < end and self._in_step():
                self._put_run(codes[start:end])
                start = end
            else:
                super().putchar(string[start])
                start += 1

    def hal_write_command(self, cmd: int) -> None:
        """Send any instruction."""
        cmd &= 0xFF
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

    def hal_write_data(self, data: int) -> None:
        """Send the low eight bits of `data` to the module's RAM."""
        self._one_code[0] = data & 0xFF
        self._write_codes(self._one_code)
        if self._hooked:
            self._wait_out(False)

    def _in_step(self) -> bool:
        """Whether the controller is at the cursor, and will follow it along the row unaided."""
        return (
            self._at_opcode == self._cursor_opcode()
            and self._increments
            and not self._hooked
            and self.cursor_x >= 0
            and self.cursor_y < self.num_lines
        )

    def _put_run(self, codes: "bytes | bytearray") -> None:
        """Write characters that do not pass the end of the row."""
        at, count = self._at_opcode, len(codes)
        self._write_codes(codes)
        if self.cursor_x + count < self.num_columns:
            self.cursor_x += count
            self._at_opcode, self._wrapped = at + count, False
        else:
            self._advance_cursor(count)

    def _write_codes(self, codes: "bytes | bytearray") -> None:
        self._at_opcode = _UNKNOWN
        self._before_write()
        self._hd44780.write(codes)

    def _before_write(self) -> None:
        """Called before every write."""

    def _wait_out(self, slow: bool) -> None:
        """The bus leaves a wait until its next write, but the next write may not be the bus's."""
        sleep_us((self._hd44780.clear_us if slow else self._hd44780.wait_us) + _SHORTFALL_US)


def _low_bytes(text: str) -> "bytes | bytearray":
    """The low eight bits of each character, from the UTF-8: stepping through a str is slow."""
    utf8 = text.encode()
    if len(utf8) == len(text):
        return utf8
    codes, index = bytearray(len(text)), -1
    for byte in utf8:
        if byte >> 6 == 2:
            codes[index] = (codes[index] & 3) << 6 | byte & 0x3F
        else:
            index += 1
            codes[index] = byte
    return codes
