"""Writes the vectors under state/, pairs/ and sweeps/, and the test plan that lists them.

Usage: generate.py [FOLDER], which is by default the folder above this one.
"""

import json
import sys
from itertools import combinations
from pathlib import Path

import pairs
import state
import sweeps
from datasheet import MODES, Mode

FEATURES: tuple[str, ...] = ("cursor", "blink", "shift", "glyphs", "off")

PLAN_HEAD: str = """\
# The test plan: each cell, with the vectors that cover it. Written by vectors/generator.
#
# [state."INSTRUCTION"] has a cell for each piece of state. Its vectors give the instruction with that state set
# and clear, and then look at it. [pairs.FEATURE] has a cell for each later feature, and for each line mode.
"""


def observes(mode: Mode, piece: str) -> bool:
    """F has no effect with two lines, and only the main modes wait for a blink."""
    return {"font": len(mode.starts) == 1, "blink": mode.name in state.MAIN_MODES}.get(piece, True)


def table(title: str, cells: dict[str, list[str]]) -> str:
    return f"\n[{title}]\n" + "".join(f"{key} = {json.dumps(names)}\n" for key, names in cells.items())


def files() -> dict[str, str]:
    vectors: dict[str, str] = {}
    plan = PLAN_HEAD
    for instruction in state.INSTRUCTIONS:
        names = {mode: f"state/{instruction.lower().replace(' ', '-')}-{mode.name}" for mode in MODES}
        vectors |= {name: state.vector(instruction, mode) for mode, name in names.items()}
        cells = {piece: [name for mode, name in names.items() if observes(mode, piece)] for piece in state.STATE}
        plan += table(f'state."{instruction}"', cells)

    met: dict[tuple[str, str], list[str]] = {}
    for mode in MODES:
        for with_glyphs in (False, True):
            name = f"pairs/{'cgram' if with_glyphs else 'rom'}-glyphs-{mode.name}"
            vectors[name] = pairs.vector(mode, with_glyphs)
            for look in pairs.LOOKS:
                together = [feature for feature in FEATURES if feature in look or (feature == "glyphs" and with_glyphs)]
                for pair in combinations([*together, mode.name], 2):
                    met[pair] = list(dict.fromkeys([*met.get(pair, []), name]))
    for position, feature in enumerate(FEATURES):
        others = [*FEATURES[position + 1 :], *(mode.name for mode in MODES)]
        plan += table(f"pairs.{feature}", {other: met.get((feature, other), []) for other in others})

    for sweep, modes in sweeps.SWEEPS:
        vectors |= {f"sweeps/{sweep.__name__}-{mode.name}": sweep(mode) for mode in MODES if mode.name in modes}
    return {f"{name}.yaml": text for name, text in vectors.items()} | {"plan.toml": plan}


def main(folder: Path) -> None:
    for name, text in files().items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent)
