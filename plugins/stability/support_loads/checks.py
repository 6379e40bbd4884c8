"""The checks of what carries the vehicle while it lifts: legs and the ground under them, axles and tyres."""

import math
from collections.abc import Sequence

import numpy as np

from upfit.core import (
    ANGLE,
    AREA,
    FORCE,
    LENGTH,
    LOAD,
    Axis,
    Column,
    Context,
    G,
    Plot,
    Real,
    Series,
    Table,
    Value,
    not_given,
    phrase,
    term,
    tr,
)

from ..tipping.supports import LegPair
from .limits import SupportLimit, ground_limit, ground_title
from .over_slew import SupportLoads


def check_supports(ctx: Context, limits: Sequence[SupportLimit], found: SupportLoads) -> None:
    site, certain = found.bearings.site, found.of(lambda case: not case.unknown)
    pairs = iter(site.pairs)
    for limit in limits:
        if limit.unrated and ctx.verdict_only:
            continue
        masses = (limit.rows @ found.loads).max(axis=0)
        worst = int(masses.argmax())
        if not ctx.verdict_only and limit.kind == "legs":
            _describe_legs(ctx, next(pairs), limit, found, worst, float(masses[worst]))
        elif not ctx.verdict_only and limit.kind == "axles":
            case = found.describe(worst) if ctx.detailed else ""
            ctx.quantity(limit.id, limit.title, limit.load(float(masses[worst])), case=case)
        _check(ctx, limit, found, masses, certain)
    if not site.pairs and not ctx.verdict_only:
        lightest = int(np.where(found.stands, found.loads.min(axis=0), np.inf).argmin())
        least, title = float(found.loads[:, lightest].min()), tr("Wheels stay down while lifting")
        words = (
            phrase("the lightest carries {load}", load=Value(least, LOAD))
            if least
            else tr("a wheel lifts; the others hold the vehicle")
        )
        ctx.holds("stability.wheels.lift_off", title, least > 0, words, case=found.describe(lightest), advisory=True)


def _check(ctx: Context, limit: SupportLimit, found: SupportLoads, masses: Real, certain: Real) -> None:

    def check(point: int) -> None:
        demand = limit.demand(float(masses[point]))
        case = found.describe(point) if ctx.detailed or masses[point] > limit.most else ""
        ctx.at_most(limit.id, limit.title, demand, limit.limit, case=case, advisory=limit.unrated)

    worst = int(masses.argmax())
    if path := found.cases[found.which[worst]].unknown:
        ctx.both_ends(path, check, int((masses * certain).argmax()), worst)
    else:
        check(worst)


def _describe_legs(ctx: Context, pair: LegPair, limit: SupportLimit, found: SupportLoads, at: int, mass: float) -> None:
    id, legs, case = f"stability.outriggers.{pair.key}", pair.label, found.describe(at) if ctx.detailed else ""
    force = term("F", limit.load(mass) * G, FORCE)
    ctx.quantity(f"{id}.force", tr("Outriggers ({legs}): greatest force on a leg", legs=legs), force, case=case)
    ground = ground_limit(ctx)
    if missing := [path for path, given in (("ground.soil", ground), (f"{pair.path}.pad", pair.legs.pad)) if not given]:
        ctx.not_assessed(f"{id}.ground", ground_title(pair), not_given(*missing), advisory=True, missing=missing)
    if ground is None:
        line = phrase("it must bear {force}", force=Value(float(force), FORCE, "up"))
        ctx.operating_limit(pair.titled(tr("Ground under each leg")), line)
        return
    needed = term("A_req", force / ground.term, AREA)
    ctx.quantity(
        f"{id}.pad_area", tr("Outriggers ({legs}): pad area needed", legs=legs), needed, case=case, rounding="up"
    )
    line = phrase(
        "at least {area}, a square of {side}, on ground that bears {pressure}",
        area=Value(float(needed), AREA, "up"),
        side=Value(math.sqrt(needed), LENGTH, "up"),
        pressure=ground.term.as_value(),
    )
    ctx.operating_limit(pair.titled(tr("Pad under each leg")), line, quantity=f"{id}.pad_area")


def force_figure(found: SupportLoads, leg_factor: float) -> Plot | Table:
    """Each leg's force, or each wheel's, over the slew range, in the case with the greatest."""
    supports, on_legs, points = found.bearings.supports, bool(found.bearings.site.pairs), found.points
    shown = [i for i, support in enumerate(supports) if support.kind == "leg" or not on_legs]
    worst = int(found.loads[shown].max(axis=0).argmax())
    same = np.flatnonzero(np.all([part == part[worst] for part in (found.which, points.pose, points.state)], axis=0))
    same = same[np.unique(points.slew[same], return_index=True)[1]]
    forces = found.loads[:, same] * G * (leg_factor if on_legs else 1.0)
    id, title = "stability.support_forces", tr("Outrigger forces") if on_legs else tr("Wheel loads while lifting")
    caption = phrase("For {case}. A support at zero has lifted; that is not yet tipping.", case=found.label(worst))
    if found.bearings.site.manipulator.slew_range == 0 and len(same) == 1:
        rows = [(supports[i].name, float(forces[i, 0])) for i in shown]
        return Table(
            id=id, title=title, caption=caption, columns=[Column(tr("Support")), Column(tr("Force"), FORCE)], rows=rows
        )
    return Plot(
        id=id,
        title=title,
        caption=caption,
        x=Axis(tr("Slew angle, positive to the left"), ANGLE),
        y=Axis(tr("Force"), FORCE, 0.0),
        series=[Series(supports[i].name, points.slew[same], forces[i]) for i in shown],
    )
