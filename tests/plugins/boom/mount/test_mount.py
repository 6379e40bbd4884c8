import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from running import statuses, upfit

from upfit.core import check, parse_document
from upfit.plugins.boom.geometry.triangle import Triangle
from upfit.plugins.boom.mount.layout import Mount
from upfit.plugins.boom.mount.synthesis import MountDemand, NoMount, from_arms, from_ends

ENDS = ("mount", "from-ends", "--angle", "85 deg", "--dead-length", "0.5 m", "--arm-closed", "0.54 m")
LOADER = (*ENDS, "--arm-open", "0.3 m")
ARMS = ("mount", "from-arms", "--pin", "1.56 m", "--pin-offset", "-0.15 m")
TWIN = (*ARMS, "--at", "41.41 deg = 254.65 mm", "--at", "120 deg = 199.72 mm")


@st.composite
def mounts(draw):
    """Any mount that keeps clear of its dead points."""
    boom, frame, lag = draw(st.floats(0.2, 3)), draw(st.floats(0.2, 3)), draw(st.floats(-0.5, 0.5))
    low, start, hand = draw(st.floats(-1.5, 1.5)), draw(st.floats(0.2, 2.5)), draw(st.sampled_from([1, -1]))
    high = low + draw(st.floats(0.2, math.pi - 0.2 - start))
    assume(abs(boom - frame) > 0.05)
    return Mount(Triangle(boom, lag, frame, (low if hand > 0 else high) - lag - hand * start), low, high), hand


@given(mounts())
def test_a_mount_is_found_again_from_its_ends(drawn):
    mount, hand = drawn
    assume(mount.dead_length > 0.01)
    arms = [abs(mount.triangle.arm(angle)) for angle in (mount.low, mount.high)][::hand]
    ends = from_ends(mount.high - mount.low, mount.dead_length, *arms)
    long = mount.triangle.link_radius > mount.triangle.frame_radius
    found = ends.mount(long, mount.low, mount.high, hand, mount.boom_pin().imag)
    assert found.frame_pin == pytest.approx(mount.frame_pin, abs=1e-6)
    other = ends.mount(not long, mount.low, mount.high, hand, 0.0)
    assert other.triangle.arm(mount.angles) == pytest.approx(mount.triangle.arm(mount.angles), abs=1e-6)


@given(mounts())
def test_a_mount_is_among_those_found_from_its_arms(drawn):
    mount, hand = drawn
    demands = [MountDemand(angle, abs(float(mount.triangle.arm(angle)))) for angle in (mount.low, mount.high)]
    assume(max(demand.arm for demand in demands) < 0.999 * mount.triangle.link_radius)
    found = from_arms(mount.boom_pin(), demands, hand, mount.low, mount.high)
    assert min(abs(one.frame_pin - mount.frame_pin) for one in found) < 1e-5
    for one in found:
        assert [hand * one.triangle.arm(demand.angle) for demand in demands] == pytest.approx([d.arm for d in demands])
        assert (hand * one.triangle.arm(one.angles) > 0).all()


@given(st.floats(0.01, 3.1), st.floats(0.01, 3), st.floats(0.01, 3), st.floats(0.01, 3))
def test_where_there_is_no_mount_the_arm_that_is_advised_gives_one(angle, dead, closed_arm, open_arm):
    try:
        ends = from_ends(angle, dead, closed_arm, open_arm)
    except NoMount as none:
        ends = from_ends(angle, dead, closed_arm, none.reason[-1].value)
    assert ends.mount(True, 0.0, angle, 1, 0.0).dead_length == pytest.approx(dead, abs=1e-5)


