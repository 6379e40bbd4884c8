"""The four limits of the payload in any pose: tipping, hydraulics, strength and the maker's rating."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from upfit.core import Array, CylinderRating, G, Term, TippingLimit

from ..loads.asked_loads import Demand
from ..loads.capacity import Least, least, payload_within, rated_capacities
from ..loads.design import Design, as_poses
from ..loads.drives import lengths_of
from ..loads.statics import Statics
from ..strength.parts import Parts

KINDS = ("tipping", "hydraulics", "strength", "rating")
TITLES = {"tipping": "Tipping", "hydraulics": "Hydraulics", "strength": "Strength", "rating": "Maker's rating"}

_RATINGS = {"lifting_moment": "manipulator.lifting_moment", "max_load": "manipulator.max_load"}


@dataclass(frozen=True)
class Limits:
    """Each limit is the least of what is known of it, so it is an upper bound where `unknown` has a reason."""

    design: Design
    parts: Parts
    demands: Sequence[Demand]
    cylinders: Sequence[CylinderRating] = ()
    tipping: TippingLimit | None = None
    no_tipping: str = ""

    @property
    def unknown(self) -> dict[str, str]:
        """Why a limit is not fully known, by its kind."""
        design, rated = self.design, {rating.name: rating.unknown for rating in self.cylinders}
        cylinders = [rated.get(name, f"the {name} cylinder is not checked") for name in design.boom.drives]
        dynamic = "" if isinstance(design.dynamic, Term) else design.dynamic
        strength = list(dict.fromkeys(filter(None, [dynamic, *self.parts.unknown, *cylinders])))
        unrated = design.manipulator.lifting_moment is None and design.manipulator.max_load is None
        reasons = {
            "tipping": "" if self.tipping else self.no_tipping,
            "hydraulics": design.hydraulics_unknown,
            "strength": "".join(strength[:1]) + (f", and {len(strength) - 1} more" if len(strength) > 1 else ""),
            "rating": "neither manipulator.lifting_moment nor max_load is given" if unrated else "",
        }
        return {kind: reason for kind, reason in reasons.items() if reason}

    def of(self, kind: str, statics: Statics) -> Least:
        """One limit, in N of payload, with the name of what sets it."""
        return least(getattr(self, f"_{kind}")(statics), len(statics.stances))

    def each(self, level: Statics, kinds: Sequence[str] = KINDS) -> dict[str, Array]:
        """The limits at the worst tilt of the site. Tipping has the slope in it already."""
        leaning, shape = self.design.on_site(level), (len(self.design.tilts), -1)
        return {
            kind: self.of(kind, level).payload
            if kind == "tipping"
            else self.of(kind, leaning).payload.reshape(shape).min(axis=0)
            for kind in kinds
        }

    def governing(self, statics: Statics) -> Least:
        return least(self.each(statics), len(statics.stances))

    def _tipping(self, statics: Statics) -> dict[str, Array]:
        if self.tipping is None:
            return {}
        gross = np.nan_to_num(self.tipping.rated_load(as_poses(statics)), nan=0.0, posinf=np.inf)
        return {"tipping": np.maximum(gross - statics.tool_mass, 0.0) * G}

    def _hydraulics(self, statics: Statics) -> dict[str, Array]:
        return {f"{name} drive": payload for name, payload in self.design.hydraulics(statics).items()}

    def _rating(self, statics: Statics) -> dict[str, Array]:
        manipulator = self.design.manipulator
        found = {_RATINGS[key]: payload for key, payload in rated_capacities(statics, manipulator).items()}
        if manipulator.max_reach is not None:
            beyond = np.abs(statics.placed.hook.real) > manipulator.max_reach + 1e-6
            found["manipulator.max_reach"] = np.where(beyond, 0.0, np.inf)
        return found

    def _strength(self, statics: Statics) -> dict[str, Array]:
        found, drives = self.parts.capacities(statics), self.design.boom.drives
        for rating in self.cylinders if isinstance(self.design.dynamic, Term) else ():
            lengths, share = lengths_of(statics, rating.name), float(self.design.dynamic) / drives[rating.name].count
            push = np.inf if lengths is None else rating.push(lengths)
            forces = statics.driving_terms(rating.name) * share
            found[f"{rating.name.capitalize()} cylinder"] = payload_within(forces, -rating.pull, push).min(axis=0)
        return found
