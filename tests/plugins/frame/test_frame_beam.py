"""The beam against closed forms, and its equilibrium for any vehicle."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import CONFIGS

from upfit.core import Analysis, AxleLoads, G, Host, Step, Vehicle, check, hookimpl
from upfit.plugins.frame.beam import Action, internal_forces, reactions, stations
from upfit.plugins.frame.crane_loads import CraneLoad, WorkingCrane
from upfit.plugins.frame.loading import lifting, standing, unspread


def diagrams(*actions, span=6.0):
    actions = (*actions, *reactions(actions, span, 0.0))
    return (x := stations(actions)), *(values[0] for values in internal_forces([actions], x))


def test_an_even_load_gives_w_l_over_8():
    x, shear, moment = diagrams(Action(3.0, 1e4, 6.0))
    assert moment.max() == pytest.approx(1e4 * 6 / 8, rel=1e-4)
    assert (shear[1], shear[-2]) == pytest.approx((5e3, -5e3))
    assert x[moment.argmax()] == pytest.approx(3, abs=0.02)


def test_a_point_load_gives_p_a_b_over_l():
    assert diagrams(Action(2.0, 1e4))[2].max() == pytest.approx(1e4 * 2 * 4 / 6)


def test_an_overhang_hogs_the_frame_over_the_axle():
    assert diagrams(Action(-1.0, 1e4, 2.0))[2].min() == pytest.approx(-1e4)


def test_a_boom_over_the_rear_sags_the_frame_behind_the_crane():
    x, _, moment = diagrams(Action(5.0, 0.0, couple=-6e4))
    assert (moment.max(), moment.min()) == pytest.approx((5e4, -1e4))
    assert x[moment.argmax()] < 5 < x[moment.argmin()]


places, forces = st.floats(-4, 9), st.floats(-1e5, 1e5)


@given(st.lists(st.builds(Action, places, forces, st.floats(0, 8), forces), min_size=1, max_size=6))
def test_both_ends_are_free_of_shear_and_moment(actions):
    assert sum(a.force for a in reactions(actions, 6.0, 0.0)) == pytest.approx(-sum(a.force for a in actions), abs=1e-6)
    _, shear, moment = diagrams(*actions)
    assert np.abs([shear[0], shear[-1], moment[0], moment[-1]]).max() < 1e-3


class Probe:
    """A plugin that keeps what the frame is given."""

    def keep(self, ctx):
        self.vehicle, self.states = ctx.need(Vehicle), ctx.all(AxleLoads)

    @hookimpl
    def upfit_analyses(self, register):
        register(Analysis("probe", "Probe", [Step(self.keep, needs=[Vehicle], gathers=[AxleLoads])]))


@pytest.fixture(scope="module")
def probed(shipped_catalog):
    return Host(shipped_catalog, plugins=[probe := Probe()], debug=True), probe


metres = st.integers(-4000, 2500).map(lambda mm: {"behind_rear_axle": f"{mm} mm"})
kilograms = st.integers(0, 6000).map(lambda kg: f"{kg} kg")
items = st.fixed_dictionaries(
    {"mass": kilograms, "at": metres, "cargo": st.booleans()},
    optional={"length": st.just("3 m"), "unload": st.integers(1, 3)},
)
groups = st.sampled_from(
    [{}, {"axles": 2, "spacing": "1.4 m", "shares": [0.6, 0.4]}, {"axles": 3, "spacing": "1.3 m"}, {"axles": 2}]
)


@given(groups, groups, st.lists(items, max_size=3), st.lists(st.tuples(metres, kilograms), max_size=2), metres)
def test_reactions_sum_to_the_load_and_agree_with_the_axle_loads(probed, front, rear, masses, lifts, crane):
    host, probe = probed
    configuration = {
        "chassis": {"wheelbase": "5 m", "front": {"kerb_load": "5 t", **front}, "rear": {"kerb_load": "3 t", **rear}},
        "masses": {f"m{n}": item for n, item in enumerate(masses)},
        "lift_axles": {f"a{n}": {"at": at, "load": load} for n, (at, load) in enumerate(lifts)},
        "manipulator": {"use": "Loglift F65S", "at": crane},
    }
    result = check(configuration, host=host)
    for state in probe.states:
        assert sum(axle.load for axle in state.axles) == pytest.approx(sum(body.mass for body in state.bodies))
        for case in standing(probe.vehicle, state, unspread(result.config)):
            assert [-action.force / G for action in case.actions[-2:]] == pytest.approx(
                [state.front, state.rear], abs=1e-6
            )


@pytest.mark.parametrize(("most", "shortest"), [({}, 1.5), ({"manipulator.max_load": "4 t"}, 95e3 / (4000 * G))])
def test_the_rated_moment_is_followed_in_to_the_greatest_hook_load(probed, most, shortest):
    host, probe = probed
    config = check(CONFIGS / "crane-truck.toml", most, host=host, only=["probe"]).config
    loads = WorkingCrane(probe.vehicle.mounting, config.value("manipulator"), 0.0, None).possible(None)
    radii = [load.radius for load in loads]
    assert (min(radii), max(radii)) == pytest.approx((shortest, 8)) and 3.1 in radii  # where the boom stops moving out
    assert [load.hook * load.radius for load in loads] == pytest.approx([95e3] * len(loads))


@pytest.mark.parametrize(
    ("legs", "pairs"),
    [([], []), ([3.4], [(3.4, 0)]), ([1.0, 0.1], [(1.0, 4.5)]), ([3.4, 2.5, -1.0], [(3.4, 0), (3.4, -1.0)])],
)
def test_each_pair_of_supports_takes_the_crane_in_turn(probed, legs, pairs):
    host, probe = probed
    check(CONFIGS / "crane-truck.toml", host=host, only=["probe"])
    cases = list(lifting(probe.vehicle, 3.0, legs, [CraneLoad(8.0, 95e3 / 8, 0.0)]))
    assert [(first.x, second.x) for _, (_, first, second) in cases] == [(4.5, 0), *pairs] * 2
    hooks = [0 if legs else 95e3 / 8] + [95e3 / 8] * len(pairs)
    assert [case.actions[0].force for case in cases] == pytest.approx(hooks * 2)


@pytest.mark.parametrize(("behind_front_axle", "spread"), [(2, 4), (7, 10)])
def test_the_kerb_mass_and_a_mass_of_unknown_length_are_spread(probed, behind_front_axle, spread):
    host, probe = probed
    chassis = {"wheelbase": "5 m", "front": {"kerb_load": "3 t"}, "rear": {"kerb_load": "4 t"}}
    body = {"mass": "1 t", "at": {"behind_front_axle": f"{behind_front_axle} m"}}
    config = check({"chassis": chassis, "masses": {"body": body}}, host=host).config
    cases = standing(probe.vehicle, probe.states[0], unspread(config))
    for case, length in zip(cases, (0, spread), strict=True):
        expected = [(2.5, 6000 * G, 5, 0), (0, 1000 * G, 0, 0), (5 - behind_front_axle, 1000 * G, length, 0)]
        assert np.array(case.actions[:3]) == pytest.approx(np.array(expected))
