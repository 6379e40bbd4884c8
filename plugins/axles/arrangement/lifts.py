"""The lifts from above: where each hook may be."""

import math
from collections.abc import Mapping, Sequence

from upfit.core import (
    DISTANCE,
    LOAD,
    XY,
    Drawing,
    Element,
    Handle,
    Lift,
    Manipulator,
    Mark,
    Mounting,
    Outline,
    Value,
    join_path,
    listed,
    phrase,
    tr,
)

_MOST = 12
"""More circles than this cannot be told apart, so those with the greatest moments are drawn."""


def lift_plan(
    vehicle: Sequence[Element], manipulator: Manipulator, mounting: Mounting, lifts: Mapping[str, Lift]
) -> Drawing:
    centre = -mounting.x, -mounting.y

    def point(radius: float, angle: float) -> XY:
        return centre[0] - radius * math.cos(angle), centre[1] - radius * math.sin(angle)

    def arc(radius: float, start: float, end: float) -> list[XY]:
        steps = max(round(min(end - start, math.tau) * 10), 1)
        return [point(radius, start + min(end - start, math.tau) * n / steps) for n in range(steps + 1)]

    elements, handles = list(vehicle), []
    if reach := mounting.crane.max_reach:
        rim, (start, end) = arc(reach, *manipulator.sector), manipulator.sector
        points = rim if end - start >= math.tau else [centre, *rim, centre]
        label = phrase("Greatest reach, {radius}", radius=Value(reach, DISTANCE))
        elements.append(Outline(points, tone="muted", style="dashed", label=label, layer="reach"))
    shown = sorted(lifts, key=lambda name: -lifts[name].load * lifts[name].radius)[:_MOST]
    for number, name in enumerate(shown):
        lift = lifts[name]
        start, end = lift.angles or manipulator.sector
        angle = start + (end - start) * (0.3 + 0.4 * number / len(shown))  # fanned out, so that the labels are too
        hook, outwards = point(lift.radius, angle), (-math.cos(angle), -math.sin(angle))
        caption = phrase("{load} at {radius}", load=Value(lift.load, LOAD), radius=Value(lift.radius, DISTANCE))
        elements.append(Outline(arc(lift.radius, start, end), tone="accent", layer="lifts"))
        elements.append(Outline([centre, hook], tone="accent", style="thin", layer="lifts"))
        elements.append(Mark(hook, name, "pin", "accent", caption, outwards, "lifts"))
        handles.append(Handle(hook, join_path("lifts", name, "radius"), name, outwards))
    sentences = [tr("Each arc is where the hook of a lift may be.")]
    if len(lifts) > _MOST:
        sentences.append(
            tr("Of the {all} lifts, the {shown} with the greatest moments are shown.", all=len(lifts), shown=_MOST)
        )
    return Drawing(
        id="axles.arrangement.lifts",
        title=tr("Lifts, from above"),
        caption=listed(sentences, " "),
        elements=elements,
        handles=handles,
    )
