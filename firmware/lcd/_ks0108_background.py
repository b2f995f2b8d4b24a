"""The graphic controller on a bus that can send its pages in the background."""

from lcd._bus import drop
from lcd._ks0108 import COLUMN, KS0108, PAGE

if False:
    from lcd._bus import Bytes, PinSpec
    from lcd._bus.parallel import Parallel


class BackgroundKS0108(KS0108):
    """`why_not` says why pages cannot go in the background, or is "" while they can."""

    def __init__(self, bus: "Parallel", *, reset: "PinSpec | None", wait_us: int) -> None:
        super().__init__(bus, reset=reset, wait_us=wait_us)
        from lcd._bus import pio_program

        drop(pio_program)
        self._sender, self.why_not = pio_program.connect(bus, wait_us)
        self._addresses = bytes([code for page in range(8) for code in (PAGE | page, COLUMN)])
        self.start_pages(b"", 0)  # which finds out now if a state machine is free

    def start_pages(self, frame: "Bytes", pages: int) -> bool:
        """Start whole pages of a frame, a bit for each. False if that cannot be, now or later."""
        if self._sender and not self._sender.send(frame, pages, self._addresses, self.wait_us):
            self._sender, self.why_not = None, "no state machine or DMA channel is free"
        return self._sender is not None

    def sending(self) -> bool:
        """Whether pages are still on their way."""
        return bool(self._sender and self._sender.busy())
