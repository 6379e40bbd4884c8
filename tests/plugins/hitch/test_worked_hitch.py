"""The BKA-110 with a BelAZ-7519: the study's sizing data, its verification, and the shipped example."""

from functools import cache

from running import upfit
from scipy.optimize import brentq
from worked import Worked

from upfit.core import load, run
from upfit.plugins.hitch.coupled.statics import HookLoad, LoadCase
from upfit.plugins.hitch.inputs.hitch import HITCH
from upfit.plugins.hitch.strength.frame import HitchFrame, SectionForces, stations
from upfit.plugins.hitch.strength.stresses import STRESSES, area

EXAMPLE, KN, MPA, MM, G = "bka110-belaz7519", 1e3, 1e6, 1e-3, 9.80665
BOX = ("depth", "width", "web", "flange")
SIZING = {
    "masses": {},
    "duty": {},
    "hitch": {
        "hook": {"behind_rear_axle": "2.45 m", "height": "0 m"},
        "steel": "10KhSND",
        "factors": {"lifting": 1.0},
        "geometry": {
            "guide_spacing": "1 m",
            "cylinder_offset": "0 m",
            "mast_offset": "0.2 m",
            "bracket_width": "1.2 m",
            "strut_angle": "60 deg",
            "lower": {"reach": "1.5 m", "drop": "0.5 m", "pin": "0.2 m", "crossbar": "0.5 m"},
        },
    },
}


@cache
def example_config():
    return load(EXAMPLE)


def check(changes=()):
    return run(example_config().changed(changes))


def hook_load(result, number):
    found = (result.quantities.get(f"hitch.case.{number}.{key}") for key in ("fx", "fy", "fz"))
    return HookLoad(*(quantity.value if quantity else 0.0 for quantity in found))


def hook_loads(result, prefix):
    return {
        f"{prefix}-case{number}-{key}": force / KN
        for number in range(1, 9)
        for key, force in hook_load(result, number)._asdict().items()
    }