@pytest.mark.parametrize(
    "command",
    [
        LOADER,
        (*LOADER, "--raise-by", "pull", "--pin-offset", "-120 mm", "--pivot", "-0.2 m", "2 m", "--reserve", "10 mm"),
        (*TWIN, "--range", "41.41 deg", "150 deg", "--count", "2"),
    ],
)
def test_pasted_lines_give_a_boom_whose_cylinder_fits(host, command):
    rest = {
        "pressure": "20 MPa",
        "boom.length": "2.6 m",
        "boom.masses.boom": {"on": "boom", "mass": "300 kg", "at": ["1.2 m", "0 m"]},
        "boom.lift.cylinder.bore": "125 mm",
        "boom.lift.cylinder.rod": "80 mm",
    }
    for mount in upfit(*command, "--format", "json").json["mounts"]:
        result = check(parse_document(mount["paste"]), {f"manipulator.{k}": v for k, v in rest.items()}, host=host)
        fit = [status for id, status in statuses(result).items() if id.endswith(("closes", "opens"))]
        assert fit == ["pass", "pass"]


def test_a_reserve_keeps_the_dead_length_and_widens_the_range():
    found = upfit(*LOADER, "--reserve", "10 mm", "--format", "json").json
    cylinder = parse_document(found["mounts"][0]["paste"])["manipulator"]["boom"]["lift"]["cylinder"]
    closed, stroke = (float(cylinder[key].split()[0]) for key in ("closed_length", "stroke"))
    assert closed - stroke == pytest.approx(500, abs=0.4)
    assert found["quantities"]["mount.1.reached_high"]["value"] > math.radians(43.5)


def test_a_third_position_drops_mounts_that_are_too_weak_there():
    def arms(*more):
        found = upfit(*TWIN, *more, "--format", "json").json["quantities"]
        return [found[id]["value"] for id in found if id.endswith("position.3.arm")]

    assert min(arms("--at", "150 deg = 10 mm")) < 0.1 <= min(arms("--at", "150 deg = 100 mm")) + 1e-9


@pytest.mark.parametrize(
    ("command", "why"),
    [
        ((*ENDS, "--angle", "10 deg", "--arm-open", "0.1 m"), "open arm must be at least"),
        ((*LOADER, "--pin-offset", "2 m"), "offset"),
        ((*ARMS, "--at", "0 deg = 2 m", "--at", "60 deg = 1 m"), "longer than the pin's distance"),
        ((*TWIN, "--range", "0 deg", "179 deg"), "dead point"),
        ((*TWIN, "--range", "-90 deg", "120 deg"), "needs a linkage"),
    ],
)
def test_no_mount_says_why(command, why):
    assert why in upfit(*command).out
    done = upfit(*command, "--format", "json")
    assert (done.code, done.json["mounts"]) == (1, [])


@pytest.mark.parametrize(
    ("command", "named"),
    [
        ((*LOADER, "--angle", "180 deg"), "--angle"),
        ((*ENDS, "--arm-open", "0 m"), "--arm-open"),
        ((*LOADER, "--load", "46 kN"), "--load"),
        ((*LOADER, "--drawing", "mount.xyz"), "suffix"),
        ((*ARMS, "--at", "40 deg = 0.2 m"), "--at"),
        ((*TWIN, "--at", "120 deg = 0.1 m"), "two positions"),
        ((*TWIN, "--at", "90 deg = -0.1 m"), "--raise-by"),
        ((*TWIN, "--at", "90 deg = 30 kN"), "must be an arm"),
        ((*TWIN, "--at", "90 deg = 30 kN*m"), "--bore"),
        ((*TWIN, "--at", "reach 5 m of 4 m = 30 kN"), "beyond"),
        ((*TWIN, "--bore", "80 mm", "--rod", "90 mm", "--pressure", "16 MPa"), "--rod"),
    ],
)
def test_bad_options_are_named(command, named):
    done = upfit(*command)
    assert (done.code, done.out) == (2, "")
    assert named in done.err


def test_a_mount_near_a_dead_point_comes_with_a_caution():
    assert "from a dead point" in upfit(*TWIN, "--range", "41.41 deg", "165 deg").out
    assert "Caution" not in upfit(*LOADER).out


@pytest.mark.parametrize("command", [LOADER, TWIN])
def test_the_drawing_and_the_table(command, tmp_path):
    done = upfit(*command, "--drawing", tmp_path / "mount.html", "--format", "csv")
    assert done.out.startswith("mount,frame_pin_x [m],")
    assert "frame pin" in (tmp_path / "mount.html").read_text(encoding="utf-8")
