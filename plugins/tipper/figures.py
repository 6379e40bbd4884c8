"""The body down and up, and the pressure on the way."""

import cmath
from collections.abc import Sequence

from upfit.core import (
    ANGLE,
    PRESSURE,
    Array,
    Axis,
    Circle,
    Drawing,
    Element,
    EquipmentViews,
    Handle,
    Mark,
    Outline,
    Plot,
    Series,
    Value,
    phrase,
    tr,
)

from .stroke import HoistStroke, RaisedState

_WHEEL = 0.5


def _xy(point: complex) -> tuple[float, float]:
    """The front is on the left."""
    return -point.real, point.imag


def tipped_drawing(stroke: HoistStroke, raised: RaisedState) -> Drawing:
    hinge, angle = stroke.hinge, float(stroke.angles[-1])
    centre = complex(raised.rising.x, raised.rising.z) - hinge
    long, high = max(stroke.top.real, 2 * centre.real), max(stroke.top.imag, 1.6 * centre.imag, 0.4)
    axles = [axle.x for axle in raised.state.axles]
    front, rear = max(*axles, hinge.real + long) + 1, min(*axles, hinge.real) - 1
    elements: list[Element] = [Outline([_xy(complex(front, 0)), _xy(complex(rear, 0))], tone="muted")]
    elements += [Circle(_xy(complex(x, _WHEEL)), _WHEEL, "muted") for x in axles]
    for up, turn in ((False, complex(1)), (True, cmath.rect(1.0, angle))):
        box = [_xy(hinge + turn * corner) for corner in (0j, complex(long), complex(long, high), complex(0, high), 0j)]
        ram = [_xy(hinge + stroke.base), _xy(hinge + turn * stroke.top)]
        elements += [
            Outline(box, closed=up, tone="plain" if up else "muted", style="line" if up else "dashed"),
            Outline(ram, tone="accent" if up else "muted", style="thick", label=tr("hoist") if up else ""),
            Mark(_xy(hinge + turn * centre), tr("rising masses") if up else "", "gravity", "plain" if up else "muted"),
        ]
    elements += [Mark(_xy(hinge), tr("hinge"), "pin"), Mark(_xy(hinge + stroke.base), tr("base"), "pin")]
    return Drawing(
        id="tipper.layout",
        title=tr("Body down and fully raised"),
        caption=phrase(
            "At {angle}, {state}. The outlines of body and wheels are a sketch.",
            angle=Value(angle, ANGLE),
            state=raised.state.title,
        ),
        elements=elements,
    )


def pressure_plot(stroke: HoistStroke, curves: Sequence[tuple[str, Array]], available: float | None) -> Plot:
    angles = stroke.angles
    series = [Series(title, angles, pressures) for title, pressures in curves]
    return Plot(
        id="tipper.pressure_curve",
        title=tr("Pressure in the hoist"),
        caption=tr("It jumps where a narrower stage takes over."),
        x=Axis(tr("Angle of the body"), ANGLE),
        y=Axis(tr("Pressure"), PRESSURE, low=0.0),
        series=[
            *series,
            *([Series(tr("relief valve"), angles[[0, -1]], [available] * 2, "limit")] if available else []),
        ],
    )


def raised_views(stroke: HoistStroke, raised: RaisedState) -> EquipmentViews:
    """The floor of the raised body and its hoist, for the general arrangement."""
    turn, hinge = cmath.rect(1.0, float(stroke.angles[-1])), stroke.hinge
    floor = hinge + turn * max(stroke.top.real, 2 * (raised.rising.x - hinge.real))
    lines = ((hinge, floor), (hinge + stroke.base, hinge + turn * stroke.top))
    return EquipmentViews(
        "tipper",
        side=[*(Outline([_xy(a), _xy(b)], style="dashed") for a, b in lines), Mark(_xy(hinge), symbol="pin")],
        handles=[Handle(_xy(hinge), "tipper.hinge", tr("tipper's hinge"))],
    )
