"""The shipped road tables, on both sides of every band edge and of every limit."""

import pytest
from running import CONFIGS, statuses

from upfit.core import check, say
from upfit.core.testing import assert_conforms

LB = 0.45359237
TWIN, AIR = {"twin_tyres": True}, {"air_suspension": True}
TWIN_STEER = {"axles": 2, "spacing": "1.9 m"}


@pytest.fixture
def truck(host):
    """Checks a chassis whose groups carry the given loads, in kg."""

    def run(rules, rear=(), front=(), loads=(7000, 10000), wheelbase="6 m", gross="26 t", **sections):
        chassis = {
            "wheelbase": wheelbase,
            "gross_mass_limit": gross,
            "front": {"kerb_load": f"{loads[0]!r} kg", **dict(front)},
            "rear": {"kerb_load": f"{loads[1]!r} kg", **dict(rear)},
        }
        return check({"chassis": chassis, "rules": [rules], **sections}, host=host)

    return run


def group(axles, spacing, *features):
    return {"axles": axles, "spacing": spacing, "driven_axles": 1} | {k: v for f in features for k, v in f.items()}


def limit(result, key):
    (found,) = [c for c in result.checks if c.analysis == "road" and c.id.endswith(f".{key}")]
    return found.limit.value


@pytest.mark.parametrize(
    ("axles", "millimetres", "tonnes"),
    [
        *((2, 999, 11.5), (2, 1000, 16), (2, 1299, 16), (2, 1300, 18), (2, 1799, 18)),
        *((3, 1299, 21), (3, 1300, 21), (3, 1301, 24), (3, 1400, 24)),
    ],
)
def test_eu_bands(truck, axles, millimetres, tonnes):
    for extra, status in ((0, "pass"), (1, "fail")):
        result = truck("eu-road", group(axles, f"{millimetres} mm"), loads=(7000, tonnes * 1000 + extra))
        assert result.check("road.eu-road.group").status == status
        assert limit(result, "group") == tonnes * 1000


def test_eu_axles_from_1800_mm_are_single(truck):
    assert "road.eu-road.group" not in statuses(truck("eu-road", group(2, "1.8 m")))


@pytest.mark.parametrize("rear", [group(3, "1401 mm"), group(4, "1350 mm")])
def test_a_group_outside_the_table_is_not_extrapolated(truck, rear):
    found = truck("eu-road", rear).check("road.eu-road.group")
    assert found.status == "not-assessed"
    assert f"no limit for a group of {rear['axles']} axles" in say(found.reason)


def test_a_breach_counts_although_another_group_is_outside_the_table(truck):
    result = truck("eu-road", group(3, "1.5 m"), {"axles": 2, "spacing": "0.9 m"}, loads=(12000, 15000))
    assert result.check("road.eu-road.group").status == "fail"
    assert result.check("road.eu-road.gross").status == "not-assessed"


RUSSIA = {
    "ru-road-6t": {
        1: [(5.5, 6)],
        2: [(8, 9), (9, 10), (10, 11), (11, 12)],
        3: [(11, 12), (12, 13), (13.5, 15), (15, 16)],
    },
    "ru-road": {
        1: [(9, 10)],
        2: [(10, 11), (13, 14), (15, 16), (17, 18)],
        3: [(15, 16.5), (18, 19.5), (21, 22.5), (22, 23)],
    },
    "ru-road-11.5t": {
        1: [(10.5, 11.5)],
        2: [(11.5, 12.5), (14, 16), (17, 18), (18, 20)],
        3: [(17, 18), (20, 21), (23.5, 24), (25, 26)],
    },
}


@pytest.mark.parametrize("rules", RUSSIA)
@pytest.mark.parametrize("axles", [2, 3])
def test_russian_bands_hold_their_upper_edge(truck, rules, axles):
    for millimetres, band in ((1000, 0), (1001, 1), (1300, 1), (1301, 2), (1800, 2), (1801, 3), (2500, 3)):
        for twin, tonnes in zip((False, True), RUSSIA[rules][axles][band], strict=True):
            rear = group(axles, f"{millimetres} mm", {"twin_tyres": twin})
            assert truck(rules, rear, loads=(5000, tonnes * 1000)).check(f"road.{rules}.group").status == "pass"
            assert truck(rules, rear, loads=(5000, tonnes * 1000 + 1)).check(f"road.{rules}.group").status == "fail"
    assert f"road.{rules}.group" not in statuses(truck(rules, group(axles, "2501 mm")))


