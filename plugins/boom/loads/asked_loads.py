"""The loads that the user asks for, each with the poses in which it is carried."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from upfit.core import LIFTS, Configuration, G, Sector, join_path, rising_sector, tr

from ..geometry.kinematics import Stances
from ..geometry.reach import at_radius, hooks
from ..inputs.model import POSES, Pose
from .design import Design
from .statics import Statics

_PATH_STEPS = 361
# The poses at a radius lie some way apart, so those this far outside a lift's heights count too.
_BEYOND = 0.15


@dataclass(frozen=True)
class AskedLoad:
    """A named pose or a lift. `payload` is in N; `statics` is empty for a lift that is out of reach.

    On a slope `statics` has the poses at each tilt, level first.
    """

    kind: str
    name: str
    payload: float
    statics: Statics
    sector: Sector

    @cached_property
    def loaded(self) -> Statics:
        return self.statics.loaded(self.payload)

    @property
    def id(self) -> str:
        return join_path("boom", self.kind, self.name)

    @property
    def path(self) -> str:
        return join_path(f"{self.kind}s", self.name)

    @property
    def title(self) -> str:
        return tr("Pose {name}", name=self.name) if self.kind == "pose" else tr("Lift {name}", name=self.name)


def demands_of(config: Configuration, design: Design) -> list[AskedLoad]:
    poses = config.get(POSES) or {}

    def demand(kind: str, name: str, load: float, stances: Stances, sector: Sector | None) -> AskedLoad:
        statics = design.on_site(design.statics(stances))
        return AskedLoad(kind, name, load * G, statics, rising_sector(sector or design.manipulator.sector))

    found = [demand("pose", name, pose.payload, way_of(pose), pose.sector) for name, pose in poses.items()]
    for name, lift in (config.get(LIFTS) or {}).items():
        found.append(demand("lift", name, lift.load, lifting_at(design, lift.radius, lift.heights), lift.sector))
    return found


def lifting_at(design: Design, radius: float, heights: tuple[float, float] | None = None) -> Stances:
    """The poses at a radius with the hook between these heights, or else above the ground."""
    stances = at_radius(design.shape, radius)
    if design.ground is None:
        return stances
    low, high = sorted(heights or (0.0, np.inf))
    height = hooks(design.shape, stances).imag - design.ground
    return stances.pick((height >= low - _BEYOND) & (height <= high + _BEYOND))


def way_of(pose: Pose, count: int = _PATH_STEPS) -> Stances:
    """The pose, or the way from it to its second one with all joints moving evenly."""
    start = Stances.named(pose)
    if pose.to is None:
        return start
    ends = zip(start.columns, Stances.named(pose.to).columns, strict=True)
    return Stances.of(*(np.linspace(first, last, count) for first, last in ends))
