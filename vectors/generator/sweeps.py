"""Each counter and memory through its whole range."""

from collections.abc import Callable

from datasheet import Chip, Mode


def shifts(mode: Mode) -> str:
    chip = Chip(mode)
    chip.fill_ddram()
    # Past the size of DDRAM, in case the shift is counted round that and not round a line.
    for _ in range(len(mode.addresses) + 1):
        chip.command(0x18)
        chip.look()
    for _ in range(len(mode.addresses) // 4 + 1):
        chip.command(*[0x1C] * 4)
        chip.look()
    return chip.vector("The display shifts through every place, both ways", '"Cursor or Display Shift"')


def cursor(mode: Mode) -> str:
    chip = Chip(mode)
    chip.command(0x0E)
    for place, address in enumerate(mode.addresses):
        is_hidden = mode.columns < mode.length and place > 0 and place % mode.columns == 0
        chip.command(*[0x18] * (mode.columns if is_hidden else 0), 0x80 | address)
        chip.look(finds_cursor=place % 37 == 20)
    return chip.vector("The cursor stands at every address", '"Display ON / OFF Control"')


def addresses(mode: Mode) -> str:
    chip = Chip(mode)
    for first, every in ((0x80, mode.addresses), (0x40, list(range(64)))):
        chip.comment("Each address is set, and each bit holds a 1 and a 0.")
        for address in every:
            chip.command(first | address)
            chip.status()
            # Glyph rows that could pass for text would draw a warning.
            chip.write([address * 37 % 128 | 0x80 if first == 0x40 else address * 37 % 256])
        chip.command(first)
        chip.read(len(every))
        chip.comment("Backwards, a line at a time.")
        chip.command(0x04)
        for line in (
            [every] if first == 0x40 else [every[at : at + mode.length] for at in range(0, len(every), mode.length)]
        ):
            ram = chip.cgram if first == 0x40 else chip.ddram
            chip.command(first | line[-1])
            chip.write(ram[address] ^ 0xFF for address in reversed(line))
            chip.command(first | line[-1])
            chip.read(len(line))
        chip.command(0x06)
    chip.read_back()
    return chip.vector(
        "Every address holds a byte of its own", '"Set DDRAM Address", "Set CGRAM Address"', "cgram-text"
    )


def data(mode: Mode) -> str:
    chip = Chip(mode)
    chip.fill_cgram()
    chip.fill_ddram()
    for first in range(0, 256, 16):
        chip.command(0x0E, 0x48)
        chip.write(range(first, first + 16))
        chip.status()
        chip.command(0x81)
        chip.write(range(first, first + 16))
        chip.status()
        chip.command(0x81)
        chip.read(16)
        chip.command(0x81)
        chip.write(b"0123456789abcde ")
        chip.command(0x90)
        chip.look()
    return chip.vector("No byte of data acts as the instruction that it resembles", '"Write Data to RAM"', "cgram-text")


def glyphs(mode: Mode) -> str:
    chip = Chip(mode)
    for is_inverse in (False, True):
        chip.fill_cgram()
        if is_inverse:
            chip.command(0x40)
            chip.write(chip.cgram[address] & 0x1F ^ 0x1F for address in range(64))
        for first in (0, 8):
            chip.command(0x01, 0x80 | chip.shown(-1 if is_inverse else 0, mode.columns - 8))
            chip.write(range(first, first + 8))
            chip.look(at_icons=True)
    return chip.vector(
        "Each code from 00 to 0F shows its glyph, with every dot lit and unlit",
        '"CGRAM"' + ("; HD44780U for 5x11" if mode.height == 11 else ""),
    )


# With the modes that each adds something in.
SWEEPS: tuple[tuple[Callable[[Mode], str], tuple[str, ...]], ...] = (
    (shifts, ("one-line", "two-lines", "two-wide-lines", "four-lines")),
    (cursor, ("one-line", "two-lines", "two-wide-lines", "four-lines")),
    (addresses, ("one-line", "two-lines", "two-wide-lines", "four-lines")),
    (data, ("two-lines", "four-lines")),
    (glyphs, ("one-line", "5x11", "two-lines", "two-wide-lines", "four-lines")),
)
