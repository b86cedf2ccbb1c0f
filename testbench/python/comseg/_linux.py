"""Stand-ins for smbus, smbus2 and RPi.GPIO."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ._gpio import Gpio


@dataclass
class Message:
    """smbus2's i2c_msg."""

    addr: int
    data: bytes
    is_read: bool

    @classmethod
    def write(cls, address: int, buf: Iterable[int] | str) -> "Message":
        return cls(address, buf.encode("latin-1") if isinstance(buf, str) else bytes(buf), False)

    @classmethod
    def read(cls, address: int, length: int) -> "Message":
        return cls(address, bytes(length), True)

    def __iter__(self) -> Iterator[int]:
        return iter(self.data)

    def __len__(self) -> int:
        return len(self.data)


class SMBus:
    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        pass

    def __enter__(self) -> "SMBus":
        return self

    def __exit__(self, *_: object) -> None:
        pass

    def open(self, bus: int | str) -> None:
        pass

    def close(self) -> None:
        pass

    def _write(self, address: int, values: Iterable[int]) -> None:
        Gpio.current().display.i2c_write(address, bytes(value & 0xFF for value in values))

    def write_quick(self, i2c_addr: int, force: bool | None = None) -> None:
        self._write(i2c_addr, [])

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        self._write(i2c_addr, [value])

    def write_byte_data(self, i2c_addr: int, register: int, value: int, force: bool | None = None) -> None:
        self._write(i2c_addr, [register, value])

    def write_word_data(self, i2c_addr: int, register: int, value: int, force: bool | None = None) -> None:
        self._write(i2c_addr, [register, value, value >> 8])

    def write_block_data(self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None) -> None:
        self._write(i2c_addr, [register, len(data), *data])

    def write_i2c_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> None:
        self._write(i2c_addr, [register, *data])

    def read_byte(self, i2c_addr: int, force: bool | None = None) -> int:
        return Gpio.current().display.i2c_read(i2c_addr, 1)[0]

    def read_byte_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self.read_i2c_block_data(i2c_addr, register, 1)[0]

    def read_i2c_block_data(self, i2c_addr: int, register: int, length: int, force: bool | None = None) -> list[int]:
        self._write(i2c_addr, [register])
        return list(Gpio.current().display.i2c_read(i2c_addr, length))

    def i2c_rdwr(self, *messages: Message) -> None:
        for message in messages:
            if message.is_read:
                message.data = Gpio.current().display.i2c_read(message.addr, len(message))
            else:
                self._write(message.addr, message)


OUT: int = 0
IN: int = 1


def _each(channels: int | Sequence[int]) -> Sequence[int]:
    return [channels] if isinstance(channels, int) else channels


def _setup(channel: int | Sequence[int], direction: int, pull_up_down: int = 0, initial: int = -1) -> None:
    for pin in _each(channel):
        Gpio.current().set(pin, level=None if initial == -1 else bool(initial), is_output=direction == OUT)


def _output(channel: int | Sequence[int], value: int | Sequence[int]) -> None:
    pins = _each(channel)
    for pin, level in zip(pins, [value] * len(pins) if isinstance(value, int) else value, strict=True):
        Gpio.current().set(pin, level=bool(level))


def _input(channel: int) -> int:
    return int(Gpio.current().get(channel))


def _nothing(*_: object) -> None:
    """Pins go by whatever numbers the test gave, in either numbering."""


MODULES: dict[str, dict[str, Any]] = {
    "smbus": {"SMBus": SMBus},
    "smbus2": {"SMBus": SMBus, "i2c_msg": Message},
    "RPi.GPIO": {
        **{"OUT": OUT, "IN": IN, "LOW": 0, "HIGH": 1, "BOARD": 10, "BCM": 11, "RPI_REVISION": 3},
        **{"PUD_OFF": 20, "PUD_DOWN": 21, "PUD_UP": 22},
        **{"setup": _setup, "output": _output, "input": _input},
        **dict.fromkeys(("setmode", "getmode", "setwarnings", "cleanup"), _nothing),
    },
}
