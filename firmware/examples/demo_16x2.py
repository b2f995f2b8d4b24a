"""The display is a stream, and takes Unicode."""
# module: 16x2

from display import lcd

print("Küche    21.5 °C", file=lcd)
print("Łódź     -3.0 °C", file=lcd)
