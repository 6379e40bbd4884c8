import math

import pytest
from running import statuses
from vehicles import BOX_TRUCK, tractor, values

from upfit.core import G, check, say

THRESHOLD = 0.9144 / 1.38588  # half the rear track over the laden height


@pytest.fixture
def box(host):
    return lambda changes=(): check(BOX_TRUCK, changes, host=host)


def test_a_duty_that_is_not_set_has_no_check(box):
    assert set(statuses(box(), "stability")) == {f"stability.travel.{k}" for k in ("upright", "rollover", "skid_first")}
    assert values(box())["stability.laden.rollover_threshold"] == pytest.approx(THRESHOLD, rel=1e-5)


TALL = {"masses.payload.at.height": "120 in"}
TALL_HEIGHT = 1.38588 + 12000 / 24900 * 54 * 0.0254


@pytest.mark.parametrize(
    ("key", "changes", "path", "edge", "unit", "case"),
    [
        ("side_slope", {}, "side_slope", math.atan(0.6), "rad", "sliding"),
        ("side_slope", TALL, "side_slope", math.atan(0.9144 / TALL_HEIGHT), "rad", "tipping"),
        ("parking", {}, "parking_grade", math.atan(4100.14 / 11294.5 * 5.4356 / 1.38588), "rad", "rearward"),
        ("bend", {"duty.bend_radius": "40 m"}, "bend_speed", math.sqrt(0.6 * G * 40), "m/s", "skidding"),
        (
            "bend",
            TALL | {"duty.bend_radius": "40 m"},
            "bend_speed",
            math.sqrt(0.9144 / TALL_HEIGHT * G * 40),
            "m/s",
            "rollover",
        ),
    ],
)
def test_each_duty_from_both_sides(box, key, changes, path, edge, unit, case):
    inside, outside = (box(changes | {f"duty.{path}": f"{edge * scale} {unit}"}) for scale in (0.999, 1.001))
    found = outside.check(f"stability.travel.{key}")
    assert (inside.check(found.id).status, found.status) == ("pass", "fail")
    assert case in say(found.case)


def test_a_bend_speed_needs_its_radius_and_springs_lower_it(box):
    assert box({"duty.bend_speed": "30 km/h"}).check("stability.travel.bend").reason == "duty.bend_radius is not given"
    sprung = box({"duty.bend_speed": "52 km/h", "duty.bend_radius": "40 m"}).check("stability.travel.bend_sprung")
    assert (sprung.status, sprung.limit.value) == ("warn", pytest.approx(math.sqrt(0.7 * THRESHOLD * G * 40), rel=1e-5))


def test_rolling_before_skidding_is_a_warning(box):
    assert box().check("stability.travel.skid_first").status == "pass"
    assert (box(TALL).check("stability.travel.skid_first").status, box(TALL).verdict) == ("warn", "pass")


@pytest.mark.parametrize("side", [1, -1])
def test_a_load_to_one_side_lowers_the_threshold_until_it_falls_over(box, side):
    found = values(box({"masses.payload.at.left": f"{side * 0.83} m"}))["stability.laden.rollover_threshold"]
    assert found == pytest.approx((0.9144 - 0.4) / 1.38588, rel=1e-4)
    assert box({"masses.payload.at.left": f"{side * 1.9} m"}).check("stability.travel.upright").status == "fail"


def test_a_tractor_rolls_on_its_pivot_before_its_wheels_lift(host):
    found = values(check(tractor("locked"), host=host))
    mass, ahead, height = (found[f"axles.empty.{key}"] for key in ("mass", "cg_ahead", "cg_height"))
    body = mass - 220
    along, height = (mass * ahead - 220 * 2.37) / body / 2.37, (mass * height - 220 * 0.45) / body
    assert found["stability.empty.rollover_threshold"] == pytest.approx(0.75 * (1 - along) / (height - 0.65 * along))


def test_a_second_rule_set_cannot_raise_the_speed_in_a_bend(host):
    ice, asphalt = ({"parameters": {"stability.bend_adhesion": adhesion}} for adhesion in (0.2, 0.7))
    result = check(
        BOX_TRUCK, {"duty.bend_speed": "48 km/h", "duty.bend_radius": "50 m"}, rules=[ice, asphalt], host=host
    )
    assert statuses(result)["stability.travel.bend"] == "fail"
    assert statuses(result)["stability.travel.skid_first"] == "warn"


def test_a_truck_needs_a_rollover_threshold_and_a_tractor_does_not(box, host):
    def at(threshold):
        height = (0.9144 / threshold - 1.38588) * 24900 / 12000 + 66 * 0.0254
        return box({"masses.payload.at.height": f"{height} m"}).check("stability.travel.rollover")

    assert (at(0.351).status, at(0.349).status) == ("pass", "fail")
    assert "stability.rollover_threshold" in say(at(0.349).reason)
    assert "stability.travel.rollover" not in statuses(check(tractor("locked"), host=host))


def test_it_slides_when_parked_at_the_angle_of_friction(box):
    def parked(scale):
        return box({"duty.parking_grade": f"{math.atan(0.3) * scale} rad", "duty.adhesion": 0.3})

    assert [statuses(parked(s))["stability.travel.parking_slide"] for s in (0.999, 1.001)] == ["pass", "fail"]
    assert statuses(parked(0.999))["stability.travel.parking_rear_brakes"] == "warn"
    assert "parking_adhesion" in [point.id for point in box({"duty.parking_grade": "10 deg"}).open_points]


def test_crossing_a_slope_takes_the_duty_s_adhesion(box):
    found = box({"duty.side_slope": "15 deg", "duty.adhesion": 0.2}).check("stability.travel.side_slope")
    assert (found.status, found.limit.value) == ("fail", pytest.approx(math.atan(0.2)))


def test_parking_asks_for_no_track(box):
    axle = {"kerb_load": "6000 lb", "rating": "20000 lb"}
    result = box({"duty.parking_grade": "10 deg", "chassis.front": axle})
    assert statuses(result)["stability.travel.parking"] == "pass"
    assert result.check("stability.travel").missing == ("chassis.front.track",)


def test_a_high_item_may_be_left_alone_unless_it_comes_off_first(box):
    high = {"mass": "5 t", "cargo": True, "at": {"behind_rear_axle": "-1 m", "height": "4.8 m"}}
    cargo = {"masses.high": high, "masses.payload.at.height": "0.3 m"}
    assert box(cargo).check("stability.travel.rollover").status == "not-assessed"
    assert box(cargo | {"masses.high.unload": 1}).check("stability.travel.rollover").status == "pass"
    assert box(cargo | {"masses.payload.unload": 1}).check("stability.travel.rollover").status == "fail"


def test_the_bend_is_on_the_card_only_if_the_duty_has_one(box):
    def on_card(result):
        return next(limit.card for limit in result.operating_limits if limit.title == "Speed in a flat bend")

    assert on_card(box({"duty.bend_radius": "40 m"})) and not on_card(box())


def test_a_tractor_does_not_speak_for_its_semi_trailer(host):
    duty = {"duty.bend_radius": "50 m", "duty.bend_speed": "40 km/h", "duty.side_slope": "5 deg"}
    result = check("semi-trailer-4x2", duty, host=host)
    assert {result.check(f"stability.travel.{key}").status for key in ("bend", "side_slope")} == {"not-assessed"}
    assert not [line for line in result.operating_limits if line.analysis == "stability"]
    too_fast = check("semi-trailer-4x2", duty | {"duty.bend_speed": "90 km/h"}, host=host)
    assert too_fast.check("stability.travel.bend").status == "fail"
