"""What the vehicle allows on the hook, by every limit."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from upfit.core import Array, MountingLimit, Poses, Sector

from ..lifting.site import Site
from ..support_loads.derating import SupportCapacity
from ..support_loads.limits import SupportLimit
from ..support_loads.over_slew import Bearings


@dataclass(frozen=True, eq=False)
class Allowance:
    """A site with the limits of its supports, and those of what carries the crane."""

    site: Site
    limits: Sequence[SupportLimit]
    mountings: Sequence[MountingLimit]
    leg_stiffness: float

    @cached_property
    def bearings(self) -> Bearings:
        return Bearings(self.site, self.leg_stiffness)

    @cached_property
    def supports(self) -> SupportCapacity:
        return SupportCapacity(self.bearings, self.limits)

    def loads(self, poses: Poses, sectors: Sequence[Sector], wanted: Array) -> tuple[Array, Array]:
        """As much of the `wanted` gross loads, shape (sectors, poses), as is allowed; and the name of what cut each."""
        site, loads, names = self.site, wanted.copy(), np.full(wanted.shape, "", dtype=object)

        def cut(name: str, most: Array) -> None:
            names[most < loads] = name
            np.minimum(loads, most, out=loads)

        for mounting in self.mountings:
            cut(mounting.name, mounting.in_poses(poses))
        surveys = [site.survey(poses, sector) for sector in sectors]
        if site.wind_speed:
            cut("tipping", np.array([site.rated_loads(survey, calm=True) for survey in surveys]))
        cut("wind" if site.wind_speed else "tipping", np.array([site.rated_loads(survey) for survey in surveys]))
        borne, kinds = self.supports.allowed(poses, sectors, loads)
        return borne, np.where(borne < loads, kinds, names)

    def rated_load(self, poses: Poses) -> Array:
        """Over the whole slew range."""
        if not len(poses.radius):
            return np.zeros(0)
        found: Array = self.loads(poses, [self.site.manipulator.sector], np.full((1, len(poses.radius)), np.inf))[0][0]
        return found
