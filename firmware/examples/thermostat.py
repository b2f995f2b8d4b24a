"""A thermostat for a Pico. Buttons from GPIO 10, 11 and 12 to ground are up, down and select."""
# module: 16x2

import time

from display import lcd
from machine import ADC, Pin

from lcd.controls import Buttons
from lcd.menu import Choice, Menu, Number, Submenu, Toggle

sensor, relay = ADC(4), Pin(15, Pin.OUT)
target = Number("Target", 21.0, low=5, high=30, step=0.5, unit="°C")
light = Toggle("Light", True, changed=lcd.backlight)
mode = Choice("Mode", ("heat", "cool"))
band = Number("Band", 0.5, low=0.1, high=3, step=0.1, unit="°C")


def celsius() -> float:
    return 27 - (sensor.read_u16() * 3.3 / 65535 - 0.706) / 0.001721


def home() -> None:
    lcd.show(f"Now {celsius():.1f}°C  {mode if relay() else ''}\nSet {target}")


menu = Menu(lcd, [target, light, Submenu("Setup", [mode, band])], home=home)
buttons = Buttons({10: menu.up, 11: menu.down, 12: menu.select}, repeat=(10, 11))

while True:
    need = (target.value - celsius()) * (1 if mode.value == "heat" else -1)
    relay(need > (0 if relay() else band.value))
    menu.redraw()  # which is home() while the menu is closed
    for _ in range(50):
        buttons.poll()
        time.sleep_ms(20)
