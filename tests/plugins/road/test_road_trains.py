"""Road law for a truck with a trailer or a towed vehicle, legal sizes, and what a chosen set replaces."""

import pytest
from running import statuses
from trains import cargo, train

from upfit.core import check, say

LB = 0.45359237
WHOLE = {"trailer.body.payload.unload_from": "whole"}
TANDEM = {"axles": 2, "spacing": "1.35 m", "driven_axles": 1, "twin_tyres": True, "air_suspension": True}
THREE_AXLES = {f"chassis.rear.{key}": value for key, value in TANDEM.items()}
TWO_AXLES = {"trailer.rear.axles": 2}
ONE_AXLE = {"trailer.rear": {"kerb_load": "2650 kg", "rating": "8.1 t"}}
AIR = {"trailer.rear.air_suspension": True}


def law(host, kind, rules, key, changes=()):
    return train(host, kind, {"rules": [rules], **dict(changes)}).check(f"road.{rules}.{key}")


@pytest.mark.parametrize(
    ("kind", "rules", "changes", "tonnes"),
    [
        *(("semi", "eu-road", {}, 40), ("semi", "eu-road", TWO_AXLES, 36), ("drawbar", "eu-road", {}, 36)),
        ("semi", "eu-road", TWO_AXLES | {"trailer.rear.spacing": "1.8 m"}, 36),
        ("semi", "eu-road", TWO_AXLES | {"trailer.rear.spacing": "1.81 m"}, 38),
        *(("centre-axle", "de-road", ONE_AXLE, 28), ("centre-axle", "de-road", ONE_AXLE | THREE_AXLES, 35)),
        *(("semi", "uk-road", TWO_AXLES, 38), ("semi", "uk-road", AIR, 40), ("semi", "uk-road", THREE_AXLES, 40)),
        ("semi", "uk-road", THREE_AXLES | AIR, 44),
        ("semi", "uk-road", {"trailer.wheelbase": "5.5 m"}, 5.5 * 6.81),
        *(("drawbar", "uk-road", {}, 36), ("drawbar", "uk-road", {"coupling.at.behind_rear_axle": "0.3 m"}, 30)),
        *(("semi", "au-road", {}, 42.5), ("semi", "ru-road", {}, 40), ("semi", "us-federal", {}, 80 * LB)),
    ],
)
def test_the_limit_of_the_combination(host, kind, rules, changes, tonnes):
    assert law(host, kind, rules, "train", changes).limit.value == pytest.approx(tonnes * 1000)


@pytest.mark.parametrize(("payload", "status"), [("1 t", "pass"), ("8 t", "not-assessed")])
def test_a_combination_outside_the_table_may_weigh_what_its_truck_may(host, payload, status):
    assert law(host, "centre-axle", "eu-road", "train", ONE_AXLE | {"body.payload.mass": payload}).status == status


def test_a_trailer_has_its_own_group_and_gross_limits(host):
    assert law(host, "centre-axle", "eu-road", "group", {"trailer.rear.spacing": "0.9 m"}).limit.value == 11000
    assert law(host, "semi", "eu-road", "group", {"trailer.rear.spacing": "1.3 m"}).status == "fail"
    assert law(host, "semi", "eu-road", "group", {"trailer.rear.spacing": "1.5 m"}).status == "not-assessed"
    assert law(host, "drawbar", "eu-road", "trailer_gross", {"trailer.masses.cargo.mass": "14.1 t"}).status == "fail"
    assert law(host, "drawbar", "eu-road", "axle", {"trailer.masses.cargo.mass": "16 t"}).limit.value == 10000


def test_the_driven_share_is_of_the_whole_combination(host):
    found = law(
        host,
        "semi",
        "eu-road",
        "share.driven",
        {"trailer.body.payload.mass": "12 t", "trailer.masses.press": cargo(10000, 0.5)},
    )
    assert (found.status, found.limit.value) == ("fail", pytest.approx(0.25 * 36100))


