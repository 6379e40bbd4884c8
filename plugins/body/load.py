"""The payload in the load space: where its centre may lie, and what happens while it comes off."""

import math
from dataclasses import replace

from upfit.core import (
    BODY,
    CHASSIS,
    LENGTH,
    LOAD,
    MASS,
    MASSES,
    SHARE,
    AddedMass,
    Body,
    Configuration,
    Context,
    LoadLimit,
    LoadLimits,
    LoadSpace,
    NotAssessed,
    Value,
    Words,
    combine,
    join_words,
    term,
)
from upfit.core.engine.unloading import check_unloading
from upfit.core.products.cargo import CargoStates
from upfit.core.products.load_limits import LimitBook

_PATH = "body.payload"


def _body(config: Configuration) -> LoadSpace:
    if (body := config.get(BODY)) is None:
        raise NotAssessed.without("body")
    return body


def payload(ctx: Context) -> None:
    """Without any cargo, a payload of nothing stands in the body, so that the greatest one is still found."""
    body, chassis = _body(ctx.config), ctx.config.get(CHASSIS)
    if chassis is None or chassis.wheelbase is None:
        raise NotAssessed.without("chassis.wheelbase" if chassis else "chassis")
    even = Body(
        "body payload", 0.0, body.start.x(chassis.wheelbase) - body.length / 2, body.start.left, 0.0, body.length
    )
    if load := body.payload:
        even = replace(even, mass=load.mass, z=math.nan if load.height is None else load.height)
        missing = f"{_PATH}.height" if load.height is None else ""
        ctx.give(AddedMass(even, _PATH, True, load.unload_from, missing, load.unload, checks_unloading=True))
    elif not any(item.cargo for item in (ctx.config.get(MASSES) or {}).values()):
        ctx.give(AddedMass(even, _PATH, cargo=True, checks_unloading=True))
        ctx.open_point("payload", "The body has no payload, so only the empty vehicle is checked", missing=[_PATH])


def in_the_body(ctx: Context) -> None:
    body, states, book = _body(ctx.config), ctx.need(CargoStates), LimitBook(ctx.all(LoadLimits))
    if body.payload:
        _diminishing(ctx, states, book)
    if not ctx.verdict_only:
        _centre(ctx, body, states, book)


def _diminishing(ctx: Context, states: CargoStates, book: LimitBook) -> None:
    vehicle = states.layout.vehicle
    names = [name for name, path in vehicle.paths.items() if path == _PATH]
    passed = check_unloading(ctx, "body.diminishing", "Axle loads while the payload comes off", states, book, names)
    if ctx.verdict_only:
        return
    empty = states.layout.loads("empty", "empty", vehicle.travelling(False), laden=False)
    if standing := [state for state in (*passed, empty) if state.stands]:
        worst = max(standing, key=lambda state: state.front)
        front = term("m_f", worst.front, LOAD)
        ctx.quantity("body.diminishing.front", "Greatest front axle load while unloading", front, case=worst.title)
        worst = min(standing, key=lambda state: state.front / state.centre.mass)
        share = term("s", term("m_f", worst.front, LOAD) / term("m", worst.centre.mass, MASS), SHARE)
        ctx.quantity("body.diminishing.steering_share", "Least steering share while unloading", share, case=worst.title)


def _centre(ctx: Context, body: LoadSpace, states: CargoStates, book: LimitBook) -> None:
    """The range for the centre of all the cargo, under every limit."""
    vehicle = states.layout.vehicle
    cargo, start = combine(vehicle.cargo, "cargo"), body.start.x(vehicle.wheelbase)
    if not cargo.mass:
        return
    found = states.ranges(book, (replace(cargo, x=start),), (replace(cargo, x=start - body.length),))
    if book.unknown:
        ctx.note(f"No range is given for the payload's centre: {book.unknown[0]}.")
        return
    if not (inside := [one for one in found if one.high >= 0 and one.low <= 1]):
        ctx.note("A payload of ", Value(cargo.mass, MASS), " breaks a limit wherever it lies in the body.")
        return
    now = (start - cargo.x) / body.length
    nearest = min(inside, key=lambda one: max(one.low - now, now - one.high))
    foremost = ctx.quantity(
        *("body.centre.foremost", "Foremost centre of the payload, behind the headboard"),
        term("x_min", max(nearest.low, 0.0) * body.length, LENGTH),
        case=_set_by(nearest.below if nearest.low > 0 else None, "the headboard"),
        rounding="up",
    )
    rearmost = ctx.quantity(
        *("body.centre.rearmost", "Rearmost centre of the payload, behind the headboard"),
        term("x_max", min(nearest.high, 1.0) * body.length, LENGTH),
        case=_set_by(nearest.above if nearest.high < 1 else None, "the tail"),
        rounding="down",
    )
    ctx.operating_limit(
        "Place of the load",
        *("keep the centre of a ", Value(cargo.mass, MASS), " load between ", Value(float(foremost), LENGTH, "up")),
        *(" and ", Value(float(rearmost), LENGTH, "down"), " behind the headboard"),
        key="load_centre",
    )


def _set_by(limit: LoadLimit | None, end: str) -> Words:
    return join_words("set by ", limit.title if limit else end)
