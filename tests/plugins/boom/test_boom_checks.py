"""The analysis as a user meets it: both sides of each check, missing data, and input that is refused."""

import math
import tomllib
from copy import deepcopy

import pytest
from pytest import approx
from running import ROOT, statuses

from upfit.core import G, InputError, check, load, run, say
from upfit.core.testing import assert_conforms

B = "manipulator.boom"
KNUCKLE = "kamaz-knuckle-boom"
SHIPPED = tomllib.loads((ROOT / "catalog/data/components/booms.toml").read_text(encoding="utf-8"))["manipulator"]
POSE = {"boom": "35 deg", "jib": "-50 deg", "extension": "0.5 m", "payload": "500 kg"}


def crane(*without, name="Knuckle boom 65"):
    """A shipped manipulator on its own, written out with a sound jib, less the paths given."""
    table = deepcopy(SHIPPED[name]) | {"assumed": []}
    table["boom"] |= {"load_limiter": True, "dynamic_factor": 1.3}
    if jib := table["boom"].get("sections", {}).get("jib"):
        jib["wall"] = "9 mm"  # as shipped it fails at the knuckle
    for path in without:
        *keys, last = path.split(".")
        inner = table
        for key in keys:
            inner = inner[key]
        del inner[last]
    return {"manipulator": table}


def found(result, id):
    return next(each for each in result.checks if each.id == id)


def trial(host, source, changes=()):
    return run(load(source, changes, host=host), detailed=False)


@pytest.fixture(scope="module")
def alone(host):
    return check(crane(), {"poses.a": POSE}, host=host)


@pytest.mark.parametrize(
    ("example", "verdict"),
    [(KNUCKLE, "fail"), ("twin-boom", "fail"), ("wheel-loader", "pass"), ("front-loader", "pass")],
)
def test_examples_conform(host, example, verdict):
    result = check(example, host=host)
    assert_conforms(result, "boom")
    assert result.verdict == verdict


def test_with_a_sound_jib_the_knuckle_boom_fails_only_by_its_slender_rods(alone):
    failed = {id for id, status in statuses(alone).items() if status in ("fail", "not-assessed", "error")}
    assert failed - {"cylinder.telescope.burst"} == {
        f"cylinder.{name}.buckling.{case}" for name in ("jib", "telescope") for case in ("stall", "load")
    }


def test_the_published_twin_cylinder_fails_in_push_and_pull(host):
    result = check("twin-boom", host=host)
    # The references leave out the booms' own 900 N, which adds 3 % to the load of 30 kN.
    assert found(result, "cylinder.lift.push").utilisation == approx(1.17066 * 1.03, rel=1e-3)
    assert found(result, "cylinder.lift.pull").utilisation == approx(1.162 * 1.03, rel=1e-3)
    assert result.quantities["boom.drive.lift.dead_point_margin"].value == approx(math.radians(17.8196), rel=1e-3)