@pytest.mark.parametrize(("feet", "pounds"), [(36, None), (35, 65500), (30, 62000)])
def test_the_bridge_formula_runs_across_the_coupling(host, feet, pounds):
    """Two tandems of 4 ft, each with 33,500 lb. W = 500 (30 · 4/3 + 48 + 36) over 30 ft."""
    tandem = {"axles": 2, "spacing": "4 ft"}
    document = {
        "rules": ["us-federal"],
        "chassis": {"wheelbase": "20 ft", "front": {"kerb_load": "9000 lb"}, "rear": tandem | {"kerb_load": "8000 lb"}},
        "coupling": {"at": {"behind_rear_axle": "0 m"}},
        "trailer": {"type": "semi", "wheelbase": f"{feet - 4} ft", "coupling": {"kerb_load": "25500 lb"}}
        | {"rear": tandem | {"kerb_load": "33500 lb"}},
    }
    found = check(document, host=host).check("road.us-federal.bridge")
    assert found.status == ("fail" if pounds else "pass")  # from 36 ft, two tandems may carry 34,000 lb each
    assert not pounds or (say(found.case)[:9], found.limit.value) == ("axles 2–5", pytest.approx(pounds * LB))


def test_the_trucks_payload_keeps_to_the_limit_of_the_combination(host):
    found = train(
        host,
        "drawbar",
        {"chassis.gross_mass_limit": "20 t", "trailer.masses.cargo.mass": "15 t"}
        | {
            "trailer.front.axles": 1,
            "rules": [
                {
                    "name": "own",
                    "road": {"axle": {"max": "13 t"}, "trains": {"any": {"axles": 3, "or_more": True, "max": "34 t"}}},
                }
            ],
        },
    )
    assert found.quantities["road.legal_payload"].value == pytest.approx(34000 - 19000 - 8700)


def test_the_distance_to_the_trailers_first_axle(host):
    close = {"coupling.at.behind_rear_axle": "0.3 m"}
    assert law(host, "drawbar", "eu-road", "coupling_distance").demand.value == pytest.approx(5.2)
    assert law(host, "drawbar", "eu-road", "coupling_distance", close).status == "fail"
    light = train(host, "drawbar", close | {"rules": ["de-road"], "trailer.gross_mass_limit": "3.5 t"})
    assert "road.de-road.coupling_distance" not in statuses(light)


@pytest.mark.parametrize(
    ("brakes", "status"),
    [
        ({}, "not-assessed"),
        ({"trailer.continuous_brakes": True}, "pass"),
        ({"trailer.continuous_brakes": False}, "fail"),
    ],
)
def test_the_german_towed_load_turns_on_the_brakes(host, brakes, status):
    assert law(host, "drawbar", "de-road", "towed_load", {"chassis.gross_mass_limit": "12 t"} | brakes).status == status


@pytest.mark.parametrize(
    ("changes", "key", "status", "limit"),
    [
        ({"trailer.body.start.behind_coupling": "2.8 m"}, "least", "fail", 0.04 * 8300),
        ({"trailer.body.payload.mass": "13 t", "trailer.body.start.behind_coupling": "2.8 m"}, "least", "pass", 500),
        ({"trailer.gross_mass_limit": "3.5 t"}, "least", "pass", 25),
        ({"trailer.body.start.behind_coupling": "1.5 m"}, "greatest", "fail", 0.15 * 8300),
        (
            {"trailer.body.payload.mass": "13 t", "trailer.body.start.behind_coupling": "1.9 m"},
            "greatest",
            "fail",
            2000,
        ),
    ],
)
def test_the_german_nose_load(host, changes, key, status, limit):
    found = law(host, "centre-axle", "de-road", f"{key}_nose_load", changes)
    assert (found.status, found.limit.value) == (status, pytest.approx(limit))


WRECKER = {
    "rules": ["wrecker", "eu-road"],
    "chassis": {"wheelbase": "6.5 m", "gross_mass_limit": "26 t", "front": {"kerb_load": "8 t"}}
    | {"rear": TANDEM | {"driven_axles": 2, "kerb_load": "7 t"}},
    "towed": {"wheelbase": "4.5 m", "front": {"kerb_load": "7 t"}}
    | {"rear": {"kerb_load": "9.5 t", "grip_overhang": "2.4 m", "driven_axles": 1}},
    "hitch": {"grips": ["rear"], "hook": {"behind_rear_axle": "2.8 m", "height": "0.9 m"}},
}


def test_the_rolling_axle_of_a_towed_truck(host):
    found = check(WRECKER, host=host).check("road.eu-road.axle")
    assert (found.status, say(found.case)[:6], found.limit.value) == ("fail", "axle 4", 10000)
    assert found.demand.value == pytest.approx(7000 + 9500 * 2.4 / 6.9)


@pytest.mark.parametrize(
    ("rules", "rear", "status"), [("eu-road", 9.5, None), ("eu-road", 19, "fail"), ("uk-road", 9.5, "pass")]
)
def test_a_tow_that_the_table_does_not_list_is_an_open_point_up_to_its_highest_limit(host, rules, rear, status):
    result = check(WRECKER, {"rules": [rules], "towed.rear.kerb_load": f"{rear} t"}, host=host)
    assert statuses(result).get(f"road.{rules}.train") == status
    assert ("recovery_mass" in [point.id for point in result.open_points]) == (status is None)


