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
    WEIGHED,
    AddedMass,
    Body,
    CargoStates,
    Configuration,
    Context,
    LimitBook,
    LoadLimit,
    LoadLimits,
    LoadSpace,
    NotAssessed,
    Value,
    Words,
    check_unloading,
    combine,
    phrase,
    term,
    tr,
)

_PATH = "body.payload"


def _body(config: Configuration) -> LoadSpace:
    if (body := config.get(BODY)) is None:
        raise NotAssessed.without("body")
    return body


def has_own_mass(config: Configuration) -> bool:
    """Whether a weighing has the body in it, or a listed mass lies along the load space."""
    body, wheelbase = _body(config), config.value("chassis.wheelbase") or 0.0
    fitted = (item for item in (config.get(MASSES) or {}).values() if not (item.cargo or item.removed))
    start = body.start.x(wheelbase)
    return bool(config.get(WEIGHED)) or any(0 <= start - item.at.x(wheelbase) <= body.length for item in fitted)


def payload(ctx: Context) -> None:
    """Without any cargo, a payload of nothing stands in the body, so that the greatest one is still found."""
    body, chassis = _body(ctx.config), ctx.config.get(CHASSIS)
    if chassis is None or chassis.wheelbase is None:
        raise NotAssessed.without("chassis.wheelbase" if chassis else "chassis")
    even = Body(
        tr("body payload"), 0.0, body.start.x(chassis.wheelbase) - body.length / 2, body.start.left, 0.0, body.length
    )
    if not has_own_mass(ctx.config):
        text = tr("No mass in `masses` lies along the body, so its own weight is counted only if the kerb mass has it")
        ctx.open_point("body_mass", text, missing=["masses"])
    if load := body.payload:
        even = replace(even, mass=load.mass, z=math.nan if load.height is None else load.height)
        missing = f"{_PATH}.height" if load.height is None else ""
        ctx.give(AddedMass(even, _PATH, True, load.unload_from, missing, load.unload, checks_unloading=True))
    elif not any(item.cargo for item in (ctx.config.get(MASSES) or {}).values()):
        ctx.give(AddedMass(even, _PATH, cargo=True, checks_unloading=True))
        ctx.open_point("payload", tr("The body has no payload, so only the empty vehicle is checked"), missing=[_PATH])


def in_the_body(ctx: Context) -> None:
    body, states, book = _body(ctx.config), ctx.need(CargoStates), LimitBook(ctx.all(LoadLimits))
    if body.payload:
        _diminishing(ctx, states, book)
    if not ctx.verdict_only:
        _centre(ctx, body, states, book)


def _diminishing(ctx: Context, states: CargoStates, book: LimitBook) -> None:
    vehicle = states.layout.vehicle
    names = [name for name, path in vehicle.paths.items() if path == _PATH]
    passed = check_unloading(ctx, "body.diminishing", tr("Axle loads while the payload comes off"), states, book, names)
    if ctx.verdict_only:
        return
    empty = states.layout.loads("empty", tr("empty"), vehicle.travelling(False), laden=False)
    if standing := [state for state in (*passed, empty) if state.stands]:
        worst = max(standing, key=lambda state: state.front)
        front = term("m_f", worst.front, LOAD)
        ctx.quantity("body.diminishing.front", tr("Greatest front axle load while unloading"), front, case=worst.title)
        worst = min(standing, key=lambda state: state.front / state.centre.mass)
        share = term("s", term("m_f", worst.front, LOAD) / term("m", worst.centre.mass, MASS), SHARE)
        ctx.quantity(
            "body.diminishing.steering_share", tr("Least steering share while unloading"), share, case=worst.title
        )


def _centre(ctx: Context, body: LoadSpace, states: CargoStates, book: LimitBook) -> None:
    """The range for the centre of all the cargo, under every limit."""
    vehicle = states.layout.vehicle
    cargo, start = combine(vehicle.cargo, "cargo"), body.start.x(vehicle.wheelbase)
    if not cargo.mass:
        return
    found = states.ranges(book, (replace(cargo, x=start),), (replace(cargo, x=start - body.length),))
    if book.unknown:
        ctx.note(phrase("No range is given for the payload's centre: {reason}.", reason=book.unknown[0].reason))
        return
    if not (inside := [one for one in found if one.high >= 0 and one.low <= 1]):
        ctx.note(
            phrase("A payload of {mass} breaks a limit wherever it lies in the body.", mass=Value(cargo.mass, MASS))
        )
        return
    now = (start - cargo.x) / body.length
    nearest = min(inside, key=lambda one: max(one.low - now, now - one.high))
    foremost = ctx.quantity(
        *("body.centre.foremost", tr("Foremost centre of the payload, behind the headboard")),
        term("x_min", max(nearest.low, 0.0) * body.length, LENGTH),
        case=_set_by(nearest.below if nearest.low > 0 else None, tr("the headboard")),
        rounding="up",
    )
    rearmost = ctx.quantity(
        *("body.centre.rearmost", tr("Rearmost centre of the payload, behind the headboard")),
        term("x_max", min(nearest.high, 1.0) * body.length, LENGTH),
        case=_set_by(nearest.above if nearest.high < 1 else None, tr("the tail")),
        rounding="down",
    )
    ctx.operating_limit(
        tr("Place of the load"),
        phrase(
            "keep the centre of a {mass} load between {foremost} and {rearmost} behind the headboard",
            mass=Value(cargo.mass, MASS),
            foremost=Value(float(foremost), LENGTH, "up"),
            rearmost=Value(float(rearmost), LENGTH, "down"),
        ),
        key="load_centre",
    )


def _set_by(limit: LoadLimit | None, end: str) -> Words:
    return phrase("set by {limit}", limit=limit.title if limit else end)
