"""The four timber trucks of the design study, through `axles`, `stability` and `traction`."""

import math
import re

import numpy as np
from worked import Worked, study

from upfit.core import Body, G, Limit, Poses, Source, combine, crane_from_parts, load, run, term
from upfit.core.testing import throwaway_host
from upfit.plugins.stability.tipping.criteria import Ratio
from upfit.plugins.stability.tipping.moments import Conditions, Stance
from upfit.plugins.stability.tipping.supports import Support, TippingLine, tipping_lines, wheels
from upfit.plugins.stability.tipping.worst_case import Survey
from upfit.plugins.stability.travel import bend_speed
from upfit.plugins.traction.mechanics import road_speed, rolling_radius, tractive_force

DATA = study("vehicle")
CONDITIONS = DATA["conditions"]
SLOPE = math.radians(CONDITIONS["example_slope_deg"])
RPM = math.pi / 30


def crane_values(host, key, crane):
    """The catalog's crane, without what the study adds to reach the installed mass."""
    config = load({"manipulator": crane["name"]}, {"manipulator.parts.oil_and_mounting.mass": "0 kg"}, host=host)
    made = crane_from_parts(config.value("manipulator"))
    for state, bodies in (("laden", made.over_cargo), ("empty", made.stowed)):
        centre = combine(made.fixed + bodies)
        yield f"{key}-parts-mass", centre.mass
        yield f"{key}-cg-x-{state}", centre.x + crane["slew_axis_x_m"]
        yield f"{key}-cg-z-{state}", centre.z


def travel_values(host, key, design):
    """The study takes the crane as one mass, at a rounded place for each state."""
    chassis = DATA["chassis"][design["chassis"]]

    def mass(kg, x, z):
        return {"mass": f"{kg} kg", "at": {"behind_rear_axle": f"{-x} m", "height": f"{z} m"}}

    for state in ("laden", "empty"):
        masses = {"crane": mass(design["crane_mass_kg"], design[f"crane_x_{state}_m"], design[f"crane_z_{state}_m"])}
        if state == "laden":
            masses["cargo"] = mass(design["cargo_mass_kg"], design["cargo_x_m"], design["cargo_z_m"]) | {"cargo": True}
        duty = {"bend_radius": f"{CONDITIONS['example_bend_radius_m']} m"}
        config = load({"chassis": chassis["name"], "masses": masses, "duty": duty}, host=host)
        found = {id: quantity.value for id, quantity in run(config).quantities.items()}
        rear_drive = run(config.changed({"chassis.front.driven_axles": 0})).quantities
        threshold = found[f"stability.{state}.rollover_threshold"]
        values = {
            "cg-x": found[f"axles.{state}.cg_ahead"],
            "cg-z": found[f"axles.{state}.cg_height"],
            "front-axle": found[f"axles.{state}.front"],
            "rear-bogie": found[f"axles.{state}.rear"],
            "front-share": found[f"axles.{state}.steering_share"],
            "rollover-threshold": threshold,
            "rollover-speed-example-bend": found[f"stability.{state}.rollover_speed"],
            "climb-adhesion-rear-drive": math.degrees(rear_drive[f"traction.{state}.grade_by_adhesion"].value),
        }
        for way in ("rearward", "forward", "sideways"):
            values[f"tip-{way}"] = math.degrees(found[f"stability.{state}.tip_{way}"])
        for cause in ("tipping", "power"):
            values[f"climb-{cause}"] = math.degrees(found[f"traction.{state}.grade_by_{cause}"])
        for end in ("max", "min"):
            speed = chassis[f"cornering_{end}_speed_m_s"]
            values[f"rollover-radius-{end}-speed"] = (speed / bend_speed(threshold, 1.0)) ** 2
            yield f"{design['chassis']}-skid-radius-{end}-speed", (speed / bend_speed(0.6, 1.0)) ** 2
        yield from ((f"{key}-{name}-{state}", value) for name, value in values.items())
        yield "climb-adhesion", math.degrees(found[f"traction.{state}.grade_by_adhesion"])
        yield "skid-speed-example-bend", found["stability.bend.skid_speed"]
        yield f"{design['chassis']}-max-tractive-force", found["traction.max_force"] / 1e3


def side_line_values(key, design):
    """One line along the truck is a special case of the polygon."""
    chassis, half = DATA["chassis"][design["chassis"]], design["outrigger_half_spread_m"]
    line = TippingLine(Support("", "leg", "", 1.0, half), Support("", "leg", "", 0.0, half))
    bodies = (
        Body("chassis", chassis["kerb_mass_kg"], 0.0, 0.0, chassis["cg_z_m"]),
        Body("crane", design["crane_mass_kg"], 0.0, design["crane_cg_offset_m"], design["crane_z_laden_m"]),
    )
    reach, none = DATA["crane"][design["crane"]]["max_reach_m"], np.zeros((1, 0))
    poses = Poses(np.array([reach]), np.array([design["load_z_m"]]), np.zeros(0), none, none)
    survey, hook = Survey(Stance([line], {"": bodies}, (0.0, 0.0, 0.0)), poses), design["load_mass_kg"]
    worst = survey.least(lambda balance: balance.factor(hook), Conditions())
    holding, tipping = survey.moments_in(worst.case, Conditions()).balance(Conditions()).loaded(hook)
    yield f"{key}-side-stabilising-moment", holding / 1e3
    yield f"{key}-side-overturning-moment", tipping / 1e3
    yield f"{key}-side-factor", worst.value
    required = Limit(term("K", CONDITIONS["required_stability_factor"]), Source("the study"))
    yield f"{key}-side-slope-limit", math.degrees(Ratio("", required, Conditions()).steepest_slope(survey, hook))


