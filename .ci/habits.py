"""Counts what the drivers in a folder of captures send, and rewrites the table that the diagnosis weighs bytes by.

Usage: habits.py COMSEG FOLDER. Each capture must begin at power-on.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from replays import samples
from strobes import RS, RW, Traffic

TABLE = Path(__file__).parent.parent / "testbench/board/src/traffic/habits.txt"


def writes(traffic: Traffic) -> Iterator[int]:
    """Each whole byte that a chip takes, with RS as its ninth bit."""
    is_wide, is_eight_bit, high = len(traffic.data_lines()) == 8, True, None
    for levels in (traffic.changes[fall - 1].levels for fall in traffic.falls()):
        if not is_eight_bit and high is None:
            high = levels & 0xF0
            continue
        byte, was_lone = levels & RS | (levels & 0xFF if high is None else high | levels >> 4 & 0x0F), high is None
        high = None
        if not levels & RW:
            is_eight_bit = byte & 0x10 != 0 if byte >> 5 == 1 else is_eight_bit
            if is_wide or not was_lone:
                yield byte


def has(ranges: str, byte: int) -> bool:
    return any(int(each[:3], 16) <= byte <= int(each[-3:], 16) for each in ranges.split(","))


def main(command: Path, folder: Path) -> None:
    lines = TABLE.read_text().splitlines()
    remarks = [line for line in lines if line.startswith("#")]
    titles, *rows = (line.split() for line in lines if line not in remarks)
    kinds = [next(row for row in rows if has(row[1], byte)) for byte in range(2 * RS)]
    counts: Counter[tuple[str, str]] = Counter()
    for sample in samples(command, folder):
        sent = [0, *writes(sample.traffic)]
        counts.update((kinds[before][2], kinds[byte][0]) for before, byte in set(zip(sent, sent[1:], strict=False)))
    table = [titles, *(row[:3] + [str(counts[column, row[0]]) for column in titles[3:]] for row in rows)]
    text = [f"{row[0]:16}{row[1]:48}{row[2]:7}" + "".join(f"{cell:>8}" for cell in row[3:]) for row in table]
    TABLE.write_text("\n".join([*remarks, *text, ""]))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
