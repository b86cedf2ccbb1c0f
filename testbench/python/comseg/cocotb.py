"""Joins a display to a design's signals in cocotb 2. The display is powered as it is attached."""

import logging
from collections.abc import Sequence
from typing import Any

import cocotb
from cocotb.handle import Force, Release
from cocotb.simtime import get_sim_time
from cocotb.task import Task
from cocotb.triggers import First, ReadWrite, Timer

from ._lcd import Lcd, Violation
from ._lines import DATA_LINES, line_set

Signal = Any

_log = logging.getLogger("cocotb.comseg")


class _Socket:
    """Joins signals to the display's lines, keeps its time, and logs its violations as they happen."""

    def __init__(self, lcd: Lcd, wired: list[tuple[Signal, Sequence[str]]], let_go_for_reads: Sequence[str]) -> None:
        self._display = lcd._display
        self._wired = [(signal, lines) for signal, lines in wired if signal is not None]
        self._let_go = line_set(let_go_for_reads)
        self._origin = round(get_sim_time("ps")) - self._display.now()
        self._logged = 0
        self._until: int | None = None

    async def answer(self) -> tuple[int, int]:
        """The lines that are high, and those that the display drives, once this instant's changes have settled."""
        await ReadWrite()
        self._display.advance_to(round(get_sim_time("ps")) - self._origin)
        levels = {
            line: level
            for signal, lines in self._wired
            for line, level in zip(lines, reversed(str(signal.value)), strict=True)
        }
        high, low = (line_set(line for line, level in levels.items() if level in kind) for kind in ("1H", "0L"))
        high, driven, self._until = self._display.follow_nets(line_set(levels), high, low, self._let_go)
        for violation in (Violation(*each) for each in self._display.violations(self._logged)):
            self._logged += 1
            _log.log(logging.ERROR if violation.severity == "error" else logging.WARNING, "%s", violation)
        return high, driven

    async def change(self) -> None:
        """Waits until a signal changes, or the display's answer does."""
        due = [] if self._until is None else [Timer(self._until - self._display.now(), "ps", round_mode="ceil")]
        await First(*(signal.value_change for signal, _ in self._wired), *due)


def attach(
    lcd: Lcd,
    *,
    e: Signal,
    rs: Signal,
    db: Signal,
    rw: Signal | None = None,
    e2: Signal | None = None,
    db_in: Signal | None = None,
) -> Task[None]:
    """`db` has eight bits, or four for DB7-4. Reads are answered on `db_in`, or else on `db` as an inout."""
    shift = 8 - len(db)
    if shift not in (0, 4):
        raise ValueError("`db` must have four bits or eight")

    data = DATA_LINES[shift:]
    wired: list[tuple[Signal, Sequence[str]]] = [(e, ["e"]), (e2, ["e2"]), (rs, ["rs"]), (rw, ["rw"]), (db, data)]

    async def follow() -> None:
        socket, driving = _Socket(lcd, wired, () if db_in is None else data), 0
        while True:
            levels, lines = ((each & line_set(data)) >> shift for each in await socket.answer())
            if db_in is not None:
                db_in.value = levels
            elif lines or driving:
                db.value = Force(levels) if lines else Release()
            driving = lines
            await socket.change()

    return cocotb.start_soon(follow())


def attach_backpack(lcd: Lcd, *, scl: Signal, sda: Signal, sda_in: Signal | None = None) -> Task[None]:
    """The backpack answers on `sda_in`, or else on `sda` as an inout."""

    async def follow() -> None:
        socket, pulls = _Socket(lcd, [(scl, ["scl"]), (sda, ["sda"])], ()), False
        while True:
            _, driven = await socket.answer()
            pulled, pulls = pulls, bool(driven & line_set(["sda"]))
            if sda_in is not None:
                sda_in.value = int(str(sda.value) not in "0L" and not pulls)
            elif pulls != pulled:
                sda.value = Force(0) if pulls else Release()
            await socket.change()

    return cocotb.start_soon(follow())
