"""Drawings of the mechanism: its reach, its hinges by name, and the folding link enlarged."""

from collections.abc import Mapping, Sequence

import numpy as np

from upfit.core import (
    DISTANCE,
    LENGTH,
    Drawing,
    DrawingFrame,
    Element,
    Mark,
    Outline,
    Span,
    Tone,
    Value,
    Words,
    join_words,
    phrase,
    tr,
)

from .geometry.kinematics import Placed, Stances, Vectors, at_angle, degrees, describe
from .geometry.shape import BoomShape
from .inputs.model import Pose
from .loads.design import Design
from .names import CYLINDERS

_FRAMES = 24
_AT_THE_LINK = ("knuckle", "jib_rod", "rocker_pivot", "link_rocker", "link_jib")
_BARREL = 0.55


def line(points: Sequence[complex] | Vectors, up: float = 0.0) -> np.ndarray:
    """Points as rows of x and y, raised by `up`."""
    return np.column_stack([np.real(points), np.imag(points) + up])


def _pins(shape: BoomShape, stances: Stances) -> dict[str, complex]:
    return {joint: complex(at[0]) for joint, at in Placed(shape, stances).pins.items()}


def _foot(point: complex, start: complex, end: complex) -> complex:
    """The nearest point of a member's axis."""
    return start + (end - start) * min(max(((point - start) / (end - start)).real, 0.0), 1.0)


def machine(shape: BoomShape, stances: Stances, tone: Tone, up: float = 0.0, drives: bool = True) -> list[Element]:
    """The manipulator in one pose, with its cylinders and pins if `drives`."""
    pin = _pins(shape, stances)
    pivot, tip = pin["boom_pivot"], pin["suspension"]
    knuckle = pin.get("knuckle", tip)
    elements: list[Element] = [Outline(line([pivot, knuckle, tip], up), tone=tone, style="thick")]
    if shape.load_centre:
        elements.append(Outline(line([tip, tip + shape.load_centre], up), tone=tone))
    if not drives:
        return elements
    elements.append(Outline(line([0j, pin["lift_base"], pivot], up), closed=True, tone=tone))
    elements.append(Outline(line([0j, pivot], up), tone=tone, style="thick"))
    bars = [[_foot(pin[joint], pivot, knuckle), pin[joint]] for joint in ("lift_rod", "jib_base") if joint in pin]
    if shape.linkage:
        bars.append([pin[joint] for joint in ("rocker_pivot", "link_rocker", "jib_rod", "rocker_pivot")])
        bars.append([pin[joint] for joint in ("link_rocker", "link_jib", "knuckle")])
    elif shape.jib:
        bars.append([pin["jib_rod"], knuckle])
    elements += [Outline(line(bar, up), tone=tone) for bar in bars]
    for name in ("lift", "jib")[: 1 + bool(shape.jib)]:
        base, rod = pin[f"{name}_base"], pin[f"{name}_rod"]
        elements.append(Outline(line([base, rod], up), tone="accent"))
        elements.append(Outline(line([base, base + (rod - base) * _BARREL], up), tone="accent", style="thick"))
    hinges = [pin[joint] for joint in ("boom_pivot", "knuckle") if joint in pin]
    return elements + [Mark((at.real, at.imag + up), symbol="pin", tone=tone) for at in hinges]