@pytest.mark.parametrize("rules", RUSSIA)
def test_russian_single_axles(truck, rules):
    found = [limit(truck(rules, {"twin_tyres": twin}, loads=(1000, 9000)), "axle") for twin in (False, True)]
    assert found == [tonnes * 1000 for tonnes in RUSSIA[rules][1][0]]


@pytest.mark.parametrize(
    ("rules", "rear", "tonnes"),
    [
        *(("eu-road", {}, 18), ("eu-road", group(2, "1.35 m"), 25), ("eu-road", group(2, "1.35 m", TWIN, AIR), 26)),
        *(("uk-road", group(3, "1.35 m"), 30), ("uk-road", group(3, "1.35 m", TWIN, AIR), 32)),
        *(("de-road", group(2, "1.35 m", TWIN, AIR), 26), ("de-road", group(2, "1.25 m", TWIN, AIR), 25)),
        *(("ru-road", {}, 18), ("ru-road", group(2, "1.35 m"), 25), ("ru-road", group(3, "1.35 m"), 32)),
        *(("ru-road", group(4, "1.35 m"), 38), ("ru-road", group(5, "1.35 m"), 38), ("us-federal", {}, 80 * LB)),
    ],
)
def test_gross_mass_by_axle_count(truck, rules, rear, tonnes):
    for extra, status in ((0, "pass"), (1, "fail")):
        result = truck(rules, rear, loads=(8000, tonnes * 1000 - 8000 + extra))
        assert result.check(f"road.{rules}.gross").status == status


def test_a_short_four_axle_truck_is_held_to_five_tonnes_a_metre(truck):
    result = truck("eu-road", group(2, "1.35 m", TWIN, AIR), TWIN_STEER, wheelbase="4 m")
    assert limit(result, "gross") == pytest.approx(5000 * (0.95 + 4 + 0.675))


@pytest.mark.parametrize(
    ("rules", "front", "rear", "answers"),
    [
        ("eu-road", TWIN_STEER, group(2, "1.35 m", TWIN, AIR), ("pass", "pass", "fail")),
        ("eu-road", TWIN_STEER, group(2, "1.35 m"), ("pass", "not-assessed", "fail")),
        ("eu-road", {}, group(3, "1.35 m", TWIN, AIR), ("pass", "not-assessed", "fail")),
        ("de-road", {}, group(3, "1.35 m", TWIN, AIR), ("pass", "not-assessed", "fail")),
        ("de-road", TWIN_STEER, group(2, "1.35 m", TWIN, AIR), ("pass", "pass", "fail")),
        ("de-road", {"axles": 2, "spacing": "1.7 m"}, group(2, "1.35 m"), ("pass", "pass", "fail")),
    ],
)
def test_32_tonnes_on_four_axles_must_be_earned(truck, rules, front, rear, answers):
    found = [truck(rules, rear, front, (13000, total - 13000)) for total in (25000, 32000, 32001)]
    assert tuple(result.check(f"road.{rules}.gross").status for result in found) == answers


def test_the_key_that_could_earn_32_tonnes_is_named(truck):
    found = truck("eu-road", group(2, "1.35 m"), TWIN_STEER, (13000, 18000)).check("road.eu-road.gross")
    assert found.missing == ("chassis.rear.twin_tyres",)


@pytest.mark.parametrize(("rear", "advice", "british"), [(18000, "pass", "pass"), (18001, "warn", "fail")])
def test_a_spread_driven_pair_warns_in_the_eu_and_fails_in_britain(truck, rear, advice, british):
    found = [truck(rules, group(2, "2 m"), loads=(6000, rear)) for rules in ("eu-road", "uk-road")]
    assert found[0].check("road.eu-road.advice.spread-tandem").status == advice
    assert found[1].check("road.uk-road.group").status == british