def polygon_values(host, key, design):
    """From the shipped example."""
    config = load(key, host=host)
    level, added = run(config), run(config.changed({"lifts.log.load": f"{design['load_mass_kg']} kg"}))
    for reading, result in (("included", level), ("added", added)):
        yield f"{key}-polygon-factor-tool-{reading}", result.quantities["stability.lift.log.factor"].value
        slope = result.quantities["stability.lift.log.max_slope"].value
        yield f"{key}-polygon-slope-limit-tool-{reading}", math.degrees(slope)
    sloping = run(config.changed({"duty.site_slope": f"{SLOPE} rad"}))
    yield f"{key}-polygon-rated-level", level.quantities["stability.full_reach.rated_load"].value
    yield f"{key}-polygon-rated-slope", sloping.quantities["stability.full_reach.rated_load"].value
    yield f"{key}-polygon-tipping-load", level.quantities["stability.full_reach.tipping_load"].value
    reach = config.value("manipulator.max_reach")
    yield f"{design['crane']}-moment-limited-load", level.check("stability.lift.log.moment").limit.value / G / reach
    stance, poses = stance_of(config)
    for value in DATA["value"]:
        if match := re.fullmatch(rf"{key}-polygon-rated-slew(\d+)(?:-downhill(\d+))?", value["id"]):
            conditions = Conditions(SLOPE if match[2] else 0.0)
            moments = stance.moments(poses, *np.radians([int(match[1]), int(match[2] or 0)]), conditions)
            yield value["id"], moments.balance(conditions).rated(CONDITIONS["required_stability_factor"]).min()


def stance_of(config):
    chassis, manipulator = config.value("chassis"), config.value("manipulator")
    crane, x, z = crane_from_parts(manipulator), manipulator.at.x(chassis.wheelbase), manipulator.at.height
    feet = [Support("", "leg", "", x + manipulator.outriggers.ahead, y) for y in manipulator.outriggers.feet]
    bodies = [Body("", *chassis.kerb(), 0.0, chassis.cg.height)]
    bodies += [Body("", part.mass, x + part.x, 0.0, z + part.z) for part in crane.fixed]
    lines = tipping_lines(wheels(chassis, chassis.wheelbase) + feet)
    return Stance(lines, {"": tuple(bodies)}, (x, 0.0, z)), crane.at_radius(manipulator.max_reach)


def driveline_values(host, key, chassis):
    driveline = load({"chassis": chassis["name"]}, host=host).value("chassis.driveline")
    deflection = CONDITIONS["tyre_deflection_factor"]
    yield f"{key}-rolling-radius", rolling_radius(chassis["rim_diameter_m"], chassis["tyre_width_m"], deflection)
    radius = driveline.rolling_radius
    force = tractive_force(driveline.rated_torque, 1.0, 1.0, radius)
    yield f"{key}-rated-power", force * road_speed(driveline.rated_speed, 1.0, radius) / 1e3
    for number, gear in enumerate(driveline.gears, 1):
        ratio = gear * min(driveline.transfer) * driveline.final_drive
        for speed, share in driveline.torque_curve:
            force = tractive_force(driveline.rated_torque * share, ratio, driveline.efficiency, radius)
            yield f"{key}-force-gear{number}-{speed / RPM:.0f}rpm", force / 1e3
            yield f"{key}-speed-gear{number}-{speed / RPM:.0f}rpm", road_speed(speed, ratio, radius) * 3.6


def compute():
    found = {}
    with throwaway_host() as host:
        for key, crane in DATA["crane"].items():
            found.update(crane_values(host, key, crane))
        for key, chassis in DATA["chassis"].items():
            found.update(driveline_values(host, key, chassis))
        for key, design in DATA["configuration"].items():
            found.update(travel_values(host, key, design))
            found.update(side_line_values(key, design))
            found.update(polygon_values(host, key, design))
    return found


WORKED = Worked(
    "vehicle",
    "axles, stability, traction",
    compute,
    without=("pose-*",),
    differs={
        "climb-adhesion": "The study states an adhesion of 0.5 and then calculates with 0.6.",
        "*-climb-tipping-*": "The study adds the wheel's radius to a height that is already taken from the ground.",
        "*-climb-power-laden": "A slip in the study's arithmetic; its own formula gives our figure.",
        "kamaz-mug70-side-*": "The study leaves the crane's weight out of the holding moment.",
        "kamaz6510-speed-gear8-*": "A misprint, and a top gear of 0.74 where the study's data has 0.75.",
        "ural4320-force-*": "The study uses the KamAZ's driveline efficiency, 0.89, for the Ural's 0.82.",
    },
)
test_value = WORKED.test()
