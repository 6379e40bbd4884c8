"""The sliding hitch with the names of its members and cuts, and the diagrams of its internal forces."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from upfit.core import (
    FORCE,
    MOMENT,
    XY,
    Arrow,
    Dimension,
    Drawing,
    Element,
    Mark,
    Outline,
    Span,
    Value,
    join_words,
    phrase,
    tr,
)

from ..coupled.statics import LoadCase
from ..inputs.hitch import Hitch
from ..inputs.parts import Geometry
from ..strength.frame import HitchFrame
from ..strength.load_path import LoadedStretch, arm_points, stretches

_DIAGRAMS = ((tr("Axial force N"), FORCE), (tr("Shear V1"), FORCE), (tr("Moment M1"), MOMENT))


def xy(point: complex) -> XY:
    return point.real, point.imag


def through(points: Iterable[complex], shift: complex = 0j) -> list[XY]:
    return [xy(point + shift) for point in points]


def slide_points(geometry: Geometry) -> list[complex]:
    """From the lower hook to the upper one, with the upper guide at the origin."""
    return [*arm_points(geometry, "lower"), *(arm_points(geometry, "upper")[::-1] if geometry.upper else [0j])]


def bracket_points(geometry: Geometry) -> list[complex]:
    """The end of the foot, the mast's lower end, its top, the strut's foot and the mast's base."""
    spacing, mast = geometry.guide_spacing, -geometry.cylinder_offset - geometry.mast_offset
    bottom = -1j * (spacing + geometry.lower.drop)
    base = complex(mast, -spacing)
    return [
        bottom - geometry.cylinder_offset,
        bottom + mast,
        complex(mast),
        base - spacing * math.tan(geometry.strut_angle),
        base,
    ]


def layout_drawing(hitch: Hitch, geometry: Geometry) -> Drawing:
    slide, (foot, bottom, top, strut, base) = slide_points(geometry), bracket_points(geometry)
    spacing, head = geometry.guide_spacing, slide[3] - geometry.cylinder_offset
    size, (hook, root, elbow) = abs(slide[3] - slide[2]), slide[:3]
    elements: list[Element] = [
        Outline(through([strut - 0.15 * size, base]), tone="muted", style="thick", label=tr("The truck's frame")),
        Outline(through([top, strut])),
        Outline(through([foot, bottom, top]), style="thick"),
        Outline(through([foot, head, slide[3]]), tone="accent", style="dashed", label=tr("Cylinder")),
        Outline(through(slide), style="thick"),
        *(Mark(xy(at), name, "support", towards=(-1, -1)) for at, name in ((strut, tr("clevis")), (base, ""))),
        *(
            Mark(xy(at), name, "pin", towards=(1, 0))
            for at, name in ((0j, tr("guide A")), (-1j * spacing, tr("guide B")))
        ),
        Mark(xy(hook), tr("lower pin and crossbar"), "pin", towards=(0, 1)),
    ]
    names = [
        ((top + strut) / 2, tr("strut"), (-1, 1)),
        ((top + 2 * base) / 3, tr("post and brace"), (-1, 0)),
        ((base + bottom) / 2, tr("mast"), (-1, 0)),
        (bottom, tr("foot"), (-1, -1)),
        (-0.5j * spacing, tr("slide"), (1, 0)),
        (elbow + 0.08 * (root - elbow), tr("lower arm"), (1, -1)),
    ]
    if geometry.upper:
        names += [(slide[4], tr("upper arm"), (1, -1))]
        elements.append(Mark(xy(slide[5]), tr("upper pin"), "pin", towards=(1, 0)))
    elements += [Mark(xy(at), name, "none", towards=towards) for at, name, towards in names]
    for name, cut in hitch.cuts.items():
        at, tick = arm_points(geometry, cut.arm)[1] - cut.from_pin, 0.035j * size
        elements += [
            Outline(through([at - tick, at + tick]), tone="bad"),
            Mark(xy(at + tick), name, "none", "bad", towards=(0, 1)),
        ]
    right, below = root.real + 0.3 * size, elbow.imag - 0.14 * size
    elements += [
        Span((right, a), (right, b))
        for a, b in ((elbow.imag, -spacing), (-spacing, 0.0), (0.0, slide[3].imag))
        if a != b
    ]
    elements += [Span((a, below), (b, below)) for a, b in ((strut.real, base.real), (0.0, root.real))]
    seen = tr(
        "Seen from the left, in travel. There is a strut and a post on each side, and one brace between the posts, "
        "which stand beside the mast."
    )
    return Drawing(
        id="hitch.layout",
        title=tr("Members and cuts of the hitch"),
        caption=join_words(seen, " ", tr("The cuts are marked in red.")) if hitch.cuts else seen,
        elements=elements,
    )


