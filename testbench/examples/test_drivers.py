"""Published Python drivers, unchanged, each beside a twin that fails. Run with pytest."""

import comseg

PINS = {"rs": 25, "e": 24, "d4": 23, "d5": 17, "d6": 18, "d7": 22}


def rplcd_on_a_backpack(lcd):
    with lcd.stand_in():
        from RPLCD.i2c import CharLCD

        CharLCD("PCF8574", 0x27, cols=20, rows=4).write_string("Hello\r\nworld")


def test_rplcd_on_a_backpack():
    lcd = comseg.Lcd("20x4", backpack=0x27)
    rplcd_on_a_backpack(lcd)
    assert (lcd.screen(), lcd.errors()) == (["Hello", "world", "", ""], [])


def test_rplcd_on_a_backpack_with_another_pin_map():
    lcd = comseg.Lcd("20x4", backpack=0x27, pin_map="mjkdz")
    rplcd_on_a_backpack(lcd)
    assert lcd.screen()[0] != "Hello"
    assert lcd.causes()[0].cause == "other-expander"


def test_rplcd_on_pins():
    lcd = comseg.Lcd("16x2", pins=PINS)
    with lcd.stand_in():
        from RPi import GPIO
        from RPLCD.gpio import CharLCD

        driver = CharLCD(numbering_mode=GPIO.BCM, pin_rs=25, pin_rw=None, pin_e=24, pins_data=[23, 17, 18, 22], cols=16)
        driver.write_string("Hello")
    assert (lcd.screen(), lcd.errors()) == (["Hello", ""], [])


def adafruit_on_pins(lcd):
    with lcd.stand_in():
        import board
        import digitalio
        from adafruit_character_lcd.character_lcd import Character_LCD_Mono

        pins = (board.D25, board.D24, board.D23, board.D17, board.D18, board.D22)
        Character_LCD_Mono(*map(digitalio.DigitalInOut, pins), 16, 2).message = "Hello\nworld"


def test_adafruit_on_pins():
    lcd = comseg.Lcd("16x2", pins=PINS)
    lcd.wait(0.05)
    adafruit_on_pins(lcd)
    assert (lcd.screen(), lcd.causes()) == (["Hello", "world"], [])


def test_adafruit_with_two_wires_crossed():
    lcd = comseg.Lcd("16x2", pins=PINS | {"d6": 22, "d7": 18})
    lcd.wait(0.05)
    adafruit_on_pins(lcd)
    assert lcd.screen()[0] != "Hello"
    assert "D6 and D7 are swapped" in lcd.causes()[0].message


def adafruit_on_its_backpack(lcd):
    lcd.wait(0.05)
    with lcd.stand_in():
        import board
        from adafruit_character_lcd.character_lcd_i2c import Character_LCD_I2C

        Character_LCD_I2C(board.I2C(), 16, 2).message = "Hi"


def test_adafruit_on_its_backpack():
    lcd = comseg.Lcd("16x2", backpack=0x20, expander="mcp23008")
    adafruit_on_its_backpack(lcd)
    assert (lcd.screen(), lcd.errors()) == (["Hi", ""], [])


def test_adafruit_on_another_backpack():
    lcd = comseg.Lcd("16x2", backpack=0x20)
    adafruit_on_its_backpack(lcd)
    assert "MCP23008" in lcd.causes()[0].message