def test_the_loader_moves_as_its_transfer_functions_say(host):
    result = check("wheel-loader", host=host)
    expected = {
        "boom.drive.lift.extend_speed": 0.399288,
        "boom.drive.lift.extend_acceleration": 0.191889,
        "boom.drive.lift.least_angle": math.radians(-41.0239),
        "boom.drive.lift.greatest_angle": math.radians(47.1023),
        "boom.pose.top.pivot_force": 264.23e3,
        "cylinder.lift.push_load": 192.76e3,
    }
    assert {id: result.quantities[id].value for id in expected} == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("path", "value", "id", "status"),
    [
        (f"{B}.sections.column.wall", "4 mm", "member.column.stress", "fail"),
        (f"{B}.sections.boom.wall", "4 mm", "member.boom.stress", "fail"),
        (f"{B}.sections.boom.wall", "2 mm", "member.boom.wall_buckling", "fail"),
        (f"{B}.sections.jib.wall", "5 mm", "member.jib.stress", "fail"),
        (f"{B}.sections.extension.wall", "3 mm", "member.extension.stress", "fail"),
        (f"{B}.jib.linkage.bar.wall", "2.5 mm", "link.bar.stress", "fail"),
        (f"{B}.jib.linkage.bar.wall", "2.5 mm", "link.weld.fatigue", "fail"),
        (f"{B}.jib.linkage.bar.wall", "1 mm", "link.bar.buckling", "fail"),
        (f"{B}.jib.linkage.bar.bore_radius", "42 mm", "link.eye.stress", "fail"),
        (f"{B}.pins.knuckle.diameter", "25 mm", "pin.knuckle.shear", "fail"),
        (f"{B}.pins.knuckle.eye", "250 mm", "pin.knuckle.bending", "fail"),
        (f"{B}.pins.knuckle.lug", "12 mm", "pin.knuckle.bearing", "fail"),
        (f"{B}.pins.knuckle.lug_edge", "20 mm", "pin.knuckle.tear_out", "fail"),
        (f"{B}.pins.telescope_rod.diameter", "14 mm", "pin.telescope_rod.bending", "fail"),
        ("manipulator.attachments.grapple.torque", "5 kN*m", "pin.upper.bending", "fail"),
        (f"{B}.dynamic_factor", 1.8, "member.jib.stress", "fail"),
        (f"{B}.load_limiter", False, "pin.rocker_pivot.bending", "fail"),
        (f"{B}.lift.cylinder.stroke", "850 mm", "drive.lift.full_stroke", "fail"),
        (f"{B}.lift.cylinder.stroke", "700 mm", "drive.lift.overrun", "fail"),
        (f"{B}.angle", ["-25 deg", "110 deg"], "drive.lift.dead_point_margin", "warn"),
        (f"{B}.telescope.friction", 0.3, "drive.telescope.extend", "warn"),
        ("poses.a.payload", "1400 kg", "pose.a.hydraulics", "fail"),
        ("poses.a.payload", "1500 kg", "pose.a.strength", "fail"),
        ("poses.a.payload", "950 kg", "pose.a.rating", "fail"),
        ("manipulator.max_reach", "5 m", "pose.a.rating", "fail"),
        ("manipulator.pressure", "4 MPa", "pose.a.hydraulics", "fail"),
        ("poses.a.to", {"boom": "10 deg", "jib": "-170 deg", "extension": "1 m"}, "pose.a.strength", "fail"),
    ],
)
def test_a_check_that_passes_can_fail(host, alone, path, value, id, status):
    changed = trial(host, crane(), {"poses.a": POSE, path: value})
    assert (statuses(alone)[f"boom.{id}"], statuses(changed)[f"boom.{id}"]) == ("pass", status)


def test_a_station_near_a_joint_does_not_hide_the_joint(host):
    path, id = f"{B}.sections.jib", "boom.member.jib.stress"
    box = {"on": "jib", "depth": "220 mm", "width": "130 mm", "wall": "7 mm"}
    near, all_along = (found(trial(host, KNUCKLE, changes), id) for changes in ({}, {path: box}))
    assert near.status == "fail" and near.utilisation == approx(all_along.utilisation)


def test_a_station_where_little_bends_does_not_hide_the_root(host):
    result = trial(host, crane(), {f"{B}.sections.boom.station": "3.2 m", f"{B}.sections.boom.wall": "5 mm"})
    assert found(result, "boom.member.boom.stress").status == "fail"
    assert "cut at 422 mm" in say(found(result, "boom.member.boom.stress").case)


@pytest.mark.parametrize(
    ("changes", "id", "pose"),
    [
        ({f"{B}.angle": ["-25 deg", "120 deg"]}, "lift.dead_point", "boom 115.9°"),
        ({f"{B}.jib.linkage.link": "150 mm"}, "jib.closes", "jib "),
        ({f"{B}.jib.base": ["3.5 m", "1.2 m"]}, "jib.dead_point", "jib "),
    ],
)
def test_a_machine_that_cannot_work_fails_and_names_the_pose(host, changes, id, pose):
    result = check(KNUCKLE, changes, host=host)
    assert found(result, f"boom.drive.{id}").status == "fail"
    assert pose in say(found(result, f"boom.drive.{id}").case)
    assert "error" not in statuses(result).values()
    assert not any(figure.id == "boom.load_chart" for figure in result.figures)
    assert ("axles.laden.front" in result.quantities) == (id != "jib.closes")


