"""A pass holds for all that the crane can do. The values are worked out here from each file's input."""

import math

import numpy as np
import pytest
from probing import Probe
from running import statuses
from vehicles import CRANE_TRUCK, lifting_sample, values

from upfit.core import Body, G, HookLimit, InputError, TippingLimit, Vehicle, load, run, say
from upfit.core.products.combination import CouplingLoad
from upfit.core.products.crane import poses_at

ENVELOPE, RATED = "stability.envelope", "stability.full_reach.rated_load"
CHART = {"manipulator.load_chart": [["4.2 m", "2600 kg"], ["8 m", "1100 kg"], ["12 m", "620 kg"]]}
DERATED = {"manipulator.derating": "limiter"}


@pytest.fixture
def sample(host):
    def checked(name, changes=(), **options):
        config = load(CRANE_TRUCK if name == "crane-truck" else lifting_sample(name), changes, host=host, **options)
        return run(config, figures=())

    return checked


def open_points(result):
    return {point.id for point in result.open_points if point.analysis in ("stability", "frame", "road")}


def test_two_datasheets_pass_with_open_points_and_marked_assumptions(sample):
    result = sample("datasheet")
    assert result.verdict == "pass" and open_points(result) == {"frame", "legs", "ground", "road"}
    found = values(result)
    assert (found["stability.lift.pallet.factor"], found[RATED]) == pytest.approx((2.03963, 1238.35), rel=1e-5)
    assumed = {f"manipulator.{key}" for key in ("outriggers.ahead", "hook.height", "cg", "parts")}
    assert assumed <= set(result.check(ENVELOPE).assumed)
    assert "manipulator.cg" in result.check("axles.laden.front").assumed
    assert (found["stability.crane.mass"], found["stability.crane.folded.cg_ahead"]) == (1250, 0)


def test_open_points_close_with_their_data(sample):
    legs = {"manipulator.outriggers.rating": "20 t", "manipulator.outriggers.pad": "1 m2"}
    assert open_points(sample("datasheet", legs)) == {"frame", "ground", "road"}
    assert open_points(sample("datasheet", legs | {"ground.soil": "sound rock"})) == {"frame", "road"}
    assert "max_load" in open_points(sample("crane-truck"))


@pytest.mark.parametrize(("kg", "status"), [(616, "pass"), (617, "not-assessed"), (908, "not-assessed"), (909, "fail")])
def test_a_moment_without_a_chart_has_three_answers(sample, kg, status):
    found = sample("plate", {"lifts.pallet.load": f"{kg} kg"}).check("stability.lift.pallet.maker_load")
    assert found.status == status  # between (10900 − 700·5) / 12 and 10900 / 12
    assert status == "fail" or "manipulator.load_chart" in (*found.missing, *found.assumed)


def test_an_estimate_is_never_called_the_makers(sample):
    result = sample("plate")
    assert {cell.limited_by for cell in result.load_chart.cells} == {"estimate"}
    assert not any("maker's rating" in say(limit.text) for limit in result.operating_limits)


@pytest.mark.parametrize(("kg", "radius", "most", "verdict"), [(900, 12, 620, "fail"), (700, 10, 744, "pass")])
def test_a_lift_keeps_to_the_chart(sample, kg, radius, most, verdict):
    result = sample("plate", CHART | {"lifts.pallet": {"load": f"{kg} kg", "radius": f"{radius} m"}})
    assert (result.verdict, values(result)["stability.lift.pallet.maker_load"]) == (verdict, pytest.approx(most))


def test_a_zone_reduces_a_lift_and_a_forbidden_one_asks_for_a_sector(sample):
    chart = {"manipulator.load_chart": [["6 ft", "10000 lb"], ["25 ft", "2400 lb"]]}
    zone = {"manipulator.zones.right": {"sector": ["-135 deg", "-45 deg"], "share": "70 %"}}
    found = sample("service-crane", chart | zone).check("stability.lift.engine.maker_load")
    assert (found.status, found.limit.value) == ("fail", pytest.approx(762.035))
    cab = {"manipulator.zones.cab": {"sector": ["-30 deg", "30 deg"], "share": "0 %"}}
    result = sample("datasheet", cab)
    found = result.check("stability.lift.pallet.maker_load")
    assert found.status == "fail" and "lifts.pallet.sector" in say(found.reason)
    assert {cell.load for cell in result.load_chart.cells if abs(sum(cell.sector)) < 1e-6} == {0}
    assert sample("datasheet", cab | {"lifts.pallet.sector": ["30 deg", "-30 deg"]}).verdict == "pass"


