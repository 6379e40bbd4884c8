"""The steps of the analysis. None of them stops at missing data, since other analyses wait for them."""

from upfit.core import (
    AxleLayout,
    Combination,
    Coupling,
    CylinderDuty,
    CylinderRating,
    EquipmentViews,
    HitchCapacity,
    LoadLimits,
    LoadState,
    Step,
    TowingResponse,
    TrainLimits,
    Vehicle,
    tr,
)

from .coupled.checks import Towable, vehicles
from .coupled.loads import Loading, loads
from .coupled.vehicle_pair import Coupled, couple, couplings
from .figures.step import figures
from .limits.capacity import GripAllowance, capacity
from .limits.card import operator_lines
from .limits.lift_capacity import LiftCapacity, lift_capacity
from .strength.checks import LOAD_INPUTS, Strength, strength

_TRUCK_INPUTS = (
    *("chassis", "masses", "manipulator", "lift_axles", "hitch.hook", "hitch.rear_hook", "hitch.extended"),
    *("hitch.rated_load", "!*.height"),
)
_VEHICLE_INPUTS = (
    *("chassis", "masses", "manipulator", "lift_axles", "towed", "duty.grade", "duty.adhesion"),
    *(
        "duty.parking_grade",
        "duty.rolling_resistance",
        "hitch.hook",
        "hitch.rear_hook",
        "hitch.geometry.lower",
        "hitch.geometry.upper",
    ),
    *("hitch.geometry.guide_spacing", "hitch.factors.braking", "hitch.extended.by", "!*.track", "!towed.suspension"),
)


STEPS = (
    Step(couplings, title=tr("Grips of the hitch"), gives=[Coupling]),
    Step(couple, title=tr("Coupling the vehicles"), needs=[AxleLayout], gives=[Coupled, LoadState, Combination]),
    Step(
        lift_capacity,
        title=tr("Lift capacity"),
        needs=[AxleLayout],
        wants=[LoadLimits],
        gives=[LiftCapacity],
        inputs=_TRUCK_INPUTS,
    ),
    Step(
        vehicles,
        title=tr("The coupled vehicles"),
        needs=[AxleLayout],
        gathers=[Coupled],
        wants=[LoadLimits],
        gives=[Towable],
        inputs=_VEHICLE_INPUTS,
    ),
    Step(
        loads,
        title=tr("Loads on the hook"),
        needs=[Vehicle],
        gathers=[Coupled, TowingResponse],
        gives=[Loading],
        inputs=LOAD_INPUTS,
    ),
    Step(
        strength,
        title=tr("Strength of the hitch"),
        gathers=[Loading],
        gives=[Strength, CylinderDuty],
        inputs=(*LOAD_INPUTS, "hitch"),
    ),
    Step(figures, title=tr("Figures of the hitch"), gathers=[Towable, Loading, Strength], gives=[EquipmentViews]),
    Step(
        capacity,
        title=tr("What the rig allows"),
        gathers=[Towable, Loading, Strength, CylinderRating],
        gives=[HitchCapacity, GripAllowance],
    ),
    Step(
        operator_lines,
        title=tr("Limits for the operator"),
        needs=[AxleLayout],
        gathers=[GripAllowance, LiftCapacity],
        wants=[TrainLimits],
        review=True,
    ),
)