def test_a_jib_without_the_link_has_its_own_dead_point(host):
    direct = crane("boom.jib.linkage", "boom.pins.rocker_pivot", "boom.pins.link_rocker", "boom.pins.link_jib")
    assert statuses(trial(host, direct))["boom.drive.jib.dead_point"] == "fail"
    del direct["manipulator"]["boom"]["stowed"], direct["manipulator"]["boom"]["over_cargo"]
    result = check(direct, {f"{B}.jib.angle": ["-90 deg", "0 deg"]}, host=host)
    assert statuses(result)["boom.drive.jib.dead_point"] == "pass"
    assert_conforms(result, "boom")


@pytest.mark.parametrize(
    ("without", "id", "names"),
    [
        (["boom.steel"], "member.boom.stress", f"{B}.steel"),
        (["boom.pin_steel"], "pin.knuckle.shear", f"{B}.pin_steel"),
        (["boom.bearing_pressure"], "pin.knuckle.bearing", f"{B}.bearing_pressure"),
        (["boom.pins.knuckle.outer_edge"], "pin.knuckle.tear_out", "knuckle.outer_edge"),
        (["boom.sections.jib"], "members.jib", f"{B}.sections"),
        (["boom.pins.knuckle"], "joint.knuckle", f"{B}.pins"),
        (["boom.jib.linkage.bar"], "link.bar", "linkage.bar"),
        (["boom.telescope.friction"], "pin.telescope_rod.shear", "telescope.friction"),
        (["boom.telescope.cylinder"], "pose.a.hydraulics", "telescope.cylinder"),
        (["pressure"], "pose.a.hydraulics", "manipulator.pressure"),
        (["boom.dynamic_factor", "flow"], "pin.knuckle.shear", f"{B}.dynamic_factor"),
        (["pressure", "max_load", "lifting_moment"], "member.boom.stress", "manipulator.max_load"),
    ],
)
def test_missing_data_is_named_and_is_no_pass(host, without, id, names):
    result = trial(host, crane(*without), {"poses.a": POSE})
    assert found(result, f"boom.{id}").status == "not-assessed"
    assert names in say(found(result, f"boom.{id}").reason)
    assert found(result, f"boom.{id}").missing
    assert not [check.reason for check in result.checks if check.status == "error"]


def test_a_chart_without_a_limit_that_is_fully_known_doubts_every_load(host):
    result = check(crane("pressure", "max_load", "lifting_moment", "boom.dynamic_factor"), host=host)
    table = next(figure for figure in result.figures if figure.id == "boom.load_table")
    assert {cell.note for row in table.rows for cell in row[1:] if cell} == {"S?"}
    assert "by the known limits" in result.quantities["boom.full_reach.payload"].title


def test_an_arm_that_passes_over_its_pivot_needs_a_greatest_load(host):
    result = trial(host, crane("max_load", name="Twin-boom loader"))
    assert "manipulator.max_load" in say(found(result, "boom.greatest_load").reason)


def test_the_dynamic_factor_of_a_sudden_stop(host):
    given = {f"{B}.lowering": {"speed": "1.2765 m/s", "sag": "326.17 mm"}}
    factor = trial(host, crane("boom.dynamic_factor"), given).quantities["boom.dynamic_factor"].value
    assert factor == approx(1.7136, rel=1e-3)
    # The lift drive is the faster one. It lowers with oil on the rod side, and the boom's box is the stiffest.
    speed = 1.3 * 0.9e-3 / (2 * math.pi / 4 * (0.125**2 - 0.07**2)) * 7.25 / 0.43026
    own = 50 * 0.434 + 180 * 1.6886 + 80 * 3.0568 + 30 * 3.85 + 35.4 * 4.81 + 24.6 * 6.35
    inertia = (0.18 * 0.3**3 - 0.164 * 0.284**3) / 12
    sag = (6536.1 / G + 250 + own / 7.25) * G * 7.25**3 / (3 * 210e9 * inertia)
    factor = trial(host, crane("boom.dynamic_factor")).quantities["boom.dynamic_factor"].value
    assert factor == approx(1 + speed / math.sqrt(G * sag), rel=1e-3)