@pytest.mark.parametrize(
    ("key", "front", "rear", "loads", "status"),
    [
        *(("axle", {}, TWIN, (6000, 9000), "pass"), ("axle", TWIN, TWIN, (6001, 9000), "fail")),
        *(("axle", {}, TWIN, (6000, 9001), "fail"), ("axle", {}, {}, (6000, 7000), "not-assessed")),
        ("group", {}, group(2, "1.3 m", TWIN), (6000, 16500), "pass"),
        ("group", {}, group(2, "1.3 m", TWIN), (6000, 16501), "fail"),
        ("group", {}, group(3, "1.3 m", TWIN), (6000, 20001), "fail"),
        *(
            ("group", TWIN_STEER, TWIN, (10500, 9000), "not-assessed"),
            ("group", TWIN_STEER, TWIN, (11001, 9000), "fail"),
        ),
    ],
)
def test_australian_axles(truck, key, front, rear, loads, status):
    assert truck("au-road", rear, front, loads).check(f"road.au-road.{key}").status == status


@pytest.mark.parametrize(("total", "status"), [(25500, "pass"), (25900, "not-assessed"), (26001, "fail")])
def test_australian_axles_over_a_short_span(truck, total, status):
    result = truck("au-road", group(3, "1.3 m", TWIN), loads=(6000, total - 6000), wheelbase="3.2 m")
    assert result.check("road.au-road.run").status == status  # 4.5 m, so 3 L + 12.5 t is 26 t


def test_twin_tyres_alone_earn_19_tonnes_while_no_axle_exceeds_9500_kg(truck):
    even, uneven = group(2, "1.35 m", TWIN), group(2, "1.35 m", TWIN, {"shares": [0.52, 0.48]})
    assert limit(truck("eu-road", even, loads=(7000, 19000)), "group") == 19000
    assert limit(truck("eu-road", uneven, loads=(7000, 18900)), "group") == 18000


def test_a_missing_feature_takes_the_lower_limit_and_says_so(truck):
    unknown = truck("eu-road", group(2, "1.35 m"), loads=(7000, 18500)).check("road.eu-road.group")
    assert unknown.status == "fail"
    assert "chassis.rear.twin_tyres is not given" in say(unknown.reason)
    known = truck("eu-road", group(2, "1.35 m", {"twin_tyres": False}), loads=(7000, 18500))
    assert not known.check("road.eu-road.group").reason


def test_only_a_driven_axle_gets_11500_kg(truck):
    usual = truck("eu-road", loads=(6000, 11500)).check("road.eu-road.axle")
    assert usual.status == "pass"
    assert "chassis.rear.driven_axles" in usual.assumed
    front_drive = truck("eu-road", {"driven_axles": 0}, {"driven_axles": 1}, loads=(6000, 10001))
    assert front_drive.check("road.eu-road.axle").status == "fail"


def test_a_missing_spacing_is_named(truck):
    result = truck("us-federal", {"axles": 2})
    for key in ("run", "bridge"):
        assert result.check(f"road.us-federal.{key}").reason == "chassis.rear.spacing is not given"
    assert result.check("road.us-federal.axle").status == "pass"


def test_a_light_lift_axle_does_not_excuse_a_tandem(truck):
    pusher = {"pusher": {"at": {"behind_rear_axle": "-2.025 m"}, "load": "500 kg"}}
    found = truck("eu-road", group(2, "1.35 m"), loads=(7000, 20000), lift_axles=pusher).checks
    assert next(c for c in found if c.id == "road.eu-road.group").status == "fail"


@pytest.mark.parametrize(("inches", "pounds"), [(40, 20000), (40.1, 34000), (96, 34000)])
def test_us_bands(truck, inches, pounds):
    for extra, status in ((0, "pass"), (1, "fail")):
        result = truck("us-federal", group(2, f"{inches} in"), loads=(5000, (pounds + extra) * LB))
        assert result.check("road.us-federal.run").status == status


