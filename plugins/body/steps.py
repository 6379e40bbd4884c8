"""The steps of the analysis."""

from upfit.core import BODY, AddedMass, CargoStates, LoadLimits, OverallSize, Step, Vehicle, tr

from .load import in_the_body, payload
from .overall import overall
from .space import space

_PLACES = (
    *("body.start", "body.length", "masses.*.at", "masses.*.length", "manipulator.at", "manipulator.mounting_space"),
    *("chassis.wheelbase", "chassis.cab_back", "chassis.frame_end", "chassis.tyre_diameter", "outriggers.*.at"),
)
_SIZES = (
    *("outline", "body.width", "body.top", "manipulator.folded_*", "chassis.front_overhang", "chassis.width"),
    "chassis.cab_height",
)
_LOADS = (
    *(
        "body.start",
        "body.length",
        "body.payload",
        "masses",
        "weighed",
        "lift_axles",
        "chassis.wheelbase",
        "chassis.cg",
    ),
    *("chassis.kerb_mass", "chassis.gross_mass_limit", "chassis.front", "chassis.rear", "manipulator.at"),
    *("manipulator.parts", "manipulator.mass", "manipulator.cg", "!*.height", "!*.full_reach", "!*track"),
)

STEPS = (
    Step(
        payload, title=tr("Payload in the body"), gives=[AddedMass], when=lambda config: config.get(BODY), inputs=_LOADS
    ),
    Step(
        in_the_body,
        title=tr("Place and unloading of the payload"),
        needs=[CargoStates],
        wants=[LoadLimits],
        when=lambda config: config.get(BODY),
        inputs=_LOADS,
    ),
    Step(space, title=tr("Room on the frame"), inputs=_PLACES),
    Step(overall, title=tr("Size over all"), needs=[Vehicle], gives=[OverallSize], inputs=(*_PLACES, *_SIZES)),
)
