"""The ranges of one input in which the verdict is a pass."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, islice, pairwise

from ..config.configuration import Configuration
from ..engine.run import select
from ..errors import InputError
from ..results.records import Check, OpenPoint
from ..units.numbers import Rounding
from ..units.words import Value, Words
from .trial import INVALID, Trials, stands_in_way, trial, verdict_of, why_not
from .varying import Interval, read_interval

SAMPLES = 81
MOST_SAMPLES = 10_001

# A fifth of the promised 0.1 %, which leaves room for rounding the printed bound inwards.
_PRECISION = 2e-4
# A curve is followed between samples when this many times its last step would carry it across its limit.
_REACH = 4


@dataclass(frozen=True)
class Bound:
    """The last value that was seen to pass. `check` stops it there, for `reason`.

    Without a check, `reason` says why the input beyond is invalid; without either, the search ended here.
    """

    value: Value
    check: Check | None = None
    reason: Words = ""


@dataclass(frozen=True)
class Miss:
    """The value that comes closest to passing, and the checks that stand in its way, worst first."""

    value: Value
    verdict: str
    checks: tuple[Check, ...]
    reason: Words


@dataclass(frozen=True)
class Solution:
    """The `ranges` that pass, as (low, high) in rising order, or else the `closest` miss.

    A range, or a gap in one, that is narrower than `resolution` could have been missed. `unit` is the one in which the
    range was given, `assumed` lists the estimates that the answer rests on, and `open_points` what it leaves out.
    """

    path: str
    unit: str
    searched: tuple[Value, Value]
    ranges: tuple[tuple[Bound, Bound], ...]
    closest: Miss | None
    resolution: Value
    trials: int
    only: tuple[str, ...]
    assumed: tuple[str, ...]
    open_points: tuple[OpenPoint, ...] = ()


@dataclass(frozen=True)
class _Sample:
    at: float
    verdict: str
    blocking: tuple[Check, ...]
    reason: Words
    used: dict[str, float]
    assumed: tuple[str, ...] = ()

    @property
    def passes(self) -> bool:
        return self.verdict == "pass"

    @property
    def obstacles(self) -> set[str]:
        return set() if self.passes else {check.id for check in self.blocking} or {self.verdict}

    @property
    def distance(self) -> tuple[bool, int, list[float]]:
        """How far it is from a pass. A check that cannot be made counts for more than one that fails."""
        failed = [round(check.severity, 9) for check in self.blocking if check.status == "fail"]
        return self.verdict == INVALID, len(self.blocking) - len(failed), sorted(failed, reverse=True)


def solve(
    config: Configuration,
    vary: str,
    *,
    only: Iterable[str] = (),
    samples: int = SAMPLES,
    progress: Callable[[int], None] | None = None,
) -> Solution:
    """Find every range of `vary`, "PATH=LOW..HIGH", in which the verdict is a pass, with its ends to 0.1 %.

    It tries so many evenly spaced `samples`, then closes in wherever the verdict turns or could turn between them.
    `progress` is told the number of trials so far before each, and may raise an error to stop the search.
    """
    if not 2 <= samples <= MOST_SAMPLES:
        raise InputError(f"must be from 2 to {MOST_SAMPLES}", "--samples")
    return _Search(config, read_interval(config, vary), select(config.host, only), progress).solution(samples)


class _Search:
    def __init__(
        self, config: Configuration, interval: Interval, only: tuple[str, ...], progress: Callable[[int], None] | None
    ) -> None:
        self._progress, self._done = progress, itertools.count()
        self.config, self.interval, self.scale, self.only = config, interval, interval.scale, only

    def solution(self, count: int) -> Solution:
        grid = dict.fromkeys(self.interval.at(step, count - 1) for step in range(count))
        samples = self._refined([self._sample(number) for number in grid])
        best = min(samples, key=lambda sample: sample.distance)
        if best.verdict == INVALID:
            raise InputError(f"no value in the range is valid: {best.reason}", file="--vary")
        ranges = tuple(self._ranges(samples))
        values = [self.scale.value(sample.at) for sample in samples]
        widest = max(high.value - low.value for low, high in pairwise(values))
        resting = [sample for sample in samples if sample.passes] or [best]
        whole = trial(self.config, [(self.interval.path, self.scale.write(resting[0].at))], self.only)
        return Solution(
            self.interval.path,
            self.scale.unit,
            (values[0], values[-1]),
            ranges,
            None if ranges else Miss(self.scale.value(best.at), best.verdict, best.blocking, best.reason),
            Value(widest, self.scale.dimension, "up"),
            len(samples),
            self.only,
            tuple(dict.fromkeys(path for sample in resting for path in sample.assumed)),
            () if isinstance(whole, str) else whole.unwaived,
        )

    @cached_property
    def _trials(self) -> Trials:
        return Trials(self.config, self.only, verdict_only=True)

    def _sample(self, number: float) -> _Sample:
        if self._progress:
            self._progress(next(self._done))
        tried = self._trials.run([(self.interval.path, self.scale.write(number))])
        if isinstance(tried, str):
            return _Sample(number, INVALID, (), tried, {})
        used = {c.id: c.utilisation for c in tried.checks if c.utilisation is not None and not c.advisory}
        blocking = tuple(filter(stands_in_way, tried.ranked))
        return _Sample(number, verdict_of(tried), blocking, why_not(tried), used, tried.assumed)

    def _refined(self, samples: list[_Sample]) -> list[_Sample]:
        """Halve every step in which the verdict turns, and, while the allowance lasts, those in which it could."""
        allowance = 4 * len(samples) + 100
        while True:
            turning = self._middles((a, b) for a, b in pairwise(samples) if a.passes != b.passes)
            doubtful = [number for number in self._middles(_doubtful(samples)) if number not in turning][:allowance]
            allowance -= len(doubtful)
            if not turning and not doubtful:
                return self._with(samples, self._roundest(samples))
            samples = self._with(samples, (*turning, *doubtful))

    def _with(self, samples: list[_Sample], numbers: Iterable[float]) -> list[_Sample]:
        return sorted([*samples, *map(self._sample, numbers)], key=lambda sample: sample.at)

    def _roundest(self, samples: list[_Sample]) -> Iterator[float]:
        """A bound is often a round number, such as a rating less a kerb mass, which halving only comes close to."""
        for a, b in pairwise(samples):
            if a.passes != b.passes:
                rounded = (self.scale.snap(round((a.at + b.at) / 2, digits)) for digits in range(-15, 16))
                yield from islice((number for number in rounded if a.at < number < b.at), 1)

    def _middles(self, steps: Iterable[tuple[_Sample, _Sample]]) -> dict[float, None]:
        span = self.interval.end - self.interval.start
        middles: dict[float, None] = {}
        for a, b in steps:
            # No share of a bound at 0 can be reached, so there the search stops at an absolute width.
            enough = max(_PRECISION * min(abs(a.at), abs(b.at), span), 1e-8 * min(span, 1.0))
            if b.at - a.at > enough and a.at < (middle := self.scale.snap((a.at + b.at) / 2)) < b.at:
                middles[middle] = None
        return middles

    def _ranges(self, samples: Sequence[_Sample]) -> Iterator[tuple[Bound, Bound]]:
        def bound(inside: int, outside: int, rounding: Rounding) -> Bound:
            value = replace(self.scale.value(samples[inside].at), rounding=rounding)
            if not 0 <= outside < len(samples):
                return Bound(value)
            return Bound(value, next(iter(samples[outside].blocking), None), samples[outside].reason)

        for passes, run in groupby(range(len(samples)), key=lambda index: samples[index].passes):
            if passes:
                places = list(run)
                yield bound(places[0], places[0] - 1, "up"), bound(places[-1], places[-1] + 1, "down")


def _doubtful(samples: Sequence[_Sample]) -> Iterator[tuple[_Sample, _Sample]]:
    """The steps that could hide a narrow range or a narrow gap, or a closer miss."""
    for a, b in pairwise(samples):
        if not a.passes and not b.passes and a.obstacles.isdisjoint(b.obstacles):
            yield a, b  # one check may let go before the other takes hold
    best = min(samples, key=lambda sample: sample.distance)
    for before, here, after in zip(samples, samples[1:], samples[2:], strict=False):
        nearest = here is best and not here.passes and here.distance < after.distance
        if nearest or _may_cross(before, here, after):
            yield from ((before, here), (here, after))


def _may_cross(before: _Sample, here: _Sample, after: _Sample) -> bool:
    """Whether a passing check peaks, or every failing one dips, sharply enough to cross its limit nearby."""

    def turns(id: str, sign: int) -> bool:
        if id not in here.used or id not in before.used or id not in after.used:
            return False
        steps = [sign * (here.used[id] - other.used[id]) for other in (before, after)]
        return min(steps) >= 0 and max(steps) > 1e-9 and _REACH * max(steps) > abs(1 - here.used[id])

    return any(turns(id, 1) for id in here.used) if here.passes else all(turns(id, -1) for id in here.obstacles)
