"""What a pass promises on the road: every way of unloading, each side and axle, a trailer, and a loader's load."""

import itertools
import re
import tomllib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from probing import Probe
from running import ROOT, statuses
from vehicles import BOX_TRUCK, CRANE_TRUCK, values

from upfit.core import AddedMass, AxleLoads, Body, CouplingLoad, InputError, Vehicle, check, load, run, say

DATA = ROOT / "tests" / "data" / "bodies"
EVEN_LOAD, THREE_DROPS, FULL_BUCKET = (DATA / f"{name}.toml" for name in ("even-load", "three-drops", "full-bucket"))


def truck(**cargo):
    """10 t at the middle of a 5 m wheelbase, with cargo given as (tonnes, metres behind the front axle, keys)."""
    return {
        "chassis": {
            "wheelbase": "5 m",
            "gross_mass_limit": "24 t",
            "cg": {"height": "1 m"},
            "front": {"kerb_load": "5 t", "rating": "8 t", "track": "2 m"},
            "rear": {"kerb_load": "5 t", "rating": "16 t", "track": "2 m"},
        },
        "masses": {
            name: {"mass": f"{mass} t", "cargo": True, "at": {"behind_front_axle": f"{x} m", "height": "1 m"}, **keys}
            for name, (mass, x, keys) in cargo.items()
        },
    }


def brief(host, document):
    return run(load(document, host=host), only=["axles"], detailed=False)


def notes(result):
    return " ".join(say(note.text) for note in result.notes)


def test_an_even_load_has_three_answers(host):
    unstated = check(EVEN_LOAD, host=host)
    assert (unstated.verdict, unstated.check("axles.diminishing").missing) == (
        "incomplete",
        ("masses.goods.unload_from",),
    )
    assert "axles.part_1.front" not in unstated.quantities
    assert check(EVEN_LOAD, {"masses.goods.unload_from": "whole"}, host=host).verdict == "pass"
    assert check(EVEN_LOAD, {"masses.goods.unload": 1}, host=host).verdict == "pass"
    assert check(EVEN_LOAD, {"masses.goods.mass": "3 t"}, host=host).verdict == "pass"
    assert check(EVEN_LOAD, {"masses.goods.mass": "11 t"}, host=host).check("axles.diminishing").status == "fail"


def test_a_stated_unloading_is_a_state_for_the_law_and_the_rules(host):
    peak = 5700 + 10_000 / 6.8 * 3.7**2 / (2 * 4.5)
    rules = [{"road": {"axle": {"max": "7.5 t"}}, "name": "law"}]
    changes = {"masses.goods.unload_from": "rear", "chassis.front.rating": "9 t"}
    assert check(EVEN_LOAD, changes, host=host).check("axles.part_load.front").demand.value == pytest.approx(peak)
    result = check(EVEN_LOAD, changes | {"rules": rules, "chassis.rear.kerb_load": "0.1 t"}, host=host)
    assert max(v for id, v in values(result).items() if id.endswith(".front")) == pytest.approx(peak)
    assert result.check("road.law.axle").status == "fail"


def test_the_payload_for_a_round_passes_and_more_does_not(host):
    stated = {"masses.goods.unload_from": "rear"}
    result = check(EVEN_LOAD, stated, host=host)
    most = values(result)["axles.payload.on_the_round"]
    assert most == pytest.approx(1400 * 6.8 * 2 * 4.5 / 3.7**2)
    assert [line.quantity for line in result.operating_limits if line.key == "payload"] == [
        "axles.payload.on_the_round"
    ]
    verdicts = [
        check(EVEN_LOAD, stated | {"masses.goods.mass": f"{most + d:.0f} kg"}, host=host).verdict for d in (-1, 1)
    ]
    assert verdicts == ["pass", "fail"]


@given(st.floats(2, 12), st.floats(3, 7), st.floats(2, 6), st.sampled_from(["rear", "front"]))
def test_no_moment_of_an_unloading_is_worse_than_its_states(host, tonnes, place, length, end):
    found = values(brief(host, truck(load=(tonnes, place, {"length": f"{length} m", "unload_from": end}))))
    left = np.linspace(0, length, 2001)
    x = 5 - place + (length - left) / 2 * (1 if end == "rear" else -1)
    mass = 1000 * tonnes * left / length
    front, total = 5000 + mass * x / 5, 10_000 + mass
    fronts, shares = ([v for id, v in found.items() if id.endswith(key)] for key in (".front", ".steering_share"))
    assert max(fronts) == pytest.approx(front.max(), rel=1e-5)
    assert (min(shares), max(shares)) == pytest.approx(((front / total).min(), (front / total).max()), rel=1e-5)


