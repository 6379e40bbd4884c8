"""The folded manipulator, and the legs."""

from upfit.core import (
    MANIPULATOR,
    MASS,
    OUTRIGGERS,
    Circle,
    Configuration,
    Handle,
    Legs,
    Mark,
    Mounting,
    Outline,
    Value,
    combine,
    join_path,
    tr,
)

from .chassis import Silhouette
from .views import Views, Wanted, box, given_or, tone_of

_LEGS = {"left": tr("left leg"), "right": tr("right leg")}


def draw_crane(views: Views, config: Configuration, mounting: Mounting, shape: Silhouette, laden: bool) -> None:
    if (manipulator := config.get(MANIPULATOR)) is None or (place := manipulator.at) is None:
        return
    side, plan, scale, crane = *views, shape.scale, mounting.crane
    x, y, face = -mounting.x, -mounting.y, given_or(place.height, shape.deck.at + 0.15 * scale)
    moving = crane.over_cargo if laden else crane.stowed
    tallest = max((part.z for part in (*crane.fixed, *moving)), default=0.0)
    height = given_or(manipulator.folded_height, max(tallest + 0.15 * scale, (0.4 if moving else 2.0) * scale))
    size = min(scale, 0.55 * height.at)
    space, width = given_or(manipulator.mounting_space, 0.8 * size), given_or(manipulator.folded_width, 0.8 * size)
    half, top, base = space.at / 2, face.at + height.at, face.at + 0.2 * height.at
    tone = tone_of(space, height, face, tone="accent")
    if face.at > shape.deck.at:
        side.shapes.append(box(x - half, shape.deck.at, x + half, face.at, "muted", "crane"))
    side.shapes.append(box(x - half, face.at, x + half, base, tone, "crane"))
    side.shapes.append(box(x - 0.4 * half, base, x + 0.4 * half, top, tone, "crane"))
    tone = tone_of(space, width, tone="accent")
    plan.shapes.append(box(x - half, y - width.at / 2, x + half, y + width.at / 2, tone, "crane", solid=False))
    tip = max(moving, key=lambda part: abs(part.x), default=None)
    if tip and abs(tip.x) > 1.5 * half:  # stowed lengthwise: sketched as far as its furthest part
        # A tool hangs at the boom's end. Without one, the furthest part is the boom's own middle.
        stretch = 1.0 if crane.tool_mass else max(min(2.0, (crane.max_reach or 0.0) / abs(tip.x)), 1.0)
        root = top - 0.2 * half
        boom = [(x, root), (x - stretch * tip.x, max(root + stretch * (face.at + tip.z - root), 0.1 * scale))]
        side.shapes.append(Outline(boom, tone="muted", style="thick", layer="crane"))
        plan.shapes.append(Outline([(x, y), (boom[1][0], y)], tone="muted", style="thick", layer="crane"))
    else:  # folded across the vehicle, beside its column
        side.shapes.append(box(x + 0.4 * half, base + 0.1 * height.at, x + half, top, tone_of(height, space), "crane"))
    side.shapes.append(Outline([(x, face.at), (x, top + 0.1 * scale)], tone="accent", style="centre", layer="centres"))
    plan.shapes.append(Circle((x, y), 0.6 * half, "accent", True, "crane"))
    if (whole := combine((*crane.fixed, *moving), "crane")).mass:
        at, mass = (x - whole.x, face.at + whole.z), (Value(whole.mass, MASS),)
        side.marks.append(Mark(at, tr("manipulator"), tone="accent", caption=mass, layer="masses"))
    side.above.append(shape.from_datum(place, "manipulator.at", top, 0.0))
    side.handles.append(Handle((x, face.at), "manipulator.at", tr("manipulator")))
    if face.given and height.given:
        side.ahead.append(Wanted((x, 0.0), (x, top)))
    if y:
        plan.ahead.append(Wanted((x, 0.0), (x, y)))


def draw_legs(views: Views, config: Configuration, mounting: Mounting | None, shape: Silhouette) -> None:
    manipulator = config.get(MANIPULATOR)
    if mounting and manipulator and (own := manipulator.outriggers):
        x, path = -mounting.x - own.ahead, "manipulator.outriggers"
        _pair(views, own, x, path, shape)
        views.side.handles.append(Handle((x, 0.3 * shape.scale), f"{path}.ahead", tr("legs"), (-1.0, 0.0)))
        views.plan.above.append(Wanted((-mounting.x, 0.0), (x, -min(own.feet)), f"{path}.ahead"))
    for name, legs in (config.get(OUTRIGGERS) or {}).items():
        x, path = shape.x(legs.at), join_path("outriggers", name)
        _pair(views, legs, x, path, shape)
        views.side.handles.append(Handle((x, 0.3 * shape.scale), f"{path}.at", tr("legs {name}", name=name)))
        views.plan.above.append(shape.from_datum(legs.at, f"{path}.at", -min(legs.feet), 0.0))


def _pair(views: Views, legs: Legs, x: float, path: str, shape: Silhouette) -> None:
    """Drawn up in the side view, and set out in the plan."""
    side, plan, beam, deck = *views, 0.08 * shape.scale, shape.deck.at
    feet, foot = sorted({-left for left in legs.feet}), 0.3 * shape.scale
    side.shapes.append(box(x - beam, foot, x + beam, deck + 2 * beam, "accent", "legs"))
    side.shapes.append(Outline([(x - 2 * beam, foot), (x + 2 * beam, foot)], tone="accent", layer="legs"))
    plan.shapes.append(box(x - beam, min(feet[0], 0.0), x + beam, max(feet[-1], 0.0), "accent", "legs", solid=False))
    pad = given_or(legs.pad and legs.pad**0.5 / 2, 2 * beam)
    for y in feet:
        plan.shapes.append(box(x - pad.at, y - pad.at, x + pad.at, y + pad.at, tone_of(pad, tone="accent"), "legs"))
        plan.shapes.append(Circle((x, y), beam, "accent", True, "legs"))
    edge = plan.ahead if x < -shape.wheelbase / 2 else plan.behind
    if legs.spread:
        edge.append(Wanted((x, feet[0]), (x, feet[-1]), f"{path}.spread"))
        plan.handles.append(Handle((x, feet[-1]), f"{path}.spread", tr("spread of the legs"), (0.0, 0.5)))
    elif legs.left and legs.right:
        for key, y, sign in (("left", -legs.left, -1.0), ("right", legs.right, 1.0)):
            edge.append(Wanted((x, 0.0), (x, y), f"{path}.{key}"))
            plan.handles.append(Handle((x, y), f"{path}.{key}", _LEGS[key], (0.0, sign)))
    else:
        edge.append(Wanted((x, 0.0), (x, feet[0])))
