"""The search along one lever, in one direction, for the smallest move that cures a check."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from ..results.result import Result
from .effects import ChangeEffect, effect_of
from .levers import Course, Move
from .trial import trial

# A check that has no utilisation shows no trend, so it is tried at so many places before it counts as a wall.
_STRIDES = 16
_START = -1


class LeverWalk:
    """Each move is tried at most once, whatever the number of goals. A goal is a check's id, or None for all.

    With `only`, it runs and judges just those analyses. It then meets fewer obstacles than a full run, never more.
    """

    def __init__(self, base: Result, course: Course, only: tuple[str, ...] = ()) -> None:
        self.base, self.course, self.only = base, course, only
        self._base = self._judged(base)
        self._effects = {_START: effect_of(self._base, self._base)}

    @cached_property
    def widened(self) -> "LeverWalk":
        return LeverWalk(self.base, self.course)

    def _judged(self, result: Result) -> Result:
        return replace(result, checks=tuple(c for c in result.checks if not self.only or c.analysis in self.only))

    def _at(self, index: int) -> ChangeEffect:
        if index not in self._effects:
            change = self.course.lever.path, self.course.move(index).given
            tried = trial(self.base.config, [change], self.only or self.base.only)
            self._effects[index] = effect_of(self._base, tried if isinstance(tried, str) else self._judged(tried))
        return self._effects[index]

    def first(self, goal: str | None) -> Move | None:
        """The smallest move that reaches the goal."""
        count = self.course.count
        if not self.course.smooth:
            return next((self.course.move(n) for n in range(count) if not self._at(n).obstacles(goal)), None)
        if not count or self._is_deaf(goal):
            return None
        stops = dict.fromkeys([_START, 0, *((count - 1) * quarter // 4 for quarter in range(1, 5))])
        found = (self._between(near, far, goal) for near, far in pairwise(stops))
        return next((self.course.move(index) for index in found if index is not None), None)

    def _is_deaf(self, goal: str | None) -> bool:
        """Whether the lever leaves a check of the goal just as it was. Most levers do nothing for most checks.

        The two ends of a position or an angle may mirror each other, so there the middle must agree too.
        """
        start, last = self._at(_START), self.course.count - 1
        places = (last,) if self.course.lever.low > 0 else (last, last // 2)
        asked = start.obstacles(goal) & start.used.keys()
        return any(all(self._at(place).used.get(id) == start.used[id] for place in places) for id in sorted(asked))

    def _between(self, near: int, far: int, goal: str | None) -> int | None:
        """The first move after `near`, up to `far`, that reaches the goal."""
        blocking = self._at(far).obstacles(goal)
        if far - near == 1:
            return None if blocking else far
        if any(self._is_wall(id, near, far) for id in sorted(blocking & self._at(near).obstacles(goal))):
            return None
        middle = (near + far) // 2
        found = self._between(near, middle, goal)
        return self._between(middle, far, goal) if found is None else found

    def _is_wall(self, id: str, near: int, far: int) -> bool:
        """Whether what blocks two moves blocks all between them.

        A check that dips to a narrow window does so like a V, so the lines through its last two values on either side
        bound it from below.
        """
        if id not in self._at(near).used or id not in self._at(far).used:
            # Only the goal's own checks are searched for; a harm that shows at both ends stays.
            return id not in self._at(_START).failing or (far - near) * _STRIDES <= self.course.count
        known = sorted(index for index, effect in self._effects.items() if id in effect.used)
        before, after = known[: bisect_left(known, near)][-1:], known[bisect_right(known, far) :][:1]
        width, falls = far - near, []
        for end, others in ((near, before), (far, after)):
            for other in others:
                value, last = self._at(end).used[id], self._at(other).used[id]
                # How far from this end the line comes down to the limit.
                falls.append((value - 1) * abs(end - other) / (last - value) if last > value else width + 1)
        return sum(falls) > width if falls else False

    def moves(self, id: str) -> bool:
        """Whether the lever may bear on a check: it was seen to, or the check was not watched, or stands at 0."""
        tried = [effect for index, effect in self._effects.items() if index != _START and effect.used]
        start = self._at(_START).used.get(id)
        return not start or not tried or any(effect.used.get(id) != start for effect in tried)

    def best_relief(self) -> tuple[float, Move] | None:
        """Of the harmless moves tried so far, the one that leaves least to cure, with that excess of utilisation."""

        def excess(effect: ChangeEffect) -> float:
            return sum(effect.used.get(id, 2.0) - 1 for id in effect.failing)

        start = excess(self._at(_START))
        harmless = [(excess(effect), index) for index, effect in self._effects.items() if not effect.harmed]
        least, index = min(harmless)
        return (least, self.course.move(index)) if least < start else None

    def ending(self, id: str) -> tuple[int, float, int] | None:
        """Of the moves tried so far that stop a check from failing, the least harmful: its harm, size and index."""
        ended = ((index, effect) for index, effect in self._effects.items() if self._ends(index, id))
        return min(((len(effect.harmed), self.course.move(index).size, index) for index, effect in ended), default=None)

    def least_ending(self, id: str, index: int) -> Move:
        """The move at `index`, drawn back as far as the check stays clear of failing and no more harm is done."""
        near, harm = _START, self._at(index).harmed
        while self.course.smooth and index - near > 1:
            middle = (near + index) // 2
            near, index = (
                (near, middle) if self._ends(middle, id) and self._at(middle).harmed <= harm else (middle, index)
            )
        return self.course.move(index)

    def _ends(self, index: int, id: str) -> bool:
        return id in self._at(index).cured | self._at(index).open


def failing_analyses(result: Result) -> tuple[str, ...]:
    """Those with a failed check; or none, if a search can leave out no other."""
    failing = {check.analysis for check in result.checks if check.status == "fail"}
    narrower = failing <= result.config.host.analyses.keys() and failing < {check.analysis for check in result.checks}
    return tuple(sorted(failing)) if narrower else ()
