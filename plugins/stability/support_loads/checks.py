"""The checks of what carries the vehicle while it lifts: legs and the ground under them, or wheels."""

import math

import numpy as np

from upfit.core import (
    ANGLE,
    AREA,
    FORCE,
    LENGTH,
    LOAD,
    PRESSURE,
    TOLERANCE,
    Array,
    Axis,
    Context,
    G,
    Limit,
    Missing,
    NotAssessed,
    Plot,
    Series,
    Source,
    Term,
    Value,
    join_words,
    term,
)

from ..inputs import GROUND, SOIL_PRESSURE
from ..lifting.site import Site
from ..tipping.supports import LegPair
from ..tipping.worst_case import Survey
from .over_slew import SLEWS, Footing, find_footing


def check_legs(ctx: Context, pair: LegPair, footing: Footing) -> None:
    id, legs = f"stability.outriggers.{pair.key}", f"Outriggers ({pair.key})"
    mass, _, case = footing.greatest(footing.on("leg", pair.key).max(axis=1))
    load = term("m_leg", mass, LOAD, "greatest load on one leg")
    force = ctx.quantity(f"{id}.force", f"{legs}: greatest force on a leg", term("F", load * G, FORCE), case=case)
    rating = ctx.given(f"{pair.path}.rating", "m_max")
    ctx.at_most(f"{id}.rating", f"{legs}: load on a leg", load, rating, case=case, advisory=isinstance(rating, Missing))
    pad, ground, title = ctx.given(f"{pair.path}.pad", "A"), _ground(ctx), f"{legs}: ground pressure"
    if isinstance(ground, Limit):
        needed = term("A_req", force / ground.term, AREA)
        ctx.quantity(f"{id}.pad_area", f"{legs}: pad area needed", needed, case=case, rounding="up")
        ctx.operating_limit(
            *(f"Pad under each {pair.title}", "at least ", Value(float(needed), AREA, "up"), ", a square of "),
            *(Value(math.sqrt(needed), LENGTH, "up"), ", on ground that bears ", ground.term.as_value()),
            quantity=f"{id}.pad_area",
        )
    if isinstance(pad, Missing):
        reason = pad.reason if isinstance(ground, Limit) else f"{ground.reason}, nor {pad.path}"
        ctx.not_assessed(f"{id}.ground", title, reason, advisory=True)
    else:
        pressure = term("p", force / pad.term, PRESSURE)
        ctx.at_most(f"{id}.ground", title, pressure, ground, case=case, advisory=isinstance(ground, Missing))


def _ground(ctx: Context) -> Limit | Missing:
    if (ground := ctx.config.get(GROUND)) is None:
        return Missing("ground.soil")
    if ground.soil is None:
        return ctx.given("ground.bearing", "p_max")
    source = Source(f"typical allowable pressure for buildings on {ground.soil}", "secondary")
    return Limit(term("p_max", SOIL_PRESSURE[ground.soil], PRESSURE), source)


def load_that_legs_bear(ctx: Context, site: Site, survey: Survey, load: float) -> float:
    """The hook load, or as much of it as keeps the legs within their ratings and the ground within its pressure."""
    ground, most = _ground(ctx), {}
    for pair in site.pairs:
        by_pad = float(ground.term) * pair.legs.pad / G if isinstance(ground, Limit) and pair.legs.pad else math.inf
        most[pair.key] = min(pair.legs.rating or math.inf, by_pad)

    def bears(hook: float) -> bool:
        try:
            footing = find_footing(ctx, site, [("", hook, survey)])
        except NotAssessed:
            return False
        return all(footing.on("leg", key).max() <= limit * (1 + TOLERANCE) for key, limit in most.items())

    if min(most.values(), default=math.inf) == math.inf or not 0 < load < math.inf or bears(load):
        return load
    if not bears(0.0):
        return 0.0
    low, high = 0.0, load
    for _ in range(12):
        low, high = (middle, high) if bears(middle := (low + high) / 2) else (low, middle)
    return low


def wheel_loads(site: Site, footing: Footing, end: str) -> Array:
    """The loads on the left and the right side of an axle group, shape (N, 2)."""
    if end == "rear" or site.rocking is None:
        return footing.on("wheel", end)
    # On a slope the pivot's load leans, and the downhill wheel takes more of it.
    lean = math.tan(site.slope) * site.rocking.z / (2 * site.supports[0].y)
    sides: Array = footing.on("pivot", end) * np.array([0.5 + lean, 0.5 - lean])
    return sides


def check_wheels(ctx: Context, site: Site, footing: Footing) -> None:
    """For a vehicle that lifts on its wheels."""
    for end, group in (("front", site.vehicle.chassis.front), ("rear", site.vehicle.chassis.rear)):
        sides, id = wheel_loads(site, footing, end), f"stability.wheels.{end}"
        for key, loads, path in (
            ("axle", sides.sum(axis=1), f"chassis.{end}.rating"),
            ("tyre", sides.max(axis=1) * max(group.load_shares), f"chassis.{end}.tyre_rating"),
        ):
            mass, _, case = footing.greatest(loads)
            title, rating = f"{end.title()} {key} load while lifting", ctx.given(path, "m_max")
            load: Term = ctx.quantity(f"{id}_{key}", title, term("m", mass, LOAD), case=case)
            optional = key == "tyre" and isinstance(rating, Missing)
            ctx.at_most(f"{id}_{key}", title, load, rating, case=case, advisory=optional)
    least, _, case = footing.greatest(-footing.loads.min(axis=1))
    found = ("the lightest carries ", Value(-least, LOAD)) if least else "a wheel lifts; the others hold the vehicle"
    ctx.holds("stability.wheels.lift_off", "Wheels stay down while lifting", least < 0, found, case=case, advisory=True)


def force_plot(site: Site, footing: Footing) -> Plot:
    """Each leg's force, or each wheel's, over the slew range, in the case with the greatest."""
    columns = [i for i, support in enumerate(footing.supports) if support.kind == "leg" or not site.pairs]
    _, label, _ = footing.greatest(footing.loads[:, columns].max(axis=1))
    rows = np.flatnonzero(footing.which == label)[: len(SLEWS)]
    return Plot(
        id="stability.support_forces",
        title="Outrigger forces" if site.pairs else "Wheel loads while lifting",
        caption=join_words("For ", footing.labels[label], ". A support at zero has lifted; that is not yet tipping."),
        x=Axis("Slew angle, positive to the left", ANGLE),
        y=Axis("Force", FORCE, 0.0),
        series=[Series(footing.supports[i].name, footing.slew[rows], footing.loads[rows, i] * G) for i in columns],
    )
