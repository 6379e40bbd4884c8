"""The loads on a recovery hook and the stresses in a sliding hitch, against PyNite."""

import math

from upfit.core import check

from .beams import PINNED, SpaceFrame, box, end_forces
from .comparison import GRAVITY, Comparison, si, twin_tests
from .machines import Draw

_BOX = ("depth", "width", "web_thickness", "flange_thickness")
_FACTORS = {"lifting": 1.5, "towing": 1.3, "drag": 0.6, "braking": 0.3}


def wrecker(seed):
    draw = Draw(seed)

    def vehicle(kilograms, **axle):
        axles = {
            end: {"track": draw.m(3.6, 4.2)} | {k: draw.m(*v) for k, v in axle.items()} for end in ("front", "rear")
        }
        cg = {"behind_rear_axle": draw.m(-2.9, -2.5), "height": draw.m(1.8, 2.3)}
        return {"wheelbase": draw.m(4.5, 5.3), "kerb_mass": draw.kg(*kilograms), "cg": cg} | axles

    def welded():
        sizes = (0.3, 0.45), (0.4, 0.8), (0.012, 0.03), (0.012, 0.03)
        return {key: draw.m(*size) for key, size in zip(_BOX, sizes, strict=True)}

    geometry = {
        "guide_spacing": draw.m(1.2, 1.6),
        "cylinder_offset": draw.m(0.1, 0.25),
        "mast_offset": draw.m(0.1, 0.25),
        "bracket_width": draw.m(1, 1.4),
        "strut_angle": draw.deg(40, 65),
        "lower": {"reach": draw.m(1.2, 1.7), "drop": draw.m(0.4, 0.7), "pin": draw.m(0.15, 0.25), "crossbar": "0.5 m"},
        "upper": {"reach": draw.m(0.3, 0.6), "rise": draw.m(0.4, 0.7), "pin": draw.m(0.15, 0.25)},
    }
    sections = {name: welded() for name in ("lower_arm", "upper_arm", "slide", "foot")}
    sections |= {name: {"diameter": draw.m(0.18, 0.24)} for name in ("lower_pin", "upper_pin")}
    sections |= {name: {"diameter": "0.133 m", "wall": draw.m(0.006, 0.012)} for name in ("strut", "post", "brace")}
    hitch = {"hook": {"behind_rear_axle": draw.m(2, 2.5), "height": draw.m(0.9, 1.3)}, "steel": "S355"}
    return {
        "chassis": vehicle((70e3, 80e3)),
        "towed": vehicle((50e3, 80e3), grip_overhang=(1.2, 1.8)),
        "hitch": hitch | {"factors": _FACTORS | {"braking": "0.3 g"}, "geometry": geometry, "sections": sections},
        "duty": {"rolling_resistance": 0},
    }


def result_of(document, host):
    return check(document, only=["hitch"], host=host)


def hook_loads(document, host):
    """Lifting, dragging and braking, in both grips. The pull in starting off depends on the tow truck."""
    found = result_of(document, host).quantities
    keys = [(case, force) for case in (1, 2, 3, 4, 7, 8) for force in ("fx", "fy") if case > 2 or force == "fy"]
    return {(case, force): abs(found[f"hitch.case.{case}.{force}"].value) for case, force in keys}


def lengths(table):
    return {key: lengths(value) if isinstance(value, dict) else si(value) for key, value in table.items()}


