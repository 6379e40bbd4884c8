"""The frame's checks on a crane truck, against figures worked out here from its input."""

import math

import pytest
from running import CONFIGS, statuses

from upfit.core import G, InputError, load, run, say
from upfit.core.testing import assert_conforms
from upfit.plugins.frame.sections import member

RAIL = {"depth": "270 mm", "flange_width": "70 mm", "thickness": "8 mm", "steel": "S355"}
SUBFRAME = {
    "profile": "RHS 160x80x8",
    "steel": "S355",
    "start": {"behind_front_axle": "0.3 m"},
    "end": {"behind_rear_axle": "2.5 m"},
}
BOLTS = {"count": 8, "diameter": "24 mm", "pitch": "3 mm", "grade": "10.9", "length": "0.6 m", "width": "0.85 m"}
LENGTHS = {"masses.cargo.length": "5 m", "masses.cargo.unload_from": "whole", "masses.flatbed.length": "5 m"}
MODULUS = (70 * 270**3 - 62 * 254**3) / 12 / 135 * 1e-9
CRANE = 1.3 * (95e3 + 450 * G * 3.1)


@pytest.fixture
def frame(host):
    def checked(changes=(), file="crane-truck.toml", lengths=LENGTHS, **parts):
        config = load(CONFIGS / file, {**lengths, "frame": {"rail": RAIL, **parts}, **dict(changes)}, host=host)
        return run(config, figures=["frame."])

    return checked


def value(result, id):
    return result.quantities[id].value


def test_rail_properties(frame):
    result = frame()
    assert value(result, "frame.rail.section_modulus") == pytest.approx(MODULUS)
    assert value(result, "frame.rail.resisting_moment") == pytest.approx(355e6 * MODULUS)


def test_the_overhang_governs_on_the_road(frame):
    result = frame({"masses.cargo.length": "7 m"})
    hogging = G * (8000 / 7 * 3.1**2 + 1100 / 5 * 2.1**2) / 2
    assert value(result, "frame.travel.moment") == pytest.approx(2 * hogging)
    assert result.check("frame.rail.travel").demand.value == pytest.approx(hogging / MODULUS)
    assert say(result.check("frame.rail.travel").case) == "at the rear axle; laden"


def test_a_rear_crane_adds_its_whole_moment_over_the_rear_axle(frame):
    rear = {"manipulator.at.behind_rear_axle": "2.2 m", "manipulator.outriggers.ahead": "0 m"}
    result = frame(rear | {"masses.cargo.mass": "1 t", "masses.cargo.at.behind_rear_axle": "2.5 m"})
    overhang = G * (1000 * 2.5 + 1100 / 5 * 2.1**2 / 2 + 1470 * 2.2 + 700 * 0.1)
    assert value(result, "frame.lifting.moment") == pytest.approx(overhang + CRANE)


def test_a_missing_length_never_lowers_the_moment(frame):
    unknown = frame(lengths={})
    assert any("masses.cargo.length" in say(note.text) for note in unknown.notes)
    for length in ("0.1 m", "3 m", "8 m"):
        known = frame(lengths={"masses.cargo.length": length, "masses.cargo.unload_from": "whole"})
        for id in ("frame.travel.moment", "frame.lifting.moment"):
            assert value(known, id) <= value(unknown, id) * (1 + 1e-9)


def test_bare_rails_fail_under_the_crane_and_the_suggested_subframe_is_the_lightest(frame):
    assert frame().check("frame.rail.lifting").status == "fail"
    assert "the lightest subframe that passes is" in say(frame().check("frame.rail.lifting").reason)
    table = next(figure for figure in frame(subframe=SUBFRAME).figures if figure.id == "frame.subframes")
    name, mass, _ = table.rows[1]
    passing = {}
    for entry in frame().config.origin.catalog.entries("profile"):
        tried = frame(subframe=SUBFRAME | {"profile": entry.name}, bolts=BOLTS)
        if set(statuses(tried, "frame").values()) == {"pass"}:
            passing[entry.name] = member(tried.config.value("frame.subframe.profile"), "s").area * 7850
    assert (name, mass) == (min(passing, key=passing.get), pytest.approx(min(passing.values())))


