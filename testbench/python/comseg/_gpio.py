"""A host's numbered pins, wired to a display's lines; and the display that stands in just now."""

from collections.abc import Mapping
from typing import ClassVar

from ._lines import DATA_LINES, line_set
from ._native import Display

PinName = int | str

LINES: tuple[str, ...] = ("rs", "rw", "e", "e2", *DATA_LINES, "sck", "mosi", "cs", "vdd")


def picoseconds(seconds: float) -> int:
    if not 0 <= seconds < 1e7:
        raise ValueError(f"{seconds} s is negative, or longer than can be simulated")
    return round(seconds * 1e12)


def plain(pin: PinName) -> PinName:
    """25, "25", "D25" and "GP25" are one pin."""
    digits = str(pin).upper().removeprefix("GPIO").removeprefix("GP").removeprefix("D")
    return int(digits) if digits.isdigit() else pin


class Gpio:
    standing_in: ClassVar["Gpio | None"] = None

    def __init__(self, display: Display, pins: Mapping[str, PinName], pin_cost: int) -> None:
        if unknown := [line for line in pins if line.lower() not in LINES]:
            raise ValueError(f"unknown line `{unknown[0]}`. The choices are {', '.join(LINES)}")
        self.display = display
        self._lines = {plain(pin): line.lower() for line, pin in pins.items()}
        if len(self._lines) < len(pins):
            raise ValueError("one pin is given for two lines")
        self._pin_cost = pin_cost
        self._latched: dict[PinName, bool] = {}
        self._outputs: set[PinName] = set()

    @classmethod
    def current(cls) -> "Gpio":
        if cls.standing_in is None:
            raise RuntimeError("this driver reaches its display only within `with lcd.stand_in():`")
        return cls.standing_in

    def wait(self, time: int) -> None:
        self.display.advance_to(self.display.now() + time)

    def set(self, pin: PinName, *, level: bool | None = None, is_output: bool | None = None) -> None:
        """A pin that leads nowhere, such as a backlight's, only takes its time."""
        pin = plain(pin)
        if level is not None:
            self._latched[pin] = level
        if is_output is not None:
            self._outputs = self._outputs | {pin} if is_output else self._outputs - {pin}
        self.wait(self._pin_cost)
        if pin in self._lines:
            driven = {line: self._latched.get(own, False) for own, line in self._lines.items() if own in self._outputs}
            high = line_set(line for line, level in driven.items() if level)
            self.display.drive(line_set(self._lines.values()), high, line_set(driven))

    def get(self, pin: PinName) -> bool:
        pin = plain(pin)
        self.wait(self._pin_cost)
        line = self._lines.get(pin)
        if pin in self._outputs or line not in DATA_LINES:
            return self._latched.get(pin, False)
        return bool(self.display.read_data() >> DATA_LINES.index(line) & 1)

    def scan(self) -> list[int]:
        return [address for address in range(0x08, 0x78) if self.display.has_address(address)]
