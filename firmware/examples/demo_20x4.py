"""A status screen. Each `show` sends only the cells that changed."""
# module: 20x4

import time

from display import lcd

for level in range(40, 74, 3):
    bar = "█" * (level // 10)
    lcd.show(f"Cistern → garden\nPump  on     4.2 bar\nLevel {level} % {bar}\nWater 14.5 °C")
    time.sleep_ms(200)
