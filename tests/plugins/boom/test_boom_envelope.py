"""A pass holds for all that the boom can do: its cylinders' whole force, a load centre, charts and zones."""

import math
import sys

import numpy as np
import pytest
from plain_arm import ARM, KNUCKLE, PISTON, B, design_of, mount, sides, trial
from pytest import approx

from upfit.core import Drawing, G, Mark, check, load, run, say
from upfit.plugins.boom.geometry.kinematics import Stances
from upfit.plugins.boom.loads import crane

EXAMPLE = "kamaz-knuckle-boom"
# Its cylinder lifts over 500 kg, though it is rated for 200.
LIGHT_ARM = {
    "manipulator.max_load": "200 kg",
    "poses.raising.payload": "200 kg",
    f"{B}.sections.arm": {"on": "boom", "depth": "100 mm", "width": "60 mm", "wall": "4 mm"},
}
CHART = {"manipulator.load_chart": [["2 m", "1000 kg"], ["2.5 m", "700 kg"], ["3 m", "650 kg"]]}


@pytest.mark.parametrize(
    ("changes", "status", "verdict"),
    [
        ({}, "fail", "fail"),
        ({"manipulator.derating": "plate"}, "warn", "pass"),
        ({"manipulator.derating": "limiter"}, None, "pass"),
        ({f"{B}.load_limiter": True}, None, "pass"),
    ],
)
def test_an_arm_must_bear_what_its_cylinder_lifts_unless_it_is_derated(host, changes, status, verdict):
    result = trial(host, LIGHT_ARM | changes, "front-loader")
    assert ({c.id: c.status for c in result.checks}.get("boom.overload"), result.verdict) == (status, verdict)


@pytest.mark.parametrize(
    ("changes", "status", "verdict"),
    [
        ({}, "fail", "fail"),
        ({"manipulator.derating": "plate"}, "warn", "pass"),
        ({f"{B}.load_limiter": True}, None, "pass"),
    ],
)
def test_a_low_rating_alone_does_not_keep_the_cylinders_from_tipping_the_vehicle(host, changes, status, verdict):
    light = {"manipulator.max_load": "100 kg", "poses.raising.payload": "100 kg", "masses.ballast.mass": "1 kg"}
    result = trial(host, light | {"manipulator.at.behind_front_axle": "-0.3 m"} | changes, "front-loader")
    assert ({c.id: c.status for c in result.checks}.get("boom.overload_vehicle"), result.verdict) == (status, verdict)


@pytest.mark.parametrize(("stops", "verdict"), [(False, "fail"), (True, "pass")])
def test_a_range_that_is_narrower_than_the_stroke_needs_stops(host, stops, verdict):
    narrow = {f"{B}.angle": ["40 deg", "45 deg"], f"{B}.stowed.boom": "40 deg", "poses.raising.boom": "40 deg"}
    assert trial(host, narrow | {f"{B}.lift.end_stops": stops}, "front-loader").verdict == verdict


@pytest.mark.parametrize(("stops", "found"), [(False, ["fail"]), (True, [])])
def test_a_telescope_whose_cylinder_runs_further_needs_stops(host, stops, found):
    result = trial(host, {f"{B}.telescope.travel": "0.5 m", f"{B}.telescope.end_stops": stops}, KNUCKLE)
    assert [one.status for one in result.checks if one.id == "boom.drive.telescope.overrun"] == found


def test_strength_is_unknown_while_the_telescope_rod_could_buckle(host):
    ram = {"bore": "100 mm", "rod": "60 mm", "steel": "S355", "rated_pressure": "35 MPa"}
    found = trial(host, {f"{B}.telescope.cylinder": ram, "poses.a": {"boom": "20 deg", "jib": "-20 deg"}}, KNUCKLE)
    assert f"{B}.telescope.cylinder.closed_length" in found.check("boom.pose.a.strength").missing


def test_the_payload_at_full_reach_is_not_promised_in_a_zone(host):
    result = run(load(ARM, {"manipulator.zones.cab": {"sector": ["-30 deg", "30 deg"], "share": "50 %"}}, host=host))
    assert any("zones, less is allowed" in say(line.text) for line in result.operating_limits)


def test_a_chart_without_the_vehicle_is_kept_off_the_card(host):
    result = check("wheel-loader", host=host)
    (line,) = (one for one in result.operating_limits if one.quantity == "boom.full_reach.payload")
    assert "may allow less" in say(line.text) and not line.card
    assert not any(figure.card for figure in result.figures)
    assert any(one.card and "vehicle is not checked" in say(one.text) for one in result.operating_limits)


