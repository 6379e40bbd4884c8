import pytest
from hypothesis import given
from hypothesis import strategies as st
from probing import Probe
from running import statuses
from vehicles import BOX_TRUCK, CRANE_TRUCK, tractor, values

from upfit.core import AxleLoads, Body, InputError, LoadState, Payload, Vehicle, check, say
from upfit.core.testing import assert_conforms

POUND = 0.45359237


def truck(**masses):
    """10 t at the middle of a 5 m wheelbase, with masses given as (tonnes, metres behind the front axle, keys)."""
    return {
        "chassis": {
            "wheelbase": "5 m",
            "gross_mass_limit": "20 t",
            "cg": {"height": "1 m"},
            "front": {"kerb_load": "5 t", "rating": "8 t", "track": "2 m"},
            "rear": {"kerb_load": "5 t", "rating": "13 t", "track": "2 m"},
        },
        "masses": {
            name: {"mass": f"{mass} t", "at": {"behind_front_axle": f"{place} m", "height": "1 m"}, **keys}
            for name, (mass, place, keys) in masses.items()
        },
    }


CARGO = {"cargo": True}


def test_loads_follow_the_lever_rule(host):
    found = values(check(truck(body=(1, 4, {}), sand=(5, 5.5, CARGO)), host=host))
    assert (found["axles.empty.front"], found["axles.empty.rear"]) == pytest.approx((5200, 5800))
    assert (found["axles.laden.front"], found["axles.laden.rear"]) == pytest.approx((4700, 11300))
    assert found["axles.laden.steering_share"] == pytest.approx(4700 / 16000)


def test_a_crane_counts_with_its_attachments(host):
    found = values(check(CRANE_TRUCK, host=host))
    assert (found["axles.empty.mass"], found["axles.laden.front"]) == pytest.approx((8970, 6290.78), rel=1e-5)
    assert found["axles.laden.cg_height"] == pytest.approx(1.41105, rel=1e-5)


@pytest.mark.parametrize(
    ("id", "at_limit", "beyond"),
    [
        ("axles.laden.mass", (10, 3.75), (10.01, 3.75)),
        ("axles.laden.front", (3, 0), (3.01, 0)),
        ("axles.laden.rear", (8, 5), (8.01, 5)),
        ("axles.laden.steering", (5, 7), (5, 7.01)),
        ("axles.laden.lift_off", (5, 9.99), (5, 10)),
    ],
)
def test_each_limit_from_both_sides(host, id, at_limit, beyond):
    assert check(truck(load=(*at_limit, CARGO)), host=host).check(id).status == "pass"
    assert check(truck(load=(*beyond, CARGO)), host=host).check(id).status == "fail"


@pytest.mark.parametrize(("place", "axle"), [(11, "front"), (-6, "rear")])
def test_an_axle_in_the_air_passes_no_load_on(host, place, axle):
    result = check(truck(load=(5, place, CARGO)), host=host)
    assert f"the {axle} axle is in the air" in say(result.check("axles.laden.lift_off").reason)
    assert "axles.laden.front" not in result.quantities
    assert "error" not in statuses(result).values()


@pytest.mark.parametrize("path", ["gross_mass_limit", "wheelbase", "front.rating", "rear.kerb_load", "cg.height"])
def test_what_is_missing_is_named_and_is_no_pass(host, path):
    document = truck()
    *tables, key = path.split(".")
    del (document["chassis"][tables[0]] if tables else document["chassis"])[key]
    result = check(document, host=host)
    assert result.verdict == "incomplete"
    named = "kerb load" if "kerb" in path else f"chassis.{path}"
    assert any(named in say(c.reason) for c in result.checks if c.status == "not-assessed")


def test_the_worst_part_load_is_found(host):
    """Full, the pallet on the tail relieves the front axle. With it off first, the front is overloaded."""
    order = {"front": (4, 1, CARGO | {"unload": 2}), "tail": (3, 7, CARGO | {"unload": 1})}
    result = check(truck(**order), host=host)
    assert statuses(result)["axles.laden.front"] == statuses(result)["axles.empty.front"] == "pass"
    assert result.check("axles.part_load.front").status == "fail"
    assert result.check("axles.part_load.front").demand.value == pytest.approx(8200)
    assert check(truck(**order), {"masses.tail.unload": 3}, host=host).verdict == "pass"


def test_without_an_order_the_worst_one_decides_nothing(host):
    result = check(truck(front=(4, 1, CARGO), tail=(3, 7, CARGO)), host=host)
    assert result.check("axles.any_order.front").status == "not-assessed"
    assert "only front" in say(result.check("axles.any_order.front").case)
    tied = truck(front=(4, 1, CARGO), tail=(3, 7, CARGO), first=(1, 4, CARGO | {"unload": 1}))
    assert check(tied, host=host).check("axles.any_order.front").status == "not-assessed"


def test_tyres_can_set_the_payload(host):
    found = values(check(truck(load=(2, 5, CARGO)), {"chassis.rear.tyre_rating": "4 t"}, host=host))
    assert found["axles.payload.greatest"] == pytest.approx(3000)


def test_a_lift_axle_is_down_only_when_laden(host):
    pusher = {"at": {"behind_rear_axle": "-53.5 in"}, "load": "4000 lb"}
    before, after = (check(BOX_TRUCK, changes, host=host) for changes in ({}, {"lift_axles.pusher": pusher}))
    relief = {
        end: values(before)[f"axles.laden.{end}"] - values(after)[f"axles.laden.{end}"] for end in ("front", "rear")
    }
    assert relief == pytest.approx({"front": 1000 * POUND, "rear": 3000 * POUND})
    assert values(before)["axles.empty.front"] == values(after)["axles.empty.front"]
    assert after.check("axles.lift_axle.pusher").status == "not-assessed"
    rated = check(BOX_TRUCK, {"lift_axles.pusher": pusher | {"rating": "3999 lb"}}, host=host)
    assert rated.check("axles.lift_axle.pusher").status == "fail"


