"""What the ROM lacks is drawn into free slots, beside a glyph of the program's own."""
# module: 20x4

from display import lcd

lcd.glyph("🔒", (0b01110, 0b10001, 0b10001, 0b11111, 0b11011, 0b11011, 0b11111, 0))
lcd.show("Größe  12 µm  ÷ π\nПогода\nカタカナ\n🔒 5 €")