@pytest.mark.parametrize(
    ("kind", "changes", "key", "metres", "status"),
    [
        ("semi", {}, "train_length", 16.5, "pass"),
        ("semi", {"coupling.at.behind_rear_axle": "-0.5 m"}, "train_length", 16.6, "fail"),
        ("semi", {"trailer.outline.rear.behind_coupling": "12.1 m"}, "kingpin_to_rear", 12.1, "fail"),
        ("semi", {"trailer.outline.front.behind_coupling": "-2.1 m"}, "front_radius", 2.1, "fail"),
        ("semi", {"trailer.outline.width": "2.6 m"}, "width", 2.6, "fail"),
        ("semi", {"trailer.outline.width": "2.6 m", "trailer.outline.refrigerated": True}, "width", 2.6, "pass"),
        ("semi", {"trailer.outline.height": "4.1 m"}, "height", 4.1, "fail"),
        ("drawbar", {}, "train_length", 18.6, "pass"),
        ("drawbar", {"outline.rear.behind_rear_axle": "4.7 m"}, "length", 12.1, "fail"),
        ("centre-axle", {"trailer.body.length": "9.6 m"}, "trailer_length", 12.1, "fail"),
        ("centre-axle", {"trailer.body.length": "8.5 m"}, "load_length", 15.7, "fail"),
        ("centre-axle", {}, "load_length_with_gap", 17.15, "fail"),
    ],
)
def test_legal_sizes(host, kind, changes, key, metres, status):
    found = law(host, kind, "eu-road", key, changes)
    assert (found.demand.value, found.status) == (pytest.approx(metres), status)


def test_a_size_that_is_not_given_is_an_open_point(host):
    result = train(host, "semi", WHOLE)
    (point,) = (point for point in result.open_points if point.id == "size")
    assert {"trailer.outline.height", "trailer.outline.front_radius"} <= set(point.missing)
    assert not {"road.eu-road.height", "road.eu-road.front_radius"} & set(statuses(result))
    assert set(statuses(result).values()) == {"pass"}


@pytest.mark.parametrize(("radius", "metres"), [("2.04 m", 16.5), ("2.05 m", 15.5)])
def test_germany_allows_the_longer_articulated_truck_only_within_two_sizes(host, radius, metres):
    assert law(host, "semi", "de-road", "train_length", {"trailer.outline.front_radius": radius}).limit.value == metres


def test_a_rule_set_can_limit_the_rear_overhang(host):
    rules = [{"name": "own", "road": {"size": {"rear_overhang": {"max": "3.7 m", "of_wheelbase": 0.45}}}}]
    found = train(host, "drawbar", {"rules": rules}).check("road.own.rear_overhang")
    assert (found.status, found.demand.value, found.limit.value) == ("fail", 3, pytest.approx(2.7))


LIGHT_NOSE = {"chassis": {"wheelbase": "5 m", "front": {"kerb_load": "1.5 t"}, "rear": {"kerb_load": "8.5 t"}}}


def own_share(**share):
    front = {"axles": "front", "min": "10 %", "of": "mass"} | share
    return {"name": "own", "status": "secondary", "road": {"shares": {"front": front}}}


@pytest.mark.parametrize(
    ("rules", "status"),
    [
        *((own_share(), "warn"), ("wrecker", "warn"), ("tractor", "warn"), ("eu-road", "fail")),
        *((own_share(when="laden"), "fail"), (own_share(min=0), "fail"), (own_share(axles="rear"), "fail")),
        (own_share(status="own"), "fail"),
    ],
)
def test_only_a_front_share_that_always_asks_something_replaces_the_default(host, rules, status):
    assert check(LIGHT_NOSE | {"rules": [rules]}, host=host).check("axles.empty.steering").status == status


def test_a_share_of_the_empty_load_does_not_excuse_the_empty_truck(host):
    assert check(LIGHT_NOSE | {"rules": ["wrecker"]}, host=host).check("road.wrecker.empty_steering").status == "fail"


@pytest.mark.parametrize(("rules", "is_open"), [([], True), (["wrecker"], True), (["us-federal"], False)])
def test_a_truck_without_road_law_has_an_open_point(host, rules, is_open):
    assert ("road" in [point.id for point in check(LIGHT_NOSE | {"rules": rules}, host=host).open_points]) == is_open
