"""The display's lines, as the native part numbers them. A set of lines is an int with a bit for each."""

from collections.abc import Iterable

DATA_LINES: tuple[str, ...] = tuple(f"d{bit}" for bit in range(8))
_IN_ORDER: tuple[str, ...] = (*DATA_LINES, "rs", "rw", "e", "e2", "scl", "sda", "reset", "sck", "mosi", "cs", "vdd")


def line_set(lines: Iterable[str]) -> int:
    return sum(1 << _IN_ORDER.index(line) for line in set(lines))
