"""What the whole rig allows: the greatest towing factor, and the range of towed masses."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from upfit.core import (
    MASS,
    TOLERANCE,
    Array,
    Context,
    CylinderRating,
    G,
    Grip,
    HitchCapacity,
    cylinder_force,
    listed,
    round_area,
    term,
    tr,
)

from ..coupled.checks import MassLimit, Towable, change_default, mass_within
from ..coupled.hook_range import RATING, STEERING, HookRange, rated_range
from ..coupled.loads import Loading, load_cases
from ..coupled.statics import Rig, static_load
from ..coupled.vehicle_pair import hitch_of, strength_unknown
from ..figures.tables import mass_table
from ..inputs.hitch import Hitch
from ..names import EVENT_NAMES, title
from ..strength.checks import CYLINDER, Strength
from ..strength.frame import HitchFrame, stations
from ..strength.members import stacked

_MASSES = 128
_CYLINDER = tr("the cylinder")


@dataclass(frozen=True)
class GripAllowance:
    """One grip's permitted mass, and what is missing to be sure of it. `uses` gives the parts' utilisations.

    `ranges` are the towable's with the hook's rating.
    """

    loading: Loading
    towable: Towable
    ranges: tuple[HookRange, ...]
    mass: float
    gaps: tuple[str, ...]
    uses: Callable[[tuple[Rig, ...]], dict[str, Array]] | None


class _Ram(NamedTuple):
    """What all cylinders together can lift and may hold, and what is missing to know it."""

    lifts: float = math.inf
    holds: float = math.inf
    gaps: tuple[str, ...] = ()


def _ram(hitch: Hitch, ratings: Sequence[CylinderRating]) -> _Ram:
    lift = hitch.lift
    if (cylinder := lift.cylinder) is None or lift.guide_friction is None:
        return _Ram()  # the strength step has named it
    if (rating := next((rating for rating in ratings if rating.name == CYLINDER), None)) is None:
        return _Ram(gaps=(tr("the cylinder was not rated"),))
    if not (cylinder.closed_length and cylinder.stroke and lift.pressure):
        return _Ram(gaps=(tr("hitch.lift.pressure, or the cylinder's stroke or closed length, is not given"),))
    most = lift.count * float(rating.push(np.array([cylinder.closed_length + cylinder.stroke]))[0])
    pushes = lift.count * cylinder_force(lift.pressure, round_area(cylinder.bore), lift.efficiency)
    return _Ram(min(pushes, most), math.inf if lift.travel_lock else most, (rating.unknown,) if rating.unknown else ())


def capacity(ctx: Context) -> None:
    hitch, strength = hitch_of(ctx), next(iter(ctx.all(Strength)), None)
    ram, towables = _ram(hitch, ctx.all(CylinderRating)), {towable.grip: towable for towable in ctx.all(Towable)}
    loadings, found = {loading.grip: loading for loading in ctx.all(Loading)}, {}
    for grip in hitch.ends:
        if (loading := loadings.get(grip)) is None:
            ctx.give(HitchCapacity(grip, None, tr("the loads on the hook are unknown")))
            continue
        gaps = (*loading.gaps, *strength.gaps, *ram.gaps) if strength else ()
        if unknown := strength_unknown(ctx):
            gaps = (unknown,)
        _give_factor(ctx, hitch, loading, strength, ram, gaps)
        if ctx.verdict_only:
            continue
        raised = float(loading.factors.towing) / hitch.factors.towing
        rated = [rated_range(ctx, arm_out, raised) for arm_out in sorted({rig.arm_out for rig in loading.rigs})]
        limits = [*towables[grip].limits, *(mass_within(loading.rigs[0], one) for one in rated if one.high < math.inf)]
        least, uses = 0.0, partial(_uses, hitch, loading, strength, ram) if strength else None
        if uses and (top := min(limit.mass for limit in limits)):
            (_, least, _), most = _strong_enough(loading, uses, top)
            limits += [most] if most.mass < top else []
        found[grip], gaps = limits, (*towables[grip].gaps, *gaps)
        most = min(limits, key=lambda limit: limit.mass)
        _give_mass(ctx, grip, least, most, gaps)
        ctx.give(GripAllowance(loading, towables[grip], (*towables[grip].ranges, *rated), most.mass, gaps, uses))
    if found:
        ctx.figure(lambda: mass_table(found), id="hitch.mass_limits")


@lru_cache(maxsize=256)
def _part_in(part: str, event: str) -> str:
    return tr("{part} in {event}", part=part, event=EVENT_NAMES[event])


def _factor_limits(loading: Loading, strength: Strength, ram: _Ram) -> Iterator[tuple[float, str]]:
    """Every stress of the dragging and braking cases is in proportion to the towing factor."""
    factor = float(loading.factors.towing)
    for member in strength.members:
        for station, use in zip(member.stations, strength.uses[member.name].tolist(), strict=True):
            if use and station.case.in_towing and station.case.grip == loading.grip:
                yield factor / use, _part_in(member.words, station.case.event)
    for case in loading.cases:
        if case.in_towing and case.load.fy > 0:
            yield factor * ram.holds / float(case.load.fy), _part_in(_CYLINDER, case.event)


def _give_factor(
    ctx: Context, hitch: Hitch, loading: Loading, strength: Strength | None, ram: _Ram, gaps: Sequence[str]
) -> None:
    grip, design = loading.grip, hitch.factors.towing
    if gaps:
        ctx.give(HitchCapacity(grip, None, gaps[0]))
        return
    limits = list(_factor_limits(loading, strength, ram)) if strength else []
    if (rating := min(rated_range(ctx, rig.arm_out).high for rig in loading.rigs)) < math.inf:
        limits.append((design * rating * G / float(static_load(loading.rigs[0])), RATING))
    factor, cause = min(limits, default=(design, tr("the design factor")))
    name = title(grip, tr("Greatest towing factor that the hitch bears"))
    ctx.quantity(
        f"hitch.{grip}.allowed_factor", name, term("K_lim", factor), case=tr("by {cause}", cause=cause), rounding="down"
    )
    ctx.give(
        HitchCapacity(grip, factor, tr("what the hitch bears, by {cause}", cause=cause), float(loading.factors.towing))
    )


def _uses(hitch: Hitch, loading: Loading, strength: Strength, ram: _Ram, rigs: tuple[Rig, ...]) -> dict[str, Array]:
    assert hitch.geometry is not None
    cases, shape = load_cases(rigs, loading.factors)[0], np.shape(rigs[0].weight)
    loaded, frame = stations(hitch.geometry, cases, hitch.cuts), HitchFrame(hitch.geometry, loading.grip)
    uses = {
        member.words: member.uses(stacked(loaded[member.name], shape)).max(axis=(0, 1))
        for member in strength.members
        if member.name in loaded
    }
    lifting = frame.cylinder_force(cases[0].load, hitch.lift.guide_friction or 0.0) / ram.lifts
    return uses | {_CYLINDER: np.max([lifting, *(case.load.fy / ram.holds for case in cases[1:])], axis=0)}


def _strong_enough(
    loading: Loading, uses: Callable[[tuple[Rig, ...]], dict[str, Array]], top: float
) -> tuple[MassLimit, MassLimit]:
    """The range of masses up to `top` in which every member holds: the one with the towed truck, or else the highest.

    It need not start at nothing. A light truck leaves more weight on the front axle, which allows a harder pull.
    """
    actual = float(loading.rigs[0].weight) / G
    masses = np.union1d(np.linspace(0, min(top, 20 * actual), _MASSES + 1), [min(actual, top)])
    return holding_range(masses, uses(tuple(rig.weighing(masses * G) for rig in loading.rigs)), actual)


def holding_range(masses: Array, uses: Mapping[str, Array], actual: float) -> tuple[MassLimit, MassLimit]:
    """The range of masses in which no utilisation exceeds 1: the one with `actual`, or else the highest."""
    use = np.max(list(uses.values()), axis=0)
    holds = use <= 1 + TOLERANCE

    def edge(inside: int, outside: int) -> float:
        if not 0 <= outside < len(masses):
            return float(masses[inside])
        share = max(1 - use[inside], 0.0) / (use[outside] - use[inside])
        return float(masses[inside] + share * (masses[outside] - masses[inside]))

    def weakest(index: int) -> str:
        return max(uses, key=lambda name: uses[name][min(index, len(masses) - 1)])

    ranges = np.flatnonzero(np.diff(holds, prepend=False, append=False)).reshape(-1, 2).tolist()
    if not ranges:
        return MassLimit("", 0.0), MassLimit(weakest(int(use.argmin())), 0.0)
    low, end = next((pair for pair in ranges if masses[pair[0]] <= actual <= masses[pair[1] - 1]), ranges[-1])
    return MassLimit(weakest(max(low - 1, 0)), edge(low, low - 1)), MassLimit(weakest(end), edge(end - 1, end))


def limited_by(ctx: Context, cause: str, gaps: Sequence[str] = ()) -> str:
    change = change_default(ctx.parameter("axles.steering_share")) if cause == STEERING else ""
    doubt = tr("it may be less, as {reason}", reason=gaps[0]) if gaps else ""
    return listed(filter(None, (tr("limited by {cause}", cause=cause), change, doubt)), "; ")


def _give_mass(ctx: Context, grip: Grip, least: float, most: MassLimit, gaps: Sequence[str]) -> None:
    id, cause = f"hitch.{grip}.permitted_mass", limited_by(ctx, most.cause, gaps)
    name, mass = (
        title(grip, tr("Permitted mass, balanced as given")),
        term("m_max", most.mass, MASS, tr("the least of all limits")),
    )
    ctx.quantity(id, name, mass, case=cause, rounding="down", unbounded=True)
    if least:
        lightest = term("m_min", least, MASS, tr("below it, the pull in starting off overloads the hitch"))
        ctx.quantity(f"hitch.{grip}.least_mass", title(grip, tr("Least towed mass")), lightest, rounding="up")
