"""Each limit can fail, nothing unknown passes, and wrong input says what is wrong."""

import pytest
from running import statuses
from trains import cargo, configuration, train
from vehicles import values

from upfit.core import InputError, check, say

END = "trailer.body.payload.unload_from"


def without(host, kind, *paths):
    """The whole table that holds each path, written out again without it."""
    document, changes = {}, configuration(host, kind).changes
    for keys, value in [((key,), table) for key, table in configuration(host, kind).origin.document.items()] + [
        *changes
    ]:
        table = document
        for key in keys[:-1]:
            table = table.setdefault(key, {})
        table[keys[-1]] = _copied(value)
    for path in paths:
        *keys, last = path.split(".")
        table = document
        for key in keys:
            table = table[key]
        del table[last]
    return check(document, host=host)


def _copied(value):
    return {key: _copied(inner) for key, inner in value.items()} if hasattr(value, "items") else value


@pytest.mark.parametrize(
    ("kind", "path", "value", "id"),
    [
        ("semi", "coupling.rating", "9.6 t", "laden.coupling_load"),
        ("semi", "trailer.coupling.rating", "9.6 t", "laden.coupling_load"),
        ("semi", "trailer.rear.rating", "21.8 t", "laden.rear"),
        ("semi", "trailer.rear.axle_ratings", ["8 t", "8 t", "7.2 t"], "laden.rear_3"),
        ("semi", "trailer.rear.tyre_rating", "3640 kg", "laden.rear_tyre"),
        ("semi", "trailer.gross_mass_limit", "31.4 t", "laden.mass"),
        ("semi", "chassis.combination_mass_limit", "39 t", "laden.combination_mass"),
        ("semi", "coupling.d_value", "90 kN", "d_value"),
        ("centre-axle", "coupling.dc_value", "54 kN", "dc_value"),
        ("centre-axle", "coupling.d_value", "54 kN", "d_value"),
        ("centre-axle", "coupling.v_value", "19 kN", "v_value"),
        ("centre-axle", "trailer.body.start.behind_coupling", "3.3 m", "laden.coupling_load"),
        ("drawbar", "trailer.front.rating", "8.3 t", "laden.front"),
        ("drawbar", "trailer.masses.cargo.at.left", "0.1 m", "laden.rear_side"),
        ("drawbar", "trailer.masses.cargo.at.behind_front_axle", "5.9 m", "laden.lift_off"),
    ],
)
def test_each_limit_can_fail(host, kind, path, value, id):
    assert "fail" not in statuses(train(host, kind), "trailer").values()
    assert train(host, kind, {path: value}).check(f"trailer.{id}").status == "fail"


def test_a_light_nose_warns_and_a_heavy_one_is_beyond_the_formula_for_v(host):
    light = train(host, "centre-axle", {"trailer.body.start.behind_coupling": "2.8 m"})
    assert light.check("trailer.laden.nose_weight").status == "warn"
    ratings = {"coupling.rating": "2 t", "trailer.coupling.rating": "2 t"}
    heavy = train(host, "centre-axle", {"trailer.body.start.behind_coupling": "1.9 m"} | ratings)
    assert heavy.check("trailer.v_value").status == "not-assessed"


def test_an_unstated_unloading_that_matters_is_not_assessed(host):
    found = train(host, "semi")
    assert "fail" not in statuses(found).values()
    assert (found.check("trailer.unloading").status, found.check("trailer.unloading").missing) == (
        "not-assessed",
        (END,),
    )
    assert set(statuses(train(host, "semi", {END: "whole"})).values()) == {"pass"}


def test_the_kingpin_load_peaks_while_the_load_comes_off_from_the_rear(host):
    found = train(host, "semi", {END: "rear"})
    peak = 1500 + 25000 / 13.6 * 9.3**2 / (2 * 7.7)
    assert values(found)["trailer.part_1.coupling_load"] == pytest.approx(peak)
    assert found.check("road.eu-road.axle").demand.value == pytest.approx(2400 + peak * 3.1 / 3.7)
    assert {statuses(found)[id] for id in ("trailer.unloading", "axles.trailer_part_1.rear")} == {"fail"}


def test_unloading_from_the_front_takes_the_load_off_the_driven_axle(host):
    found = train(host, "semi", {END: "front"}).check("trailer.unloading")
    assert found.status == "fail"


@pytest.mark.parametrize(("turns", "status"), [((None, None), "not-assessed"), ((1, 2), "fail"), ((2, 1), "fail")])
def test_items_that_balance_each_other_on_a_centre_axle_trailer(host, turns, status):
    items = {
        name: cargo(2000, place, **({"unload": turn} if turn else {}))
        for name, place, turn in zip("ab", (-3, 2), turns, strict=True)
    }
    space = {"start": {"behind_coupling": "2.5 m"}, "length": "8 m"}
    found = train(host, "centre-axle", {"trailer.body": space, "trailer.masses": items})
    assert found.check("trailer.laden.coupling_load").status == "pass"
    assert found.check("trailer.unloading").status == status


