"""Each number of the analysis against a calculation that shares no code with it."""

import math
from math import pi

import numpy as np
import pytest
from documents import without
from plain_arm import (
    ANGLES,
    ANNULUS,
    ARM,
    BASE,
    KNUCKLE,
    PIN,
    PISTON,
    STEEL,
    B,
    boom_of,
    box,
    design_of,
    forces,
    mount,
    numbers,
    sides,
    trial,
)
from pytest import approx

from upfit.core import (
    MANIPULATOR,
    G,
    load,
    run,
    say,
)
from upfit.plugins.boom.geometry.kinematics import Stances
from upfit.plugins.boom.inputs.model import Boom
from upfit.plugins.boom.loads.design import Design
from upfit.plugins.boom.strength.members import cuts_of
from upfit.plugins.boom.strength.parts import Effect, payloads


@pytest.fixture(scope="module")
def arm(host):
    return trial(host)


def test_the_forces_of_a_plain_arm(arm):
    angle, (push, pivot) = math.radians(20), forces(ANGLES)
    lifted = 0.8 / 1.1 * 2 * 0.9 * 20e6 * PISTON * mount(angle)[1] / (G * math.cos(angle))
    expected = {
        "reach": 3,
        "pose.a.radius": 3 * math.cos(angle),
        "pose.a.height": 1.2 + 3 * math.sin(angle),
        "pose.a.lift_force": forces(angle, 600)[0],
        "pose.a.pivot_force": abs(forces(angle, 600)[1]),
        "pose.a.foot_moment": G * 2100 * math.cos(angle),
        "pose.a.capacity": (lifted - 300) / 3 - 100,
        "joint.lift_rod.force": push.max(),
        "joint.boom_pivot.force": abs(pivot).max(),
        "foot.force": 1200 * G,
        "foot.moment": 3300 * G,
        "full_reach.payload": 900,
    }
    assert numbers(arm, expected) == approx(expected, rel=1e-5)
    assert sides(arm, "pose.a.hydraulics") == approx((500, expected["pose.a.capacity"]))
    assert sides(arm, "pose.a.rating") == approx((500, 900))
    assert sides(arm, "cylinder.lift.push")[0] == approx(
        max(forces(angle, 600)[0], forces(ANGLES, 100)[0].max()) * 1.1 / 0.8 / 2
    )
    assert arm.quantities["cylinder.lift.holding_pressure"].value == approx(1.4 * push.max() / 2 / PISTON, rel=1e-5)


def test_the_motion_of_a_plain_arm(arm):
    length, lever = mount(ANGLES)
    low, high = (math.acos((1 + abs(BASE) ** 2 - at**2) / (2 * abs(BASE))) + np.angle(BASE) for at in (0.95, 1.51))
    expected = {
        "shortest": length[0],
        "stroke": length[-1] - length[0],
        "least_arm": lever.min(),
        "dead_point_margin": ANGLES[0] - np.angle(BASE),
        "least_angle": low,
        "greatest_angle": high,
    }
    for way, area in (("extend", PISTON), ("retract", ANNULUS)):
        speed = 0.95 * 0.5e-3 / (2 * area) / lever
        expected |= {f"{way}_speed": speed.max(), f"{way}_acceleration": abs(speed * np.gradient(speed, ANGLES)).max()}
    expected = {f"drive.lift.{key}": value for key, value in expected.items()}
    assert numbers(arm, expected) == approx(expected, rel=1e-3)
    assert sides(arm, "drive.lift.overrun")[0] == approx(high - ANGLES[-1])


def test_an_extension_piece_moves_the_stroke_and_the_overrun(host):
    changes = {f"{B}.lift.extension_piece": "200 mm", f"{B}.lift.cylinder.closed_length": "600 mm"}
    low = math.acos((1 + abs(BASE) ** 2 - 0.8**2) / (2 * abs(BASE))) + np.angle(BASE)
    assert sides(trial(host, changes), "drive.lift.overrun")[0] == approx(ANGLES[0] - low)


