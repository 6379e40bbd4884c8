"""The towed vehicle's own limits, the braking of the pair, a chosen steering rule, and the lift capacity."""

from copy import deepcopy

import pytest
from running import ROOT, statuses

from upfit.core import InputError, load, run, say
from upfit.core.testing import assert_conforms

POUND = 0.45359237


@pytest.fixture(scope="module")
def tow(host):
    loaded = {}

    def tow(name, changes=(), detailed=False):
        if name not in loaded:
            path = ROOT / "tests" / "data" / "recovery" / f"{name}.toml"
            loaded[name] = load(path if path.exists() else name, host=host)
        return run(loaded[name].changed(changes), detailed=detailed)

    return tow


def value(result, id):
    return result.quantities[f"hitch.{id}"].value


def failed(result):
    return {id.removeprefix("hitch.") for id, status in statuses(result, "hitch").items() if status == "fail"}


def test_a_truck_towed_backwards_overloads_its_steer_axle(tow):
    result, rolling = tow("towed-backwards"), 16500 - 9500 * 4.5 / 6.9
    assert failed(result) == {"rear.towed_axle", "rear.towed_tyre"}
    for id, load_found in (("hitch.rear.towed_axle", rolling), ("hitch.rear.towed_tyre", rolling / 2)):
        assert result.check(id).demand.value == pytest.approx(load_found)
    law = result.check("road.eu-road.axle")
    assert (law.status, law.demand.value) == ("fail", pytest.approx(rolling))


def test_a_grade_puts_more_on_the_towed_axle(tow):
    level, steep = (
        tow("road-wrecker", grade).check("hitch.front.towed_axle") for grade in ({}, {"duty.grade": "20 %"})
    )
    assert level.demand.value == pytest.approx(900)
    cosine, sine = 1 / 1.04**0.5, 0.2 / 1.04**0.5
    assert steep.demand.value == pytest.approx((900 * 3.3 * cosine + 2150 * sine * 0.5) / (3.3 + 0.015 * 0.3))


def test_the_towed_axle_alone_holds_a_load_that_lies_to_one_side(tow):
    result = tow("road-wrecker", {"towed.cg.left": "0.45 m", "towed.rear.track": "1.7 m"})
    found = result.check("hitch.front.towed_tyre")
    assert (found.status, found.demand.value) == ("fail", pytest.approx(450 + 2150 * 0.45 / 1.7))
    assert result.check("hitch.rear.towed_tyre").missing == ("towed.front.track",)


@pytest.mark.parametrize(
    ("changes", "id"),
    [
        ({"towed.rear.rating": "850 kg"}, "front.towed_axle"),
        ({"towed.rear.axle_ratings": ["850 kg"]}, "front.towed_axle"),
        ({"towed.rear.tyre_rating": "400 kg"}, "front.towed_tyre"),
        ({"towed.front.rating": "1200 kg", "hitch.grips": ["front"]}, "front.lifted_axle"),
        ({"towed.front.tyre_rating": "600 kg", "hitch.grips": ["front"]}, "front.lifted_tyre"),
        ({"towed.gross_mass_limit": "2100 kg"}, "towed_mass"),
        ({"chassis.combination_mass_limit": "6800 kg"}, "combination_mass"),
        ({"chassis.rear.axle_ratings": ["4200 kg"]}, "front.rear_axle"),
        ({"hitch.extended.rated_load": "1200 kg"}, "front.rated_load_out"),
        ({"hitch.factors.braking": "0.58 g"}, "front.braking"),
    ],
)
def test_every_limit_that_is_typed_can_fail(tow, changes, id):
    assert id in failed(tow("road-wrecker", changes))


def test_the_example_passes_with_the_arm_in_and_out(tow):
    result = tow("road-wrecker", detailed=True)
    assert (result.verdict, result.assumed) == ("pass", ())
    assert result.quantities["axles.front_grip_arm_out.front"].value == pytest.approx(2450 - 1250 * 2.6 / 4.2)
    assert_conforms(result, "hitch")


@pytest.mark.parametrize(("brakes", "status"), [(None, "not-assessed"), (True, "pass"), (False, "fail")])
def test_unknown_brakes_have_three_answers(tow, brakes, status):
    found = tow("light-wrecker", {} if brakes is None else {"hitch.towed_brakes": brakes}).check("hitch.front.braking")
    assert (found.status, found.missing) == (status, ("hitch.towed_brakes",) if brakes is None else ())
    if brakes is False:
        # The tow truck's wheels alone stop 22.6 t, and the towed truck's inertia, 1.1 m above the hook, loads them.
        j = found.demand.value
        assert 0.5 * (4600 + 1500 + 18000 * j * 1.1 / 6) == pytest.approx(22600 * j)


def test_unknown_brakes_decide_nothing_on_ice_or_behind_a_heavy_wrecker(tow):
    assert tow("light-wrecker", {"duty.adhesion": 0.2}).check("hitch.front.braking").status == "fail"
    assert tow("heavy-wrecker").check("hitch.front.braking").status == "pass"


def test_the_wreckers_rule_takes_the_place_of_the_default_share(tow):
    result, most = tow("heavy-wrecker"), 0.5 * 13100 * 416.6 / 159
    assert (result.verdict, result.check("hitch.front.steering").status) == ("pass", "warn")
    assert value(result, "front.towable_mass") == pytest.approx(most * 37000 / 17000 * POUND)
    assert tow("heavy-wrecker", {"towed.front.kerb_load": "17200 lb"}).verdict == "fail"
    default = tow("heavy-wrecker", {"rules": []})
    assert "front.steering" in failed(default)
    assert "axles.steering_share" in say(default.quantities["hitch.front.towable_mass"].case)