def test_a_rear_crane_tips_at_a_short_radius_though_not_at_full_reach(sample):
    result = sample("rear-crane", {"chassis.front.standing_rating": "30 t"})
    found, radius = result.check(ENVELOPE), 110e3 / G / 7500
    # About the line of the legs, 0.4 m behind the rear axle and 1.6 m ahead of the slew axis.
    holding = 6400 * 3.45 + 1100 * 0.8 - 700 * 1.7 - 300 * 1.6 - 450 * (1.6 + radius)
    assert (found.demand.value, found.limit.value) == pytest.approx((7500, holding / 1.4 / (1.6 + radius)))
    assert (found.status, statuses(result)["stability.full_reach"]) == ("fail", "pass")


def test_a_token_lift_waives_nothing_but_derating_cuts_the_chart(sample):
    assert statuses(sample("big-crane"))[ENVELOPE] == "fail"
    for how in ("limiter", "plate"):
        result = sample("big-crane", {"manipulator.derating": how})
        assert result.verdict == "pass" and result.load_chart.derated
    assert not sample("datasheet", DERATED).load_chart.derated
    hopeless = sample("big-crane", DERATED | {"manipulator.outriggers.rating": "500 kg"})
    assert statuses(hopeless)[ENVELOPE] == "fail"


def test_an_unknown_height_on_a_slope_has_three_answers(sample):
    def factor(changes=()):
        chart = {"manipulator.load_chart": [["2 m", "4840 kg"], ["8 m", "1050 kg"]]}
        return sample("raised-boom", chart | DERATED | dict(changes)).check("stability.lift.pallet.factor")

    assert (factor().status, factor().missing) == ("not-assessed", ("lifts.pallet.heights",))
    assert factor({"lifts.pallet.heights": ["0 m", "3 m"]}).status == "pass"
    assert factor({"lifts.pallet.heights": ["0 m", "10.8 m"]}).status == "fail"
    assert factor({"lifts.pallet.load": "2 t"}).status == "pass"


def test_the_front_axle_on_outriggers(sample):
    result = sample("over-the-cab", DERATED | {"chassis.front.standing_rating": "7.5 t", "masses.cargo.mass": "0 t"})
    found = result.check("stability.wheels.front_axle")
    # With the rear wheels up, moments about the legs give 9.08 t; while they are down, it is more.
    assert found.status == "fail" and found.demand.value > (3620 * 3.75 + 450 * 3.25 - 6400 * 0.35 - 1100 * 3) / 1.1
    assert sample("over-the-cab").check("stability.wheels.front_axle").limit.value == pytest.approx(1.5 * 7500)


def test_legs_inside_the_wheels_count_as_tyres(sample):
    result = sample(
        "crane-truck", {"manipulator.outriggers.spread": "1.9 m", "lifts.pallet.load": "80 kg"}, rules=["asme-b30"]
    )
    assert result.check("stability.lift.pallet.test.asme-b30").demand.value == pytest.approx(100 / 0.75, rel=1e-5)
    assert result.check("stability.wheels.front_axle").limit.value == 7500


def test_a_single_leg_carries_what_a_pair_would_share(sample):
    def force(changes):
        return values(sample("boom-truck", {"manipulator.derating": "plate"} | changes))[
            "stability.outriggers.bumper.force"
        ]

    pair = {"outriggers.bumper": {"at": {"behind_front_axle": "-70 in"}, "spread": "1 m", "rating": "25000 lb"}}
    assert force({}) > 1.3 * force(pair)
    assert (
        statuses(sample("boom-truck", {"manipulator.derating": "plate"}))["stability.outriggers.bumper.rating"]
        == "fail"
    )
    with pytest.raises(InputError, match="single leg"):
        sample("boom-truck", {"outriggers.bumper.spread": "2 m"})


def test_leg_forces_allow_for_a_frame_that_twists(sample):
    rigid = sample("datasheet", rules=[{"parameters": {"stability.leg_factor": 1}}])
    force = "stability.outriggers.main.force"
    assert values(sample("datasheet"))[force] == pytest.approx(1.15 * values(rigid)[force])


