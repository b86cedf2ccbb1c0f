"""Measures the causes on a folder of sound captures: as they are, cut, and with each kind of fault put in.

It fails on a false cause or error, and on a missed target.
"""

import argparse
import random
import re
import tempfile
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from replays import Sample, replay, samples
from strobes import MJKDZ, REFUSED, RS, RW, VDD, Change, E, Traffic

GLITCH_NS = 60
OUTAGE_NS = 30_000_000

Fault = Callable[[Traffic, random.Random], Traffic | None]


def onset(traffic: Traffic, chance: random.Random) -> int:
    """The number of a change, just after any one strobe."""
    return chance.choice(traffic.falls()[:-1]) + 1


def spoilt(traffic: Traffic, first: int, spoil: Callable[[int], int], lines: int = 0) -> Traffic:
    later = [Change(at, spoil(levels)) for at, levels in traffic.changes[first:]]
    return traffic._replace(changes=traffic.changes[:first] + later, lines=traffic.lines | lines)


def stuck(traffic: Traffic, chance: random.Random, line: int, is_high: bool) -> Traffic:
    return spoilt(traffic, onset(traffic, chance), lambda levels: levels & ~line | line * is_high, line)


def bridged(traffic: Traffic, chance: random.Random) -> Traffic:
    """Neighbours, of which either the low or the high one wins."""
    pair, winner = 3 << chance.choice(traffic.data_lines()[:-1]), chance.getrandbits(1)
    return spoilt(
        traffic,
        onset(traffic, chance),
        lambda levels: levels & ~pair | pair * winner if 0 < levels & pair < pair else levels,
    )


def reordered(traffic: Traffic, chance: random.Random) -> Traffic:
    """From the start, since wires do not change places by themselves."""
    lines = traffic.data_lines()
    (a, b), swapped = chance.sample(range(len(lines)), 2), lines.copy()
    swapped[a], swapped[b] = swapped[b], swapped[a]
    order = chance.choice([swapped, swapped, lines[::-1], lines[max(a, b) :] + lines[: max(a, b)]])
    return spoilt(
        traffic,
        0,
        lambda levels: levels & ~0xFF | sum((levels >> own & 1) << to for own, to in zip(lines, order, strict=True)),
    )


def inserted(traffic: Traffic, chance: random.Random, line: int, length: int) -> Traffic | None:
    """A pulse on one line of a parallel bus, while it rests after a strobe."""
    changes = traffic.changes
    rests = [at for at in traffic.falls()[:-1] if changes[at + 1].nanoseconds - changes[at].nanoseconds > 4 * GLITCH_NS]
    if traffic.address is not None or not rests:
        return None
    before = chance.choice(rests)
    (start, levels), delay = changes[before], length * (line == VDD)
    start = (start + changes[before + 1].nanoseconds) // 2
    pulse = [Change(start, levels ^ line), Change(start + length, levels)]
    later = [Change(at + delay, levels) for at, levels in changes[before + 1 :]]
    return traffic._replace(changes=changes[: before + 1] + pulse + later)


def dropped(traffic: Traffic, chance: random.Random, count: int) -> Traffic | None:
    first = onset(traffic, chance)
    refused = [Change(at, REFUSED) for at, _ in traffic.changes[first : first + count]]
    return (
        traffic._replace(changes=traffic.changes[:first] + refused + traffic.changes[first + count :])
        if traffic.address
        else None
    )


FAULTS: dict[str, tuple[str, Fault]] = {
    "a data line sticks": ("stuck-line", lambda t, c: stuck(t, c, 1 << c.choice(t.data_lines()), c.random() < 0.5)),
    "RS sticks": ("stuck-line", lambda t, c: stuck(t, c, RS, c.random() < 0.5)),
    "R/W sticks high": ("stuck-line", lambda t, c: stuck(t, c, RW, True)),
    "E sticks low": ("stuck-line", lambda t, c: stuck(t, c, E, False)),
    "two lines are bridged": ("bridged-lines", bridged),
    "lines are out of order": ("line-order", reordered),
    "a glitch on E": ("noise", lambda t, c: inserted(t, c, E, GLITCH_NS)),
    "VDD drops": (
        "brown-out",
        lambda t, c: inserted(spoilt(t, 0, lambda levels: levels | VDD, VDD), c, VDD, OUTAGE_NS),
    ),
    "the backpack drops out": ("noise", lambda t, c: dropped(t, c, c.randint(2, 12))),
    "the backpack stops": ("no-answer", lambda t, c: dropped(t, c, len(t.changes))),
    "another pin map": ("other-expander", lambda t, _: t._replace(pin_map=MJKDZ) if t.address else None),
}


