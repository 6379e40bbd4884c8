"""The greatest shear and bending along the frame, over all cases of one duty."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from upfit.core import DISTANCE, FORCE, LENGTH, MOMENT, Array, Dimension, Real, Term, Value, Words, join_words, term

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
        return join_words("at ", Value(round(self.loads[load].radius, 3), DISTANCE), ", ", self.cases[case].title)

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
            words += ["; ", part.title(worst)]
        return term(self.symbol, total, self.dimension, "both sides of the frame together"), join_words(*words)


@dataclass(frozen=True)
class Extremes:
    """`key` goes into ids, and `when` into titles."""

    key: str
    when: str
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


def extremes(key: str, when: str, x: Array, parts: Sequence[Cases]) -> Extremes:
    shears, moments = zip(*(internal_forces([case.actions for case in part.cases], x) for part in parts), strict=True)
    return Extremes(key, when, ForceDiagram("V", FORCE, x, parts, shears), ForceDiagram("M", MOMENT, x, parts, moments))