def test_two_layers_come_off_together(host):
    layer = (5, 4, {"length": "7 m", "unload_from": "rear"})
    result = check(truck(lower=layer, upper=layer), {"chassis.front.rating": "7.8 t"}, host=host)
    assert f"At worst, {5000 + 10_000 / 7 * 4.5**2 / 10:.0f} kg" in say(result.check("axles.any_order.front").reason)


def test_a_lift_axle_goes_up_as_an_even_load_runs_out(host):
    tag = {"lift_axles.tag": {"at": {"behind_rear_axle": "1.3 m"}, "load": "5 t", "rating": "7 t"}}
    document = truck(load=(12, 4.8, {"length": "7 m", "unload_from": "rear"}))
    probe = Probe(takes=[AxleLoads])
    result = probe.check(document, tag | {"chassis.front.rating": "9 t"})
    parts = [(state.centre.mass - 10_000, len(state.axles)) for state in probe.found[AxleLoads][2:]]
    assert {axles for left, axles in parts if abs(left - 5000) < 1} == {2, 3}
    assert all((axles == 3) == (left >= 5000) for left, axles in parts)
    assert "give both as chassis.rear, with its shares" in notes(result)
    most = values(result)["axles.payload.on_the_round"]
    for mass, verdict in ((most, "pass"), (most + 10, "fail")):
        changes = tag | {"chassis.front.rating": "9 t", "masses.load.mass": f"{mass:.3f} kg"}
        assert check(document, changes, host=host).verdict == verdict


def test_drops_in_no_order_have_three_answers(host):
    result = check(THREE_DROPS, host=host, only=["axles"])
    assert result.check("axles.any_order.front").missing == ("masses.bricks.unload",)
    order = re.search(r"keeps to every limit: (\w+), then (\w+), then (\w+)", notes(result)).groups()
    turns = {f"masses.{name}.unload": turn for turn, name in enumerate(order, 1)}
    assert check(THREE_DROPS, turns, host=host, only=["axles", "road"]).selected_verdict == "pass"
    assert check(truck(a=(1, 1, {}), b=(1, 7, {})), host=host).verdict == "pass"
    # Without b, the front is overloaded; without a, the steering is too light.
    hopeless = check(truck(a=(4, 1, {}), b=(4, 8, {})), host=host)
    assert statuses(hopeless)["axles.laden.front"] == "pass" and hopeless.verdict == "fail"


def test_the_law_sees_the_worst_order(host):
    rules = [{"name": "law", "road": {"axle": {"max": "7.5 t"}}}]
    document = truck(a=(3, 0.5, {}), b=(1, 7, {})) | {"rules": rules}
    found = statuses(check(document, host=host))
    assert (found["road.law.axle"], found["axles.any_order.front"]) == ("pass", "pass")
    assert found["axles.any_order.road.law"] == "not-assessed"


@given(st.lists(st.tuples(st.integers(1, 4), st.integers(0, 8)), min_size=2, max_size=4))
def test_the_verdict_is_that_of_all_orders(host, items):
    def holds(aboard):
        front, mass = 5 + sum(m * (5 - x) / 5 for m, x in aboard), 10 + sum(m for m, _ in aboard)
        return 0.2 * mass - 1e-9 <= front <= 8 + 1e-9 and mass - front <= 16 + 1e-9 and mass <= 24

    orders = [all(holds(order[n:]) for n in range(len(items))) for order in itertools.permutations(items)]
    result = brief(host, truck(**{f"item{n}": (*item, {}) for n, item in enumerate(items)}))
    assert result.selected_verdict == ("pass" if all(orders) else "incomplete" if any(orders) else "fail")


def test_a_balanced_pair_can_leave_one_side_overloaded(host):
    document = truck(left=(5, 5, {}), right=(5, 5, {}))
    sides = {"masses.left.at.left": "0.9 m", "masses.right.at.left": "-0.9 m", "chassis.rear.rating": "15 t"}
    assert check(document, sides, host=host).check("axles.any_order.rear_side").status == "pass"
    sides |= {"chassis.front.rating": "6 t"}
    assert check(document, sides, host=host).check("axles.any_order.front_side").status == "fail"


