"""Loads, stresses and limits, each against a free body or a closed form that is written out here."""

import math

import numpy as np
import pytest
from running import upfit
from scipy.optimize import brentq

from upfit.core import G, Value, load, run, say
from upfit.core.kinds.failure import FailureMode
from upfit.plugins.hitch.limits.capacity import holding_range
from upfit.plugins.hitch.strength.frame import SectionForces
from upfit.plugins.hitch.strength.stresses import STRESSES, slenderness

LOPSIDED = brentq(lambda load: (2600 + load * 6.2 / 4) * (0.5 + 400 / (5000 + load) / 1.6) - 2400, 0, 2000)
EXAMPLE = "bka110-belaz7519"
WRECKER = {
    "chassis": {
        "wheelbase": "4 m",
        "gross_mass_limit": "7.5 t",
        "front": {"kerb_load": "2400 kg", "rating": "3 t", "track": "1.8 m"},
        "rear": {"kerb_load": "2200 kg", "rating": "5 t", "track": "1.6 m"},
        "cg": {"height": "0.9 m"},
    },
    "towed": {"wheelbase": "2.8 m", "kerb_mass": "1800 kg", "cg": {"behind_front_axle": "1.2 m", "height": "0.55 m"}},
    "hitch": {
        "type": "wheel-lift",
        "grips": ["front"],
        "hook": {"behind_rear_axle": "2.2 m", "height": "0.3 m"},
        "rated_load": "2.5 t",
    },
}


@pytest.fixture(scope="module")
def wrecker(host):
    config = load(WRECKER, host=host)
    return lambda changes=(), detailed=False: run(config.changed(changes), detailed=detailed)


@pytest.fixture(scope="module")
def example(host):
    return load(EXAMPLE, host=host)


def value(result, id):
    return result.quantities[f"hitch.{id}"].value


def towing(grade, rolling, pusher):
    """Both free bodies as one linear system, in kg. Returns the two axle loads and the drive of the tow truck."""
    cos, sin = math.cos(math.atan(grade)), math.sin(math.atan(grade))
    # Unknown: pull and lift at the hook, the car's axle, front axle, rear axle, drive. Moments about the rear wheels.
    equations = [
        ((1, 0, -rolling, 0, 0, 0), 1800 * sin),
        ((0, 1, 1, 0, 0, 0), 1800 * cos),
        ((-0.3, 2.8, 0, 0, 0, 0), 1800 * (1.6 * cos - 0.55 * sin)),
        ((-1, 0, 0, -rolling, -rolling, 1), 4600 * sin + rolling * pusher),
        ((0, -1, 0, 1, 1, 0), 4600 * cos - pusher),
        ((0.3, 2.2, 0, 4, 0, 0), 2400 * 4 * cos - 4600 * 0.9 * sin - 1.2 * pusher),
    ]
    return np.linalg.solve(*map(np.array, zip(*equations, strict=True)))[3:]


@pytest.mark.parametrize(("grade", "pusher", "front_drive"), [(0, 0, 0), (0.2, 0, 1), (0.12, 500, 0)])
def test_steady_towing(wrecker, grade, pusher, front_drive):
    changes = {"duty": {"grade": f"{100 * grade} %", "adhesion": 0.7, "rolling_resistance": 0.05}}
    changes |= {"chassis.front.driven_axles": front_drive, "chassis.rear.driven_axles": 1}
    if pusher:
        changes["lift_axles.pusher"] = {"at": {"behind_rear_axle": "-1.2 m"}, "load": f"{pusher} kg"}
    result, (front, rear, drive) = wrecker(changes), towing(grade, 0.05, pusher)
    traction = result.check("hitch.front.traction")
    assert value(result, "front.steer_share") == pytest.approx(front / (front + rear + pusher))
    assert result.check("hitch.front.rear_axle").demand.value == pytest.approx(max(rear, towing(0, 0.05, pusher)[1]))
    assert (traction.demand.value, traction.limit.value) == pytest.approx(
        (drive * G, 0.7 * G * (rear + front_drive * front))
    )


def test_traction_is_judged_without_the_cargo_that_would_help_it(wrecker):
    cargo = {"mass": "1 t", "cargo": True, "at": {"behind_rear_axle": "0 m", "height": "1 m"}}
    duty = {"grade": "12 %", "adhesion": 0.7, "rolling_resistance": 0.05}
    _, rear, drive = towing(0.12, 0.05, 0)
    found = wrecker({"duty": duty, "masses.cargo": cargo}).check("hitch.front.traction")
    assert found.utilisation == pytest.approx(drive / (0.7 * rear))


