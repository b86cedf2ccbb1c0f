"""Stand-ins for digitalio, busio and board."""

from enum import Enum
from typing import Any

from ._gpio import Gpio, PinName

Direction = Enum("Direction", "INPUT OUTPUT")
DriveMode = Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")
Pull = Enum("Pull", "UP DOWN")

Buffer = bytes | bytearray | memoryview


class DigitalInOut:
    def __init__(self, pin: PinName) -> None:
        self._pin = pin
        self._direction = Direction.INPUT
        self.drive_mode = DriveMode.PUSH_PULL
        self.pull: Pull | None = None

    def switch_to_output(self, value: bool = False, drive_mode: DriveMode = DriveMode.PUSH_PULL) -> None:
        self._direction, self.drive_mode = Direction.OUTPUT, drive_mode
        self.value = value

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._direction, self.pull = Direction.INPUT, pull
        Gpio.current().set(self._pin, is_output=False)

    deinit = switch_to_input

    @property
    def direction(self) -> Direction:
        return self._direction

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if direction is Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def value(self) -> bool:
        return Gpio.current().get(self._pin)

    @value.setter
    def value(self, value: bool) -> None:
        if self._direction is Direction.INPUT:
            raise AttributeError("Cannot set value when direction is input.")
        lets_go = bool(value) and self.drive_mode is DriveMode.OPEN_DRAIN
        Gpio.current().set(self._pin, level=bool(value), is_output=not lets_go)


class I2C:
    """It runs at the display's own i2c_speed."""

    def __init__(self, *pins: PinName, **options: object) -> None:
        pass

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    deinit = unlock

    def scan(self) -> list[int]:
        return Gpio.current().scan()

    def writeto(self, address: int, buffer: Buffer, *, start: int = 0, end: int | None = None) -> None:
        Gpio.current().display.i2c_write(address, bytes(buffer[start:end]))

    def readfrom_into(self, address: int, buffer: bytearray, *, start: int = 0, end: int | None = None) -> None:
        buffer[start:end] = Gpio.current().display.i2c_read(address, len(buffer[start:end]))

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: Buffer,
        in_buffer: bytearray,
        *,
        out_start: int = 0,
        out_end: int | None = None,
        in_start: int = 0,
        in_end: int | None = None,
    ) -> None:
        self.writeto(address, out_buffer, start=out_start, end=out_end)
        self.readfrom_into(address, in_buffer, start=in_start, end=in_end)


def _pin_named(name: str) -> str:
    if not name.isupper():
        raise AttributeError(name)
    return name


MODULES: dict[str, dict[str, Any]] = {
    "digitalio": {"DigitalInOut": DigitalInOut, "Direction": Direction, "DriveMode": DriveMode, "Pull": Pull},
    "busio": {"I2C": I2C, "SPI": type("SPI", (), {})},
    "board": {"I2C": I2C, "__getattr__": _pin_named},
    # Drivers name these in their annotations.
    "pwmio": {"PWMOut": type("PWMOut", (), {})},
    "microcontroller": {"Pin": str},
}
