"""On random geometries: virtual work against equilibrium, inverse against forward kinematics, and the search."""

import math
from functools import cache

import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from upfit.core import MANIPULATOR, G, Limit, Source, load, term
from upfit.core.testing import throwaway_host
from upfit.plugins.boom.geometry.kinematics import Placed, Stances
from upfit.plugins.boom.geometry.reach import at_points, at_radius, farthest
from upfit.plugins.boom.geometry.shape import shape_of
from upfit.plugins.boom.inputs.model import Boom
from upfit.plugins.boom.loads.capacity import stall_forces
from upfit.plugins.boom.loads.design import Design
from upfit.plugins.boom.loads.drives import turning
from upfit.plugins.boom.loads.statics import under
from upfit.plugins.boom.strength.checks import survey
from upfit.plugins.boom.strength.link import add_link
from upfit.plugins.boom.strength.members import add_members, internal_forces
from upfit.plugins.boom.strength.parts import Parts
from upfit.plugins.boom.strength.pins import add_pins

SEEDS = st.integers(0, 2**32 - 1)


@cache
def shipped():
    with throwaway_host() as host:
        return load({"manipulator": "Knuckle boom 65"}, host=host).get(MANIPULATOR)


def random_design(random, spread=0.15):
    """The shipped crane with every point moved, and with or without its jib, linkage and telescope."""
    boom = shipped().extension(Boom)

    def moved(model, *keys, **more):
        shifts = {
            key: np.add(getattr(model, key), random.uniform(-spread, spread, np.shape(getattr(model, key))))
            for key in keys
        }
        return model.model_copy(update={k: tuple(v.tolist()) if v.ndim else float(v) for k, v in shifts.items()} | more)

    has_jib, has_link, has_telescope = random.random(3) < (0.8, 0.65, 0.65)
    side = str(random.choice(["left", "right"])) if spread > 0.1 else "left"
    linkage = moved(boom.linkage, "pivot", "rocker", "rod_pin", "link", side=side) if has_link else None
    jib = moved(boom.jib, "length", "base", "lug", "angle", linkage=linkage) if has_jib else None
    absent = ["jib"] * (not has_jib) + ["extension"] * (not has_telescope)
    boom = moved(
        *(boom, "pivot", "length", "angle", "hook_offset"),
        lift=moved(boom.lift, "base", "rod_pin"),
        jib=jib,
        load_centre=float(random.choice([0.0, 0.4])) if spread > 0.1 else 0.0,
        telescope=boom.telescope if has_telescope else None,
        masses={name: moved(item, "at") for name, item in boom.masses.items() if item.on not in absent},
        sections={name: section for name, section in boom.sections.items() if section.on not in absent},
    )
    pins = {name: pin for name, pin in boom.pins.items() if pin.joint in boom.joints}
    return Design(shipped(), boom.model_copy(update={"pins": pins}))


def random_poses(random, boom, count):
    return Stances.of(*(random.uniform(low, high, count) for low, high in boom.ranges))


def sound_pose(seed):
    """A design, one pose of it that is assembled and clear of dead points, and a payload."""
    random = np.random.default_rng(seed)
    design = random_design(random)
    with np.errstate(all="ignore"):
        placed = Placed(design.shape, random_poses(random, design.boom, 30))
        arms = np.abs([*placed.arms.values(), *(placed.jib.link_arms if design.boom.linkage else ())])
    assume((sound := np.flatnonzero((arms > 0.02).all(axis=0))).size)
    return design, design.statics(placed.stances.pick(sound[0])), random.uniform(0, 3e4)


def point_weights(design, placed, payload):
    """The body, the weight and the place of everything that slews."""
    found = [(m.on, m.mass * G, placed.point(m.on, m.at)[0]) for m in design.boom.masses.values() if m.on != "base"]
    return [*found, ("extension", design.manipulator.tool_mass * G + payload, placed.hook[0])]


