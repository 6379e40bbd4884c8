"""The study's tractor loader, with its front axle pivoting and locked."""

import math

import numpy as np
from probing import Probe
from vehicles import tractor, values
from worked import Worked, study

from upfit.core import G, SlewMotion
from upfit.plugins.stability.lifting.site import Site
from upfit.plugins.stability.tipping.moments import Conditions

DATA = study("slew")
EXPECTED = {value["id"]: value["expected"] for value in DATA["value"]}
HOOK = 288.9
SLEWS = np.radians(np.arange(-110, 111))


def least_ratio(site, slews, conditions):
    """The study lets the ground fall the way that the boom points, and does not search for a worse way."""
    poses = site.crane.at_radius(site.crane.max_reach)
    moments = (site.stance.moments(poses, slews, slews, conditions, braking) for braking in (1.0, -1.0))
    return min(found.balance(conditions).factor(HOOK).min() for found in moments)


def mode_values(mode):
    operation, probe = DATA["operation"], Probe(takes=[Site])
    result = probe.check(tractor(mode))
    found, (site,) = values(result), probe.found[Site]
    yield f"{mode}-ratio-static-min", found["stability.lift.rated.factor"]
    yield f"{mode}-front-wheel-max", found["stability.wheels.front_tyre"] * G / 1e3
    yield "front-axle-load", found["stability.wheels.front_axle"] * G / 1e3
    for angle in (0, 45, 90):
        held = probe.check(tractor(mode), {"lifts.rated.sector": [f"{angle} deg"] * 2})
        yield f"{mode}-ratio-at-{angle}-deg", values(held)["stability.lift.rated.factor"]
    moments = {
        part.symbol: part.value.value for part in held.check("stability.lift.rated.factor").working[0].parts[::2]
    }
    yield f"{mode}-holding-moment", moments["M_s"] / 1e3
    yield f"{mode}-tipping-moment", moments["M_o"] / 1e3
    from_side = probe.check(tractor(mode), {"lifts.rated.sector": ["90 deg", "95 deg"]})
    plot = next(figure for figure in from_side.figures if figure.id == "stability.support_forces")
    yield f"{mode}-rear-right-wheel", next(s.y[0] for s in plot.series if s.label == "right rear wheel") / 1e3
    design = SlewMotion(operation["slew_speed_rad_s"], operation["slew_speed_rad_s"] / operation["braking_time_s"])
    working = Conditions(math.radians(operation["slope_deg"]), True, design)
    yield f"{mode}-ratio-working-min", least_ratio(site, SLEWS, working)
    full_flow = Probe(gives=[SlewMotion(EXPECTED["extend-mean-speed"], 0.0)])
    fast = values(full_flow.check(tractor(mode)))
    yield f"{mode}-ratio-full-flow-min", fast["stability.lift.rated.moving_factor"]
    if mode == "locked":
        parts = {"beam": "beam", "stub": "stub", "kingpin-bending": "kingpin", "kingpin-shear": "kingpin_shear"}
        for name, key in (parts | {"bush": "bush"}).items():
            yield f"axle-{name}-stress", result.check(f"axles.front_axle.{key}").demand.value / 1e6


WORKED = Worked(
    "slew",
    "stability and axles, for a tractor",
    lambda: dict([*mode_values("pivoting"), *mode_values("locked")]),
    ids=("front-axle-load", "pivoting-*", "locked-*", "axle-*"),
)
test_value = WORKED.test()
