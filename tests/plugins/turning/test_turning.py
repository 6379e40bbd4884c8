import math

import numpy as np
import pytest
from documents import without
from running import statuses
from scipy.integrate import solve_ivp

from upfit.core import check, say
from upfit.core.testing import assert_conforms
from upfit.plugins.turning import circles
from upfit.plugins.turning.circles import RigidUnit
from upfit.plugins.turning.swept_path import swept_path

FOOT = 0.3048
LIMITS = {"outer_radius": "12.5 m", "inner_radius": "5.3 m", "swing_out": "0.8 m", "swing_out_lifted": "1 m"}


def truck(wheelbase, lock, rear, width):
    return {
        "rules": [{"name": "ring", "parameters": {"turning": LIMITS}}],
        "chassis": {
            "wheelbase": wheelbase,
            "front": {"track": "2.05 m"},
            "steering": {**lock, "pivot_spacing": "1.8 m", "tyre_width": "315 mm"},
        },
        "outline": {"front": {"behind_front_axle": "-1.4 m"}, "rear": {"behind_rear_axle": rear}, "width": width},
    }


def outline(front, rear):
    return {"front": {"behind_coupling": front}, "rear": {"behind_coupling": rear}, "width": "2.55 m"}


RIGID = truck("6 m", {"outer_lock": "38 deg"}, "3 m", "2.55 m")
SEMI = truck("3.7 m", {"inner_lock": "50 deg"}, "0.8 m", "2.5 m") | {
    "coupling": {"at": {"behind_rear_axle": "-0.6 m"}},
    "trailer": {"type": "semi", "wheelbase": "7.7 m", "outline": outline("-1.65 m", "12 m")},
}


@pytest.fixture
def turned(host):
    return lambda document, changes=(): check(document, changes, only=["turning"], host=host)


@pytest.mark.parametrize(
    ("document", "changes", "expected", "failing"),
    [
        (RIGID, {}, (10.0281, 10.9379, 7.52422, 7.90272, 0.437198), []),
        (
            RIGID,
            {"outline.rear.behind_rear_axle": "4.3 m"},
            (10.0281, 10.9379, 7.52422, 7.90272, 0.879314),
            ["swing_out"],
        ),
        (SEMI, {}, (6.42626, 7.32267, 5.38396, 6.77944), []),
        (SEMI, {"trailer.wheelbase": "8.4 m"}, (6.42626, 7.32267, 4.47581, 6.44485), ["inner_radius"]),
    ],
)
def test_the_radii(turned, document, changes, expected, failing):
    result = turned(document, changes)
    keys = ("kerb_radius", "wall_radius", "ring.inner_radius", "transient.inner_radius", "ring.swing_out")
    assert [result.quantities[f"turning.{key}"].value for key in keys[: len(expected)]] == pytest.approx(
        expected, rel=3e-4
    )
    assert [one.id for one in result.checks if one.status != "pass"] == [f"turning.ring.{key}" for key in failing]
    assert_conforms(result, "turning")


def test_don_burs_deemed_length(turned):
    assert turned(SEMI).quantities["turning.deemed_length"].value == pytest.approx(8.135, abs=5e-4)


def test_the_published_fire_truck():
    """A wall radius of 43.5 ft leaves 28.33 ft inside, by a calculator for the AASHTO single-unit truck."""
    assert circles.axle_by_corner(43.5, 8, 24) - 4 == pytest.approx(28.33, abs=0.06)


def test_the_published_half_turn_of_a_semi_trailer():
    """A wall radius of 40.83 ft leaves 19.33 ft inside after 180°. The lengths are AASHTO's, from memory."""
    units = (
        RigidUnit("truck", 15.5 * FOOT, 15.5 * FOOT, 0, 8 * FOOT),
        RigidUnit("trailer", 25.5 * FOOT, 8, -1, 8 * FOOT),
    )
    assert swept_path(units, 40.83 * FOOT, math.pi)[1].nearest.min() / FOOT == pytest.approx(19.33, abs=0.12)


