"""Whether the cab, the crane, the body and the legs each have room along the frame."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from upfit.core import (
    CHASSIS,
    LENGTH,
    LIFT_AXLES,
    OUTRIGGERS,
    Chassis,
    Context,
    DeckPart,
    Limit,
    Source,
    deck_parts,
    join_path,
    term,
    tr,
)

_TOUCHING = Limit(term("c_min", 0.0, LENGTH), Source(tr("two parts cannot be in one place"), "mechanics"))
_TITLES = {"cab": tr("Room behind the cab"), "crane": tr("Room for the crane"), "deck": tr("Room on the deck")}


class Fit(NamedTuple):
    """A length and what it lies between. `doubt` is the path that would say whether it counts.

    One that is not `sized` is only the most that it can be, so it can fail but not pass.
    """

    length: float
    case: str
    doubt: str = ""
    sized: bool = True


def space(ctx: Context) -> None:
    chassis, parts = ctx.config.get(CHASSIS), deck_parts(ctx.config)
    if chassis is None or len(parts) < 2:
        return
    gaps: dict[str, list[Fit]] = {key: [] for key in _TITLES}
    for one, other in combinations(parts, 2):
        if one.excludes(other):
            # Some cabs stand wholly ahead of the front axle, so even an overlap there needs the cab's back.
            doubt = other.doubt or (one.unsized if one.sort == "cab" else "")
            fit = Fit(one.gap(other), _between(one.name, other.name), doubt, not (one.unsized or other.unsized))
            gaps[one.sort if one.sort in gaps else "deck"].append(fit)
    clearance = ctx.parameter("body.clearance")
    for key, fits in gaps.items():
        _check(ctx, f"body.space.{key}", _TITLES[key], fits, clearance if clearance.term else _TOUCHING)
    _check(ctx, "body.space.cargo", tr("The cargo lies in the body"), _cargo_in_body(parts), _TOUCHING)
    legs = _legs(ctx, chassis)
    _check(ctx, "body.space.legs", tr("Room between outriggers and wheels"), _wheels(ctx, chassis, legs), _TOUCHING)
    if chassis.frame_end:
        overhangs = _overhangs(chassis.frame_end.x(chassis.wheelbase or 0.0), [*parts[1:], *legs])
        limit = ctx.parameter("body.frame_overhang")
        _check(ctx, "body.space.frame_end", tr("Overhang behind the frame's end"), overhangs, limit, least=False)
    _open_point(ctx, chassis, parts, bool(legs))


def _between(one: str, other: str) -> str:
    return tr("{one} and {other}", one=one, other=other)


def _check(ctx: Context, id: str, title: str, fits: Sequence[Fit], limit: Limit, least: bool = True) -> None:
    sign = 1 if least else -1

    def check(among: Sequence[Fit]) -> None:
        if among:
            worst = min(among, key=lambda fit: sign * fit.length)
            length = term("c" if least else "o", worst.length, LENGTH, tr("along the frame"))
            (ctx.at_least if least else ctx.at_most)(id, title, length, limit, case=worst.case)

    broken = [fit for fit in fits if sign * (fit.length - limit.term) < 0]
    fits = broken or [fit for fit in fits if fit.sized]
    if broken and all(fit.doubt for fit in broken):
        ctx.both_ends(min(broken, key=lambda fit: sign * fit.length).doubt, check, [], fits)
    else:
        check([fit for fit in fits if not (broken and fit.doubt)])


def _cargo_in_body(parts: Sequence[DeckPart]) -> list[Fit]:
    return [
        Fit(round(length, 9) + 0.0, _between(item.name, end), item.doubt, not item.unsized)
        for body in parts
        if body.sort == "body"
        for item in parts
        if item.sort == "cargo"
        for end, length in ((tr("the headboard"), body.front - item.front), (tr("the tail"), item.rear - body.rear))
    ]


def _legs(ctx: Context, chassis: Chassis) -> list[DeckPart]:
    """The pairs under the frame. The crane's own stand on top of it, and can swing up over a wheel."""
    places = {name: pair.at.x(chassis.wheelbase or 0.0) for name, pair in (ctx.config.get(OUTRIGGERS) or {}).items()}
    return [
        DeckPart(tr("the outriggers {name}", name=name), "mass", join_path("outriggers", name, "at"), x, x)
        for name, x in places.items()
    ]


def _wheels(ctx: Context, chassis: Chassis, legs: Sequence[DeckPart]) -> list[Fit]:
    if chassis.tyre_diameter is None:
        return []
    wheelbase = chassis.wheelbase or 0.0
    axles = [(wheelbase + x, tr("the front wheels")) for x in chassis.front.offsets]
    axles += [(x, tr("the rear wheels")) for x in chassis.rear.offsets]
    for name, axle in (ctx.config.get(LIFT_AXLES) or {}).items():
        axles.append((axle.at.x(wheelbase), tr("the wheels of {name}", name=name)))
    return [
        Fit(round(abs(leg.middle - x) - chassis.tyre_diameter / 2, 9), _between(leg.name, name))
        for leg in legs
        for x, name in axles
    ]


def _overhangs(end: float, parts: Sequence[DeckPart]) -> list[Fit]:
    """Cargo rests on the body, and not on the frame."""
    return [
        Fit(max(round(end - part.middle, 9), 0.0), tr("the crane's slew axis"))
        if part.sort == "crane"
        else Fit(max(round(end - part.rear, 9), 0.0), part.name, part.doubt, not part.unsized)
        for part in parts
        if part.sort != "cargo"
    ]


def _open_point(ctx: Context, chassis: Chassis, parts: Sequence[DeckPart], legs: bool) -> None:
    """With a load space, a mass without a length is taken to be part of that body."""
    has_body = any(part.sort == "body" for part in parts)
    missing = [part.unsized for part in parts if part.sort != "cargo" and not (has_body and part.sort == "mass")]
    if not has_body and not any(part.sort == "mass" for part in parts):
        missing += [part.unsized for part in parts if part.sort == "cargo"]
    missing += [
        "chassis.frame_end" * (not chassis.frame_end),
        "chassis.tyre_diameter" * (legs and not chassis.tyre_diameter),
    ]
    if missing := [path for path in missing if path]:
        text = tr("Nothing shows that every part has room. Not given: {paths}", paths=", ".join(missing))
        ctx.open_point("space", text, missing=missing)