def causes(result: dict[str, Any]) -> list[str]:
    """Without the hints."""
    if "refusal" in result:
        return re.findall(r"cause \[([a-z-]+)", result["refusal"])
    return [cause["cause"] for cause in result["causes"] if cause["certainty"] != "possible"]


def errors(result: dict[str, Any]) -> set[str]:
    return {violation["rule"] for violation in result["violations"] if violation["severity"] == "error"}


def cut(traffic: Traffic, chance: random.Random) -> Traffic:
    """From any change on; and half of the time only as far as some later strobe."""
    first = chance.randrange(traffic.falls()[-4])
    last = chance.choice([fall for fall in traffic.falls() if fall > first][2:])
    return traffic._replace(changes=traffic.changes[first : chance.choice([last + 1, None])])


def measure(command: Path, sample: Sample, tries: int, seed: str, is_told: bool) -> Counter[tuple[str, str]]:
    counts: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "capture.csv"

        def run(traffic: Traffic, *flags: str) -> dict[str, Any]:
            traffic.write(file)
            return replay(command, file, sample.module, *flags)

        def count(kind: str, result: dict[str, Any], outcome: str, trial: int = 0) -> None:
            counts[kind, outcome] += 1
            if outcome != "right":
                print(f"{sample.name}, {kind}, try {trial}: {outcome}", causes(result), flush=True)

        traffic, sound = sample.traffic, run(sample.traffic)
        told = [f"--expect-screen={row}" for row in sound["screen"] if is_told]
        count("sound", sound, "wrong" if set(causes(sound)) - set(sample.true_causes) else "right")
        for trial in range(tries):
            part = run(cut(traffic, random.Random(f"{seed} {sample.name} cut {trial}")))
            is_false = "refusal" in part or errors(part) - errors(sound)
            count("cut: errors", part, "wrong" if is_false else "right", trial)
            count("cut: causes", part, "wrong" if set(causes(part)) - set(sample.true_causes) else "right", trial)
            for kind, (cause, fault) in FAULTS.items():
                faulty = fault(traffic, random.Random(f"{seed} {sample.name} {kind} {trial}"))
                if faulty and (result := run(faulty, *told)).get("screen") != sound["screen"]:
                    found = causes(result)[:1]
                    count(kind, result, "right" if found == [cause] else "wrong" if found else "none", trial)
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--tries", type=int, default=10, help="of each fault, on each capture")
    parser.add_argument("--seed", default="0")
    parser.add_argument("--expect-screen", action="store_true", help="tell comseg the sound capture's screen")
    parser.add_argument("--right", type=float, default=95, help="the least share of wrong screens, in per cent")
    parser.add_argument("--wrong", type=float, default=1, help="the greatest")
    given = parser.parse_args()
    measured = partial(measure, given.command, tries=given.tries, seed=given.seed, is_told=given.expect_screen)
    with ThreadPoolExecutor(2) as pool:
        counts = sum(pool.map(measured, samples(given.command, given.folder)), Counter[tuple[str, str]]())
    totals = {outcome: sum(counts[kind, outcome] for kind in FAULTS) for outcome in ("right", "none", "wrong")}
    print(f"{'':24} right  none wrong")
    for kind in ("sound", "cut: errors", "cut: causes", *FAULTS):
        print(f"{kind:24}", *(f"{counts[kind, outcome]:5}" for outcome in totals))
    print(f"{'all faults':24}", *(f"{total:5}" for total in totals.values()))
    right, _, wrong = (100 * total / sum(totals.values()) for total in totals.values())
    print(f"{right:.1f} % right, {wrong:.1f} % wrong")
    assert counts["sound", "wrong"] + counts["cut: errors", "wrong"] == 0, "a false cause or error"
    assert right >= given.right and wrong <= given.wrong, "a target is missed"


if __name__ == "__main__":
    main()
