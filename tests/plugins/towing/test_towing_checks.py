import pytest
from running import statuses

from upfit.core import InputError, check, load, run, say
from upfit.core.testing import assert_conforms

ALONE, JOINED = "belaz548-towing", "bka110-haul-road"
RIPPLE = {"towing.road.height": "10 mm"}
UNDAMPED = {"towing.front.damping": 0, "towing.front.tyre_damping": 0, "towing.grips": ["front"]}


@pytest.fixture(scope="module")
def tow(host):
    examples = {name: load(name, host=host) for name in (ALONE, JOINED)}
    return lambda changes=(), example=ALONE: run(examples[example].changed(changes))


def value(result, id):
    return result.quantities[id].value


def bump(height):
    return {"towing.road": {"bump": {"height": height, "length": "2 m"}}, "towing.grips": ["front"]}


@pytest.mark.parametrize("changes", [{}, RIPPLE, bump("50 mm"), {"towing.road.iso_class": "B"}])
def test_it_keeps_to_the_conventions_on_every_road(tow, changes):
    assert_conforms(tow(changes), "towing")


def test_past_lift_off_no_factor_is_given_as_a_load(tow):
    result = tow()
    assert result.verdict == "fail"
    assert result.check("towing.front.contact").status == "fail"
    assert "invalid" in say(result.check("towing.front.dynamic_factor").reason)
    assert not [id for id in result.quantities if id.endswith("_factor")]
    assert any("2.2 to 3.1" in say(note.text) for note in result.notes)


@pytest.mark.parametrize("road", [{}, bump("50 mm"), {"towing.road.iso_class": "B"}])
def test_the_permitted_speed_is_where_the_verdict_turns(tow, road):
    road = road | {"towing.grips": ["front"]}
    speed = value(tow(road), "towing.front.permitted_speed")
    assert tow(road | {"towing.speed": f"{speed} m/s"}).verdict == "pass"
    over = statuses(tow(road | {"towing.speed": f"{1.005 * speed} m/s"}))
    assert over["towing.front.dynamic_factor"] == over["towing.front.speed"] == "fail"


@pytest.mark.parametrize("changes", [{"towing.speed": "0 km/h"}, {"towing.road.height": "0 m"}, bump("0 m")])
def test_without_speed_or_roughness_the_factor_is_one(tow, changes):
    result = tow(changes)
    assert (result.verdict, value(result, "towing.front.dynamic_factor")) == ("pass", pytest.approx(1))


def test_a_band_beyond_resonance_is_listed_but_not_permitted(tow):
    result = tow(RIPPLE | {"towing.grips": ["rear"], "towing.speed": "36 km/h", "towing.resonance_ratio": 5})
    assert result.check("towing.rear.dynamic_factor").status == "pass"
    assert result.check("towing.rear.speed").status == "fail"
    assert "on the way up" in say(result.check("towing.rear.speed").reason)
    assert value(result, "towing.rear.band.2.high") == pytest.approx(40 / 3.6)


def test_the_operator_is_kept_clear_of_resonance(tow):
    result = tow(RIPPLE | {"towing.grips": ["rear"], "towing.speed": "16 km/h"})
    assert [id for id, status in statuses(result).items() if status != "pass"] == ["towing.rear.resonance"]
    (line,) = result.operating_limits
    assert say(line.text) == (
        "at most 15.5 km/h on waves 10 mm high and 2 m long, with the towed vehicle's suspension working"
    )


def test_an_undamped_resonance_fails_with_its_reason(tow):
    critical = value(tow(UNDAMPED), "towing.front.critical_speed")
    for changes in ({"towing.speed": f"{critical} m/s"}, {"towing.road.iso_class": "A"}):
        found = tow(UNDAMPED | changes).check("towing.front.contact")
        assert (found.status, found.utilisation) == ("fail", None)
        assert "resonance" in say(found.reason)


def test_a_high_bump_fails_for_flight_and_keeps_its_integrated_factor(tow):
    result = tow(bump("0.3 m"))
    assert "off the road for" in say(result.check("towing.front.contact").reason)
    assert result.check("towing.front.contact").status == "fail"
    assert value(result, "towing.front.dynamic_factor") == pytest.approx(7.48, rel=0.01)


def test_a_lightly_loaded_hook_lets_go(tow):
    light = {"towing.front.axle_load": "27.5 t", "towing.front.inertia": "900000 kg*m2", "towing.factor_limit": 5}
    result = tow(light | {"towing.speed": "6 km/h"})
    assert (result.check("towing.front.on_hook").status, result.check("towing.rear.on_hook").status) == ("fail", "pass")
    assert value(result, "towing.front.permitted_speed") < 6 / 3.6


