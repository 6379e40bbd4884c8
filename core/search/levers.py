"""The values that advice may give an input, in the order of their distance from the one that it has."""

import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..config.configuration import Configuration
from ..config.model import Component
from ..engine.analysis import Lever
from ..io.documents import parse_value
from ..language.messages import tr
from ..units.dimension import UnitSystem
from ..units.words import Value
from .scale import Scale, scale_of

_ROUND_STEPS = (1, 2, 5, 10)
_STEPS_IF_UNSAID = 200


@dataclass(frozen=True)
class Move:
    """A new value, as a file gives it and as it is shown. `size` is the change as a share of the lever's travel."""

    given: Any
    shown: Value | str
    size: float


@dataclass(frozen=True)
class Course:
    """So many moves of a lever, each larger than the last. Those of a `smooth` one need not all be tried."""

    lever: Lever
    before: Value | str
    count: int
    move: Callable[[int], Move]
    smooth: bool


def value_text(given: Any) -> str:
    """A value as `--set` takes it."""
    if isinstance(given, dict):
        return "{" + ", ".join(f"{_toml(key)} = {_toml(value)}" for key, value in given.items()) + "}"
    if isinstance(given, list | tuple):
        return f"[{', '.join(map(_toml, given))}]"
    return str(given).lower() if isinstance(given, bool) else str(given)


def _toml(given: Any) -> str:
    return json.dumps(given, ensure_ascii=False) if isinstance(given, str) else value_text(given)


def courses(config: Configuration, lever: Lever, units: UnitSystem) -> list[Course]:
    """One course for a lever with choices; else one upwards and one downwards. Raises an error for a faulty lever."""
    if not isinstance(lever, Lever) or not isinstance(lever.title, str):
        raise TypeError(f"levers must give Lever objects with a title, not {type(lever).__name__}")
    scale = scale_of(config.host.schema.shape_at(lever.path))
    present = config.value(lever.path.removesuffix(".use"))
    now = float(present) if scale and isinstance(present, int | float) else None
    before: Value | str = tr("not given") if present is None else value_text(present)
    if scale and now is not None:
        before = Value(now, scale.dimension)
    elif isinstance(present, Component):
        before = present.name or tr("as defined")
    if lever.choices:
        moves = _choices(lever.choices, scale, now)
        return [Course(lever, before, len(moves), moves.__getitem__, smooth=False)]
    if scale is None or not all(map(math.isfinite, (lever.low, lever.high, lever.step))) or lever.step < 0:
        raise ValueError(f"the lever {lever.path} needs choices, or a number's path with finite bounds and step")
    return _both_ways(lever, scale, before, now, units) if lever.low < lever.high else []


def _choices(choices: Sequence[Any], scale: Scale | None, now: float | None) -> list[Move]:
    if scale is None:
        return [Move(choice, value_text(choice), 1.0) for choice in choices]
    values = [scale.dimension.parse(choice) for choice in choices]
    start = values[0] if now is None else now
    travel = (max(*values, start) - min(*values, start)) or 1.0
    moves = (
        Move(choice, Value(value, scale.dimension), abs(value - start) / travel)
        for choice, value in zip(choices, values, strict=True)
    )
    return sorted(moves, key=lambda move: move.size)


def _both_ways(lever: Lever, scale: Scale, before: Value | str, now: float | None, units: UnitSystem) -> list[Course]:
    dimension = scale.dimension
    scale = replace(scale, unit=dimension.unit_for(max(abs(lever.low), abs(lever.high)), units))
    low, high, step, start = (
        dimension.from_si(value, scale.unit)
        for value in (lever.low, lever.high, lever.step, lever.low if now is None else now)
    )
    if not step or (units == "us" and dimension.us):
        step = _round_step(step or (high - low) / _STEPS_IF_UNSAID)
    step = max(round(step), 1) if scale.whole else step
    first, last = math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6)
    above = first if now is None else max(first, math.floor(start / step + 1e-6) + 1)
    below = min(last, math.ceil(start / step - 1e-6) - 1)

    def course(multiples: range) -> Course:
        def move(index: int) -> Move:
            number = scale.snap(multiples[index] * step)
            shown = replace(scale.value(number), rounding="up" if multiples.step > 0 else "down")
            return Move(scale.write(number), shown, abs(number - start) / (high - low))

        return Course(lever, before, len(multiples), move, smooth=True)

    return [course(range(above, last + 1)), course(range(below, first - 1, -1))]


def _round_step(step: float) -> float:
    """The nearest of 1, 2 and 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(step))
    return min((digit * power for digit in _ROUND_STEPS), key=lambda round_step: abs(math.log(round_step / step)))


def setting_of(course: Course, move: Move) -> str:
    """A move as the text of `--set`."""
    text = value_text(move.given)
    if isinstance(move.given, str) and parse_value(text) != text:
        text = value_text([move.given])[1:-1]  # a name that reads as a number needs its quotes
    return f"{course.lever.path}={text}"
