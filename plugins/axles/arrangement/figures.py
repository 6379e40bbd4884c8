"""The views of the general arrangement, put together and brought to one scale."""

import math
from contextlib import suppress
from dataclasses import replace

from upfit.core import (
    BODY,
    COUPLING,
    LIFTS,
    MANIPULATOR,
    MASS,
    MASSES,
    OUTLINE,
    TRAILER,
    AxleLoads,
    Combination,
    Configuration,
    Context,
    Drawing,
    EquipmentViews,
    LoadLimits,
    Mark,
    NotAssessed,
    Outline,
    OverallSize,
    Span,
    Value,
    Vehicle,
    tr,
)

from .axle_loads import GroupLoad, group_loads, load_marks
from .chassis import draw_chassis, silhouette
from .crane import draw_crane, draw_legs
from .lifts import lift_plan
from .load import Bed, draw_body, draw_masses, sketch_bulk
from .trailer import draw_coupling, draw_trailer
from .views import View, Views, Wanted, box

_SIDE, _ID = "axles.side_view", "axles.arrangement"
# How many rows of dimensions the length, the height and the width of the vehicle may each be as large as.
_ROWS = 30, 13, 19


def draw(ctx: Context) -> None:
    config, vehicle = ctx.config, ctx.all(Vehicle)[0]
    states = {state.name: state for state in ctx.all(AxleLoads)}
    state = states.get("laden") or states.get("empty")
    views = _shapes(config, vehicle, "laden" in states)
    for given in ctx.all(EquipmentViews):
        for view, elements in zip(views, (given.side, given.plan), strict=True):
            view.shapes.extend(e if isinstance(e, Span) or e.layer else replace(e, layer=given.name) for e in elements)
        views.side.handles.extend(given.handles)
    for size in ctx.all(OverallSize):
        if not size.length.missing:
            views.plan.below.append(Wanted((-size.front.value, 0.0), (-size.rear.value, 0.0)))
    if ctx.draws(_SIDE) or ctx.draws(f"{_ID}.plan"):
        towing = next((c for c in ctx.all(Combination) if state and c.name == state.name and c.type != "towed"), None)
        groups = list(group_loads(config, state, ctx.all(LoadLimits), towing)) if state else []
        side, plan = _side_and_plan(views, state, groups, tr("truck") if towing else tr("total"))
        ctx.figure(lambda: side, side.id)
        ctx.figure(lambda: plan, plan.id)
    if (mounting := vehicle.mounting) and (manipulator := config.get(MANIPULATOR)) and (lifts := config.get(LIFTS)):
        ctx.figure(lambda: lift_plan(views.plan.shapes, manipulator, mounting, lifts), f"{_ID}.lifts")


def _shapes(config: Configuration, vehicle: Vehicle, laden: bool) -> Views:
    views, shape = Views(View(), View()), silhouette(config, vehicle)
    bed, items = Bed((), shape.deck.at, shape.width.at, shape.scale), config.get(MASSES) or {}
    if body := config.get(BODY):
        top = draw_body(views, body, shape.x(body.start), bed)
        views.side.above.append(shape.from_datum(body.start, "body.start", top, 0.0))
    elif (outline := config.get(OUTLINE)) and outline.height and not (config.get(COUPLING) or vehicle.mounting):
        ends = shape.cab_back.at + 0.1, shape.x(outline.rear)
        views.side.shapes.append(box(ends[0], shape.deck.at, ends[1], outline.height, "muted", "body"))
    draw_chassis(views, config, vehicle, shape)
    draw_masses(views, items, {name: shape.x(item.at) for name, item in items.items()}, bed)
    if not body and len(vehicle.cargo) == 1 and not vehicle.cargo[0].length:
        crane, ahead, behind = vehicle.mounting, shape.cab_back.at + 0.1, shape.tail.at
        if crane and crane.x > vehicle.cargo[0].x:
            ahead = max(ahead, 0.5 * shape.scale - crane.x)
        sketch_bulk(views, vehicle.cargo[0], (ahead, -crane.x - 0.5 if crane and -crane.x > ahead else behind), bed)
    draw_legs(views, config, vehicle.mounting, shape)
    if vehicle.mounting:
        draw_crane(views, config, vehicle.mounting, shape, laden)
    if coupling := config.get(COUPLING):
        trailer = config.get(TRAILER)
        fifth_wheel = trailer.type == "semi" if trailer else shape.x(coupling.at) < shape.axles[-1].x.at
        height = draw_coupling(views, coupling, shape, fifth_wheel)
        if trailer:
            with suppress(NotAssessed):  # the trailer's own analysis names what is missing
                draw_trailer(views, trailer, shape.x(coupling.at), height, shape)
    return views


def _side_and_plan(
    views: Views, state: AxleLoads | None, groups: list[GroupLoad], whole: str
) -> tuple[Drawing, Drawing]:
    side, plan = views
    if state and not math.isnan((centre := state.centre).z):
        total = (Value(centre.mass, MASS),)
        side.marks.append(Mark((-centre.x, centre.z), whole, "gravity", "accent", total, layer="masses"))
    if state:
        plan.marks.append(Mark((-state.centre.x, -state.centre.y), "", "gravity", "accent", layer="masses"))
    high, wide = side.extent, plan.extent
    left, right = min(high[0], wide[0]), max(high[2], wide[2])
    pitch = max((right - left) / _ROWS[0], high[3] / _ROWS[1], (wide[3] - wide[1]) / _ROWS[2])
    side_spans, high = side.dimensions((left, min(high[1], 0.0), right, high[3]), pitch)
    plan_spans, wide = plan.dimensions((left, wide[1], right, wide[3]), pitch)
    ends = left - pitch / 2, right + pitch / 2
    ground = Outline([(x, 0.0) for x in ends], layer="ground")
    middle = Outline([(x, 0.0) for x in ends], tone="muted", style="centre", layer="centres")
    loads = list(load_marks(groups, high[1] - 0.7 * pitch))
    left, right = min(high[0], wide[0]) - pitch, max(high[2], wide[2]) + pitch
    low, top = high[1] - 2.8 * pitch, high[3] + pitch
    half = max(top - low, wide[3] - wide[1] + 1.6 * pitch) / 2
    return (
        Drawing(
            id=_SIDE,
            title=tr("Side view, {state}", state=state.title) if state else tr("Side view"),
            caption=tr(
                "Under each axle group are its load and the least limit known for it. Grey shapes are sketches."
            ),
            cover=True,
            elements=[ground, *side.shapes, *side_spans, *loads, *side.marks],
            handles=side.handles,
            bounds=(left, (top + low) / 2 - half, right, (top + low) / 2 + half),
            workshop=True,
        ),
        Drawing(
            id=f"{_ID}.plan",
            title=tr("Plan"),
            elements=[*plan.shapes, middle, *plan_spans, *plan.marks],
            handles=plan.handles,
            bounds=(left, (wide[1] + wide[3]) / 2 - half, right, (wide[1] + wide[3]) / 2 + half),
            workshop=True,
        ),
    )
