"""Runs `comseg replay` on a folder of sound captures."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from strobes import Traffic, read


class Sample(NamedTuple):
    name: str
    module: str
    traffic: Traffic
    # Those that the program itself has earned, such as `backlight-off` if it never lights it.
    true_causes: list[str]


def replay(command: Path, file: Path, module: str, *flags: str) -> dict[str, Any]:
    """A capture that is refused gives only what was printed."""
    line = [str(command), "replay", str(file), "--module", module, "--json", *flags]
    ran = subprocess.run(line, capture_output=True, text=True, check=False)
    assert ran.returncode in (0, 1, 2), ran
    result: dict[str, Any] = {"refusal": ran.stderr} if ran.returncode == 2 else json.loads(ran.stdout)
    return result


def samples(command: Path, folder: Path) -> Iterator[Sample]:
    """A `.json` file beside a capture gives its `module` and `true_causes`. With none, 204 in the name is a 20x4."""
    for file in sorted(file for file in folder.iterdir() if file.suffix in (".csv", ".sr", ".vcd")):
        beside = file.with_suffix(".json")
        facts = json.loads(beside.read_text()) if beside.exists() else {}
        module = facts.get("module", "20x4" if "204" in file.name else "16x2")
        traffic = read(file, replay(command, file, module)["channels"])
        yield Sample(file.stem, module, traffic, facts.get("true_causes", []))
