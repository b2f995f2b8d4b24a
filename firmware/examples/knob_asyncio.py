"""A menu on a knob, with asyncio: CLK on GPIO 16, DT on 17, and its switch on 18."""
# module: 128x64

import asyncio

from display import lcd

from lcd.controls import Buttons, Encoder
from lcd.menu import Action, Choice, Item, Menu, Number


def about() -> None:
    lcd.text("Café timer", 24, 28)
    lcd.show()


uptime = Item("Uptime", "0 s")
items = [
    Number("Brew", 25, low=5, high=60, unit=" s"),
    Number("Water", 92.5, low=85, high=96, step=0.5, unit="°C"),
    Choice("Cup", ("small", "large")),
    uptime,
    Action("About", about, wait=True),
]
menu = Menu(lcd, items, back=None)


async def main() -> None:
    asyncio.create_task(Encoder(16, 17, menu.turn).run())
    asyncio.create_task(Buttons({18: menu.select}).run())
    seconds = 0
    while True:
        await asyncio.sleep(1)
        seconds += 1
        uptime.value = f"{seconds} s"
        menu.redraw()


asyncio.run(main())
