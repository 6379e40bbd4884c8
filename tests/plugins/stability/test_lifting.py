import math
import tomllib

import pytest
from probing import Probe
from running import statuses
from vehicles import CRANE_TRUCK, tractor, values

from upfit.core import G, SlewMotion, TippingLimit, Vehicle, check, say
from upfit.core.testing import assert_conforms

FACTOR, RATED = "stability.lift.pallet.factor", "stability.full_reach.rated_load"
SHORT = {"manipulator.outriggers.spread": "2.4 m"}


@pytest.fixture
def crane(host):
    return lambda changes=(), **options: check(CRANE_TRUCK, changes, host=host, **options)


def without(*paths):
    document = tomllib.loads(CRANE_TRUCK.read_text(encoding="utf-8"))
    del document["manipulator"]["assumed"]
    for path in paths:
        *tables, key = path.split(".")
        table = document
        for name in tables:
            table = table[name]
        del table[key]
    return document


def figure(result, id):
    return next(found for found in result.figures if found.id == id)


@pytest.mark.parametrize(
    ("changes", "factor", "rated", "verdict"),
    [
        ({}, 2.13421, 1402.48, "pass"),
        (SHORT | {"duty.site_slope": "3 deg"}, 1.26925, 826.606, "fail"),
        (SHORT | {"outriggers.rear": {"at": {"behind_rear_axle": "1 m"}, "spread": "3.6 m"}}, 1.58719, 1043.01, "fail"),
    ],
)
def test_independently_calculated_cases(crane, changes, factor, rated, verdict):
    result = crane(changes)
    assert (values(result)[FACTOR], values(result)[RATED]) == pytest.approx((factor, rated), rel=1e-5)
    assert result.verdict == verdict


@pytest.mark.parametrize("rules", [[], ["per-force"], ["en-12999"], ["iso-4305"], ["asme-b30"]], ids=str)
def test_the_rated_load_and_the_greatest_slope_lie_on_the_limit(crane, rules):
    def stands(changes):
        found = statuses(crane(changes, rules=[*rules, lenient]), "stability")
        return all(status == "pass" for id, status in found.items() if id == FACTOR or ".test." in id)

    lenient = {"parameters": {"stability.lifting_factor": 1.1}}
    found = values(crane(rules=[*rules, lenient]))
    payload, slope = found[RATED] - 20, found["stability.lift.pallet.max_slope"]
    for path, edge, unit in (("lifts.pallet.load", payload, "kg"), ("duty.site_slope", slope, "rad")):
        assert stands({path: f"{edge * 0.999} {unit}"}) and not stands({path: f"{edge * 1.001} {unit}"})


@pytest.mark.parametrize(
    ("rules", "test_load"),
    [("en-12999", 1.25 * 920), ("iso-4305", 1.25 * 920 + 0.1 * 450 * 3.1 / 8), ("asme-b30", 920 / 0.85)],
)
def test_each_criterion_has_its_own_check_and_its_test(crane, rules, test_load):
    result = crane(rules=[rules])
    found = result.check(f"stability.lift.pallet.test.{rules}")
    assert (found.demand.value, found.limit.value) == pytest.approx((test_load, 1402.48 * 1.4), rel=1e-5)
    assert found.source.status != "confirmed"
    rated = 95e3 / G / 8 - 450 * 3.1 / 8
    for row in figure(result, "stability.installer_test").rows:
        assert row[1:4] == pytest.approx([rated, test_load + (rated - 920) / (0.85 if rules == "asme-b30" else 0.8), 8])


def test_a_heavy_boom_raises_the_test_load_and_tyres_the_factor(crane, host):
    light = crane({"lifts.pallet.load": "100 kg"}, rules=["en-12999"])
    assert light.check("stability.lift.pallet.test.en-12999").demand.value == pytest.approx(144 + 0.2 * 450 * 3.1 / 8)
    on_tyres = check(without("manipulator.outriggers"), rules=["asme-b30"], host=host)
    assert on_tyres.check("stability.lift.pallet.test.asme-b30").demand.value == pytest.approx(920 / 0.75, rel=1e-5)


