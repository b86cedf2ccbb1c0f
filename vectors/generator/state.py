"""Every instruction against every piece of state: set the state, give the instruction, then look at all of it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from datasheet import SPACE, TEXT, Chip, Mode

# These get every background, and the slow look for a blink. The other modes get half.
MAIN_MODES: tuple[str, ...] = ("two-lines", "four-lines")

STATE: tuple[str, ...] = (
    "address",
    "ram-select",
    "data-register",
    "increment",
    "entry-shift",
    "display",
    "cursor",
    "blink",
    "shift",
    "bus-width",
    "lines",
    "font",
    "ddram",
    "cgram",
)


@dataclass(frozen=True)
class Background:
    number: int
    increment: bool
    entry_shift: bool
    cursor: bool
    in_cgram: bool
    is_shifted: bool
    on_last_line: bool
    display: bool = True
    blink: bool = False
    finds_cursor: bool = False

    @property
    def entry_mode(self) -> int:
        return 0x04 | self.increment << 1 | self.entry_shift

    @property
    def display_control(self) -> int:
        return 0x08 | self.display << 2 | self.cursor << 1 | self.blink


def orthogonal(number: int) -> Background:
    """Among eight of these, any two switches meet twice in each of their four combinations."""
    a, b, c, d, e, f = ((number & mask).bit_count() % 2 == 1 for mask in (1, 2, 4, 3, 7, 5))
    return Background(number, a, b, c, d, e, f)


def backgrounds(mode: Mode) -> list[Background]:
    dark = [replace(orthogonal(number), number=number + 8, display=False) for number in (2, 5)]
    if mode.name not in MAIN_MODES:
        return [orthogonal(number) for number in ((0, 3, 5, 6) if mode.height == 8 else (1, 2, 4, 7))] + dark[:1]
    slow = [
        replace(orthogonal(3 + blink), number=11 + blink, blink=blink, finds_cursor=True) for blink in (False, True)
    ]
    return [orthogonal(number) for number in range(8)] + dark + slow


def switch_display(chip: Chip, background: Background) -> None:
    # D, C and B each change in some backgrounds and stay in others.
    changed = {1: 2, 2: 4, 3: 2, 4: 2, 7: 6, 10: 4, 11: 1, 12: 1}.get(background.number, 0)
    chip.command(background.display_control ^ changed)


def set_function(chip: Chip, background: Background) -> None:
    mode = chip.mode
    chip.command(0x20 | (mode.bus == "8bit") << 4 | mode.options | (background.number * 3 + 4) & mode.ignored)


def set_entry_mode(chip: Chip, background: Background) -> None:
    chip.command(background.entry_mode ^ (3, 1, 2, 3, 2, 3, 1, 0)[background.number % 8])


def set_ddram_address(chip: Chip, background: Background) -> None:
    start = chip.mode.starts[background.number % len(chip.mode.starts)]
    chip.command(0x80 | start + 5 + background.number)


def write_data(chip: Chip, background: Background) -> None:
    chip.write([0x8B + 7 * background.number if chip.in_cgram else TEXT[7 * background.number % len(TEXT)]])


# R/L, and the two bits that do not count.
SHIFT_OPERANDS: tuple[int, ...] = (0, 5, 6, 3, 7, 2, 1, 4)

INSTRUCTIONS: dict[str, Callable[[Chip, Background], None]] = {
    "Clear": lambda chip, _: chip.command(0x01),
    "Home": lambda chip, background: chip.command(0x02 | background.number >> 2 & 1),
    "Entry mode": set_entry_mode,
    "Display control": switch_display,
    "Shift cursor": lambda chip, background: chip.command(0x10 | SHIFT_OPERANDS[background.number % 8]),
    "Shift display": lambda chip, background: chip.command(0x18 | SHIFT_OPERANDS[background.number % 8]),
    "Function set": set_function,
    "Set CGRAM address": lambda chip, background: chip.command(0x40 | (background.number * 23 + 5) % 64),
    "Set DDRAM address": set_ddram_address,
    "Read status": lambda chip, _: chip.status(),
    "Write data": write_data,
    "Read data": lambda chip, _: chip.read(1),
}


def observe(chip: Chip, background: Background) -> None:
    """Reads find the address, its direction and its RAM without overwriting what the instruction may have harmed."""
    chip.status()
    if chip.address == 0 and not chip.increment:
        chip.command(0x14, 0x14, 0x14)
    chip.read(2)
    chip.status()
    # The write shifts the display if S is set, and leaves a blank to show the cursor on.
    row = background.number % len(chip.mode.starts)
    here = next(
        chip.shown(row, column)
        for column in (3, 5)
        if 0 < chip.shown(row, column) - chip.mode.starts[row] < chip.mode.length - 2
    )
    chip.command(0x80 | here)
    chip.write([SPACE])
    chip.command(0x80 | here)
    chip.look(finds_cursor=background.finds_cursor)
    if not chip.display:
        chip.command(0x0C)
        chip.look()


def vector(instruction: str, mode: Mode) -> str:
    chip = Chip(mode)
    chip.fill_cgram()
    for background in backgrounds(mode):
        chip.comment(", ".join(key for key, value in vars(background).items() if value is True) or "nothing set")
        if background.number == backgrounds(mode)[0].number or instruction == "Clear":
            chip.fill_ddram(background.number)
        shifts = [0x18 if background.number < 4 else 0x1C] * 2 if background.is_shifted else []
        place = mode.starts[-1 if background.on_last_line else 0] + 8 + background.number
        address = 0x40 | 4 * background.number + 6 if background.in_cgram else 0x80 | place
        chip.command(0x02, background.entry_mode, background.display_control, *shifts, address)
        INSTRUCTIONS[instruction](chip, background)
        observe(chip, background)
        if instruction == "Clear" and background.number < 2:
            chip.read_back()
    chip.comment("Nothing else has changed in either RAM.")
    chip.read_back()
    return chip.vector(f"{instruction} changes only what it should", '"Instruction Description"', "stale-read")
