"""A battery gauge with a custom glyph."""
# module: 8x2

from display import lcd

lcd.glyph(0, (0b01110, 0b11011, 0b10001, 0b11111, 0b11111, 0b11111, 0b11111, 0))
lcd.show("\x00   73 %\n  3.92 V")
