"""Whether the trailer can be built as described, and has room behind the truck."""

from collections.abc import Iterator
from itertools import chain

from upfit.core import (
    BODY,
    LENGTH,
    MANIPULATOR,
    MASSES,
    AxleGroup,
    Context,
    Limit,
    OverallSize,
    Source,
    Trailer,
    Value,
    Words,
    not_given,
    phrase,
    term,
    tr,
    trailer_size,
)

from .train import Train

_SLACK = 1e-3
_ROOM = Source(tr("two parts cannot be in one place"), "mechanics")


def _by(distance: float) -> Value:
    return Value(distance, LENGTH)


def faults(trailer: Trailer) -> Iterator[Words]:
    """What is impossible about the trailer itself."""
    wheelbase, rear = trailer.wheelbase or 0.0, trailer.rear.offsets
    front = (trailer.front or AxleGroup()).offsets
    if rear[0] >= wheelbase + front[-1]:
        if trailer.type == "drawbar":
            yield tr("trailer.wheelbase is too short: the rear group reaches the front axle")
        else:
            yield tr("trailer.wheelbase is too short: the rear group reaches the coupling")
    if trailer.drawbar and front[0] >= trailer.drawbar:
        yield tr("trailer.drawbar is too short: the front group reaches the eye")
    if (outline := trailer.outline) is not None:
        start, end = trailer.x(outline.front), trailer.x(outline.rear)
        if start <= end:
            yield tr("trailer.outline.front does not lie ahead of trailer.outline.rear")
        if end > rear[-1] + _SLACK:
            yield phrase("the last axle stands {distance} behind trailer.outline.rear", distance=_by(end - rear[-1]))
        if trailer.type == "semi" and start < wheelbase - _SLACK:
            yield phrase(
                "the kingpin stands {distance} ahead of trailer.outline.front", distance=_by(wheelbase - start)
            )
        if (body := trailer.body) and (out := trailer.x(body.start) - start) > _SLACK:
            yield phrase("the body starts {distance} ahead of trailer.outline.front", distance=_by(out))
        if body and (out := end - trailer.x(body.start) + body.length) > _SLACK:
            yield phrase("the body ends {distance} behind trailer.outline.rear", distance=_by(out))
    yield from _cargo_outside(trailer)


def _cargo_outside(trailer: Trailer) -> Iterator[Words]:
    """A load may overhang the trailer, but its centre must lie on it."""
    if trailer.outline:
        start, end = max(trailer.x(trailer.outline.front), trailer.coupling_x), trailer.x(trailer.outline.rear)
        for name, item in trailer.masses.items():
            if item.cargo and not end - _SLACK <= trailer.x(item.at) <= start + _SLACK:
                yield tr("the centre of {name} lies outside trailer.outline", name=name)


def _coupling_faults(train: Train, truck: OverallSize | None) -> Iterator[Words]:
    trailer, vehicle, at = train.trailer, train.truck.vehicle, train.coupling.x
    group = (trailer.front or AxleGroup()) if trailer.type == "drawbar" else trailer.rear
    first = at - (trailer.drawbar or trailer.coupling_x) + group.offsets[0]
    lifts = (axle.at.x(vehicle.wheelbase) for axle in train.truck.lift_axles.values())
    if first >= (last := min(vehicle.chassis.rear.offsets[-1], *lifts, 0.0)):
        yield tr("the trailer's first axle does not lie behind the truck's last")
    if trailer.type != "semi" and at > last:
        yield phrase("the jaw lies {distance} ahead of the truck's last axle; see coupling.at", distance=_by(at - last))
    if trailer.type == "semi" and at >= vehicle.wheelbase:
        yield tr("the fifth wheel does not lie behind the front axle; see coupling.at")
    if trailer.type == "semi" and truck and not truck.rear.missing and at < truck.rear.value:
        yield phrase(
            "the fifth wheel lies {distance} behind the tractor's rear end", distance=_by(truck.rear.value - at)
        )


def geometry(ctx: Context) -> None:
    train, truck = ctx.need(Train), next(iter(ctx.all(OverallSize)), None)
    fault = next(chain(faults(train.trailer), _coupling_faults(train, truck)), None)
    ctx.holds(
        "trailer.geometry", tr("Trailer and coupling fit together"), fault is None, fault or tr("the given sizes agree")
    )
    missing = _swing(ctx, train) if train.trailer.type == "semi" else _gap(ctx, train, truck)
    if missing:
        text = tr(
            "The room between the truck and the trailer is not checked in full: {missing}", missing=not_given(*missing)
        )
        ctx.open_point("trailer_clearance", text, missing=missing)


def _gap(ctx: Context, train: Train, truck: OverallSize | None) -> tuple[str, ...]:
    """In line. Returns the inputs that are missing."""
    front = trailer_size(train.trailer).front
    missing = (*(truck.rear.missing if truck else ("outline",)), *front.missing)
    room = term("a", train.trailer.coupling_x - front.value, LENGTH, tr("from the eye to the trailer's front"))
    tail = term(
        "b", train.coupling.x - (truck.rear.value if truck else 0.0), LENGTH, tr("from the jaw to the truck's tail")
    )
    gap = term("s", room - tail, LENGTH)
    if not missing or gap < 0:
        ctx.at_least(
            "trailer.clearance", tr("Gap between truck and trailer"), gap, Limit(term("s_min", 0.0, LENGTH), _ROOM)
        )
        ctx.note(tr("The gap between truck and trailer is that in line. Their corners come closer in a turn."))
    return missing


def _obstacles(ctx: Context, wheelbase: float) -> Iterator[tuple[float, str]]:
    """The rear faces of what stands on the tractor."""
    if cab := ctx.config.value("chassis.cab_back"):
        yield cab.x(wheelbase), tr("the cab")
    if (crane := ctx.config.get(MANIPULATOR)) and crane.at:
        yield crane.at.x(wheelbase) - (crane.mounting_space or 0.0) / 2, tr("the crane")
    if body := ctx.config.get(BODY):
        yield body.start.x(wheelbase) - body.length, tr("the tractor's body")
    for name, item in (ctx.config.get(MASSES) or {}).items():
        if item.on_deck:
            yield item.at.x(wheelbase) - (item.length or 0.0) / 2, name


def _swing(ctx: Context, train: Train) -> tuple[str, ...]:
    """The front corners swing round the kingpin. Returns the inputs that are missing."""
    crane, trailer = ctx.config.get(MANIPULATOR), train.trailer
    needed = ("trailer.outline", "chassis.cab_back", *(("manipulator.mounting_space",) if crane else ()))
    missing = tuple(path for path in needed if ctx.config.value(path) is None)
    x, name = min(_obstacles(ctx, train.truck.vehicle.wheelbase), default=(None, ""))
    ahead = max(trailer_size(trailer).front.value - trailer.coupling_x, 0.0)
    least, most = trailer.front_radii or (ahead, ahead)
    if x is None or (missing and least <= x - train.coupling.x):
        return missing
    room = Limit(term("r_max", x - train.coupling.x, LENGTH, tr("from the kingpin to {name}", name=name)), _ROOM)

    def check(radius: float) -> None:
        demand = term("r_f", radius, LENGTH, tr("from the kingpin to the front corners"))
        ctx.at_most("trailer.clearance", tr("Room for the trailer's front to swing"), demand, room, case=name)

    ctx.both_ends("trailer.outline.front_radius", check, least, most)
    return missing