@pytest.mark.parametrize(("given", "speed"), [({}, 10), ({"towing_speed": "8 km/h"}, 8)])
def test_the_speed_that_goes_with_the_design_factor(example, given, speed):
    result = run(example.changed({"hitch.grips": ["front"], "hitch.factors": {"towing": 1.3, **given}}))
    (text,) = (say(line.text) for line in result.operating_limits if line.title == "Towing speed")
    assert text.startswith(f"at most {speed} km/h")
    (note,) = (note for note in result.notes if "On waves" in say(note.text))
    assert ("is assumed" in say(note.text)) == (not given)
    assert "1.2 at 10 km/h and 4.5 at 20 km/h" in say(note.text)


# Uphill the wheels lift once grade · (hook − centre of gravity) exceeds the 50 mm from the hook to that centre. In
# braking the hook is unloaded once 0.3 · (hook − centre of gravity) exceeds the lever about the rolling axle.
@pytest.mark.parametrize(
    ("centre", "height", "grade", "says"),
    [
        *((0.05, 0.55, 11.0, "both carry"), (0.05, 0.55, 11.2, "wheels leave")),
        *((2.66, 0.55, 0, "both carry"), (2.67, 0.55, 0, "leaves the hook")),
        *((0.16, 1.5, 0, "both carry"), (0.14, 1.5, 0, "wheels leave")),
    ],
)
def test_where_the_towed_truck_loses_its_balance(wrecker, centre, height, grade, says):
    cg = {"behind_front_axle": f"{centre} m", "height": f"{height} m"}
    result = wrecker({"towed.cg": cg, "hitch.hook.height": "1 m", "duty.grade": f"{grade} %"})
    (found,) = (check for check in result.checks if check.id == "hitch.front.on_hook")
    assert says in say(found.reason)
    assert (found.status == "pass") == (says == "both carry")


@pytest.mark.parametrize(("grip", "lever", "span"), [("front", 2.36, 5.66), ("rear", 2.4, 5.6)])
def test_unequal_tandems_carry_where_their_shares_put_the_load(wrecker, grip, lever, span):
    """Ahead of the rear group's centre, the axles stand at 5.8, 4.2 and ±0.7 m; the loads act at 4.9 and 0.14 m."""
    front, rear = {"spacing": "1.6 m", "shares": [0.4375, 0.5625]}, {"spacing": "1.4 m", "shares": [0.6, 0.4]}
    towed = {"wheelbase": "5 m", "kerb_mass": "1800 kg", "cg": {"behind_front_axle": "2.5 m", "height": "1 m"}}
    towed |= {"front": {"axles": 2, **front}, "rear": {"axles": 2, **rear}}
    result = wrecker(
        {"towed": towed, "hitch.grips": [grip], "chassis.rear": WRECKER["chassis"]["rear"] | towed["rear"]}
    )
    on_hook = 1800 * lever / span
    assert value(result, f"{grip}.static_load") == pytest.approx(on_hook * G)
    assert result.quantities[f"axles.{grip}_grip.front"].value == pytest.approx(2400 - on_hook * 2.34 / 3.86)
    pull = 0.04 * (1800 - on_hook) * span / (span + 0.04 * 0.3)
    lift = on_hook + pull * 0.3 / span
    share = (2400 - (lift * 2.34 + pull * 0.3) / 3.86) / (4600 + lift)
    assert value(result, f"{grip}.steer_share") == pytest.approx(share)


def test_a_road_factor_counts_against_the_hooks_rating(wrecker):
    axle = {"springs": 2, "spring_rate": "30 kN/m", "tyres": 2, "tyre_rate": "200 kN/m", "unsprung_mass": "80 kg"}
    changes = {
        "towed.suspension": {"pitch_inertia": "3000 kg*m2", "rear": axle | {"damping": 0.3, "tyre_damping": 0.02}},
        "towing": {"speed": "20 km/h", "road": {"iso_class": "C"}},
        "hitch.rated_load": "1.2 t",
        "hitch.factors.towing": 1.1,
    }
    result, on_hook = wrecker(changes, detailed=True), 1800 * 1.6 / 2.8
    raised = result.quantities["towing.front.dynamic_factor"].value / 1.1
    assert raised > 1.1
    assert result.check("hitch.front.rated_load").demand.value == pytest.approx(on_hook * raised)
    assert value(result, "front.allowed_factor") == pytest.approx(1.1 * 1200 / on_hook)
    assert value(result, "front.permitted_mass") == pytest.approx(1800 * 1200 / (on_hook * raised))
    assert lifted(result) == pytest.approx(1200 / raised)