def test_the_members_of_a_plain_arm(arm):
    (area, inertia), (_, pivot) = box(0.2, 0.1, 0.006), forces(ANGLES)
    # Beside the cylinder's pin, where the moment peaks, the inner side has the pivot's force along it.
    axial = np.maximum(abs((pivot / np.exp(1j * ANGLES)).real), 1200 * G * abs(np.sin(ANGLES)))
    stress = 1.4 / 2 * np.max(axial / area + 2100 * G * np.cos(ANGLES) * 0.1 / inertia)
    plate = pi**2 * 210e9 / (12 * 0.91) / 1.6
    assert sides(arm, "member.boom.stress") == approx((stress, 394e6 / 1.6), rel=1e-4)
    assert sides(arm, "member.boom.wall_buckling") == approx((stress, 4 * plate * (6 / 94) ** 2), rel=1e-4)
    area, inertia = box(0.3, 0.11, 0.008)
    below = 1200 * G / area + 3300 * G * 0.15 / inertia
    above = np.max(abs(pivot.imag) / area + abs(pivot.real) * 0.7 * 0.15 / inertia)
    expected = 1.4 * max(below, above), 23.9 * plate * (8 / 292) ** 2
    assert sides(arm, "member.column.wall_buckling") == approx(expected, rel=1e-4)


def test_the_pins_of_a_plain_arm(arm):
    push, pivot = forces(ANGLES)
    # The rotator's torque is a couple on the two shear planes, which lie in the middles of the lugs, 89 mm apart.
    loads = {"pivot": 0.7 * abs(pivot).max(), "rod": 1.4 * push.max(), "hook": 2 * math.hypot(700 * G, 600 / 0.089)}
    area, modulus = pi / 4 * (0.05**2 - 0.02**2), pi / 32 * (0.05**4 - 0.02**4) / 0.05
    for name, force in loads.items():
        expected = {
            "shear": (force / 2 / area, 385e6 / 1.6 / math.sqrt(3)),
            "bending": (force / 2 * (0.0125 + 0.002 + 0.015) / modulus, 385e6 / 1.6),
            "bearing": (force / (0.05 * 0.05), 90e6 if name == "rod" else 0.6 * 375e6),
            "tear_out": (force / (4 * 0.025 * 0.03), 375e6 / 1.6 / math.sqrt(3)),
        }
        for mode, pair in expected.items():
            assert sides(arm, f"pin.{name}.{mode}") == approx(pair, rel=1e-4), (name, mode)


@pytest.mark.parametrize(
    ("changes", "push"),
    [
        ({f"{B}.pins.rod.bearing_pressure": "20 MPa", f"{B}.pins.rod.count": 2}, 2 * 20e6 * 0.05 * 0.05),
        ({f"{B}.lift.cylinder.rated_pressure": "5 MPa"}, 2 * 5e6 * PISTON),
    ],
)
def test_the_weakest_part_sets_the_payload(host, changes, push):
    angle = math.radians(20)
    hook = (push / 1.4 * mount(angle)[1] / (G * math.cos(angle)) - 300) / 3
    assert sides(trial(host, changes), "pose.a.strength") == approx((500, hook - 100))


def test_the_dynamic_factor_of_twin_beams_and_a_pulling_cylinder(host):
    tip = {"on": "boom", "station": "2.5 m", "depth": "210 mm", "width": "100 mm", "wall": "6 mm"}
    changes = {f"{B}.lift.base": ["0.3 m", "1.9 m"], f"{B}.sections.tip": tip}
    result = trial(host, changes, without(ARM, f"{B}.dynamic_factor"))
    speed = 1.3 * 0.95 * 0.5e-3 / (2 * PISTON) * 3 / mount(0.0)[1]
    sag = 1100 * G * 3**3 / (3 * 210e9 * 2 * box(0.2, 0.1, 0.006)[1])
    assert result.quantities["boom.dynamic_factor"].value == approx(1 + speed / math.sqrt(G * sag))


def test_the_overload_that_frictionless_hinges_allow(arm):
    overload = arm.check("boom.overload")
    angle = overload.case[1].value
    raised = (2 * 0.9 * 20e6 * PISTON * mount(angle)[1] / (G * math.cos(angle)) - 300) / 3 - 100
    assert (overload.status, overload.demand.value) == ("fail", approx(raised, rel=1e-3))


def test_the_payload_at_the_makers_reach(host):
    result = trial(host, {"manipulator.max_reach": "2.5 m", "manipulator.lifting_moment": "15 kN*m"})
    assert result.quantities["boom.full_reach.payload"].value == approx(6000 / G - 100)


