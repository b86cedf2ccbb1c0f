"""A simulated character LCD, for testing drivers and HDL hosts.

>>> lcd = Lcd("20x4", backpack=0x27)
>>> with lcd.stand_in():
...     import smbus2
...     smbus2.SMBus(1).write_byte(0x27, 0x00)
>>> lcd.backlight()
False
"""

from ._lcd import Cause, Lcd, Violation

__all__ = ["Cause", "Lcd", "Violation"]