def test_a_weak_jib_that_only_holds_does_not_protect_the_boom(host):
    weak = {f"{B}.jib.cylinder.bore": "70 mm", f"{B}.jib.cylinder.rod": "40 mm"}
    free, relieved = (design_of(host, KNUCKLE, weak | more) for more in ({}, {"manipulator.relief": "20 MPa"}))
    moved = {name: load[0] for name, load in free.hydraulics(free.full_reach, loss_free=True).items()}
    assert moved["jib"] < relieved.raised(relieved.full_reach)[0] < free.raised(free.full_reach)[0] == moved["lift"]


def test_a_load_centre_lengthens_the_lever_of_the_cylinder_and_the_arm(host):
    near, far = (trial(host, {f"{B}.load_centre": centre}) for centre in ("0 mm", "500 mm"))
    angle = math.radians(20)
    turning = 0.8 / 1.1 * 2 * 0.9 * 20e6 * PISTON * mount(angle)[1] / G - 300 * math.cos(angle)
    capacity = far.quantities["boom.pose.a.capacity"]
    assert capacity.value == approx(turning / (3 * math.cos(angle) + 0.5) - 100)
    assert far.quantities["boom.reach"].value == approx(3.5)
    moments = (result.quantities["boom.foot.moment"].value for result in (far, near))
    assert next(moments) - next(moments) == approx(1000 * G * 0.5)
    assert sides(far, "member.boom.stress")[0] > 1.2 * sides(near, "member.boom.stress")[0]
    for case in (capacity.case, far.check("boom.pose.a.rating").case, far.quantities["boom.full_reach.payload"].case):
        assert "load centre 500 mm" in say(case)


def test_a_pose_keeps_to_the_permitted_load_and_strength_takes_the_possible_one(host):
    result = trial(host, CHART)
    assert sides(result, "pose.a.rating")[1] == approx(650 * 3 / (3 * math.cos(math.radians(20))) - 100)
    nearest = 3 * math.cos(math.radians(40))
    assert result.quantities["boom.foot.force"].value == approx(G * (2000 / nearest + 200))


@pytest.mark.parametrize(
    ("share", "sector", "status"),
    [("50 %", None, "fail"), ("0 %", None, "fail"), ("0 %", ["90 deg", "270 deg"], "pass")],
)
def test_a_pose_keeps_to_the_makers_zones(host, share, sector, status):
    changes = {"manipulator.zones.cab": {"sector": ["-30 deg", "30 deg"], "share": share}}
    result = trial(host, changes | ({"poses.a.sector": sector} if sector else {}))
    assert result.check("boom.pose.a.rating").status == status


def test_what_fails_without_a_dynamic_factor_fails_with_any(host):
    source = {**ARM, "manipulator": {k: v for k, v in ARM["manipulator"].items() if k != "flow"}}
    source["manipulator"]["boom"] = {k: v for k, v in source["manipulator"]["boom"].items() if k != "dynamic_factor"}
    result = trial(host, {f"{B}.pins.base.diameter": "21 mm"}, source)
    assert result.check("boom.pin.base.bending").status == "fail"
    assert result.check("boom.pin.pivot.bending").missing == (f"{B}.dynamic_factor",)


def test_defaults_are_marked_and_missing_ratings_are_open(host):
    result = trial(host, source="front-loader")
    assert {f"{B}.steel.allowable", f"{B}.lift.efficiency"} <= set(result.check("boom.member.arm.stress").assumed)
    assert f"{B}.steel.modulus" in result.check("boom.member.arm.wall_buckling").assumed
    assert {point.id: point.missing for point in trial(host).open_points}["boom_rating"] == (
        "manipulator.lifting_moment",
    )


def test_the_geometry_must_weigh_what_the_dead_weight_says(host):
    assert [trial(host, {"manipulator.mass": m}).check("boom.masses").status for m in ("202 kg", "300 kg")] == [
        "pass",
        "fail",
    ]


def test_the_old_keys_of_a_pin_still_hold(host):
    old = {"joint": "lift_base", "diameter": "50 mm", "eye": "30 mm", "lug": "9 mm", "lug_edge": "20 mm"}
    pin = load(ARM, {f"{B}.pins.base": old}, host=host).value(f"{B}.pins.base")
    assert (pin.middle_plate, pin.outer_plate, pin.outer_edge, pin.eye, pin.lug) == approx(
        (0.03, 0.009, 0.02, 0.03, 0.009)
    )


def test_a_single_acting_lift_cylinder_cannot_hold_a_boom_that_passes_over(host):
    ram = {f"{B}.lift.cylinder.single_acting": True}
    assert "cylinder.lift.pull" not in [found.id for found in trial(host, ram).checks]
    assert trial(host, ram, "twin-boom").check("cylinder.lift.pull").status == "fail"


