"""Another of python_lcd's names for i2c_lcd."""

from i2c_lcd import DEFAULT_I2C_ADDR as DEFAULT_I2C_ADDR
from i2c_lcd import I2cLcd as I2cLcd
