"""A PBM image tiled over the screen, and the screen saved as another."""
# module: 128x64

import io

from display import lcd

from lcd import pbm

# Kept in memory so that the example needs no files. A path such as "logo.pbm" works as well.
DROP = io.BytesIO(b"""P1
# A drop of water
9 12
000010000
000010000
000111000
000111000
001111100
011111110
011111110
111111111
101111111
110111111
011001110
001111100
""")

lcd.fill(0)
for row in range(4):
    for column in range(7):
        DROP.seek(0)
        pbm.load(lcd, DROP, column * 20 - row % 2 * 10 + 5, row * 16 + 2)
lcd.show()

screenshot = io.BytesIO()
pbm.save(lcd, screenshot)
print("The screenshot is", len(screenshot.getvalue()), "bytes")
