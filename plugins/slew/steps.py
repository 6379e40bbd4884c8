"""The order of the work. The motion stands alone, so that no gap in other data can hold up the stability check."""

from upfit.core import Crane, CylinderDuty, SlewMotion, Step

from .drive import OIL
from .dynamics import INPUTS, dynamics
from .hydraulics import hydraulics, motion
from .inputs.slew import PATH
from .kinematics import kinematics
from .strength.checks import strength

STEPS = (
    Step(motion, title="Design slew speed", gives=(SlewMotion,), inputs=(f"{PATH}.speed", f"{PATH}.braking_time")),
    Step(kinematics, title="Slew travel and dead points", inputs=OIL),
    Step(hydraulics, title="Slew speed and power", inputs=(*OIL, f"{PATH}.flow", "manipulator.flow")),
    Step(dynamics, title="Slew torque, braking and bearings", gathers=(Crane,), gives=(CylinderDuty,), inputs=INPUTS),
    Step(strength, title="Strength of the slew drive", gathers=(Crane,), inputs=OIL),
)