def force_diagrams(geometry: Geometry, case: LoadCase) -> Drawing:
    found = list(stretches(HitchFrame(geometry, case.grip), case.load))
    corners = np.array([point for one in found for point in (one.start, one.end)])
    size = max(float(np.ptp(corners.real)), float(np.ptp(corners.imag)))
    step = max(float(np.ptp(corners.real)) + 0.75 * size, 1.3 * size)
    ordinates = [(one.axial,) * 2 for one in found], [(one.shear,) * 2 for one in found], [one.moments for one in found]
    elements: list[Element] = []
    for number, ((name, dimension), values) in enumerate(zip(_DIAGRAMS, ordinates, strict=True)):
        elements += _diagram(found, values, dimension, 0.17 * size, number * step)
        elements.append(Mark((number * step + corners.real.max() / 2, corners.imag.max() + 0.3 * size), name, "none"))
    pull = complex(case.load.fx, -case.load.fy)
    elements.append(Arrow(xy(found[0].start - 0.25 * size * pull / (abs(pull) or 1.0)), xy(found[0].start), tone="bad"))
    down, along = Value(float(case.load.fy), FORCE), Value(abs(float(case.load.fx)), FORCE)
    under = phrase("In pin, arm and slide, under {down} down and {along} to the rear.", down=down, along=along)
    if case.load.fx < 0:
        under = phrase("In pin, arm and slide, under {down} down and {along} forward.", down=down, along=along)
    caption = join_words(under, " ", tr("Tension is positive; moments lie on the stretched side."))
    if case.load.fz:
        caption = join_words(caption, " ", tr("The side load also bends and twists them across this plane."))
    return Drawing(
        id=f"hitch.diagrams.{case.number}",
        title=tr("Internal forces, {case}", case=case.title),
        caption=caption,
        elements=elements,
    )


def _diagram(
    found: Sequence[LoadedStretch],
    values: Sequence[tuple[float, float]],
    dimension: Dimension,
    height: float,
    shift: float,
) -> Iterator[Element]:
    """Each stretch is labelled at its greatest ordinate, unless that value has been given already."""
    peak, labelled = max(abs(value) for pair in values for value in pair) or 1.0, set()
    for one, (first, last) in zip(found, values, strict=True):
        across = 1j * (one.end - one.start) / abs(one.end - one.start) * height / peak
        edge = [one.start + first * across, one.end + last * across]
        if abs(most := max(first, last, key=abs)) < 1e-6 * peak:
            continue
        yield Outline(through([one.start, *edge, one.end], shift), True, "accent", "thin")
        if (shown := abs(most) if dimension is MOMENT else most) and round(shown / peak, 4) not in labelled:
            labelled.add(round(shown / peak, 4))
            at = sum(edge) / 2 if first == last else edge[most == last]
            yield Mark(
                xy(at + shift), (Value(shown, dimension),), "none", towards=xy(most * across / abs(most * across))
            )
    yield Outline(through([found[0].start, *(one.end for one in found)], shift), style="thick")
