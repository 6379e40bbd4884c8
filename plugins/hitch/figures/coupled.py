"""The two vehicles coupled, seen from the left, with the forces between them and on the road."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from upfit.core import (
    FORCE,
    MASS,
    Arrow,
    Chassis,
    Circle,
    Drawing,
    DrawingFrame,
    Element,
    EquipmentViews,
    G,
    Mark,
    Outline,
    Span,
    Value,
    Words,
    tr,
)

from ..coupled.statics import Rig, Run
from ..inputs.parts import Geometry
from ..names import title
from ..strength.load_path import arm_points
from .structure import bracket_points, slide_points, through, xy

_FRAMES = 16


def coupled_view(run: Run, geometry: Geometry | None, chassis: Chassis, towed: Chassis, cover: bool) -> Drawing:
    """x runs back from the tow truck's front axle."""
    rig, found, truck = run.rig, run.found, run.rig.truck
    rear, hook = float(truck.wheelbase), complex(truck.wheelbase + rig.overhang, rig.hook_height)
    rolling, size, wheelbase = hook.real + float(rig.span), 0.2 * rear, towed.wheelbase or 0.0
    tyre, height = _tyre(rig, chassis), float(rig.height or 0.3 * wheelbase)
    towed_tyre = (towed.tyre_diameter or 0.0) / 2 or min(max(0.11 * wheelbase, 0.45 * height), 0.25 * wheelbase)
    lift = min(0.3 * towed_tyre, 0.6 * hook.imag) if hook.imag > towed_tyre / 2 else hook.imag

    def vehicles(share: float) -> list[Element]:
        """The towed wheels come last, since the nearer ones hide an arm that passes between them."""
        lowered = hook - 1j * lift * (1 - share)
        body, *wheels = _towed(hook - 1j * lift, rolling, wheelbase, towed_tyre, height, share * lift / float(rig.span))
        return [
            Outline([(-2.5 * tyre, 0.0), (rolling + 2 * towed_tyre, 0.0)], tone="muted"),
            *(*_tow_truck(rear, tyre), body, *_hitch(rig, geometry, tyre, hook, lowered), *wheels),
            Mark(xy(lowered), symbol="pin"),
        ]

    elements = [
        *vehicles(1.0),
        Mark((float(truck.cg), 2 * tyre if truck.no_height else float(truck.height)), _mass(truck.weight), "gravity"),
        Mark((rolling - float(rig.lever), height), _mass(rig.weight), "gravity"),
        Arrow(xy(hook + 1.3j * size), xy(hook), (Value(float(found.load.fy), FORCE),)),
        Arrow(xy(hook), xy(hook + 1.3 * size), (Value(float(found.load.fx), FORCE),)),
    ]
    for x, force in ((0.0, found.front), (rear, found.rear), (rolling, found.rolling)):
        if force <= 0:
            elements.append(Mark((x, 0.0), tr("in the air"), "none", "bad"))
        else:
            elements.append(Arrow((x, -size), (x, 0.0), (Value(float(force), FORCE),) if run.stands else ""))
    level, ends = -1.8 * size, ((0.0, rear), (rear, hook.real), (hook.real, rolling))
    return Drawing(
        id=f"hitch.{rig.grip}.coupled",
        title=title(rig.grip, tr("The two vehicles")),
        caption=tr(
            "Steady towing on the level. Axles, hook and centres of gravity are to scale; the rest is a sketch."
        ),
        cover=cover,
        elements=[*elements, *(Span((a, level), (b, level)) for a, b in ends if a != b)],
        frames=lambda: [
            DrawingFrame(tr("{percent}% lifted", percent=round(100 * share)), vehicles(share))
            for share in np.linspace(0, 1, _FRAMES)
        ],
    )


def hitch_views(rig: Rig, geometry: Geometry | None, chassis: Chassis) -> EquipmentViews:
    """For the general arrangement, whose x starts at the rear axle."""
    hook, back = complex(rig.truck.wheelbase + rig.overhang, rig.hook_height), -float(rig.truck.wheelbase)
    shift = np.array([back - chassis.rear.load_offset, 0.0])
    side = [
        replace(one, points=np.array(one.points) + shift)
        for one in _hitch(rig, geometry, _tyre(rig, chassis), hook, hook)
    ]
    start, end = min(float(one.points[0][0]) for one in side), hook.real + float(shift[0])
    half = geometry.lower.crossbar if geometry else 0.4 * (chassis.rear.track or 1.8)
    plan = [Outline([(start, 0.0), (end, 0.0)], style="thick"), Outline([(end, -half), (end, half)], style="thick")]
    return EquipmentViews("hitch", side, plan)


def _tyre(rig: Rig, chassis: Chassis) -> float:
    """The radius, guessed if it is not given."""
    rear = float(rig.truck.wheelbase)
    guess = 0.13 * rear if rig.truck.no_height else min(max(0.1 * rear, 0.5 * float(rig.truck.height)), 0.25 * rear)
    return (chassis.tyre_diameter or 0.0) / 2 or guess


def _mass(weight: float) -> Words:
    return (Value(float(weight) / G, MASS),)


def _tow_truck(rear: float, tyre: float) -> Iterator[Element]:
    nose, deck, tail = -1.8 * tyre, 2.15 * tyre, rear + 0.6 * tyre
    back, roof = nose + min(3.4 * tyre, 0.6 * rear), deck + min(2.8 * tyre, 0.42 * rear)
    cab = [(nose, deck + 0.5 * (roof - deck)), (nose + 0.4 * tyre, roof), (back, roof), (back, deck)]
    yield Outline([(nose, 1.6 * tyre), *cab, (tail, deck), (tail, 1.6 * tyre)], closed=True, tone="muted")
    yield from (Circle((x, tyre), tyre) for x in (0.0, rear))


def _towed(hold: complex, rolling: float, wheelbase: float, tyre: float, height: float, tilt: float) -> list[Element]:
    """Its body and its two wheels, tipped about the rolling axle. It is taken at `hold` while it stands level."""
    start, end = min(hold.real, rolling - wheelbase - 1.2 * tyre), rolling + 1.3 * tyre
    bottom, top = 1.1 * tyre, max(1.7 * height, hold.imag, 2.4 * tyre)
    nose = [complex(start, max(min(bottom, hold.imag), 0.6 * tyre)), complex(start, top)]
    corners = np.array([*nose, complex(end, top), complex(end, bottom), complex(rolling - wheelbase, bottom)])
    corners += 1j * tilt * (rolling - corners.real)
    wheels = (rolling - wheelbase, tyre + tilt * wheelbase), (rolling, tyre)
    return [Outline(through(corners), closed=True, tone="muted"), *(Circle(at, tyre, solid=True) for at in wheels)]


def _hitch(rig: Rig, geometry: Geometry | None, tyre: float, hook: complex, lowered: complex) -> list[Outline]:
    """`hook` is where the load rests in travel, and `lowered` where it is now."""
    if geometry is None:
        rear = float(rig.truck.wheelbase)
        knee = min(rear + 1.3 * tyre, hook.real)
        return [Outline([(rear, 2.15 * tyre), (knee, 2.15 * tyre), (knee, lowered.imag), xy(lowered)], style="thick")]
    own = arm_points(geometry, "upper" if rig.grip == "rear" else "lower")[0]
    slide = slide_points(geometry)
    return [
        Outline(through(bracket_points(geometry), hook - own)),
        Outline(through(slide, lowered - own), style="thick"),
    ]