@given(st.integers(1, 2), st.integers(1, 3), st.floats(0.2, 0.8), st.floats(1, 6), st.integers(0, 3))
def test_axles_carry_the_weight_and_its_moment(front, rear, share, place, lifted):
    changes = {"lift_axles.tag": {"at": {"behind_rear_axle": "2 m"}, "load": f"{lifted} t"}}
    for end, count in (("front", front), ("rear", rear)):
        if count > 1:
            shares = [share, *[(1 - share) / (count - 1)] * (count - 1)]
            changes |= {
                f"chassis.{end}.axles": count,
                f"chassis.{end}.spacing": "1.4 m",
                f"chassis.{end}.shares": shares,
            }
    probe = Probe(takes=[AxleLoads])
    probe.check(truck(load=(6, place, CARGO)), changes)
    empty, laden = probe.found[AxleLoads]
    assert (empty.front, len(laden.axles)) == (pytest.approx(5000), front + rear + 1)
    for state in (empty, laden):
        assert sum(axle.load for axle in state.axles) == pytest.approx(state.centre.mass)
        assert sum(axle.load * axle.x for axle in state.axles) == pytest.approx(state.centre.mass * state.centre.x)


@pytest.mark.parametrize(
    ("place", "greatest", "limit"),
    [(3.75, 10_000, "gross mass"), (1, 3750, "front axle"), (5, 8000, "rear axle"), (7, 5000, "steering")],
)
def test_the_greatest_payload_and_what_sets_it(host, place, greatest, limit):
    found = check(truck(load=(2, place, CARGO)), host=host).quantities
    assert found["axles.payload.greatest"].value == pytest.approx(greatest)
    assert found["axles.payload.available"].value == pytest.approx(greatest - 2000)
    assert limit in say(found["axles.payload.greatest"].case)


def test_no_payload_cures_an_axle_that_only_more_than_the_gross_mass_would_relieve(host):
    result = check(truck(winch=(4, 0, {}), load=(1, 5.1, CARGO)), host=host)
    assert result.quantities["axles.payload.greatest"].value == 0


def test_balance_and_tyres_see_a_load_to_one_side(host):
    changes = {"masses.load.at.left": "-0.3 m", "chassis.rear.tyre_rating": "5.49 t"}
    result = check(truck(load=(5, 5, CARGO)), changes, host=host)
    assert (result.check("axles.balance").status, result.check("axles.balance").demand.value) == (
        "warn",
        pytest.approx(0.1),
    )
    assert (result.check("axles.rear_tyre").status, result.check("axles.rear_tyre").demand.value) == (
        "fail",
        pytest.approx(5500),
    )


def test_a_state_from_another_analysis_is_checked_and_handed_on():
    towing = LoadState("towing", "towing", (Body("truck", 10e3, 2.5, 0, 1), Body("hook", 6e3, -2, 0, 1)))
    probe = Probe(takes=[AxleLoads, Vehicle, Payload], gives=[towing])
    result = probe.check(truck())
    assert statuses(result)["axles.towing.rear"] == statuses(result)["axles.towing.steering"] == "fail"
    assert [state.name for state in probe.found[AxleLoads]] == ["empty", "towing"]
    assert "stability.towing.rollover_threshold" in result.quantities


def test_the_front_axle_of_a_tractor_is_checked_under_the_greatest_wheel_load(host):
    pivoting, locked = (
        check(tractor(mode), host=host).check("axles.front_axle.beam") for mode in ("pivoting", "locked")
    )
    assert (pivoting.status, locked.status, locked.case) == ("pass", "fail", "lifting")
    bare = check(tractor("locked"), {"chassis.front_axle": {"drag": 0.1}}, host=host)
    assert "front_axle.beam" in bare.check("axles.front_axle.beam").reason


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"chassis.kerb_mass": "12 t"}, "chassis.kerb_mass"),
        ({"chassis.cg.behind_front_axle": "1 m"}, "chassis.cg.behind_front_axle"),
        ({"chassis.rear.shares": [0.5, 0.5]}, "chassis.rear.shares"),
        ({"chassis.rear.spacing": "1.3 m"}, "chassis.rear.axles"),
        ({"chassis.rear.driven_axles": 2}, "chassis.rear.driven_axles"),
        ({"chassis.rear.support_track": "2.1 m"}, "chassis.rear.support_track"),
        ({"chassis.rear.axles": 3, "chassis.rear.spacing": "5 m"}, "chassis.wheelbase"),
    ],
)
def test_a_chassis_that_contradicts_itself_is_refused(host, changes, path):
    with pytest.raises(InputError) as raised:
        check(truck(), changes, host=host)
    assert [fault.path for fault in raised.value.faults] == [path]


@pytest.mark.parametrize("source", ["kamaz-f65s", BOX_TRUCK, tractor("locked")], ids=["kamaz", "box", "tractor"])
def test_conforms(host, source):
    assert_conforms(check(source, host=host), "axles")


def test_without_a_loader_the_front_axle_carries_half_its_road_load_on_each_wheel(host):
    beam = check({"chassis": "MTZ-80"}, host=host).check("axles.front_axle.beam")
    wheel = 3370 * 0.80902 / 2.37 * 9.80665 / 2
    assert (beam.demand.value, beam.case) == (pytest.approx(wheel * 0.7 * 1.1 / 90e-6), "on the road, empty")