def test_no_profile_may_be_enough(frame):
    found = frame({"manipulator.lifting_moment": "2000 kN m"}).check("frame.rail.lifting")
    assert "no profile in the catalog is enough" in say(found.reason)


def test_a_subframe_helps_only_where_it_lies(frame):
    whole = SUBFRAME | {"profile": "RHS 250x100x8"}
    assert frame(subframe=whole).check("frame.rail.lifting").status == "pass"
    short = frame(subframe=whole | {"end": {"behind_front_axle": "1.5 m"}}).check("frame.rail.lifting")
    assert (short.status, say(short.case)[:3]) == ("fail", "3 m")


def test_the_subframe_can_be_the_weaker_part(frame):
    found = statuses(frame({"frame.rail.steel": "S690QL"}, subframe=SUBFRAME | {"steel": "S235"}))
    assert (found["frame.rail.lifting"], found["frame.subframe.lifting"]) == ("pass", "fail")


def test_a_rigid_subframe_needs_its_plates(frame):
    rigid = SUBFRAME | {"attachment": "rigid"}
    result = frame(subframe=rigid)
    assert result.check("frame.rail.lifting").status == "pass"
    assert result.check("frame.subframe.plates").reason == "frame.subframe.plates is not given"
    for rating, status in (("400 kN", "pass"), ("200 kN", "fail")):
        plates = {"pitch": "0.6 m", "rating": rating}
        assert frame(subframe=rigid | {"plates": plates}).check("frame.subframe.plates").status == status


def test_plates_take_up_the_cranes_couple_and_the_moment_at_an_end(frame):
    def plates(end="2.5 m", **counts):
        given = {"attachment": "rigid", "end": {"behind_rear_axle": end}}
        result = frame(subframe=SUBFRAME | given | {"plates": {"pitch": "0.6 m", "rating": "200 kN", **counts}})
        return result.check("frame.subframe.plates")

    # With areas of 31.5 and 33.6 cm² at 215 mm apart, I / Q is 338 mm.
    assert say(plates().case) == "at the crane, while lifting"
    assert plates().demand.value > CRANE / (2 * 0.338)
    assert plates(at_crane=4).status == "pass"
    short = plates("-2 m", at_crane=4)
    assert (short.status, say(short.case)[:21]) == ("fail", "at the subframe's end")
    assert plates("-2 m", at_crane=4, at_ends=3).status == "pass"


def test_shear(frame):
    assert frame().check("frame.rail.shear").status == "pass"
    assert frame({"frame.rail.thickness": "2 mm"}).check("frame.rail.shear").status == "fail"


def test_bolts_at_the_worst_slew_angle(frame):
    angles = [math.radians(degrees / 10) for degrees in range(900)]
    force = max(CRANE * (math.cos(a) / 1.2 + math.sin(a) / 1.7) for a in angles) / 2
    found = frame(bolts=BOLTS).check("frame.bolts.tension")
    assert (found.status, found.limit.value) == ("pass", 450e6)
    assert found.demand.value == pytest.approx(force / 353e-6, rel=2e-3)  # tables give M24 an area of 353 mm²
    assert frame(bolts=BOLTS | {"count": 4, "grade": 8.8}).check("frame.bolts.tension").status == "fail"


def test_a_lift_beyond_the_rating_counts(frame):
    assert value(frame({"lifts.pallet.load": "2 t"}), "frame.crane_moment") > 1.3 * 2000 * G * 8


def test_an_offset_crane_loads_the_nearer_side(frame):
    offset = {"manipulator.at.left": "0.2 m"}
    assert frame(offset).check("frame.rail.lifting").reason == "frame.width is not given"
    assert value(frame(offset, width="0.8 m"), "frame.lifting.moment") > 1.3 * value(frame(), "frame.lifting.moment")


def test_what_is_missing_is_named(frame):
    bare = frame(rail={key: RAIL[key] for key in ("depth", "flange_width", "thickness")})
    assert {c.reason for c in bare.checks if c.id.startswith("frame.rail.")} == {"frame.rail.steel is not given"}
    assert ("frame.bolts",) in [point.missing for point in bare.open_points if point.id == "frame"]
    crane = {k: v for k, v in bare.config.data["manipulator"].items() if k not in ("lifting_moment", "outriggers")}
    unrated = frame({"manipulator": crane}, bolts=BOLTS)
    for id in ("frame.rail.lifting", "frame.bolts.tension"):
        assert unrated.check(id).missing == ("manipulator.load_chart",)
    assert unrated.check("frame.torsion").status == "not-assessed"


