"""Inversion, rotation and the start line: how a display's pages lie in the module's RAM.

Row y of the picture is line (y + rolled) % 64 of RAM, before RAM is turned round.
"""

from lcd._pages import write

if False:
    from collections.abc import Sequence
    from typing import Any

    from lcd_types import Bytes

_MIRRORED = b"\x00\x08\x04\x0c\x02\x0a\x06\x0e\x01\x09\x05\x0d\x03\x0b\x07\x0f"


def of(display: "Any") -> "View":
    if display._view is None:
        display._view = View(display)
    return display._view


def mirrored(byte: int) -> int:
    return _MIRRORED[byte & 15] << 4 | _MIRRORED[byte >> 4]


def roll(pages: "Sequence[Any]", rows: int) -> None:
    """Move a picture up by 0 to 63 rows; what leaves the top comes in at the bottom."""
    for _ in range(rows >> 3):
        top = bytes(pages[0])
        for page in range(7):
            pages[page][:] = pages[page + 1]
        pages[7][:] = top
    shift = rows & 7
    for x in range(len(pages[0]) if shift else 0):
        below = pages[0][x]
        for page in range(7, -1, -1):
            byte = pages[page][x]
            pages[page][x] = (below << 8 | byte) >> shift & 255
            below = byte


class View:
    def __init__(self, display: "Any") -> None:
        self.rotated = False
        self.mask = 0  # 0xFF inverts
        self.rolled = 0
        self.to_roll = 0  # rows by which the buffer is ahead of the module
        self._display = display
        self._out = bytearray(display.width)

    def send(
        self, data: "Bytes", page: int, chips: int, start: int, end: int, every: bool = False
    ) -> None:
        """Send columns of a page of the picture; `every` says that all pages are being sent."""
        line = page * 8 + self.rolled
        if line & 7:
            # The page lies across two of RAM, which it shares with its neighbours.
            shown = self._display._shown
            self._write(shown[page - 1], data, line, chips, start, end)
            if not every:
                self._write(data, shown[page + 1 & 7], line + 8, chips, start, end)
        elif self.rotated or self.mask:
            self._write(data, data, line, chips, start, end)
        else:
            write(self._display, data, line >> 3 & 7, chips, start, end)

    def start_line(self) -> int:
        return (-self.rolled if self.rotated else self.rolled) & 63

    def _write(
        self, upper: "Bytes", lower: "Bytes", line: int, chips: int, start: int, end: int
    ) -> None:
        """Send the RAM page that has `line`, which is where `lower` starts."""
        out, mask, rotated = self._out, self.mask, self.rotated
        shift, page, last = 8 - (line & 7), line >> 3 & 7, len(out) - 1
        turned = 0
        for chip in range(len(out) >> 6):
            if chips >> chip & 1:
                turned |= 1 << (last >> 6) - chip
                for x in range(chip * 64 + start, chip * 64 + end):
                    byte = (lower[x] << 8 | upper[x]) >> shift & 255 ^ mask
                    if rotated:
                        out[last - x] = mirrored(byte)
                    else:
                        out[x] = byte
        if rotated:
            write(self._display, out, 7 - page, turned, 64 - end, 64 - start)
        else:
            write(self._display, out, page, chips, start, end)