def test_us_axles_beyond_96_inches_are_no_tandem(truck):
    result = truck("us-federal", group(2, "96.1 in"), loads=(1000, 38000 * LB))
    assert "road.us-federal.run" not in statuses(result)
    assert limit(result, "bridge") == pytest.approx(38000 * LB)


# Worked by hand from W = 500 (L N / (N - 1) + 12 N + 36). At 17 ft it gives 48,750 lb, a half, which goes down.
@pytest.mark.parametrize(("feet", "pounds"), [(16, 48000), (17, 48500), (17.1, 49000), (20, 51000), (24, 54000)])
def test_bridge_formula_on_three_axles(truck, feet, pounds):
    for extra, status in ((0, "pass"), (1, "fail")):
        loads = ((pounds - 33000 + extra) * LB, 33000 * LB)
        result = truck("us-federal", group(2, "5 ft"), loads=loads, wheelbase=f"{feet - 2.5} ft")
        found = result.check("road.us-federal.bridge")
        assert (found.status, say(found.case)[:9]) == (status, "axles 1–3")


def test_an_inner_run_can_govern_the_bridge_formula(truck):
    found = truck("us-federal", group(3, "4.5 ft"), loads=(5000, 43000 * LB), wheelbase="24 ft")
    assert say(found.check("road.us-federal.bridge").case).startswith("axles 2–4")
    assert limit(found, "bridge") == pytest.approx(42500 * LB)


@pytest.mark.parametrize(
    ("feet", "front", "pounds"), [(36, 34000, 68000), (35.9, 34000, 66000), (36, 34001, 66000), (42, 34000, 70000)]
)
def test_two_tandems_from_36_feet(truck, feet, front, pounds):
    tandem = {"axles": 2, "spacing": "6 ft"}
    result = truck("us-federal", tandem, tandem, (front * LB, 34000 * LB), f"{feet - 6} ft")
    assert limit(result, "bridge") == pytest.approx(pounds * LB)


def ballast(mass, behind_rear_axle, cargo=False):
    return {"mass": f"{mass} kg", "at": {"behind_rear_axle": behind_rear_axle}, "cargo": cargo}


@pytest.mark.parametrize(
    ("rules", "key", "masses", "least"),
    [
        ("eu-road", "steering", {}, 0.20 * 26000),
        ("eu-road", "driven", {"a": ballast(1000, "6 m")}, 0.25 * 18000),
        ("tractor", "front", {"a": ballast(1000, "1 m")}, 0.20 * 17000),
        ("tractor", "rear", {"a": ballast(1000, "1 m")}, 0.45 * 17000),
        ("wrecker", "front", {"a": ballast(1200, "1 m"), "b": ballast(3000, "2 m", True)}, 0.5 * 6800),
    ],
)
def test_each_share_has_its_own_denominator(truck, rules, key, masses, least):
    assert limit(truck(rules, masses=masses), f"share.{key}") == pytest.approx(least)


@pytest.mark.parametrize(("mass", "status"), [(7000, "pass"), (7001, "fail")])
def test_a_wrecker_keeps_half_of_its_front_axle_load(truck, mass, status):
    assert (
        truck("wrecker", masses={"car": ballast(mass, "3 m", True)}).check("road.wrecker.share.front").status == status
    )


def test_the_eu_steering_share_is_for_the_laden_truck(truck):
    found = truck("eu-road", loads=(4000, 3000), masses={"a": ballast(6000, "-1.2 m", True)})
    assert found.check("road.eu-road.share.steering").status == "pass"


@pytest.mark.parametrize(("rear", "status"), [(8000, "pass"), (6000, "not-assessed"), (2000, "fail")])
def test_the_driven_share_of_a_tandem_that_does_not_say(truck, rear, status):
    found = truck("eu-road", {"axles": 2, "spacing": "1.35 m"}, loads=(7000, rear)).check("road.eu-road.share.driven")
    assert found.status == status
    assert status == "fail" or "chassis.rear.driven_axles is not given" in say(found.reason)