def test_each_side_is_held_against_half_the_rating(host):
    aside = {"masses.cargo.at.left": "0.6 m"}
    result = check(CRANE_TRUCK, aside, host=host, only=["axles"])
    side, found = result.check("axles.rear_side"), values(result)
    assert (side.status, side.limit.value) == ("fail", 5750)
    assert side.demand.value == pytest.approx(found["axles.laden.rear"] * (0.5 + 8000 * 0.6 / 16_970 / 1.8))
    greatest = aside | {"masses.cargo.mass": f"{found['axles.payload.greatest']:.6f} kg"}
    assert check(CRANE_TRUCK, greatest, host=host).check("axles.front_side").utilisation == pytest.approx(1, abs=1e-5)
    tyres = aside | {"chassis.rear.tyre_rating": "7.1 t"}
    assert "axles.rear_side" not in statuses(check(CRANE_TRUCK, tyres, host=host))


def test_each_axle_has_its_own_rating(host):
    document = tomllib.loads((DATA / "plated-6x2.toml").read_text(encoding="utf-8"))
    plate = {"chassis.rear.axle_ratings": ["11500 kg", "7100 kg"]}
    assert check(document, host=host).verdict == "pass"
    result = check(document, plate, host=host)
    third = result.check("axles.laden.rear_2")
    assert (third.status, round(third.demand.value)) == ("fail", 7724)
    assert "axle 2 of the rear group" in result.quantities["axles.payload.greatest"].case
    del document["chassis"]["rear"]["rating"]
    assert check(document, plate, host=host).check("axles.laden.rear").limit.value == 18_600


def test_a_part_that_is_taken_off(host):
    spare = {"mass": "214 lb", "removed": True, "at": {"behind_rear_axle": "0 in", "height": "30 in"}}
    result = check(BOX_TRUCK, {"masses.spare": spare}, host=host)
    assert (result.verdict, values(result)["axles.empty.mass"]) == ("pass", pytest.approx(5754.27))
    with pytest.raises(InputError, match=r"masses\.spare\.mass.*whole chassis"):
        check(BOX_TRUCK, {"masses.spare": spare | {"mass": "5 t"}}, host=host)


def test_a_weighing_shifts_every_state_and_keeps_the_height(host):
    weighed = {"weighed": {"front": "4.9 t", "rear": "5.4 t"}, "masses.load.at.height": "2 m"}
    result = check(truck(load=(5, 5, {})), weighed, host=host)
    found = [values(result)[f"axles.{id}"] for id in ("empty.front", "laden.rear", "empty.cg_height")]
    assert found == pytest.approx([4900, 10_400, 1])
    assert result.check("axles.weighed").status == "pass"
    assert (
        check(truck(), {"weighed": {"front": "4 t", "rear": "6 t"}}, host=host).check("axles.weighed").status == "warn"
    )


def test_a_loader_drives_with_its_load(host):
    result = check(FULL_BUCKET, host=host)
    assert (values(result)["axles.working.mass"], values(result)["axles.working.rear"]) == pytest.approx(
        (2660, 1040 - (280 * 0.7 + 560 * 1.5) / 1.8)
    )
    assert statuses(result)["axles.working.mass"] == statuses(result)["road.tractor.share.rear"] == "fail"


def test_a_lighter_load_further_out_and_ballast_that_is_cargo(host):
    lifts = {"near": {"load": "500 kg", "radius": "1.3 m"}, "far": {"load": "400 kg", "radius": "2.1 m"}}
    box = {"mass": "300 kg", "cargo": True, "at": {"behind_rear_axle": "0.9 m", "height": "0.5 m"}}
    found = values(check(FULL_BUCKET, {"lifts": lifts, "masses.box": box}, host=host, only=["axles"]))
    assert found["axles.working.mass"] == pytest.approx(2900)
    assert found["axles.working_2_empty.rear"] == pytest.approx(1040 - (280 * 0.7 + 400 * 1.5) / 1.8)


