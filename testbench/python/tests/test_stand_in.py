import sys
import threading
import time
import types

import comseg
import pytest


def test_sleep_is_simulated_even_for_those_who_imported_it_before_and_all_is_put_back():
    driver = sys.modules["early_driver"] = types.ModuleType("early_driver")
    driver.sleep = real = time.sleep
    modules, lcd = dict(sys.modules), comseg.Lcd()
    with pytest.raises(KeyError), lcd.stand_in():
        time.sleep(3600)
        driver.sleep(1)
        time.sleep_us(5)
        other = threading.Thread(target=time.sleep, args=[0.001])
        other.start()
        other.join()
        raise KeyError
    assert lcd.now == pytest.approx(3601.000005, abs=1e-9)
    assert (time.sleep, driver.sleep, hasattr(time, "sleep_us"), sys.modules) == (real, real, False, modules)


def test_a_loop_that_waits_on_the_clock_ends():
    lcd = comseg.Lcd()
    with lcd.stand_in():
        start = time.monotonic()
        while time.monotonic() - start < 0.002:
            pass
    assert lcd.now == pytest.approx(0.002, abs=1e-5)


def test_micropython_polls_the_busy_flag():
    lcd = comseg.Lcd(pins={"rw": 1, "e": 2, "rs": 3, "d7": 4})
    with lcd.stand_in():
        from machine import Pin
        from utime import sleep_ms, sleep_us

        rw, e, _, d7 = (Pin(number, Pin.OUT, value=0) for number in (1, 2, 3, 4))
        sleep_ms(50)
        # With DB7 low and the other lines open this is 0x7F, which takes 39 µs.
        e.on(), e.off(), d7.init(Pin.IN), rw.on(), e.on()
        assert d7.value() == 1
        sleep_us(40)
        assert d7.value() == 0


def test_every_bus_reaches_the_backpack_and_no_other_address():
    lcd = comseg.Lcd("dsp-1165")
    with lcd.stand_in():
        import board
        import machine
        import smbus
        import smbus2

        assert board.I2C().scan() == machine.I2C(0).scan() == [0x3F]
        smbus.SMBus(1).write_byte(0x3F, 0x00)
        assert not lcd.backlight()
        smbus2.SMBus(1).i2c_rdwr(smbus2.i2c_msg.write(0x3F, [0x58]))
        # The backlight's pin reads low.
        assert (lcd.backlight(), machine.I2C(0).readfrom(0x3F, 1)) == (True, b"\x50")
        with pytest.raises(OSError, match="0x27"):
            smbus.SMBus(1).write_byte(0x27, 0)
    with pytest.raises(RuntimeError, match="stand_in"):
        smbus.SMBus(1).write_byte(0x3F, 0)


@pytest.mark.parametrize(
    "arguments", [{"module": "16x3"}, {"backpack": 0x50}, {"fosc": "fast"}, {"colour": "red"}, {"pins": {"d9": 1}}]
)
def test_a_bad_set_up_is_a_value_error(arguments):
    with pytest.raises(ValueError):
        comseg.Lcd(**arguments)
