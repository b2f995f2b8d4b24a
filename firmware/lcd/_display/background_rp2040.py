"""What a graphic display does differently when its frames go in the background."""

import micropython

from lcd._display.arrange_rp2040 import arrange
from lcd._display.panel import mirrored

if False:
    from asyncio import Lock
    from collections.abc import Callable

    from viper import ptr32

    from lcd._ks0108_background import BackgroundKS0108


class Background:
    """Hands whole pages to the chip: time on the bus now costs nothing, and a search does."""

    def __init__(self, chip: "BackgroundKS0108", width: int) -> None:
        self._chip, self._width = chip, width
        self._arranged = bytearray(8 * width)

    def send(
        self, new: bytearray | None, last: bytearray, rolled: int, inverted: bool, rotated: bool
    ) -> bool:
        """Start the pages in which `new` differs from `last`, which it replaces; or else all.

        The other arguments are a Panel's. False if the chip can no longer take them.
        """
        pages = 0xFF
        if new:
            pages = _changed_pages(new, last, self._width)  # type: ignore[arg-type]
            last[:] = new  # with no jump in between, at which a callback could draw
        if not pages:
            return True
        if rolled or inverted or rotated:
            arrange(self._arranged, last, self._width, -rolled & 63, inverted, rotated, 0, 0, 0)
            last, pages = self._arranged, _in_ram(pages, rolled, rotated)
        return self._chip.start_pages(last, pages)

    async def refresh(self, show: "Callable[[], None]", elock: "Lock | None") -> None:
        """`do_refresh`: call `show` when it need not wait, and return when its frame has gone."""
        from asyncio import Lock

        await self._frame_ends()
        async with elock or Lock():
            show()
        await self._frame_ends()

    async def _frame_ends(self) -> None:
        from asyncio import sleep_ms

        # For about two frames' time at most, since other tasks may keep starting more.
        for _ in range(self._chip.wait_us + 5):
            if not self._chip.sending():
                return
            await sleep_ms(1)


def _in_ram(pages: int, rolled: int, rotated: bool) -> int:
    """The pages of RAM in which these of the picture lie, with a bit for each."""
    if rolled & 7:  # each lies across two
        pages |= pages << 1
    pages <<= rolled >> 3
    pages = (pages | pages >> 8) & 0xFF
    return mirrored(pages) if rotated else pages


@micropython.viper
def _changed_pages(new: ptr32, old: ptr32, width: int) -> int:
    """A bit for each page in which two pictures differ."""
    end = pages = 0
    for page in range(8):
        at, end = end, end + (width >> 2)
        while at < end and not new[at] ^ old[at]:
            at += 1
        if at < end:
            pages |= 1 << page
    return pages
