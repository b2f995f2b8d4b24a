"""What the graphic displays share: how the pages of a picture lie in the module's RAM.

The chip can neither invert nor rotate, so that is done to each byte on its way. Scrolling is the
chip's: row y of the picture is line (y + rolled) % 64 of RAM, before RAM is turned round.
"""

import lcd._guard as guard
from lcd._display import Display
from lcd._ks0108 import KS0108, fit

if False:
    from collections.abc import Callable

    from lcd._bus import Bytes, PinSpec
    from lcd._bus.parallel import Parallel

_MIRRORED = b"\x00\x08\x04\x0c\x02\x0a\x06\x0e\x01\x09\x05\x0d\x03\x0b\x07\x0f"


def mirrored(byte: int) -> int:
    """The same bits in the other order."""
    return _MIRRORED[byte & 15] << 4 | _MIRRORED[byte >> 4]


class Panel(Display):
    """A display on a KS0108 module. A subclass has the picture, and gives it out by `_picture`."""

    width: int
    height: int
    """The size in dots."""
    chip: KS0108
    """The instruction set. The display does not know what is done through it."""

    def __init__(
        self,
        bus: "Parallel",
        width: int,
        rotate: int,
        reset: "PinSpec | None",
        wait_us: int,
        kind: "type[KS0108]" = KS0108,
    ) -> None:
        if rotate not in (0, 180):
            raise ValueError("rotate must be 0 or 180")
        fit(bus, width)
        chip = guard.hold(None, lambda: kind(bus, reset=reset, wait_us=wait_us))
        Display.__init__(self, chip, width, 64)
        self.width, self.height = width, 64
        self._all = (1 << width // 64) - 1  # a bit for each controller
        self._rotated, self._inverted, self._rolled = rotate == 180, False, 0
        self._stale = False  # the next update sends every page
        self._arranged = bytearray(width)
        self._arrange: "Callable[..., None]" = arrange
        if bus.fast:
            from lcd._display import arrange_rp2040

            self._arrange = arrange_rp2040.arrange

    def invert(self, on: bool = True) -> None:
        """Swap dark and light on the glass, at once. The picture itself stays as it is."""
        if self._inverted != bool(on):
            self._inverted = bool(on)
            self._stale = self._due = True
            guard.run(self)

    def ram_layout(self) -> "tuple[bool, int]":
        """Internal: whether RAM is upside down, and the line that has the top row."""
        return self._rotated, self._rolled

    def send_update(self) -> None:
        """Internal, for the guard: send every page if need be, and the modes."""
        if self._tend():
            self.chip.restart()
            self._stale = True
        if self._stale:
            self._stale = False
            self._send_frame()
        if self._modes_due:
            self._send_modes()

    def _picture(self, page: int) -> "Bytes":
        """The picture that should be on the glass: all of it, or this page alone."""
        raise NotImplementedError

    def _send_frame(self) -> None:
        for page in range(8):
            self._send(page, self._all, 0, 64)

    def _send(self, page: int, chips: int, start: int, end: int) -> None:
        """Send columns of the RAM page that has the top row of a page of the picture."""
        data, width = self._picture(page), self.width
        rolled, rotated = self._rolled, self._rotated
        if rolled & 7 or self._inverted or rotated:
            out, top = self._arranged, 8 * page - (rolled & 7) & 63
            self._arrange(out, data, width, top, self._inverted, rotated, chips, start, end)
            data = out
        left = page * width % len(data)
        page = page + (rolled >> 3) & 7
        if rotated:
            page, start, end = 7 - page, 64 - end, 64 - start
            chips = mirrored(chips) >> 8 - (width >> 6)
        self.chip.write_page(page, data, chips, left + start, left + end)

    def _send_modes(self) -> None:
        self._modes_due = False
        self.chip.set_modes(self._on, (-self._rolled if self._rotated else self._rolled) & 63)

    def _intact(self) -> bool:
        if not self.chip.shows(self._on):
            return False
        found, wanted, rotated = bytearray(self.width), self._arranged, self._rotated
        for page in range(8):
            self.chip.read_page(7 - page if rotated else page, found)
            data, top = self._picture(page), 8 * page - self._rolled & 63
            self._arrange(wanted, data, self.width, top, self._inverted, rotated, self._all, 0, 64)
            if found != wanted:
                return False
        self._send_modes()
        return True


def arrange(
    out: bytearray,
    picture: "Bytes",
    width: int,
    top: int,
    inverted: bool,
    rotated: bool,
    chips: int,
    start: int,
    end: int,
) -> None:
    """Make `out` the page of RAM that starts with row `top`, in those chips' columns start..end."""
    upper = (top >> 3) * width % len(picture)
    lower = (upper + width) % len(picture)
    shift, flip = top & 7, 0xFF if inverted else 0
    for chip in range(width >> 6):
        if chips >> chip & 1:
            for x in range(chip * 64 + start, chip * 64 + end):
                byte = ((picture[lower + x] << 8 | picture[upper + x]) >> shift & 255) ^ flip
                if rotated:
                    out[width - 1 - x] = mirrored(byte)
                else:
                    out[x] = byte
