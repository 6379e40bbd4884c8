"""Tipping, against MuJoCo."""

import math

import numpy as np

from upfit.core import check

from .comparison import Comparison, si, twin_tests
from .machines import Draw, boom, crane_truck, truck
from .rigid_bodies import StandingVehicle, least, threshold

FACTOR = 1.4
_DOWNHILL = {"forward": 0.0, "sideways": math.pi / 2, "rearward": math.pi}
_HEAVIEST = 1e5


def stability(document, host):
    return check(document, only=["stability"], host=host)


def empty_and_laden(document):
    return [StandingVehicle(document, laden) for laden in (False, True)]


def road_truck(seed):
    """With equal tracks: where they differ upfit takes the narrower, which is on the safe side."""
    draw = Draw(seed)
    document = truck(draw, aside=0.2)
    document["chassis"]["rear"] = document["chassis"]["front"]
    document["masses"]["cargo"] = draw.mass((3000, 9000), (-1.5, 0.5), (1.6, 2.6), (-0.3, 0.3)) | {"cargo": True}
    return document


def road_angles(document, host):
    found = stability(document, host).quantities
    return {(s, way): found[f"stability.{s}.tip_{way}"].value for s in ("empty", "laden") for way in _DOWNHILL}


def tilt_table(document):
    def angle(key):
        vehicle = StandingVehicle(document, key[0] == "laden")
        ways = (side * _DOWNHILL[key[1]] for side in (1, -1))
        return min(threshold(lambda slope, way=way: vehicle.tips(0, way, slope), 1.4) for way in ways)

    return angle


def slew_range(crane):
    centre, half = si(crane.get("slew_centre", "0 deg")), min(si(crane["slew_range"]) / 2, math.pi)
    return centre - half, centre + half


def lifting_figures(document, host):
    found = stability(document, host).quantities
    return {key: found[f"stability.{key}"].value for key in ("full_reach.tipping_load", "lift.raised.factor")}


def lifting_trial(document):
    crane, lift, slope = document["manipulator"], document["lifts"]["raised"], si(document["duty"]["site_slope"])

    def figure(key):
        found = _HEAVIEST
        for vehicle in empty_and_laden(document):
            if key == "full_reach.tipping_load":
                vehicle.put_hook(si(crane["max_reach"]), 0.0)

                def tips(slew, downhill, load, vehicle=vehicle):
                    return vehicle.tips(slew, downhill, slope, load)
            else:
                rise = si(lift["heights"][1]) - si(crane["at"]["height"]) - si(crane["hook"]["height"])
                vehicle.put_hook(si(lift["radius"]), rise)
                found = min(found, 20.0)

                def tips(slew, downhill, factor, vehicle=vehicle):
                    return vehicle.tips(slew, downhill, slope, si(lift["load"]), factor)

            found = least(tips, slew_range(crane), slope, found)
        return found

    return figure


def on_pivot(seed):
    """On level ground, as the model has no friction to hold the axle sideways."""
    document, draw = crane_truck(seed, 0, False), Draw(seed)
    pivot = {"height": draw.m(0.5, 0.8), "axle_mass": draw.kg(300, 700), "axle_height": draw.m(0.4, 0.5)}
    document["chassis"]["front"] |= {"mode": "pivoting", "pivot": pivot}
    document["chassis"]["cg"]["behind_rear_axle"] = draw.m(-1.5, -1)
    return document


def charted_truck(seed, legs, sloping, telescopic=False):
    """Its crane is far too strong for it, so tipping sets the cells, but for those close in."""
    document = crane_truck(seed, legs, sloping)
    crane = document["manipulator"] | {"derating": "limiter", "max_load": "6000 kg"}
    if telescopic:
        crane = {key: value for key, value in crane.items() if key not in ("parts", "hook", "max_reach")}
        crane |= {"pressure": "30 MPa", "boom": boom(Draw(seed)) | {"stowed": {"boom": "0 deg"}}}
    else:
        crane["load_chart"] = [[crane["max_reach"], "6000 kg"]]
    return {key: value for key, value in document.items() if key != "lifts"} | {"manipulator": crane}