def towed_frame(document):
    """The towed vehicle on the hook and one axle, with X to the rear. Wheels that drag push along a leaning bar."""
    towed, hitch, geometry = lengths(document["towed"]), document["hitch"], lengths(document["hitch"]["geometry"])
    lower, upper = geometry["lower"], geometry["upper"]
    above = geometry["guide_spacing"] + lower["drop"] - lower["pin"] + upper["rise"] + upper["pin"]

    def force(key):
        case, direction = key
        event, rear_grip = ("lifting", "drag", "", "braking")[(case - 1) // 2], case % 2 == 0
        span = towed["wheelbase"] + towed["rear" if rear_grip else "front"]["grip_overhang"]
        to_axle = towed["wheelbase"] * rear_grip + towed["cg"]["behind_rear_axle"] * (1 if rear_grip else -1)
        hook, wheel = (0, si(hitch["hook"]["height"]) + above * rear_grip, 0), (span, 0, 0)
        centre, ground = (
            (span - to_axle, towed["cg"]["height"], 0),
            (span - _FACTORS["drag"] * (event == "drag"), -1, 0),
        )
        frame, weight = SpaceFrame(), towed["kerb_mass"] * GRAVITY * _FACTORS[event if event == "lifting" else "towing"]
        frame.beams([hook, centre, wheel])
        frame.beam(wheel, ground, **PINNED)
        frame.hold(ground)
        frame.hold(hook, "DX DY DZ RX RY")
        frame.load(centre, "case", FY=-weight, FX=-weight * _FACTORS["braking"] * (event == "braking"))
        frame.solve()
        return abs(frame.reaction(hook, direction.upper(), "case"))

    return force


def member_stresses(document, host):
    result = result_of(document, host)
    return {name: result.check(f"hitch.member.{name}.stress").demand.value for name in document["hitch"]["sections"]}


def sliding_hitch(geometry):
    """The sketch of docs/analyses/hitch.md, with the upper guide at the origin. Returns frame, members and hooks."""
    lower, upper, frame = geometry["lower"], geometry["upper"], SpaceFrame()
    base, half = -geometry["guide_spacing"], geometry["bracket_width"] / 2
    cylinder, mast = -geometry["cylinder_offset"], -geometry["cylinder_offset"] - geometry["mast_offset"]
    elbow, head, hooks, members = base - lower["drop"], upper["rise"], {}, {}
    for name, arm, level in (("lower", lower, elbow), ("upper", upper, head)):
        hooks[name] = arm["reach"], level + arm["pin"], 0
        points = (0, level, 0), (arm["reach"], level, 0), hooks[name]
        members[f"{name}_arm"], members[f"{name}_pin"] = ([beam] for beam in frame.beams(points))
    members["slide"] = frame.beams([(0, level, 0) for level in (elbow, base, 0, head)])
    frame.hold((0, base, 0), "DX DZ RY")
    frame.beam((0, head, 0), (cylinder, head, 0))
    frame.beam((cylinder, head, 0), (cylinder, base, 0), **PINNED)
    members["foot"] = [frame.beam((cylinder, base, 0), (mast, base, 0))]
    frame.hold((mast, base, 0), "DX DY DZ RX RY")
    turning = {"Rxj": True, "Ryj": True, "Rzj": True}
    frame.beam((mast, base, 0), (mast, 0, 0), Dxj=True, Dzj=True, **turning)  # the mast leans on the bracket
    frame.beam((mast, 0, 0), (0, 0, 0), Dyj=True, **turning)  # the slide runs up and down in the upper guide
    frame.beams([(mast, 0, -half), (mast, 0, 0), (mast, 0, half)])
    frame.hold((mast, 0, 0), "RZ")

    def tube(side, foot):
        frame.hold(foot)
        return frame.beam((mast, 0, side), foot, **PINNED)

    ahead = mast + base * math.tan(geometry["strut_angle"])
    members["strut"] = [tube(side, (ahead, base, side)) for side in (half, -half)]
    members["post"] = [tube(side, (mast, base, side)) for side in (half, -half)]
    members["brace"] = [tube(half, (mast, base, -half))]
    return frame, members, hooks


def stress(section, forces):
    """The nominal stress of the manual, by von Mises."""
    axial, shear, shear_across, torque, moment_across, moment = forces
    if "wall" in section:
        return axial / (math.pi * section["wall"] * (section["diameter"] - section["wall"]))
    if diameter := section.get("diameter"):
        area = math.pi * diameter**2 / 4
        normal = (axial + 8 * math.hypot(moment, moment_across) / diameter) / area
        tangential = math.hypot(shear, shear_across) / area
    else:
        depth, width, web, flange = sizes = [section[key] for key in _BOX]
        area, across, upright, _ = box(*sizes)
        normal = axial / area + moment * depth / 2 / upright + moment_across * width / 2 / across
        flow = torque / (2 * (depth - flange) * (width - web))
        in_webs, in_flanges = shear / (2 * (depth - 2 * flange)), shear_across / (2 * (width - 2 * web))
        tangential = max((flow + in_webs) / web, (flow + in_flanges) / flange)
    return math.sqrt(normal**2 + 3 * tangential**2)


def loaded_hitch(document):
    """Under upfit's eight hook loads, with the side force both ways."""
    found = result_of(document, None).quantities
    frame, members, hooks = sliding_hitch(lengths(document["hitch"]["geometry"]))
    for case in range(1, 9):
        fx, fy, fz = (getattr(found.get(f"hitch.case.{case}.{key}"), "value", 0.0) for key in ("fx", "fy", "fz"))
        for side in {fz, -fz}:
            frame.load(hooks["lower" if case % 2 else "upper"], f"{case} {side}", FX=fx, FY=-fy, FZ=side)
    frame.solve()

    def greatest(name):
        section, cases = lengths(document["hitch"]["sections"][name]), frame.model.load_combos
        return max(stress(section, at) for beam in members[name] for case in cases for at in end_forces(beam, case))

    return greatest


WRECKERS, _SAME = {f"seed {seed}": wrecker(seed) for seed in range(3)}, (-1e-4, 1e-4)
COMPARISONS = [
    Comparison("Loads on a recovery hook", "PyNite", WRECKERS, hook_loads, towed_frame, _SAME, "towed.wheelbase"),
    Comparison(
        "Stresses in a sliding hitch, under upfit's hook loads",
        *("PyNite", WRECKERS, member_stresses, loaded_hitch, _SAME, "hitch.geometry.guide_spacing"),
    ),
]
test_agrees, test_notices = twin_tests(COMPARISONS)
