"""Send a graphic display's changes in pieces, letting other tasks run in between."""

import asyncio

from lcd._members import exclusive
from lcd._pages import send

if False:
    from typing import Any


async def refresh(display: "Any", lock: "Any") -> None:
    """`lock`, if there is one, is held for each piece and free between them."""
    bus = display._bus
    # As many columns as take under 5 ms on an RP2040, even when inverted, rotated and scrolled.
    step = 16
    if bus._read and not bus.fast:
        step = 1 if display._view and display._view.rolled & 7 else 2

    def piece(_display: "Any") -> None:
        shown[left : left + step] = drawn[left : left + step]
        send(display, page, 1 << (left >> 6), left & 63, (left & 63) + step)

    for page in range(8):
        drawn, shown = display._pages[page], display._shown[page]
        for left in range(0, display.width, step):
            if drawn is not shown and drawn == shown:
                break
            if drawn is shown or drawn[left : left + step] != shown[left : left + step]:
                if lock:
                    async with lock:
                        exclusive(display, piece)
                else:
                    exclusive(display, piece)
            await asyncio.sleep_ms(0)
    await asyncio.sleep_ms(0)  # even with nothing to send, or a loop of refreshes would never yield
