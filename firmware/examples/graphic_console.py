"""A log on a graphic module. Each new line moves the start line and sends one page."""
# module: 128x64

import time

from display import lcd

from lcd.console import Console

console = Console(lcd)
for minute in range(12):
    print(f"06:{minute:02} Kühlhaus {4.5 - minute / 10:.1f}°C", file=console)
    time.sleep_ms(100)