def test_a_lift_is_held_to_its_worst_height_unless_it_names_some(host):
    lift = {"load": "1200 kg", "radius": "3.5 m"}
    anywhere = found(trial(host, KNUCKLE, {"lifts.log": lift}), "boom.lift.log.hydraulics")
    assert anywhere.status == "fail" and "lifts.log.heights" in say(anywhere.reason)
    for heights, status in ((["0 m", "3 m"], "pass"), (["5 m", "5 m"], "fail"), (["20 m", "30 m"], "fail")):
        result = trial(host, KNUCKLE, {"lifts.log": lift | {"heights": heights}})
        assert statuses(result)["boom.lift.log.hydraulics"] == status


@pytest.mark.parametrize(
    ("mass", "radius", "expected"),
    [("600 kg", "7.1 m", "pass pass pass"), ("675 kg", "7.1 m", "fail pass pass"), ("1 kg", "7.2 m", "fail fail fail")],
)
def test_a_lift_without_a_chassis(host, mass, radius, expected):
    result = statuses(trial(host, crane(), {"lifts.a": {"load": mass, "radius": radius}}))
    assert [result[f"boom.lift.a.{kind}"] for kind in ("hydraulics", "strength", "rating")] == expected.split()


def test_a_pose_can_tip_the_truck(host):
    light = {"chassis.kerb_mass": "4 t"}
    found = [statuses(trial(host, KNUCKLE, changes)) for changes in ({}, light)]
    assert [each["boom.pose.stacking.tipping"] for each in found] == ["pass", "fail"]


def test_the_stowed_crane_loads_the_axles_where_it_points(host):
    ahead, behind = (
        trial(host, KNUCKLE, {f"{B}.stowed": {"boom": "0 deg", "jib": "0 deg", "slew": slew}})
        for slew in ("0 deg", "180 deg")
    )
    masses = {0.143: 50, 0.272: 50, 1.52: 180, 2.89: 80, 3.7: 30, 4.66: 35.4, 5.15: 24.6, 6.05: 250}
    shift = ahead.quantities["axles.empty.front"].value - behind.quantities["axles.empty.front"].value
    assert shift == approx(2 * sum(radius * mass for radius, mass in masses.items()) / 4)


@pytest.mark.parametrize(("pressure", "status"), [("22 MPa", "fail"), ("20 MPa", "pass")])
def test_cylinders_that_could_overload_the_machine(host, pressure, status):
    assert statuses(trial(host, "wheel-loader", {"manipulator.pressure": pressure}))["boom.overload"] == status


@pytest.mark.parametrize(("mass", "status"), [("1000 kg", "pass"), ("2000 kg", "warn")])
def test_parts_beside_the_geometry_must_not_be_lost(host, mass, status):
    parts = {"manipulator.parts.all": {"mass": mass, "stowed": ["0 m", "1 m"]}}
    assert statuses(trial(host, crane(), parts))["boom.masses"] == status


@pytest.mark.parametrize(
    ("path", "value", "blamed"),
    [
        (f"{B}.angle", ["80 deg", "-25 deg"], ""),
        (f"{B}.lift.base", ["-0.15 m", "2.16 m"], ""),
        (f"{B}.jib.lug", ["0 m", "0 m"], ""),
        (f"{B}.lift.count", 0, ""),
        (f"{B}.telescope.front_pad", "1.3 m", ""),
        (f"{B}.sections.jib.wall", "70 mm", ""),
        (f"{B}.sections.jib.station", "3 m", ""),
        (f"{B}.jib.linkage.bar.depth", "100 mm", ""),
        (f"{B}.jib.linkage.bar.bore_radius", "45 mm", ""),
        (f"{B}.stowed.boom", "-30 deg", ""),
        ("poses.a", POSE | {"boom": "81 deg"}, ".boom"),
        ("poses.a", POSE | {"extension": "2 m"}, ".extension"),
        ("poses.a", POSE | {"to": {"boom": "0 deg"}}, ".to.jib"),
    ],
)
def test_impossible_input_is_refused_by_path(host, path, value, blamed):
    with pytest.raises(InputError) as refusal:
        check(crane(), {path: value}, host=host)
    assert [fault.path for fault in refusal.value.faults] == [path + blamed]


