"""The two vehicles coupled, seen from the left, with the forces between them and on the road."""

import math
from collections.abc import Iterator

from upfit.core import FORCE, MASS, Arrow, Circle, Drawing, Element, G, Mark, Outline, Span, Value, Words

from .coupled.statics import Run
from .coupled.vehicle_pair import title
from .inputs.parts import Geometry


def coupled_view(run: Run, geometry: Geometry | None, lifted_axle: float, cover: bool) -> Drawing:
    """x runs back from the tow truck's front axle. `lifted_axle` is the towed truck's wheelbase."""
    rig, found, truck = run.rig, run.found, run.rig.truck
    rear, hook = float(truck.wheelbase), (float(truck.wheelbase + rig.overhang), float(rig.hook_height))
    rolling, size = hook[0] + float(rig.span), 0.2 * float(truck.wheelbase)
    tyre = 0.13 * rear if truck.no_height else min(max(0.1 * rear, 0.5 * float(truck.height)), 0.25 * rear)
    towed_height = float(rig.height or 0.3 * lifted_axle)
    towed_tyre = min(max(0.11 * lifted_axle, 0.5 * towed_height), 0.25 * lifted_axle)
    elements: list[Element] = [
        Outline([(-2.5 * tyre, 0.0), (rolling + 2 * towed_tyre, 0.0)], tone="muted"),
        *_tow_truck(rear, tyre),
        *_towed(hook, rolling, lifted_axle, towed_tyre, towed_height),
        *(_hitch(geometry, hook, rig.grip == "rear") if geometry else _arm(rear, tyre, hook)),
        Mark((float(truck.cg), 2 * tyre if truck.no_height else float(truck.height)), _mass(truck.weight), "gravity"),
        Mark((rolling - float(rig.lever), towed_height), _mass(rig.weight), "gravity"),
        Mark(hook, symbol="pin"),
        Arrow((hook[0], hook[1] + 1.3 * size), hook, (Value(float(found.load.fy), FORCE),)),
        Arrow(hook, (hook[0] + 1.3 * size, hook[1]), (Value(float(found.load.fx), FORCE),)),
    ]
    reactions = ((0.0, found.front), (rear, found.rear), (rolling, rig.weight - found.load.fy))
    for x, force in reactions:
        if force <= 0:
            elements.append(Mark((x, 0.0), "in the air", "none", "bad"))
        else:
            elements.append(Arrow((x, -size), (x, 0.0), (Value(float(force), FORCE),) if run.stands else ""))
    level = -1.8 * size
    elements += [Span((a, level), (b, level)) for a, b in ((0.0, rear), (rear, hook[0]), (hook[0], rolling)) if a != b]
    return Drawing(
        id=f"hitch.{rig.grip}.coupled",
        title=title(rig.grip, "The two vehicles"),
        caption="Steady towing on the level. Axles, hook and centres of gravity are to scale; the rest is a sketch.",
        cover=cover,
        elements=elements,
    )


def _mass(weight: float) -> Words:
    return (Value(float(weight) / G, MASS),)


def _tow_truck(rear: float, tyre: float) -> Iterator[Element]:
    nose, deck, tail = -1.8 * tyre, 2.15 * tyre, rear + 0.6 * tyre
    back, roof = nose + min(3.4 * tyre, 0.6 * rear), deck + min(2.8 * tyre, 0.42 * rear)
    cab = [(nose, deck + 0.5 * (roof - deck)), (nose + 0.4 * tyre, roof), (back, roof), (back, deck)]
    yield Outline([(nose, 1.6 * tyre), *cab, (tail, deck), (tail, 1.6 * tyre)], closed=True, tone="muted")
    yield from (Circle((x, tyre), tyre) for x in (0.0, rear))


def _towed(
    hook: tuple[float, float], rolling: float, wheelbase: float, tyre: float, height: float
) -> Iterator[Element]:
    lift = 0.3 * tyre
    start, end = min(hook[0], rolling - wheelbase - tyre), rolling + 1.3 * tyre
    bottom, top = min(1.1 * tyre, hook[1]), max(1.7 * height, hook[1], 2.4 * tyre)
    body = [
        (start, bottom),
        (start, top),
        (end, top - lift),
        (end, 1.1 * tyre),
        (rolling - wheelbase, 1.1 * tyre + lift),
    ]
    yield Outline(body, closed=True, tone="muted")
    yield Circle((rolling - wheelbase, tyre + lift), tyre)
    yield Circle((rolling, tyre), tyre)


def _arm(rear: float, tyre: float, hook: tuple[float, float]) -> Iterator[Element]:
    knee = min(rear + 1.3 * tyre, hook[0])
    yield Outline([(rear, 2.15 * tyre), (knee, 2.15 * tyre), (knee, hook[1]), hook], style="thick")


def _hitch(geometry: Geometry, hook: tuple[float, float], by_rear: bool) -> Iterator[Element]:
    lower, upper, spacing = geometry.lower, geometry.upper, geometry.guide_spacing
    if by_rear and upper:
        slide, top = hook[0] - upper.reach, hook[1] - upper.pin - upper.rise
    else:
        slide, top = hook[0] - lower.reach, hook[1] - lower.pin + lower.drop + spacing
    base, mast = top - spacing, slide - geometry.cylinder_offset - geometry.mast_offset
    elbow, head = base - lower.drop, top + (upper.rise if upper else 0.0)
    points = [(slide + lower.reach, elbow + lower.pin), (slide + lower.reach, elbow), (slide, elbow), (slide, head)]
    points += [(slide + upper.reach, head), (slide + upper.reach, head + upper.pin)] if upper else []
    yield Outline([(mast, elbow), (mast, top), (mast - spacing * math.tan(geometry.strut_angle), base), (mast, base)])
    yield Outline(points, style="thick")