def test_of_several_roads_and_states_the_worst_governs(tow):
    single = [
        value(tow({"towing.suspension": state, "towing.road": road}), "towing.rear.permitted_speed")
        for state in ("working", "locked")
        for road in ({"height": "10 mm", "wavelength": "2 m"}, {"iso_class": "A"})
    ]
    both = tow(RIPPLE | {"towing.suspension": "either", "towing.other_roads.haul.iso_class": "A"})
    assert value(both, "towing.rear.permitted_speed") == pytest.approx(min(single), rel=1e-4)


def test_a_resonance_outside_the_spectrum_warns(tow):
    slow = tow({"towing.road.iso_class": "A", "towing.speed": "4 km/h"})
    assert (slow.check("towing.front.spectrum").status, slow.check("towing.rear.spectrum").status) == ("warn", "pass")


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"towed": "BelAZ-548"}, "towed.kerb_mass"),
        ({"towed.suspension.rear": {}}, "towed.suspension.rear.unsprung_mass"),
        ({"towing.front": {}}, "towing.front.length"),
        ({"towing.front": {"length": "5.7 m", "axle_load": "158 kN"}}, "towed.suspension.pitch_inertia"),
    ],
)
def test_missing_data_is_named(tow, changes, named):
    result = tow(changes | {"towing.speed": "4 km/h"})
    assert result.verdict == "incomplete"
    assert named in say(result.check("towing.front.dynamic_factor").reason)


@pytest.mark.parametrize("key", ["speed", "road", "factor_limit"])
def test_leaving_out_the_duty_is_no_pass(tow, host, key):
    data = tow({"towing.speed": "6 km/h"}).config.data
    result = check(data | {"towing": {k: v for k, v in data["towing"].items() if k != key}}, host=host)
    assert result.verdict == "incomplete"
    assert f"towing.{key} is not given" in say(result.check("towing.front.dynamic_factor").reason)


@pytest.mark.parametrize(
    ("path", "given"),
    [
        ("towing.front.inertia", "100000 kg*m2"),
        ("towing.front.axle_load", "30 t"),
        ("towing.front.unsprung_mass", "17 t"),
        ("towing.factor_limit", 1),
        ("towing.road", {"height": "0.1 m"}),
        ("towing.road", {"route": "1 km"}),
        ("towing.road", {"iso_class": "B", "height": "0.1 m", "wavelength": "2 m"}),
    ],
)
def test_impossible_input_is_refused_by_path(tow, path, given):
    with pytest.raises(InputError, match=path):
        tow({path: given})


def test_the_chassis_gives_what_could_be_given_directly(tow):
    inertia = 600e3 + 85e3 * (4.3**2 + 1.1**2)
    direct = {"length": "7.1 m", "axle_load": f"{85 * 4.3 / 7.1} t", "inertia": f"{inertia - 20e3 * 7.1**2} kg*m2"}
    for state in ("working", "locked"):
        derived, given = (tow({"towing.suspension": state} | more, JOINED) for more in ({}, {"towing.front": direct}))
        assert value(given, "towing.front.first_frequency") == pytest.approx(
            value(derived, "towing.front.first_frequency")
        )


def test_the_joined_hitch_takes_the_greater_factor(tow):
    rough, smooth = tow(example=JOINED), tow({"towing.road.iso_class": "A"}, JOINED)
    assert rough.verdict == smooth.verdict == "pass"
    assert value(rough, "hitch.front.towing_factor") == value(rough, "towing.front.dynamic_factor") > 1.9
    assert value(smooth, "hitch.front.towing_factor") == 1.3
    assert value(rough, "hitch.case.3.fy") / value(smooth, "hitch.case.3.fy") > 1.9 / 1.3
    # The hitch would bear more speed with this truck, but the card's lifted load has used that reserve.
    (line,) = (line for line in rough.operating_limits if line.key == "towing_speed")
    assert say(line.text).startswith("at most 10 km/h") and value(rough, "towing.front.permitted_speed") > 12 / 3.6
    for analysis in ("hitch", "towing"):
        assert_conforms(rough, analysis)


def test_the_joined_speed_is_the_one_at_which_the_hitch_is_used_up(tow):
    rear = {"hitch.grips": ["rear"]}
    speed = value(tow(rear, JOINED), "towing.rear.permitted_speed")
    at, over = (tow(rear | {"towing.speed": f"{share * speed} m/s"}, JOINED) for share in (1, 1.02))
    assert at.verdict == "pass"
    assert max(c.utilisation or 0 for c in at.checks if c.analysis == "hitch") == pytest.approx(1, abs=1e-4)
    assert "fail" in statuses(over, "hitch").values()
    assert "towing.front.speed" not in statuses(at)


def test_past_lift_off_the_joined_hitch_is_not_assessed(tow):
    result = tow({"towing.speed": "20 km/h"}, JOINED)
    assert (result.verdict, result.check("hitch.front.towing_factor").status) == ("fail", "not-assessed")


