import math

import numpy as np
from linkages import CYLINDER, DIRECT, LOADER, loader, slew, with_drive
from worked import Worked, study

from upfit.core import Host, composite, load
from upfit.plugins.slew import mechanics
from upfit.plugins.slew.inputs.slew import slew_of
from upfit.plugins.slew.linkage.branch import follow
from upfit.plugins.slew.linkage.statics import stall_forces
from upfit.plugins.slew.strength.stresses import section_properties
from upfit.plugins.slew.transfer import transfer_of

DATA = study("slew")
PUBLISHED = DATA["published_loads"]
SCALE = {"kN": 1e3, "kJ": 1e3, "kW": 1e3, "kN m": 1e3, "MPa": 1e6, "L": 1e-3, "mm": 1e-3, "L/min": 1e-3 / 60}
SCALE |= {"deg": math.pi / 180, "cm2": 1e-4, "cm4": 1e-8, "mm3": 1e-9}


def numbers(result):
    return {id: quantity.value for id, quantity in result.quantities.items()}


def hydraulics(host, q):
    push, pull, stroke = q["cylinder.slew.push"] / 0.92, q["cylinder.slew.pull"] / 0.92, DATA["cylinder"]["stroke_m"]
    flow = DATA["hydraulics"]["pump_flow_l_min"] / 60e3
    rack = {"cylinder": CYLINDER | {"stroke": "356 mm"}, "rack": {"pitch_radius": "76 mm"}}
    racked = numbers(with_drive(host, rack, {"manipulator.pressure": "10 MPa"}))
    found = {
        "push-force": push,
        "pull-force": pull,
        "push-work": q["slew.mean_torque"] * q["slew.travel"],
        "pull-work": pull * stroke,
        "piston-volume": q["slew.time.extending"] * flow,
        "rod-side-volume": q["slew.time.retracting"] * flow,
        "slew-power": q["slew.power"],
        "lift-power": numbers(loader(host, {"manipulator.pressure": "10 MPa"}))["slew.power"],
        "rack-torque": racked["slew.max_torque"],
        "rack-travel": racked["slew.travel"],
        "recorded-peak-force": numbers(loader(host, {"manipulator.relief": "27.46 MPa"}))["slew.stall_force"],
    }
    for key in ("extend", "retract"):
        speed = q[f"slew.mean_speed.{key}ing"]
        found |= {f"{key}-time": q[f"slew.time.{key}ing"], f"{key}-mean-speed": speed}
        found[f"{key}-run-up-time"] = q[f"slew.run_up_time.{key}ing"]
    return found


def measured_table(host):
    table = DATA["transfer_table"]
    pairs = [[f"{s} m", f"{angle} deg"] for s, angle in zip(table["stroke_m"], table["angle_deg"], strict=True)]
    q = numbers(with_drive(host, {"cylinder": CYLINDER, "table": pairs}))
    spread = q["slew.max_arm"] / q["slew.min_arm"]
    return {
        "table-push-torque-max": q["slew.max_torque"],
        "table-push-torque-min": q["slew.max_torque"] / spread,
        "table-pull-torque-max": q["slew.min_torque"] * spread,
        "table-pull-torque-min": q["slew.min_torque"],
        "mean-push-torque": q["slew.mean_torque"],
    }


