"""The graphic controller, one method for each instruction."""

from micropython import const

import lcd
from lcd._chip import Chip

if False:
    from lcd_types import Bus, PinLike

_DISPLAY = const(0x3E)
_COLUMN = const(0x40)
_PAGE = const(0xB8)
_START_LINE = const(0xC0)


class KS0108(Chip):
    """The KS0108s or compatibles of one module, each with 64 columns of 8 pages.

    The constructor initialises them. On a write-only bus, `wait_us` is allowed for each byte:
    the default suits the usual 250 kHz clock, and 60 the slowest that the chip allows.
    In the status byte, bit 5 means that the display is off and bit 4 that the chip is in reset.
    """

    _stale: int  # the chips whose output latch predates their address

    def __init__(self, bus: "Bus", *, reset: "PinLike" = None, wait_us: int = 15) -> None:
        self._bus, self._wait_us, self._code = bus, wait_us, bytearray(1)
        self._reset = reset
        self.init()

    def init(self) -> None:
        """From any state to a blank display that is on, with all chips selected."""
        lcd._setup_ks0108.init(self._bus, self._reset, self._wait_us)
        self.select(None)
        self._stale = self._selected

    def display(self, on: bool = True) -> None:
        """Switch the display; RAM keeps its contents."""
        self._command(_DISPLAY | (1 if on else 0))

    def set_column(self, y: int) -> None:
        """Set the column, which advances with each byte. Do not write on past column 63."""
        self._command(_COLUMN | lcd._within("column", y, 64))
        self._stale |= self._selected

    def set_page(self, x: int) -> None:
        """Set the page: a band of 8 rows, with bit 0 of each byte on top."""
        self._command(_PAGE | lcd._within("page", x, 8))
        self._stale |= self._selected

    def set_start_line(self, z: int) -> None:
        """Show this line of RAM in the top row."""
        self._command(_START_LINE | lcd._within("line", z, 64))

    def readinto(self, buf: "bytearray | memoryview") -> None:
        """Read the selected chip's RAM from the address last set. The dummy read is done here."""
        lcd._reading.readinto(self, buf, 1 if self._stale & self._selected else 0)
        self._stale &= ~self._selected
