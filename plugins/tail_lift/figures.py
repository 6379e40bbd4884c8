"""The load diagram, and the platform for the general arrangement."""

import numpy as np

from upfit.core import (
    LENGTH,
    LOAD,
    Axis,
    EquipmentViews,
    Handle,
    Marker,
    Outline,
    Plot,
    Series,
    Vehicle,
    tr,
)

from .inputs import TailLift
from .mechanics import rated_load

# The height of a floor and the width of a platform that the file does not give, for the sketch.
_FLOOR, _WIDTH = 1.05, 2.2


def _length(lift: TailLift) -> float:
    return lift.platform.length if lift.platform else 2 * lift.rated_centre


def load_diagram(lift: TailLift, load: float, centre: float) -> Plot:
    centres = np.union1d(np.linspace(1e-3, max(_length(lift), centre), 60), [lift.rated_centre])
    return Plot(
        id="tail_lift.load_diagram",
        title=tr("Load diagram of the tail lift"),
        caption=tr("Beyond the rated centre, the load falls so that its moment stays the same."),
        x=Axis(tr("Load's centre from the inner edge"), LENGTH, low=0.0),
        y=Axis(tr("Load"), LOAD, 0.0, 1.2 * max(lift.capacity, load)),
        series=[Series(tr("rated load"), centres, rated_load(lift.capacity, lift.rated_centre, centres), "area")],
        markers=[Marker(centre, load, tr("this load"), "accent")],
    )


def platform_views(lift: TailLift, vehicle: Vehicle) -> EquipmentViews:
    edge, length = -lift.at.x(vehicle.wheelbase), _length(lift)
    floor, half = lift.at.height or _FLOOR, min(vehicle.chassis.width or _WIDTH, _WIDTH) / 2
    plan = [(edge, -half), (edge + length, -half), (edge + length, half), (edge, half)]
    return EquipmentViews(
        "tail lift",
        side=[
            Outline([(edge, floor), (edge, floor + length)], style="thick"),
            Outline([(edge, floor), (edge + length, floor)], style="dashed"),
        ],
        plan=[Outline(plan, tone="muted", style="dashed")],
        handles=[Handle((edge, floor), "tail_lift.at", tr("tail lift"))],
    )
