"""Both studies from end to end: the mount commands find the geometry, and the cylinder analysis checks the cylinder."""

import math

import numpy as np
from running import upfit
from worked import Worked, study

from upfit.core import check
from upfit.plugins.boom.geometry.triangle import transfer_functions
from upfit.plugins.boom.mount.layout import ArmWeight
from upfit.plugins.boom.mount.options import TrialCylinder, read_position
from upfit.plugins.boom.mount.synthesis import from_arms, from_ends, normal_angle

STUDY = study("cylinder-mount")
KN, MPA, MM, LITRE, DEGREE = 1e3, 1e6, 1e-3, 1e-3, math.pi / 180


class Checked:
    """One cylinder's quantities by key, and its utilisations."""

    def __init__(self, **cylinder):
        self.result = check({"cylinders": {"c": cylinder}})

    def __getitem__(self, key):
        return self.result.quantities[f"cylinder.c.{key}"].value

    def use(self, key):
        return self.result.check(f"cylinder.c.{key}").utilisation


def answer(*arguments):
    return {id: found["value"] for id, found in upfit(*arguments, "--format", "json").json["quantities"].items()}


def twin_layout():
    given = STUDY["twin_boom"]["layout"]
    bore, load, extended = given["layout_bore_m"], given["load_N"], given["boom_extended_m"]
    trial = TrialCylinder(bore, bore * math.sqrt(1 - given["annulus_ratio"]), given["pressure_MPa"] * MPA)
    retracted, tip_weight = given["boom_retracted_m"], given["stowed_tip_weight_N"]
    positions = [
        read_position(f"height {given['stowed_tip_height_m']} m of {retracted} m behind = {tip_weight} N"),
        *(read_position(f"reach {given[f'tip_x_position_{n}_m']} m of {extended} m = {load} N") for n in (1, 2)),
    ]
    demands = [position.demand(1, trial, 1.0) for position in positions]
    pin = complex(given["pin_along_boom_m"], -given["pin_offset_m"])
    mounts = from_arms(pin, demands[1:], 1, demands[2].angle, demands[0].angle)
    mount, triangle = mounts[0], mounts[0].triangle
    loaded, outboard = [ArmWeight(load, extended)], demands[2].angle
    found = {
        "stowed-tip-x": positions[0].moment / tip_weight,
        "piston-area": trial.force(pushing=True) / trial.pressure,
        "annulus-area": trial.force(pushing=False) / trial.pressure,
        "pin-radius": triangle.link_radius,
        "pin-angle": triangle.lag,
        "frame-pin-x": mount.frame_pin.real,
        "frame-pin-y": mount.frame_pin.imag,
        "mount-count": len(mounts),
        "travel-0-to-1": triangle.length(demands[0].angle) - triangle.length(demands[1].angle),
        "stroke": mount.stroke,
        "stowed-force": mount.force([ArmWeight(tip_weight, retracted)], demands[0].angle) / KN,
        "self-weight-utilisation": mount.force([*loaded, ArmWeight(tip_weight, extended)], outboard)
        / trial.force(True),
        "pivot-reaction-2": mount.pivot_reaction(loaded, outboard) / KN,
        "dead-point-margin": mount.margin / DEGREE,
        "length-to-dead-point": mount.overtravel / MM,
        "largest-dead-length": mount.dead_length,
    }
    for number, (position, demand) in enumerate(zip(positions, demands, strict=True)):
        found |= {
            f"angle-{number}": position.angle,
            f"moment-{number}": position.moment / KN,
            f"required-arm-{number}": demand.arm,
            f"layout-force-{number}": position.moment / demand.arm / KN,
            f"boom-pin-x-{number}": mount.boom_pin(demand.angle).real,
            f"boom-pin-y-{number}": mount.boom_pin(demand.angle).imag,
            f"normal-angle-{number}": normal_angle(pin, demand, 1, -1),
            f"arm-{number}": triangle.arm(demand.angle),
            f"length-{number}": triangle.length(demand.angle),
        }
    return found, mount, trial, mount.force(loaded, np.linspace(outboard, demands[1].angle, 200))


