"""The smallest change of one input that cures a failed check."""

import math
import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ..io.documents import parse_value
from ..io.guard import guarded
from ..results.records import Advice, Check, Note
from ..results.result import Result
from ..units.dimension import UnitSystem
from ..units.words import Words, join_words, say
from .levers import Course, Move, courses, value_text
from .trial import INVALID, stands_in_way, trial

_STRIDES = 16
_MOST_FOR_A_CHECK = 3
_MOST_NAMED = 3


@dataclass(frozen=True)
class _Effect:
    """What a change does. `harmed` holds the checks that it breaks or hides, and `failing` all that fail after it.

    `used` has the utilisation of each failing check that has one. `open` holds the failed checks that stop failing,
    but cannot pass for want of data that was missing before.
    """

    cured: frozenset[str]
    harmed: frozenset[str]
    failing: frozenset[str]
    used: Mapping[str, float]
    open: frozenset[str] = frozenset()

    def obstacles(self, goal: str | None) -> frozenset[str]:
        """What keeps the change from curing one check, or, for None, from curing all."""
        return self.harmed | (self.failing if goal is None else {goal} - self.cured)


def _effect(base: Result, tried: Result | str) -> _Effect:
    was = {check.id: check for check in base.checks}
    failed = {id for id, check in was.items() if check.status == "fail"}
    if isinstance(tried, str):
        return _Effect(frozenset(), frozenset({INVALID}), frozenset(), {})
    now = {check.id: check for check in tried.checks}
    kept = {id for id in was.keys() & now.keys() if was[id].advisory or not now[id].advisory}
    held = {id for id in kept if now[id].status == "pass"}
    failing = {id for id, check in now.items() if check.status == "fail"}
    broken = {id for id, check in was.items() if check.status == "pass"} - held
    opened = {id for id in (failed & kept) if now[id].status == "not-assessed" and _lacked_before(base, now[id])}
    hidden = failed - held - failing - opened
    # A cure may let an analysis go on that was stuck before; what it then finds is no harm done.
    stuck = {check.analysis for check in base.checks if stands_in_way(check) and check.status != "fail"}
    fresh = {
        id
        for id, check in now.items()
        if stands_in_way(check) and not (id in was and was[id].status == check.status)
        if check.status == "error" or check.analysis not in stuck
    }
    return _Effect(
        frozenset(failed & held),
        frozenset(broken | hidden | fresh),
        frozenset(failing),
        _failing_use(tried),
        frozenset(opened),
    )


def _lacked_before(base: Result, check: Check) -> bool:
    """Whether the reason why a check is not assessed already kept another of its analysis from being assessed."""
    gaps = (one for one in base.checks if one.status == "not-assessed" and one.analysis == check.analysis)
    return any(gap and gap in say(check.reason) for gap in (say(one.reason) for one in gaps if not one.advisory))


def _failing_use(result: Result) -> dict[str, float]:
    return {c.id: round(c.utilisation, 9) for c in result.checks if c.status == "fail" and c.utilisation is not None}


