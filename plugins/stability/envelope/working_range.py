"""The possible load at every radius, direction and height, and the check that the vehicle bears it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from upfit.core import (
    DISTANCE,
    LOAD,
    TOLERANCE,
    TURN,
    Array,
    Context,
    Limit,
    NotAssessed,
    Poses,
    Real,
    Source,
    Term,
    Value,
    Words,
    join_words,
    listed,
    phrase,
    term,
    tr,
    working_poses,
)

from ..lifting.site import Site
from ..support_loads.over_slew import HookCase, SupportLoads
from ..tipping.worst_case import Survey
from .allowance import Allowance
from .causes import cause_words

ID, TITLE = "stability.envelope", tr("The vehicle bears all that the manipulator can lift")

# A support's load grows as (the moment about the slew axis) + lever × (the hook load), for some lever in metres.
_LEVERS = np.concatenate([[-1e3, -12, -6, -4], np.arange(-3, 3.1, 0.25), [4, 5, 6, 8, 12, 1e3]])[:, None]
_DERATED_SAMPLE = 10
# Where a support governs, the check's figures are not hook loads.
_MEASURED = {"legs": tr("load on a leg"), "ground": tr("ground pressure"), "axles": tr("load on the wheels")}
_TOO_MUCH = tr(
    "the manipulator can lift more than the vehicle allows; derate it, and say how with manipulator.derating"
)
_BY_PLATE = tr("the load chart is derated to what the vehicle allows, and the operator keeps to the plate")
_BY_LIMITER = tr("the load chart is derated to what the vehicle allows, and a limiter enforces it")


class SectorRange(NamedTuple):
    """The working poses in one sector, with the gross load that is possible in each, and that which tipping allows."""

    survey: Survey
    possible: Array
    by_tipping: Array


class Governing(NamedTuple):
    utilisation: float
    demand: Term
    limit: Limit
    case: Callable[[], Words]
    title: str = TITLE


@dataclass(frozen=True, eq=False)
class WorkingRange:
    """`cases` are what the supports carry. `is_cut` is true if derating takes something off the possible load."""

    poses: Poses
    sweeps: Sequence[SectorRange]
    by_mounting: Sequence[Array]
    cases: Sequence[HookCase]
    is_cut: bool


def can_be_charted(site: Site) -> bool:
    """`max_load` alone bounds what the vehicle must bear, but does not say what may be lifted at a long reach."""
    return bool(site.rating.moment or site.has_geometry)


def working_range(allowance: Allowance) -> WorkingRange:
    site, rating = allowance.site, allowance.site.rating
    if site.manipulator.is_derated and not can_be_charted(site):
        reason = tr("manipulator.load_chart is not given, so there is no chart to derate")
        raise NotAssessed(reason, missing=["manipulator.load_chart"])
    poses = site.highest(working_poses(site.crane, site.manipulator))
    by_mounting = [mounting.in_poses(poses) for mounting in allowance.mountings]
    sweeps, cases, is_cut = [], [], False
    for sector, share in rating.sectors(site.manipulator.sector):
        possible = np.asarray(poses.capacity)
        if share < 1:  # the attachments still hang there where lifting is forbidden
            possible = np.minimum(possible, np.maximum(rating.possible(poses.radius, sector), site.crane.tool_mass))
        survey = site.survey(poses, sector)
        sweeps.append(SectorRange(survey, possible, tipping := site.rated_loads(survey)))
        loads, standing = np.minimum(possible, tipping), tipping > 0
        if site.manipulator.is_derated:
            for most in by_mounting:
                loads, standing = np.minimum(loads, most), standing & (most > 0)
        chosen = _hardest(allowance, poses, loads, np.flatnonzero(standing), sector[1] - sector[0] < TURN - 1e-6)
        if site.manipulator.is_derated and len(chosen):
            borne = allowance.supports.allowed(poses.pick(chosen), [sector], loads[None, chosen])[0][0]
            is_cut |= bool((loads < possible).any() or (borne < loads[chosen]).any())
            loads[chosen], chosen = borne, chosen[borne > 0]
        else:
            is_cut |= site.manipulator.is_derated
        if len(chosen):
            cases.append(_case(poses.pick(chosen), loads[chosen], sector))
    if cases and (slew := site.manipulator.sector)[1] - slew[0] < TURN:  # some support is then relieved by every load
        drawn_in = site.retracted.poses
        empty = np.full(len(drawn_in.radius), site.crane.tool_mass)
        cases.append(HookCase(lambda _: tr("empty hook, boom drawn in"), drawn_in, empty, slew))
    return WorkingRange(poses, sweeps, by_mounting, cases, is_cut)


def _case(poses: Poses, loads: Array, sector: tuple[float, float]) -> HookCase:
    return HookCase(lambda number: _at(loads[number], poses, number), poses, loads, sector)


def _at(load: float, poses: Poses, number: int) -> Words:
    radius = Value(round(abs(float(poses.radius[number])), 3), DISTANCE)
    return phrase("{load} at {radius}", load=Value(float(load), LOAD), radius=radius)


def _hardest(allowance: Allowance, poses: Poses, loads: Array, among: Real, one_way: bool) -> Real:
    """The poses that can load a support most: the corners of their convex hull, by hook load and moment.

    Where the boom cannot turn all round, the least moment counts too, and a slope may lean with it or against it.
    """
    if not len(among):
        return among
    turning, sideways, radius, tip = allowance.bearings.levers(poses)
    turning, sideways, loads = (turning + loads * radius)[among], (sideways + loads * tip)[among], loads[among]
    moments = [np.abs(turning) + sideways]
    if one_way:
        moments = [share * turning + sideways for share in (1, 0.3, -0.3, -1)]
    chosen = set(np.concatenate([(moment + _LEVERS * loads).argmax(axis=1) for moment in moments]).tolist())
    if allowance.site.manipulator.is_derated:  # once the corners are cut, others may take their place
        chosen.update(np.argsort(poses.radius[among])[np.linspace(0, len(among) - 1, _DERATED_SAMPLE).astype(int)])
    return among[sorted(chosen)]


def check_envelope(ctx: Context, allowance: Allowance, working: WorkingRange, found: SupportLoads | None) -> None:
    """The limit that the possible load comes nearest to, or goes furthest beyond. `found` starts with its cases."""
    site = allowance.site
    if site.manipulator.is_derated:
        left = any((case.loads > site.crane.tool_mass).any() for case in working.cases)
        reason = _BY_PLATE if site.manipulator.derating == "plate" else _BY_LIMITER
        reason = reason if working.is_cut else tr("the vehicle takes nothing off the manipulator's own chart")
        ctx.holds(ID, TITLE, left, reason if left else _nothing_allowed(allowance, working))
        return
    candidates = [_by_tipping(allowance, sweep) for sweep in working.sweeps]
    candidates += [*_by_mounting(allowance, working), *(_by_supports(allowance, working, found) if found else ())]
    worst = max(candidates, key=lambda candidate: candidate.utilisation)
    reason = _TOO_MUCH if worst.utilisation > 1 + TOLERANCE else ""
    case = worst.case() if ctx.detailed or reason else ""
    ctx.at_most(ID, worst.title, worst.demand, worst.limit, case=case, reason=reason, unbounded=True)


def _nothing_allowed(allowance: Allowance, working: WorkingRange) -> str:
    sectors, possible = zip(*((sweep.survey.sector, sweep.possible) for sweep in working.sweeps), strict=True)
    names = allowance.loads(working.poses, sectors, np.array(possible))[1]
    causes = listed(map(cause_words, sorted(set(map(str, names.ravel())) - {""}) or ["maker"]))
    return tr("the vehicle allows no load at any radius, even when derated; limited by: {causes}", causes=causes)


def _worst_pose(possible: Array, allowed: Array) -> tuple[int, float, Term]:
    """Where nothing is allowed, the empty hook is too much as well; it counts as a kilogram."""
    possible = np.maximum(possible, 1.0)
    number = int((possible / np.maximum(allowed, 1e-9)).argmax())
    demand = term("Q", float(possible[number]), LOAD, tr("gross hook load that the manipulator can lift there"))
    return number, float(demand) / float(allowed[number]) if allowed[number] else math.inf, demand


def _by_tipping(allowance: Allowance, sweep: SectorRange) -> Governing:
    site, survey = allowance.site, sweep.survey
    number, utilisation, demand = _worst_pose(sweep.possible, sweep.by_tipping)
    criterion = min(site.binding, key=lambda one: float(one.rated(survey).values[number]))

    def case() -> Words:
        if not site.stands_empty:
            return tr("the vehicle is not stable with an empty hook")
        where, load = site.describe(survey, criterion.rated(survey).case_of(number)), _at(demand, survey.poses, number)
        return phrase("tipping, by the {criterion}; {load}, {where}", criterion=criterion.title, load=load, where=where)

    allowed = term("Q_stab", float(sweep.by_tipping[number]), LOAD, tr("gross hook load that tipping allows there"))
    return Governing(utilisation, demand, Limit(allowed, criterion.source), case)


def _by_mounting(allowance: Allowance, working: WorkingRange) -> Iterator[Governing]:
    for mounting, most in zip(allowance.mountings, working.by_mounting, strict=True):
        number, utilisation, demand = _worst_pose(np.max([sweep.possible for sweep in working.sweeps], axis=0), most)
        part = cause_words(mounting.name)
        allowed = term(
            "Q_max", float(most[number]), LOAD, tr("gross hook load that the {part} allows there", part=part)
        )
        limit = Limit(allowed, Source(tr("the checks of the {part}", part=part), "mechanics"))
        yield Governing(utilisation, demand, limit, partial(join_words, part, "; ", _at(demand, working.poses, number)))


def _by_supports(allowance: Allowance, working: WorkingRange, found: SupportLoads) -> Iterator[Governing]:
    loads = found.loads[:, : np.searchsorted(found.which, len(working.cases))]
    given = [(limit, limit.limit) for limit in allowance.limits if isinstance(limit.limit, Limit)]
    if given and loads.size:
        masses = [(limit.rows @ loads).max(axis=0) for limit, _ in given]
        used = [float(mass.max()) / limit.most for (limit, _), mass in zip(given, masses, strict=True)]
        (limit, bound), mass = given[number := used.index(max(used))], masses[number]
        demand, point = limit.demand(float(mass.max())), int(mass.argmax())
        title = listed((TITLE, _MEASURED[limit.kind]), ": ")
        yield Governing(
            used[number], demand, bound, lambda: join_words(limit.title, "; ", found.describe(point)), title
        )
