"""The instruction set as the datasheets describe it, writing a vector's steps as it goes.

It shares nothing with the model. It knows only what the datasheets say, and stops where a step would need a guess.
"""

import json
from collections.abc import Iterable
from dataclasses import dataclass

SPACE: int = 0x20
# Characters that every ROM has at their ASCII codes.
TEXT: bytes = bytes(code for code in range(0x21, 0x7E) if chr(code) not in "\\\"'")


@dataclass(frozen=True)
class Mode:
    name: str
    module: str
    bus: str
    # The first address of each line, and how many characters a line holds.
    starts: tuple[int, ...]
    length: int
    columns: int
    # N and F, in place, and the bits of a function set that do not count.
    options: int
    ignored: int
    height: int = 8
    has_icons: bool = False

    @property
    def addresses(self) -> list[int]:
        return [start + place for start in self.starts for place in range(self.length)]


MODES: tuple[Mode, ...] = (
    Mode("one-line", "24x1", "4bit", (0x00,), 80, 24, options=0x0, ignored=0x3),
    Mode("5x11", "8x1-5x11", "8bit", (0x00,), 80, 8, options=0x4, ignored=0x3, height=11),
    Mode("two-lines", "40x2", "8bit", (0x00, 0x40), 40, 40, options=0x8, ignored=0x7),
    Mode("two-wide-lines", "48x2", "8bit", (0x00, 0x40), 48, 48, options=0x0, ignored=0x7, has_icons=True),
    Mode("four-lines", "24x4", "4bit", (0x00, 0x20, 0x40, 0x60), 24, 24, options=0x8, ignored=0x7, has_icons=True),
)


def spelled(codes: Iterable[int]) -> str:
    words = [f"0x{code:02X}" for code in codes]
    return words[0] if len(words) == 1 else f"[{', '.join(words)}]"


