"""The BelAZ-548 on the hook of the BKA-110: each grip, with the suspension working and locked."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
from scipy.optimize import brentq
from worked import Worked, study

from upfit.core import check, load, run
from upfit.plugins.towing.bump import passage
from upfit.plugins.towing.inputs import Road
from upfit.plugins.towing.model import Oscillator, sine_factors
from upfit.plugins.towing.spectrum import random_factors, spread, unloaded_share
from upfit.plugins.towing.speeds import Ride, lift_off_speed

STUDY, KMH = study("towing"), 1 / 3.6
RIPPLE = {"height": "10 mm", "wavelength": "2 m"}


def oscillator(case):
    springs = case.get("spring_count") and case["spring_count"] * case["spring_stiffness_N_per_m"]
    length, tyres = case["hitch_to_axle_m"], case["tyre_count"] * case["tyre_stiffness_N_per_m"]
    body, unsprung = case["inertia_about_hitch_kg_m2"] / length**2, case.get("unsprung_mass_kg", 0.0)
    return Oscillator(length, body, unsprung, springs, tyres, case["axle_load_kN"] * 1e3, 28800.0, 0.25, 0.03)


def at(speed):
    return np.array([speed * KMH])


@cache
def example():
    return load("belaz548-towing")


def checked(grip, state, **changes):
    """The example's quantities for one grip, by the end of their ids."""
    given = {"towing.suspension": state, "towing.grips": [grip]} | {f"towing.{k}": v for k, v in changes.items()}
    quantities = run(example().changed(given), detailed=False).quantities
    return {id.removeprefix(f"towing.{grip}."): found.value for id, found in quantities.items()}


def from_the_example(grip, state):
    slow = checked(grip, state, speed="5 km/h")
    ripple = checked(grip, state, road=RIPPLE, speed=f"{slow['critical_speed']} m/s")
    found = {
        "critical-speed-1": slow["critical_speed"] / KMH,
        "critical-speed-2": slow.get("second_critical_speed", 0) / KMH,
        "omega-1": 2 * math.pi * slow["first_frequency"],
        "omega-2": 2 * math.pi * slow.get("second_frequency", 0),
        "static-deflection": slow["static_deflection"] * 1000,
        "damped-susp-factor-5": slow["suspension_factor"],
        "damped-tyre-factor-5": slow["tyre_factor"],
        "damped-hitch-factor-5": slow["hitch_factor"],
        "moving-hitch-factor-5": checked(grip, state, speed="5 km/h", hitch_motion=1)["hitch_factor"],
        "damped-lift-off-speed": slow["lift_off_speed"] / KMH,
        "permitted-speed": slow["permitted_speed"] / KMH,
        "ripple-resonance-factor": ripple.get("suspension_factor"),
        "ripple-band-count": 1 + sum(id.endswith(".low") for id in ripple),
        "ripple-band-1-to": ripple["permitted_speed"] / KMH,
        "ripple-band-2-from": ripple.get("band.2.low", 0) / KMH,
    }
    found["iso-b-permitted-speed"] = checked(grip, state, road={"iso_class": "B"})["permitted_speed"] / KMH
    return found


def undamped(truck, case, measurements):
    """The study's own model. Its figures past lift-off are no loads, so no report gives them."""
    found = {}
    for speed in (10, 20, 30, 40):
        motion, factor = truck.harmonic(math.pi * at(speed)), sine_factors(truck, 0.3, 2.0, at(speed)).suspension[0]
        deflection = truck.static[0] / (truck.springs or truck.tyres)
        found |= {
            f"pitch-{speed}": 0.15 * motion.body[0].real / truck.length,
            f"axle-{speed}": 0.15 * motion.axle[0].real,
            f"susp-factor-{speed}": factor,
            f"table-factor-{speed}": 1 + (factor - 1) * deflection / case["table_static_deflection_mm"] * 1000,
        }
    for row in measurements:
        speed, measured = row["speed_km_h"], row["dynamic_trace_mm"] / row["static_trace_mm"]
        for key, factor in (("deviation", "table"), ("deviation-consistent", "susp")):
            found[f"gauge-{row['gauge']}-{speed}-{key}"] = 100 * (found[f"{factor}-factor-{speed}"] / measured - 1)
    found["growth-ratio"] = (found["susp-factor-20"] - 1) / (found["susp-factor-10"] - 1)
    found["lift-off-speed"] = lift_off_speed((Ride(truck, Road(height="0.3 m", wavelength="2 m")),), 40 * KMH) / KMH
    found["low-bump-undamped"] = passage(truck, 0.05, 2.0, at(10)).factors.suspension[0]
    if truck.springs:
        above = 1.001 * truck.frequencies[0] / math.pi / KMH
        found["still-axle-speed"] = brentq(lambda v: truck.harmonic(math.pi * at(v)).axle[0].real, above, 60)
    return found


def bumps_and_random_roads(truck):
    low, high = (passage(truck, height, 2.0, at(10)) for height in (0.05, 0.3))
    found = {
        "low-bump-susp": low.factors.suspension[0],
        "low-bump-tyre-min": low.least_tyre[0],
        "high-bump-susp": high.factors.suspension[0],
        "high-bump-tyre": high.factors.tyre[0],
        "high-bump-hitch": high.factors.hitch[0],
        "high-bump-air-time": high.air_time[0],
    }
    for letter in "bcd":
        road = truck, letter.upper(), 1000.0, at(20)
        random, factors = spread(*road), random_factors(*road)
        found |= {
            f"iso-{letter}-rms": random.rms[0, 0] / 1000,
            f"iso-{letter}-peak-factor": random.peak_factor[0, 0],
            f"iso-{letter}-factor": factors.suspension[0],
            f"iso-{letter}-tyre-factor": factors.tyre[0],
            f"iso-{letter}-unloaded-share": unloaded_share(truck.axle_load, random.rms[1, 0]),
        }
    return found


def compute():
    gauge = check("bka110-belaz7519", only=["hitch"]).check("hitch.measured")
    found = {"strength-test-utilisation": gauge.utilisation}
    for name, case in STUDY["case"].items():
        grip, sort = name.split("-")
        truck, measurements = oscillator(case), [row for row in STUDY["measurement"] if row["case"] == name]
        values = from_the_example(grip, "working" if sort == "elastic" else "locked") | bumps_and_random_roads(truck)
        values |= undamped(replace(truck, damping=0.0, tyre_damping=0.0), case, measurements)
        found |= {f"{name}-{id}": value for id, value in values.items()}
    return found


WORKED = Worked(
    "towing",
    "towing",
    compute,
    not_computed={"*-measured": "It is a measurement, the ratio of two recorded traces, and needs no calculation."},
    differs={
        "rear-elastic-critical-speed-1": "The study rounds it up, to the unsafe side.",
        "rear-elastic-pitch-30": "A slip of arithmetic in the study; its own formula gives this value.",
        "rear-elastic-axle-30": "The study rounds it the wrong way.",
        "rear-rigid-pitch-40": "The study's decimal point has slipped.",
        "*-table-factor-*": "The study rounds two amplitudes before it subtracts them.",
        "*-deviation": "The study compares the measurement with a factor from rounded amplitudes.",
    },
)
test_value = WORKED.test()
