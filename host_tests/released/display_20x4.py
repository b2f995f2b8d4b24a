# The 20x4 module on the Raspberry Pi Pico, by GPIO number.
# Edit it to match your wiring: deploy leaves a changed file alone.
from lcd import Parallel
from lcd.modules import lcd20x4

lcd = lcd20x4(
    Parallel(
        rs=0,
        e=1,
        data=(2, 3, 4, 5),  # DB4 to DB7
        rw=6,  # leave out if R/W is tied to ground
        backlight=7,  # through a transistor
        # True polls the busy flag and allows reads.
        # A 5 V module like this one needs a level shifter for that.
        readable=False,
    ),
)
