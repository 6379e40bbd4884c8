import math

import numpy as np
import pytest
from documents import without
from running import statuses
from scipy.optimize import brentq, fsolve

from upfit.core import Body, G, InputError, advise, check, load, say
from upfit.core.testing import assert_conforms
from upfit.plugins.tipper.mechanics import tipping_slope


def at(behind, height):
    return {"behind_rear_axle": f"{behind} m", "height": f"{height} m"}


TRUCK = {
    "chassis": {
        "wheelbase": "4575 mm",
        "gross_mass_limit": "26 t",
        "cg": {"height": "1 m"},
        "front": {"kerb_load": "4900 kg", "rating": "8 t", "track": "2050 mm"},
        "rear": {"axles": 2, "spacing": "1350 mm", "kerb_load": "3700 kg", "rating": "21 t", "track": "1820 mm"},
    },
    "masses": {
        "subframe": {"mass": "900 kg", "at": at(-1.2, 1.2)},
        "body": {"mass": "2200 kg", "at": at(-0.7, 1.7)},
        "gravel": {"mass": "14 t", "cargo": True, "at": at(-0.7, 1.95)},
    },
    "tipper": {
        "masses": ["body", "gravel"],
        "hinge": at(1.5, 1.2),
        "roll_stiffness": "650 kN*m/rad",
        "hoist": {
            "base": at(-3.3, 1.1),
            "top": at(-3.35, 2.6),
            "pressure": "170 bar",
            "stages": {
                name: {"diameter": f"{d} mm", "stroke": "1.3 m"} for name, d in (("c", 72), ("a", 110), ("b", 91))
            },
        },
    },
    "duty": {"site_slope": "5 deg"},
}


def test_the_values_of_a_three_stage_ram(host):
    result = check(TRUCK, host=host)
    expected = {"angle": 0.857993, "force": 72804.3, "pressure": 13019900, "front": 3000.82, "side_slope": 0.237811}
    assert {key: result.quantities[f"tipper.{key}"].value for key in expected} == pytest.approx(expected, rel=1e-4)
    assert "stage c" in say(result.check("tipper.pressure").case)
    assert result.verdict == "pass"
    assert_conforms(result, "tipper")


def test_the_force_is_that_of_virtual_work(host):
    """The work of the hoist is the rise of the masses."""
    step, centre = 1e-6, complex(2.2, (2200 * 0.5 + 14000 * 0.75) / 16200)
    turned = np.exp(1j * step)
    extension = abs((4.85 + 1.4j) * turned - (4.8 - 0.1j)) - abs((4.85 + 1.4j) - (4.8 - 0.1j))
    force = 16200 * G * ((centre * turned).imag - centre.imag) / extension
    assert check(TRUCK, host=host).quantities["tipper.force"].value == pytest.approx(force, rel=1e-4)


@pytest.mark.parametrize(("left", "stiffness"), [(0.0, 650e3), (0.1, 650e3), (-0.1, 400e3), (0.05, 1e12)])
def test_the_slope_is_that_of_the_two_equations(left, stiffness):
    fixed, raised, height, y = Body("", 9500, 0, 0, 1.02), Body("", 16200, 0, left, 0), 2.1, abs(left)

    def margin(slope):
        (lean,) = fsolve(
            lambda f: stiffness * f - 16200 * G * (height * np.sin(slope + f) + y * np.cos(slope + f)), 0.1
        )
        out, up = y * math.cos(lean) + height * math.sin(lean), 1.2 + height * math.cos(lean) - y * math.sin(lean)
        return math.tan(slope) - (0.91 - 16200 * out / 25700) / ((9500 * 1.02 + 16200 * up) / 25700)

    found = tipping_slope(fixed, raised, np.array([height]), 1.2, 1.82, stiffness)
    assert found[0] == pytest.approx(brentq(margin, 0, 0.6), abs=1e-7)


@pytest.mark.parametrize(
    ("changes", "failing", "said"),
    [
        ({"tipper.hoist.pressure": "131 bar"}, None, ""),
        ({"tipper.hoist.pressure": "110 bar"}, "pressure", "over"),
        ({"duty.site_slope": "12 deg"}, None, ""),
        ({"duty.site_slope": "13.6 deg"}, "uphill", "short"),
        ({"tipper.roll_stiffness": "345 kN*m/rad"}, "side_slope", "short"),
        ({"tipper.roll_stiffness": "300 kN*m/rad"}, "side_slope", "falls over on level ground"),
        ({"tipper.hoist.top": at(-3.35, 1.0)}, "stroke", "does not push the body up"),
        ({"tipper.hoist.stages.a.stroke": "6 m"}, "stroke", "dead point"),
        ({"tipper.hoist.stages.c.stroke": "3 m", "chassis.front.kerb_load": "7 t"}, "pushes", "cannot pull"),
        ({"chassis.rear.standing_rating": "22 t"}, "rear", "over"),
        ({"chassis.front.kerb_load": "1800 kg"}, "front", "it lifts"),
    ],
)
def test_each_limit_from_both_sides(host, changes, failing, said):
    failed = [
        one for one in check(TRUCK, changes, host=host).checks if (one.analysis, one.status) == ("tipper", "fail")
    ]
    assert [one.id for one in failed] == ([f"tipper.{failing}"] if failing else [])
    assert all(said in say(one.finding) for one in failed)


