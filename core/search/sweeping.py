"""Every combination of several inputs, one row at a time."""

import math
from collections.abc import Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

from ..config.configuration import Configuration
from ..config.paths import is_within, join_path, matches, split_path
from ..config.schema import ROOT
from ..engine.run import select
from ..errors import InputError, excerpt, suggestion
from ..results.result import Result
from ..units.dimension import Dimension, UnitSystem
from ..units.words import say
from .trial import INVALID, Trials, why_not
from .varying import MOST_DESIGNS, Variable, read_variable


class SweepRow(NamedTuple):
    """One design: its `number` from 0, its `settings` as a file gives them, and the asked `quantities` in SI.

    `verdict` may also be "invalid". `governing` and `title` name the check that decides it, and `reason` says what
    keeps it from passing. A quantity that this design does not have is absent.

    A check can pass exactly at its limit in every design, as a lift at full reach does, and so hide what changes.
    `tightest` then holds the id, title and utilisation of the next one.
    """

    number: int
    settings: Mapping[str, Any]
    verdict: str
    governing: str = ""
    title: str = ""
    utilisation: float | None = None
    quantities: Mapping[str, float] = {}
    reason: str = ""
    tightest: tuple[str, str, float] | None = None


@dataclass(frozen=True)
class Sweep:
    """The designs of a sweep. Iterating runs them in order, with the last variable changing fastest."""

    config: Configuration
    variables: tuple[Variable, ...]
    quantities: Mapping[str, Dimension]
    only: tuple[str, ...] = ()
    jobs: int = 1
    units: UnitSystem = "metric"
    verdict_only: bool = False

    def __len__(self) -> int:
        return math.prod(variable.count for variable in self.variables)

    def __iter__(self) -> Generator[SweepRow, None, None]:
        if self.jobs > 1 and len(self) > 1:
            from .workers import rows_from_workers

            yield from rows_from_workers(self)
        else:
            yield from map(self.row, range(len(self)))

    def places(self, number: int) -> list[int]:
        """Which of its values each variable has in a design."""
        places = []
        for variable in reversed(self.variables):
            number, place = divmod(number, variable.count)
            places.append(place)
        return places[::-1]

    def settings(self, number: int) -> dict[str, Any]:
        return {v.path: v.given(place) for v, place in zip(self.variables, self.places(number), strict=True)}

    def attempt(self, settings: Mapping[str, Any]) -> Result | str:
        """Run one design. A whole component is put in first, so that what is set or varied inside it still counts."""
        changes = [*self._set_inside, *settings.items()]
        return self._trials.run(sorted(changes, key=lambda change: len(split_path(change[0]))))

    @cached_property
    def _set_inside(self) -> list[tuple[str, Any]]:
        made = [(join_path(*keys), value) for keys, value in self.config.changes if keys[-1] != "use"]
        return [(path, value) for path, value in made if any(_lies_inside(path, v.path) for v in self.variables)]

    @cached_property
    def _trials(self) -> Trials:
        return Trials(self.config, self.only, verdict_only=self.verdict_only)

    def row(self, number: int) -> SweepRow:
        settings = self.settings(number)
        if isinstance(tried := self.attempt(settings), str):
            return SweepRow(number, settings, INVALID, reason=tried)
        verdict, check = tried.selected_verdict, tried.governing
        return SweepRow(
            *(number, settings, verdict),
            *((check.id, check.title, check.utilisation) if check else ("", "", None)),
            {id: tried.quantities[id].value for id in self.quantities if id in tried.quantities},
            "" if verdict == "pass" else say(why_not(tried), self.units),
            _tightest(tried) if verdict == "pass" and check and check.utilisation == 1 else None,
        )


def sweep(
    config: Configuration,
    vary: Iterable[str],
    *,
    quantities: Iterable[str] = (),
    only: Iterable[str] = (),
    jobs: int = 1,
    units: UnitSystem = "metric",
) -> Sweep:
    """Prepare every combination of `vary`, each "PATH=LOW..HIGH:N" or "PATH=A,B". Raises InputError at once.

    `quantities` are ids or `*` patterns. `jobs` processes share the work, and `units` are those of the rows' reasons.
    """
    variables = tuple(read_variable(config, text) for text in ([vary] if isinstance(vary, str) else vary))
    if not variables:
        raise InputError("name at least one value to vary", "--vary")
    if jobs < 1:
        raise InputError("must be 1 or more", "--jobs")
    for first, second in combinations(variables, 2):
        if _say_the_same(config, first.path, second.path):
            raise InputError(f"{first.path} and {second.path} set the same thing; keep one", "--vary")
    if (count := math.prod(variable.count for variable in variables)) > MOST_DESIGNS:
        raise InputError(
            f"{count:,} combinations are more than the {MOST_DESIGNS:,} that a sweep takes; "
            "take fewer values, then sweep again round the best",
            "--vary",
        )
    plan = Sweep(config, variables, {}, select(config.host, only), jobs, units)
    columns = _columns(plan, [quantities] if isinstance(quantities, str) else list(quantities))
    return replace(plan, quantities=columns, verdict_only=not columns)


def _tightest(result: Result) -> tuple[str, str, float] | None:
    used = [(c.id, c.title, c.utilisation) for c in result.checks if not c.advisory and c.utilisation]
    return max((found for found in used if found[2] < 1), key=lambda found: found[2], default=None)


def _lies_inside(path: str, parent: str) -> bool:
    return path != parent and is_within(path, parent)


def _say_the_same(config: Configuration, first: str, second: str) -> bool:
    if first.removesuffix(".use") == second.removesuffix(".use"):
        return True
    (*table, one), (*other_table, other) = split_path(first), split_path(second)
    model = (config.host.schema.shape_at(join_path(*table)) if table else ROOT).model
    groups = model.alternatives if model and table == other_table else ()
    return sum(one in group or other in group for group in groups) > 1


def _columns(plan: Sweep, wanted: Sequence[str]) -> dict[str, Dimension]:
    """The quantities that the patterns select. A few designs show which exist; an id may also be merely declared."""
    if not wanted:
        return {}
    numbers = {(len(plan) - 1) * step // 4 for step in range(5)}
    probes = [plan.attempt(settings) for settings in ({}, *map(plan.settings, sorted(numbers)))]
    seen = {id: q.dimension for probe in probes if not isinstance(probe, str) for id, q in probe.quantities.items()}
    declared = plan.config.host.schema.quantities
    columns: dict[str, Dimension] = {}
    for pattern in wanted:
        found = {id: dimension for id, dimension in seen.items() if matches(pattern, id)}
        if not found and "*" not in pattern and (not plan.only or pattern.partition(".")[0] in plan.only):
            found = next(({pattern: declared[fits]} for fits in declared if matches(fits, pattern)), {})
        if not found:
            whose = "the selected analyses give" if plan.only else "this design has"
            hint = suggestion(pattern, seen) or "`upfit check --format json` lists them."
            raise InputError(f"{whose} no quantity {excerpt(pattern)}. {hint}", "--quantity")
        columns |= found
    return columns