def envelope(design: Design, poses: Mapping[str, Pose]) -> Drawing:
    boom, shape, loops = design.boom, design.shape, design.boundary
    fixed: list[Element] = [
        Outline(line(loop), tone="good", style="dashed", label="" if number else tr("Limit of the load"))
        for number, loop in enumerate(loops)
    ]
    others: list[Element] = []
    for name, pose in ((tr("stowed"), boom.stowed), (tr("over the cargo"), boom.over_cargo), *poses.items()):
        if pose:
            hook = Placed(shape, stances := Stances.named(pose)).hook[0]
            others += [*machine(shape, stances, "muted", drives=False), Mark((hook.real, hook.imag), name)]
    points, reach = np.concatenate(loops), design.full_reach.placed.hook[0]
    low, left = min(points.imag.min(), design.ground or 0.0), min(points.real.min(), 0.0)
    if design.ground is not None:
        ground = [(left - 0.1 * reach.real, design.ground), (reach.real, design.ground)]
        fixed.append(Outline(ground, tone="muted", label=tr("Ground")))
    below, beside = low - 0.06 * reach.real, left - 0.1 * reach.real
    floor, top = design.ground or 0.0, float(points.imag.max())
    fixed.append(Span((0.0, below), (reach.real, below), (Value(float(reach.real), DISTANCE),)))
    fixed.append(Span((beside, floor), (beside, top), (Value(top - floor, DISTANCE),)))

    def frames() -> list[DrawingFrame]:
        tour = _tour(design.whole)
        return [
            DrawingFrame(describe(shape, tour, number), [*fixed, *machine(shape, tour.pick(number), "plain")])
            for number in range(len(tour))
        ]

    caption = (
        tr("The load's reach from the slew axis and its height above the mounting face, with the boom at full reach.")
        if design.ground is None
        else tr("The load's reach from the slew axis and its height above the ground, with the boom at full reach.")
    )
    return Drawing(
        id="boom.envelope",
        title=tr("Working envelope"),
        caption=caption,
        elements=[*fixed, *others, *machine(shape, design.full_reach.stances, "plain")],
        frames=frames,
    )


def _tour(shape: BoomShape) -> Stances:
    """From folded, one joint after the other: the boom up, the jib out, the telescope out, and the boom down again."""
    (down, up), (folded, straight), (short, long) = shape.ranges
    stops = [(down, folded, short), (up, folded, short), (up, straight, short), (up, straight, long)]
    stops = list(dict.fromkeys([*stops, (down, straight, long)]))
    along = np.linspace(0, len(stops) - 1, _FRAMES + 1)
    return Stances.of(*(np.interp(along, np.arange(len(stops)), joint) for joint in np.array(stops).T))


def _named(at: complex, label: Words, towards: complex, pin: bool = False, tone: Tone = "plain") -> Mark:
    return Mark((at.real, at.imag), label, "pin" if pin else "none", tone, towards=(towards.real, towards.imag))


def hinges(design: Design) -> Drawing:
    """In a pose that keeps the pins apart."""
    shape, (angles, jibs, slides) = design.shape, design.shape.ranges
    stances = Stances.of(np.clip(0.35, *angles), np.clip(-0.8, *jibs), slides[1])
    pin, elements = _pins(shape, stances), machine(shape, stances, "plain")
    pivot, tip = pin["boom_pivot"], pin["suspension"]
    knuckle = pin.get("knuckle", tip)
    along, outer = (knuckle - pivot) / abs(knuckle - pivot), pin.get("knuckle", pivot)
    onward = (tip - outer) / abs(tip - outer)
    sides = {"boom_pivot": -1 + 0.5j, "lift_base": 1 - 0.5j, "lift_rod": along * (1 - 1j), "jib_base": along * 1j}
    sides |= {"knuckle": -1j - along, "jib_rod": 1j, "suspension": -1j}
    for joint, at in pin.items():
        hidden = shape.linkage and joint in _AT_THE_LINK[1:]
        elements.append(_named(at, "" if hidden else joint, sides.get(joint, 0j), pin=True))
    members = [
        (pivot * 0.3, tr("Column") if design.slews else tr("Frame"), -1 + 0j),
        (pivot + 0.7 * (knuckle - pivot), tr("Boom"), along * -1j),
    ]
    if shape.jib:
        members.append((knuckle + 0.45 * shape.jib.length * onward, tr("Jib"), onward * 1j))
    if shape.telescope:
        members.append((tip - slides[1] / 2 * onward, tr("Extension"), onward * 1j))
        elements.append(Outline(line(tip - slides[1] * onward + 0.02 * shape.length * onward * np.array([1j, -1j]))))
    if shape.linkage:
        members.append((pin["link_rocker"], tr("Folding link"), along * (1 + 1j)))
    elements += [_named(at, label, side, tone="muted") for at, label, side in members]
    for name, side in (("lift", 1 - 0.2j), ("jib", along * 1j))[: 1 + bool(shape.jib)]:
        middle = (pin[f"{name}_base"] + pin[f"{name}_rod"]) / 2
        elements.append(_named(middle, CYLINDERS[name], side, tone="accent"))
    if shape.load_centre:
        elements.append(
            Mark((tip.real + shape.load_centre, tip.imag), tr("Load centre"), "gravity", towards=(0.0, 1.0))
        )
    caption = phrase(
        "Pose: {pose}. Each hinge has the name that a pin's joint takes.", pose=describe(shape, stances, 0)
    )
    if shape.telescope:
        inside = tr("The telescope's cylinder, with telescope_base and telescope_rod, lies inside.")
        caption = join_words(caption, " ", inside)
    return Drawing(
        id="boom.hinges",
        title=tr("Members and hinges"),
        caption=caption,
        elements=elements,
    )