@pytest.mark.parametrize(("slope", "status"), [("1 deg", "not-assessed"), ("25 deg", "fail")])
def test_without_a_roll_stiffness_it_can_fail_but_never_pass(host, slope, status):
    found = check(without(TRUCK, "tipper.roll_stiffness"), {"duty.site_slope": slope}, host=host)
    assert found.check("tipper.side_slope").status == status


def test_without_a_site_slope_the_trades_least_is_asked(host):
    result = check(without(TRUCK, "duty"), {"tipper.roll_stiffness": "360 kN*m/rad"}, host=host)
    assert result.check("tipper.side_slope").limit.value == pytest.approx(math.radians(5))


def test_a_load_that_was_left_out_of_the_rising_masses_is_no_pass(host):
    assert statuses(check(TRUCK, {"tipper.masses": ["body"]}, host=host))["tipper.load"] == "not-assessed"
    with pytest.raises(InputError, match='Did you mean "gravel"'):
        check(TRUCK, {"tipper.masses": ["body", "gravle"]}, host=host)


def test_the_payload_of_the_body_rises_unasked(host):
    space = {"start": {"behind_rear_axle": "-3 m"}, "length": "4.6 m"}
    space["payload"] = {"mass": "14 t", "height": "1.95 m", "unload_from": "whole"}
    result = check(without(TRUCK, "masses.gravel"), {"body": space, "tipper.masses": ["body"]}, host=host)
    assert result.quantities["tipper.force"].value == pytest.approx(72804.3, rel=1e-4)


def test_facing_uphill_the_front_lifts_when_the_centre_comes_over_the_rear_axle(host):
    up = complex(2.2, (2200 * 0.5 + 14000 * 0.75) / 16200) * np.exp(0.857993j)
    heights = 8600 * 1 + 900 * 1.2 + 16200 * (1.2 + up.imag)
    found = check(TRUCK, host=host).check("tipper.uphill")
    assert found.demand.value == pytest.approx(math.atan(3000.82 * 4.575 / heights), rel=1e-4)


@pytest.mark.parametrize(("turns", "status"), [((1, 2), "pass"), ((2, 1), "fail"), (None, "not-assessed")])
def test_cargo_that_may_be_gone_is_no_ballast(host, turns, status):
    changes = {"chassis.front.kerb_load": "1800 kg", "masses.pump": {"mass": "1 t", "cargo": True, "at": at(-4, 1)}}
    changes |= {"masses.gravel.unload": turns[0], "masses.pump.unload": turns[1]} if turns else {}
    assert check(TRUCK, changes, host=host, only=["tipper"]).check("tipper.front").status == status


def test_a_crane_stays_down_and_is_folded_before_the_body_rises(host):
    boom = {"mass": "600 kg", "stowed": ["0 m", "1 m"], "over_cargo": ["-3 m", "2 m"]}
    crane = {"at": at(-3.5, 1.1), "parts": {"body": boom}}
    result = check(TRUCK, {"manipulator": crane}, host=host, only=["tipper"])
    assert result.quantities["tipper.force"].value == pytest.approx(72804.3, rel=1e-4)
    assert result.quantities["tipper.front"].value == pytest.approx(3000.82 + 600 * 3.5 / 4.575, rel=1e-4)
    lying = {"manipulator": crane, "manipulator.parts.body.stowed": ["-2 m", "2 m"]}
    points = [[point.id for point in one.open_points] for one in (result, check(TRUCK, lying, host=host))]
    assert ["tipper_crane" in ids for ids in points] == [False, True]


def test_advice_widens_the_stage_that_stalls(host):
    result = advise(check(load(TRUCK, host=host).data, {"tipper.hoist.pressure": "110 bar"}, host=host))
    assert "tipper.hoist.stages.c.diameter=79 mm" in [one.setting for one in result.advice if one.cures_all]


def test_the_hoist_needs_only_the_heights_of_what_rises(host):
    result = check(without(TRUCK, "chassis.cg"), {"tipper.hoist.pressure": "110 bar"}, host=host)
    assert result.check("tipper.pressure").status == "fail"
    assert result.quantities["tipper.front"].value == pytest.approx(3000.82, rel=1e-4)
    assert result.check("tipper.side_slope").missing == ("chassis.cg.height",)
    result = check(without(TRUCK, "masses.gravel.at.height"), host=host, only=["tipper"])
    assert result.governing.missing == ("masses.gravel.at.height",)


def test_without_a_stiffness_the_rigid_slope_is_named_by_its_own_state(host):
    assert check(without(TRUCK, "tipper.roll_stiffness"), host=host).check("tipper.side_slope").case == "laden"
