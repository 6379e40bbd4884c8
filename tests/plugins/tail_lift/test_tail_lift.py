import pytest
from running import statuses

from upfit.core import InputError, advise, check, load, run, say
from upfit.core.testing import assert_conforms
from upfit.plugins.tail_lift import mechanics


def at(behind, height="1 m"):
    return {"behind_rear_axle": behind, "height": height}


BOX = {
    "chassis": {
        "wheelbase": "4.2 m",
        "gross_mass_limit": "7.5 t",
        "cg": {"height": "0.8 m"},
        "front": {"kerb_load": "2200 kg", "rating": "3.4 t", "track": "1.85 m"},
        "rear": {"kerb_load": "1100 kg", "rating": "5.2 t", "track": "1.7 m"},
    },
    "masses": {
        "box": {"mass": "1000 kg", "at": at("-0.6 m")},
        "lift": {"mass": "350 kg", "at": at("2.2 m")},
        "cargo": {"mass": "2 t", "cargo": True, "at": at("-1.2 m")},
    },
    "tail_lift": {
        "at": {"behind_rear_axle": "2.4 m"},
        "capacity": "1500 kg",
        "rated_centre": "600 mm",
        "platform": {"length": "1.6 m", "mass": "130 kg"},
        "load": "1000 kg",
        "load_centre": "800 mm",
    },
}
EMPTY_FRONT = 2200 + (1000 * 0.6 - 350 * 2.2) / 4.2


def failed(result):
    return {id for id, status in statuses(result, "tail_lift").items() if status == "fail"}


def test_the_loads_by_moments_about_the_rear_axle(host):
    result = check(BOX, host=host)
    found = {id.removeprefix("tail_lift."): q.value for id, q in result.quantities.items() if q.analysis == "tail_lift"}
    expected = {"rated_load": 1125, "lift_off_load": 2801.88, "front": 1372.86, "rear": 5705.71}
    assert found == pytest.approx(expected, rel=1e-5)
    assert result.verdict == "pass"
    assert_conforms(result, "tail_lift")


@pytest.mark.parametrize(("centre", "load"), [(1.875, 2000), (1.5, 2500), (0.5, 3750)])
def test_zepros_test_loads(centre, load):
    """The manual of the ZHD 3000: 1.25 × 3000 kg at 1 m, or less further out."""
    assert mechanics.rated_load(1.25 * 3000, 1.0, centre) == pytest.approx(load)


def test_dethleffs_rear_carrier():
    """A motorhome's manual: 100 kg at 1.25 m behind the axle takes 38.5 kg off the front, on 3.25 m."""
    assert mechanics.transfer(100, 1.25, 0, 3.25) == pytest.approx(38.5, abs=0.05)


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"tail_lift.load": "1125 kg"}, set()),
        ({"tail_lift.load": "1126 kg"}, {"rated_load"}),
        ({"tail_lift.load": "100 kg", "tail_lift.load_centre": "1.7 m"}, {"on_platform"}),
        ({"tail_lift.at": at("-0.1 m")}, {"place"}),
        ({"tail_lift.capacity": "2380 kg"}, {"full_rating.rear"}),
        ({"tail_lift.capacity": "2380 kg", "chassis.rear.standing_rating": "9 t"}, set()),
        ({"tail_lift.capacity": "2400 kg", "chassis.rear.standing_rating": "9 t"}, {"full_rating.lift_off_load"}),
        ({"rules": [{"parameters": {"axles.standing_factor": 1}}]}, {"rear", "full_rating.rear"}),
    ],
)
def test_each_limit_from_both_sides(host, changes, failing):
    assert failed(check(BOX, changes, host=host)) == {f"tail_lift.{key}" for key in failing}


@pytest.mark.parametrize(("end", "status"), [("rear", "pass"), ("front", "fail"), (None, "not-assessed")])
def test_cargo_left_behind_the_axle_is_worse_than_none(host, end, status):
    cargo = {"mass": "2400 kg", "cargo": True, "length": "6 m", "at": at("-0.6 m")} | (
        {"unload_from": end} if end else {}
    )
    changes = {"masses.cargo": cargo, "tail_lift.capacity": "2200 kg", "chassis.rear.standing_rating": "12 t"}
    result = check(BOX, changes, host=host)
    found = result.check("tail_lift.full_rating.lift_off_load")
    assert found.status == status
    assert ("masses.cargo.unload_from" in say(found.reason)) == (end is None)
    left_behind = 0 if end == "rear" else 400 * 2.4**2 / 2 / 4.2
    assert result.quantities["tail_lift.front"].value == pytest.approx(EMPTY_FRONT - left_behind - 3304 / 4.2)


def test_without_a_load_the_rating_is_checked_and_without_a_platform_nothing_passes(host):
    lift = {key: value for key, value in BOX["tail_lift"].items() if not key.startswith("load")}
    result = check(BOX, {"tail_lift": lift}, host=host)
    assert result.quantities["tail_lift.front"].value == pytest.approx(EMPTY_FRONT - (1500 * 3 + 104) / 4.2)
    del lift["platform"]
    assert check(BOX, {"tail_lift": lift}, host=host).governing.missing == ("tail_lift.platform",)
    with pytest.raises(InputError, match="not a unit of load"):
        check(BOX, {"tail_lift.capacity": "1500 mm"}, host=host)


@pytest.mark.parametrize(("place", "forgotten"), [("2.2 m", False), ("0 m", True)])
def test_a_lift_whose_own_mass_is_not_listed_is_an_open_point(host, place, forgotten):
    points = check(BOX, {"masses.lift.at": at(place)}, host=host).open_points
    assert ("tail_lift_mass" in [point.id for point in points]) == forgotten


def test_advice_brings_the_load_in(host):
    advice = advise(check(BOX, {"tail_lift.load_centre": "1.1 m"}, host=host)).advice
    assert "tail_lift.load_centre=0.9 m" in [one.setting for one in advice if one.cures_all]


def test_a_load_over_the_plate_fails_without_the_platform_s_data(host):
    lift = {key: value for key, value in BOX["tail_lift"].items() if key != "platform"} | {"load": "1200 kg"}
    assert failed(check(BOX | {"tail_lift": lift}, host=host)) == {"tail_lift.rated_load"}


@pytest.mark.parametrize(("length", "astray"), [("6 m", False), ("5 m", True), ("6.4 m", True)])
def test_a_lift_away_from_the_bodys_end_is_an_open_point(host, length, astray):
    result = run(load("start-tail-lift", host=host).changed({"body.length": length}))
    assert ("tail_lift_place" in {point.id for point in result.open_points}) == astray


def test_the_lift_is_drawn_in_a_quick_run_too(host):
    config = load("start-tail-lift", host=host)
    quick, full = (run(config, figures=["axles.side_view"], detailed=detailed) for detailed in (False, True))
    assert "tail_lift.at" in repr(quick.figures)
    assert quick.figures == full.figures
