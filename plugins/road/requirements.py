"""What a road table demands of the axles that are on the ground. Every demand is linear in the axle loads."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple, TypeAlias

from upfit.core import (
    LOAD,
    TOLERANCE,
    AxleLoads,
    Cited,
    Reserve,
    Term,
    TrainLoads,
    Value,
    Words,
    not_given,
    phrase,
    term,
    tr,
)

Run: TypeAlias = tuple[int, ...]
"""Some axles of a state, by their places from the front."""


class Weight(NamedTuple):
    """A load that a state has, other than that of a run of axles."""

    symbol: str
    note: str
    of: Callable[[AxleLoads], float]

    def term(self, state: AxleLoads) -> Term:
        return term(self.symbol, self.of(state), LOAD, self.note)


@dataclass(frozen=True)
class Option:
    """A bound that the vehicle's build earns: a load, or a share `of` a weight.

    It holds while each run in `caps` stays within its load.
    """

    limit: Term
    caps: tuple[tuple[Run, float], ...] = ()
    of: Weight | None = None

    def bound(self, state: AxleLoads) -> float:
        return float(self.limit) * self.of.of(state) if self.of else float(self.limit)

    def earned(self, state: AxleLoads) -> bool:
        return all(load_of(state, run) <= cap * (1 + TOLERANCE) for run, cap in self.caps)


@dataclass(frozen=True)
class Undecided:
    """A limit that cannot be told, because the inputs at `missing` are not given or the table does not reach.

    With an `open_point`, it is the id of one that stands in place of the check.
    """

    key: str
    reason: Words
    missing: tuple[str, ...] = ()
    open_point: str = ""

    @classmethod
    def without(cls, key: str, *paths: str) -> "Undecided":
        return cls(key, not_given(*paths), paths)


@dataclass(frozen=True)
class Requirement:
    """A limit on what the axles of `run` carry together, or on another `weight`. `key` names its check.

    Of several `options`, the most lenient that is earned counts; the first has no caps. A breach is only a `doubt`
    while the requirement holds `at_best`. `higher` is a limit that inputs could still earn, with their paths. One that
    is `free_below` a mass does not hold for a lighter truck.
    """

    key: str
    label: Words
    run: Run
    options: tuple[Option, ...]
    cited: Cited
    least: bool = False
    weight: Weight | None = None
    at_best: "Requirement | None" = None
    doubt: Undecided | None = None
    higher: tuple[float, tuple[str, ...]] | None = None
    remark: Words = ""
    free_below: float = 0.0
    advisory: bool = False

    def load(self, state: AxleLoads) -> float:
        return self.weight.of(state) if self.weight else load_of(state, self.run)

    def option(self, state: AxleLoads) -> Option:
        if len(self.options) == 1:
            return self.options[0]
        earned = (option for option in self.options if option.earned(state))
        return (min if self.least else max)(earned, key=lambda option: option.bound(state))

    def measure(self, state: AxleLoads) -> tuple[float, float]:
        """The load and its bound. Where a least load is not asked for, the bound is 0."""
        return self.load(state), self.option(state).bound(state) if self.applies(state) else 0.0

    def utilisation(self, state: AxleLoads) -> float:
        small, large = self.measure(state)[:: -1 if self.least else 1]
        return small / large if large > 0 else math.inf if small > large else 0.0

    def applies(self, state: AxleLoads) -> bool:
        return not self.free_below or truck_mass(state) >= self.free_below

    def holds(self, state: AxleLoads) -> bool:
        return self.utilisation(state) <= 1 + TOLERANCE

    def in_doubt(self, state: AxleLoads) -> bool:
        return self.at_best is not None and not self.holds(state) and self.at_best.holds(state)

    def demand(self, state: AxleLoads) -> Term:
        """The load, as the sum that a report prints."""
        if self.weight:
            return self.weight.term(state)
        loads = [
            term(f"R_{n + 1}", state.axles[n].load, LOAD, tr("load on axle {number}", number=n + 1)) for n in self.run
        ]
        return loads[0] if len(loads) == 1 else term("R", sum(loads), LOAD)

    def limit(self, state: AxleLoads) -> Term:
        if (option := self.option(state)).of is None:
            return option.limit
        return term("R_min" if self.least else "R_max", option.limit * option.of.term(state), LOAD)

    def reason(self, state: AxleLoads) -> Words:
        if self.higher is None or self.higher[0] <= self.option(state).bound(state):
            return self.remark
        most, paths = self.higher
        return phrase(
            "the lower limit is used, as {missing}; it could be {most}",
            missing=not_given(*paths),
            most=Value(most, LOAD),
        )

    def reserves(self) -> Iterator[tuple[Reserve, ...]]:
        """The options of a LoadLimit."""
        for option in self.options:
            yield partial(self._reserve, option), *(partial(_room, run, cap) for run, cap in option.caps)
        if self.free_below:
            yield (lambda state: self.free_below - truck_mass(state),)

    def _reserve(self, option: Option, state: AxleLoads) -> float:
        return (self.load(state) - option.bound(state)) * (1 if self.least else -1)


Finding: TypeAlias = Requirement | Undecided


def _room(run: Run, cap: float, state: AxleLoads) -> float:
    return cap - load_of(state, run)


def load_of(state: AxleLoads, run: Run) -> float:
    axles = state.axles
    return axles[run[0]].load if len(run) == 1 else sum([axles[n].load for n in run])


def span_of(state: AxleLoads, run: Run) -> float:
    return state.axles[run[0]].x - state.axles[run[-1]].x


def truck_axles(state: AxleLoads) -> Run:
    return tuple(range(state.truck_axles if isinstance(state, TrainLoads) else len(state.axles)))


def towed_axles(state: AxleLoads) -> Run:
    return tuple(range(len(truck_axles(state)), len(state.axles)))


def truck_mass(state: AxleLoads) -> float:
    return load_of(state, truck_axles(state)) if isinstance(state, TrainLoads) else state.centre.mass


@cache
def name_axles(run: Run) -> str:
    """As in "axles 2–3", counted from the front among those on the ground."""
    if len(run) == 1:
        return tr("axle {number}", number=run[0] + 1)
    in_a_row = run[-1] - run[0] == len(run) - 1
    numbers = f"{run[0] + 1}–{run[-1] + 1}" if in_a_row else ", ".join(str(n + 1) for n in run)
    return tr("axles {numbers}", numbers=numbers)
