"""The trailer as point masses on a beam. x runs forward from the centre of its rear group.

The beam's front support is the kingpin or the eye, or a drawbar trailer's front group.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from upfit.core import (
    AxleGroup,
    AxleLayout,
    Body,
    Chassis,
    NotAssessed,
    Trailer,
    Unloading,
    Vehicle,
    join_path,
    tr,
)


class Carried(NamedTuple):
    body: Body
    path: str
    cargo: bool = False
    turn: float = math.inf
    unload_from: Unloading | None = "whole"


def as_beam(trailer: Trailer) -> AxleLayout:
    """The trailer as a vehicle whose front group is its front support."""
    if trailer.wheelbase is None:
        raise NotAssessed.without("trailer.wheelbase")
    front = trailer.front or AxleGroup()
    supports = Chassis.model_construct(wheelbase=trailer.wheelbase, front=front, rear=trailer.rear)
    kerb = _kerb(trailer, trailer.wheelbase + front.load_offset, trailer.rear.load_offset)
    items = list(_carried(trailer))
    cargo = [item for item in items if item.cargo]
    turns = sorted({item.turn for item in cargo})
    vehicle = Vehicle(
        *(supports, trailer.wheelbase, (kerb, *(item.body for item in items if not item.cargo))),
        cargo=tuple(item.body for item in cargo),
        turns=tuple(tuple(item.body for item in cargo if item.turn == turn) for turn in turns),
        unload_from={item.body.name: item.unload_from for item in cargo if item.unload_from != "whole"},
        paths={item.body.name: item.path for item in items},
    )
    if sum(body.mass for body in vehicle.bodies) <= 0:
        raise NotAssessed(tr("the parts that were removed from the trailer weigh as much as the whole of it"))
    return AxleLayout(vehicle, {})


def _height(given: float | None) -> float:
    return math.nan if given is None else given


def _kerb(trailer: Trailer, front_x: float, rear_x: float) -> Body:
    (front, rear), mass = trailer.kerb_loads, trailer.kerb_mass
    if mass and trailer.cg.datum:
        return Body(tr("trailer"), mass, trailer.x(trailer.cg), trailer.cg.left, _height(trailer.cg.height))
    if mass and front is None and rear is not None:
        front = mass - rear
    if mass and rear is None and front is not None:
        rear = mass - front
    if front is None or rear is None:
        paths = (f"trailer.{'front' if trailer.type == 'drawbar' else 'coupling'}.kerb_load", "trailer.rear.kerb_load")
        raise NotAssessed.without(*(path for path, load in zip(paths, (front, rear), strict=True) if load is None))
    x = (front * front_x + rear * rear_x) / (front + rear)
    return Body(tr("trailer"), mass or front + rear, x, trailer.cg.left, _height(trailer.cg.height))


def _carried(trailer: Trailer) -> Iterator[Carried]:
    for name, item in trailer.masses.items():
        mass, place = -item.mass if item.removed else item.mass, item.at
        body = Body(name, mass, trailer.x(place), place.left, _height(place.height), item.length or 0.0)
        end = item.unload_from or (None if item.length and not item.unload else "whole")
        yield Carried(body, join_path("trailer", "masses", name), item.cargo, item.unload or math.inf, end)
    if (space := trailer.body) and (load := space.payload):
        name = tr("the payload")
        while name in trailer.masses:
            name = tr("{name} of the body", name=name)
        body = Body(name, load.mass, trailer.x(space.start) - space.length / 2, 0.0, _height(load.height), space.length)
        end = load.unload_from or ("whole" if load.unload else None)
        yield Carried(body, "trailer.body.payload", True, load.unload or math.inf, end)