def test_one_vehicle_laden_and_the_other_empty_only_warns(host):
    found = train(host, "drawbar")
    assert found.check("road.eu-road.mixed").status == "warn"
    assert values(found)["trailer.trailer_laden.driven_share"] == pytest.approx(3996.67 / 25700, rel=1e-5)
    assert set(statuses(found).values()) == {"pass", "warn"}
    relieved = train(host, "centre-axle", {"chassis.front.rating": "5.7 t", "body.payload.unload_from": "whole"})
    assert (relieved.check("axles.laden.front").status, relieved.check("trailer.mixed").status) == ("pass", "warn")


def test_a_truck_that_is_unloaded_before_its_trailer_only_warns_of_the_driven_share(host):
    found = train(host, "drawbar", {"masses.last": cargo(200, -3), "masses.cargo.unload": 1})
    assert (found.check("road.eu-road.share.driven").status, found.check("road.eu-road.mixed").status) == (
        "pass",
        "warn",
    )


@pytest.mark.parametrize(
    ("kind", "changes", "id", "says"),
    [
        ("semi", {"trailer.body.length": "14 m"}, "geometry", "the body ends 400 mm behind"),
        ("semi", {"trailer.wheelbase": "11 m"}, "geometry", "the last axle stands 310 mm behind"),
        ("semi", {"trailer.wheelbase": "1.2 m"}, "geometry", "too short"),
        ("semi", {"coupling.at.behind_rear_axle": "1 m"}, "geometry", "behind the tractor's rear end"),
        ("semi", {"chassis.cab_back": {"behind_front_axle": "1.5 m"}}, "clearance", "1.65 m against at most 1.6 m"),
        ("drawbar", {"coupling.at.behind_rear_axle": "-1 m"}, "geometry", "ahead of the truck's last axle"),
        ("drawbar", {"trailer.drawbar": "1.2 m"}, "clearance", "200 mm short"),
    ],
)
def test_an_impossible_geometry_fails_and_says_why(host, kind, changes, id, says):
    found = train(host, kind, changes).check(f"trailer.{id}")
    assert found.status == "fail"
    assert says in say(found.finding)


def test_the_front_corners_decide_whether_the_trailer_clears_the_cab(host):
    cab = {"chassis.cab_back": {"behind_front_axle": "1.05 m"}}
    assert train(host, "semi", cab).check("trailer.clearance").missing == ("trailer.outline.front_radius",)
    assert (
        train(host, "semi", cab | {"trailer.outline.front_radius": "2.04 m"}).check("trailer.clearance").status
        == "pass"
    )


@pytest.mark.parametrize(
    ("kind", "path"),
    [
        *(("semi", "coupling"), ("semi", "trailer.wheelbase"), ("semi", "trailer.rear.kerb_load")),
        *(("semi", "trailer.rear.rating"), ("semi", "trailer.rear.spacing"), ("semi", "trailer.gross_mass_limit")),
        *(("semi", "coupling.rating"), ("semi", "coupling.d_value"), ("semi", "chassis.combination_mass_limit")),
        *(("drawbar", "trailer.drawbar"), ("drawbar", "trailer.front"), ("centre-axle", "trailer.body")),
        ("semi", "trailer"),
    ],
)
def test_what_is_missing_is_named(host, kind, path):
    result = without(host, kind, path)
    named = [path for found in (*result.checks, *result.open_points) for path in found.missing]
    assert "error" not in statuses(result).values()
    assert any(one.startswith(path) and one != END for one in named)


@pytest.mark.parametrize(
    ("kind", "changes", "says"),
    [
        ("semi", {"trailer.drawbar": "2 m"}, 'is only for type = "drawbar"'),
        ("semi", {"trailer.body.start": {"behind_front_axle": "1 m"}}, "has no front axle"),
        ("semi", {"trailer.kerb_mass": "8 t"}, "does not agree"),
        ("semi", {"trailer.rear.driven_axles": 1}, "not covered"),
        ("drawbar", {"trailer.coupling.rating": "1 t"}, "give front.rating"),
        ("drawbar", {"trailer.cg.behind_front_axle": "2 m"}, "follows from the kerb loads"),
    ],
)
def test_a_key_that_does_not_fit_the_trailer_is_refused(host, kind, changes, says):
    with pytest.raises(InputError, match=says):
        configuration(host, kind).changed(changes)
