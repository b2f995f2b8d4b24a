"""An installation that checks its display now and then, and so outlives spikes and dips."""
# module: 16x2

import time

from display import lcd

for minute in range(5):
    lcd.show(f"Running for\n{minute} min")
    if lcd.check():
        print("the display was repaired")
    time.sleep(1)
