"""A dial and a curve: FrameBuffer drawing, with text from `lcd.font`."""
# module: 128x64

import math

from display import lcd

from lcd import font

lcd.fill_rect(0, 0, 128, 9, 1)
font.draw(lcd, "Kühlhaus", 2, 1, 0)
font.draw(lcd, "12:45", 127, 1, 0, align="right")

# The dots are taller than they are wide, so a round dial is a wide ellipse.
lcd.ellipse(28, 37, 27, 20, 1)
for degrees in range(-30, 211, 30):
    x, y = math.cos(math.radians(degrees)), -math.sin(math.radians(degrees))
    lcd.line(28 + round(22 * x), 37 + round(16 * y), 28 + round(26 * x), 37 + round(19 * y), 1)
lcd.line(28, 37, 41, 27, 1)
lcd.ellipse(28, 37, 3, 2, 1, True)
font.draw(lcd, "bar", 29, 45, align="centre")

font.draw(lcd, "4.5°C", 128, 14, scale=2, align="right")
lcd.rect(62, 34, 66, 30, 1)
heights = [48 + round(11 * math.sin(step / 4) * math.exp(-step / 50)) for step in range(64)]
for step in range(63):
    lcd.line(63 + step, heights[step], 64 + step, heights[step + 1], 1)
lcd.show()