class _Walk:
    """The search along one course. Each move is tried at most once, whatever the number of goals.

    With `only`, it runs and judges just those analyses. It then meets fewer obstacles than a full run, never more.
    """

    def __init__(self, base: Result, course: Course, only: tuple[str, ...] = ()) -> None:
        self.base, self.course, self.only = base, course, only
        self._effects: dict[int, _Effect] = {}

    @cached_property
    def widened(self) -> "_Walk":
        return _Walk(self.base, self.course)

    def _judged(self, result: Result) -> Result:
        return replace(result, checks=tuple(c for c in result.checks if not self.only or c.analysis in self.only))

    def _at(self, index: int) -> _Effect:
        if index not in self._effects:
            change = self.course.lever.path, self.course.move(index).given
            tried = trial(self.base.config, [change], self.only or self.base.only)
            self._effects[index] = _effect(
                self._judged(self.base), tried if isinstance(tried, str) else self._judged(tried)
            )
        return self._effects[index]

    def _obstacles(self, index: int, goal: str | None) -> frozenset[str]:
        return self._at(index).obstacles(goal)

    def _hopeless(self, goal: str | None) -> bool:
        """Whether a few trials show a check of the goal to be deaf to this lever, or to stay out of its reach.

        It does if it moves steadily and still fails, or if it moves by less in all than it is short at best.
        Most levers do nothing for most checks, and a trial of a whole boom is not cheap.
        """
        start = {id: used for id, used in _failing_use(self.base).items() if goal in (None, id)}
        if start and self._deaf(start):
            return True
        for parts in (2, 4) if start and self.course.count > _STRIDES else ():
            effects = [self._at((self.course.count - 1) * part // parts) for part in range(1, parts + 1)]
            valid = [effect for effect in effects if INVALID not in effect.harmed]
            for id in start:
                if len(valid) >= 2 and all(id in effect.used for effect in valid):
                    curve = [start[id], *(effect.used[id] for effect in valid)]
                    rising, falling = curve == sorted(curve), curve == sorted(curve, reverse=True)
                    out_of_reach = falling or min(curve) - 1 > max(curve) - min(curve)
                    if (rising and falling) or (parts == 4 and (rising or (out_of_reach and len(valid) == parts))):
                        return True
        return False

    def _deaf(self, start: Mapping[str, float]) -> bool:
        """Whether the whole travel leaves one of these utilisations just as it was.

        That proves nothing of a position or an angle, whose two ends may mirror each other; so only sizes count.
        """
        if self.course.lever.low <= 0:
            return False
        far = self._at(self.course.count - 1).used
        return any(far.get(id) == used for id, used in start.items())

    def _falls_short_until(self, goal: str | None) -> int:
        """The last quarter of the travel up to which a check of the goal improves steadily, and still fails."""
        quarters, furthest = [(self.course.count - 1) * part // 4 for part in range(1, 5)], 0
        for id, before in _failing_use(self.base).items():
            for index in quarters if goal in (None, id) else ():
                if (used := self._at(index).used.get(id, math.inf)) > before:
                    break
                before, furthest = used, max(furthest, index)
        return furthest

    def ending(self, id: str) -> tuple[int, float, int] | None:
        """Of the moves tried so far that stop a check from failing, the least harmful: its harm, size and index."""
        ended = ((index, effect) for index, effect in self._effects.items() if self._ends(index, id))
        return min(((len(effect.harmed), self.course.move(index).size, index) for index, effect in ended), default=None)

    def least_ending(self, id: str, index: int) -> Move:
        """The move at `index`, drawn back as far as the check stays clear of failing and no more harm is done."""
        near, harm = -1, self._at(index).harmed
        while self.course.smooth and index - near > 1:
            middle = (near + index) // 2
            near, index = (
                (near, middle) if self._ends(middle, id) and self._at(middle).harmed <= harm else (middle, index)
            )
        return self.course.move(index)

    def _ends(self, index: int, id: str) -> bool:
        return id in self._at(index).cured | self._at(index).open

    def first(self, goal: str | None) -> Move | None:
        """The smallest move that reaches the goal."""
        if not (count := self.course.count) or (self.course.smooth and self._hopeless(goal)):
            return None
        strides = min(count, _STRIDES) if self.course.smooth else count
        stops = dict.fromkeys((count - 1) * stride // strides for stride in range(strides + 1))
        short = self._falls_short_until(goal) if self.course.smooth and count > _STRIDES else 0
        if not short and not self._obstacles(0, goal):
            return self.course.move(0)
        found = (self._between(near, far, goal) for near, far in pairwise(stops) if near >= short)
        return next((self.course.move(index) for index in found if index is not None), None)

    def _between(self, near: int, far: int, goal: str | None) -> int | None:
        """The first move after `near`, up to `far`, that reaches the goal. What blocks both ends blocks the middle."""
        blocking = self._obstacles(far, goal)
        if far - near == 1:
            return None if blocking else far
        if blocking & self._obstacles(near, goal):
            return None
        middle = (near + far) // 2
        return self._between(near, middle, goal) or self._between(middle, far, goal)


def advise(
    result: Result, units: UnitSystem = "metric", progress: Callable[[int, int], None] = lambda done, total: None
) -> Result:
    """The result with `advice`: changes of one input that cure failed checks and break none that held.

    Those that cure every failed check come first, then the smallest for each check. Values are round in `units`.
    A check that none cures gets a note if some change comes near. `progress` is told the searches done and their total.
    """
    failed = [check.id for check in result.ranked if check.status == "fail"]
    if not failed:
        return replace(result, advice=())
    faults: list[Check] = []
    goals, only = (None, *failed), _failing_analyses(result)
    walks = [_Walk(result, course, only) for course in _courses(result, units, faults)]
    moves: dict[str | None, list[tuple[Move, _Walk]]] = {goal: [] for goal in goals}
    for done, walk in enumerate(walks, 1):
        for goal in goals:
            moves[goal] += [(move, walk)] if (move := walk.first(goal)) else []
        progress(done, len(walks) + len(goals))
    proved: dict[str, Advice | None] = {}
    for done, goal in enumerate(goals, len(walks) + 1):
        _prove_smallest(goal, moves[goal], failed, proved)
        progress(done, len(walks) + len(goals))
    advice = sorted(filter(None, proved.values()), key=lambda one: not one.cures_all)
    uncured = [result.check(id) for id in failed if not any(id in one.cures for one in advice)]
    notes = [Note(check.analysis, words) for check in uncured if (words := _near_miss(result, check, walks))]
    return replace(result, checks=(*result.checks, *faults), notes=(*result.notes, *notes), advice=tuple(advice))


def _failing_analyses(result: Result) -> tuple[str, ...]:
    """Those with a failed check; or none, if a search can leave out no other."""
    failing = {check.analysis for check in result.checks if check.status == "fail"}
    narrower = failing <= result.config.host.analyses.keys() and failing < {check.analysis for check in result.checks}
    return tuple(sorted(failing)) if narrower else ()


def _prove_smallest(
    goal: str | None, moves: list[tuple[Move, _Walk]], failed: list[str], proved: dict[str, Advice | None]
) -> None:
    """Add the smallest moves to `proved`. One that harms an analysis left out of its search is sought again in full."""
    paths: set[str] = set()
    while moves and (goal is None or len(paths) < _MOST_FOR_A_CHECK):
        moves.sort(key=lambda found: found[0].size)
        move, walk = moves.pop(0)
        if (path := walk.course.lever.path) in paths:
            continue
        if (setting := _setting(walk.course, move)) not in proved:
            proved[setting] = _prove(walk.base, walk.course, move, failed)
        if proved[setting]:
            paths.add(path)
        elif walk.only and (further := walk.widened.first(goal)):
            moves.append((further, walk.widened))


def _near_miss(base: Result, check: Check, walks: Sequence[_Walk]) -> Words:
    """The least harmful change that stops the check from failing, and why it is no cure."""
    endings = [(ending, walk) for walk in walks if (ending := walk.ending(check.id))]
    if not endings:
        return ""
    (_, _, index), walk = min(endings, key=lambda found: found[0])
    move = walk.least_ending(check.id, index)
    if isinstance(tried := trial(base.config, [(walk.course.lever.path, move.given)], base.only), str):
        return ""
    effect = _effect(base, tried)
    snags: list[Words] = []
    if check.id in effect.open:
        snags.append(join_words("it cannot pass while ", tried.check(check.id).reason))
    if harmed := sorted(effect.harmed):
        more = f" and {len(harmed) - _MOST_NAMED} more" if len(harmed) > _MOST_NAMED else ""
        snags.append(f"that breaks or hides {', '.join(harmed[:_MOST_NAMED])}{more}")
    if not snags or check.id not in effect.cured | effect.open:
        return ""
    lead = f"Advice on {check.id}: it stops failing with --set {shlex.quote(_setting(walk.course, move))}, but "
    return join_words(lead, snags[0], *(join_words("; and ", snag) for snag in snags[1:]), ".")


def _setting(course: Course, move: Move) -> str:
    text = value_text(move.given)
    if isinstance(move.given, str) and parse_value(text) != text:
        text = value_text([move.given])[1:-1]  # a name that reads as a number needs its quotes
    return f"{course.lever.path}={text}"


def _prove(base: Result, course: Course, move: Move, failed: list[str]) -> Advice | None:
    """The advice, if a full run with exactly this value bears it out."""
    lever = course.lever
    effect = _effect(base, trial(base.config, [(lever.path, move.given)], base.only, detailed=True))
    if effect.harmed or not effect.cured:
        return None
    cures = tuple(id for id in failed if id in effect.cured)
    cures_all = not (effect.failing or effect.open)
    return Advice(lever.title, lever.path, course.before, move.shown, _setting(course, move), cures, cures_all)


def _courses(result: Result, units: UnitSystem, faults: list[Check]) -> Iterator[Course]:
    """Those of every analysis that applies. One whose levers are faulty is reported in `faults`."""
    host, seen = result.config.host, set()
    for coverage in result.analyses:
        name = coverage.name
        if name not in host.analyses or name in host.disabled or coverage.state == "not-covered":
            continue
        found: list[Course] = []
        with guarded(host.debug) as outcome:
            for lever in host.analyses[name].levers(result.config):
                offered = courses(result.config, lever, units)
                if (key := (lever.path, lever.low, lever.high, lever.step, repr(lever.choices))) not in seen:
                    seen.add(key)
                    found += offered
        if outcome.error:
            reason = f"{host.owners[name].label}: {outcome.error}"
            faults.append(Check(f"{name}.levers", name, f"Advice from {name}", "error", reason=reason))
        yield from found
