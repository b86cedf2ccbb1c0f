"""The display's features together, in each line mode."""

from datasheet import Chip, Mode

# What each look has switched on, besides the line mode and any glyphs.
LOOKS: tuple[frozenset[str], ...] = tuple(
    frozenset(features.split())
    for features in (
        "",
        "cursor",
        "blink",
        "cursor blink",
        "shift",
        "shift cursor",
        "shift blink",
        "shift cursor blink off",
    )
)


def vector(mode: Mode, with_glyphs: bool) -> str:
    chip = Chip(mode)
    chip.fill_cgram()
    chip.fill_ddram()
    for number, features in enumerate(LOOKS):
        chip.comment(", ".join(sorted(features)) or "plain")
        chip.command(0x02, *([0x1C] * (1 + number % 3) if "shift" in features else []))
        row = number % len(mode.starts)
        place = 0x80 | chip.shown(row, mode.columns - 1 - number % 4)
        chip.command(place)
        # A02's letters reach down to the cursor's row, where an H leaves the middle clear.
        chip.write([(3 * number + 1) % 16 if with_glyphs else ord("H")])
        chip.command(place, 0x08 | ("off" not in features) << 2 | ("cursor" in features) << 1 | ("blink" in features))
        chip.look(finds_cursor=bool(features & {"cursor", "blink"}), at_icons=True)
    name = f"Cursor, blink, shift and display off together, over {'CGRAM' if with_glyphs else 'ROM'} glyphs"
    return chip.vector(
        name, '"Display ON / OFF Control"' + ("; HD44780U for 5x11 glyphs" if with_glyphs and mode.height == 11 else "")
    )
