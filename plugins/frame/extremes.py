"""The greatest shear and bending along the frame, over all cases of one duty."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from upfit.core import (
    DISTANCE,
    FORCE,
    LENGTH,
    MOMENT,
    Array,
    Dimension,
    Real,
    Term,
    Value,
    Words,
    join_words,
    phrase,
    term,
    tr,
)

from .beam import internal_forces
from .crane_loads import CraneLoad
from .loading import BeamCase


@dataclass(frozen=True)
class Cases:
    """Cases of which any one may act, times `factor`. `mark` ends its symbols, and `note` says what they are.

    With `loads`, the cases are the crane's for unit loads, and each of them acts with each load.
    """

    mark: str
    note: str
    cases: Sequence[BeamCase]
    factor: Real = 1.0
    loads: Sequence[CraneLoad] = ()

    def title(self, number: int) -> Words:
        if not self.loads:
            return self.cases[number].title
        load, case = divmod(number, len(self.cases) // 2)
        radius = Value(round(self.loads[load].radius, 3), DISTANCE)
        return phrase("at {radius}, {case}", radius=radius, case=self.cases[case].title)

    @property
    def greatest_couple(self) -> float:
        """The crane's, as no other mass has one."""
        if self.loads:
            return max(abs(load.moment) for load in self.loads)
        return max(abs(sum(action.couple for action in case.actions)) for case in self.cases)


@dataclass(frozen=True)
class ForceDiagram:
    """One internal force of both sides together. `values` holds an array of (case, station) for each part."""

    symbol: str
    dimension: Dimension
    x: Array
    parts: Sequence[Cases]
    values: Sequence[Array]

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        """The least and the greatest at each station."""
        parts = [(float(part.factor), values) for part, values in zip(self.parts, self.values, strict=True)]
        least: Real = sum(factor * values.min(axis=0) for factor, values in parts)
        greatest: Real = sum(factor * values.max(axis=0) for factor, values in parts)
        return least, greatest

    @cached_property
    def size(self) -> Array:
        return np.maximum(-self.bounds[0], self.bounds[1])

    def at(self, station: int) -> tuple[Term, Words]:
        """The size at one station as the sum of its parts, and the case that gives it."""
        sign = 1 if self.bounds[1][station] >= -self.bounds[0][station] else -1
        words = [place_words(float(self.x[station]))]
        total: Real = 0
        for part, values in zip(self.parts, self.values, strict=True):
            worst = int((sign * values[:, station]).argmax())
            value = term(f"{self.symbol}_{part.mark}", sign * values[worst, station], self.dimension, part.note)
            total = total + part.factor * value
            words += ["; ", part.title(worst)]
        return term(self.symbol, total, self.dimension, tr("both sides of the frame together")), join_words(*words)


@dataclass(frozen=True)
class Extremes:
    """`key` is the duty: "travel" or "lifting"."""

    key: str
    shear: ForceDiagram
    moment: ForceDiagram

    def resting_in(self, count: int) -> "Extremes":
        """With only so many of the first part's cases."""
        parts = [replace(self.shear.parts[0], cases=self.shear.parts[0].cases[:count]), *self.shear.parts[1:]]
        shear, moment = (
            replace(one, parts=parts, values=[one.values[0][:count], *one.values[1:]])
            for one in (self.shear, self.moment)
        )
        return replace(self, shear=shear, moment=moment)

    def scaled(self, loads: Sequence[CraneLoad]) -> "Extremes":
        """From the last part's cases for a newton on the hook and then for a newton metre, those for these loads."""
        parts = [*self.shear.parts[:-1], replace(self.shear.parts[-1], loads=loads)]
        sizes = np.array([(load.hook, load.moment) for load in loads])

        def of(diagram: ForceDiagram) -> ForceDiagram:
            values = (sizes @ diagram.values[-1].reshape(2, -1)).reshape(-1, len(diagram.x))
            return replace(diagram, parts=parts, values=[*diagram.values[:-1], values])

        return replace(self, shear=of(self.shear), moment=of(self.moment))


def place_words(x: float, digits: int = 6) -> Words:
    if not (distance := round(abs(x), digits)):
        return tr("at the rear axle")
    if x > 0:
        return phrase("{distance} ahead of the rear axle", distance=Value(distance, LENGTH))
    return phrase("{distance} behind the rear axle", distance=Value(distance, LENGTH))


def extremes(key: str, x: Array, parts: Sequence[Cases]) -> Extremes:
    shears, moments = zip(*(internal_forces([case.actions for case in part.cases], x) for part in parts), strict=True)
    return Extremes(key, ForceDiagram("V", FORCE, x, parts, shears), ForceDiagram("M", MOMENT, x, parts, moments))