@pytest.mark.parametrize(
    ("key", "holds", "fails"),
    [
        ("reach", {}, {"lifts.pallet.radius": "8.01 m"}),
        ("moment", {"lifts.pallet.load": "1190 kg"}, {"lifts.pallet.load": "1191 kg"}),
        ("hook_load", {"manipulator.max_load": "920 kg"}, {"manipulator.max_load": "919 kg"}),
    ],
)
def test_the_makers_limits_from_both_sides(crane, key, holds, fails):
    id = f"stability.lift.pallet.{key}"
    assert (crane(holds).check(id).status, crane(fails).check(id).status) == ("pass", "fail")


def test_a_sector_spares_the_lift_the_worst_direction(crane):
    rear = {"lifts.pallet.sector": ["170 deg", "-170 deg"]}
    assert values(crane(rear))[FACTOR] > 2 * values(crane())[FACTOR]
    assert values(crane(rear))[RATED] == values(crane())[RATED]
    for centre, status in (("180 deg", "pass"), ("160 deg", "fail")):
        turning = {"manipulator.slew_range": "20 deg", "manipulator.slew_centre": centre}
        assert crane(rear | turning).check("stability.lift.pallet.sector").status == status


def test_cargo_that_overhangs_the_line_counts_against_it(crane):
    tail = {"masses.cargo.at.behind_rear_axle": "2.5 m", "lifts.pallet.sector": ["180 deg", "180 deg"]}
    assert say(crane(tail).check(FACTOR).case).startswith("laden")
    assert say(crane().check(FACTOR).case).startswith("empty")


def test_a_part_load_can_be_the_worst_for_lifting(crane):
    cargo = {"mass": "2 t", "cargo": True, "unload": 2, "at": {"behind_rear_axle": "2.5 m", "height": "1 m"}}
    result = crane({"masses.tail": cargo, "masses.cargo.unload": 1, "lifts.pallet.sector": ["180 deg", "180 deg"]})
    assert "only tail" in say(result.check(FACTOR).case)


@pytest.mark.parametrize(
    ("mass", "factor", "margin"), [("3.2 t", "pass", "pass"), ("3.3 t", "pass", "fail"), ("3.9 t", "fail", "fail")]
)
def test_a_counterweight_can_tip_it_backwards(crane, mass, factor, margin):
    weight = {"mass": mass, "stowed": ["0 m", "1 m"], "full_reach": ["-5 m", "1 m"]}
    result = crane({"manipulator.parts.counterweight": weight})
    found = statuses(result)
    assert (found["stability.empty_hook.factor"], found["stability.empty_hook.margin"]) == (factor, margin)
    assert (values(result)[RATED] == 0) == (factor == "fail")


def test_the_own_rating_is_required_only_without_a_lift(crane, host):
    assert crane(SHORT).check("stability.full_reach").status == "warn"
    assert check(without("lifts"), SHORT, host=host).check("stability.full_reach").status == "fail"
    assert check(without("lifts"), host=host).verdict == "pass"


def test_unequal_legs_are_as_good_as_the_shorter_and_a_sprung_axle_is_worse(crane):
    unequal = crane({"manipulator.outriggers": {"ahead": "-150 mm", "left": "2.3 m", "right": "1.2 m"}})
    assert values(unequal)[RATED] == pytest.approx(values(crane(SHORT))[RATED])
    assert "to the right" in say(unequal.check(FACTOR).case)
    sideways = {"lifts.pallet.sector": ["90 deg", "120 deg"]}
    assert values(crane(sideways | {"chassis.rear.support_track": "1 m"}))[FACTOR] < values(crane(sideways))[FACTOR]


@pytest.mark.parametrize(
    "path",
    [
        *("chassis.front.track", "manipulator.at", "manipulator.max_reach", "manipulator.lifting_moment"),
        *("manipulator.parts", "manipulator.parts.boom.full_reach", "manipulator.at.height"),
    ],
)
def test_what_lifting_lacks_is_named(host, path):
    result = check(without(path), {"duty.site_slope": "1 deg"}, host=host)
    assert result.verdict == "incomplete"
    assert any(
        path.removesuffix(".boom.full_reach") in say(c.reason) for c in result.checks if c.status == "not-assessed"
    )