def cells(document, host, limited_by=None):
    chart = [cell for cell in check(document, host=host).load_chart.cells if limited_by in (None, cell.limited_by)]
    reach = max(cell.radius for cell in chart)
    return {(cell.radius, cell.sector, cell.radius == reach): cell.load for cell in chart if cell.load}


def poses(vehicle, radius):
    """Puts the hook at the radius, at several heights in turn."""
    if not (given := vehicle.crane.get("boom")):
        yield vehicle.put_hook(radius, math.sqrt(max(si(vehicle.crane["max_reach"]) ** 2 - radius**2, 0)))
        return
    travel, angles = si(given["telescope"]["travel"]), np.linspace(*si(given["angle"]), 801)
    ends = np.array([[vehicle.put_boom(angle, out) for out in (0.0, travel)] for angle in angles])
    extensions = travel * (radius - ends[:, 0]) / (ends[:, 1] - ends[:, 0])
    reached = np.flatnonzero((extensions >= -1e-3) & (extensions <= travel + 1e-3))
    for index in sorted({reached[0], reached[len(reached) // 2], reached[-1]}, reverse=True):
        yield vehicle.put_boom(angles[index], extensions[index])


def rated_trial(document):
    """The load at which it tips when the load, and the pull down the slope, are both taken `FACTOR` times."""
    vehicles, slope = empty_and_laden(document), si(document["duty"]["site_slope"])

    def rated(key):
        (radius, sector, is_last), found = key, _HEAVIEST
        # A cell holds at shorter radii too, and on a slope a boom that is raised a little overhangs most.
        radii = [share * radius for share in (1, 0.995, 0.98)] if is_last else [radius]
        for vehicle in vehicles:

            def tips(slew, downhill, load, vehicle=vehicle):
                return vehicle.tips(slew, downhill, slope, load, FACTOR)

            for _ in (pose for out in radii for pose in poses(vehicle, out)):
                found = least(tips, sector, slope, found)
        return found

    return rated


def tipping_cells(document, host):
    return cells(document, host, "tipping")


def trucks(legs, seeds):
    return {f"seed {seed}": crane_truck(seed, legs[seed % len(legs)], sloping=seed % 4 > 0) for seed in seeds}


CHARTED = {
    "tyres, level": charted_truck(20, 0, False),
    "two legs, slope": charted_truck(22, 1, True),
    "four legs, slope, part circle": charted_truck(21, 2, True),
    "telescopic boom, two legs, slope": charted_truck(23, 1, True, telescopic=True),
}
_CLOSE = (-0.005, 0.005)
COMPARISONS = [
    Comparison(
        "Tipping angles on the road",
        "MuJoCo",
        {f"seed {seed}": road_truck(seed) for seed in range(6)},
        *(road_angles, tilt_table, _CLOSE, "masses.cargo.at.height"),
    ),
    Comparison(
        "Tipping load and stability factor, on legs",
        *("MuJoCo", trucks((1, 2, 2, 1, 1), range(8)), lifting_figures, lifting_trial, _CLOSE, "chassis.kerb_mass"),
    ),
    Comparison(
        "Tipping load and stability factor, on tyres",
        *("MuJoCo", trucks((0,), range(8, 13)), lifting_figures, lifting_trial, _CLOSE, "chassis.kerb_mass"),
    ),
    Comparison(
        "Tipping load and stability factor, on a pivoting axle, level",
        "MuJoCo",
        {f"seed {seed}": on_pivot(seed) for seed in (13, 15, 17)},
        *(lifting_figures, lifting_trial, _CLOSE, "chassis.kerb_mass"),
    ),
    Comparison(
        "Cells of the load chart that tipping sets",
        *("MuJoCo", CHARTED, tipping_cells, rated_trial, _CLOSE, "chassis.kerb_mass"),
    ),
    Comparison(
        "All cells of the load chart, which must not be more",
        *("MuJoCo", CHARTED, cells, rated_trial, (-1, _CLOSE[1]), "chassis.kerb_mass"),
    ),
]
test_agrees, test_notices = twin_tests(COMPARISONS)