def test_a_drawbar_trailer_settles_on_its_steady_circle(turned):
    trailer = {"type": "drawbar", "wheelbase": "5 m", "drawbar": "3 m", "outline": outline("2 m", "9.5 m")}
    changes = {"coupling.at.behind_rear_axle": "2.6 m", "trailer": trailer, "duty.turn_angle": "720 deg"}
    found = turned(RIGID, changes).quantities
    axle = math.sqrt(12.5**2 - 7.4**2) - 1.275
    steady = math.sqrt(axle**2 + 2.6**2 - 3**2 - 5**2) - 1.275
    assert found["turning.ring.inner_radius"].value == pytest.approx(steady)
    units = (
        RigidUnit("truck", 7.4, 7.4, -3, 2.55, -2.6),
        RigidUnit("drawbar", 3),
        RigidUnit("trailer", 5, 6, -1.5, 2.55),
    )
    assert swept_path(units, 12.5, 4 * math.pi)[2].nearest[700] == pytest.approx(steady, abs=2e-3)
    assert found["turning.transient.inner_radius"].value < steady  # the truck's tail swings in as it straightens


def test_the_path_is_that_of_an_independent_integrator():
    """A led unit's angle to the path obeys α' = 1/R − sin α / d."""
    (track,) = swept_path((RigidUnit("truck", 7.4, 7.4, -3, 2.55),), 12.5, math.pi / 2)
    arc = 12.5 * math.pi / 2
    lag = solve_ivp(lambda s, a: 1 / 12.5 - np.sin(a) / 7.4, (0, arc), [0], rtol=1e-10, atol=1e-12).y[0, -1]
    assert np.angle(track.heading[math.ceil(arc / 0.2)]) == pytest.approx(math.pi / 2 - lag, abs=1e-7)


def test_a_trailers_corner_narrows_the_circle(turned):
    found = turned(SEMI, {"trailer.outline.front.behind_coupling": "-2.6 m"}).quantities["turning.ring.inner_radius"]
    assert math.hypot(found.value + 2.55, 7.7 + 2.6) == pytest.approx(12.5)


@pytest.mark.parametrize("key", ["kerb_radius", "kerb_diameter"])
def test_a_makers_circle_gives_the_same_as_its_lock(turned, key):
    circle = 10.02808 * (2 if key == "kerb_diameter" else 1)
    found = turned(RIGID, {f"chassis.steering.{key}": f"{circle} m"}).quantities["turning.wall_radius"]
    assert found.value == pytest.approx(10.9379, rel=1e-4)


def test_a_lowered_tag_axle_moves_the_pivot_and_a_raised_one_may_swing_further(turned):
    changes = {
        "outline.rear.behind_rear_axle": "4.3 m",
        "lift_axles.tag": {"at": {"behind_rear_axle": "1.4 m"}, "load": "4 t"},
    }
    result = turned(RIGID, changes)
    assert result.check("turning.ring.swing_out").status == "pass"
    assert result.quantities["turning.ring.inner_radius"].value == pytest.approx(math.sqrt(12.5**2 - 8.1**2) - 2.55)
    strict = [*RIGID["rules"], {"name": "other", "parameters": {"turning.swing_out": "0.8 m"}}]
    assert turned(RIGID, changes | {"rules": strict}).check("turning.ring.swing_out").status == "fail"


@pytest.mark.parametrize(
    ("document", "changes", "said"),
    [
        (RIGID, {"chassis.steering.outer_lock": "25 deg"}, "do not turn far enough"),
        (RIGID, {"chassis.steering.kerb_radius": "5 m"}, "turns so tightly"),
        (RIGID, {"chassis.wheelbase": "11.5 m"}, "too long"),
        (SEMI, {"trailer.wheelbase": "10.5 m", "trailer.outline.front.behind_coupling": "0 m"}, "jack-knifes"),
    ],
)
def test_an_impossible_geometry_fails_and_says_why(turned, document, changes, said):
    assert any(said in say(one.reason) for one in turned(document, changes).checks if one.status == "fail")


def test_what_is_missing_is_named(turned):
    assert turned(without(SEMI, "trailer.outline")).governing.missing == ("trailer.outline",)
    for key in ("outline", "chassis.steering"):
        assert [point.missing for point in turned(without(RIGID, key)).open_points] == [(key,)]
    free = turned(without(RIGID, "rules"))
    assert (free.checks, free.open_points) == ((), ())
    assert "turning.ring.inner_radius" in free.quantities


@pytest.mark.parametrize(("kerb", "status"), [("12.6 m", "fail"), ("12.4 m", None)])
def test_a_kerb_circle_beyond_the_ring_fails_without_an_outline(host, kerb, status):
    chassis = {"wheelbase": "7 m", "front": {"track": "2 m"}, "steering": {"kerb_radius": kerb}}
    result = check({"chassis": chassis, "rules": ["eu-road"]}, host=host, only=["turning"])
    assert statuses(result).get("turning.wall_radius") == status
