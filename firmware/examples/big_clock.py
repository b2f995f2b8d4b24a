"""A kitchen timer's clock, four rows high, with a colon that blinks."""
# module: 20x4

import time

from display import lcd

from lcd.bigdigits import BigDigits

clock = BigDigits(lcd, 2, 0, height=4)

for left in range(12 * 60 + 2, 12 * 60 - 3, -1):
    minutes, seconds = divmod(left, 60)
    # The colon stands in a gap, so the digits stay where they are without it.
    for colon in ("", ":"):
        clock.show(f"{minutes:2}{colon}{seconds:02}")
        time.sleep_ms(500)
