"""Room on the frame, the size over all, and searches that must respect both."""

import pytest
from documents import without
from probing import Probe
from running import statuses, upfit
from vehicles import CRANE_TRUCK, values

from upfit.core import InputError, advise, check, load, solve
from upfit.core.products.vehicle import OverallSize

# The crane's axis is 0.95 m behind the front axle, and the flatbed's centre 4.1 m.
FLATBED = {"masses.flatbed.length": "5 m", "manipulator.derating": "limiter"}
SIZES = {
    "chassis.cab_back": {"behind_front_axle": "0.5 m"},
    "chassis.frame_end": {"behind_rear_axle": "2 m"},
    "manipulator.mounting_space": "0.8 m",
    "masses.flatbed.on_deck": True,
}


def space(host, changes):
    return check(CRANE_TRUCK, FLATBED | changes, host=host, only=["body"])


@pytest.mark.parametrize(
    ("id", "path", "fits", "overlaps"),
    [
        ("cab", "manipulator.at.behind_front_axle", "0.9 m", "0.89 m"),
        ("cab", "manipulator.at.behind_cab", "0.4 m", "0.39 m"),
        ("crane", "masses.flatbed.length", "5.5 m", "5.52 m"),
        ("frame_end", "masses.flatbed.at.behind_front_axle", "4.5 m", "4.51 m"),
    ],
)
def test_each_gap_from_both_sides(host, id, path, fits, overlaps):
    assert set(statuses(space(host, SIZES | {path: fits})).values()) == {"pass"}
    assert statuses(space(host, SIZES | {path: overlaps}))[f"body.space.{id}"] == "fail"


def test_what_is_unknown_is_an_open_point_and_no_pass(host):
    result = space(host, {})
    assert not result.checks
    assert result.open_points[0].missing == ("chassis.cab_back", "manipulator.mounting_space", "chassis.frame_end")
    assert not space(host, SIZES).open_points


def test_a_mass_that_only_seems_to_be_on_the_deck_has_three_answers(host):
    long = {"masses.flatbed.length": "6.2 m"}
    assert space(host, long).check("body.space.crane").missing == ("masses.flatbed.on_deck",)
    assert space(host, long | {"masses.flatbed.on_deck": True}).check("body.space.crane").status == "fail"
    assert not space(host, long | {"masses.flatbed.on_deck": False}).checks
    assert not space(host, long | {"masses.flatbed.at.height": "1.1 m"}).checks  # a subframe, under the crane


def test_a_body_over_the_front_axle_needs_the_cabs_back(host):
    body = {"body": {"start": {"behind_front_axle": "-0.2 m"}, "length": "6 m"}}
    assert space(host, body).check("body.space.cab").missing == ("chassis.cab_back",)


def test_a_locker_cannot_stand_in_the_load_space_but_the_bodys_own_mass_does(host):
    def status(behind_cab):
        locker = {
            "mass": "80 kg",
            "length": "0.4 m",
            "on_deck": True,
            "at": {"behind_cab": behind_cab, "height": "2 m"},
        }
        return statuses(check("curtain-sider", {"masses.locker": locker, **moved}, host=host))["body.space.deck"]

    moved = {"body.start.behind_cab": "0.5 m", "body.length": "7 m", "masses.body.length": "6.7 m"}
    assert (status("0.25 m"), status("0.35 m"), status("3 m")) == ("pass", "fail", "fail")


def test_cargo_must_lie_in_the_body(host):
    pipes = {"mass": "100 kg", "cargo": True, "length": "6 m", "at": {"behind_cab": "5 m", "height": "2 m"}}
    assert check("curtain-sider", {"masses.pipes": pipes}, host=host).check("body.space.cargo").status == "not-assessed"


def test_legs_cannot_stand_in_a_wheel(host):
    def status(place):
        legs = {"outriggers.rear": {"at": {"behind_rear_axle": place}, "spread": "4 m"}, "chassis.tyre_diameter": "1 m"}
        return statuses(space(host, legs))["body.space.legs"]

    assert (status("0.5 m"), status("0.45 m")) == ("pass", "fail")


