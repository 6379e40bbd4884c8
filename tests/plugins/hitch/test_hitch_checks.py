from copy import deepcopy

import pytest
from running import statuses

from upfit.core import InputError, load, run, say
from upfit.core.testing import assert_conforms

EXAMPLE, G = "bka110-belaz7519", 9.80665
WRECKER = {
    "chassis": {
        "wheelbase": "4 m",
        "gross_mass_limit": "7.5 t",
        "front": {"kerb_load": "2400 kg", "rating": "3 t", "track": "1.8 m"},
        "rear": {"kerb_load": "2200 kg", "rating": "5 t", "track": "1.7 m"},
        "cg": {"height": "0.9 m"},
    },
    "towed": {"wheelbase": "2.8 m", "kerb_mass": "1800 kg", "cg": {"behind_front_axle": "1.2 m", "height": "0.55 m"}},
    "hitch": {"type": "wheel-lift", "hook": {"behind_rear_axle": "2.2 m", "height": "0.3 m"}, "rated_load": "1.5 t"},
}


@pytest.fixture(scope="module")
def tow(host):
    example = load(EXAMPLE, host=host)

    def tow(changes=(), config=EXAMPLE, detailed=False):
        return run((example if config == EXAMPLE else load(config, host=host)).changed(changes), detailed=detailed)

    return tow


def value(result, id):
    return result.quantities[id].value


def failed(result):
    return {id for id, status in statuses(result, "hitch").items() if status == "fail"}


@pytest.mark.parametrize("config", [EXAMPLE, WRECKER], ids=["sliding hitch", "wheel lift"])
def test_it_passes_and_keeps_to_the_conventions(tow, config):
    result = tow(config=config, detailed=True)
    assert result.verdict == "pass"
    assert_conforms(result, "hitch")


def test_a_wheel_lift_needs_no_sections_and_loads_the_axles(tow):
    result, on_hook = tow(config=WRECKER), 1800 * 1.6 / 2.8
    assert value(result, "hitch.front.static_load") == pytest.approx(on_hook * G)
    assert value(result, "axles.front_grip.front") == pytest.approx(2400 - on_hook * 2.2 / 4)
    assert value(result, "axles.rear_grip.mass") == pytest.approx(4600 + 1800 - on_hook)
    assert value(result, "hitch.front.permitted_mass") == pytest.approx(1500 * 2.8 / 1.6)
    assert failed(tow({"hitch.rated_load": "1 t"}, WRECKER)) == {"hitch.front.rated_load"}


def test_a_hitch_without_rating_or_geometry_still_gives_the_towable_mass(tow):
    result = tow({"hitch": {key: v for key, v in WRECKER["hitch"].items() if key != "rated_load"}}, WRECKER)
    assert result.verdict == "incomplete"
    assert "hitch.rated_load" in say(result.check("hitch.members").reason)
    assert value(result, "hitch.front.towable_mass") == value(tow(config=WRECKER), "hitch.front.towable_mass")


@pytest.mark.parametrize("absent", ["hitch", "towed"])
def test_a_tow_truck_is_never_passed_with_an_empty_hook(tow, absent):
    result = tow(config={key: table for key, table in WRECKER.items() if key != absent})
    assert result.verdict == "incomplete"
    assert absent in say(result.check("hitch.front.stands").reason)


@pytest.mark.parametrize(
    ("changes", "id"),
    [
        ({"masses.ballast.mass": "1 t"}, "front.steering"),
        ({"chassis.rear.rating": "84 t"}, "front.rear_axle"),
        ({"duty.adhesion": 0.2}, "rear.traction"),
        ({"chassis.tows.max": "80 t"}, "rated_range"),
        ({"hitch.measured.4.stress": "230 MPa"}, "measured"),
        ({"hitch.sections.crossbar.depth": "150 mm"}, "member.crossbar.stress"),
        ({"hitch.sections.slide.web": "10 mm"}, "member.slide.shear"),
        ({"hitch.sections.lower_arm.flange": "22 mm"}, "member.lower_arm.slenderness"),
        ({"hitch.sections.mast.web": "6 mm"}, "member.mast.slenderness"),
        ({"hitch.sections.upper_pin.diameter": "160 mm"}, "member.upper_pin.stress"),
        ({"hitch.sections.strut.wall": "6 mm"}, "member.strut.stress"),
        ({"hitch.sections.brace": {"diameter": "70 mm", "wall": "10 mm"}}, "member.brace.buckling"),
        ({"hitch.sections.post.wall": "2 mm"}, "member.post.slenderness"),
        ({"hitch.sections.clevis.diameter": "50 mm"}, "member.clevis.shear"),
        ({"hitch.sections.clevis.lug": "35 mm"}, "member.clevis.bearing"),
        ({"hitch.sections.clevis.fork": "30 mm"}, "member.clevis.pin_bending"),
        ({"hitch.sections.clevis.width": "120 mm"}, "member.clevis.net_section"),
        ({"hitch.cuts.d.modulus": "1200 cm3"}, "member.cut.d.bending"),
        ({"hitch.pin_steel": "S235"}, "member.lower_pin.stress"),
    ],
)
def test_each_check_can_fail(tow, changes, id):
    assert f"hitch.{id}" in failed(tow(changes))


