"""Another of python_lcd's names for gpio_lcd."""

from gpio_lcd import GpioLcd as GpioLcd