def test_a_part_on_the_deck_needs_a_length(host):
    with pytest.raises(InputError, match=r"masses\.flatbed\.length"):
        check(CRANE_TRUCK, {"masses.flatbed.on_deck": True}, host=host)


def test_solve_finds_no_flatbed_that_runs_into_the_crane(host):
    config = load(CRANE_TRUCK, FLATBED | SIZES, host=host)
    ((_, high),) = solve(config, "masses.flatbed.length=3 m..14 m", only=["body"], samples=12).ranges
    assert (high.value.value, high.check.id) == (pytest.approx(5.5), "body.space.crane")


@pytest.mark.parametrize(
    ("sizes", "moves"),
    [({}, False), ({"masses.flatbed.length": "5.4 m"}, False), ({"masses.flatbed.length": "4 m"}, True)],
    ids=["length unknown", "no room", "room"],
)
def test_advice_moves_the_crane_only_into_free_space(host, sizes, moves):
    result = check(CRANE_TRUCK, sizes | {"chassis.front.rating": "6250 kg"}, host=host, only=["axles"])
    paths = [advice.path for advice in advise(result).advice]
    assert paths and ("manipulator.at.behind_front_axle" in paths) == moves


def test_the_bodys_levers_cure_an_overloaded_round(host):
    result = advise(check("curtain-sider", {"chassis.front.rating": "7.25 t"}, host=host))
    paths = {advice.path for advice in result.advice}
    assert "body.payload.mass" in paths
    assert not any(path.startswith("masses.") for path in paths)  # neither the driver, nor the body without its floor
    assert "body.start.behind_cab" not in paths  # nor the floor without the body


def test_a_body_that_weighs_nothing_is_an_open_point_and_may_be_moved(host):
    bare = without(load("curtain-sider", host=host).data, "masses.body")
    result = check(bare, host=host, only=["body"])
    assert "body_mass" in [point.id for point in result.open_points]
    assert "body.start.behind_cab" in [lever.path for lever in host.analyses["body"].levers(result.config)]


@pytest.mark.parametrize(
    "changes", [{"outline.rear.behind_rear_axle": "2.6 m"}, {"outline.width": "2.5 m"}, {"body.top": "3.9 m"}]
)
def test_nothing_may_stick_out_of_the_outline(host, changes):
    assert check("curtain-sider", changes, host=host).check("body.outline").status == "fail"


def test_the_size_over_all_is_worked_out_from_the_parts():
    sizes = {"chassis.front_overhang": "1.4 m", "chassis.width": "2.5 m", "manipulator.folded_height": "2.2 m"}
    probe = Probe(takes=[OverallSize])
    found = values(probe.check(CRANE_TRUCK, FLATBED | SIZES | sizes, only=["body", "probe"]))
    assert found == pytest.approx({"body.overall.length": 8.0, "body.overall.rear_overhang": 2.1})
    (size,) = probe.found[OverallSize]
    assert (size.height.value, size.width.value) == pytest.approx((3.35, 2.5))
    assert "chassis.cab_height" in size.height.missing and "manipulator.folded_width" in size.width.missing


def test_size_body_gives_lengths_that_a_check_bears_out(host):
    found = upfit("size", "body", "curtain-sider", "--format", "json").json
    sizes = {id.removeprefix("body.size."): one["value"] for id, one in found["quantities"].items()}
    assert [found["ranges"][0][end]["check"] for end in ("low", "high")] == [
        "axles.part_load.front",
        "body.space.frame_end",
    ]
    assert sizes["range.1.high"] == 7.8  # the frame ends 2.6 m behind the axle, and the body now 0.1 m behind that
    assert sizes["range.1.low"] < sizes["best_length"] < 7.8
    best = found["best"]["changes"]
    assert best["masses.body.mass"] == f"{1900 * (sizes['best_length'] + 0.05) / 7.45:.1f} kg"
    loaded = [best | {"body.payload.mass": f"{sizes['payload'] + more} kg"} for more in (0, 10)]
    assert [check("curtain-sider", changes, host=host).verdict for changes in loaded] == ["pass", "fail"]


def test_size_body_says_why_it_cannot_answer():
    done = upfit("size", "body", CRANE_TRUCK)
    assert (done.code, "body.start" in done.err) == (2, True)
