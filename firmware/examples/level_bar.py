"""A tank fills. A step of the bar sends one cell."""
# module: 16x2

import time

from display import lcd

from lcd.bar import Bar

lcd.show("Füllstand")
bar = Bar(lcd, 0, 1)

for percent in range(74):
    lcd.text(f"{percent:3} %", 11, 0)
    bar.show(percent)
    time.sleep_ms(40)
