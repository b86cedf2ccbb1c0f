"""Puts stand-ins for hardware modules and for time where drivers look for them, and takes them away again."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from . import _circuitpython, _linux, _micropython
from ._gpio import Gpio, picoseconds

_MISSING: Any = object()
_UNTOUCHED: frozenset[str] = sys.stdlib_module_names | {"_pytest", "comseg"}


def _module(name: str, contents: dict[str, Any]) -> ModuleType:
    module = ModuleType(name)
    vars(module).update(contents)
    return module


# Made once, so that a driver which was imported under one stand-in works under the next.
_MODULES: dict[str, ModuleType] = {
    name: _module(name, contents)
    for name, contents in (_linux.MODULES | _circuitpython.MODULES | _micropython.MODULES).items()
}
_MODULES["RPi"] = _module("RPi", {"GPIO": _MODULES["RPi.GPIO"], "__path__": []})
_MODULES["utime"] = time


def _clocks(gpio: Gpio) -> dict[str, Callable[..., Any]]:
    """Other threads, and whoever keeps one of these past the end, get the real thing."""
    thread = threading.current_thread()

    def simulated(name: str, stand_in: Callable[..., Any]) -> Callable[..., Any]:
        real = getattr(time, name)

        def either(*arguments: float) -> object:
            is_ours = Gpio.standing_in is gpio and threading.current_thread() is thread
            return (stand_in if is_ours else real)(*arguments)

        return either

    clocks = {"sleep": simulated("sleep", lambda seconds: gpio.wait(picoseconds(seconds)))}
    for name in ("monotonic", "perf_counter", "time"):
        origin = getattr(time, f"{name}_ns")() - gpio.display.now() // 1000

        def nanoseconds(origin: int = origin) -> int:
            # A look at the clock takes time, or a loop that waits on it would never end.
            gpio.wait(picoseconds(1e-6))
            return origin + gpio.display.now() // 1000

        clocks[f"{name}_ns"] = simulated(f"{name}_ns", nanoseconds)
        clocks[name] = simulated(name, lambda read=nanoseconds: read() / 1e9)
    return clocks | _micropython.TIME


def _rebind(pairs: list[tuple[Any, Any]]) -> None:
    """Reaches those who wrote `from time import sleep`. The standard library and the test runner keep real time."""
    replacements = {id(old): new for old, new in pairs}
    for name, module in list(sys.modules.items()):
        package = name.partition(".")[0]
        if package not in _UNTOUCHED and name not in _MODULES and isinstance(module, ModuleType):
            for key, value in list(vars(module).items()):
                if id(value) in replacements:
                    vars(module)[key] = replacements[id(value)]


def _counterparts(real: ModuleType, stand_in: ModuleType) -> Iterator[tuple[Any, Any]]:
    yield real, stand_in
    for name, own in vars(stand_in).items():
        if callable(own) and not name.startswith("_") and callable(vars(real).get(name)):
            yield vars(real)[name], own


@contextmanager
def stand_in(gpio: Gpio) -> Iterator[None]:
    if Gpio.standing_in is not None:
        raise RuntimeError("another display is standing in already")
    clocks = _clocks(gpio)
    real_clocks = {name: getattr(time, name, _MISSING) for name in clocks}
    real_modules = {name: sys.modules.get(name, _MISSING) for name in _MODULES}
    pairs = [(real, clocks[name]) for name, real in real_clocks.items() if real is not _MISSING]
    for name, real in real_modules.items():
        if isinstance(real, ModuleType) and real is not _MODULES[name]:
            pairs.extend(_counterparts(real, _MODULES[name]))
    Gpio.standing_in = gpio
    try:
        sys.modules.update(_MODULES)
        vars(time).update(clocks)
        _rebind(pairs)
        yield
    finally:
        Gpio.standing_in = None
        _rebind([(new, old) for old, new in pairs])
        for place, saved in ((vars(time), real_clocks), (sys.modules, real_modules)):
            for name, real in saved.items():
                if real is _MISSING:
                    place.pop(name, None)
                else:
                    place[name] = real
