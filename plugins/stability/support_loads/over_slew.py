"""The loads on legs and wheels while lifting, over the slew range."""

import math
from dataclasses import dataclass

import numpy as np

from upfit.core import (
    DISTANCE,
    LIFTS,
    LOAD,
    Array,
    Context,
    NotAssessed,
    Value,
    Words,
    combine,
    join_words,
)

from ..lifting.site import Site, bearing
from ..tipping.supports import Support, carrying
from ..tipping.worst_case import Survey
from .reactions import reactions, stands

# Steps of at most 5° miss less than 0.1 % of the part of a force that turns with the boom.
SLEWS = np.linspace(0, 1, 73)
_DOWNHILLS = np.linspace(-math.pi, math.pi, 72, endpoint=False)
# Beside the lifts, the chart's loads at these shares of the reach: a short radius has the heavier load.
_CHART_RADII = (1.0, 0.25)


@dataclass(frozen=True)
class Footing:
    """The load on each support, in kg, in N cases. Case i is `labels[which[i]]` with the boom at `slew[i]`."""

    supports: list[Support]
    loads: Array
    labels: list[Words]
    which: Array
    slew: Array

    def on(self, kind: str, group: str) -> Array:
        return self.loads[:, [i for i, s in enumerate(self.supports) if (s.kind, s.group) == (kind, group)]]

    def greatest(self, loads: Array) -> tuple[float, int, Words]:
        index = int(loads.argmax())
        label = int(self.which[index])
        slew = math.remainder(self.slew[index], 2 * math.pi)
        return float(loads[index]), label, join_words(self.labels[label], ", boom ", bearing(slew))


def hook_loads(ctx: Context, site: Site) -> list[tuple[Words, float, Survey]]:
    found: list[tuple[Words, float, Survey]] = []
    for name, lift in (ctx.config.get(LIFTS) or {}).items():
        if survey := site.for_lift(lift):
            found.append((f"lift {name}", lift.load + site.crane.tool_mass, survey))
    for radius in [share * site.crane.max_reach for share in _CHART_RADII] if site.crane.max_reach else ():
        if (own := site.own_rating(radius)) and (survey := site.at_radius(radius)):
            load = min(own, site.least_rated(survey)[1].value)
            found.append((("rated ", Value(load, LOAD, "down"), " at ", Value(radius, DISTANCE)), load, survey))
    if not found:
        raise NotAssessed("there is no load to go by: manipulator.lifting_moment is not given, nor a lift within reach")
    return found


def find_footing(ctx: Context, site: Site, loads: list[tuple[Words, float, Survey]]) -> Footing:
    stance, tilt = site.stance, math.tan(site.slope)
    centres = {name: combine((*bodies, *filter(None, [stance.axle]))) for name, bodies in stance.states.items()}
    labels: list[Words] = []
    blocks = []
    for label, load, survey in loads:
        poses, (low, high) = survey.poses, survey.sector
        outwards = poses.mass_radius @ poses.masses + load * poses.radius
        upwards = poses.mass_height @ poses.masses + load * poses.height
        pose, hung = int((outwards + tilt * upwards).argmax()), float(poses.masses.sum()) + load
        slew = downhill = low + (high - low) * SLEWS
        if tilt and high - low < 2 * math.pi:  # at an end of the sector, the ground may fall where the boom cannot go
            slew = np.concatenate([slew, np.repeat([low, high], len(_DOWNHILLS))])
            downhill = np.concatenate([downhill, _DOWNHILLS, _DOWNHILLS])
        turning = outwards[pose] * np.exp(1j * slew)
        sliding = tilt * np.exp(1j * downhill) if tilt else 0.0
        for state, centre in centres.items():
            mass, high_moment = centre.mass + hung, centre.mass * centre.z + hung * stance.axis[2] + upwards[pose]
            standing = centre.mass * complex(centre.x, centre.y) + hung * complex(*stance.axis[:2])
            place = (standing + turning + high_moment * sliding) / mass
            blocks.append((place.real, place.imag, np.full(len(slew), mass), np.full(len(slew), len(labels)), slew))
            labels.append(join_words(label, f", {state}"))
    x, y, masses, which, slews = np.concatenate(blocks, axis=1)
    supports = carrying(site.supports, site.rocking)
    if not stands(supports, x, y):
        raise NotAssessed("the vehicle tips while lifting, so its supports have no forces")
    shares = reactions(supports, float(ctx.parameter("stability.leg_stiffness").term), x, y)
    return Footing(supports, shares * masses[:, None], labels, which, slews)