def twin_boom():
    found, mount, trial, forces = twin_layout()
    given = STUDY["twin_boom"]["cylinder"]
    forces = forces * given["dynamic_factor"] / given["count"]
    shortest, piece = mount.lengths[0], mount.lengths[0] - given["closed_length_m"]
    loads = {"push_load": f"{forces.max()} N", "pull_load": f"{-forces.min()} N"}
    unloaded = {
        "bore": f"{given['bore_m']} m",
        "barrel": f"{given['barrel_outer_m']} m",
        "rod": f"{given['rod_outer_m']} m",
        "rod_bore": f"{given['rod_inner_m']} m",
        "stroke": f"{mount.stroke} m",
        "closed_length": f"{given['closed_length_m']} m",
        "extension_piece": f"{piece} m",
        "pressure": f"{trial.pressure} Pa",
        "steel": given["steel"],
    }
    stalled, loaded = Checked(**unloaded), Checked(**unloaded, **loads)
    closed = Checked(**unloaded | {"stroke": "0.001 mm"})
    hollow = Checked(**unloaded | loads | {"rod_bore": f"{given['rod_hollow_ratio'] * given['rod_outer_m']} m"})
    layout = Checked(bore=f"{trial.bore} m", rod=f"{trial.rod} m", pressure=unloaded["pressure"], **loads)
    odd = Checked(bore=f"{layout['required_bore']} m", rod="90 mm").result.check("cylinder.c.preferred_size")
    sized = answer(
        *("size", "cylinder", "--push", loads["push_load"], "--pull", loads["pull_load"], "--steel", given["steel"]),
        *("--pressure", unloaded["pressure"], "--stroke", unloaded["stroke"], "--closed-length", f"{shortest} m"),
    )
    return found | {
        "allowable-stress": loaded.result.check("cylinder.c.rod").limit.value / MPA,
        "push-demand": loaded["push_load"] / KN,
        "pull-demand": loaded["pull_load"] / KN,
        "required-bore": layout["required_bore"],
        "required-rod": hollow["required_rod"],
        "barrel-outer-open-ends": stalled["required_barrel"],
        "oil-volume": stalled["oil_volume"] / LITRE,
        "extension-piece": piece,
        "push-utilisation": loaded.use("push"),
        "pull-utilisation": loaded.use("pull"),
        "load-pressure": loaded["holding_pressure"] / MPA,
        "wall-hoop": stalled["hoop_stress"] / MPA,
        "wall-open-ends": stalled["wall_stress"] / MPA,
        "rod-stress": loaded["rod_stress"] / MPA,
        "stall-push": stalled.result.check("cylinder.c.buckling.stall").demand.value / KN,
        "slenderness-2": closed["slenderness"],
        "buckling-2": closed["buckling_load"] / KN,
        "buckling-open": stalled["buckling_load"] / KN,
        "stepped-buckling-2": closed["stepped_buckling_load"] / KN,
        "stepped-buckling-open": stalled["stepped_buckling_load"] / KN,
        "tube-mass": stalled["tube_mass"],
        "next-bore": odd.reason[-1].value / MM,
        "selected-bore": sized["size.bore"] / MM,
        "selected-rod": sized["size.rod"] / MM,
    }