def test_on_level_ground_heights_do_not_matter(crane, host):
    assert values(check(without("manipulator.hook.height"), host=host))[FACTOR] == values(crane())[FACTOR]


def test_an_omitted_slope_is_level_and_assumed(host):
    assert check(without("duty"), host=host).check(FACTOR).assumed == ("duty.site_slope",)
    assert check(without("duty"), strict=True, host=host).verdict == "incomplete"


def test_the_table_of_moments_adds_up_to_the_factor(crane):
    result = crane({"duty.site_slope": "3 deg"})
    *dead, hook = figure(result, f"{FACTOR}.moments").rows
    tipping = hook[3] + sum(row[4] for row in (*dead, hook))
    assert -sum(row[3] for row in dead) / tipping == pytest.approx(values(result)[FACTOR])
    assert hook[1] * G * hook[2] * math.cos(math.radians(3)) == pytest.approx(hook[3])


def test_the_tables_give_payloads_and_part_extended_legs_lower_them(crane):
    result = crane({"manipulator.outriggers.retracted": "2.4 m"})
    full, *_, retracted = figure(result, "stability.part_extended").rows
    assert (full[1], retracted[1]) == pytest.approx((4.6, 2.4))
    assert (retracted[-1].content, retracted[-1].note) == (
        pytest.approx(values(crane(SHORT))[RATED] - 20, 1e-3),
        "tipping",
    )
    assert min(figure(result, "stability.polar_chart").series[0].y) == pytest.approx(values(result)[RATED], rel=1e-3)


def test_the_load_chart_gets_the_least_of_all_criteria():
    probe = Probe(takes=[TippingLimit, Vehicle])
    result = probe.check(CRANE_TRUCK, rules=[{"lifting": {"load_factor": 2}}])
    poses = probe.found[Vehicle][0].mounting.crane.at_radius(8.0)
    assert probe.found[TippingLimit][0].rated_load(poses) == pytest.approx([1402.48 * 1.4 / 2], rel=1e-5)
    assert values(result)[RATED] == pytest.approx(1402.48 * 1.4 / 2, rel=1e-5)


def test_legs_and_ground_from_both_sides(crane):
    force = values(crane())["stability.outriggers.main.force"]
    for scale, status in ((1.001, "pass"), (0.999, "fail")):
        legs = {
            "manipulator.outriggers.rating": f"{force * scale} N",
            "manipulator.outriggers.pad": f"{force / 75e3 * scale} m2",
        }
        result = crane(legs | {"ground.soil": "firm clay"})
        assert {statuses(result)[f"stability.outriggers.main.{key}"] for key in ("rating", "ground")} == {status}
    assert values(crane({"ground.bearing": "1 bar"}))["stability.outriggers.main.pad_area"] == pytest.approx(
        force / 1e5
    )
    assert values(crane({"duty.site_slope": "3 deg"}))["stability.outriggers.main.force"] > force


def test_near_tipping_the_two_supports_of_the_line_carry_everything(crane):
    tipping = values(crane())["stability.full_reach.tipping_load"]
    result = crane({"lifts.pallet.load": f"{tipping * 0.9999 - 20} kg", "masses.cargo.mass": "0 t"})
    left, right = figure(result, "stability.support_forces").series
    assert 0.7 < max(left.y) / ((8970 + tipping) * G) < 1 and min(right.y) == 0
    assert crane({"lifts.pallet.load": f"{tipping + 50} kg"}).check("stability.supports").status == "not-assessed"


def test_a_tractor_must_say_whether_its_axle_is_locked(host):
    document = tractor("locked") | {"chassis": "MTZ-80"}
    assert "chassis.front.mode" in check(document, host=host).check("stability.setup").reason
    found = values(check(tractor("pivoting"), host=host))
    assert found["stability.lift.rated.locking_gain"] == pytest.approx(4.3753 / 1.8435, rel=1e-3)


