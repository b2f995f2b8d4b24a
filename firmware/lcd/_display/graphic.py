"""A graphic display: a FrameBuffer, of which only the changes are sent."""

from framebuf import MONO_VLSB, FrameBuffer
from micropython import const

import lcd._guard as guard
from lcd._display.panel import Panel
from lcd._ks0108 import KS0108
from lcd._text import beyond_ascii, load

if False:
    from asyncio import Lock
    from collections.abc import Callable

    from lcd._bus import Bytes, PinSpec
    from lcd._bus.parallel import Parallel
    from lcd._display.background_rp2040 import Background

# As many columns as take under 5 ms on an RP2040, even when inverted, rotated and scrolled.
_PIECE = const(16)


class GraphicLCD(FrameBuffer, Panel):
    """Draw with any of FrameBuffer's methods, or straight into `buffer`, then call `show()`.

    `rotate=180` is for a module that is mounted upside down. `compare=False` does without a second
    buffer, and sends everything each time. `reset` and `wait_us` are the chip's.

    With `background=True`, an RP2040 or RP2350 sends each frame by PIO and DMA while the program
    goes on. Where that cannot be done frames go the ordinary way, and the `repr` says why.
    """

    buffer: bytearray
    """The picture, in `MONO_VLSB`: 1 is a dark dot."""
    palette: "Palette"
    """Two colours, for nano-gui."""

    # help() lists only a class's own members, so these inherited ones are named again.
    poweron, poweroff, backlight = Panel.poweron, Panel.poweroff, Panel.backlight
    recover, check, invert = Panel.recover, Panel.check, Panel.invert

    def __init__(
        self,
        bus: "Parallel",
        width: int = 128,
        *,
        rotate: int = 0,
        compare: bool = True,
        background: bool = False,
        reset: "PinSpec | None" = None,
        wait_us: int = 15,
    ) -> None:
        kind: "type[KS0108]" = KS0108
        if background:
            from lcd._ks0108_background import BackgroundKS0108

            kind = BackgroundKS0108
        Panel.__init__(self, bus, width, rotate, reset, wait_us, kind)
        self.buffer = bytearray(8 * width)
        super().__init__(self.buffer, width, 64, MONO_VLSB)
        self.palette = Palette()
        self._last = bytearray(8 * width) if compare else self.buffer  # the picture as last sent
        # Each page's number, and its part of both.
        self._pages = [
            (page, _part(self.buffer, page, width), _part(self._last, page, width))
            for page in range(8)
        ]
        self._drawn = False  # `show` has been called
        self._showing = False  # and is being carried out
        self._to_roll = 0  # rows by which the buffer has scrolled ahead of the module
        self._before = bytearray(width if compare else 0)
        self._span = bytearray(3)
        self._find: "Callable[..., int]" = find_change
        if compare and bus.fast:
            from lcd._display import span_rp2040

            self._find = span_rp2040.find_change
        self._behind: "Background | None" = None  # while frames go in the background
        if background and not self.chip.why_not:  # type: ignore[attr-defined]
            from lcd._display import background_rp2040

            self._behind = background_rp2040.Background(self.chip, width)  # type: ignore[arg-type]

    def __repr__(self) -> str:
        why_not = getattr(self.chip, "why_not", "")
        remark = (
            ", in the background" if self._behind else why_not and ", no background: " + why_not
        )
        return Panel.__repr__(self)[:-1] + remark + ">"

    def text(self, text: "str | bytes", x: int, y: int, colour: int = 1) -> None:
        """Draw one line of 8x8 cells into the buffer, with its top left corner at `x`, `y`.

        ASCII is FrameBuffer's own, and other characters, such as `°` and `é`, come from the
        built-in font. Bytes are UTF-8. `lcd.font` has smaller and larger text, and several lines.
        """
        if beyond_ascii(text):
            load("lcd._text.mixed", "draw")(self, super().text, text, x, y, colour)
        else:
            super().text(text, x, y, colour)  # type: ignore[arg-type]

    def clear(self) -> None:
        """Blank the buffer. As with all drawing, the glass follows at the next `show()`."""
        self.fill(0)

    def show(self) -> None:
        """Send what has changed since the last time.

        In the background it waits only for the frame before, and you can draw again at once.
        """
        self._drawn = True
        guard.run(self)

    def finish(self) -> None:
        """Wait until a frame in the background is on the glass, as before `machine.lightsleep`.

        The state machine and the DMA channel are then free until the next `show()`.
        """
        if self._behind and not guard.locked():
            guard.hold(self, self.chip.rest)

    async def do_refresh(self, split: int = 0, elock: "Lock | None" = None) -> None:
        """`show()` for asyncio: await it. The arguments are micro-gui's; `split` is not needed.

        `elock` is held for each piece, and free between them.
        """
        from asyncio import sleep_ms  # which the caller has loaded

        bus, compare = self.chip.bus, self._last is not self.buffer
        step = (1 if self._rolled & 7 else 8) if bus.reader and not bus.fast else _PIECE

        def piece() -> None:
            last[left : left + step] = drawn[left : left + step]
            self._send_change(page, 1 << (left >> 6), left & 63, (left & 63) + step)

        await sleep_ms(0)  # even with nothing to send, or a loop of refreshes would never yield
        if self._behind:
            return await self._behind.refresh(self.show, elock)
        for page, drawn, last in self._pages:  # noqa: B007
            for left in range(0, self.width, step):
                if self._to_roll:
                    self.show()
                elif self._lost:
                    guard.run(self)
                if compare and drawn == last:
                    break
                if not compare or drawn[left : left + step] != last[left : left + step]:
                    if elock:
                        async with elock:
                            guard.hold(self, piece)
                    else:
                        guard.hold(self, piece)
                await sleep_ms(0)

    @staticmethod
    def rgb(r: int, g: int, b: int) -> int:
        """The colour that nano-gui is to use: 1 if any part is bright."""
        return (r | g | b) >> 7

    def roll_picture(self, rows: int) -> None:
        """Internal: move the buffer up by 0 to 63 rows; the next `show` scrolls to follow it."""
        roll(self.buffer, self.width, rows)
        self._to_roll = self._to_roll + rows & 63

    def send_update(self, drawn: bool = False) -> None:
        """Internal, for the guard: send what is due and, after a `show`, what has changed."""
        self._showing = drawn = drawn or self._drawn
        self._drawn = False
        if drawn and (rows := self._to_roll):
            self._rolled, self._to_roll = self._rolled + rows & 63, self._to_roll - rows & 63
            self._modes_due = self._due = True
            if self._last is not self.buffer:
                roll(self._last, self.width, rows)
        if drawn and self._last is self.buffer:  # with nothing to compare, all is sent
            self._stale = self._due = True
            drawn = False
        if self._due:
            Panel.send_update(self)
        if drawn and self._behind:
            self._send_frame(self.buffer)
        elif drawn:
            self._send_columns()
        self._showing = False

    def abort_update(self) -> None:
        """Internal, for the guard: the repair is to finish a `show` that was cut short."""
        self._drawn = self._drawn or self._showing
        Panel.abort_update(self)

    def _send_columns(self) -> None:
        """Send each page's columns that have changed."""
        for page, wanted, last in self._pages:
            if wanted != last:
                before, span, count = self._before, self._span, self.width >> 6
                # From here on a callback can draw without spoiling what is sent.
                before[:] = last
                last[:] = wanted
                chip = 0
                while chip < count:
                    chip = self._find(last, before, chip, count, span)  # which fills `span`
                    chips, start, end = span
                    if chips and (self._rolled or self._inverted or self._rotated):
                        self._send_change(page, chips, start, end)
                    elif chips:  # what that would come to, a tenth of a frame sooner
                        self.chip.write_page(page, last, chips, start, end)

    def _send_frame(self, new: bytearray | None = None) -> None:
        """Send every page; or in the background, given a `new` picture, those that have changed."""
        if self._behind and not self._behind.send(
            new, self._last, self._rolled, self._inverted, self._rotated
        ):
            self._behind = None
        if not self._behind:
            Panel._send_frame(self)  # noqa: SLF001

    def _send_change(self, page: int, chips: int, start: int, end: int) -> None:
        self._send(page, chips, start, end)
        if self._rolled & 7:  # the page lies across two of RAM
            self._send(page + 1 & 7, chips, start, end)

    def _picture(self, page: int) -> bytearray:
        return self._last


