import pytest

from upfit.core import Value, check, load, run, say

WRECKER = {
    "rules": ["wrecker"],
    "chassis": {
        "wheelbase": "3.85 m",
        "gross_mass_limit": "7.49 t",
        "cg": {"height": "0.9 m"},
        "front": {"kerb_load": "2350 kg", "rating": "3.2 t", "track": "1.83 m"},
        "rear": {"kerb_load": "2450 kg", "rating": "5 t", "track": "1.66 m"},
    },
    "towed": {
        "wheelbase": "3.75 m",
        "cg": {"height": "0.8 m"},
        "front": {"kerb_load": "1320 kg"},
        "rear": {"kerb_load": "930 kg"},
    },
    "hitch": {
        "type": "wheel-lift",
        "grips": ["rear"],
        "hook": {"behind_rear_axle": "2.4 m", "height": "0.3 m"},
        "rated_load": "1.8 t",
    },
}
TOOLS = {"mass": "300 kg", "cargo": True, "at": {"behind_front_axle": "1 m", "height": "1 m"}}


def card(result):
    return {line.title: say(line.text) for line in result.operating_limits if line.card and line.analysis == "hitch"}


def figures(result, key):
    (found,) = (found for found in result.operating_limits if found.key == key)
    return [part.value for part in found.text if isinstance(part, Value)]


def conditions(result):
    (found,) = (found for found in result.operating_limits if found.analysis == "hitch" and not found.card)
    return say(found.text)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({}, "the rear axle"),
        ({"hitch.rated_load": "1.2 t"}, "the hook's rating"),
        ({"chassis.rear.tyre_rating": "2.2 t"}, "the rear tyres"),
        ({"chassis.rear.rating": "6 t", "rules": []}, "steering; that limit is upfit's default"),
        ({"chassis.front.kerb_load": "2 t", "chassis.rear.kerb_load": "1.2 t", "masses.tools": TOOLS}, "(wrecker)"),
        ({"towed.front.rating": "1.5 t", "towed.rear.rating": "1.4 t"}, "the towed vehicle's lifted axle"),
        ({"duty.adhesion": 0.4, "chassis.combination_mass_limit": "7.6 t"}, "the rear axle"),
        ({"rules": [{"name": "law", "road": {"axle": {"max": "4.4 t"}}}]}, "(law)"),
    ],
)
def test_the_card_holds_however_the_van_is_loaded(host, changes, cause):
    config = load(WRECKER, host=host).changed(changes)
    result = run(config, figures=())
    (least, lifted), (whole,) = [100, *figures(result, "lifted_load")][-2:], figures(result, "towed_mass")
    assert cause in conditions(result) and "may be less" not in conditions(result)

    def verdict(rear, mass):
        loads = {"towed.rear.kerb_load": f"{rear:.4f} kg", "towed.front.kerb_load": f"{mass - rear:.4f} kg"}
        return run(config.changed(loads), detailed=False).verdict

    corners = [(rear, mass) for rear in (least + 0.01, lifted - 0.01) for mass in (rear + 400, whole - 0.01)]
    assert {verdict(*corner) for corner in corners} == {"pass"}
    assert verdict(1.01 * lifted, whole - 0.01) == "fail"


def test_the_card_has_four_plain_lines(host):
    assert card(check(WRECKER, {"hitch.rated_load": "1.2 t", "hitch.towed_brakes": True}, host=host)) == {
        "Lifted load": "at most 1200 kg; lift by the rear end only",
        "Towed mass": "at most 2903 kg, with its brakes connected",  # 1200 kg · 2250 / 930
        "Towed vehicle": "wheelbase 3.75 m, centre of gravity 800 mm high; lift less than 96 % of its mass",
        "Towing speed": "not worked out; keep to the makers' limits and to the law",
    }


def test_a_telescopic_arm_has_a_figure_for_each_end_of_its_reach(host):
    text = card(check("road-wrecker", host=host))["Lifted load"]
    assert "1850 kg with the arm in" in text and "1400 kg with the arm out" in text
    text = card(check("road-wrecker", {"hitch.extended.in_use": False}, host=host))["Lifted load"]
    assert text.endswith("with the arm in; do not lift with it out")


@pytest.mark.parametrize(("quantity", "capped"), [("axles.*.rear", True), ("axles.empty.rear", False)])
def test_no_figure_goes_beyond_what_a_rule_was_checked_for(host, quantity, capped):
    rules = [{"name": "fleet", "rules": {"rear": {"quantity": quantity, "max": "4 t"}}}]
    result = check(WRECKER, {"rules": rules}, host=host)
    assert result.verdict == "pass"
    assert (figures(result, "lifted_load") + figures(result, "towed_mass") == pytest.approx([930, 2250])) == capped
    assert ("the rules of fleet" in conditions(result)) == capped


