"""The display that a test holds."""

import json
from collections.abc import Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

from ._gpio import Gpio, PinName, picoseconds
from ._native import Display
from ._stand_in import stand_in


@dataclass(frozen=True)
class Violation:
    """A broken rule: its first occurrence, and how often it happened."""

    rule: str
    severity: str
    time_s: float
    message: str
    count: int

    def __str__(self) -> str:
        return f"{self.severity} [{self.rule}] at {self.time_s * 1e3:.4f} ms: {self.message}"


@dataclass(frozen=True)
class Cause:
    """A reason why the screen is blank or wrong, with the rows that would show without it."""

    cause: str
    time_s: float
    message: str
    screen: list[str] | None


class Lcd:
    """A module that has just been powered on.

    `pins` gives the host's pin for each line that is wired: rs, rw, e, e2, d0 to d7, sck, mosi, cs and vdd. Each use of
    a pin takes `pin_cost` seconds. The other keys are spelled as in vectors: chip, fosc, rf, vdd, host_vdd, v0,
    temperature, rom, bus, expander, pin_map, i2c_speed and backlight_address.
    """

    def __init__(
        self,
        module: str = "16x2",
        *,
        backpack: int | None = None,
        pins: Mapping[str, PinName] | None = None,
        pin_cost: float = 1e-6,
        **keys: str | int,
    ) -> None:
        fitted = [] if backpack is None else [("backpack", str(backpack))]
        self._display = Display(module, [*fitted, *((key, str(value)) for key, value in keys.items())])
        self._gpio = Gpio(self._display, pins or {}, picoseconds(pin_cost))

    def stand_in(self) -> AbstractContextManager[None]:
        """Within this, drivers find smbus, smbus2, RPi.GPIO, digitalio, board, busio and machine, all leading to this
        display, and this thread's time.sleep takes simulated time. Everything is put back on leaving."""
        return stand_in(self._gpio)

    @property
    def now(self) -> float:
        """Seconds since power-on."""
        return self._display.now() / 1e12

    def wait(self, seconds: float) -> None:
        self._gpio.wait(picoseconds(seconds))

    def set_pins(
        self, *, rs: bool = False, rw: bool = False, e: bool = False, e2: bool = False, db: int = 0, driven: int = 0xFF
    ) -> None:
        """Sets every pin in one instant. `driven` has a bit for each data line that the host drives."""
        self._display.set_pins((bool(rs), bool(rw), bool(e), bool(e2)), db, driven)

    def read_data(self) -> int:
        return self._display.read_data()

    def i2c_write(self, address: int, data: bytes) -> None:
        """Raises OSError if nothing answers."""
        self._display.i2c_write(address, bytes(data))

    def i2c_read(self, address: int, count: int) -> bytes:
        return self._display.i2c_read(address, count)

    def spi_write(self, data: bytes, *, rs: bool = False) -> None:
        """Lowers CS, sends the bytes at 1 MHz, and raises it. RS is for an ST7032."""
        self._display.spi_write(bool(rs), bytes(data))

    def set_power(self, on: bool) -> None:
        """Switches the module's supply. The chip resets as it comes back."""
        self._display.set_power(bool(on))

    def screen(self) -> list[str]:
        """The rows as read from the dots, without trailing spaces. Looking takes no simulated time."""
        return self._display.screen()

    def cursor(self) -> tuple[int, int] | None:
        return self._display.cursor()

    def backlight(self) -> bool:
        return self._display.backlight()

    def violations(self) -> list[Violation]:
        return [Violation(*each) for each in self._display.violations()]

    def errors(self) -> list[Violation]:
        """The violations that are not mere warnings."""
        return [violation for violation in self.violations() if violation.severity == "error"]

    def causes(self) -> list[Cause]:
        """The likeliest first."""
        return [Cause(*each) for each in self._display.causes()]

    def report(self) -> dict[str, Any]:
        """Everything at once, with the keys of `comseg host --json` that apply. "summary" is its last line."""
        return dict(json.loads(self._display.report()))

    def min_fosc(self) -> int | None:
        """The slowest oscillator, in hertz, at which the host's fixed waits suffice. None if it relies on none."""
        return self._display.min_fosc()
