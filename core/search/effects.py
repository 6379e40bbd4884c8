"""What one change does to a design's checks."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..results.records import Check
from ..results.result import Result
from .trial import INVALID, stands_in_way


@dataclass(frozen=True)
class ChangeEffect:
    """`harmed` holds the checks that it breaks or hides, and `failing` all that fail after it.

    `used` has the utilisation of each check that has one. `open` holds the failed checks that stop failing,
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


def effect_of(base: Result, tried: Result | str) -> ChangeEffect:
    was = {check.id: check for check in base.checks}
    failed = {id for id, check in was.items() if check.status == "fail"}
    if isinstance(tried, str):
        return ChangeEffect(frozenset(), frozenset({INVALID}), frozenset(), {})
    now = {check.id: check for check in tried.checks}
    kept = {id for id in was.keys() & now.keys() if was[id].advisory or not now[id].advisory}
    held = {id for id in kept if now[id].status == "pass"}
    failing = {id for id, check in now.items() if check.status == "fail"}
    # An advisory check that a change makes needless is no loss.
    broken = {id for id, check in was.items() if check.status == "pass" and (id in now or not check.advisory)} - held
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
    used = {id: round(check.utilisation, 9) for id, check in now.items() if check.utilisation is not None}
    return ChangeEffect(
        frozenset(failed & held), frozenset(broken | hidden | fresh), frozenset(failing), used, frozenset(opened)
    )


def _lacked_before(base: Result, check: Check) -> bool:
    """Whether what the check waits for already kept another of its analysis from being assessed."""
    gaps = (one for one in base.checks if one.status == "not-assessed" and one.analysis == check.analysis)
    return any(
        set(one.missing) & set(check.missing) or one.missing == check.missing for one in gaps if not one.advisory
    )