def test_wind_pushes_load_and_boom(sample):
    ahead = {"lifts.pallet.sector": ["0 deg", "0 deg"], "duty.wind_speed": "20 m/s"}
    result = sample("crane-truck", ahead | {"manipulator.slew_range": "0 deg", "manipulator.slew_centre": "0 deg"})
    holding = G * (6400 * 1.45 + 1100 * 4.1 + 700 * 1.05 + 300 * 0.95 - 450 * 2.15)
    tipping = 920 * G * 7.05 + 250 * (1.2 * 0.92 + 2 * 0.32 * 8) * 3.15
    assert values(result)["stability.lift.pallet.factor"] == pytest.approx(holding / tipping)
    windy = sample("datasheet", DERATED | {"duty.wind_speed": "34 m/s", "manipulator.outriggers.spread": "4 m"})
    assert "wind" in {cell.limited_by for cell in windy.load_chart.cells}
    assert any("not allowed for" in say(limit.text) and limit.card for limit in sample("datasheet").operating_limits)


def test_a_chosen_criterion_replaces_the_default_but_not_for_backward_tipping(sample):
    result = sample("crane-truck", rules=["asme-b30"])
    assert values(result)[RATED] == pytest.approx(1668.95, rel=1e-5)
    assert result.check("stability.lift.pallet.factor").advisory
    assert not any(result.check(f"stability.empty_hook.{key}").advisory for key in ("factor", "margin"))
    assert values(sample("crane-truck", rules=["en-12999"]))[RATED] == pytest.approx(1402.48, rel=1e-5)


def test_long_cargo_may_be_left_on_the_overhang(sample):
    rear = {"lifts.pallet.sector": ["180 deg", "180 deg"], "masses.cargo.length": "6 m"}

    def holding(end):
        changes = rear | ({"masses.cargo.unload_from": end} if end else {})
        return values(sample("crane-truck", changes))["stability.lift.pallet.factor"] * 920 * (8 - 3.55)

    assert holding("rear") == pytest.approx(holding("whole"))
    assert holding("front") == holding(None) == pytest.approx(holding("whole") - 8000 / 6 * 2.6**2 / 2)


def test_a_trailer_counts_where_it_harms_and_not_where_it_helps():
    def factor(x):
        load = CouplingLoad(Body("trailer", 100, x, 0, 0.8), Body("trailer", 1000, x, 0, 0.8))
        result = Probe(gives=[load]).check(CRANE_TRUCK, {"lifts.pallet.sector": ["180 deg", "180 deg"]})
        return values(result)["stability.lift.pallet.factor"] * 920 * (8 - 3.55)

    assert factor(0.5) == pytest.approx(factor(0.0)) and factor(-2.0) == pytest.approx(factor(0.0) - 2000)


@pytest.mark.parametrize("rules", [[], ["per-force"]], ids=str)
def test_a_removed_part_is_a_lighter_chassis(sample, rules):
    spare = {"mass": "400 kg", "removed": True, "at": {"behind_front_axle": "1450 mm", "height": "950 mm"}}
    slope = {"duty.site_slope": "3 deg"}
    removed, lighter = (
        values(sample("crane-truck", slope | changes, rules=rules))
        for changes in ({"masses.spare": spare}, {"chassis.kerb_mass": "6000 kg"})
    )
    assert [removed[id] for id in (RATED, "stability.outriggers.main.force")] == pytest.approx(
        [lighter[id] for id in (RATED, "stability.outriggers.main.force")]
    )


def test_the_chart_has_round_radii_in_both_units_and_a_test_for_each_sector(sample):
    chart = sample("datasheet").load_chart
    assert sorted({cell.radius for cell in chart.cells}) == [2, 3, 4, 5, 6, 7, 8]
    assert sorted({round(cell.radius / 0.3048, 1) for cell in chart.us_cells}) == [*range(8, 26, 2), 26.2]
    for cells in (chart.cells, chart.us_cells):
        tests = [cell for cell in cells if cell.test_load]
        assert sorted(cell.sector_name for cell in tests) == ["front", "left", "rear", "right"]
        assert [cell.test_load / cell.load for cell in tests] == pytest.approx([1.25] * 4)


def test_a_further_limit_bounds_the_chart():
    result = Probe(gives=[HookLimit("winch", lambda radius, sector: 2000.0)]).check(lifting_sample("datasheet"))
    assert {(cell.load, cell.limited_by) for cell in result.load_chart.cells if cell.radius < 4} == {(2000, "winch")}


def test_what_the_vehicle_allows_in_many_poses_is_what_it_allows_in_each():
    probe = Probe(takes=[TippingLimit, Vehicle])
    probe.check(lifting_sample("over-the-cab"), {"manipulator.outriggers.rating": "9 t", "duty.site_slope": "3 deg"})
    poses = poses_at(probe.found[Vehicle][0].mounting.crane, np.linspace(1, 8, 300))[0]
    rated = probe.found[TippingLimit][0].rated_load
    alone = np.concatenate([rated(poses.pick(slice(start, start + 60))) for start in range(0, 300, 60)])
    assert rated(poses) == pytest.approx(alone, rel=1e-9) and math.isfinite(alone.max())


