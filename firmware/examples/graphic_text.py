"""Text on a graphic module: aligned, scaled, inverted and in several scripts."""
# module: 128x64

from display import lcd

from lcd import font

lcd.fill(0)
lcd.fill_rect(0, 0, 128, 9, 1)
font.draw(lcd, "Küche", 2, 1, 0)
font.draw(lcd, "12:45", 127, 1, 0, align="right")

reading = "21.5°C"
width, height = font.measure(reading, scale=2)
lcd.rect(64 - width // 2 - 4, 12, width + 6, height + 4, 1)
font.draw(lcd, reading, 64, 15, scale=2, align="centre")

font.draw(lcd, "Température, Łódź\nТемпература\nオンド ±0.5 €", 64, 37, align="centre")
lcd.show()