@pytest.mark.parametrize(
    ("changes", "pounds"),
    [
        ({}, 0.5 * 3800 * 131 / 96),
        ({"rules": []}, (3800 - 0.2 * 9000) / (96 / 131 + 0.2)),
        ({"chassis.rear.rating": "9000 lb"}, (9000 - 5200) / (1 + 96 / 131)),
        ({"chassis.rear.tyre_rating": "4000 lb"}, (8000 - 5200) / (1 + 96 / 131)),
        ({"chassis.gross_mass_limit": "11000 lb"}, 2000),
        ({"hitch.rated_load": "2500 lb"}, 2500),
        ({"hitch.rear_hook": {"behind_rear_axle": "120 in"}}, 0.5 * 3800 * 131 / 120),
    ],
)
def test_the_lift_capacity_needs_no_towed_vehicle(tow, changes, pounds):
    assert value(tow("wrecker-alone", changes), "lift_capacity") == pytest.approx(pounds * POUND)


@pytest.mark.parametrize(("rating", "pounds"), [(3000, 0.5 * 3800 * 131 / 126), (1500, 1500)])
def test_the_arm_out_has_its_own_capacity(tow, rating, pounds):
    result = tow("wrecker-alone", {"hitch.extended": {"by": "30 in", "rated_load": f"{rating} lb"}}, detailed=True)
    assert value(result, "extended.lift_capacity") == pytest.approx(pounds * POUND)
    assert value(result, "lift_capacity") == pytest.approx(1176.03, rel=1e-5)
    assert_conforms(result, "hitch")


def test_a_hitch_with_geometry_has_no_telescopic_arm(tow):
    with pytest.raises(InputError, match=r"hitch\.extended"):
        tow("bka110-belaz7519", {"hitch.extended": {"by": "1 m", "rated_load": "20 t"}})


@pytest.mark.parametrize(
    ("path", "point"), [("towed.rear.rating", "towed_ratings"), ("chassis.combination_mass_limit", "towed_mass")]
)
def test_a_limit_that_is_left_out_is_an_open_point(tow, host, path, point):
    whole = tow("road-wrecker")
    data = table = deepcopy(whole.config.data)
    for key in path.split(".")[:-1]:
        table = table[key]
    del table[path.split(".")[-1]]
    assert point not in [found.id for found in whole.open_points]
    assert (
        path in next(one for one in run(load(data, host=host), detailed=False).open_points if one.id == point).missing
    )


def test_a_default_efficiency_is_marked_as_assumed(tow):
    assert (
        "hitch.lift.efficiency" in tow("bka110-belaz7519", {"hitch.assumed": []}).check("cylinder.hitch.push").assumed
    )


def test_the_short_names_of_plates_mean_the_same(tow):
    sizes = {"depth": "0.4 m", "width": "0.8 m"}
    old = {
        "slide": sizes | {"web": "28 mm", "flange": "24 mm"},
        "clevis": {"diameter": "8 cm", "lug": "5 cm", "fork": "2 cm"},
    }
    new = {
        "slide": sizes | {"web_thickness": "28 mm", "flange_thickness": "24 mm"},
        "clevis": {"diameter": "8 cm", "middle_plate": "5 cm", "outer_plate": "2 cm"},
    }
    first, second = (tow("bka110-belaz7519", {f"hitch.sections.{k}": v for k, v in one.items()}) for one in (old, new))
    assert [check.utilisation for check in first.checks] == [check.utilisation for check in second.checks]
    assert first.check("hitch.member.clevis.pin_bending").utilisation


def test_a_high_hook_is_held_to_the_rollover_threshold(tow):
    result = tow("wrecker-alone", {"hitch.hook.height": "200 in", "chassis.cg.height": "80 in"})
    # At 0.35 g and a track of 70 in, the centre of gravity may stand 100 in high.
    assert value(result, "lift_capacity") == pytest.approx(9000 * (100 - 80) / (200 - 100) * POUND)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, ("pass", "pass")),
        ({"hitch.geometry.lower.crossbar": "1.1 m"}, ("not-assessed", "warn")),
        ({"hitch.geometry.lower.crossbar": "1.1 m", "towed.tyre_diameter": "3 m"}, ("pass", "warn")),
    ],
)
def test_the_lower_arm_ends_ahead_of_the_towed_wheels_or_passes_between_them(tow, changes, status):
    result = tow("bka110-belaz7519", changes)
    assert tuple(result.check(f"hitch.{grip}.arm_clear").status for grip in ("front", "rear")) == status


def test_the_tow_truck_alone_must_hold_both_on_a_parking_grade(tow):
    result = tow("light-wrecker", {"duty.parking_grade": "18 %", "hitch.towed_brakes": True})
    found, cosine = result.check("hitch.front.parking"), 1 / 1.0324**0.5
    assert (found.status, found.demand.value) == ("fail", pytest.approx(22600 * 9.80665 * 0.18 * cosine))
    # Facing uphill, the towed truck's weight along the road takes 18 t · 0.18 · 1.1 / 6 off the hook.
    assert found.limit.value == pytest.approx(0.5 * 9.80665 * cosine * (4600 + 1500 - 594))
    assert tow("road-wrecker", {"duty.parking_grade": "18 %"}).check("hitch.front.parking").status == "pass"


def test_a_wheel_lift_holds_one_axle_of_a_tandem(tow):
    found = tow("road-wrecker", {"towed.rear.axles": 2, "towed.rear.spacing": "1 m"}).check("hitch.rear.lifted_axle")
    assert (found.demand.value, found.limit.value) == pytest.approx((900 * 3.3 / 3.8, 1000))