def test_a_truck_legal_full_and_empty_can_be_overloaded_in_between(truck):
    masses = {"front": ballast(4000, "-5 m", True), "back": ballast(4000, "2 m", True)}
    assert truck("eu-road", loads=(7000, 3000), masses=masses).check("road.eu-road.axle").status == "pass"
    masses["back"]["unload"] = 1
    found = truck("eu-road", loads=(7000, 3000), masses=masses).check("road.eu-road.axle")
    assert (found.status, say(found.case)) == ("fail", "axle 1, with only front aboard")


@pytest.mark.parametrize("rules", ["eu-road", "ru-road", "us-federal"])
@pytest.mark.parametrize("place", ["-3.5 m", "-1 m", "0 m", "1.5 m"])
@pytest.mark.parametrize("rear", [{}, group(2, "1.35 m", TWIN, {"shares": [0.52, 0.48]})])
def test_the_legal_payload_is_the_most_that_passes(truck, rules, place, rear):
    def run(mass):
        return truck(rules, rear, loads=(5500, 5500), masses={"a": ballast(mass, place, True)})

    most = run(1000).quantities["road.legal_payload"].value
    assert most > 0
    assert set(statuses(run(most), "road").values()) == {"pass"}
    assert "fail" in statuses(run(most + 1), "road").values()


def test_no_payload_is_legal_on_an_overloaded_chassis(truck):
    found = truck("eu-road", loads=(10500, 5000), masses={"a": ballast(1000, "-1 m", True)})
    assert found.quantities["road.legal_payload"].value == 0
    assert "no payload meets every limit" in say(found.quantities["road.legal_payload"].case)


def test_no_legal_payload_is_given_while_a_limit_is_unknown(truck):
    assert "road.legal_payload" not in truck("eu-road", {"axles": 2}, masses={"a": ballast(1, "0 m", True)}).quantities


def test_the_least_payload_of_several_sets_counts(host):
    result = check(CONFIGS / "crane-truck.toml", rules=["eu-road", "us-federal", "wrecker"], host=host)
    assert result.quantities["road.legal_payload"].value == result.quantities["road.us-federal.payload"].value
    assert result.check("road.us-federal.bridge").source.status == "confirmed"
    assert_conforms(result, "road")


@pytest.mark.parametrize(("example", "rules"), [("us-crane-truck", []), ("kamaz-f65s", ["eu-road"])])
def test_the_operators_payload_is_the_lesser_of_law_and_chassis(host, example, rules):
    result = check(example, rules=rules, host=host)
    least = min(result.quantities[id].value for id in ("road.legal_payload", "axles.payload.greatest"))
    (line,) = (line for line in result.operating_limits if line.analysis == "road")
    assert (line.title, line.text[0].value, result.quantities[line.quantity].value) == (
        "Payload on the road",
        least,
        least,
    )


@pytest.mark.parametrize(
    ("rules", "features", "answers"),
    [
        ("eu-road", (TWIN,), ("pass", "pass", "fail")),
        ("de-road", (TWIN, AIR), ("pass", "pass", "fail")),
        ("de-road", (TWIN,), ("pass", "not-assessed", "fail")),
        ("de-road", (), ("pass", "fail", "fail")),
    ],
)
def test_19_tonnes_on_steel_springs_is_unsure_in_germany(truck, rules, features, answers):
    found = [truck(rules, group(2, "1.35 m", *features), loads=(7000, rear)) for rear in (18000, 19000, 19001)]
    for key in ("group", "gross"):
        assert tuple(result.check(f"road.{rules}.{key}").status for result in found) == answers


def test_a_law_with_lengths_but_no_width_leaves_an_open_point(truck):
    ends = {"front": {"behind_front_axle": "-1.4 m"}, "rear": {"behind_rear_axle": "2 m"}}
    result = truck("uk-road", outline=ends | {"width": "3.2 m", "height": "3 m"})
    assert result.check("road.uk-road.length").status == "pass"
    assert "width" in next(say(point.text) for point in result.open_points if point.id == "size")
