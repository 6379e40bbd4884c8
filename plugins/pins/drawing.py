"""A section through the joint, along the pin."""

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
        Mark((half, (rim + far) / 2), ("middle_plate ", Value(pin.middle_plate, LENGTH)), "none", towards=(1.0, 0.0)),
        Mark((-outer, -(rim + far) / 2), ("outer_plate ", Value(pin.outer_plate, LENGTH)), "none", towards=(-1.0, 0.0)),
        Mark((end, 0.0), ("diameter ", Value(pin.diameter, LENGTH)), "none", towards=(1.0, 0.0)),
    ]
    return Drawing(
        id=join_path("pins", name, "section"),
        title=f"Pin {name}, in {pin.shear} shear",
        caption=("A section along the pin. The gap beside the middle plate is ", Value(pin.gap, LENGTH), "."),
        elements=elements,
    )
