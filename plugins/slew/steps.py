"""The order of the work. The motion stands alone, so that no gap in other data can hold up the stability check."""

from functools import partial

from upfit.core import Crane, CylinderDuty, SlewMotion, Step, tr

from .drive import OIL
from .dynamics import INPUTS, dynamics
from .hydraulics import hydraulics, motion
from .inputs.slew import PATH, has_rated_torque, slew_of
from .kinematics import kinematics
from .masses import LOADS
from .rated_torque import rated_torque
from .strength.checks import strength

_drive_step = partial(Step, when=slew_of)

STEPS = (
    _drive_step(
        motion, title=tr("Design slew speed"), gives=(SlewMotion,), inputs=(f"{PATH}.speed", f"{PATH}.braking_time")
    ),
    _drive_step(kinematics, title=tr("Slew travel and dead points"), inputs=OIL),
    _drive_step(hydraulics, title=tr("Slew speed and power"), inputs=(*OIL, f"{PATH}.flow", "manipulator.flow")),
    _drive_step(
        dynamics, title=tr("Slew torque, braking and bearings"), gathers=(Crane,), gives=(CylinderDuty,), inputs=INPUTS
    ),
    _drive_step(strength, title=tr("Strength of the slew drive"), gathers=(Crane,), inputs=OIL),
    Step(rated_torque, title=tr("Maker's slewing torque"), gathers=(Crane,), inputs=LOADS, when=has_rated_torque),
)