def test_a_truck_without_a_crane(frame):
    result = frame(file="box-truck.toml", lengths={"masses.body.length": "22 ft", "masses.payload.length": "20 ft"})
    assert statuses(result, "frame") == {"frame.rail.travel": "pass", "frame.rail.shear": "pass"}
    assert_conforms(run(result.config), "frame")


def test_a_rule_set_sets_the_factors(frame):
    rough = {"rules": [{"parameters": {"frame": {"road_factor": 3}}}]}
    assert value(frame(rough), "frame.travel.moment") == pytest.approx(1.5 * value(frame(), "frame.travel.moment"))


@pytest.mark.parametrize(
    ("path", "given"),
    [
        ("frame.rail.thickness", "70 mm"),
        ("frame.rail.corner_radius", "80 mm"),
        ("frame.subframe.end", {"behind_front_axle": "0 m"}),
        ("frame.subframe.profile", "RHS 1x1"),
        ("frame.bolts.count", 6),
        ("frame.bolts.pitch", "20 mm"),
    ],
)
def test_impossible_input_is_refused_by_path(frame, path, given):
    with pytest.raises(InputError, match=path):
        frame({path: given}, subframe=SUBFRAME, bolts=BOLTS)


@pytest.mark.parametrize("own", [{"safety_factor": 1.05}, {"allowable": {"normal": "340 MPa", "shear": "200 MPa"}}])
def test_a_steels_own_data_cannot_relax_the_rules_factor(frame, own):
    steel = {"yield_strength": "355 MPa", **own}
    result = frame({"frame.rail.steel": steel}, subframe=SUBFRAME | {"steel": steel})
    for id in ("frame.rail.travel", "frame.subframe.lifting"):
        assert result.check(id).limit.value == pytest.approx(355e6 / 1.5)
    assert result.check("frame.rail.shear").limit.value == pytest.approx(355e6 / 1.5 / math.sqrt(3))


def test_a_steels_own_data_holds_where_it_is_stricter(frame):
    result = frame({"frame.rail.steel": {"yield_strength": "355 MPa", "safety_factor": 2}})
    assert result.check("frame.rail.travel").limit.value == pytest.approx(355e6 / 2)


def test_the_hook_load_that_stands_for_a_missing_one_is_marked(frame):
    unknown, known = frame(), frame({"manipulator.max_load": "4 t"})
    assert "manipulator.max_load" in unknown.check("frame.rail.shear").assumed
    assert any("manipulator.max_load" in say(note.text) for note in unknown.notes)
    assert "manipulator.max_load" not in known.check("frame.rail.shear").assumed


def test_the_old_name_of_the_flange_still_reads(frame):
    old = {"flange" if key == "flange_width" else key: size for key, size in RAIL.items()}
    assert value(frame(rail=old), "frame.rail.section_modulus") == pytest.approx(MODULUS)


def test_a_rail_known_by_its_modulus_bends_alike_and_leaves_shear_open(frame):
    rail = {"section_modulus": f"{MODULUS * 1e6} cm3", "steel": "S355"}
    result = frame(rail=rail)
    for id in ("frame.rail.travel", "frame.rail.lifting"):
        assert result.check(id).utilisation == pytest.approx(frame().check(id).utilisation)
    assert "frame_shear" in [point.id for point in result.open_points]
    web = frame(rail=rail | {"depth": "270 mm", "thickness": "8 mm"}).check("frame.rail.shear")
    assert 1 < web.utilisation / frame().check("frame.rail.shear").utilisation < 1.4
    assert frame(rail=rail, subframe=SUBFRAME).check("frame.rail.travel").missing == ("frame.rail.depth",)
    with_depth = frame(rail=rail | {"depth": "270 mm"}, subframe=SUBFRAME).check("frame.rail.travel")
    assert with_depth.utilisation == pytest.approx(frame(subframe=SUBFRAME).check("frame.rail.travel").utilisation)