def test_a_given_limit_holds_beside_the_hitchs_own(tow):
    limits = [tow({"towing.factor_limit": k}, JOINED).check("towing.rear.dynamic_factor").limit.value for k in (1.4, 5)]
    assert limits == [1.4, pytest.approx(1.763, abs=0.001)]


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"towing.mass": "170 t"}, "towing.mass"),
        ({"towing.front.axle_load": "40 t"}, "towing.front.axle_load"),
        ({"towing.front.length": "6 m"}, "towing.front.length"),
    ],
)
def test_the_hitch_is_not_passed_for_a_lighter_load_than_is_towed(tow, changes, named):
    result = tow(changes | {"towing.road.iso_class": "A"}, JOINED)
    assert result.verdict == "incomplete"
    assert named in say(result.check("towing.front.hitch").reason)


def test_direct_data_that_agrees_with_the_chassis_leaves_the_hitch_assessed(tow):
    same = {"towing.mass": "85 t", "towing.front": {"length": "7.1 m", "axle_load": "51.4 t"}}
    assert tow(same, JOINED).verdict == "pass"


def test_an_end_that_the_hitch_is_not_checked_for_is_no_pass(tow):
    result = tow({"hitch.grips": ["front"], "towing.grips": ["rear"], "towing.factor_limit": 2.5}, JOINED)
    assert result.verdict == "incomplete"
    assert "hitch.grips" in say(result.check("towing.rear.hitch").reason)


def test_the_amplitudes_are_those_of_the_worked_example(tow):
    result = tow(UNDAMPED)
    assert value(result, "towing.front.pitch_amplitude") == pytest.approx(0.030646, rel=5e-3)
    assert value(result, "towing.front.axle_amplitude") == pytest.approx(0.15531, rel=5e-3)
    assert value(result, "towing.front.spring_amplitude") == pytest.approx(0.030646 * 5.7 - 0.15531, rel=5e-3)
    assert "past lift-off" in say(result.quantities["towing.front.axle_amplitude"].case)


def road_test(speed, factor):
    return {"grip": "front", "speed": f"{speed} km/h", "factor": factor}


@pytest.mark.parametrize("road", [RIPPLE, bump("10 mm"), {"towing.road.iso_class": "A"}])
def test_a_measured_factor_raises_the_model_but_never_lowers_it(tow, road):
    road = road | {"towing.grips": ["front"]}
    modelled = value(plain := tow(road), "towing.front.dynamic_factor")
    lower, higher = (tow(road | {"towing.measured.a": road_test(10, factor)}) for factor in (1.001, 1.5))
    assert value(lower, "towing.front.dynamic_factor") == modelled
    assert value(lower, "towing.front.measured.a.deviation") == pytest.approx(modelled / 1.001 - 1)
    assert value(higher, "towing.front.dynamic_factor") == pytest.approx(1.5)
    assert (plain.verdict, higher.verdict) == ("pass", "fail")
    assert value(higher, "towing.front.permitted_speed") < 10 / 3.6
    assert_conforms(higher, "towing")


@pytest.mark.parametrize(("speed", "verdict"), [(8, "pass"), (10, "pass"), (12, "fail"), (25, "incomplete")])
def test_road_tests_stand_for_a_model_up_to_their_speed(host, speed, verdict):
    tests = {"slow": road_test(10, 1.2), "fast": road_test(20, 1.9)}
    towing = {"speed": f"{speed} km/h", "grips": ["front"], "factor_limit": 1.3, "measured": tests}
    result = check({"towing": towing}, host=host)
    assert (result.verdict, value(result, "towing.front.permitted_speed")) == (verdict, pytest.approx(10 / 3.6))


def test_a_measured_factor_loads_the_hitch(host):
    towing = {"speed": "10 km/h", "measured": {"a": road_test(10, 1.7)}}
    result = check("bka110-belaz7519", {"towing": towing}, host=host)
    assert value(result, "hitch.front.towing_factor") == 1.7
    assert result.check("towing.rear.dynamic_factor").status == "not-assessed"


def test_the_defaults_that_could_hide_a_failure_are_marked_as_assumed(tow):
    assert {"towing.resonance_ratio", "towing.hitch_motion"} <= set(tow(RIPPLE).check("towing.front.speed").assumed)
    assert "towing.road.route" in tow(example=JOINED).check("towing.front.dynamic_factor").assumed


def test_a_road_test_alone_does_not_pass_both_states_of_the_suspension(host):
    towing = {"speed": "10 km/h", "grips": ["front"], "factor_limit": 1.3, "measured": {"a": road_test(10, 1.2)}}
    assert check({"towing": towing | {"suspension": "working"}}, host=host).verdict == "pass"
    assert check({"towing": towing | {"suspension": "either"}}, host=host).verdict == "incomplete"


def test_a_road_test_raises_the_rms_force_with_the_factor(tow):
    road = {"towing.road.iso_class": "A", "towing.grips": ["front"]}
    plain, raised = tow(road), tow(road | {"towing.measured.a": road_test(10, 1.5)})
    expected = value(plain, "towing.front.rms_force") * value(raised, "towing.front.measured.gain")
    assert value(raised, "towing.front.rms_force") == pytest.approx(expected)
