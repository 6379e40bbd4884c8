"""Configurations that the tests of several analyses share."""

from running import CONFIGS
from worked import study

BOX_TRUCK = CONFIGS / "box-truck.toml"
CRANE_TRUCK = CONFIGS / "crane-truck.toml"


def values(result):
    """Each quantity's value by its id."""
    return {id: quantity.value for id, quantity in result.quantities.items()}


def tractor(mode):
    """The study's tractor with its loader as point masses. The mounting face is on the ground."""
    loader = study("slew")["loader"]
    column = loader["column_xy_m"][0]
    payload, grab, *slewing = loader["slewing_masses"]

    def place(radius, height):
        return [f"{radius} m", f"{height} m"]

    parts = {
        part["name"]: {
            "mass": f"{part['mass_kg']} kg",
            "stowed": place(part["position_m"][0] - column, part["position_m"][2]),
        }
        for part in loader["fixed_masses"]
    }
    for part in slewing:
        at = place(part["radius_m"], part["height_m"])
        parts[part["name"]] = {"mass": f"{part['mass_kg']} kg", "stowed": at, "full_reach": at}
    return {
        "rules": ["per-force"],
        "chassis": {"use": "MTZ-80", "front": {"mode": mode}},
        "manipulator": {
            "at": {"behind_rear_axle": f"{-column} m", "height": "0 m"},
            "max_reach": f"{grab['radius_m']} m",
            "slew_range": "220 deg",
            "slew_centre": "0 deg",
            "hook": {"stowed": place(grab["radius_m"], grab["height_m"]), "height": f"{grab['height_m']} m"},
            "attachments": {"grab": {"mass": f"{grab['mass_kg']} kg"}},
            "parts": parts,
        },
        "lifts": {"rated": {"load": f"{payload['mass_kg']} kg", "radius": f"{payload['radius_m']} m"}},
        "duty": {"site_slope": "0 deg"},
    }


def lifting_sample(name):
    """An invented crane truck that shows one way to go wrong."""
    return CONFIGS.parent / "lifting" / f"{name}.toml"
