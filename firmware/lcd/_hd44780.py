"""The character controller, one method for each instruction."""

from micropython import const

import lcd
from lcd._chip import Chip

if False:
    from lcd_types import Bus

_CLEAR = const(0x01)
_HOME = const(0x02)
_ENTRY_MODE = const(0x04)
_DISPLAY = const(0x08)
_SHIFT = const(0x10)
_FUNCTION = const(0x20)
_CGRAM = const(0x40)
_DDRAM = const(0x80)


class HD44780(Chip):
    """An HD44780 or compatible, or the two of a 40x4 module. The constructor initialises it.

    On a write-only bus, `clear_us` is allowed for clear and home and `wait_us` for all else.
    The defaults are the worst figures of any of the datasheets.
    """

    def __init__(
        self,
        bus: "Bus",
        *,
        lines: int = 2,
        tall: bool = False,
        wait_us: int = 100,
        clear_us: int = 4100,
    ) -> None:
        self._bus, self._wait_us, self._code = bus, wait_us, bytearray(1)
        self._clear_us = clear_us
        self._font = lcd._setup_hd44780.font(lines, tall)
        self.init()

    def init(self) -> None:
        """From any state to a blank display that is on, with no cursor and all chips selected."""
        lcd._setup_hd44780.init(self._bus, self._font, self._wait_us, self._clear_us)
        self.select(None)

    def clear(self) -> None:
        """Fill DDRAM with spaces and go home. This also sets the entry mode to increment."""
        self._command(_CLEAR, self._clear_us)

    def home(self) -> None:
        """Go to DDRAM address 0 and undo the display shift."""
        self._command(_HOME, self._clear_us)

    def entry_mode(self, increment: bool = True, shift: bool = False) -> None:
        """Which way the address moves after each byte, and whether writes shift the display."""
        self._command(_ENTRY_MODE | (2 if increment else 0) | (1 if shift else 0))

    def display(self, on: bool = True, cursor: bool = False, blink: bool = False) -> None:
        """Switch the display, the underline cursor and the blinking block."""
        self._command(_DISPLAY | (4 if on else 0) | (2 if cursor else 0) | (1 if blink else 0))

    def shift(self, display: bool, right: bool) -> None:
        """Move the whole display, or else the cursor, by one cell."""
        self._command(_SHIFT | (8 if display else 0) | (4 if right else 0))

    def function_set(self, lines: int = 2, tall: bool = False) -> None:
        """One or two lines; `tall` is 5x10 dots. The interface width is the bus's."""
        self._font = lcd._setup_hd44780.font(lines, tall)
        self._command(_FUNCTION | self._bus._wide << 4 | self._font)

    def set_cgram_address(self, address: int) -> None:
        """Read or write glyph rows from `address` on."""
        self._command(_CGRAM | lcd._within("address", address, 0x40))

    def set_ddram_address(self, address: int) -> None:
        """Read or write characters from `address` on; the second line starts at 0x40."""
        self._command(_DDRAM | lcd._within("address", address, 0x68))

    def readinto(self, buf: "bytearray | memoryview") -> None:
        """Read RAM. Set an address first: straight after a write the chip returns a stale byte."""
        lcd._reading.readinto(self, buf)