def test_wheels_that_lift_or_are_overloaded(host):
    assert check(tractor("locked"), host=host).check("stability.wheels.lift_off").status == "pass"
    found = statuses(check(tractor("locked"), {"lifts.rated.load": "1200 kg"}, host=host))
    assert [found[f"stability.wheels.{key}"] for key in ("lift_off", "front_axle", "front_tyre")] == [
        "warn",
        "fail",
        "fail",
    ]


@pytest.mark.parametrize(("speed", "status"), [(0.5, "pass"), (2.0, "fail")])
def test_slewing_inertia_has_its_own_check(speed, status):
    result = Probe(gives=[SlewMotion(speed, 0.3125)]).check(tractor("pivoting"), {"duty.site_slope": "5 deg"})
    moving = result.check("stability.lift.rated.moving_factor")
    assert moving.status == status and moving.demand.value < values(result)["stability.lift.rated.factor"]
    assert_conforms(result, "stability")


@pytest.mark.parametrize("example", ["kamaz-f65s", "kamaz-sinegorets75", "kamaz-mug70", "ural-sinegorets75"])
def test_the_examples_conform_and_do_what_their_headers_say(host, example):
    result = check(example, rules=["en-12999"], host=host)
    assert_conforms(result, "stability")
    assert ("It passes" in host.examples[example].read_text(encoding="utf-8")) == (result.verdict == "pass")


def test_cargo_without_an_order_may_be_left_in_the_worst_way(crane):
    tail = {"mass": "2 t", "cargo": True, "at": {"behind_rear_axle": "2.5 m", "height": "1 m"}}
    changes = {"masses.tail": tail, "lifts.pallet.sector": ["180 deg", "180 deg"]}
    assert values(crane(changes))[FACTOR] == values(crane(changes | {"masses.cargo.unload": 1}))[FACTOR]
    assert values(crane(changes))[FACTOR] < values(crane(changes | {"masses.tail.unload": 1}))[FACTOR]


@pytest.mark.parametrize("sector", [["180 deg", "-180 deg"], ["360 deg", "0 deg"], ["0 deg", "400 deg"]])
def test_a_full_circle_is_all_round_however_it_is_written(crane, sector):
    assert values(crane({"lifts.pallet.sector": sector}))[FACTOR] == pytest.approx(values(crane())[FACTOR])


def test_a_heavy_lift_close_in_shows_that_the_greatest_hook_load_is_unknown(crane):
    heavy = crane({"lifts.pallet": {"load": "6 t", "radius": "1 m"}}).check("stability.lift.pallet.hook_load")
    assert (heavy.status, heavy.missing) == ("not-assessed", ("manipulator.max_load",))


def test_a_high_lift_is_worse_on_a_slope(crane):
    slope = {"duty.site_slope": "5 deg"}
    high, low = (crane(slope | {"lifts.pallet.heights": ["0 m", top]}) for top in ("8.15 m", "1 m"))
    raised = {"manipulator.hook.height": "7 m", "manipulator.parts.boom.full_reach.2": f"{2 + 5 * 3.1 / 8} m"}
    assert values(high)[FACTOR] == pytest.approx(values(crane(slope | raised))[FACTOR])
    assert values(low)[FACTOR] == values(crane(slope))[FACTOR]  # at full reach, the boom cannot be raised


def test_the_tables_derate_for_the_legs(crane):
    legs = {"manipulator.outriggers.rating": "9 t", "manipulator.outriggers.retracted": "2.4 m"}
    legs |= {"manipulator.load_chart": [["2 m", "4840 kg"], ["8 m", "1210 kg"]]}
    table = figure(crane(legs), "stability.part_extended")
    cell, radius = table.rows[-1][2], table.columns[2].label[1].value
    lift = {"lifts.pallet": {"load": f"{cell.content} kg", "radius": f"{radius} m"}, "manipulator.derating": "plate"}
    used = crane(legs | SHORT | lift).check("stability.outriggers.main.rating").utilisation
    assert cell.note == "legs" and 0.997 < used <= 1