def test_the_members_hold_at_both_ends_of_the_lifted_load(host):
    config = load("bka110-belaz7519", host=host).changed({"hitch.grips": ["rear"]})
    result = run(config, figures=())
    (least, most), (whole,) = figures(result, "lifted_load"), figures(result, "towed_mass")
    towed = config.value("towed")
    mass, ahead = towed.kerb()
    per_metre = result.quantities["hitch.rear.static_load"].value / 9.80665 / mass / (towed.wheelbase - ahead)
    for lifted in (1.001 * least, 0.999 * most):
        changes = {"towed.kerb_mass": f"{whole} kg", "towed.front.kerb_load": None, "towed.rear.kerb_load": None}
        changes["towed.cg"] = {"behind_front_axle": f"{lifted / whole / per_metre} m", "height": f"{towed.cg.height} m"}
        assert run(config.changed(changes), detailed=False).verdict == "pass"


def test_the_note_on_waves_is_in_the_readers_units(host):
    (note,) = (n for n in check("bka110-belaz7519", host=host).notes if "On waves" in say(n.text))
    assert "mph" in say(note.text, "us") and " m high" not in say(note.text, "us")


def test_the_towed_mass_is_no_more_than_the_engine_pulls_up_the_grade(host):
    result = run(load("bka110-belaz7519", {"chassis.driveline.rated_torque": "2400 N*m"}, host=host), figures=())
    resistance = (0.08 + 0.03) / 1.0064**0.5
    assert figures(result, "towed_mass") == pytest.approx([2400 * 5 * 22 * 0.8 / 1.25 / resistance / 9.80665 - 75e3])


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"towed.cg.height": "1.4 m"}, 1 - 0.3 * (1.4 - 0.3) / 3.75),
        ({"hitch.hook.height": "1.5 m", "duty.grade": "12 %"}, 1 - 0.12 * (1.5 - 0.8) / 3.75),
    ],
)
def test_the_share_on_the_card_is_where_the_towed_wheels_lift(host, changes, expected):
    config = load(WRECKER, host=host).changed(changes)
    share = figures(run(config, figures=()), "towed_vehicle")[-1]
    assert share == pytest.approx(expected)
    for lifted, status in ((share - 0.001, "pass"), (share + 0.001, "fail")):
        loads = {
            "towed.rear.kerb_load": f"{1200 * lifted:.3f} kg",
            "towed.front.kerb_load": f"{1200 * (1 - lifted):.3f} kg",
        }
        checks = run(config.changed(loads), detailed=False).checks
        assert [one.status for one in checks if one.id == "hitch.rear.on_hook"] == [status]


DRIVELINE = {
    "rated_torque": "900 N*m",
    "rated_speed": "2500 rpm",
    "gears": [6, 2, 1],
    "final_drive": 4,
    "efficiency": 0.85,
    "rolling_radius": "0.4 m",
}
HIGH_HOOK = {"hitch.hook.height": "2.2 m", "duty.adhesion": 0.9}


@pytest.mark.parametrize(
    ("changes", "check_id"),
    [
        (HIGH_HOOK | {"duty.side_slope": "70 %"}, "stability.travel.side_slope"),
        (
            HIGH_HOOK | {"duty.bend_radius": "30 m", "duty.bend_speed": "47.5 km/h", "chassis.rear.track": "1.4 m"},
            "stability.travel.bend",
        ),
        ({"duty.grade": "24 %", "duty.adhesion": 0.5, "chassis.driveline": DRIVELINE}, "traction.climb"),
    ],
)
def test_the_card_keeps_to_the_checks_of_slopes_and_bends(host, changes, check_id):
    config = load(WRECKER, host=host).changed(changes)
    result = run(config, figures=())
    (least, most), (whole,) = [100, *figures(result, "lifted_load")][-2:], figures(result, "towed_mass")

    def failed(rear):
        loads = {"towed.rear.kerb_load": f"{rear:.4f} kg", "towed.front.kerb_load": f"{whole - 0.01 - rear:.4f} kg"}
        checks = run(config.changed(loads), detailed=False).checks
        return {one.id for one in checks if one.status != "pass" and not one.advisory}

    assert failed(least + 0.1) == failed(most - 0.1) == set()
    assert check_id in failed(0.98 * least) | failed(1.02 * most)
