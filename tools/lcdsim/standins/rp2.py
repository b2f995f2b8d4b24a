"""`rp2`, without PIO, DMA or the flash."""

from lcdsim import standins

__all__ = ["bootsel_button"]


def bootsel_button() -> int:
    standins.board.advance(standins.board.pin_ns)
    return 0
