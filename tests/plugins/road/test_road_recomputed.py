"""Payloads and hook loads by the lever rule, on a truck of 5 m wheelbase with 5 t on the front and 4 t on the rear."""

import pytest

from upfit.core import Value, load, run, say

TRUCK = {
    "chassis": {
        "wheelbase": "5 m",
        "gross_mass_limit": "18 t",
        "front": {"kerb_load": "5 t", "rating": "12 t"},
        "rear": {"kerb_load": "4 t", "rating": "13 t"},
    },
    "rules": ["eu-road"],
}
TOW = {
    "towed": {"wheelbase": "4 m", "front": {"kerb_load": "2 t"}, "rear": {"kerb_load": "1 t"}},
    "hitch": {"type": "wheel-lift", "grips": ["front"], "hook": {"behind_rear_axle": "2 m", "height": "0.3 m"}},
}


@pytest.fixture(scope="module")
def truck(host):
    config = load(TRUCK, host=host)
    return lambda changes, detailed=False: run(config.changed(changes), detailed=detailed)


@pytest.mark.parametrize(
    ("behind", "most", "cause"),
    [
        (-4, (10000 - 5000) / 0.8, "axle 1"),
        (-1.5, 18000 - 9000, "gross mass"),
        (-0.25, (11500 - 4000) / 0.95, "axle 2"),
        (2, (5000 - 0.2 * 18000) / 0.4, "steer"),
    ],
)
def test_the_legal_payload(truck, behind, most, cause):
    cargo = {"mass": "2 t", "cargo": True, "at": {"behind_rear_axle": f"{behind} m"}}
    result = truck({"masses.cargo": cargo}, detailed=True)
    found = result.quantities["road.legal_payload"]
    assert found.value == pytest.approx(most)
    assert cause in say(found.case)
    (line,) = (line for line in result.operating_limits if line.analysis == "road")
    assert [part.value for part in line.text if isinstance(part, Value)][1] == pytest.approx(abs(behind))
    assert ("behind the rear axle" in say(line.text)) == (behind > 0)


@pytest.mark.parametrize(
    ("changes", "most"),
    [
        ({}, (5000 - 0.2 * 18000) / 0.4),
        ({"chassis.gross_mass_limit": "10 t"}, (11500 - 4000) / 1.4),
        ({"rules": ["wrecker"]}, 2500 / 0.4),
        ({"rules": ["wrecker", "eu-road"]}, (5000 - 0.2 * 18000) / 0.4),
        # The driven axle is too light with an empty hook, so no range of loads starts at nothing.
        ({"chassis.rear.kerb_load": "1.5 t"}, 0),
    ],
)
def test_the_most_that_the_law_lets_rest_on_the_hook(truck, changes, most):
    assert truck(TOW | changes).quantities["road.front_grip.added_load"].value == pytest.approx(most)


def test_the_hook_load_where_a_limit_is_unknown_or_starts_to_apply_on_the_way(truck):
    assert "road.front_grip.added_load" not in truck(TOW | {"chassis.rear.axles": 2}).quantities
    found = truck(TOW | {"masses.tools": {"mass": "3 t", "cargo": True, "at": {"behind_rear_axle": "0 m"}}}).quantities
    assert found["road.front_grip.added_load"].value == pytest.approx((11500 - 7000) / 1.4)
    # Beyond 3 t the empty truck is as heavy as the laden one, and the EU steering share starts to hold.
    assert found["road.front_grip_empty.added_load"].value == pytest.approx((5000 - 0.2 * 18000) / 0.4)


def test_a_rule_set_that_does_not_ask_for_the_drive_leaves_another_as_it_is(truck):
    found = truck({"rules": ["wrecker", "eu-road"], "chassis.rear.kerb_load": "11 t"}).check("road.eu-road.axle")
    assert (found.demand.value, found.limit.value) == pytest.approx((11000, 11500))