def test_a_greatest_load_alone_makes_no_chart(sample):
    crane = {"at": {"behind_front_axle": "1 m", "height": "1.1 m"}, "mass": "1 t", "outriggers": {"spread": "5 m"}}
    changes = {"manipulator": crane | {"max_load": "800 kg", "max_reach": "8 m"}, "lifts": {}}
    result = sample("datasheet", changes)
    assert (statuses(result)[ENVELOPE], result.load_chart) == ("pass", None) and "load_chart" in open_points(result)
    assert sample("datasheet", changes | DERATED).check(ENVELOPE).missing == ("manipulator.load_chart",)


@pytest.mark.parametrize(
    ("end", "status"), [("whole", "pass"), ("rear", "pass"), (None, "not-assessed"), ("front", "fail")]
)
def test_what_fails_only_in_an_unstated_unloading_is_not_assessed(sample, end, status):
    tail = {"mass": "6 t", "cargo": True, "length": "5 m", "at": {"behind_rear_axle": "0 m", "height": "1.5 m"}}
    changes = {"masses.cargo": tail | ({"unload_from": end} if end else {}), "manipulator.max_load": "2200 kg"}
    changes |= {"manipulator.lifting_moment": "60 kN*m", "chassis.front.standing_rating": "30 t"}
    changes |= {"lifts.log": {"load": "2180 kg", "radius": "2.75 m"}}
    # About the legs, 0.4 m behind the rear axle, the empty truck holds 19 330 kg·m, and the overhang takes 2646.
    result = sample("rear-crane", changes, rules=[{"parameters": {"stability.lifting_factor": 1.9}}])
    for id in (ENVELOPE, "stability.lift.log.factor"):
        assert result.check(id).status == status
        assert result.check(id).missing == (() if end else ("masses.cargo.unload_from",))


def test_a_forbidden_zone_relieves_the_vehicle_of_all_but_the_attachments(sample):
    def envelope(grapple):
        zones = {"manipulator.zones.all": {"sector": ["-180 deg", "180 deg"], "share": "0 %"}, "lifts": {}}
        return sample("big-crane", zones | {"manipulator.attachments.hook_block.mass": grapple}).check(ENVELOPE)

    assert (envelope("20 kg").status, envelope("1 t").status) == ("pass", "fail")


def test_the_chart_warns_of_an_empty_boom_that_tips_where_the_maker_forbids_lifting(sample):
    zone = {"manipulator.zones.cab": {"sector": ["45 deg", "135 deg"], "share": "0 %"}}
    heavy = {"manipulator.mass": "4 t", "manipulator.load_chart": [["4 m", "2 t"], ["24 m", "200 kg"]], "lifts": {}}
    result = sample("datasheet", DERATED | zone | heavy | {"manipulator.outriggers.spread": "2.4 m"})
    left = [cell for cell in result.load_chart.cells if cell.sector_name == "left"]
    assert not any(cell.load for cell in left) and left[-1].limited_by in ("tipping", "axles")
    assert "Boom" in [line.title for line in result.operating_limits]


def test_a_dip_between_two_rows_lowers_one_of_them():
    dip = HookLimit("dip", lambda radius, sector: 500.0 if 3.4 < radius < 3.6 else math.inf)
    chart = Probe(gives=[dip]).check("kamaz-knuckle-boom").load_chart
    assert {cell.radius for cell in chart.cells if (cell.load, cell.limited_by) == (500, "dip")} == {4.0}


def test_derating_to_nothing_names_the_limit(sample):
    small_pads = {"manipulator.outriggers": {"spread": "3.2 m", "pad": "0.16 m2"}, "ground.soil": "dense gravel"}
    found = sample("datasheet", DERATED | small_pads).check(ENVELOPE)
    assert found.status == "fail" and "ground" in say(found.reason).partition("limited by")[2]


def test_derating_cures_the_check_at_full_reach(sample):
    narrow = {"manipulator.outriggers.spread": "2.4 m", "lifts": {}}
    before, after = (sample("datasheet", narrow | how).check("stability.full_reach") for how in ({}, DERATED))
    assert (before.status, after.status, after.advisory) == ("fail", "pass", False)


def test_a_pavement_is_no_soil(sample):
    with pytest.raises(InputError, match=r"give ground\.bearing"):
        sample("datasheet", {"ground.soil": "asphalt"})