def test_a_full_clevis_passes(tow):
    result = tow({"hitch.sections.clevis": {"diameter": "80 mm", "lug": "50 mm", "fork": "25 mm", "width": "160 mm"}})
    assert set(statuses(result, "hitch").values()) == {"pass"}


def test_a_truck_that_tips_back_fails_and_reports_no_negative_load(tow):
    result = tow({"hitch.hook.behind_rear_axle": "7 m"})
    assert "tips back" in say(result.check("hitch.front.stands").reason)
    assert {"hitch.front.stands", "hitch.front.steering"} <= failed(result)
    assert result.check("hitch.front.load_case.start-off").status == "not-assessed"
    assert value(result, "hitch.front.steer_share") == 0
    assert 0 < value(result, "hitch.front.towable_mass") < 85e3
    assert "hitch.front.start_pull" not in result.quantities


@pytest.mark.parametrize(
    ("changes", "id", "reason"),
    [
        ({"towed.cg.behind_rear_axle": "-5 m"}, "rear", "leaves the hook"),
        ({"towed.front.grip_overhang": "-2.6 m"}, "front", "wheels leave the road"),
    ],
)
def test_a_towed_truck_out_of_balance_fails(tow, changes, id, reason):
    found = tow(changes).check(f"hitch.{id}.on_hook")
    assert found.status == "fail"
    assert reason in say(found.reason)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({}, "steering"),
        ({"chassis.rear.rating": "80 t"}, "the rear axle"),
        ({"duty.adhesion": 0.28, "hitch.factors.braking": "0.1 g", "towed.cg.behind_rear_axle": "-1 m"}, "traction"),
        ({"duty.adhesion": 0.42, "hitch.towed_brakes": False}, "braking"),
        ({"towed.rear.rating": "50 t"}, "the towed vehicle's rolling axle"),
        ({"chassis.combination_mass_limit": "150 t"}, "the combination's mass"),
        ({"hitch.sections.mast.flange": "16 mm"}, "the mast"),
        ({"hitch.lift.pressure": "12 MPa"}, "the cylinder"),
        ({"chassis.gross_mass_limit": "100 t"}, "the gross mass"),
        ({"lift_axles.pusher": {"at": {"behind_rear_axle": "-1.5 m"}, "load": "8 t", "rating": "9 t"}}, "steering"),
    ],
)
def test_the_permitted_mass_is_where_a_check_turns(tow, changes, cause):
    changes = changes | {"hitch.grips": ["front"]}
    found = tow(changes).quantities["hitch.front.permitted_mass"]
    assert say(found.case).split(";")[0] == f"limited by {cause}"
    below, above = (tow(changes | {"towed.kerb_mass": f"{share * found.value} kg"}) for share in (0.999, 1.001))
    for result, fails in ((below, False), (above, True)):
        assert any(c.status == "fail" and c.analysis != "traction" for c in result.checks) == fails


def test_a_light_truck_lets_the_tow_truck_pull_harder(tow):
    changes = {"hitch.grips": ["rear"], "hitch.sections.upper_pin.diameter": "175 mm"}
    least = value(tow(changes), "hitch.rear.least_mass")
    assert failed(tow(changes | {"towed.kerb_mass": f"{0.99 * least} kg"})) == {"hitch.member.upper_pin.stress"}
    assert not failed(tow(changes | {"towed.kerb_mass": f"{1.01 * least} kg"}))


def test_the_allowed_factor_is_where_a_check_turns(tow):
    for changes in ({}, {"hitch.lift.pressure": "14 MPa", "hitch.lift.relief": "15 MPa"}):
        changes = changes | {"hitch.grips": ["front"]}
        factor = value(tow(changes), "hitch.front.allowed_factor")
        verdicts = [tow(changes | {"hitch.factors.towing": share * factor}).verdict for share in (0.999, 1.001)]
        assert verdicts == ["pass", "fail"]
    assert value(tow(changes | {"hitch.lift.travel_lock": True}), "hitch.front.allowed_factor") > factor


def test_cargo_is_not_counted_on_as_ballast_but_adds_to_the_pull(tow):
    result = tow({"masses.ballast.cargo": True})
    assert "empty" in say(result.check("hitch.front.steering").case)
    assert value(result, "hitch.front.steer_share") == pytest.approx(0.135967, rel=1e-4)
    assert value(result, "hitch.front.start_pull") == value(tow(), "hitch.front.start_pull")
    assert result.check("axles.front_grip_empty.steering").status == "fail"


