"""The model against brute force and equilibrium, on random vehicles."""

import math

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.spatial import ConvexHull

from upfit.core import Body, G, Poses, SlewMotion
from upfit.plugins.stability.support_loads.reactions import reactions, stands
from upfit.plugins.stability.tipping.moments import Conditions, Stance
from upfit.plugins.stability.tipping.supports import Support, tipping_lines
from upfit.plugins.stability.tipping.worst_case import Survey


def random_supports(random, pairs):
    found = []
    for kind, group, x in (("wheel", "front", 4.0), ("wheel", "rear", 0.0)):
        half = random.uniform(0.8, 1.1)
        found += [Support("", kind, group, x, half), Support("", kind, group, x, -half)]
    for x in random.uniform(-2, 5, pairs):
        found += [Support("", "leg", "", x, side * random.uniform(0.7, 3)) for side in (1, -1)]
    return found


def random_survey(random, pivoting, count=1):
    pivot = Support("", "pivot", "front", 4.0, 0.0, random.uniform(0.3, 0.9)) if pivoting else None
    lines = tipping_lines(random_supports(random, 0 if pivoting else random.integers(0, 3)), pivot)
    bodies = (Body("", 9000, random.uniform(1, 2), 0.05, 1.0), Body("", 600, random.uniform(-2, 5), -0.3, 1.5))
    radius = random.uniform(3, 7, count)
    parts = radius[:, None] * random.uniform(-0.2, 0.6, 2), random.uniform(1, 2, (count, 2))
    poses = Poses(radius, random.uniform(1, 3, count), np.array([200.0, 100.0]), *parts)
    low = random.uniform(-math.pi, math.pi)
    stance = Stance(
        lines, {"": bodies}, (random.uniform(0, 4), 0.1, 1.0), Body("", 300, 4.0, 0.0, 0.4) if pivot else None
    )
    return Survey(stance, poses, (low, low + random.choice([0.0, 1.0, 4.0, 2 * math.pi])))


@pytest.mark.parametrize("seed", range(48))
def test_no_direction_is_worse_than_the_one_found(seed):
    random = np.random.default_rng(seed)
    motion = SlewMotion(0.5, 0.3) if seed & 4 else None
    conditions = Conditions(random.uniform(0, 0.12) * bool(seed % 3), bool(seed & 2), motion)
    survey = random_survey(random, pivoting=bool(seed & 1))
    slew, downhill = np.meshgrid(np.linspace(*survey.sector, 121), np.linspace(-math.pi, math.pi, 73))
    balances = [
        survey.stance.moments(survey.poses, slew.ravel(), downhill.ravel(), conditions, braking).balance(conditions)
        for braking in (1.0, -1.0)
    ]
    for measure in (lambda balance: balance.factor(300.0), lambda balance: balance.rated(1.4)):
        worst, on_grid = survey.least(measure, conditions), min(measure(balance).min() for balance in balances)
        assert worst.value <= on_grid * (1 + 1e-6)
        assert measure(survey.moments_in(worst.case, conditions).balance(conditions)) == pytest.approx(worst.value)
        assert (worst.case.slew - survey.sector[0] + 1e-9) % (2 * math.pi) <= np.ptp(survey.sector) + 1e-8


@pytest.mark.parametrize("seed", range(6))
def test_moments_agree_with_cross_products(seed):
    random = np.random.default_rng(seed)
    survey, (slew, downhill), slope = random_survey(random, pivoting=True), random.uniform(-3, 3, 2), 0.1
    stance, poses, motion = survey.stance, survey.poses, SlewMotion(0.7, 0.4)
    found = stance.moments(poses, np.array(slew), np.array(downhill), Conditions(slope, True, motion))
    radial, tangent = np.array([math.cos(slew), math.sin(slew), 0]), np.array([-math.sin(slew), math.cos(slew), 0])
    hook = np.array(stance.axis) + poses.radius[0] * radial + [0, 0, poses.height[0]]
    weight = G * np.array(
        [math.sin(slope) * math.cos(downhill), math.sin(slope) * math.sin(downhill), -math.cos(slope)]
    )
    inertia = poses.radius[0] * (motion.speed**2 * radial - motion.acceleration * tangent)
    for number, line in enumerate(stance.lines):
        start, end = (np.array([support.x, support.y, support.z]) for support in (line.start, line.end))
        along = (end - start) / np.linalg.norm(end - start)
        assert found.weight(slope)[number, 0, 0, -1] == pytest.approx(np.cross(hook - start, weight) @ along)
        assert found.inertia[number, 0, 0, -1] == pytest.approx(np.cross(hook - start, inertia) @ along)


@pytest.mark.parametrize("seed", range(8))
def test_both_splits_tip_at_the_same_load(seed):
    survey = random_survey(np.random.default_rng(seed), pivoting=bool(seed & 1))
    net, per_force = (survey.least(lambda b: b.rated(1.0), Conditions(0.05, split)).value for split in (False, True))
    assert net == pytest.approx(per_force, rel=1e-5)


def test_many_poses_give_what_each_gives_alone():
    survey, conditions = random_survey(np.random.default_rng(1), False, count=600), Conditions(0.05)
    survey = Survey(survey.stance, survey.poses)
    worst = survey.least(lambda balance: balance.rated(1.4), conditions)
    moments = survey.moments_in(worst.case, conditions)
    assert (len(worst.values), worst.value) == (600, worst.values.min())
    assert moments.balance(conditions).rated(1.4) == pytest.approx(worst.value)


@pytest.mark.parametrize("seed", range(40))
def test_reactions_balance_the_load_wherever_the_vehicle_stands(seed):
    random = np.random.default_rng(seed)
    supports = random_supports(random, seed % 4)
    plan = np.array([(support.x, support.y) for support in supports])
    places = random.uniform((-2.5, -3), (5.5, 3), (1500, 2))
    outside = (ConvexHull(plan).equations @ np.column_stack([places, np.ones(len(places))]).T).max(axis=0)
    inside = places[outside < -1e-6]
    assert stands(supports, *inside.T) and not stands(supports, *places[outside > 1e-6][:1].T)
    shares = reactions(supports, random.choice([1.0, 10.0, 100.0]), *inside.T)
    assert (shares >= 0).all()
    np.testing.assert_allclose(shares.sum(axis=1), 1, atol=1e-5)
    np.testing.assert_allclose(shares @ plan, inside, atol=1e-5)


def test_reactions_are_those_of_least_strain_energy():
    supports = random_supports(np.random.default_rng(3), 2)
    basis = np.array([(1, support.x, support.y) for support in supports])
    softness = np.array([0.1 if support.kind == "leg" else 1 for support in supports])
    balanced = {"type": "eq", "fun": lambda shares: shares @ basis - (1, 1.0, 0.8)}
    best = minimize(lambda s: s**2 @ softness, np.full(8, 1 / 8), bounds=[(0, 1)] * 8, constraints=balanced, tol=1e-14)
    (shares,) = reactions(supports, 10.0, np.array([1.0]), np.array([0.8]))
    assert shares == pytest.approx(best.x, abs=1e-5)
    assert (shares == 0).any()


def test_one_lifted_leg_of_four_passes_its_pull_to_the_others():
    """Rigid statics gives 0.55, 0.25, 0.25 and −0.05. The diagonal takes 0.05 more, and the other two 0.05 less."""
    legs = [Support("", "leg", "", x, y) for x in (1, -1) for y in (1, -1)]
    shares = reactions(legs, 1.0, np.array([0.6]), np.array([0.6]))
    assert shares[0] == pytest.approx([0.6, 0.2, 0.2, 0.0], abs=1e-6)
