"""The payload in a body: the range of its centre, its unloading, and the diagram."""

import math

import numpy as np
import pytest
from running import ROOT, statuses
from vehicles import values

from upfit.core import check, say
from upfit.core.testing import assert_conforms

CURTAINSIDER = ROOT / "tests" / "data" / "bodies" / "curtainsider.toml"
POUND = 0.45359237

_IDS = (
    *("axles.laden.front", "axles.laden.rear", "axles.payload.greatest", "road.permitted_payload"),
    *("body.centre.foremost", "body.centre.rearmost", "body.diminishing.front", "body.diminishing.steering_share"),
)


@pytest.mark.parametrize(
    ("changes", "status", "expected"),
    [
        ({}, "pass", (6065.38, 11034.6, 10900, 9556.32, 3.00222, 3.86889, 6974.34, 0.354701)),
        ({"body.length": "6.2 m"}, "fail", (6930.77, 10169.2, 9651.85, 9651.85, 3.00222, 3.86889, 7358.23, 0.405308)),
        ({"body.payload.mass": "5 t"}, "pass", (5411.54, 7688.46, 10900, 9556.32, 1.844, 5.276, 5916.51, 0.413095)),
        (
            {"weighed": {"front": "4450 kg", "rear": "4050 kg"}},
            "fail",
            (5921.15, 11578.8, 10500, 8905.75, 2.91889, 3.55444, 6830.11, 0.338352),
        ),
    ],
    ids=["even load", "overloaded on the round", "light load", "weighed"],
)
def test_a_curtainsider_against_a_separate_calculation(host, changes, status, expected):
    result = check(CURTAINSIDER, changes, host=host)
    assert [values(result)[id] for id in _IDS] == pytest.approx(expected, rel=1e-5)
    assert statuses(result)["body.diminishing"] == status


def test_the_least_steering_share_has_a_closed_form(host):
    found = values(check(CURTAINSIDER, {"body.payload.unload_from": "front"}, host=host))
    mass, front, per_metre, tail = 8100, found["axles.empty.front"], 9000 / 7.2, 4.45 - 7.2
    left = (math.sqrt(mass**2 + 2 * per_metre * (front * 5.2 - mass * tail)) - mass) / per_metre
    share = (front + per_metre * left * (tail + left / 2) / 5.2) / (mass + per_metre * left)
    assert found["body.diminishing.steering_share"] == pytest.approx(share)


def test_without_an_end_there_are_three_answers(host):
    def status(length, mass):
        changes = {"body.length": length, "body.payload": {"mass": mass, "height": "1.8 m"}}
        result = check(CURTAINSIDER, changes, host=host)
        assert "axles.diminishing" not in statuses(result)
        return result.check("body.diminishing").status, result.check("body.diminishing").missing

    assert status("7.2 m", "9 t") == ("pass", ())
    assert status("6.2 m", "9 t") == ("not-assessed", ("body.payload.unload_from",))
    assert status("6.2 m", "10 t") == ("fail", ())


def test_the_centre_is_clipped_to_the_body_and_may_have_no_range(host):
    light = values(check(CURTAINSIDER, {"body.payload.mass": "1 t"}, host=host))
    assert (light["body.centre.foremost"], light["body.centre.rearmost"]) == (0, 7.2)
    assert "body.centre.foremost" not in check(CURTAINSIDER, {"body.payload.mass": "10 t"}, host=host).quantities


def test_a_body_without_a_payload_still_says_what_it_may_carry(host):
    result = check(CURTAINSIDER, {"body": {"start": {"behind_front_axle": "0.75 m"}, "length": "7.2 m"}}, host=host)
    assert (result.verdict, values(result)["road.permitted_payload"]) == ("pass", pytest.approx(9556.32))
    assert values(result)["axles.payload.on_the_round"] == pytest.approx(
        (7100 - 4594.23) * 7.2 * 10.4 / 4.45**2, rel=1e-5
    )
    assert "payload" in [point.id for point in result.open_points]


def test_a_payload_without_a_height_is_no_pass(host):
    result = check(CURTAINSIDER, {"body.payload": {"mass": "9 t", "unload_from": "rear"}}, host=host)
    assert result.verdict == "incomplete"
    assert any("body.payload.height" in say(one.reason) for one in result.checks)


def test_the_diagram_runs_along_the_body_with_the_law_in_it(host):
    plot = next(figure for figure in check(CURTAINSIDER, host=host).figures if figure.id == "axles.load_distribution")
    area, *curves = plot.series
    assert (area.x[0], area.x[-1], np.interp(3.6, area.x, area.y)) == pytest.approx((0, 7.2, 9556.32))
    assert np.min([curve.y for curve in curves], axis=0) == pytest.approx(area.y)
    forward = check(CURTAINSIDER, {"body.start.behind_front_axle": "0.3 m"}, host=host).figures
    labels = " ".join(say(one.label) for figure in forward if figure.id == plot.id for one in figure.series)
    assert all(words in labels for words in ("front axle", "legal axle load", "driven", "steered"))


def bare(wheelbase):
    """A chassis of 20 t on each axle, whose own loads the tests take off again."""
    group = {"kerb_load": "20 t", "rating": "90 t", "track": "2 m"}
    return {"chassis": {"wheelbase": wheelbase, "front": group, "rear": group}}


def added(document, host):
    found = values(check(document, host=host))
    return [found[f"axles.laden.{end}"] - 20_000 for end in ("front", "rear")]


def test_peterbilts_example(host):
    """The body builder's manual of the model 220 prints 3929.9 and 10,570 lb."""
    body = {"start": {"behind_front_axle": "72 in"}, "length": "168 in", "payload": {"mass": "14500 lb"}}
    assert added(bare("214 in") | {"body": body}, host) == pytest.approx([3929.9 * POUND, 10_570 * POUND], rel=1e-4)


def test_trucksciences_example(host):
    """Its article on axle weights prints 4322 lb for the rear."""
    load = {"mass": "5000 lb", "cargo": True, "at": {"behind_rear_axle": "-28.2 in"}}
    assert added(bare("208 in") | {"masses": {"load": load}}, host)[1] == pytest.approx(4322 * POUND, rel=1e-4)


def test_dethleffs_example(host):
    """A motorhome's manual: 100 kg that lie 1.25 m behind the rear axle take 38.5 kg off the front."""
    load = {"mass": "100 kg", "cargo": True, "at": {"behind_rear_axle": "1.25 m"}}
    assert added(bare("3.25 m") | {"masses": {"load": load}}, host)[0] == pytest.approx(-38.5, abs=0.05)


def test_the_example_passes_and_conforms(host):
    result = check("curtain-sider", host=host)
    assert (result.verdict, [point.id for point in result.open_points if point.analysis == "body"]) == ("pass", [])
    assert_conforms(result, "body")
    assert_conforms(result, "axles")
