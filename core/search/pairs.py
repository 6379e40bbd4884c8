"""Two changes that cure a design together, where no single one does."""

from collections.abc import Sequence
from dataclasses import replace

from ..results.records import Advice
from ..results.result import Result
from .effects import effect_of
from .levers import Course, Move, setting_of
from .trial import trial
from .walking import LeverWalk, failing_analyses

Change = tuple[Course, Move]

_MOST_FIRST_CHANGES = 3


def find_pair(base: Result, walks: Sequence[LeverWalk], promising: Sequence[Change]) -> tuple[Advice, Advice] | None:
    """Make one change, and search the other levers for a second that cures what is left or was broken.

    The first is one of the `promising` ones, which cure something, or the one that brings the most relief.
    """
    reliefs = [(relief, walk.course) for walk in walks if (relief := walk.best_relief())]
    relieving = [(course, move) for (_, move), course in sorted(reliefs, key=lambda found: found[0][0])]
    firsts: dict[str, Change] = {}
    for course, move in (*promising[: _MOST_FIRST_CHANGES - 1], *relieving):
        firsts.setdefault(course.lever.path, (course, move))
    for first in list(firsts.values())[:_MOST_FIRST_CHANGES]:
        for second in _seconds(base, walks, first):
            if pair := _proved(base, first, second):
                return pair
    return None


def _seconds(base: Result, walks: Sequence[LeverWalk], first: Change) -> list[Change]:
    """The changes that cure all after the first, smallest first."""
    path = first[0].lever.path
    if isinstance(after := trial(base.config, [(path, first[1].given)], base.only), str):
        return []
    left = [check.id for check in after.checks if check.status == "fail"]
    others = (walk.course for walk in walks if walk.course.lever.path != path and all(map(walk.moves, left)))
    found = ((course, LeverWalk(after, course, failing_analyses(after)).first(None)) for course in others if left)
    return sorted(((course, move) for course, move in found if move), key=lambda change: change[1].size)


def _proved(base: Result, *changes: Change) -> tuple[Advice, Advice] | None:
    """The pair, if a full run with exactly these values bears it out."""
    settings = [(course.lever.path, move.given) for course, move in changes]
    effect = effect_of(base, trial(base.config, settings, base.only, detailed=True))
    if effect.harmed or effect.failing or effect.open:
        return None
    cures = tuple(check.id for check in base.ranked if check.id in effect.cured)
    first, second = (
        Advice(course.lever.title, course.lever.path, course.before, move.shown, setting_of(course, move), ())
        for course, move in changes
    )
    return first, replace(second, cures=cures, cures_all=True)
