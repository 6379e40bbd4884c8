"""The search of `upfit size body`: a scan of lengths, closed in on wherever the verdict turns."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import groupby, pairwise

from upfit.core import Check, InputError, Result, Words, run

from .resizing import Resizing

# Lengths are whole centimetres here.
SHORTEST, LONGEST, STRIDE = 100, 1600, 20
_PAYLOADS = ("axles.payload.on_the_round", "road.permitted_payload", "axles.payload.greatest")
_PAYLOAD_STEP = 10


@dataclass(frozen=True)
class Trial:
    """One length. `result` is None if it makes no valid design, and `fault` then says why."""

    length: float
    result: Result | None
    fault: str = ""

    @property
    def passes(self) -> bool:
        return self.result is not None and self.result.verdict == "pass"

    @property
    def obstacles(self) -> list[Check]:
        """The checks that keep it from passing, worst first."""
        checks = self.result.ranked if self.result else ()
        found = [check for check in checks if check.status not in ("pass", "warn") and not check.advisory]
        # A check of the whole unloading repeats the limit that it breaks, which says more under its own title.
        return sorted(found, key=lambda check: (check.status != "fail", check.id.endswith(".diminishing")))

    @property
    def distance(self) -> tuple[bool, float, int]:
        """How far it is from a pass."""
        failed = [min(check.severity, 2.0) for check in self.obstacles if check.status == "fail"]
        return self.result is None, max(failed, default=0.0), len(self.obstacles)

    @property
    def capacity(self) -> tuple[float, Words]:
        """The greatest payload by chassis and law, and what sets it."""
        known = self.result.quantities if self.result else {}
        least = min((known[id] for id in _PAYLOADS if id in known), key=lambda one: one.value, default=None)
        return (least.value, least.case) if least else (0.0, "")


@dataclass(frozen=True)
class End:
    """The last length that passes, and the next, which does not. That is None where the search ends."""

    length: float
    beyond: Trial | None


@dataclass(frozen=True)
class Best:
    length: float
    payload: float
    limit: Words


class Search:
    def __init__(self, resizing: Resizing) -> None:
        self.resizing, self.trial = resizing, cache(self._trial)
        own = min(max(round(100 * resizing.body.length), SHORTEST), LONGEST)
        self._grid = sorted({*range(SHORTEST, LONGEST + 1, STRIDE), own})

    def _trial(self, centimetres: int, payload: float | None) -> Trial:
        length = centimetres / 100
        try:
            config = self.resizing.config.changed(self.resizing.changes(length, payload))
            return Trial(length, run(config, detailed=False))
        except InputError as error:
            return Trial(length, None, str(error))

    def _passing(self, payload: float | None) -> list[tuple[int, int]]:
        """A range narrower than the stride shows where the obstacles on its two sides have nothing in common."""
        found = {length: self.trial(length, payload) for length in self._grid}

        def turns(one: Trial, other: Trial) -> bool:
            if one.passes or other.passes:
                return one.passes != other.passes
            ids = [{check.id for check in trial.obstacles} for trial in (one, other)]
            return all(ids) and ids[0].isdisjoint(ids[1])

        while middles := [(a + b) // 2 for a, b in pairwise(sorted(found)) if b - a > 1 and turns(found[a], found[b])]:
            found |= {length: self.trial(length, payload) for length in middles}
        runs = (list(run) for passes, run in groupby(sorted(found), key=lambda length: found[length].passes) if passes)
        return [(lengths[0], lengths[-1]) for lengths in runs]

    def ranges(self) -> list[tuple[End, End]]:
        def end(length: int, beyond: int) -> End:
            return End(length / 100, self.trial(beyond, None) if SHORTEST <= beyond <= LONGEST else None)

        return [(end(low, low - 1), end(high, high + 1)) for low, high in self._passing(None)]

    def closest(self) -> Trial:
        own = self.resizing.body.length
        return min((self.trial(n, None) for n in self._grid), key=lambda one: (one.distance, abs(one.length - own)))

    def best(self) -> Best | None:
        """Among the lengths that pass; or, if the payload is too much for all, among those that pass with none."""
        planned, start = sum(self.resizing.cargo.values()), None
        if not (spans := self._passing(start)):
            planned, spans = 0.0, self._passing(start := 0.0)
        if not spans:
            return None

        def carries(length: int) -> float:
            trial = self.trial(length, start)
            return round(trial.capacity[0], 3) if trial.passes else -math.inf

        length = max((_peak(carries, low, high) for low, high in spans), key=carries)
        most, limit = self.trial(length, start).capacity
        low, high = math.floor(planned / _PAYLOAD_STEP), math.floor(most / _PAYLOAD_STEP + 1e-9)
        if not (tried := self.trial(length, high * _PAYLOAD_STEP)).passes:  # something other than an axle load ends it
            while high - low > 1:
                middle = (low + high) // 2
                if (trial := self.trial(length, middle * _PAYLOAD_STEP)).passes:
                    low = middle
                else:
                    high, tried = middle, trial
            high, limit = low, f"set by: {next((check.title for check in tried.obstacles), tried.fault)}"
        return Best(length / 100, high * _PAYLOAD_STEP, limit)


def _peak(value: Callable[[int], float], low: int, high: int) -> int:
    """The best of the scan, and then of ever finer steps around it. Of equal ones, the longest."""
    best = max({low, high, *range(low + -low % STRIDE, high, STRIDE)}, key=lambda length: (value(length), length))
    for step in (10, 5, 3, 2, 1, 1):
        near = (length for length in (best - step, best, best + step) if low <= length <= high)
        best = max(near, key=lambda length: (value(length), length))
    return best