def forces(result, member, *numbers):
    """The stations of a member in these load cases."""
    events = ("lifting", "dragging", "start-off", "braking")
    cases = [LoadCase(events[(n - 1) // 2], ("rear", "front")[n % 2], "", hook_load(result, n)) for n in numbers]
    return stations(result.config.get(HITCH).geometry, cases, {})[member]


def at(result, member, number, where=""):
    return SectionForces(*map(abs, next(s.forces for s in forces(result, member, number) if where in s.where)))


def stress(shape, sizes, found, mode="stress"):
    return next(float(one.value) for one in STRESSES[shape](sizes, found, 1.0) if one.key == mode)


def box(depth, width, web, flange):
    return {"depth": depth, "width": width, "web_thickness": web, "flange_thickness": flange}


def sizing_study():
    result = check(SIZING)
    value = {id: found.value for id, found in result.quantities.items()}

    arm, mast, crossbar = at(result, "lower_arm", 5), at(result, "mast", 1), at(result, "crossbar", 3)
    bending = SectionForces(moment_1=crossbar.moment_1, moment_2=crossbar.moment_2)
    pin = at(result, "lower_pin", 5)._replace(axial=0.0, shear_1=0.0, shear_2=0.0)
    strut, post = (forces(result, member, 1)[0].forces for member in ("strut", "post"))
    frame = HitchFrame(result.config.get(HITCH).geometry, "front")
    clevis = brentq(lambda d: stress("clevis", {"diameter": d, "middle_plate": 1}, strut, "shear") - 110e6, 0.01, 1)

    def bore_ratio(tube):
        return 1 - brentq(lambda t: stress("tube", {"diameter": 0.133, "wall": t}, tube) - 220e6, 1e-4, 0.06) / 0.0665

    def mast_passes(web):
        sizes = box(0.25, 1.0, web * MM, 0.01)
        return stress("box", sizes, mast) <= 220e6 and stress("box", sizes, mast, "shear") <= 132e6

    slide = max(stress("box", box(0.4, 1, 0.005, 0.02), s.forces) for s in forces(result, "slide", 1, 3, 5))
    found = {
        "front-axle": value["axles.front_grip.front"] * G / KN,
        "rear-axle": value["axles.front_grip.rear"] * G / KN,
        "steer-share": value["hitch.front.steer_share"],
        "crossbar-stress": stress("box", box(0.1, 0.2764, 0.02047, 0.02047), bending) / MPA,
        "crossbar-solid-stress": stress("box", box(0.1, 0.2764, 0.1381, 0.0499), bending) / MPA,
        "ball-pin": brentq(lambda d: stress("pin", {"diameter": d}, pin) - 220e6, 0.01, 1) / MM,
        "arm-m1": arm.moment_1 / KN,
        "arm-m2": arm.moment_2 / KN,
        "arm-torque": arm.torque / KN,
        "arm-full-stress": stress("box", box(0.4, 1, 0.005, 0.02), arm) / MPA,
        "slide-full-stress": slide / MPA,
        "mast-moment": mast.moment_1 / KN,
        "mast-web": next(filter(mast_passes, range(1, 100))),
        "mast-shear": stress("box", box(0.25, 1.0, 1.846 * MM, 0.01), mast, "shear") / MPA,
        "strut-case1": strut.axial / KN,
        "post-case1": post.axial / KN,
        "strut-bore-ratio": bore_ratio(strut),
        "post-bore-ratio": bore_ratio(post),
        "strut-governing": max(next(frame.bracket(hook_load(result, n)._replace(fz=0)))[2] for n in (1, 3, 5)) / KN,
        "clevis-pin": clevis / MM,
        "clevis-lug": stress("clevis", {"diameter": clevis, "middle_plate": 1}, strut, "bearing") / 220e6 / MM,
        "clevis-capacity": 220e6
        / stress("clevis", {"diameter": 0.01273, "middle_plate": 0.01}, SectionForces(1.0), "bearing")
        / KN,
    }
    return hook_loads(result, "study") | {f"study-{id}": number for id, number in found.items()}


def verification(example):
    """The study verifies with 318 kN for both grips, and a pull of 140 kN that it does not derive."""
    lighter = 85e3 * 318e3 / example.quantities["hitch.front.static_load"].value
    mast = {"modulus": "6840 cm3"}
    foot = {"modulus": "1 m3", "web": "20 mm", "depth": "0.4 m"}
    changes = {"towed.kerb_mass": f"{lighter} kg", "hitch.grips": ["front"], "hitch.factors.drag": 0}
    front = check(changes | {"hitch.sections.mast": mast, "hitch.sections.foot": foot})
    hitch, lift = front.config.get(HITCH), hook_load(front, 1)
    tow = HookLoad(1.5 * 140e3, hook_load(front, 3).fy)
    frames = {grip: HitchFrame(hitch.geometry, grip) for grip in ("front", "rear")}
    found = {
        "static-rear": example.quantities["hitch.rear.static_load"].value / KN,
        "static-front": example.quantities["hitch.front.static_load"].value / KN,
        "lift-fy": lift.fy / KN,
        "tow-fy": tow.fy / KN,
        "mast-moment": 2 * at(front, "mast", 1).moment_1 / KN,
        "mast-stress": front.check("hitch.member.mast.bending").demand.value / MPA,
        "foot-shear": stress(
            "box", {"modulus": 1, "web_thickness": 0.02, "depth": 0.4}, at(front, "foot", 1), "web_shear"
        )
        / MPA,
        "measured-use": example.check("hitch.measured").utilisation,
    }
    for grip, frame in frames.items():
        found[f"lift-guide-{grip}"] = frame.guides(lift).xb / KN
        found[f"tow-guide-a-{grip}"] = -frame.guides(tow).xa / KN
        found[f"tow-guide-b-{grip}"] = frame.guides(tow).xb / KN
    for name, cut in hitch.cuts.items():
        there = frames["front" if cut.arm == "lower" else "rear"].on_arm(lift, cut.from_pin)
        found[f"moment-{name}"] = there.moment_1 / KN
        found[f"stress-{name}"] = stress("box", {"modulus": cut.modulus}, there, "bending") / MPA
    vertical = {"hitch.factors": {"towing": 4.5, "drag": 0, "braking": 0}, "hitch.sections": {}}
    fast = check(vertical).check("hitch.member.cut.d.bending")
    found |= {"stress-d-20kmh": fast.demand.value / MPA, "k-allowed": 4.5 / fast.utilisation}
    found["measured-ratio-arm"] = hitch.measured["8"].stress / MPA / found["stress-c"]
    return {f"verif-{id}": float(number) for id, number in found.items()}


def use(result, member):
    """In strength, which leaves out the slenderness."""
    return max(c.utilisation for c in result.checks if f".member.{member}." in c.id and "slender" not in c.id)


def worked_line(result, id, symbol):
    return next(line.result.value.value for line in result.quantities[id].working if line.result.symbol == symbol)


def shipped_example(result):
    value, hitch = {id: found.value for id, found in result.quantities.items()}, result.config.get(HITCH)
    _, place, behind, above = hitch.hook_of("rear")
    found = {"upper-hook-overhang": place.behind_rear_axle + behind, "upper-hook-height": place.height + above}
    rows = next(figure for figure in result.figures if figure.id == "hitch.axle_loads").rows
    for (grip, _, _, _, front, rear, _), road in zip(rows, ("level", "climb") * 2, strict=True):
        found |= {f"{grip}-{road}-front-axle": front * G / KN, f"{grip}-{road}-rear-axle": rear * G / KN}
    for grip, number in (("front", 5), ("rear", 6)):
        found[f"{grip}-steer-share"] = value[f"hitch.{grip}.steer_share"]
        found[f"use-traction-{grip}"] = result.check(f"hitch.{grip}.traction").utilisation
        found[f"{grip}-rated-mass"] = value[f"hitch.{grip}.towable_mass"] / 1000
        for cause in ("lift", "spin"):
            found[f"{grip}-pull-{cause}"] = worked_line(result, f"hitch.{grip}.start_pull", f"P_{cause}") / KN
        guides = HitchFrame(hitch.geometry, grip).guides(hook_load(result, number))
        found |= {f"case{number}-guide-{key}": force / KN for key, force in guides._asdict().items()}
    for name, member, number, where in (
        *(("lower-arm", "lower_arm", 5, ""), ("slide-elbow", "slide", 5, "elbow")),
        *(("slide-below-b", "slide", 5, "below the lower"), ("slide-below-b", "slide", 7, "below the lower")),
        ("slide-above-a", "slide", 6, "above the upper"),
    ):
        there = at(result, member, number, where)
        found |= {f"case{number}-{name}-{k}": m / KN for k, m in zip(("m1", "m2", "t"), there[3:], strict=True)}
    for tube in ("strut", "post", "brace"):
        axial = [station.forces.axial / KN for station in forces(result, tube, *range(1, 9))]
        found |= {f"{tube}-tension": max(axial), f"{tube}-compression": min(axial)}
    members = [name for name in vars(hitch.sections) if name != "clevis"]
    found |= {f"use-{name.replace('_', '-')}": use(result, name) for name in members}
    found |= {
        "case1-mast-m1": 2 * at(result, "mast", 1).moment_1 / KN,
        "use-lower-arm-plates": result.check("hitch.member.lower_arm.slenderness").utilisation,
        "use-clevis-shear": result.check("hitch.member.clevis.shear").utilisation,
        "use-clevis-bearing": result.check("hitch.member.clevis.bearing").utilisation,
        "cylinder-force": value["hitch.cylinder_force"] / KN,
        "use-cylinder": result.check("cylinder.hitch.push").utilisation,
        "worst-use": result.governing.utilisation,
        "mass": value["hitch.mass"],
    }
    sized = {id: q["value"] for id, q in upfit("size", "hitch", EXAMPLE, "--format", "json").json["quantities"].items()}
    found["min-mass"] = sized["size.hitch.mass_after"]
    for name in members:
        sizes = {id.rpartition(".")[2]: size for id, size in sized.items() if f".{name}." in id}
        found[f"min-{name.replace('_', '-')}-area"] = area(box(*map(sizes.get, BOX)) if "web" in sizes else sizes) * 1e4
        found |= {f"min-{name.replace('_', '-')}-{key}": size / MM for key, size in sizes.items()}
    return hook_loads(result, "ex") | {f"ex-{id}": number for id, number in found.items()}


def compute():
    example, bare = check(), check({"masses": {}})
    heavy, fast = check({"towed.kerb_mass": "110 t"}), check({"hitch.factors.towing": 4.5})
    assert [result.verdict for result in (example, bare, heavy, fast)] == ["pass", "fail", "fail", "fail"]
    variants = {
        "no-ballast-front-steer-share": bare.quantities["hitch.front.steer_share"].value,
        "no-ballast-front-rated-mass": bare.quantities["hitch.front.towable_mass"].value / 1000,
        "heavy-front-steer-share": heavy.quantities["hitch.front.steer_share"].value,
        "heavy-use-mast": use(heavy, "mast"),
        "fast-use-slide": use(fast, "slide"),
    }
    found = sizing_study() | verification(example) | shipped_example(example) | variants
    return {id: float(number) for id, number in found.items()}


THIN = "It reproduces the study's thin-wall sizing, which leaves out axial force and shear. upfit uses exact sections."

WORKED = Worked(
    "hitch",
    "hitch",
    compute,
    not_computed={
        "study-crossbar-width": "The study's rule for the crossbar's width is not a strength check.",
        "study-crossbar-wall": THIN,
        "study-*-thin-stress": THIN,
        "study-arm-web": THIN,
        "study-slide-web": THIN,
        "verif-tow-fx": "The study does not say where its pull of 140 kN comes from, so it is an input here.",
    },
    differs={
        "study-case2-fy": "The study's formula takes the front overhang for the rear grip.",
        "study-case6-fy": "The study's formula takes the tow truck's centre of gravity for the towed truck's.",
        "study-crossbar-stress": "The study applies thin-wall moduli to a thick wall, and mixes two load cases.",
        "study-ball-pin": "The study's program squares where it should take a root.",
        "study-arm-m2": "The study's formula takes the pin, not the arm, as the side force's lever.",
        "study-slide-full-stress": "The study leaves out the shear force in the webs.",
        "study-mast-web": "The study sizes the mast for bending alone.",
        "study-strut-governing": "The study takes lifting as the bracket's worst case, but dragging is worse.",
        "study-clevis-*": "The study's formula for the clevis holds no load.",
        "verif-static-front": "The study uses the rear grip's hook load for both grips.",
    },
)
test_value = WORKED.test()
