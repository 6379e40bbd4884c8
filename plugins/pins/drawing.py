"""A section through the joint, along the pin."""

import math

from upfit.core import FORCE, LENGTH, Arrow, Drawing, Element, Mark, Outline, Tone, Value, join_path

from .inputs import LoadedPin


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
    for key, x, y in (
        ("middle_plate", half, far - radius),
        ("outer_plate", -outer, radius - far),
        ("diameter", end, 0.0),
    ):
        size = (Value(getattr(pin, key), LENGTH),)
        elements.append(Mark((x, y), key, "none", caption=size, towards=(math.copysign(1.0, x), 0.0)))
    side = end + 2.5 * pin.diameter  # room for the labels
    return Drawing(
        id=join_path("pins", name, "section"),
        title=f"Pin {name}, in {pin.shear} shear",
        caption=("A section along the pin. The gap beside the middle plate is ", Value(pin.gap, LENGTH), "."),
        elements=elements,
        bounds=(-side, -far, side, far + 1.3 * pin.diameter),
    )
