# The 128x64 module on the Raspberry Pi Pico, by GPIO number.
# Edit it to match your wiring: deploy leaves a changed file alone.
from lcd import Parallel
from lcd.modules import lcd128x64

lcd = lcd128x64(
    Parallel(
        rs=10,
        e=8,
        data=(0, 1, 2, 3, 4, 5, 6, 7),  # DB0 to DB7
        rw=9,  # leave out if R/W is tied to ground
        cs=(11, 12),  # CS1, CS2
        backlight=14,  # through a transistor
        # True polls the busy flag and allows reads.
        # A 5 V module like this one needs a level shifter for that.
        readable=False,
    ),
    reset=13,
)
