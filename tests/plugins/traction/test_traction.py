import math

import pytest
from probing import Probe
from running import statuses
from vehicles import BOX_TRUCK, values
from worked import study

from upfit.core import Axle, Body, Combination, CouplingLoad, G, InputError, check, say
from upfit.core.testing import assert_conforms
from upfit.plugins.traction.mechanics import grade_by_adhesion, grade_by_power


def kamaz(host, **changes):
    return check("kamaz-f65s", {path.replace("__", "."): value for path, value in changes.items()}, host=host)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({}, "wheels spin"),
        ({"duty__adhesion": 0.9}, "engine gives out"),
        ({"duty__adhesion": 0.9, "chassis__driveline__final_drive": 12}, "front axle lifts"),
    ],
)
def test_the_least_of_three_angles_governs(host, changes, cause):
    result = kamaz(host, **changes)
    angles = [values(result)[f"traction.laden.grade_by_{way}"] for way in ("tipping", "adhesion", "power")]
    assert values(result)["traction.laden.max_grade"] == min(angles)
    assert cause in result.quantities["traction.laden.max_grade"].case
    assert result.check("traction.spin_first").status == ("warn" if changes else "pass")


def test_a_required_grade_from_both_sides(host):
    assert "traction.climb" not in statuses(kamaz(host))
    assert kamaz(host, duty__grade="46 %").check("traction.climb").status == "pass"
    assert kamaz(host, duty__grade="46.1 %").check("traction.climb").status == "fail"


def test_a_truck_that_cannot_pull_away_fails(host):
    assert kamaz(host, duty__adhesion=0.03).check("traction.moves").status == "fail"
    assert kamaz(host, chassis__driveline__rated_torque="50 N*m").check("traction.moves").status == "fail"


def test_front_drive_loses_grip_on_a_climb(host):
    found = values(kamaz(host, chassis__rear__driven_axles=0))
    grade, height = found["traction.laden.grade_by_adhesion"], found["axles.laden.cg_height"]
    on_front = found["axles.laden.steering_share"] * math.cos(grade) - height / 4 * math.sin(grade)
    assert 0.5 * on_front == pytest.approx(math.sin(grade) + 0.04 * math.cos(grade))


def test_limits_that_never_bind_are_a_right_angle():
    assert grade_by_power(2.0, 1.0, 0.04) == grade_by_adhesion(0.9, 0.04, 0.7, 1.2) == math.pi / 2


def test_a_grade_without_a_driveline_is_not_assessed(host):
    result = check(BOX_TRUCK, {"duty.grade": "20 %"}, host=host)
    assert (result.verdict, result.check("traction.climb").reason) == ("incomplete", "chassis.driveline is not given")


def test_an_omitted_road_is_marked_as_assumed(host):
    assert "duty.adhesion" in kamaz(host, duty={}).check("traction.moves").assumed
    assert "duty.adhesion" not in kamaz(host).check("traction.moves").assumed


def test_a_tyre_size_can_stand_for_the_rolling_radius(host):
    result = kamaz(host, chassis__driveline__tyre={"rim": "20 in", "height": "280 mm"})
    assert values(result)["traction.max_force"] == pytest.approx(116.889e3 * 0.507 / 0.5073, rel=1e-4)
    with pytest.raises(InputError, match="torque_curve"):
        kamaz(host, chassis__driveline__torque_curve=[["2000 rpm", 1], ["1000 rpm", 1]])


def test_conforms(host):
    assert_conforms(kamaz(host, duty__grade="10 %"), "traction")


def test_a_rear_axle_is_taken_as_driven_only_if_no_other_is(host):
    def grade(front, rear):
        group = {"track": "2 m", "axles": 2, "spacing": "1.3 m"} | ({} if rear is None else {"driven_axles": rear})
        return values(kamaz(host, chassis__front__driven_axles=front, chassis__rear=group))["traction.laden.max_grade"]

    assert grade(1, None) == grade(1, 0) and grade(0, None) == grade(0, 1) < grade(0, 2)


def test_what_the_reader_is_told(host):
    result = kamaz(host)
    assert values(result)["traction.top_speed"] * 3.6 == pytest.approx(84.6826, rel=1e-4)
    assert [say(line.text)[:5] for line in result.operating_limits if line.analysis == "traction"] == ["24.7°"]
    *_, spin, rolling = next(figure for figure in result.figures if figure.id == "traction.diagram").series
    assert (spin.y[0], rolling.y[0]) == pytest.approx((0.5 * 23000 * G, 0.04 * 23000 * G))


def test_the_table_by_engine_speed_has_the_studys_values(host):
    table = next(figure for figure in kamaz(host).figures if figure.id == "traction.by_engine_speed")
    heads, (forces, speeds) = [say(column.label) for column in table.columns], table.rows[:2]
    expected = {value["id"]: value["expected"] for value in study("vehicle")["value"]}
    found = forces[heads.index("1600 rpm")].value / 1e3, speeds[heads.index("1200 rpm")].value * 3.6
    wanted = expected["kamaz6510-force-gear1-1600rpm"], expected["kamaz6510-speed-gear1-1200rpm"]
    assert found == pytest.approx(wanted, rel=0.002)
    assert len(table.rows) == 2 * 8


def test_a_trailer_must_be_pulled_up_too():
    def couple(state):
        return Combination(state.name, state.title, "drawbar", state, (Axle("rear", "trailer", -8, 12_000),), -2, 0)

    eye = Body("eye", 0, -2, 0, 1)
    result = Probe(gives=[CouplingLoad(eye, eye, couple)]).check("kamaz-f65s", only=["traction"])
    assert math.tan(values(result)["traction.laden.grade_by_adhesion"]) == pytest.approx(0.5 * 23 / 35 - 0.04)


def test_a_grade_that_depends_on_the_order_of_unloading(host):
    def item(ahead):
        return {"mass": "4 t", "cargo": True, "at": {"behind_rear_axle": f"{-ahead} m", "height": "1.5 m"}}

    changes = {"masses": {"a": item(3.5), "b": item(-1)}, "chassis__front__driven_axles": 0, "duty__grade": "29 %"}
    assert kamaz(host, **changes).check("traction.climb").missing == ("masses.a.unload",)
    assert kamaz(host, **changes, masses__a__unload=1).check("traction.climb").status == "pass"


def test_a_wrecker_must_pull_the_whole_towed_truck_up(host):
    result = check("bka110-belaz7519", host=host, only=["traction", "axles", "hitch"])
    found, towed = values(result), result.config.value("towed").kerb()[0]
    grade = found["traction.front_grip.grade_by_power"]
    rolling = result.config.value("duty.rolling_resistance")
    pulled = found["traction.max_force"] / G / (math.sin(grade) + rolling * math.cos(grade))
    assert pulled >= found["axles.laden.mass"] + towed - 1 > found["axles.front_grip.mass"]