def lifted(result):
    (line,) = (line for line in result.operating_limits if line.title.startswith("Lifted load"))
    return next(part.value for part in line.text if isinstance(part, Value))


BOX = {"mass": "400 kg", "at": {"behind_rear_axle": "0 m", "left": "-1 m", "height": "1 m"}}


@pytest.mark.parametrize(
    ("changes", "most"),
    [
        ({"chassis.gross_mass_limit": "5.8 t"}, 5800 - 4600),
        (
            {"chassis.rear.tyre_rating": "1 t", "chassis.rear.axles": 2, "chassis.rear.spacing": "1 m"},
            (1000 / 0.25 - 2200) * 4 / 6.2,
        ),
        ({"chassis.rear.tyre_rating": "2 t"}, (2000 / 0.5 - 2200) * 4 / 6.2),
        ({"chassis.rear.tyre_rating": "2.4 t", "masses.box": BOX}, LOPSIDED),
    ],
)
def test_the_lifted_load_on_the_card(wrecker, changes, most):
    assert lifted(wrecker(changes, detailed=True)) == pytest.approx(most)


def test_the_range_that_holds_is_interpolated_and_keeps_the_actual_mass():
    masses, uses = np.arange(7.0), {"a": np.array([3, 0.5, 0.8, 0, 0, 0, 0]), "b": np.array([0, 0, 0, 1.6, 0.7, 0, 0])}
    least, most = holding_range(masses, uses, 2.0)
    assert (least.mass, most.mass, most.cause) == (pytest.approx(0.8), pytest.approx(2.25), "b")
    least, most = holding_range(masses, uses, 3.0)
    assert (least.mass, most.mass) == pytest.approx((4 - 1 / 3, 6))
    assert holding_range(masses[:2], {"a": np.array([2, 1.5]), "b": np.array([3, 1.2])}, 1.0)[1] == ("a", 0, "")


@pytest.fixture(scope="module")
def steel(example):
    return example.value("hitch.steel")


def stresses(shape, sizes, forces, steel, length=1.0):
    return {
        key: (float(stress), float(FailureMode(key, "", (), resists).allowed(steel, 0.02).term))
        for key, stress, resists in STRESSES[shape](sizes, forces, length)
    }


@pytest.mark.parametrize(("shear_1", "shear_2"), [(-4e5, 1e4), (1e4, -4e5)])
def test_a_box(steel, shear_1, shear_2):
    sizes = {"depth": 0.3, "width": 0.2, "web_thickness": 0.01, "flange_thickness": 0.016}
    found = stresses("box", sizes, SectionForces(-2e5, shear_1, shear_2, 9e4, -3e4, -2e4), steel)
    # Two flanges of 200 × 16 mm, and two webs of 268 × 10 mm between them.
    flange, web = 0.2 * 0.016, 0.268 * 0.01
    first = 2 * (flange * (0.016**2 / 12 + 0.142**2) + web * 0.268**2 / 12)
    second = 2 * (flange * 0.2**2 / 12 + web * (0.01**2 / 12 + 0.095**2))
    normal, flow = 2e5 / (2 * flange + 2 * web) + 9e4 * 0.15 / first + 3e4 * 0.1 / second, 2e4 / (2 * 0.284 * 0.19)
    shear = max(flow / 0.01 + abs(shear_1) / (2 * web), flow / 0.016 + abs(shear_2) / (2 * 0.18 * 0.016))
    assert found["stress"] == pytest.approx((math.sqrt(normal**2 + 3 * shear**2), 220e6))
    assert found["shear"] == pytest.approx((shear, 132e6))
    epsilon = math.sqrt(235 / 390)
    walls = [float(number) for wall in slenderness(sizes, steel) for number in (wall.ratio, wall.limit.term)]
    assert walls == pytest.approx([180 / 16, 42 * epsilon, 268 / 10, 72 * epsilon])


def test_a_pin(steel):
    area = math.pi * 0.05**2
    found = stresses("pin", {"diameter": 0.1}, SectionForces(-2e5, 3e5, 4e5, 6e3, 8e3), steel)
    assert found["stress"][0] == pytest.approx(math.hypot(2e5 / area + 1e4 / (area * 0.0125), 3**0.5 * 5e5 / area))


