"""The greatest payload, and the limit that sets it."""

import math
from collections.abc import Sequence
from dataclasses import replace

from upfit.core import (
    LENGTH,
    MASS,
    TOLERANCE,
    Body,
    Cargo,
    CargoStates,
    Context,
    LimitBook,
    LoadLimit,
    PassingRange,
    Term,
    Value,
    Vehicle,
    Words,
    combine,
    join_words,
    phrase,
    scaled_cargo,
    term,
    tr,
)

_TONNE = 1000.0
_HEAVIER = 1.02
_TRIALS = 8
_NEAR_ENOUGH = 5.0


def with_weight(cargo: Cargo, vehicle: Vehicle) -> Cargo:
    """Cargo that weighs nothing still has a shape: its items then count alike."""
    return cargo if any(body.mass for body in vehicle.cargo) else tuple(replace(body, mass=_TONNE) for body in cargo)


def cargo_centre(vehicle: Vehicle) -> Body:
    """All the cargo as one body."""
    return replace(combine(with_weight(vehicle.cargo, vehicle), tr("cargo")), mass=sum(b.mass for b in vehicle.cargo))


def assess_payload(ctx: Context, states: CargoStates, book: LimitBook) -> None:
    """By the chassis alone, for the full load."""
    vehicle = states.layout.vehicle
    found, cargo = states.greatest(book, with_weight(vehicle.cargo, vehicle)), cargo_centre(vehicle)
    if book.unknown:
        return  # the checks name what is missing
    greatest, case = _greatest(ctx, "axles.payload.greatest", tr("Greatest payload"), found)
    available = term("ΔP", greatest - term("P", cargo.mass, MASS, tr("cargo")), MASS)
    ctx.quantity("axles.payload.available", tr("Payload still available"), available, case=case, rounding="down")
    _tell_driver(ctx, "axles.payload.greatest", greatest, cargo, case, found)
    if ctx.detailed and greatest > cargo.mass * _HEAVIER:  # only the axle loads vouch for more than is in the file
        text = phrase(
            "load at most {mass}: the axles allow more, but stability and strength are checked only up to this",
            mass=Value(cargo.mass, MASS),
        )
        ctx.operating_limit(tr("Heavier cargo"), text, key="checked_payload")


def assess_round(ctx: Context, states: CargoStates, book: LimitBook) -> None:
    """By chassis and law, for the full load and for all that may be left of it."""
    vehicle = states.layout.vehicle
    turns = [with_weight(turn, vehicle) for turn in vehicle.turns]
    cargo = sum(turns, ())
    if states.set_load and vehicle.unload_from:
        found = (full := states.greatest(book, cargo)) and _by_trial(states, book, turns, full)
    else:
        found = states.greatest(book, cargo, parts := _remainders(states, book, turns))
        if found and states.lopsided(cargo):  # a side's worst moment shifts with the payload
            factor = found.high / sum(body.mass for body in cargo)
            shifted = _remainders(states, book, [scaled_cargo(turn, factor) for turn in turns])
            found = states.greatest(book, cargo, parts + [scaled_cargo(part, 1 / factor) for part in shifted])
    if book.unknown:
        return
    id, title = "axles.payload.on_the_round", tr("Greatest payload, full and while it is unloaded")
    greatest, case = _greatest(ctx, id, title, found)
    if ctx.detailed and (full := states.greatest(book, cargo)) and greatest < full.high * (1 - TOLERANCE):
        _tell_driver(
            ctx, id, greatest, cargo_centre(vehicle), phrase("{limit} while it is unloaded", limit=case), found
        )


def _remainders(states: CargoStates, book: LimitBook, turns: Sequence[Cargo]) -> list[Cargo]:
    found = []
    for number, turn in enumerate(turns, 1):
        later = sum(turns[number:], ())
        found += states.worst_remainders(turn, later, states.layout.vehicle.unload_from, book) + [later] * bool(later)
    return found


def _by_trial(states: CargoStates, book: LimitBook, turns: Sequence[Cargo], full: PassingRange) -> PassingRange | None:
    """Lift axles go up part way, so the loads are not linear: step down from the full load's bound, then bisect."""
    shape = sum(body.mass for turn in turns for body in turn)

    def breach(mass: float) -> LoadLimit | None:
        parts = states.part_states(_remainders(states, book, [scaled_cargo(turn, mass / shape) for turn in turns]))
        return next(filter(None, map(book.breach, parts)), None)

    high, limit = full.high, full.above
    for step in range(_TRIALS):
        if not (broken := breach(low := full.high - (full.high - full.low) * step / _TRIALS)):
            break
        high, limit = low, broken
    else:
        return None
    while high - low > _NEAR_ENOUGH:
        if broken := breach(middle := (low + high) / 2):
            high, limit = middle, broken
        else:
            low = middle
    return replace(full, high=low, above=limit)


def _greatest(ctx: Context, id: str, title: str, found: PassingRange | None) -> tuple[Term, Words]:
    case: Words = tr("no payload there keeps to every limit")
    if found and found.above and math.isfinite(found.high):
        case = phrase("set by {limit}", limit=found.above.title)
        if setting := found.above.source.setting:
            ctx.note(
                tr("{title}: its limit is upfit's default, which this line changes: {line}", title=title, line=setting)
            )
    greatest = term("P_max", found.high if found else 0.0, MASS, tr("at the cargo's centre of gravity"))
    return ctx.quantity(id, title, greatest, case=case, rounding="down"), case


def _tell_driver(ctx: Context, id: str, mass: float, cargo: Body, case: Words, found: PassingRange | None) -> None:
    most, arm = Value(float(mass), MASS, "down"), Value(abs(cargo.x), LENGTH, figures=3)
    if cargo.x >= 0:
        place = phrase("{mass} with its centre {distance} ahead of the rear axle", mass=most, distance=arm)
    else:
        place = phrase("{mass} with its centre {distance} behind the rear axle", mass=most, distance=arm)
    text = join_words(place, "; ", case)
    if found and found.low > 0 and found.below:
        least = phrase("at least {mass}, for {limit}", mass=Value(found.low, MASS, "up"), limit=found.below.title)
        text = join_words(text, "; ", least)
    ctx.operating_limit(tr("Payload on the road"), text, quantity=id, key="payload")
