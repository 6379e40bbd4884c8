"""The steps of the analysis."""

from upfit.core import (
    AxleLayout,
    AxleLoads,
    Combination,
    CouplingLoad,
    LoadLimits,
    OverallSize,
    Payload,
    Step,
    TrainLimits,
    Vehicle,
    tr,
)

from .checks import road_limits
from .law import RoadLaw, road_law
from .payload import legal_payload
from .sizes import legal_sizes

_LOAD_INPUTS = (
    *("chassis", "masses", "lift_axles", "manipulator.at", "manipulator.parts", "manipulator.attachments"),
    *("manipulator.mass", "manipulator.cg", "manipulator.hook", "manipulator.boom", "hitch", "towed", "body"),
    *("weighed", "coupling.at", "trailer", "!*.height", "!*track", "!*.full_reach", "!*rating", "!trailer.outline"),
    *("!chassis.front.pivot", "!chassis.driveline", "!chassis.front_axle", "!chassis.steering"),
)
_SIZE_INPUTS = (
    *("outline", "body", "chassis.wheelbase", "chassis.front_overhang", "chassis.frame_end", "chassis.width"),
    *("chassis.cab_height", "manipulator.folded_*", "coupling.at", "trailer.wheelbase", "trailer.drawbar"),
    *("trailer.outline", "trailer.body", "!*.payload"),
)

STEPS = (
    Step(
        road_law,
        title=tr("The limits that apply"),
        needs=[AxleLayout],
        gathers=[CouplingLoad],
        gives=[RoadLaw, LoadLimits, TrainLimits],
    ),
    Step(road_limits, title=tr("Road limits"), gathers=[RoadLaw, AxleLoads, Combination], inputs=_LOAD_INPUTS),
    Step(legal_payload, title=tr("Legal payload"), gathers=[RoadLaw, AxleLoads, Payload], inputs=_LOAD_INPUTS),
    Step(legal_sizes, title=tr("Legal sizes"), needs=[Vehicle], gathers=[OverallSize], inputs=_SIZE_INPUTS),
)
