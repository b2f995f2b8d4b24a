"""A departure board, with the cursor on the chosen train."""
# module: 40x2

from display import lcd

TRAINS = (("12:04", "Zürich HB", 7, "on time"), ("12:19", "Besançon", 12, "+5 min"))

for row, (leaves, to, platform, remark) in enumerate(TRAINS):
    lcd.text(f"{leaves}  {to}", 0, row)
    lcd.text(f"platform {platform:2}  {remark:>7}", 20, row)
lcd.move(0, 1)
lcd.cursor()
