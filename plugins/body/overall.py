"""The vehicle's size over all: from `outline`, or as far as its parts reach."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from upfit.core import (
    BODY,
    LENGTH,
    MANIPULATOR,
    OUTLINE,
    OUTRIGGERS,
    Body,
    Configuration,
    Context,
    Extent,
    Limit,
    OverallSize,
    Source,
    Vehicle,
    deck_parts,
    listed,
    term,
    tr,
)

_OUTLINE = Limit(term("e_max", 0.0, LENGTH), Source(tr("the outline"), "input"))
_TITLES = {
    "length": tr("Length over all"),
    "width": tr("Width over all"),
    "height": tr("Height over all"),
    "rear_overhang": tr("Rear overhang"),
}


class _Reach(NamedTuple):
    """How far a part reaches forward, backward, across or up; None if the input at `path` would tell."""

    name: str
    value: float | None
    path: str = ""


def overall(ctx: Context) -> None:
    vehicle, outline = ctx.need(Vehicle), ctx.config.get(OUTLINE)
    reaches = {
        tr("in front"): list(_forward(ctx.config, vehicle)),
        tr("at the rear"): list(_backward(ctx.config, vehicle)),
        tr("in width"): list(_across(ctx.config, vehicle)),
        tr("in height"): list(_up(ctx.config, vehicle)),
    }
    stated: tuple[float | None, ...] = (None,) * 4
    if outline:
        stated = outline.front.x(vehicle.wheelbase), -outline.rear.x(vehicle.wheelbase), outline.width, outline.height
        excess, case = max(
            (round(reach.value - bound, 9) + 0.0, listed((reach.name, way)))
            for (way, found), bound in zip(reaches.items(), stated, strict=True)
            for reach in found
            if reach.value is not None and bound is not None
        )
        beyond = term("e", max(excess, 0.0), LENGTH, tr("beyond the outline"))
        ctx.at_most(
            "body.outline", tr("The parts lie inside the outline"), beyond, _OUTLINE, case=case if excess > 0 else ""
        )
    front, rear, width, height = map(_extent, reaches.values(), stated)
    ctx.give(size := OverallSize(front, Extent(-rear.value, rear.missing), width, height))
    for key, title in _TITLES.items():
        if not (extent := getattr(size, key)).missing:
            ctx.quantity(f"body.overall.{key}", title, term(key[0].upper(), extent.value, LENGTH))


def _extent(reaches: list[_Reach], stated: float | None) -> Extent:
    known = max((reach.value for reach in reaches if reach.value is not None), default=0.0)
    if stated is not None:
        return Extent(max(known, stated))
    return Extent(known, tuple(dict.fromkeys(reach.path for reach in reaches if reach.value is None)))


def _fitted(vehicle: Vehicle) -> Iterator[Body]:
    """The masses that are part of the vehicle, with the crane both ways that it travels."""
    yield from (
        body for body in vehicle.bodies[1:] if body.mass > 0 and not vehicle.paths[body.name].startswith("weighed.")
    )
    if mounting := vehicle.mounting:
        yield from mounting.place(mounting.crane.fixed + mounting.crane.stowed + mounting.crane.over_cargo)


def _along(config: Configuration, vehicle: Vehicle, sign: int) -> Iterator[_Reach]:
    chassis, wheelbase = vehicle.chassis, vehicle.wheelbase
    axle = wheelbase + chassis.front.offsets[0] if sign > 0 else chassis.rear.offsets[0]
    yield _Reach(tr("the wheels"), axle + (chassis.tyre_diameter or 0.0) / 2)
    yield from (_Reach(body.name, sign * body.x + body.length / 2) for body in _fitted(vehicle))
    if body := config.get(BODY):
        yield _Reach(tr("the body"), sign * body.start.x(wheelbase) + body.length * (sign < 0))
    if chassis.type == "tractor":
        yield _Reach(tr("the equipment"), None, "outline")
    if (mounting := vehicle.mounting) and (manipulator := config.get(MANIPULATOR)):
        half = (manipulator.mounting_space or 0.0) / 2
        yield _Reach(tr("the crane"), sign * mounting.x + half)
        if not half and not 0 < mounting.x < wheelbase and sign * mounting.x > 0:
            yield _Reach(tr("the crane"), None, "manipulator.mounting_space")
        # A boom that travels laid out reaches about twice as far as its centre.
        tip = 2 * max(
            sign * part.x for part in (*mounting.crane.stowed, *mounting.crane.over_cargo, Body("", 0, 0, 0, 0))
        )
        if tip > half and sign * mounting.x + tip > axle:
            yield _Reach(tr("the boom"), None, "outline")


def _forward(config: Configuration, vehicle: Vehicle) -> Iterator[_Reach]:
    overhang = vehicle.chassis.front_overhang
    yield _Reach(tr("the cab"), None if overhang is None else vehicle.wheelbase + overhang, "chassis.front_overhang")
    yield from _along(config, vehicle, 1)
    for body in _fitted(vehicle):
        if body.name in vehicle.paths and not body.length and overhang and body.x > vehicle.wheelbase + overhang:
            yield _Reach(body.name, None, f"{vehicle.paths[body.name]}.length")


def _backward(config: Configuration, vehicle: Vehicle) -> Iterator[_Reach]:
    end = vehicle.chassis.frame_end
    yield _Reach(tr("the frame"), -end.x(vehicle.wheelbase) if end else None, "chassis.frame_end")
    yield from _along(config, vehicle, -1)
    body = config.get(BODY)
    tail = body.start.x(vehicle.wheelbase) - body.length if body else math.inf
    for part in deck_parts(config):
        if part.sort == "mass" and part.unsized and part.middle < tail:
            yield _Reach(part.name, None, part.unsized)


def _unshaped(config: Configuration, vehicle: Vehicle) -> bool:
    """Whether something stands on the deck, or on a tractor, of which only a mass is known."""
    if vehicle.chassis.type == "tractor":
        return True
    return not config.get(BODY) and any(part.sort in ("mass", "cargo") for part in deck_parts(config))


def _across(config: Configuration, vehicle: Vehicle) -> Iterator[_Reach]:
    chassis = vehicle.chassis
    yield _Reach(tr("the chassis"), chassis.width, "chassis.width")
    yield _Reach(tr("the wheels"), max(chassis.front.track or 0.0, chassis.rear.track or 0.0))
    yield from (_Reach(body.name, 2 * abs(body.y)) for body in _fitted(vehicle))
    if body := config.get(BODY):
        yield _Reach(tr("the body"), body.width and body.width + 2 * abs(body.start.left), "body.width")
    if manipulator := config.get(MANIPULATOR):
        yield _Reach(tr("the crane"), manipulator.folded_width, "manipulator.folded_width")
    pairs = (*(config.get(OUTRIGGERS) or {}).values(), manipulator and manipulator.outriggers)
    yield from (_Reach(tr("the outriggers"), pair.retracted) for pair in pairs if pair and pair.retracted)
    if _unshaped(config, vehicle):
        yield _Reach(tr("the body"), None, "outline")


def _up(config: Configuration, vehicle: Vehicle) -> Iterator[_Reach]:
    chassis, body, path = vehicle.chassis, config.get(BODY), "outline.height"
    found = [_Reach(tr("the cab"), chassis.cab_height, "chassis.cab_height")]
    found += [_Reach(tr("the body"), body.top, "body.top")] if body else []
    if (mounting := vehicle.mounting) and (manipulator := config.get(MANIPULATOR)):
        top = mounting.z + (manipulator.folded_height or math.nan)
        found.append(_Reach(tr("the crane"), None if math.isnan(top) else top, "manipulator.folded_height"))
    known = max(reach.value or 0.0 for reach in found)
    yield from found
    yield from (_Reach(b.name, b.z) for b in (*_fitted(vehicle), *vehicle.cargo) if b.mass and not math.isnan(b.z))
    # An even load's top is as far above its centre as the floor is below; and a boom's, above its own centre.
    floor = (body and body.start.height) or chassis.frame_height or chassis.cg.height or 0.0
    tall = any(b.mass and not 2 * b.z - floor <= known for b in vehicle.cargo) or any(
        b.z > known for b in _fitted(vehicle)
    )
    if _unshaped(config, vehicle) or (tall and all(reach.value for reach in found)):
        yield _Reach(tr("the load"), None, path)