def test_a_telescope_slides_its_load_against_the_friction_of_its_pads(host):
    ram = {"bore": "50 mm", "rod": "30 mm", "closed_length": "1.3 m", "stroke": "1 m"}
    telescope = {"travel": "1 m", "front_pad": "2.5 m", "rear_pad": "0.5 m", "friction": 0.1, "cylinder": ram}
    telescope |= {"efficiency": 0.9, "hinge_efficiency": 0.8, "extension_piece": "0.1 m"}
    changes = {f"{B}.telescope": telescope, f"{B}.lift.count": 4, "manipulator.max_load": "500 kg"}
    changes[f"{B}.sections.slide"] = {"on": "extension", "depth": "160 mm", "width": "80 mm", "wall": "6 mm"}
    changes[f"{B}.pins.slide"] = PIN | {"joint": "telescope_rod"}
    result = trial(host, changes | {"poses.a.payload": "100 kg"})
    # Fully out, the hook is 1.5 m beyond the front pad, and the rear pad 1 m behind it.
    friction, along = 0.1 * (2.5 + 1.5) * 500 * G * np.cos(ANGLES), 500 * G * np.sin(ANGLES)
    push, pull = 0.9 * 20e6 * pi / 4 * 0.05**2, 0.9 * 20e6 * pi / 4 * (0.05**2 - 0.03**2)
    assert sides(result, "drive.telescope.extend") == approx((np.max(friction + along) / 0.8, push), rel=1e-4)
    assert sides(result, "drive.telescope.retract") == approx((np.max(friction - along) / 0.8, pull), rel=1e-4)
    assert sides(result, "pin.slide.bearing")[0] == approx(1.4 * np.max(friction + along) / 0.05**2, rel=1e-4)
    area, inertia = box(0.16, 0.08, 0.006)
    stress = 1.4 * np.max(abs(along) / area + 500 * G * np.cos(ANGLES) * 1.5 * 0.08 / inertia)
    assert sides(result, "member.slide.stress")[0] == approx(stress, rel=1e-4)
    assert sides(result, "cylinder.telescope.closes") + sides(result, "cylinder.telescope.opens") == approx(
        (1.4, 1.4, 2.4, 2.4)
    )


def test_the_link_is_checked_for_its_greatest_force(host):
    result = trial(host, {f"{B}.jib.linkage.bar.count": 2, f"{B}.jib.linkage.bar.steel": STEEL}, KNUCKLE)
    force = 1.3 / 2 * result.quantities["boom.joint.link_jib.force"].value
    area, inertia = box(0.07, 0.14, 0.007)
    seam = 2 * 0.14 + 2 * 0.045 * 2 * math.asin(35 / 45)
    assert sides(result, "link.bar.stress") == approx((force / area, 393e6 / 1.6), rel=1e-4)
    assert sides(result, "link.eye.stress") == approx((force / (0.024 * 0.14), 388e6 / 1.6), rel=1e-4)
    assert sides(result, "link.weld.stress") == approx((force / (0.007 * seam), 393e6 / 1.6), rel=1e-4)
    squash, euler = 393e6 * area, pi**2 * 210e9 * inertia / 0.355**2
    assert sides(result, "link.bar.buckling")[1] == approx((squash - squash**2 / (4 * euler)) / 1.6)
    design = Design(manipulator := result.config.get(MANIPULATOR), manipulator.extension(Boom))
    poses = design.statics(Stances.of(*np.meshgrid(*(np.linspace(*ends, 40) for ends in design.boom.ranges))))
    empty = 0.65 * poses.link[0]
    laden = empty + 0.65 * poses.link[1] * design.strength_load.payload(poses)
    high, low = np.maximum(empty, laden), np.minimum(empty, laden)
    cycle = max(np.max(1.45 * high - 0.85 * low) / 1.2, abs(laden).max())
    assert sides(result, "link.bar.buckling")[0] == approx(-laden.min(), rel=0.02)
    assert sides(result, "link.bar.fatigue")[0] == approx(cycle / area, rel=0.02)


def test_a_section_is_cut_beside_the_joints_to_which_it_is_nearest(host):
    tip = {"on": "boom", "station": "3 m", "depth": "200 mm", "width": "180 mm", "wall": "8 mm"}
    boom = boom_of(host, KNUCKLE, {f"{B}.sections.tip": tip})
    expected = {
        "boom": [0, 0.422, 0.5],
        "tip": [2.175, 3, 3.97, 4.1],
        "jib": [0, 0.2],
        "column": [0, 0.5, 0.835, 2.16],
        "extension": [0.8],
    }
    assert {name: sorted({round(cut, 4) for cut in cuts_of(boom, name)}) for name in expected} == expected


