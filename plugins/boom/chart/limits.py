"""The four limits of the payload in any pose: the vehicle, hydraulics, strength and the stated rating."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from upfit.core import Array, CylinderRating, G, NotAssessed, Poses, Source, TippingLimit, not_given, phrase, tr

from ..geometry.reach import at_radius
from ..inputs.model import PATH
from ..loads.asked_loads import AskedLoad
from ..loads.capacity import Least, least, payload_within, rated_capacities
from ..loads.design import Design, as_poses
from ..loads.drives import lengths_of
from ..loads.statics import Statics
from ..names import CYLINDERS
from ..strength.parts import Parts

KINDS = ("tipping", "hydraulics", "strength", "rating")
TITLES = {
    "tipping": tr("Vehicle"),
    "hydraulics": tr("Hydraulics"),
    "strength": tr("Strength"),
    "rating": tr("Stated rating"),
}

LIMITS = {
    "tipping": tr("vehicle"),
    "hydraulics": tr("hydraulics"),
    "strength": tr("strength"),
    "rating": tr("stated rating"),
}
SOURCES = {
    "tipping": Source(tr("what the vehicle allows, over the whole slew range"), "mechanics"),
    "hydraulics": Source(tr("virtual work of the cylinders at the working pressure"), "mechanics"),
    "strength": Source(tr("the payload at which the weakest part reaches its allowable"), "mechanics"),
    "rating": Source(tr("the stated ratings"), "input"),
}

_UNRATED = NotAssessed(
    not_given("manipulator.load_chart", "manipulator.lifting_moment", "manipulator.max_load"),
    missing=["manipulator.max_load"],
)


@dataclass(frozen=True)
class PayloadLimits:
    """Each limit is the least of what is known of it, so it is an upper bound where `unknown` has a reason."""

    design: Design
    parts: Parts
    demands: Sequence[AskedLoad]
    cylinders: Sequence[CylinderRating] = ()
    tipping: TippingLimit | None = None
    no_tipping: NotAssessed | None = None

    @cached_property
    def unknown(self) -> dict[str, NotAssessed]:
        """Why a limit is not fully known, by its kind."""
        design, rated = self.design, {rating.name: rating for rating in self.cylinders}
        gaps = self.parts.unknown
        for name, drive in design.boom.drives.items():
            if name not in rated:
                gaps.append(NotAssessed(tr("{cylinder} is not checked", cylinder=CYLINDERS[name])))
            elif lengths_of(design.full_reach, name, drive) is None:  # so nothing is known of its buckling
                gaps.append(NotAssessed.without(f"{PATH}.{name}.cylinder.closed_length"))
            elif rated[name].unknown:
                gaps.append(NotAssessed(rated[name].unknown, missing=rated[name].missing))
        reasons = {
            "tipping": None if self.tipping else self.no_tipping,
            "hydraulics": design.hydraulics_unknown,
            "strength": _in_short(gaps),
            "rating": None if design.rating.known else _UNRATED,
        }
        return {kind: reason for kind, reason in reasons.items() if reason}

    @property
    def gaps(self) -> list[str]:
        """The unknown limits that could lower the chart. A machine of one's own design has no maker's rating."""
        return [kind for kind in self.unknown if kind != "rating"]

    def of(self, kind: str, statics: Statics, share: float = 1.0) -> Least:
        """One limit, in N of payload, with the name of what sets it. `share` is a zone's share of the rating."""
        found = self._rating(statics, share) if kind == "rating" else getattr(self, f"_{kind}")(statics)
        return least(found, len(statics.stances))

    def each(self, level: Statics, kinds: Sequence[str] = KINDS) -> dict[str, Array]:
        """The limits at the worst tilt of the site. Tipping has the slope in it already."""
        leaning, shape = self.design.on_site(level), (len(self.design.tilts), -1)
        return {
            kind: self.of(kind, level).payload
            if kind == "tipping"
            else self.of(kind, leaning).payload.reshape(shape).min(axis=0)
            for kind in kinds
        }

    @cached_property
    def at_full_reach(self) -> tuple[Statics, dict[str, Array]]:
        """The poses at the greatest radius that is allowed, and the manipulator's own limits in them."""
        design, statics = self.design, self.design.full_reach
        if design.reach < statics.placed.hook[0].real and len(within := at_radius(design.shape, design.reach)):
            statics = design.statics(within)
        return statics, self.each(statics, KINDS[1:])

    def governing(self, statics: Statics) -> Least:
        return least(self.each(statics), len(statics.stances))

    def on_vehicle(self, poses: Poses) -> Array:
        """The payload that the vehicle allows, in N."""
        assert self.tipping
        gross = np.nan_to_num(self.tipping.rated_load(poses), nan=0.0, posinf=np.inf)
        found: Array = np.maximum(gross - self.design.manipulator.tool_mass, 0.0) * G
        return found

    def _tipping(self, statics: Statics) -> dict[str, Array]:
        return {"tipping": self.on_vehicle(as_poses(statics.weights, statics.placed))} if self.tipping else {}

    def _hydraulics(self, statics: Statics) -> dict[str, Array]:
        return self.design.hydraulics(statics)

    def _rating(self, statics: Statics, share: float) -> dict[str, Array]:
        rating = self.design.rating
        found = rated_capacities(statics, rating, share=share) if share else {}
        if not share:
            found["manipulator.zones"] = np.zeros(len(statics.stances))
        if rating.reach is not None:
            beyond = np.abs(statics.placed.hook.real) > rating.reach + 1e-6
            found["manipulator.max_reach"] = np.where(beyond, 0.0, np.inf)
        return found

    def _strength(self, statics: Statics) -> dict[str, Array]:
        return self.parts.capacities(statics) | self.cylinder_capacities(statics)

    def cylinder_capacities(self, statics: Statics) -> dict[str, Array]:
        found, drives = {}, self.design.boom.drives
        for rating in self.cylinders:
            drive = drives[rating.name]
            lengths = lengths_of(statics, rating.name, drive)
            push = np.inf if lengths is None else rating.push(lengths)
            forces = statics.driving_terms(rating.name) * (float(self.parts.dynamic) / drive.count)
            found[CYLINDERS[rating.name]] = payload_within(forces, -rating.pull, push).min(axis=0)
        return found


def _in_short(gaps: Sequence[NotAssessed]) -> NotAssessed | None:
    if not (reasons := list(dict.fromkeys(gap.reason for gap in gaps))):
        return None
    first, *more = reasons
    reason = phrase("{reason}, and {count} more", reason=first, count=len(more)) if more else first
    return NotAssessed(reason, missing=dict.fromkeys(path for gap in gaps for path in gap.missing))
