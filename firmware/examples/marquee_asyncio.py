"""One task steps a marquee while another counts. The program ends after one lap."""
# module: 16x2

import asyncio

from display import lcd

from lcd.marquee import Marquee


async def announce(text: str) -> None:
    marquee = Marquee(lcd, 0, 0)
    marquee.show(text)
    await asyncio.sleep_ms(800)
    while not marquee.step():
        await asyncio.sleep_ms(200)


async def count_down(seconds: int) -> None:
    for left in range(seconds, -1, -1):
        lcd.text(f"Leaves in {left:3} s", 0, 1)
        await asyncio.sleep(1)


async def main() -> None:
    counter = asyncio.create_task(count_down(90))
    await announce("Zürich → Plzeň → Łódź")
    counter.cancel()


asyncio.run(main())
