"""The poses that the search, the chart and the vehicle get, against closed forms."""

import itertools
import math
from types import SimpleNamespace

import numpy as np
import pytest
from plain_arm import (
    ANGLES,
    ARM,
    KNUCKLE,
    PISTON,
    B,
    design_of,
    mount,
    shape_in,
)
from pytest import approx

from upfit.core import (
    Analysis,
    Crane,
    G,
    Host,
    Mark,
    Outline,
    Step,
    TippingLimit,
    hookimpl,
    load,
    run,
    say,
    term,
)
from upfit.plugins.boom.chart.limits import PayloadLimits
from upfit.plugins.boom.chart.load_lines import levels_for, load_lines
from upfit.plugins.boom.chart.tipping_grid import between, lattice
from upfit.plugins.boom.chart.zones import _corners, round_step
from upfit.plugins.boom.geometry.kinematics import Stances
from upfit.plugins.boom.geometry.outline import boundary
from upfit.plugins.boom.geometry.reach import at_radius, edges
from upfit.plugins.boom.geometry.worst_poses import crossings, grid, worst_poses
from upfit.plugins.boom.loads.design import as_poses
from upfit.plugins.boom.strength.checks import survey
from upfit.plugins.boom.strength.parts import Parts


def test_the_search_finds_a_peak_and_a_ridge_between_its_steps(host):
    boom = shape_in(host, KNUCKLE)
    peak = np.array([[0.3123], [-1.0456], [0.4]])

    def score(poses):
        return -((np.array(poses.columns) - peak) ** 2).sum(axis=0, keepdims=True)

    found = worst_poses(boom, grid(boom), score(grid(boom)), score)
    assert np.array(found.columns) == approx(peak, abs=0.008)
    angle = grid(boom).boom
    assert crossings(boom, np.array([2 * angle, 0.9 - angle])).boom == approx(0.3)


def test_the_estimate_is_exact_where_the_inverse_runs_straight(host):
    def loads(poses):
        return 1e9 / (40 + poses.boom - 0.5 * poses.jib + poses.extension)

    boom = shape_in(host, KNUCKLE)
    poses = Stances.of(np.array([-0.4, 0.33, 1.39]), np.array([-2.9, -1.0, -0.01]), np.array([0.1, 0.6, 1.0]))
    assert between(boom, loads(lattice(boom)), poses) == approx(loads(poses), rel=1e-4)


def test_the_outline_of_a_telescope_is_a_sector_of_a_ring(host):
    points = np.concatenate(boundary(shape_in(host, ARM, {f"{B}.telescope.travel": "1 m"}))) - 1.2j
    apart = np.abs([abs(points) - 3, abs(points) - 4, np.angle(points) - ANGLES[0], np.angle(points) - ANGLES[-1]])
    assert apart.min(axis=0) == approx(0, abs=1e-9)
    assert ((apart < 1e-9).sum(axis=1) > 80).all()


def test_round_steps_and_levels():
    assert [round_step(size) for size in (0.11, 0.2, 0.21, 7, 10)] == approx([0.2, 0.2, 0.5, 10, 10])
    assert levels_for(np.linspace(1000, 4500, 999)) == approx([1500, 2000, 2500, 3000, 4000])
    assert levels_for(np.linspace(1000, 1130, 999)) == approx([1020, 1040, 1060, 1080, 1100, 1120])


def test_a_label_lies_on_its_line_and_clear_of_the_drawing():
    xs = ys = np.linspace(1, 5, 41)
    bar = Outline(((0.0, 1.0), (6.0, 1.0)), style="thick")
    marks = [e for e in load_lines(xs, ys, np.tile(1000 + 32 * (xs - 1), (41, 1)), [bar]) if isinstance(e, Mark)]
    assert len(marks) >= 3
    for mark in marks:
        assert f"{1000 + 32 * (mark.at[0] - 1):.0f}" in say(mark.label).replace(",", "").replace(" ", "")
        assert mark.at[1] > 1.5