def linkage(host, drive, q):
    branch, transfer, push = follow(drive.linkage), transfer_of(drive), q["slew.stall_force"]
    strokes = np.array([0, 50, 100, 150, 200])
    angles, arms = branch.at(0.515 + strokes / 1e3)
    forces = stall_forces(drive.linkage, branch.chain.places(angles), arms)
    direct = with_drive(host, DIRECT)
    found = {
        "linkage-mobility": drive.linkage.mobility,
        "linkage-travel": q["slew.travel"],
        "arm-min": q["slew.min_arm"],
        "arm-max": q["slew.max_arm"],
        "push-torque-max": q["slew.max_torque"],
        "push-torque-min": push * q["slew.min_arm"],
        "pull-torque-min": q["slew.min_torque"],
        "rocker-moment-max": q["slew.link.rocker.moment"],
        "dead-point-travel": q["slew.dead_point.travel"],
        "dead-point-stroke": q["slew.dead_point.outer"],
        "stroke-for-required-travel": q["slew.stroke_for_travel"],
        "direct-crank-travel": direct.quantities["slew.travel"].value,
        "direct-crank-arm-mid": follow(slew_of(direct.config).linkage).at(np.array([0.615]))[1][0],
    }
    for stroke, angle, arm in zip(strokes, angles[:, 0], arms, strict=True):
        found |= {f"crank-angle-at-{stroke}-mm": angle, f"arm-at-{stroke}-mm": arm}
    for pin in "AC":
        found[f"pin-{pin.lower()}-force-at-100-mm"] = push * forces.pin(pin)[2]
        found[f"pin-{pin.lower()}-force-max"] = q[f"slew.pin.{pin}.force"]
    for number, turned in enumerate(np.radians(DATA["transfer_table"]["angle_deg"][1:5]), 1):
        extension = np.interp(transfer.angle[-1] - turned, transfer.angle, transfer.extension)
        found[f"retraction-at-table-angle-{number}"] = 0.2 - extension
    for number, arm in enumerate(branch.at(0.515 + np.array(DATA["force_table"]["stroke_m"]))[1], 1):
        found[f"position-{number}-torque"] = PUBLISHED["cylinder_force_kn"] * 1e3 * arm
    return found


def dynamics(host, q):
    def with_radii(key):
        """The study takes other radii for the bearings than for the inertia."""
        hook, _, boom, _ = DATA["bearings"][key]
        changes = dict.fromkeys(("lifts.grab.radius", "manipulator.max_reach"), f"{hook} m")
        return numbers(
            loader(host, changes | {"manipulator.parts.boom.full_reach.1": f"{boom} m", "manipulator.load_chart": []})
        )

    far, near = with_radii("radii_max_reach_m"), with_radii("radii_min_reach_m")
    fast = numbers(loader(host, slew(speed=f"{q['slew.mean_speed.extending']} rad/s")))
    slow = numbers(loader(host, slew(speed=f"{PUBLISHED['angular_acceleration_rad_s2']} rad/s", braking_time="1 s")))
    empty = numbers(
        loader(host, {"lifts.grab.load": "0 kg", "manipulator.max_load": "88.9 kg", "manipulator.load_chart": []})
    )
    thrust = PUBLISHED["thrust_kn"] * 1e3
    return {
        "slew-inertia": q["slew.inertia"],
        "inertia-torque-study-rate": slow["slew.inertia_torque"],
        "braking-deceleration": q["slew.acceleration"],
        "payload-inertia-force": (q["slew.inertia_torque"] - empty["slew.inertia_torque"]) / 2.57,
        "braking-torque": q["slew.inertia_torque"],
        "reduced-mass-max": q["slew.reduced_mass"],
        "braking-pressure-mean": q["slew.braking.mean_pressure"],
        "braking-pressure-peak": q["slew.braking.peak_pressure"],
        "stopping-stroke": q["slew.braking.stroke"],
        "stopping-stroke-full-flow": fast["slew.braking.stroke"],
        "flow-for-design-speed": q["slew.design_flow"],
        "column-moment-max": far["slew.column_moment"],
        "bearing-load-max": far["slew.bearing.radial"],
        "column-moment-min": near["slew.column_moment"],
        "bearing-load-min": near["slew.bearing.radial"],
        "thrust-load": q["slew.bearing.thrust"],
        "friction-torque-study-thrust": mechanics.friction_torque(
            far["slew.bearing.radial"], 0.06, 0.032, thrust, 0.008, 0.032
        ),
        "friction-torque": far["slew.friction_torque"],
        "slope-torque": q["slew.slope_torque"],
        "required-torque": q["slew.required_torque"],
    }