def test_a_loader_drives_with_its_load_as_high_as_the_lift_goes(host):
    low, high = (check(FULL_BUCKET, {"lifts.gravel.heights": ["0 m", top]}, host=host) for top in ("1.5 m", "3.5 m"))
    assert "axles.working_raised.mass" not in values(low)
    rise = values(high)["axles.working_raised.cg_height"] - values(high)["axles.working.cg_height"]
    assert rise == pytest.approx((560 * 2 + 280 * 2 * 1.3 / 2.1) / 2660)
    (line,) = (say(line.text) for line in low.operating_limits if line.key == "carried")
    assert "radius of 2.1 m" in line and "never above 1.5 m" in line


@pytest.mark.parametrize(("end", "verdict"), [("whole", "pass"), ("rear", "fail"), (None, "incomplete")])
def test_a_rule_on_an_axle_sees_an_unloading_that_is_not_stated(host, end, verdict):
    """Full, the front axle carries 5000 kg. With the front half left it carries 5000 + 3000 · 1.5/5."""
    document = truck(load=(6, 5, {"length": "6 m"} | ({"unload_from": end} if end else {})))
    rules = [{"rules": {"ramp": {"quantity": "axles.*.front", "max": "5.5 t"}}}]
    assert check(document, host=host).verdict == "pass"
    assert check(document, {"rules": rules}, host=host).verdict == verdict


def test_a_rule_sees_any_order_of_unloading_and_limits_the_payload(host):
    rules = [{"rules": {"ramp": {"quantity": "axles.*.front", "max": "6.5 t"}}}]
    result = check(truck(near=(3, 2, {}), far=(2, 6, {})), {"rules": rules}, host=host)
    assert result.check("axles.any_order.rules").missing == ("masses.near.unload",)
    assert values(result)["axles.payload.on_the_round"] == pytest.approx(5000 * 1500 / 1800)


@pytest.mark.parametrize(("tonnes", "warned"), [(2, True), (11, False)])
def test_the_driver_is_told_where_the_axles_allow_more_than_was_checked(host, tonnes, warned):
    lines = check(truck(load=(tonnes, 5, {})), host=host, only=["axles"]).operating_limits
    assert ("checked_payload" in [line.key for line in lines]) == warned


def test_a_loader_without_a_load_has_an_open_point(host):
    assert "working" in [point.id for point in check(FULL_BUCKET, {"lifts": {}}, host=host).open_points]


def test_a_replaced_steering_share_no_longer_sets_the_payload(host):
    document = truck(load=(2, 7, {}))
    usual, replaced = (check(document, changes, host=host) for changes in ({}, {"rules": ["wrecker"]}))
    assert values(usual)["axles.payload.greatest"] == pytest.approx(5000)
    assert "parameters.axles.steering_share" in notes(usual)
    assert values(replaced)["axles.payload.greatest"] == pytest.approx(11_000 / 1.4)


def test_a_component_adds_its_mass_to_every_state():
    winch = AddedMass(Body("load", 500, 5, 0, 1), "winch")
    found = values(Probe(gives=[winch]).check(truck(load=(5, 5, {}))))
    assert (found["axles.empty.front"], found["axles.laden.front"]) == pytest.approx((5500, 5500))
    assert found["axles.laden.mass"] == 15_500


def test_a_trailer_loads_the_states_but_is_no_ballast():
    nose = CouplingLoad(Body("nose", 500, -2, 0, 1), Body("nose", 1000, -2, 0, 1))
    probe = Probe(takes=[Vehicle], gives=[nose])
    result = probe.check(truck(load=(4, 1, {})))
    fronts = [values(result)[f"axles.{state}.front"] for state in ("empty", "laden", "alone", "alone_laden")]
    assert fronts == pytest.approx([4800, 7800, 5000, 8200])
    assert (statuses(result)["axles.laden.front"], statuses(result)["axles.alone_laden.front"]) == ("pass", "fail")
    assert values(result)["axles.payload.greatest"] == pytest.approx(3750)
    assert "nose" not in [body.name for body in probe.found[Vehicle][0].travelling(True)]


def test_the_worst_moment_for_one_side_is_found(host):
    changes = {"masses.load.at.left": "0.4 m", "chassis.rear.rating": "30 t"}
    result = check(truck(load=(6, 4, {"length": "7 m", "unload_from": "rear"})), changes, host=host)
    left = np.linspace(0, 7, 7001)
    mass = 6000 * left / 7
    side = (5000 + mass * (4.5 - left / 2) / 5) * (1 + 0.4 * mass / (10_000 + mass)) / 2
    assert result.check("axles.diminishing").demand.value == pytest.approx(side.max(), rel=1e-6)
