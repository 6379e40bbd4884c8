"""The frame in bending and the forces on the legs, against PyNite. X is ahead of the rear axle, and Z to the right."""

import math
from itertools import pairwise

import numpy as np

from upfit.core import check

from .beams import PINNED, STIFF, SpaceFrame, box, end_forces
from .comparison import GRAVITY, Comparison, si, twin_tests
from .machines import Draw, crane, supports, truck

ROAD_FACTOR, CRANE_FACTOR, LEG_FACTOR = 2.0, 1.3, 1.15
WHEEL_SPRING = 400e3
"""N/m for one side of an axle. As in upfit's default, a leg is ten times as stiff."""


def flatbed(seed, legs=0):
    """With a subframe from end to end, flexibly attached. Odd seeds have the crane at the rear."""
    draw, at_rear = Draw(seed), seed % 2
    document = truck(draw)
    document["masses"]["body"]["length"] = draw.m(3.5, 4.5)
    cargo = draw.mass((3000, 7000), (-1.2, 0), (1.6, 2.2))
    document["masses"]["cargo"] = cargo | {"cargo": True, "unload": 1, "length": draw.m(1.5, 3)}
    manipulator = crane(draw, (0.8, 1.5) if at_rear else (-3.4, -3))
    load = draw.kg(600, 900) if legs else draw.kg(100, 200)
    manipulator |= {"max_load": load, "load_chart": [[manipulator["max_reach"], load]]}
    if legs:
        manipulator["outriggers"] = {"ahead": draw.m(-0.3, -0.1), "spread": draw.m(4.4, 5.6)}
    if legs > 1:
        at = {"behind_rear_axle": draw.m(-3.4, -3) if at_rear else draw.m(1, 1.8)}
        document["outriggers"] = {"second": {"at": at, "spread": draw.m(3.4, 4.4)}}
    rail = {"depth": draw.m(0.25, 0.3), "flange_width": draw.m(0.07, 0.09), "thickness": draw.m(0.007, 0.009)}
    profile = {"shape": "box", "depth": draw.m(0.12, 0.18), "flange_width": "0.08 m", "thickness": draw.m(0.006, 0.008)}
    ends = {"start": {"behind_front_axle": "-0.5 m"}, "end": {"behind_rear_axle": "2.5 m"}}
    frame = {"rail": rail | {"steel": "S355"}, "subframe": {"profile": profile, "steel": "S355"} | ends}
    return document | {"manipulator": manipulator, "frame": frame, "duty": {"site_slope": "0 deg"}}


def sections(document):
    """Of both rails, which are channels, and of both members of the subframe."""
    tables = document["frame"]["rail"], document["frame"]["subframe"]["profile"]
    (depth, width, wall), top = (si([table["depth"], table["flange_width"], table["thickness"]]) for table in tables)
    area, across, upright, _ = box(depth, width, wall / 2, wall)  # upright, a channel is a box with half the webs
    return 2 * np.array([(area, across, upright, area * wall**2 / 3), box(*top, top[-1])])


def weights(document, laden):
    """Each as its place, force and length. The kerb mass lies as docs/analyses/frame.md says."""
    chassis = document["chassis"]
    span, kerb = si(chassis["wheelbase"]), si(chassis["kerb_mass"]) * GRAVITY
    share = -si(chassis["cg"]["behind_rear_axle"]) / span
    even = 2 * kerb * min(share, 1 - share)
    found = [(span / 2, even, span), (span * (share > 0.5), kerb - even, 0.0)]
    aboard = [item for item in document["masses"].values() if laden or not item.get("cargo")]
    return found + [(-si(m["at"]["behind_rear_axle"]), si(m["mass"]) * GRAVITY, si(m["length"])) for m in aboard]


def crane_action(document, working):
    """Its place, its weight, the moment of what stays put, and that of what slews."""
    given, weight, fixed, slewing = document["manipulator"], 0.0, 0.0, 0.0
    for part in given["parts"].values():
        weight += (force := si(part["mass"]) * GRAVITY)
        if working and "full_reach" in part:
            slewing += force * si(part["full_reach"])[0]
        else:
            fixed += force * si(part["stowed"])[0]
    return -si(given["at"]["behind_rear_axle"]), weight, fixed, slewing


def stations(document, *further):
    ends = (x + side * length / 2 for x, _, length in weights(document, laden=True) for side in (1, -1))
    return sorted({round(x, 6) for x in (*ends, crane_action(document, False)[0], *further)})


def put_weights(frame, beams, xs, document, laden, case, factor=1.0):
    for x, force, length in weights(document, laden):
        if not length:
            frame.load((x, 0, 0), case, FY=-factor * force)
        for beam, (start, end) in zip(beams, pairwise(xs), strict=True):
            if abs((start + end) / 2 - x) < length / 2:
                frame.model.add_member_dist_load(
                    beam.name, "FY", *[-factor * force / length] * 2, case=frame.case(case)
                )


def frame_figures(document, host):
    result = check(document, only=["frame"], host=host)
    ids = [(part, duty) for part in ("rail", "subframe") for duty in ("travel", "lifting")]
    return {(part, duty): result.check(f"frame.{part}.{duty}").demand.value for part, duty in ids}


