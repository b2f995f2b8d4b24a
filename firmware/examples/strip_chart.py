"""A sweeping strip chart: each sample sends two columns and a number, not a frame."""
# module: 128x64

import math
import time

from display import lcd

from lcd import font
from lcd.chart import StripChart


def read_sensor(step: int) -> float:
    """Stands in for a thermometer."""
    return 21 + 3 * math.sin(step / 9) + math.sin(step / 2.5)


lcd.fill(0)
font.draw(lcd, "Boiler room", 0, 0)
font.draw(lcd, "26", 0, 10)
font.draw(lcd, "16", 0, 57)
lcd.rect(13, 10, 115, 54, 1)
chart = StripChart(lcd, 14, 11, 113, 52, low=16, high=26)

for step in range(150):
    value = read_sensor(step)
    chart.add(value)
    lcd.fill_rect(80, 0, 48, 8, 0)
    font.draw(lcd, f"{value:.1f} °C", 128, 0, align="right")
    lcd.show()
    time.sleep_ms(20)
