"""A straight arm whose forces have a closed form."""

from math import pi

import numpy as np

from upfit.core import (
    MANIPULATOR,
    G,
    load,
    run,
)
from upfit.plugins.boom.inputs.model import Boom
from upfit.plugins.boom.loads.design import Design

B = "manipulator.boom"
# The yield strength falls by 1 MPa for each millimetre, so that every thickness shows in its allowable stress.
STEEL = {
    "yield_strength": "400 MPa",
    "yield_by_thickness": [[f"{up_to} mm", f"{400 - up_to} MPa"] for up_to in (6, 7, 8, 10, 12, 15, 20, 25, 50, 300)],
}
PIN = {
    "diameter": "50 mm",
    "bore": "20 mm",
    "middle_plate": "60 mm",
    "outer_plate": "25 mm",
    "gap": "2 mm",
    "outer_edge": "30 mm",
}
RAM = {"bore": "100 mm", "rod": "60 mm", "closed_length": "950 mm", "stroke": "560 mm", "rated_pressure": "21 MPa"}
LIFT = {"cylinder": RAM | {"steel": "S355"}, "base": ["0.3 m", "0.5 m"], "rod_pin": ["1 m", "0 m"], "count": 2}
LIFT |= {"efficiency": 0.9, "hinge_efficiency": 0.8, "force_margin": 1.1, "volumetric_efficiency": 0.95}
# A straight arm of 3 m on a column of 1.2 m. Only `max_load` limits it, so the payload is 900 kg in every pose.
ARM = {
    "manipulator": {
        "pressure": "20 MPa",
        "flow": "30 L/min",
        "max_load": "1000 kg",
        "attachments": {"grab": {"mass": "100 kg", "torque": "600 N*m"}},
        "boom": {
            "pivot": ["0 m", "1.2 m"],
            "length": "3 m",
            "angle": ["-10 deg", "40 deg"],
            "dynamic_factor": 1.4,
            "steel": STEEL,
            "pin_steel": STEEL,
            "bearing_pressure": "300 MPa",
            "lift": LIFT,
            "masses": {"arm": {"on": "boom", "mass": "200 kg", "at": ["1.5 m", "0 m"]}},
            "sections": {
                "boom": {"on": "boom", "count": 2, "depth": "200 mm", "width": "100 mm", "wall": "6 mm"},
                "column": {"on": "column", "depth": "300 mm", "width": "110 mm", "wall": "8 mm"},
            },
            "pins": {
                "pivot": PIN | {"joint": "boom_pivot", "count": 2},
                "rod": PIN | {"joint": "lift_rod", "bearing_pressure": "90 MPa"},
                "base": PIN | {"joint": "lift_base"},
                "hook": PIN | {"joint": "suspension"},
            },
        },
    },
    "rules": [{"parameters": {"boom.yield_factor": 1.6}}],
    "poses": {"a": {"boom": "20 deg", "payload": "500 kg"}},
}
ANGLES = np.radians(np.linspace(-10, 40, 5001))
BASE, PISTON, ANNULUS = 0.3 - 0.7j, pi / 4 * 0.1**2, pi / 4 * (0.1**2 - 0.06**2)
KNUCKLE = {"manipulator": {"use": "Knuckle boom 65", "boom": {"dynamic_factor": 1.3}}, "rules": ARM["rules"]}


def trial(host, changes=(), source=ARM):
    return run(load(source, changes, host=host), detailed=False)


def numbers(result, ids):
    return {id: result.quantities[f"boom.{id}"].value for id in ids}


def sides(result, id):
    found = result.check(id if id.startswith("cylinder") else f"boom.{id}")
    return found.demand.value, found.limit.value


def mount(angle):
    """The cylinder's length and lever arm."""
    pin = np.exp(1j * angle)
    return abs(pin - BASE), (np.conj(pin) * (pin - BASE)).imag / abs(pin - BASE)


def forces(angle, hook=1000):
    """The push of both cylinders, and the force on the pivot."""
    length, arm = mount(angle)
    push = G * (3 * hook + 300) * np.cos(angle) / arm
    return push, 1j * G * (hook + 200) - push * (np.exp(1j * angle) - BASE) / length


def box(depth, width, wall):
    """The area and the second moment."""
    inner, narrow = depth - 2 * wall, width - 2 * wall
    return depth * width - inner * narrow, (width * depth**3 - narrow * inner**3) / 12


def boom_of(host, source, changes=()):
    return load(source, changes, host=host).get(MANIPULATOR).extension(Boom)


def shape_in(host, source, changes=()):
    return design_of(host, source, changes).shape


def design_of(host, source, changes=(), slope=0.0):
    manipulator = load(source, changes, host=host).get(MANIPULATOR)
    return Design(manipulator, manipulator.extension(Boom), slope=slope)