def two_beams(document):
    """Rails and subframe as two beams, which are tied so that they sag together but slide on each other."""
    span, (rail, top) = si(document["chassis"]["wheelbase"]), sections(document)
    marks = stations(document)
    extra = [x for x in np.arange(marks[0] - 0.6, marks[-1] + 0.6, 0.3) if min(abs(x - mark) for mark in marks) > 0.05]
    xs, frame = stations(document, *extra), SpaceFrame()
    beams = {"rail": frame.beams([(x, 0, 0) for x in xs], rail), "subframe": frame.beams([(x, 1, 0) for x in xs], top)}
    for x in xs:
        frame.beam((x, 0, 0), (x, 1, 0), **PINNED)
    frame.hold((0, 0, 0), "DX DY DZ RX RY")
    frame.hold((0, 1, 0), "DX DZ RX RY")
    frame.hold((span, 0, 0), "DY")
    hook, reach = (si(document["manipulator"][key]) for key in ("max_load", "max_reach"))
    for laden in (False, True):
        for duty, way in (("travel", 0), ("lifting", 1), ("lifting", -1)):
            case, factor = f"{duty} {laden} {way}", ROAD_FACTOR if duty == "travel" else 1.0
            put_weights(frame, beams["rail"], xs, document, laden, case, factor)
            x, weight, fixed, slewing = crane_action(document, working=duty == "lifting")
            moment = factor * fixed + way * CRANE_FACTOR * (slewing + hook * GRAVITY * reach)
            frame.load((x, 0, 0), case, FY=-factor * weight - abs(way) * CRANE_FACTOR * hook * GRAVITY)
            for level, section in enumerate((rail, top)):  # the crane's base turns both alike
                frame.load((x, level, 0), case, MZ=-moment * section[2] / (rail[2] + top[2]))
    frame.solve()

    def stress(key):
        part, duty = key
        table = document["frame"]["rail"] if part == "rail" else document["frame"]["subframe"]["profile"]
        cases = [case for case in frame.model.load_combos if case.startswith(duty)]
        moment = max(at[5] for beam in beams[part] for case in cases for at in end_forces(beam, case))
        return moment * si(table["depth"]) / 2 / (rail if part == "rail" else top)[2]

    return stress


def leg_forces(document, host):
    found = check(document, only=["stability"], host=host).quantities
    return {
        name: found[f"stability.outriggers.{name}.force"].value for name in ("main", *document.get("outriggers", ()))
    }


def on_springs(document, section, dynamic=1.0, step=20):
    """A spine with stiff arms to the wheels and feet, on springs that only push. The boom goes round one side."""
    feet, frame = supports(document), SpaceFrame()
    xs = stations(document, *(x for _, x, _ in feet))
    beams = frame.beams([(x, 0, 0) for x in xs], section)
    for name, x, y in feet:
        frame.beam((x, 0, 0), (x, 0, -y))
        frame.model.def_support_spring(frame.node((x, 0, -y)), "DY", WHEEL_SPRING * (10 if name else 1), "-")
    frame.hold((0, 0, 0), "DX DZ RY")
    hook, reach = (si(document["manipulator"][key]) for key in ("max_load", "max_reach"))
    x, weight, fixed, slewing = crane_action(document, working=True)
    moment = dynamic * (slewing + hook * GRAVITY * reach)
    for laden in (False, True):
        for slew in range(0, 181, step):
            case, angle = f"{laden} {slew}", math.radians(slew)
            put_weights(frame, beams, xs, document, laden, case)
            turning = {"MZ": -fixed - moment * math.cos(angle), "MX": -moment * math.sin(angle)}
            frame.load((x, 0, 0), case, FY=-weight - dynamic * hook * GRAVITY, **turning)
    frame.solve(linear=False)
    cases = frame.model.load_combos

    def greatest(key):
        if key == "moment":
            return max(at[5] for beam in beams for case in cases for at in end_forces(beam, case))
        return max(frame.reaction((x, 0, -y), "FY", case) for name, x, y in feet if name == key for case in cases)

    return greatest


def stiff_frame(document):
    force = on_springs(document, STIFF)
    return lambda key: LEG_FACTOR * force(key)


def flexible_frame(document):
    return on_springs(document, sections(document).sum(axis=0))


def lifting_moment(document, host):
    return {"moment": check(document, only=["frame"], host=host).quantities["frame.lifting.moment"].value}


def jacked_frame(document):
    return on_springs(document, sections(document).sum(axis=0), CRANE_FACTOR, step=180)


ON_LEGS = {f"seed {seed}": flatbed(seed, legs=1 + seed // 2 % 2) for seed in (0, 1, 2, 7)}
COMPARISONS = [
    Comparison(
        "Stresses in rails and subframe, on the road and lifting on tyres",
        "PyNite",
        {f"seed {seed}": flatbed(seed) for seed in range(2)},
        *(frame_figures, two_beams, (-0.005, 0.005), "frame.rail.depth"),
    ),
    Comparison(
        "Bending of the frame on jacked legs, which must not be less",
        "PyNite",
        {f"seed {seed}": flatbed(seed, legs=1 + seed // 2 % 2) for seed in (1, 3, 8, 9, 14)},
        *(lifting_moment, jacked_frame, (-0.005, 1), "chassis.wheelbase", 0.96),
    ),
    Comparison(
        "Forces on the legs under a stiff frame, times upfit's factor of 1.15",
        *("PyNite", ON_LEGS, leg_forces, stiff_frame, (-0.005, 0.01), "masses.cargo.mass", 0.96),
    ),
    Comparison(
        "Forces on the legs under a frame that bends and twists, with no factor",
        *("PyNite", ON_LEGS, leg_forces, flexible_frame, (0.04, 0.5), "masses.cargo.mass", 0.96),
    ),
]
test_agrees, test_notices = twin_tests(COMPARISONS)