def test_a_driven_front_axle_adds_traction_and_pull(tow):
    rear, every = (tow({"chassis.front.driven_axles": count, "chassis.rear.driven_axles": 1}) for count in (0, 1))
    assert every.check("hitch.front.traction").utilisation < rear.check("hitch.front.traction").utilisation
    assert value(every, "hitch.front.start_pull") > value(rear, "hitch.front.start_pull")


def test_a_modulus_alone_is_a_partial_check_and_no_pass(tow):
    result = tow({"hitch.sections.mast.modulus": "6840 cm3"})
    assert result.verdict == "incomplete"
    assert "partial" in result.check("hitch.member.mast.bending").title
    assert "hitch.front.allowed_factor" not in result.quantities


@pytest.mark.parametrize(
    "path",
    [
        *("chassis.cg.height", "chassis.rear.rating", "towed.cg.height", "towed.rear.track", "towed.wheelbase"),
        *("towed.front.grip_overhang", "hitch.hook", "hitch.hook.height", "hitch.geometry", "hitch.steel"),
        *("hitch.sections.slide", "hitch.lift.cylinder", "hitch.lift.guide_friction", "hitch.lift.pressure"),
    ],
)
def test_missing_data_is_named_and_no_pass(tow, path):
    data = table = deepcopy(tow().config.data)
    *parents, key = path.split(".")
    for parent in parents:
        table = table[parent]
    del table[key]
    result = tow(config=data)
    assert result.verdict == "incomplete"
    assert any(path in say(c.reason) for c in result.checks if c.analysis in ("hitch", "cylinder"))
    assert "error" not in statuses(result).values()


def test_a_missing_height_does_not_hide_a_failure_on_the_level(tow):
    result = tow({"masses.ballast": {"mass": "1 t", "at": {"behind_front_axle": "0 m"}}})
    assert (result.check("hitch.front.steering").status, result.check("hitch.front.grade").status) == (
        "fail",
        "not-assessed",
    )


@pytest.mark.parametrize(
    ("path", "given"),
    [
        ("hitch.sections.slide.web", "400 mm"),
        ("hitch.sections.strut.wall", "70 mm"),
        ("hitch.sections.clevis.width", "70 mm"),
        ("hitch.sections.foot", {"depth": "0.2 m"}),
        ("hitch.geometry.strut_angle", "90 deg"),
        ("hitch.geometry.guide_spacing", "0 m"),
        ("hitch.factors.towing", 0.9),
        ("hitch.rear_hook", {"behind_rear_axle": "1 m", "height": "3 m"}),
        ("hitch.grips", []),
        ("hitch.hook.left", "0.2 m"),
        ("towed.front.grip_overhang", "-5.3 m"),
        ("chassis.tows.min", "120 t"),
    ],
)
def test_impossible_input_is_refused_by_path(tow, path, given):
    with pytest.raises(InputError, match=path):
        tow({path: given})


def test_a_mass_below_the_makers_range_is_only_a_note(tow):
    result = tow({"chassis.tows.min": "90 t"}, detailed=True)
    assert result.verdict == "pass"
    assert any("lighter than the maker's range" in say(note.text) for note in result.notes)


def test_a_driven_front_axle_does_not_imply_all_wheel_drive(tow):
    front = {"chassis.front.driven_axles": 1, "duty.grade": "15 %"}
    unknown, alone, both = (
        tow(front | rear, WRECKER) for rear in ({}, {"chassis.rear.driven_axles": 0}, {"chassis.rear.driven_axles": 1})
    )
    assert failed(unknown) == failed(alone) == {"hitch.front.traction", "hitch.rear.traction"}
    assert "chassis.rear.driven_axles" in say(unknown.check("hitch.front.traction").reason)
    assert not failed(both)


def test_the_makers_range_does_not_hide_that_the_hook_has_no_rating(tow):
    unrated = {key: v for key, v in WRECKER["hitch"].items() if key != "rated_load"}
    found = tow({"hitch": unrated, "chassis.tows.max": "3 t"}, WRECKER).check("hitch.front.rated_load")
    assert (found.status, found.advisory) == ("not-assessed", True)
    assert "hitch.rated_load" in say(found.reason)


def test_a_tow_trucks_legal_payload_is_said_to_be_for_an_empty_hook(tow):
    tools = {"mass": "300 kg", "cargo": True, "at": {"behind_rear_axle": "0 m", "height": "1 m"}}
    result = tow({"masses.tools": tools}, WRECKER | {"rules": ["eu-road"]}, detailed=True)
    (line,) = (line for line in result.operating_limits if line.analysis == "road")
    assert "nothing on the hook" in say(line.text)