def by_equilibrium(design, placed, payload):
    """Solve ΣFx = ΣFy = ΣM = 0 for boom, jib and rocker as one linear system, from the places of the pins alone."""
    boom, pin = design.boom, {joint: at[0] for joint, at in placed.pins.items()}
    bodies = ["boom", *(["jib"] if boom.jib else []), *(["rocker"] if boom.linkage else [])]

    def wrench(body, at, force):
        column = np.zeros(3 * len(bodies))
        if body in bodies:
            start = 3 * bodies.index(body)
            column[start : start + 3] = force.real, force.imag, at.real * force.imag - at.imag * force.real
        return column

    hinges = [("boom_pivot", "column", "boom"), ("knuckle", "boom", "jib"), ("rocker_pivot", "boom", "rocker")]
    struts = [
        ("lift", "lift_base", "column", "lift_rod", "boom"),
        ("jib", "jib_base", "boom", "jib_rod", bodies[-1]),
        ("link", "link_jib", "jib", "link_rocker", "rocker"),
    ]
    columns = {}
    for joint, inner, outer in hinges[: len(bodies)]:
        for unit in (1 + 0j, 1j):
            columns[joint, unit] = wrench(outer, pin[joint], unit) - wrench(inner, pin[joint], unit)
    for name, start, first, end, second in struts[: len(bodies)]:
        along = (pin[end] - pin[start]) / abs(pin[end] - pin[start])
        columns[name] = wrench(second, pin[end], along) - wrench(first, pin[start], along)
    outer = "jib" if boom.jib else "boom"
    loads = [
        wrench(outer if on == "extension" else on, at, -1j * w) for on, w, at in point_weights(design, placed, payload)
    ]
    return dict(zip(columns, np.linalg.solve(np.array(list(columns.values())).T, -sum(loads)), strict=True))


@given(SEEDS)
def test_forces_are_those_of_equilibrium(seed):
    design, statics, payload = sound_pose(seed)
    solved = by_equilibrium(design, statics.placed, payload)
    for name in {"lift", "jib"} & set(solved):
        assert under(statics.cylinders[name], payload)[0] == approx(solved[name], rel=1e-7, abs=1e-3)
    if design.boom.linkage:
        assert under(statics.link, payload)[0] == approx(-solved["link"], rel=1e-7, abs=1e-3)
    for joint in {"boom_pivot", "knuckle", "rocker_pivot"} & set(statics.joints):
        assert under(statics.joints[joint], payload)[0] == approx(
            complex(solved[joint, 1], solved[joint, 1j]), rel=1e-7
        )


@given(SEEDS)
def test_each_cylinder_does_the_work_that_the_weights_gain(seed):
    design, statics, payload = sound_pose(seed)
    for name in design.boom.drives:
        step = np.eye(3)[["lift", "jib", "telescope"].index(name), :, None] * 1e-7
        before, after = (Placed(design.shape, Stances(*(np.array(statics.stances.columns) + s))) for s in (-step, step))
        low, high = (sum(w * at.imag for _, w, at in point_weights(design, p, payload)) for p in (before, after))
        # A load ahead of the tip counts as fixed to the last member at that instant, and so turns with it.
        turn = np.angle(after.outer_axis / before.outer_axis)[0]
        high += (design.manipulator.tool_mass * G + payload) * design.boom.load_centre * turn
        travel = (after.lengths[name] - before.lengths[name])[0]
        assert under(statics.cylinders[name], payload)[0] == approx((high - low) / travel, rel=1e-4, abs=5)


@given(SEEDS)
def test_at_its_capacity_a_drive_stalls_by_equilibrium(seed):
    design, statics, _ = sound_pose(seed)
    for name, (capacity,) in design.hydraulics(statics).items():
        if name != "telescope":
            drive = design.boom.drives[name]
            push, pull = stall_forces(drive, drive.cylinder, design.manipulator.pressure)
            needed = by_equilibrium(design, statics.placed, capacity)[name] / drive.hinge_efficiency
            used = max(needed / push, -needed / pull)
            assert used == approx(1, rel=1e-6) if capacity else used > 1


@given(SEEDS)
def test_a_whole_member_is_in_equilibrium(seed):
    design, statics, payload = sound_pose(seed)
    for member in {"boom", "jib"} & set(design.boom.members):
        assert under(np.array(internal_forces(statics, member, (-5.0,))), payload) == approx(0, abs=1e-4)


def parts_of(design):
    parts, factor = Parts(term("k_d", 1.3)), Limit(term("n", 1.5), Source("a test"))
    add_members(parts, design.boom, True, factor)
    add_pins(parts, design.boom, design.manipulator, factor)
    if design.boom.linkage:
        add_link(parts, design.boom, design.boom.linkage, factor)
    return parts