def wheel_loader():
    layout, loads, given = (STUDY["wheel_loader"][key] for key in ("layout", "loads", "cylinder"))
    weights = [
        ArmWeight(loads["tip_weight_N"], loads["boom_length_m"]),
        ArmWeight(loads["boom_weight_N"], loads["boom_centre_m"]),
    ]
    total, low = layout["total_angle_deg"], layout["lowest_boom_angle_deg"]
    lengths = [layout[key] for key in ("dead_length_m", "arm_closed_m", "arm_open_m")]
    said = answer(
        *("mount", "from-ends", "--angle", f"{total} deg", "--lowest", f"{low} deg", "--count", given["count"]),
        *("--dead-length", f"{lengths[0]} m", "--arm-closed", f"{lengths[1]} m", "--arm-open", f"{lengths[2]} m"),
        *(word for weight in weights for word in ("--load", f"{weight.force} N at {weight.along} m")),
        *("--dynamic-factor", loads["dynamic_factor"]),
    )
    ends, high = from_ends(total * DEGREE, *lengths), (low + total) * DEGREE
    mount, inverted = (ends.mount(long, low * DEGREE, high, 1, 0.0) for long in (True, False))
    cylinder = {
        **{key: f"{given[f'{key}_m']} m" for key in ("bore", "rod", "stroke", "closed_length")},
        "barrel": f"{given['barrel_outer_m']} m",
        "pressure": f"{given['pressure_MPa']} MPa",
        "relief": f"{given['port_relief_MPa']} MPa",
        "back_pressure": f"{given['back_pressure_MPa']} MPa",
        "efficiency": given["mechanical_efficiency"],
        "volumetric_efficiency": given["volumetric_efficiency"],
        "flow": f"{given['flow_L_min']} L/min",
        "count": given["count"],
        "steel": {"yield_strength": f"{given['yield_MPa']} MPa"},
        "travel": [f"{length} m" for length in mount.lengths],
    }
    checked = Checked(**cylinder)
    speed, level = checked["extend_speed"], transfer_functions(mount.triangle.arm(0.0), mount.triangle.arm_rate(0.0))
    found = {
        "stroke": said["mount.stroke"],
        "length-closed": said["mount.1.shortest"],
        "length-open": said["mount.1.longest"],
        "long-radius": said["mount.long_radius"],
        "short-radius": said["mount.short_radius"],
        "included-angle": said["mount.included_angle"] / DEGREE,
        "largest-arm": said["mount.1.largest_arm"],
        "largest-arm-angle": said["mount.1.largest_arm_angle"] / DEGREE,
        "dead-point-margin": said["mount.1.margin"] / DEGREE,
        "velocity-transfer-level": level[0],
        "acceleration-transfer-level": level[1],
        "rod-speed": speed,
        "angular-speed-top": said["mount.1.position.5.velocity_transfer"] * speed,
        "angular-acceleration-top": said["mount.1.position.5.acceleration_transfer"] * speed**2,
        "raise-time": checked["extend_time"],
        "lower-time": checked["retract_time"],
        "return-flow": checked["return_flow"] * 60 / LITRE,
        "oil-volume": checked["oil_volume"] / LITRE,
        "differential-volume": checked["tank_change"] / LITRE,
        "push-demand": said["mount.1.push"] / KN,
        "push-capacity": checked["push"] / KN,
        "pull-capacity": checked["pull"] / KN,
        "blocked-rod-side-pressure": checked["intensified_pressure"] / MPA,
        "wall-stress": checked["wall_stress"] / MPA,
        "rod-stress": checked["rod_stress"] / MPA,
        "slenderness": checked["slenderness"],
        "buckling-safety": 3.5 / checked.use("buckling.stall"),
        "reserve-closed": checked["reserve_closed"] / MM,
        "reserve-open": checked["reserve_open"] / MM,
        "reached-low": mount.triangle.angle_at(given["closed_length_m"], 0.0) / DEGREE,
        "reached-high": mount.triangle.angle_at(given["closed_length_m"] + given["stroke_m"], 0.0) / DEGREE,
    }
    for number, prefix, one in ((1, "", mount), (2, "inverted-", inverted)):
        found |= {f"{prefix}frame-pin-{axis}": said[f"mount.{number}.frame_pin_{axis}"] for axis in "xy"}
        found[f"{prefix}arm-level"] = one.triangle.arm(0.0)
        found[f"{prefix}swing"] = said[f"mount.{number}.swing"] / DEGREE
        found[f"{prefix}pivot-reaction"] = one.pivot_reaction(weights, high) / KN
    for place, name in ((1, "bottom"), (5, "top")):
        for order in ("velocity", "acceleration"):
            found[f"{order}-transfer-{name}"] = said[f"mount.1.position.{place}.{order}_transfer"]
    for held in (name.replace("_", "-") for name in STUDY["end_conditions"]):
        found[f"buckling-{held}"] = Checked(**cylinder, ends=held)["buckling_load"] / KN
    return found


def compute():
    studies = {"twin": twin_boom(), "loader": wheel_loader()}
    return {f"{name}-{key}": value for name, found in studies.items() for key, value in found.items()}


WORKED = Worked(
    "cylinder-mount",
    "cylinder, mount",
    compute,
    not_computed={
        "twin-bore-by-published-route": "It only retraces how the published bore came out too small.",
        "twin-*-closed-ends": "upfit checks the barrel with open ends, which gives the higher stress.",
    },
    differs={
        "twin-angle-2": "The study prints the angle of position 1 twice, but calculates with the right one.",
        "twin-layout-force-1": "The cylinder pulls in this position, so the force is negative.",
        "twin-layout-force-2": "20 MPa on a 150 mm piston is 353.4 kN; the study swaps two digits.",
        "twin-frame-pin-y": "The study's own cylinder lengths need −0.077 m. At −0.77 m the boom meets a dead point.",
        "twin-arm-0": "The study measures the arm to a line that does not pass through the frame pin.",
        "twin-required-bore": "The published bore puts the pull on the whole piston, and omits the larger push.",
        "twin-required-rod": "The published rod is stressed to 471 MPa, against 364 MPa allowed.",
    },
)
test_value = WORKED.test()
