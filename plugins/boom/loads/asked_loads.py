"""The loads that the user asks for, each with the poses in which it is carried."""

from dataclasses import dataclass

import numpy as np

from upfit.core import LIFTS, Configuration, G, join_path

from ..geometry.kinematics import Placed, Stances
from ..geometry.reach import at_radius
from ..inputs.model import POSES, Pose
from .design import Design
from .statics import Statics

_PATH_STEPS = 361
# The poses at a radius lie some way apart, so those this far outside a lift's heights count too.
_BEYOND = 0.15


@dataclass(frozen=True)
class Demand:
    """A named pose or a lift. `payload` is in N; `statics` is empty for a lift that is out of reach.

    On a slope `statics` has the poses at each tilt, level first.
    """

    kind: str
    name: str
    payload: float
    statics: Statics

    @property
    def id(self) -> str:
        return join_path("boom", self.kind, self.name)

    @property
    def path(self) -> str:
        return join_path(f"{self.kind}s", self.name)

    @property
    def title(self) -> str:
        return f"{self.kind.capitalize()} {self.name}"


def demands_of(config: Configuration, design: Design) -> list[Demand]:
    poses = config.get(POSES) or {}

    def demand(kind: str, name: str, load: float, stances: Stances) -> Demand:
        return Demand(kind, name, load * G, design.on_site(design.statics(stances)))

    found = [demand("pose", name, pose.payload, _path(pose)) for name, pose in poses.items()]
    for name, lift in (config.get(LIFTS) or {}).items():
        stances = at_radius(design.boom, lift.radius)
        if design.ground is not None:
            low, high = sorted(lift.heights or (0.0, np.inf))
            height = Placed(design.boom, stances).hook.imag - design.ground
            stances = stances.pick((height >= low - _BEYOND) & (height <= high + _BEYOND))
        found.append(demand("lift", name, lift.load, stances))
    return found


def _path(pose: Pose) -> Stances:
    """The pose, or the way from it to its second one with all joints moving evenly."""
    start = Stances.named(pose)
    if pose.to is None:
        return start
    ends = zip(start.columns, Stances.named(pose.to).columns, strict=True)
    return Stances.of(*(np.linspace(first, last, _PATH_STEPS) for first, last in ends))
