"""What the graphic displays share: how the pages of a picture lie in the module's RAM.

The chip can neither invert nor rotate, so that is done to each byte on its way. Scrolling is the
chip's: row y of the picture is line (y + rolled) % 64 of RAM, before RAM is turned round.
"""

import lcd._guard as guard
from lcd._display import Display
from lcd._ks0108 import KS0108, fit

if False:
    from lcd._bus import Bytes, PinSpec
    from lcd._bus.parallel import Parallel

_MIRRORED = b"\x00\x08\x04\x0c\x02\x0a\x06\x0e\x01\x09\x05\x0d\x03\x0b\x07\x0f"


def mirrored(byte: int) -> int:
    """The same bits in the other order."""
    return _MIRRORED[byte & 15] << 4 | _MIRRORED[byte >> 4]


class Panel(Display):
    """A display on a KS0108 module. A subclass has the picture, and gives it out by `_page`."""

    chip: KS0108

    def __init__(
        self, bus: "Parallel", width: int, rotate: int, reset: "PinSpec | None", wait_us: int
    ) -> None:
        if rotate not in (0, 180):
            raise ValueError("rotate must be 0 or 180")
        fit(bus, width)
        chip = guard.hold(None, lambda: KS0108(bus, reset=reset, wait_us=wait_us))
        Display.__init__(self, chip, width, 64)
        self.width, self.height = width, 64
        self._all = (1 << width // 64) - 1  # a bit for each controller
        self._rotated, self._inverted, self._rolled = rotate == 180, False, 0
        self._stale = False  # the next update sends every page
        self._arranged = bytearray(width)

    def invert(self, on: bool = True) -> None:
        """Swap dark and light on the glass, at once. The picture itself stays as it is."""
        if self._inverted != bool(on):
            self._inverted = bool(on)
            self._stale = self._due = True
            guard.run(self)

    def ram_layout(self) -> "tuple[bool, int]":
        """For screenshots: whether RAM is upside down, and the line that has the top row."""
        return self._rotated, self._rolled

    def send_update(self) -> None:
        """For the guard: send every page if need be, and the modes."""
        if self._tend():
            self.chip.restart()
            self._stale = True
        if self._stale:
            self._stale = False
            for page in range(8):
                self._send(page, self._all, 0, 64)
        if self._modes_due:
            self._send_modes()

    def _page(self, page: int) -> "Bytes":
        """A page of the picture that should be on the glass."""
        raise NotImplementedError

    def _send(self, page: int, chips: int, start: int, end: int) -> None:
        """Send columns of the RAM page that has the top row of a page of the picture."""
        as_drawn = not (self._rolled & 7 or self._inverted or self._rotated)
        data = self._page(page) if as_drawn else self._arrange(page, chips, start, end)
        page = page + (self._rolled >> 3) & 7
        if self._rotated:
            page, start, end = 7 - page, 64 - end, 64 - start
            chips = mirrored(chips) >> 8 - self.width // 64
        self.chip.write_page(page, data, chips, start, end)

    def _arrange(self, page: int, chips: int, start: int, end: int) -> "Bytes":
        """What that page of RAM is to hold, in those columns at least."""
        lower, shift = self._page(page), self._rolled & 7
        mask, rotated = 0xFF if self._inverted else 0, self._rotated
        upper = self._page(page - 1 & 7) if shift else lower
        out, last, shift = self._arranged, self.width - 1, 8 - shift
        for chip in range(self.width >> 6):
            if chips >> chip & 1:
                for x in range(chip * 64 + start, chip * 64 + end):
                    byte = ((lower[x] << 8 | upper[x]) >> shift & 255) ^ mask
                    if rotated:
                        out[last - x] = mirrored(byte)
                    else:
                        out[x] = byte
        return out

    def _send_modes(self) -> None:
        self._modes_due = False
        self.chip.set_modes(self._on, (-self._rolled if self._rotated else self._rolled) & 63)

    def _intact(self) -> bool:
        if not self.chip.shows(self._on):
            return False
        found = bytearray(self.width)
        for page in range(8):
            in_ram = page + (self._rolled >> 3) & 7
            self.chip.read_page(7 - in_ram if self._rotated else in_ram, found)
            if found != self._arrange(page, self._all, 0, 64):
                return False
        self._send_modes()
        return True