@pytest.mark.parametrize("length", [1.5, 6])
def test_a_tube(steel, length):
    sizes, area, ratio = {"diameter": 0.1, "wall": 0.01}, math.pi * 0.09 * 0.01, length / math.hypot(0.1, 0.08) * 4
    euler = math.pi**2 * float(steel.modulus) / ratio**2
    critical = euler if length == 6 else 390e6 - (390e6 * ratio / (2 * math.pi)) ** 2 / float(steel.modulus)
    pushed, pulled = (stresses("tube", sizes, SectionForces(force), steel, length) for force in (-1e5, 1e5))
    assert pushed["buckling"] == pytest.approx((1e5 / area, critical * 220 / 390))
    assert (pulled["buckling"][0], pulled["stress"][0]) == pytest.approx((0, 1e5 / area))
    (wall,) = slenderness(sizes, steel)
    assert (float(wall.ratio), float(wall.limit.term)) == pytest.approx((10, 90 * 235 / 390))


@pytest.mark.parametrize(("fork", "bearing"), [(0.015, 0.03), (0.03, 0.04)])
def test_a_clevis(steel, fork, bearing):
    sizes = {"diameter": 0.05, "middle_plate": 0.04, "outer_plate": fork, "width": 0.12}
    found = {key: demand for key, (demand, _) in stresses("clevis", sizes, SectionForces(2e5), steel).items()}
    assert found == pytest.approx(
        {
            "shear": 1e5 / (math.pi * 0.025**2),
            "bearing": 2e5 / (0.05 * bearing),
            "pin_bending": 1e5 * (fork / 2 + 0.04 / 4) / (math.pi * 0.05**3 / 32),
            "net_section": 2e5 / (0.07 * bearing),
        }
    )


def test_two_cylinders_share_the_load(example):
    changes = {"hitch.grips": ["front"], "hitch.lift.count": 2, "hitch.lift.efficiency": 0.9}
    result = run(example.changed(changes | {"hitch.lift.pressure": "6 MPa", "hitch.lift.travel_lock": True}))
    force = 1.5 * 85e3 * G * 2.8 / 7.1 * (1 + 2 * 0.15 * (1.63 + 0.15) / 1.45)
    push = 2 * 0.9 * 6e6 * math.pi * 0.125**2
    assert value(result, "cylinder_force") == pytest.approx(force)
    assert result.check("cylinder.hitch.push").utilisation == pytest.approx(force / push)
    assert value(result, "front.permitted_mass") == pytest.approx(85e3 * push / force)


def test_sizing_takes_the_thinnest_clevis_and_reports_what_it_saves(example):
    found = upfit("size", "hitch", EXAMPLE, "--format", "json").json
    sized = {id.removeprefix("size.hitch."): quantity["value"] for id, quantity in found["quantities"].items()}
    before = run(example, only=["hitch"], detailed=False)
    force = before.check("hitch.member.clevis.bearing").demand.value * 0.07 * 0.05
    diameter = 0.005 * math.ceil(math.sqrt(2 * force / (math.pi * 132e6)) / 0.005)
    assert sized["clevis.diameter"] == pytest.approx(diameter)
    assert sized["clevis.lug"] == pytest.approx(0.005 * math.ceil(force / (diameter * 220e6) / 0.005))
    assert sized["mass_saved"] == pytest.approx(value(before, "mass") - sized["mass_after"])
    assert found["not_passed"] == []


def test_sizing_names_the_checks_that_sections_cannot_mend():
    command = "size", "hitch", EXAMPLE, "--set", "chassis.tows.max=80 t", "--set", "hitch.grips=['rear']"
    assert upfit(*command, "--format", "json").json["not_passed"] == ["hitch.rated_range"]
    text = upfit(*command).out
    assert [line for line in text.splitlines() if line.endswith("]") and line.startswith("  ")] == [
        "  fail: Towed mass within the maker's range [hitch.rated_range]"
    ]
    assert " more\n" not in text
    assert "The clevis is sized for shear and bearing only" in text


def test_the_card_keeps_the_permitted_mass_while_its_range_holds_the_given_hook_load(example):
    result = run(example.changed({"hitch.grips": ["rear"], "hitch.sections.upper_pin.diameter": "175 mm"}))
    lines = (line for line in result.operating_limits if line.key in ("lifted_load", "towed_mass"))
    least, most, whole = (part.value for line in lines for part in line.text if isinstance(part, Value))
    assert 0 < least < value(result, "rear.static_load") / G < most
    assert whole == pytest.approx(value(result, "rear.permitted_mass"))
    assert whole > 85e3