def folding_link(design: Design) -> Drawing:
    """With the boom level, so that the drawing's axes are those in which the input gives the pins."""
    low, high = design.whole.ranges[1]

    def frames() -> list[DrawingFrame]:
        angles = np.linspace(low, high, _FRAMES).tolist()
        return [DrawingFrame(at_angle("jib", angle), _at_the_knuckle(design.shape, angle)) for angle in angles]

    angle = float(np.clip(-1.0, low, high))
    return Drawing(
        id="boom.folding_link",
        title=tr("Folding link, enlarged"),
        caption=phrase(
            "With the boom level and the jib at {angle}. The cylinder turns the rocker, and the link turns the jib.",
            angle=degrees(angle),
        ),
        elements=_at_the_knuckle(design.shape, angle),
        frames=frames,
    )


def _at_the_knuckle(shape: BoomShape, angle: float) -> list[Element]:
    assert shape.linkage
    pin, size = _pins(shape, Stances.of(0.0, angle)), shape.linkage.rocker + shape.linkage.link
    knuckle, rod, pivot, end, lug = (pin[joint] for joint in _AT_THE_LINK)
    rocker, link = Value(shape.linkage.rocker, LENGTH), Value(shape.linkage.link, LENGTH)
    behind, onward = knuckle - size, complex(np.exp(1j * angle))
    barrel = rod + (pin["jib_base"] - rod) * min(0.8 * size / abs(pin["jib_base"] - rod), 1.0)
    elements: list[Element] = [
        Outline(line([pivot - 0.2 * size - 1j * (pivot - knuckle).imag, pivot, knuckle]), closed=True, tone="muted"),
        Outline(line([knuckle, lug, knuckle + 0.4 * size * onward]), closed=True, tone="muted"),
        Outline(line([behind, knuckle, knuckle + 0.7 * size * onward]), style="thick"),
        Outline(line([pivot, end, rod]), closed=True, tone="good"),
        Outline(line([end, lug]), tone="warn", style="thick"),
        Outline(line([barrel, rod]), tone="accent", style="thick"),
        _named(knuckle - 0.7 * size, tr("Boom"), -1j, tone="muted"),
        _named(knuckle + 0.6 * size * onward, tr("Jib"), onward * 1j, tone="muted"),
        _named((barrel + rod) / 2, tr("Jib cylinder"), 1j, tone="accent"),
        _named((pivot + rod) / 2, phrase("Rocker, {length}", length=rocker), -1 + 0j, tone="good"),
        _named((end + lug) / 2, phrase("Link, {length}", length=link), 1 + 0.3j, tone="warn"),
    ]
    centre = (knuckle + rod + pivot + end + lug) / 5
    return elements + [_named(pin[joint], joint, pin[joint] - centre, pin=True) for joint in _AT_THE_LINK]
