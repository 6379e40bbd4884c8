"""The greatest shear and bending along the frame, over all cases of one duty."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from upfit.core import FORCE, LENGTH, MOMENT, Array, Dimension, Real, Term, Value, Words, join_words, term

from .beam import internal_forces
from .loading import BeamCase


@dataclass(frozen=True)
class Cases:
    """Cases of which any one may act, times `factor`. `mark` ends its symbols, and `note` says what they are."""

    mark: str
    note: str
    cases: Sequence[BeamCase]
    factor: Real = 1.0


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
        scaled = [float(part.factor) * values for part, values in zip(self.parts, self.values, strict=True)]
        return np.sum([v.min(axis=0) for v in scaled], axis=0), np.sum([v.max(axis=0) for v in scaled], axis=0)

    @cached_property
    def size(self) -> Array:
        return np.maximum(-self.bounds[0], self.bounds[1])

    def at(self, station: int) -> tuple[Term, Words]:
        """The size at one station as the sum of its parts, and the case that gives it."""
        sign = 1 if self.bounds[1][station] >= -self.bounds[0][station] else -1
        place = float(self.x[station])
        words: list[Words | Value] = [Value(round(abs(place), 6), LENGTH)]
        words.append(f" {'ahead of' if place > 0 else 'behind'} the rear axle")
        if abs(place) < 1e-6:
            words = ["at the rear axle"]
        total: Real = 0
        for part, values in zip(self.parts, self.values, strict=True):
            worst = int((sign * values[:, station]).argmax())
            value = term(f"{self.symbol}_{part.mark}", sign * values[worst, station], self.dimension, part.note)
            total = total + part.factor * value
            words += ["; ", part.cases[worst].title]
        return term(self.symbol, total, self.dimension, "both sides of the frame together"), join_words(*words)


@dataclass(frozen=True)
class Extremes:
    """`key` goes into ids, and `when` into titles."""

    key: str
    when: str
    shear: ForceDiagram
    moment: ForceDiagram

    def with_last(self, cases: Sequence[BeamCase]) -> "Extremes":
        """With other cases as the last part."""
        forces = internal_forces([case.actions for case in cases], self.shear.x)
        return self._with(cases, *forces)

    def with_only(self, cases: slice) -> "Extremes":
        """With only these cases of the last part."""
        last = self.shear.parts[-1].cases[cases]
        return self._with(last, self.shear.values[-1][cases], self.moment.values[-1][cases])

    def _with(self, cases: Sequence[BeamCase], shears: Array, moments: Array) -> "Extremes":
        parts = [*self.shear.parts[:-1], replace(self.shear.parts[-1], cases=cases)]
        shear, moment = (
            replace(diagram, parts=parts, values=[*diagram.values[:-1], values])
            for diagram, values in ((self.shear, shears), (self.moment, moments))
        )
        return replace(self, shear=shear, moment=moment)


def extremes(key: str, when: str, x: Array, parts: Sequence[Cases]) -> Extremes:
    shears, moments = zip(*(internal_forces([case.actions for case in part.cases], x) for part in parts), strict=True)
    return Extremes(key, when, ForceDiagram("V", FORCE, x, parts, shears), ForceDiagram("M", MOMENT, x, parts, moments))
