"""The body, and the masses that a vehicle carries."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from upfit.core import (
    MASS,
    Body,
    Handle,
    LoadSpace,
    Mark,
    MassItem,
    Value,
    join_path,
    tr,
)

from .views import Views, Wanted, box, given_or, tone_of

_MOST_NAMED = 10
"""Only the heaviest masses are named. The table of masses has all."""


class Bed(NamedTuple):
    """What a load stands on: the path that leads its keys, its height and width, and the scale of what is sketched."""

    keys: tuple[str, ...]
    deck: float
    width: float
    scale: float

    @property
    def floor(self) -> float:
        return self.deck + 0.2 * self.scale


def draw_body(views: Views, body: LoadSpace, start: float, bed: Bed) -> float:
    """Returns the height of its top."""
    side, plan, path, end = *views, join_path(*bed.keys, "body"), start + body.length
    heaped = 2 * ((body.payload and body.payload.height) or 0.0) - bed.floor
    top, width = given_or(body.top, max(bed.floor + 0.6 * bed.scale, heaped)), given_or(body.width, bed.width)
    half = width.at / 2
    side.shapes.append(box(start, bed.floor, end, top.at, tone_of(top), "body"))
    side.shapes.append(box(start, bed.deck, end, bed.floor, "muted", "body"))
    side.above.append(Wanted((start, top.at), (end, top.at), f"{path}.length"))
    side.handles.extend(
        (
            Handle((start, top.at), f"{path}.start", tr("body")),
            Handle((end, top.at), f"{path}.length", tr("length of the body")),
        )
    )
    plan.shapes.append(box(start, -half, end, half, tone_of(width), "body", solid=False))
    if load := body.payload:
        z, middle = given_or(load.height, (bed.floor + top.at) / 2), (start + end) / 2
        side.marks.append(
            Mark((middle, z.at), tr("payload"), "dot", tone_of(z), (Value(load.mass, MASS),), layer="masses")
        )
    if top.given:
        side.behind.append(Wanted((end, 0.0), (end, top.at), f"{path}.top"))
    if width.given:
        plan.behind.append(Wanted((end, -half), (end, half), f"{path}.width"))
    return top.at


def draw_masses(views: Views, items: Mapping[str, MassItem], places: Mapping[str, float], bed: Bed) -> None:
    """Each centre of gravity, and the length over which the mass is spread. `places` has their x."""
    named = sorted(items, key=lambda name: -items[name].mass)[:_MOST_NAMED]
    nose, _, tail, _ = views.side.extent
    for name, item in items.items():
        x, y = places[name], -item.at.left
        z = given_or(item.at.height, bed.floor + 0.4 * bed.scale * item.cargo)
        if item.length:
            left, right, half = x - item.length / 2, x + item.length / 2, max(0.44 * bed.width - abs(y), 0.2)
            if item.cargo:
                rise = min(max(z.at - bed.floor, 0.1), 1.3 * bed.scale)
                views.side.shapes.append(box(left, z.at - rise, right, z.at + rise, "muted", "cargo", solid=False))
                views.plan.shapes.append(box(left, y - half, right, y + half, "muted", "cargo", solid=False))
            else:
                slab = 0.05 * bed.scale
                views.side.shapes.append(box(left, z.at - slab, right, z.at + slab, "muted", "masses", solid=False))
        amount = Value(-item.mass if item.removed else item.mass, MASS)
        # Cargo, and what hangs beyond the ends, has room for its name in the side view; the rest has more in the plan.
        free = item.cargo or not nose < x < tail
        for view, at, wanted in ((views.side, (x, z.at), free), (views.plan, (x, y), not free)):
            label = name if wanted and name in named else ""
            tone = tone_of(z) if view is views.side else "plain"
            view.marks.append(Mark(at, label, tone=tone, caption=(amount,) if label else "", layer="masses"))
        views.side.handles.append(Handle((x, z.at), join_path(*bed.keys, "masses", name, "at"), name))


def sketch_bulk(views: Views, cargo: Body, room: tuple[float, float], bed: Bed) -> None:
    """A dashed heap round cargo that the file gives only as a point. `room` is the length of deck that is free."""
    x, half = -cargo.x, 0.44 * bed.width
    reach, rise = min(x - room[0], room[1] - x, 3 * bed.scale), cargo.z - bed.floor
    if reach > 0.5 * bed.scale and 0 < rise < 1.6 * bed.scale:
        for view, low, high in ((views.side, bed.floor, cargo.z + rise), (views.plan, -half, half)):
            view.shapes.append(replace(box(x - reach, low, x + reach, high, "muted", "cargo", False), style="dashed"))