def test_what_the_arm_does_not_have_cannot_be_named(host):
    with pytest.raises(InputError, match="there is no jib"):
        check("wheel-loader", {"poses.top.jib": "10 deg"}, host=host)
    with pytest.raises(InputError, match=r"masses\.arms\.on"):
        check("wheel-loader", {f"{B}.masses.arms.on": "jib"}, host=host)
    assert check({"poses": {"a": POSE}}, host=host).verdict == "incomplete"


def test_a_slope_loads_a_raised_boom_more(host):
    raised = {
        "poses.a": {"boom": "80 deg", "jib": "0 deg", "payload": "2500 kg"},
        "manipulator.lifting_moment": "30 kN*m",
    }
    changes = raised | {f"{B}.sections.column.wall": "4.5 mm"}
    level, sloped = (trial(host, crane(), changes | {"duty.site_slope": slope}) for slope in ("0 deg", "10 deg"))
    assert [statuses(each)["boom.member.column.stress"] for each in (level, sloped)] == ["pass", "fail"]
    assert "leaning forward by 10°" in say(found(sloped, "boom.member.column.stress").case)
    for kind in ("hydraulics", "strength"):
        assert found(sloped, f"boom.pose.a.{kind}").limit.value < found(level, f"boom.pose.a.{kind}").limit.value


def test_relief_valves_below_the_working_pressure_cap_the_capacity(host):
    capped, lowered = (
        trial(host, KNUCKLE, {f"manipulator.{key}": "12 MPa"}).check("boom.lift.log.hydraulics")
        for key in ("relief", "pressure")
    )
    assert capped.status == "fail" and capped.utilisation == approx(lowered.utilisation)


def test_overload_is_no_pass_while_tipping_is_unknown(host):
    mounted = {"manipulator.pressure": "17 MPa", "chassis": "KamAZ-6510", "manipulator.at": {"behind_rear_axle": "2 m"}}
    mounted |= {"masses.logs": {"mass": "1 t", "at": {"behind_rear_axle": "0 m"}}, "duty.site_slope": "1 deg"}
    assert statuses(trial(host, "wheel-loader", mounted))["boom.overload_vehicle"] == "not-assessed"


def test_lugs_tear_out_on_four_planes(alone):
    force = 1.3 * alone.quantities["boom.joint.knuckle.force"].value
    assert found(alone, "boom.pin.knuckle.tear_out").demand.value == approx(force / (4 * 0.025 * 0.03), rel=1e-3)


def test_a_frame_that_is_not_described_is_said_to_be_unchecked(host):
    assert "arm_frame" in [point.id for point in trial(host, "wheel-loader").open_points]


def test_a_fixed_arm_without_a_direction_is_told_so(host):
    document = deepcopy(dict(load("front-loader", host=host).data))
    assert not any(
        "slew_centre" in say(note.text) for note in check(document, host=host).notes if note.analysis == "boom"
    )
    del document["manipulator"]["slew_centre"]
    assert any('slew_centre = "0 deg"' in say(note.text) for note in check(document, host=host).notes)


def test_all_that_a_check_lacks_is_named_at_once(host):
    pads = say(found(trial(host, "twin-boom"), "boom.drive.telescope.friction").reason)
    assert all(f"telescope.{key}" in pads for key in ("front_pad", "rear_pad", "friction"))
    bare = crane("boom.dynamic_factor", name="Twin-boom loader")
    dynamic = say(found(trial(host, bare), "boom.dynamic_factor").reason)
    assert "manipulator.flow" in dynamic
    assert f"{B}.sections" in dynamic