def test_of_sizes_and_a_modulus_the_lesser_holds_and_one_is_needed(frame):
    for given, holds in ((0.5, 0.5), (2, 1)):
        result = frame(rail=RAIL | {"section_modulus": f"{given * MODULUS * 1e6} cm3"})
        assert value(result, "frame.rail.section_modulus") == pytest.approx(holds * MODULUS)
    with pytest.raises(InputError, match="or section_modulus"):
        frame(rail={"depth": "270 mm"})


def test_a_liner_adds_its_second_moment_and_its_steel_counts(frame):
    liner = {"depth": "254 mm", "flange_width": "60 mm", "thickness": "6 mm"}
    lined = frame(rail=RAIL | {"liner": liner})
    added = (60 * 254**3 - 54 * 242**3) / 12 / 135 * 1e-9
    assert value(lined, "frame.rail.section_modulus") == pytest.approx(MODULUS + added)
    soft = frame(rail=RAIL | {"liner": liner | {"steel": {"name": "soft", "yield_strength": "177.5 MPa"}}})
    assert soft.check("frame.rail.travel").utilisation == pytest.approx(
        2 * lined.check("frame.rail.travel").utilisation
    )


def test_a_raised_boom_on_a_slope_adds_to_the_crane_s_moment(frame):
    result = frame({"duty.site_slope": "5 deg", "manipulator.max_load": "4 t"}, bolts=BOLTS)
    radius = 95e3 / G / 4000
    tip = 2 + math.sqrt(8**2 - radius**2)
    moment = 95e3 + G * (450 * radius + math.tan(math.radians(5)) * (4450 * tip + 300 * 1.1))
    assert value(result, "frame.crane_moment") == pytest.approx(1.3 * moment)


@pytest.mark.parametrize(
    ("parts", "weakest"),
    [
        ({}, "frame.rail.lifting"),
        ({"subframe": SUBFRAME, "bolts": BOLTS | {"diameter": "12 mm", "pitch": "1.75 mm"}}, "frame.bolts.tension"),
        (
            {"subframe": SUBFRAME | {"attachment": "rigid", "plates": {"pitch": "0.5 m", "rating": "150 kN"}}},
            "frame.subframe.plates",
        ),
    ],
)
def test_the_frame_derates_the_chart_to_its_limit(frame, parts, weakest):
    crane = {"manipulator.load_chart": [["2 m", "4800 kg"], ["8 m", "1200 kg"]], "lifts": {}}
    assert statuses(frame(crane, **parts))["stability.envelope"] == statuses(frame(crane, **parts))[weakest] == "fail"
    crane["manipulator.derating"] = "limiter"
    result = frame(crane, **parts)
    cell = next(cell for cell in result.load_chart.cells if cell.limited_by == "frame")
    assert result.check(weakest).status == "pass" and result.load_chart.derated
    for scale, status in ((1, "pass"), (1.01, "fail")):
        lift = {"load": f"{cell.load * scale - 20} kg", "radius": f"{cell.radius} m"}
        assert frame(crane | {"lifts": {"cell": lift}}, **parts).check(weakest).status == status


def test_cargo_that_may_be_left_between_the_axles_has_three_answers(frame):
    def travel(end, steel):
        cargo = {"masses.cargo.length": "7 m"} | ({"masses.cargo.unload_from": end} if end else {})
        rail = RAIL | {"steel": {"name": "rail", "yield_strength": f"{steel} Pa"}}
        return frame(lengths=cargo | {"masses.flatbed.length": "5 m"}, rail=rail).check("frame.rail.travel")

    whole, from_the_rear = (travel(end, 355e6).demand.value for end in ("whole", "rear"))
    between = 1.5 * (whole + from_the_rear) / 2
    assert [travel(end, between).status for end in ("whole", None, "rear")] == ["pass", "not-assessed", "fail"]
    assert travel(None, between).missing == ("masses.cargo.unload_from",)


def test_a_rear_crane_s_legs_may_carry_the_cargo_in_place_of_the_rear_axle(frame):
    rear = {"manipulator.at.behind_rear_axle": "2.2 m", "manipulator.outriggers.ahead": "0 m"}
    light = {"manipulator.lifting_moment": "20 kN*m", "lifts": {}, "masses.cargo.length": "0.01 m"}
    found = frame(rear | light).quantities["frame.lifting.moment"]
    assert "jacked" in say(found.case) and found.value > 8000 * G * 4.1 * 2.6 / 6.7  # the cargo alone, on that span
