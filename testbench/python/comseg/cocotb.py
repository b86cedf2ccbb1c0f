"""Joins a display to a design's signals in cocotb 2. The display is powered as it is attached."""

import logging
from typing import Any

import cocotb
from cocotb.handle import Force, Release
from cocotb.simtime import get_sim_time
from cocotb.task import Task
from cocotb.triggers import First, ReadWrite, Timer

from ._lcd import Lcd, Violation

Signal = Any

_log = logging.getLogger("cocotb.comseg")


class _Socket:
    """Keeps the display's time, and logs its violations as they happen."""

    def __init__(self, lcd: Lcd) -> None:
        self.display = lcd._display
        self._origin = round(get_sim_time("ps")) - self.display.now()
        self._logged = 0

    async def settle(self) -> None:
        await ReadWrite()
        self.display.advance_to(round(get_sim_time("ps")) - self._origin)

    def log(self) -> None:
        for violation in (Violation(*each) for each in self.display.violations(self._logged)):
            self._logged += 1
            _log.log(logging.ERROR if violation.severity == "error" else logging.WARNING, "%s", violation)


def _low(signal: Signal) -> int:
    """A bit for each line that is low. The others are high, or pulled up."""
    return int("".join("1" if level in "0L" else "0" for level in str(signal.value)), 2)


def _is_high(signal: Signal | None) -> bool:
    return signal is not None and str(signal.value) in "1H"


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

    async def follow() -> None:
        socket, driving = _Socket(lcd), 0
        while True:
            await socket.settle()
            reads = rw is not None and not _low(rw)
            driven = 0 if reads and db_in is not None else _low(db) << shift & ~driving
            socket.display.set_pins((not _low(rs), reads, _is_high(e), _is_high(e2)), 0, driven)
            socket.log()
            levels, lines = socket.display.output()
            if db_in is not None:
                db_in.value = levels >> shift
            elif lines or driving:
                db.value = Force(levels >> shift) if lines else Release()
            driving = lines
            changes = [signal.value_change for signal in (e, e2, rs, rw, db) if signal is not None]
            # During a read, the data becomes valid and the busy flag may fall.
            is_reading = reads and (_is_high(e) or _is_high(e2))
            await First(*changes, *([Timer(120, "ns", round_mode="ceil")] if is_reading else []))

    return cocotb.start_soon(follow())


def attach_backpack(lcd: Lcd, *, scl: Signal, sda: Signal, sda_in: Signal | None = None) -> Task[None]:
    """The backpack answers on `sda_in`, or else on `sda` as an inout."""

    async def follow() -> None:
        socket, pulls = _Socket(lcd), False
        while True:
            await socket.settle()
            pulled, is_free = pulls, not _low(sda)
            pulls = socket.display.set_i2c(not _low(scl), is_free)
            socket.log()
            if sda_in is not None:
                sda_in.value = int(is_free and not pulls)
            elif pulls != pulled:
                sda.value = Force(0) if pulls else Release()
            await First(scl.value_change, sda.value_change)

    return cocotb.start_soon(follow())
