"""The smallest change of one input that cures a failed check."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ..io.guard import guarded
from ..io.text import some_of
from ..language.messages import tr
from ..results.records import Advice, Check, Note
from ..results.result import Result
from ..units.dimension import UnitSystem
from ..units.words import Words, phrase
from .effects import effect_of
from .levers import Course, Move, courses, setting_of
from .pairs import find_pair
from .trial import trial
from .walking import LeverWalk, failing_analyses

_MOST_FOR_A_CHECK = 3
_MOST_NAMED = 3


def advise(
    result: Result, units: UnitSystem = "metric", progress: Callable[[int, int], None] = lambda done, total: None
) -> Result:
    """The result with `advice`: changes of one input that cure failed checks and break none that held.

    Those that cure every failed check come first, then the smallest for each check. Values are round in `units`.
    A check that none cures gets a note if some change comes near. Where none cures all, `advice_pair` may hold two that
    do so together. `progress` is told the searches done and their total.
    """
    failed = [check.id for check in result.ranked if check.status == "fail"]
    if not failed:
        return replace(result, advice=())
    faults: list[Check] = []
    goals, only = (None, *failed), failing_analyses(result)
    walks = [LeverWalk(result, course, only) for course in _courses(result, units, faults)]
    moves: dict[str | None, list[tuple[Move, LeverWalk]]] = {goal: [] for goal in goals}
    total = len(walks) + len(goals) + 1
    for done, walk in enumerate(walks, 1):
        for goal in goals:
            moves[goal] += [(move, walk)] if (move := walk.first(goal)) else []
        progress(done, total)
    proved: dict[str, Advice | None] = {}
    tried: dict[str, tuple[Course, Move]] = {}
    for done, goal in enumerate(goals, len(walks) + 1):
        _prove_smallest(goal, moves[goal], failed, proved, tried)
        progress(done, total)
    advice = sorted(filter(None, proved.values()), key=lambda one: not one.cures_all)
    uncured = [result.check(id) for id in failed if not any(id in one.cures for one in advice)]
    nearest = {check: near for check in uncured if (near := _nearest(check, walks))}
    notes = [
        Note(check.analysis, words) for check, near in nearest.items() if (words := _near_miss(result, check, *near))
    ]
    pair = None
    if not any(one.cures_all for one in advice):
        cures = [tried[one.setting] for one in sorted(advice, key=lambda one: -len(one.cures))]
        pair = find_pair(result, walks, [*cures, *nearest.values()])
    progress(total, total)
    checks = (*result.checks, *faults)
    return replace(result, checks=checks, notes=(*result.notes, *notes), advice=tuple(advice), advice_pair=pair)


def _prove_smallest(
    goal: str | None,
    moves: list[tuple[Move, LeverWalk]],
    failed: list[str],
    proved: dict[str, Advice | None],
    tried: dict[str, tuple[Course, Move]],
) -> None:
    """Add the smallest moves to `proved`. One that harms an analysis left out of its search is sought again in full."""
    paths: set[str] = set()
    while moves and (goal is None or len(paths) < _MOST_FOR_A_CHECK):
        moves.sort(key=lambda found: found[0].size)
        move, walk = moves.pop(0)
        if (path := walk.course.lever.path) in paths:
            continue
        if (setting := setting_of(walk.course, move)) not in proved:
            proved[setting], tried[setting] = _prove(walk.base, walk.course, move, failed), (walk.course, move)
        if proved[setting]:
            paths.add(path)
        elif walk.only and (further := walk.widened.first(goal)):
            moves.append((further, walk.widened))


def _nearest(check: Check, walks: Sequence[LeverWalk]) -> tuple[Course, Move] | None:
    """The least harmful change that stops the check from failing."""
    if not (endings := [(ending, walk) for walk in walks if (ending := walk.ending(check.id))]):
        return None
    (_, _, index), walk = min(endings, key=lambda found: found[0])
    return walk.course, walk.least_ending(check.id, index)


def _near_miss(base: Result, check: Check, course: Course, move: Move) -> Words:
    """Why a change that stops the check from failing is no cure."""
    if isinstance(tried := trial(base.config, [(course.lever.path, move.given)], base.only), str):
        return ""
    effect = effect_of(base, tried)
    snags: list[Words] = []
    if check.id in effect.open:
        snags.append(phrase("it cannot pass while {reason}", reason=tried.check(check.id).reason))
    if harmed := sorted(effect.harmed):
        snags.append(tr("that breaks or hides {checks}", checks=some_of(harmed, _MOST_NAMED)))
    if not snags or check.id not in effect.cured | effect.open:
        return ""
    return phrase(
        'Advice on "{check}": it stops failing with {lever} at {value} ({setting}), but {snag}.',
        check=check.title,
        lever=course.lever.title,
        value=move.shown,
        setting=setting_of(course, move),
        snag=phrase("{one}; and {other}", one=snags[0], other=snags[1]) if snags[1:] else snags[0],
    )


def _prove(base: Result, course: Course, move: Move, failed: list[str]) -> Advice | None:
    """The advice, if a full run with exactly this value bears it out."""
    lever = course.lever
    effect = effect_of(base, trial(base.config, [(lever.path, move.given)], base.only, detailed=True))
    if effect.harmed or not effect.cured:
        return None
    cures = tuple(id for id in failed if id in effect.cured)
    cures_all = not (effect.failing or effect.open)
    return Advice(lever.title, lever.path, course.before, move.shown, setting_of(course, move), cures, cures_all)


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
            faults.append(Check(f"{name}.levers", name, tr("Advice from {name}", name=name), "error", reason=reason))
        yield from found
