"""What the chassis allows, as reserves that a solver can follow. Loads are in kg."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from upfit.core import (
    AxleGroup,
    AxleLoads,
    Chassis,
    Limit,
    LoadLimit,
    LoadLimits,
    NotAssessed,
    Real,
    Source,
    Vehicle,
    tr,
)

End = Literal["front", "rear"]
ENDS: tuple[End, ...] = ("front", "rear")
CHASSIS_LIMITS = "chassis"

_GROUPS = {"front": tr("the front axle"), "rear": tr("the rear axle")}
_TYRES = {"front": tr("the front tyres"), "rear": tr("the rear tyres")}
_LIFTING = {"front": tr("the front axle lifting off"), "rear": tr("the rear axle lifting off")}


def imbalance(left: Real, track: Real) -> Real:
    """The difference between the loads of the two sides, as a share of their sum."""
    return 2 * abs(left) / track


def heavier_side(load: Real, difference: Real) -> Real:
    return load * (1 + difference) / 2


class RatedAxles(NamedTuple):
    """A whole group, or one of its axles: its `share` of the group's load, and the rating at `path`."""

    key: str
    title: str
    share: float
    rating: float | None
    path: str


def rated_parts(end: End, group: AxleGroup) -> list[RatedAxles]:
    """The group, and then each axle that has a rating of its own."""
    path = f"chassis.{end}"
    key = "axle_ratings" if group.axle_ratings and not group.rating else "rating"
    return [
        RatedAxles(end, _GROUPS[end], 1.0, group.whole_rating, f"{path}.{key}"),
        *(
            RatedAxles(f"{end}_{n}", _axle(end, n), share, rating, f"{path}.axle_ratings")
            for n, (share, rating) in enumerate(zip(group.load_shares, group.axle_ratings, strict=False), 1)
        ),
    ]


def _axle(end: End, number: int) -> str:
    if end == "front":
        return tr("axle {number} of the front group", number=number)
    return tr("axle {number} of the rear group", number=number)


def chassis_limits(vehicle: Vehicle, steering: Limit) -> LoadLimits:
    """All that `axles` checks in a state. A steering share that a chosen rule set replaces is left out."""

    def on(state: AxleLoads) -> list[LoadLimit]:
        lopsided = any(body.y for body in (*state.bodies, *vehicle.cargo))
        limits = list(_ratings(vehicle.chassis, lopsided))
        if not steering.source.replaced_by:
            limits.append(_steering(steering))
        return [*limits, *map(_stays_down, ENDS)]

    return LoadLimits(CHASSIS_LIMITS, on)


def _ratings(chassis: Chassis, lopsided: bool) -> Iterator[LoadLimit]:
    yield _at_most(
        RatedAxles("mass", tr("the gross mass"), 1, chassis.gross_mass_limit, "chassis.gross_mass_limit"), _mass
    )
    for end in ENDS:
        group: AxleGroup = getattr(chassis, end)
        parts = rated_parts(end, group)
        yield from (_at_most(part, _group(end)) for part in parts)
        if group.tyre_rating:
            path = f"chassis.{end}.tyre_rating"
            parts = [RatedAxles(f"{end}_tyre", _TYRES[end], max(group.load_shares), group.tyre_rating, path)]
        elif lopsided:
            parts = [
                RatedAxles(
                    f"{p.key}_side", tr("one side of {axle}", axle=p.title), p.share, (p.rating or 0) / 2, p.path
                )
                for p in parts
            ]
        else:
            continue
        yield from (_at_most(part, _side(end, _narrower_track(chassis) if lopsided else 1.0)) for part in parts)


def _narrower_track(chassis: Chassis) -> float:
    if chassis.front.track is None or chassis.rear.track is None:
        raise NotAssessed.without(f"chassis.{'rear' if chassis.front.track else 'front'}.track")
    return min(chassis.front.track, chassis.rear.track)


def _mass(state: AxleLoads) -> float:
    return state.centre.mass


def _group(end: End) -> Callable[[AxleLoads], float]:
    return (lambda state: state.front) if end == "front" else (lambda state: state.rear)


def _side(end: End, track: float) -> Callable[[AxleLoads], float]:
    load = _group(end)
    return lambda state: heavier_side(load(state), imbalance(state.centre.y, track))


def _at_most(part: RatedAxles, load: Callable[[AxleLoads], float]) -> LoadLimit:
    if not (rating := part.rating):
        raise NotAssessed.without(part.path)
    return LoadLimit(
        *(part.key, part.title, ((lambda state: rating - part.share * load(state),),)),
        measure=lambda state: (part.share * load(state), rating),
        source=Source(part.path, "input"),
    )


def _steering(limit: Limit) -> LoadLimit:
    share = float(limit.term)
    return LoadLimit(
        *("steering", tr("the steering share"), ((lambda state: state.front - share * state.centre.mass,),)),
        measure=lambda state: (state.front, share * state.centre.mass),
        least=True,
        source=limit.source,
    )


def _stays_down(end: End) -> LoadLimit:
    load = _group(end)
    return LoadLimit(f"{end}_lift_off", _LIFTING[end], ((load,),), lambda state: (load(state), 0), True)