@given(SEEDS)
def test_at_the_strength_limit_the_printed_stress_of_one_part_is_its_allowable(seed):
    design, statics, _ = sound_pose(seed)
    parts = parts_of(design)
    (payload,) = min(parts.capacities(statics).values())
    loaded = statics.loaded(payload)
    used = max(mode.explain(loaded, 0, parts.dynamic) / mode.failure.weakest.limit.term for mode in parts.modes)
    assert used == approx(1, rel=1e-6) if payload else used > 1


@given(SEEDS)
def test_the_search_and_the_formula_see_the_same_demand(seed):
    design, statics, payload = sound_pose(seed)
    loaded, parts = statics.loaded(payload), parts_of(design)
    for mode in parts.modes:
        searched = max(1.3 * mode.scale * mode.effect.value(loaded)[0], 0.0)
        shown = mode.explain(loaded, 0, parts.dynamic)
        assert (shown.symbol, shown) == (mode.symbol, approx(searched, rel=1e-9)), mode.failure.id
        assert mode.effect.terms(loaded) == approx(under(mode.effect.terms(statics), payload), rel=1e-9, abs=1e-3)


@given(SEEDS)
def test_the_lift_arm_and_its_rate_are_the_triangles(seed):
    boom = random_design(np.random.default_rng(seed)).boom.model_copy(update={"jib": None})
    angles, shape = np.linspace(*boom.angle, 7), shape_of(boom)
    before, at, after = (Placed(shape, Stances.of(angles + step)) for step in (-1e-5, 0, 1e-5))
    placed = [at.lengths["lift"], at.arms["lift"], (after.arms["lift"] - before.arms["lift"]) / 2e-5]
    assert np.array(turning(shape, "lift", angles)) == approx(np.array(placed), abs=1e-7)


@given(SEEDS)
def test_the_inverse_finds_every_point_that_the_hook_reaches(seed):
    random = np.random.default_rng(seed)
    boom = random_design(random).shape
    with np.errstate(all="ignore"):
        hooks = Placed(boom, random_poses(random, boom, 200)).hook
        reach = Placed(boom, farthest(boom)).hook[0].real
        assert hooks.real.max() <= reach + 1e-9
        for radius in (hooks[0].real, reach):
            found = Placed(boom, at_radius(boom, radius)).hook.real
            assert found.size and found == approx(radius, abs=1e-5)
        assert not len(at_radius(boom, reach + 1e-3))
        if boom.jib or boom.telescope:
            stances, places = at_points(boom, hooks)
            assert set(places) == set(range(200))
            assert Placed(boom, stances).hook == approx(hooks[places], abs=1e-5)


def test_no_random_pose_is_worse_than_the_worst_found():
    for seed in range(6):
        random = np.random.default_rng(seed)
        design = random_design(random, spread=0.004)
        if design.boom.jib and not design.boom.linkage:  # pinned to the lug directly, it is dead before the full fold
            jib = design.boom.jib.model_copy(update={"angle": (-math.pi / 2, 0.0)})
            design = Design(design.manipulator, design.boom.model_copy(update={"jib": jib}))
        found = survey(design, parts_of(design))
        others = design.statics(random_poses(random, design.boom, 20_000))
        loaded = others.loaded(design.strength_load.payload(others))
        for effect, peak in found.peaks.items():
            assert effect.value(loaded).max() <= peak.value * 1.002


@given(SEEDS, st.floats(-0.3, 0.3))
def test_leaning_is_the_same_as_building_the_machine_turned(seed, tilt):
    design, statics, payload = sound_pose(seed)
    boom, (angle, jib, extension) = design.boom.model_copy(update={"load_centre": 0.0}), statics.stances.columns
    design = Design(design.manipulator, boom)

    def turned(point):
        moved = complex(*point) * np.exp(-1j * tilt)
        return moved.real, moved.imag

    lift = boom.lift.model_copy(update={"base": turned(boom.lift.base)})
    built = Design(design.manipulator, boom.model_copy(update={"pivot": turned(boom.pivot), "lift": lift}))

    def forces(one):
        found = [one.driving(name, payload) for name in boom.drives]
        found += [np.abs(under(force, payload)) for force in one.joints.values()]
        found += [under(np.array(internal_forces(one, member, (0.3,))), payload) for member in boom.members[1:]]
        return np.concatenate([np.ravel(force) for force in found])

    upright = built.statics(Stances.of(angle - tilt, jib, extension))
    assert forces(design.statics(statics.stances, tilt)) == approx(forces(upright), rel=1e-7, abs=1e-3)