@pytest.fixture(scope="module")
def crane_of(shipped_catalog):
    """What the boom hands to the analyses of the vehicle."""
    given = []
    step = Step(lambda ctx: given.append(ctx.need(Crane)), needs=[Crane])
    plugin = SimpleNamespace(upfit_analyses=hookimpl(lambda register: register(Analysis("reader", "Reader", [step]))))
    reading = Host(shipped_catalog, plugins=[plugin], debug=True)

    def crane(source, changes=()):
        run(load(source, changes, host=reading), only=["reader"], detailed=False)
        return given.pop()

    return crane


def test_the_vehicle_gets_the_masses_and_the_moment_of_a_plain_arm(crane_of):
    crane = crane_of(ARM, {f"{B}.stowed": {"boom": "30 deg", "slew": "60 deg"}})
    ahead, left = math.sqrt(3) / 4, 3 / 4
    found = np.array([(body.mass, body.x, body.y, body.z) for body in crane.stowed])
    assert found == approx(np.array([(200, 1.5 * ahead, 1.5 * left, 1.95), (100, 3 * ahead, 3 * left, 2.7)]))
    assert (crane.greatest_moment, crane.max_reach, crane.dynamic_factor) == approx((3000 * G, 3, 1.4))
    assert crane.retracted().radius == approx([3 * math.cos(ANGLES[-1])])


def test_the_vehicle_gets_the_poses_that_lean_back_and_stand_highest(crane_of):
    poses = crane_of(ARM, {f"{B}.angle": ["-10 deg", "110 deg"], f"{B}.lift.end_stops": True}).retracted()
    assert (poses.height.max(), poses.radius.min()) == approx((4.2, 3 * math.cos(math.radians(110))))


def test_the_few_poses_at_a_radius_hold_the_worst_on_any_slope(host, crane_of):
    few, design = crane_of(KNUCKLE).at_radius(3.0), design_of(host, KNUCKLE)
    every = as_poses(design.weights, design.statics(at_radius(design.shape, 3.0)).placed)
    assert len(few.radius) < len(every.radius) / 10
    for side, slope, hook in itertools.product((1, -1), (0, 0.05, 0.1, 0.2), (0, 250, 820, 2500)):
        found, worst = (
            np.max((side * p.mass_radius + slope * p.mass_height) @ p.masses + slope * hook * p.height)
            for p in (few, every)
        )
        assert found == approx(worst, abs=0.5)


def test_each_limit_is_that_of_the_worst_tilt(host):
    design, angles = design_of(host, ARM, slope=0.1), np.array([-0.15, 0.6])
    tipping = TippingLimit(lambda poses: 2000 / poses.radius)
    found = PayloadLimits(design, Parts(term("k_d", 1.0)), (), tipping=tipping).each(design.statics(Stances.of(angles)))
    turning = 0.8 / 1.1 * 2 * 0.9 * 20e6 * PISTON * mount(angles)[1]
    assert found["hydraulics"] == approx((turning / np.cos(abs(angles) - 0.1) - 600 * G) / 3)
    assert found["tipping"] == approx(G * (2000 / (3 * np.cos(angles)) - 100))


def test_the_survey_holds_the_pose_in_which_one_rating_gives_way_to_the_other(host):
    changes = {"manipulator.attachments.grab.mass": "900 kg", "manipulator.lifting_moment": f"{2700 * G} N*m"}
    found = survey(design_of(host, ARM, changes), Parts(term("k_d", 1.0)))
    assert abs(found.starts[0].placed.hook.real - 2.7).min() < 4e-5


def test_the_corners_of_the_zones_lie_at_round_radii_and_heights_above_the_ground(host):
    boom = shape_in(host, ARM)
    # The pivot is 1.2 m + 0.7 m above the ground, and the hook runs from 1.38 m to 3.83 m.
    expected = [math.asin((height - 1.9) / 3) for height in (2.5, 3.75)] + [math.acos(2.5 / 3)]
    assert sorted(_corners(boom, edges(boom, 120), 0.7, 2.5, 1.25).boom) == approx(sorted(expected), abs=1e-6)