def strength(host, drive, result):
    """The study's own loads go through the product's sections; the `model` values come from the solved linkage."""
    q, demand = numbers(result), {check.id: check.demand.value for check in result.checks if check.demand}
    force, torque = PUBLISHED["support_force_kn"] * 1e3, PUBLISHED["max_torque_knm"] * 1e3
    lever = PUBLISHED["cylinder_force_kn"] * 1e3 * PUBLISHED["lever_arm_cylinder_m"]
    rocker = composite(piece.piece for piece in drive.parts["rocker"].section)
    (area, modulus), bow = section_properties(drive.parts["support"]), force * drive.parts["support"].offset
    found = {
        "rocker-area": rocker.area,
        "rocker-centroid": rocker.centroid,
        "rocker-second-moment": rocker.inertia,
        "rocker-stress-top": lever / section_properties(drive.parts["rocker"])[1],
        "rocker-stress-bottom": lever * rocker.centroid / rocker.inertia,
        "support-moment": bow,
        "support-modulus": modulus,
        "support-stress-outer": force / area - bow / modulus,
        "support-stress-inner": force / area + bow / modulus,
        "crank-modulus": section_properties(drive.parts["crank"])[1],
        "crank-stress": q["slew.link.crank.bending_stress"] * torque / q["slew.max_torque"],
        "spline-stress": demand["slew.spline.bearing"] * torque / q["slew.max_torque"],
        "model-rocker-stress-top": q["slew.link.rocker.bending_stress"],
        "model-support-stress-inner": demand["slew.link.support.stress"],
        "model-crank-stress": q["slew.link.crank.bending_stress"],
        "model-spline-stress": demand["slew.spline.bearing"],
    }
    for name, pin in drive.pins.items():
        for mode, stress in pin.stresses(force)._asdict().items():
            found[f"pin-{name.lower()}-{mode}"] = stress
            found[f"model-pin-{name.lower()}-{mode}"] = demand[f"slew.pin.{name}.{mode}"]
    for name in ("40Kh", "35", "45", "30L"):
        steel, key = result.config.origin.component("steel", name).value, f"steel-{name.lower()}"
        for mode, word in (("normal", "bending"), ("shear", "shear")):
            found[f"{key}-{word}"] = steel.allowable_stress(mode, 0.02).term
        for part, stress in (
            ("rocker", "rocker-stress-top"),
            ("support", "support-stress-inner"),
            ("crank", "crank-stress"),
        ):
            found[f"{key}-{part}-utilisation"] = found[stress] / found[f"{key}-bending"]
    return found | {"pin-c-shear-margin": found["steel-40kh-shear"] / found["pin-c-shear"]}


def compute():
    host = Host(debug=True)
    drive, result = slew_of(load(LOADER, host=host)), loader(host)
    q = numbers(result)
    found = hydraulics(host, q) | measured_table(host) | linkage(host, drive, q) | dynamics(host, q)
    found |= strength(host, drive, result)
    return {v["id"]: float(found[v["id"]]) / SCALE.get(v["unit"], 1) for v in DATA["value"] if v["id"] in found}


WORKED = Worked(
    "slew",
    "slew",
    compute,
    without=("front-axle-load", "pivoting-*", "locked-*", "axle-*"),
    not_computed={
        "table-lambda-*": "A ratio of arc lengths that disagree with the study's own angles; upfit uses the angles.",
        "position-?-[ft]": "A step of a graphical method, read from a drawing; upfit solves the equilibrium.",
        "lever-*": "From a lever with parallel forces, which upfit replaces by the forces of the real linkage.",
    },
    differs={
        "push-*": "16 MPa on an 80 mm bore gives 80.4 kN; the study takes 90 kN.",
        "rod-side-volume": "The study rounds 0.754 L up to 0.8 L.",
        "retract-*time": "The study rounds the oil volume up to 0.8 L.",
        "*-mean-speed": "The study multiplies the rod's speed by the crank's radius; it should divide by the arm.",
        "*-power": "The study leaves efficiencies out of its arithmetic, and takes 1 kgf/cm² as 0.1 MPa.",
        "table-*-torque-*": "The study's torques rest on arcs that contradict its angles, and its push on 90 kN.",
        "position-?-torque": "The study leaves its arms at the scale of the drawing.",
        "inertia-torque-study-rate": "The study uses weights for masses, which gives ten times too much.",
        "braking-deceleration": "0.5 rad/s in 1.6 s is 0.3125 rad/s².",
        "payload-inertia-force": "The study's force fits a payload of 800 kg, not 200 kg.",
        "thrust-load": "The slewing masses weigh 4.2 kN; the study does not explain its 12 kN.",
        "rocker-*": "The study gives a rectangular hole the second moment of a triangle.",
        "crank-stress": "The study checks the crank for the inertia torque, not for the drive's torque.",
        "pin-*-bearing": "The study spreads the force over the whole pin, not over the lugs.",
    },
)
test_value = WORKED.test()