@pytest.mark.parametrize(("limiter", "share"), [(True, 0.8 / 1.1), (False, 1.0)])
def test_without_a_greatest_load_the_cylinders_set_it(host, limiter, share):
    design = design_of(host, without(ARM, "manipulator.max_load"), {f"{B}.load_limiter": limiter})
    angles = ANGLES[::50]
    hook = (share * 2 * 0.9 * 20e6 * PISTON * mount(angles)[1] / np.cos(angles) - 300 * G) / 3
    assert design.strength_load.payload(design.grid) == approx(hook - 100 * G)
    assert design.strength_load.ceiling == approx(20 * np.median(hook))


@pytest.mark.parametrize(
    ("terms", "signed", "payload"),
    [([(3j, 1), (0j, 0.5)], False, 4), ([(1, 2), (1, -4)], False, 1.5), ([(1, 2), (1, -4)], True, 2)],
)
def test_the_payload_at_which_an_effect_reaches_five(terms, signed, payload):
    given = np.array(terms)[..., None] * 1.0
    effect = type("Given", (Effect,), {"terms": lambda self, statics: given, "signed": signed})()
    assert payloads(None, {effect: 5.0})[effect] == approx([payload])


def test_a_lift_is_held_to_the_worst_pose_within_its_heights(host):
    """At 2.97 m the arm is 8.1° above or below level, with the hook 2.62 m or 1.78 m above the ground."""
    angle = math.acos(0.99)
    mounted = {"manipulator.at": {"behind_front_axle": "1 m", "height": "1 m"}}
    for heights, angles in (
        (["0 m", "9 m"], [angle, -angle]),
        (["2 m", "2.5 m"], [angle]),
        (["1 m", "1.7 m"], [-angle]),
    ):
        config = load(ARM, mounted | {"lifts.a": {"load": "1 kg", "radius": "2.97 m", "heights": heights}}, host=host)
        result = run(config, only=["boom"], detailed=False)
        turning = 0.8 / 1.1 * 2 * 0.9 * 20e6 * PISTON * mount(np.array(angles))[1].min()
        assert sides(result, "lift.a.hydraulics")[1] == approx((turning / G / 0.99 - 600) / 3)


def test_the_payload_at_a_stated_reach_is_that_of_the_worse_pose(host):
    result = trial(host, {"manipulator.max_reach": "2.97 m", "manipulator.pressure": "4 MPa"})
    turning = 0.8 / 1.1 * 2 * 0.9 * 4e6 * PISTON * mount(np.array([1, -1]) * math.acos(0.99))[1].min()
    assert result.quantities["boom.full_reach.payload"].value == approx((turning / G / 0.99 - 600) / 3)


def test_the_margin_to_the_upper_dead_point(host):
    result = trial(host, {f"{B}.angle": ["-10 deg", "100 deg"]})
    assert sides(result, "drive.lift.dead_point_margin")[0] == approx(pi + np.angle(BASE) - math.radians(100))


def test_the_folding_link_is_free_until_rocker_and_cylinder_or_link_and_lug_line_up(host):
    jib = np.radians(np.linspace(-260, 90, 35001))
    lug = 4.1 + (-0.095 + 0.222j) * np.exp(1j * jib)
    chord = lug - (pivot := 3.97 + 0.074j)
    with np.errstate(invalid="ignore"):
        turn = np.arccos((0.406**2 + abs(chord) ** 2 - 0.355**2) / (2 * 0.406 * abs(chord)))
    length = abs(pivot + (0.361 + 0.092j) * chord / abs(chord) * np.exp(1j * turn) - (2.175 + 0.18j))
    rate = np.gradient(length)
    stops = np.degrees(jib[~(rate * rate[17500] > 0)])
    margin = min(-170 - stops[stops < -85].max(initial=-260), stops[stops > -85].min(initial=90))
    found = numbers(trial(host, (), KNUCKLE), ("drive.jib.dead_point_margin", "drive.jib.stroke"))
    assert list(found.values()) == approx([math.radians(margin), np.ptp(length[9000:26001])], abs=1.5e-3)


def test_twin_links_share_the_payload_limit(host):
    def allowed(count):
        bar = {f"{B}.jib.linkage.bar.count": count, f"{B}.jib.linkage.bar.bore_radius": f"{45 - 1 / count} mm"}
        pose = {"boom": "0 deg", "jib": "-20 deg", "extension": "0 m", "payload": "3 t"}
        found = trial(host, bar | {"poses.a": pose}, KNUCKLE).check("boom.pose.a.strength")
        assert "Link eye" in say(found.case)
        return found.limit.value

    assert allowed(2) == approx(allowed(1))
