"""A section through the joint, along the pin."""

import math

from upfit.core import FORCE, LENGTH, Arrow, Drawing, Element, Mark, Outline, Tone, Value, join_path, phrase, tr

from .inputs import LoadedPin

SHEAR = {"double": tr("double shear"), "single": tr("single shear")}


def _rectangle(left: float, right: float, low: float, high: float, tone: Tone) -> Outline:
    return Outline([(left, low), (right, low), (right, high), (left, high)], closed=True, tone=tone, solid=True)


def section(name: str, pin: LoadedPin) -> Drawing:
    radius, half = pin.diameter / 2, pin.middle_plate / 2
    rim = radius + (pin.edge or radius)
    inner, outer, far = half + pin.gap, half + pin.gap + pin.outer_plate, rim + pin.diameter
    sides = (-1, 1) if pin.shear == "double" else (-1,)
    elements: list[Element] = [_rectangle(-half, half, -rim, far, "accent")]
    elements += [_rectangle(side * inner, side * outer, -far, rim, "muted") for side in sides]
    end = (outer if pin.shear == "double" else half) + radius / 2
    elements += [
        _rectangle(-outer - radius / 2, end, -radius, radius, "plain"),
        Arrow((0.0, far), (0.0, far + pin.diameter), (Value(pin.force, FORCE),)),
    ]
    for key, label, x, y in (
        ("middle_plate", tr("middle plate"), half, far - radius),
        ("outer_plate", tr("outer plate"), -outer, radius - far),
        ("diameter", tr("diameter"), end, 0.0),
    ):
        size = (Value(getattr(pin, key), LENGTH),)
        elements.append(Mark((x, y), label, "none", caption=size, towards=(math.copysign(1.0, x), 0.0)))
    side = end + 2.5 * pin.diameter  # room for the labels
    return Drawing(
        id=join_path("pins", name, "section"),
        title=tr("Pin {name}, in {shear}", name=name, shear=SHEAR[pin.shear]),
        caption=phrase(
            "A section along the pin. The gap beside the middle plate is {gap}.", gap=Value(pin.gap, LENGTH)
        ),
        elements=elements,
        bounds=(-side, -far, side, far + 1.3 * pin.diameter),
    )