class Palette(FrameBuffer):
    """The two colours with which nano-gui's CWriter blits its glyphs."""

    def __init__(self) -> None:
        super().__init__(bytearray(2), 2, 1, MONO_VLSB)

    def fg(self, colour: int) -> None:
        """Set the foreground."""
        self.pixel(1, 0, colour)

    def bg(self, colour: int) -> None:
        """Set the background."""
        self.pixel(0, 0, colour)


def find_change(new: "Bytes", old: "Bytes", chip: int, count: int, span: bytearray) -> int:
    """Find one controller's columns of a page, from its first change to its last.

    `span` gets a bit for that controller, or 0 if nothing has changed, the first column and the
    end. Returns the controller to look at next.
    """
    first = left = chip << 6
    last = left + 63
    while first <= last and new[first] == old[first]:
        first += 1
    while first < last and new[last] == old[last]:
        last -= 1
    span[0], span[1], span[2] = (first <= last) << chip, first - left, last + 1 - left
    return chip + 1


def roll(frame: bytearray, width: int, rows: int) -> None:
    """Move a picture up by 0 to 63 rows; what leaves the top comes in at the bottom.

    Neither way has a jump in it, so no callback sees the picture half moved.
    """
    if rows & 7:
        old = FrameBuffer(bytearray(frame), width, 64, MONO_VLSB)
        new = FrameBuffer(frame, width, 64, MONO_VLSB)
        new.blit(old, 0, -rows)
        new.blit(old, 0, 64 - rows)
    elif cut := rows // 8 * width:
        top = frame[:cut]
        frame[:-cut] = memoryview(frame)[cut:]
        frame[-cut:] = top


def _part(frame: bytearray, page: int, width: int) -> memoryview:
    return memoryview(frame)[page * width : page * width + width]