def test_the_fold_beyond_the_lifting_range_is_checked_with_the_hook_empty(host):
    narrow = {f"{B}.jib.angle": ["-90 deg", "0 deg"], f"{B}.jib.folds_to": "-170 deg"}
    whole, folded = (trial(host, changes, KNUCKLE) for changes in ({}, narrow))
    for id in ("boom.drive.jib.stroke", "boom.drive.jib.least_arm", "cylinder.jib.pull_load"):
        assert folded.quantities[id].value == approx(whole.quantities[id].value)
    assert sides(folded, "pin.knuckle.shear")[0] < sides(whole, "pin.knuckle.shear")[0] * (1 + 1e-6)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"duty.site_slope": "4 deg", "duty.wind_speed": "12 m/s", f"{B}.jib.angle": ["-170 deg", "0 deg"]},
        {"manipulator.at.behind_rear_axle": "-1.5 m", f"{B}.load_limiter": False, "manipulator.relief": "20 MPa"},
        {f"{B}.load_limiter": False, "manipulator.zones.rear": {"sector": ["90 deg", "330 deg"], "share": "40 %"}},
    ],
)
def test_the_few_working_poses_hold_the_vehicles_worst(host, monkeypatch, changes):
    def found():
        result = run(load(EXAMPLE, changes, host=host), detailed=False, only=["stability"])
        return {one.id: one.demand.value for one in result.checks if one.demand}

    few = found()
    monkeypatch.setattr(crane, "hardest", lambda poses, rating: poses)
    assert few == approx(found(), rel=1e-3)


def test_a_design_that_follows_others_is_the_same_as_a_fresh_one(host):
    config = load(EXAMPLE, host=host)
    for changes in (
        {"manipulator.at.behind_rear_axle": "2 m"},
        {"manipulator.at.behind_rear_axle": "2.1 m"},
        {"manipulator.at.height": "0.5 m"},
        {"manipulator.pressure": "15 MPa"},
        {f"{B}.steel.modulus": "210 GPa"},
        {f"{B}.masses.boom.mass": "250 kg"},
    ):
        after_others = run(config.changed(changes), detailed=False)
        for kept in (value for module in _modules() for value in vars(module).values()):
            getattr(kept, "cache_clear", lambda: None)()
        assert after_others.checks == trial(host, changes, EXAMPLE).checks
        run(config.changed({"manipulator.at.behind_rear_axle": "2.05 m"}), detailed=False)


def _modules():
    return [module for name, module in sys.modules.items() if name.startswith("upfit.plugins.boom.")]


@pytest.fixture(scope="module")
def example(host):
    return check(EXAMPLE, host=host)


def test_no_cell_of_the_vehicles_chart_is_more_than_the_boom_lifts(host, example):
    cells = {cell.radius: cell.load for cell in sorted(example.load_chart.cells, key=lambda cell: cell.load)}
    lifts = {
        f"l{n}": {"load": f"{load - 250} kg", "radius": f"{r} m"} for n, (r, load) in enumerate(cells.items()) if load
    }
    checks = [one for one in trial(host, {"lifts": lifts}, EXAMPLE).checks if one.id.startswith("boom.lift.l")]
    assert len(checks) > 6 and {one.status for one in checks} == {"pass"}
    assert max(one.utilisation for one in checks) > 0.95


def test_the_drawings_name_every_hinge_and_can_be_moved(example):
    drawings = {one.id: one for one in example.figures if isinstance(one, Drawing) and one.id.startswith("boom.")}
    labels = {say(mark.label) for one in drawings.values() for mark in one.elements if isinstance(mark, Mark)}
    assert set(example.config.value(B).joints) - labels == {"telescope_base", "telescope_rod"}
    for id in ("boom.envelope", "boom.folding_link"):
        frames = drawings[id].frames()
        assert len({say(frame.label) for frame in frames}) == len(frames) > 15
        assert all(np.isfinite(getattr(part, "points", 0.0)).all() for frame in frames for part in frame.elements)


def test_a_tractor_drives_with_the_payload_of_a_pose(host):
    result = trial(host, source="front-loader").quantities
    assert result["axles.working.mass"].value - result["axles.empty.mass"].value == approx(500)


def test_a_steep_telescope_lifts_while_the_lift_cylinder_only_holds(host):
    slide = {"travel": "1 m", "cylinder": {"bore": "100 mm", "rod": "60 mm"}}
    design = design_of(host, ARM, {f"{B}.telescope": slide})
    statics = design.statics(Stances.of(np.radians([20, 40])))
    lift = design.hydraulics(statics, loss_free=True)["lift"]
    assert design.raised(statics) == approx([lift[0], 20e6 * PISTON / math.sin(math.radians(40)) - 100 * G])