class Chip:
    """As `init` leaves it."""

    def __init__(self, mode: Mode) -> None:
        self.mode = mode
        self.steps: list[str] = ["init"]
        self.ddram = dict.fromkeys(mode.addresses, SPACE)
        self.cgram: dict[int, int] = {}
        # None once it has run off the end of a line.
        self.address: int | None = 0
        self.in_cgram = self.is_prefetched = self.entry_shift = self.cursor = self.blink = False
        self.increment = self.display = True
        self.shift = 0

    def comment(self, text: str) -> None:
        self.steps.append(f"# {text}")

    def command(self, *codes: int) -> None:
        self.steps.append(f"command: {spelled(codes)}")
        for code in codes:
            self._execute(code)

    def _execute(self, code: int) -> None:
        if code >= 0x40:
            self.in_cgram, self.is_prefetched = code < 0x80, True
            self.address = code & (0x3F if self.in_cgram else 0x7F)
            assert self.in_cgram or self.address in self.ddram
        elif code >= 0x20:
            assert code & 0xF & ~self.mode.ignored == self.mode.options
        elif code >= 0x18:
            self.shift += -1 if code & 0x04 else 1
        elif code >= 0x10:
            self._step(bool(code & 0x04))
            self.is_prefetched = not self.in_cgram
        elif code >= 0x08:
            self.display, self.cursor, self.blink = bool(code & 4), bool(code & 2), bool(code & 1)
        elif code >= 0x04:
            self.increment, self.entry_shift = bool(code & 2), bool(code & 1)
        else:
            self.address, self.in_cgram, self.is_prefetched, self.shift = 0, False, False, 0
            if code == 0x01:
                self.ddram, self.increment = dict.fromkeys(self.ddram, SPACE), True

    def _step(self, up: bool) -> None:
        assert self.address is not None
        following = self.address + (1 if up else -1)
        if self.in_cgram:
            self.address = following % 64
        elif following in self.ddram:
            self.address = following
        else:
            self.address = next((start for start in self.mode.starts if up and start > self.address), None)

    def write(self, codes: Iterable[int]) -> None:
        data = bytes(codes)
        is_text = not self.in_cgram and all(code in TEXT + b" " for code in data)
        self.steps.append(f'text: "{data.decode()}"' if is_text else f"data: {spelled(data)}")
        for code in data:
            assert self.address is not None
            (self.cgram if self.in_cgram else self.ddram)[self.address] = code
            self._step(self.increment)
            if self.entry_shift and not self.in_cgram:
                self.shift += 1 if self.increment else -1
        self.is_prefetched = False

    def read(self, count: int) -> None:
        words = []
        for _ in range(count):
            assert self.address is not None
            ram = self.cgram if self.in_cgram else self.ddram
            words.append(spelled([ram[self.address]]) if self.is_prefetched else "any")
            self._step(self.increment)
            self.is_prefetched = True
        is_uniform = count > 3 and len(set(words)) == 1
        self.steps.append(
            f"repeat: {{times: {count}, steps: [read: {words[0]}]}}" if is_uniform else f"read: [{', '.join(words)}]"
        )

    def status(self) -> None:
        assert self.address is not None
        self.steps.append(f"status: {{busy: false, address: {spelled([self.address])}}}")

    def shown(self, row: int, column: int) -> int:
        """The address that a cell of the glass shows."""
        return self.mode.starts[row] + (column + self.shift) % self.mode.length

    def _pattern(self, address: int) -> list[int]:
        code, height = self.ddram[address], self.mode.height
        first = 8 * (code & (6 if height == 11 else 7))
        rows = [self.cgram[first + row] & 0x1F if code < 0x10 and self.display else 0 for row in range(height)]
        if self.display and self.cursor and address == self.address:
            rows[-1] = 0x1F
        return rows

    def look(self, *, finds_cursor: bool = False, at_icons: bool = False) -> None:
        """Expects the text, and the dots of each steady cell that is the user's glyph or a blank under the cursor."""
        assert not (self.display and (self.cursor or self.blink) and (self.in_cgram or self.address is None))
        rows, dots, cursor = [], [], "none"
        for row in range(len(self.mode.starts)):
            addresses = [self.shown(row, column) for column in range(self.mode.columns)]
            codes = [self.ddram[address] if self.display else SPACE for address in addresses]
            rows.append("".join("▒" if code < 0x10 else chr(code) for code in codes).rstrip())
            for column, (address, code) in enumerate(zip(addresses, codes, strict=True)):
                place, is_current = f"row: {row}, column: {column}", address == self.address and not self.in_cgram
                if is_current and self.display and (self.cursor or self.blink):
                    cursor = f"{{{place}, underline: {json.dumps(self.cursor)}, blinks: {json.dumps(self.blink)}}}"
                if (code < 0x10 or (is_current and code == SPACE)) and not (is_current and self.blink):
                    drawn = [f"{bits:05b}".replace("0", ".").replace("1", "#") for bits in self._pattern(address)]
                    dots.append(f"{{{place}, pattern: {json.dumps(drawn)}}}")
        keys = [f"screen: {json.dumps(rows, ensure_ascii=False)}"]
        keys += [f"cursor: {cursor}"] if finds_cursor else []
        if at_icons and self.mode.has_icons:
            lit = [n + 1 for n in range(80) if self.display and self.cgram[0x3F - n // 5] >> (4 - n % 5) & 1]
            keys.append(f"icons: {lit}")
        if len(dots) > 1:
            lines = [*keys, "dots:", *(f"  - {cell}" for cell in dots)]
            self.steps.append("expect:" + "".join(f"\n      {line}" for line in lines))
        else:
            self.steps.append(f"expect: {{{', '.join(keys + [f'dots: {cell}' for cell in dots])}}}")

    def fill_ddram(self, turn: int = 0) -> None:
        self.command(0x06, 0x80)
        self.write(TEXT[(turn + place) % len(TEXT)] for place in range(len(self.ddram)))

    def fill_cgram(self) -> None:
        """No two glyphs and no two rows of one are alike, none is like a character, and no byte passes for text."""
        self.command(0x06, 0x40)
        self.write(
            (place * 7 + place // 8 * 3) % 30 + 1 | (0x00, 0x80, 0xA0, 0xC0, 0xE0)[place % 5] for place in range(64)
        )

    def read_back(self) -> None:
        self.command(0x06, 0x80)
        self.read(len(self.ddram))
        if self.cgram:
            self.command(0x40)
            self.read(64)

    def vector(self, name: str, source: str, allowed: str = "") -> str:
        head = [
            "# Written by vectors/generator.",
            f"name: {json.dumps(f'{name} ({self.mode.name})')}",
            f"source: {'S6A0079' if self.mode.has_icons else 'S6A0069'} datasheet, {source}",
            f"setup: {{module: {self.mode.module}, bus: {self.mode.bus}}}",
            *([f"allow: [{allowed}]"] if allowed else []),
            "steps:",
        ]
        return "\n".join(head + [f"  {step}" if step[0] == "#" else f"  - {step}" for step in self.steps]) + "\n"
