"""Stand-ins for machine and micropython, and for what MicroPython adds to time."""

import time
from collections.abc import Callable
from typing import Any

from ._gpio import Gpio, PinName


class Pin:
    IN, OUT, OPEN_DRAIN = 0, 1, 2
    PULL_UP, PULL_DOWN = 1, 2

    def __init__(self, id: PinName, mode: int = -1, pull: int | None = -1, *, value: int | None = None) -> None:
        self._id, self._mode, self._level = id, Pin.IN, False
        self.init(mode, pull, value=value)

    def init(self, mode: int = -1, pull: int | None = -1, *, value: int | None = None) -> None:
        self._mode = self._mode if mode == -1 else mode
        self.value(self._level if value is None else value)

    def value(self, level: object = None) -> int | None:
        if level is None:
            return int(Gpio.current().get(self._id))
        self._level = bool(level)
        is_output = self._mode == Pin.OUT or (self._mode == Pin.OPEN_DRAIN and not self._level)
        Gpio.current().set(self._id, level=self._level, is_output=is_output)
        return None

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    __call__, high, low = value, on, off


class I2C:
    """It runs at the display's own i2c_speed."""

    def __init__(self, *bus: object, **options: object) -> None:
        pass

    def scan(self) -> list[int]:
        return Gpio.current().scan()

    def writeto(self, addr: int, buf: bytes | bytearray, stop: bool = True) -> int:
        Gpio.current().display.i2c_write(addr, bytes(buf))
        return len(buf)

    def writeto_mem(self, addr: int, memaddr: int, buf: bytes | bytearray | str) -> None:
        """MicroPython takes a str as a buffer too."""
        self.writeto(addr, bytes([memaddr, *(buf.encode() if isinstance(buf, str) else buf)]))

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        return Gpio.current().display.i2c_read(addr, nbytes)

    def readfrom_into(self, addr: int, buf: bytearray, stop: bool = True) -> None:
        buf[:] = self.readfrom(addr, len(buf))


TIME: dict[str, Callable[..., Any]] = {
    "sleep_ms": lambda count: time.sleep(max(count, 0) / 1e3),
    "sleep_us": lambda count: time.sleep(max(count, 0) / 1e6),
    "ticks_ms": lambda: time.monotonic_ns() // 1_000_000,
    "ticks_us": lambda: time.monotonic_ns() // 1000,
    "ticks_diff": lambda later, earlier: later - earlier,
    "ticks_add": lambda ticks, delta: ticks + delta,
}

MODULES: dict[str, dict[str, Any]] = {
    "machine": {"Pin": Pin, "I2C": I2C, "SoftI2C": I2C},
    "micropython": {"const": lambda value: value},
}
