"""Every stress of a crane truck's frame, recomputed from its input with a beam that is cut into slices.

Places are measured back from the front axle. A load is (where it enters the frame, its force, its line of action), so
a couple needs no sign convention.
"""

import math
from functools import cache

import numpy as np
import pytest
from running import CONFIGS

from upfit.core import G, load, run, say

WHEELBASE, CRANE, LEGS, STABILISERS, START, END = 4.5, 0.95, 1.1, 6.0, 0.3, 5.2
HOOK = 1000 * G
MOMENT = HOOK * 8 + 450 * G * 3.1
BREAKS = np.array([0, WHEELBASE, CRANE, LEGS, STABILISERS, START, END])
PLACES = np.sort(np.concatenate([np.linspace(-0.1003, 6.7, 1500), BREAKS - 1e-7, BREAKS + 1e-7]))
COVERED = (PLACES > START) & (PLACES < END)
CLOSE = 5e-4

RAIL_AREA, RAIL_INERTIA = (70 * 270 - 62 * 254) * 1e-6, (70 * 270**3 - 62 * 254**3) / 12e12
TOP_AREA, TOP_INERTIA = (80 * 160 - 64 * 144) * 1e-6, (80 * 160**3 - 64 * 144**3) / 12e12
TRUCK = {
    "masses.cargo.length": "5 m",
    "masses.cargo.unload_from": "whole",
    "masses.flatbed.length": "5 m",
    "manipulator.max_load": "1 t",
    "frame.rail": {"depth": "270 mm", "flange_width": "70 mm", "thickness": "8 mm", "steel": "S355"},
}
SUBFRAME = {
    "profile": {"shape": "box", "depth": "160 mm", "flange_width": "80 mm", "thickness": "8 mm"},
    "steel": "S355",
    "start": {"behind_front_axle": f"{START} m"},
    "end": {"behind_front_axle": f"{END} m"},
}


@pytest.fixture(scope="module")
def frame(host):
    truck = load(CONFIGS / "crane-truck.toml", host=host).changed(TRUCK)
    return lambda changes=(), detailed=False: run(truck.changed(changes), only=["frame"], detailed=detailed)


def sliced(mass, centre, length, count=5000):
    places = centre + length * ((np.arange(count) + 0.5) / count - 0.5)
    return np.column_stack([places, np.full(count, mass * G / count), places])


def beam(loads, first=0.0, second=WHEELBASE):
    """Shear and moment at each place, on two supports."""
    loads = np.vstack(loads)
    on_second = loads[:, 1] @ (loads[:, 2] - first) / (second - first)
    loads = np.vstack([loads, (first, on_second - loads[:, 1].sum(), first), (second, -on_second, second)])
    enters, force, line = loads[loads[:, 0].argsort()].T
    ahead = np.searchsorted(enters, PLACES)
    total, first_moment = (np.append(0, np.cumsum(summed))[ahead] for summed in (force, force * line))
    return np.array([-total, first_moment - total * PLACES])


@cache
def at_rest():
    between = 2 * 6400 * 1.45 / WHEELBASE
    empty = [sliced(between, WHEELBASE / 2, WHEELBASE), (0, (6400 - between) * G, 0), sliced(1100, 4.1, 5)]
    empty += [(CRANE, 700 * G, CRANE + 0.1), (CRANE, 770 * G, CRANE)]
    return np.array([beam(empty), beam([*empty, sliced(8000, 4.1, 5)])])


def travel():
    return 2 * np.abs(at_rest()).max(axis=0)


def lifting(factor=1.3, stabilisers=False):
    cases = []
    for side in (-1, 1):
        hook = CRANE, HOOK, CRANE + side * MOMENT / HOOK
        cases += [beam([hook, (CRANE, -HOOK, CRANE)]), beam([hook], LEGS, WHEELBASE)]
        cases += [beam([hook], LEGS, STABILISERS)] * stabilisers
    return np.abs([rest + factor * case for rest in at_rest() for case in cases]).max(axis=0)


def joined(ratio=1.0):
    """The height of the common axis above the rail's underside, I about it, and the subframe's Q."""
    axis = (RAIL_AREA * 0.135 + ratio * TOP_AREA * 0.35) / (RAIL_AREA + ratio * TOP_AREA)
    inertia = RAIL_INERTIA + RAIL_AREA * (axis - 0.135) ** 2 + ratio * (TOP_INERTIA + TOP_AREA * (0.35 - axis) ** 2)
    return axis, inertia, ratio * TOP_AREA * (0.35 - axis)


def demand(result, key):
    return result.check(f"frame.{key}").demand.value


@pytest.mark.parametrize(
    ("changes", "case"),
    [
        ({}, {}),
        ({"outriggers.rear": {"at": {"behind_front_axle": "6 m"}, "spread": "4 m"}}, {"stabilisers": True}),
        ({"manipulator.at.left": "-0.2 m", "frame.width": "0.8 m"}, {"factor": 1.3 * (0.4 + 0.2) / 0.4}),
        ({"rules": [{"parameters": {"frame": {"crane_factor": 5}}}]}, {"factor": 5}),
    ],
    ids=["own legs", "stabilisers", "off the centreline", "lifting governs the shear"],
)
def test_bare_rails(frame, changes, case):
    result, duties = frame(changes), {"travel": travel(), "lifting": lifting(**case)}
    for key, (_, moment) in duties.items():
        assert result.quantities[f"frame.{key}.moment"].value == pytest.approx(moment.max(), rel=CLOSE)
        assert demand(result, f"rail.{key}") == pytest.approx(moment.max() / 2 * 0.135 / RAIL_INERTIA, rel=CLOSE)
    shear, half = max(shear.max() for shear, _ in duties.values()), (70 * 8 * 131 + 8 * 127**2 / 2) * 1e-9
    assert demand(result, "rail.shear") == pytest.approx(shear / 2 * half / (RAIL_INERTIA * 0.008), rel=CLOSE)
    assert result.quantities["frame.rail.second_moment"].value == pytest.approx(RAIL_INERTIA)


@pytest.mark.parametrize("attachment", ["flexible", "rigid"])
@pytest.mark.parametrize("ratio", [1, 1 / 3])
def test_rails_and_subframe(frame, attachment, ratio):
    rail, top = ({"yield_strength": "355 MPa", "modulus": f"{210 * share} GPa"} for share in (1, ratio))
    result = frame({"frame.rail.steel": rail, "frame.subframe": SUBFRAME | {"attachment": attachment, "steel": top}})
    inertia, fibres = RAIL_INERTIA + ratio * TOP_INERTIA, (0.135, 0.08)
    if attachment == "rigid":
        axis, inertia, _ = joined(ratio)
        fibres = axis, 0.43 - axis
    for key, (_, moment) in (("travel", travel()), ("lifting", lifting())):
        in_rail = moment / 2 * np.where(COVERED, fibres[0] / inertia, 0.135 / RAIL_INERTIA)
        in_top = moment[COVERED] / 2 * ratio * fibres[1] / inertia
        assert demand(result, f"rail.{key}") == pytest.approx(in_rail.max(), rel=CLOSE)
        assert demand(result, f"subframe.{key}") == pytest.approx(in_top.max(), rel=CLOSE)
    assert result.quantities["frame.subframe.section_modulus"].value == pytest.approx(TOP_INERTIA / 0.08)


@pytest.mark.parametrize(
    ("pitch", "at_crane", "at_ends", "governs"),
    [(0.6, 1, 1, "crane"), (0.2, 2, 2, "crane"), (0.2, 12, 1, "end"), (0.1, 12, 2, "end"), (0.6, 12, 12, "between")],
)
def test_shear_plates(frame, pitch, at_crane, at_ends, governs):
    plates = {"pitch": f"{pitch} m", "rating": "200 kN", "at_crane": at_crane, "at_ends": at_ends}
    result = frame({"frame.subframe": SUBFRAME | {"attachment": "rigid", "plates": plates}})
    changes, base = [], 700 * G * 0.1
    for (shear, moment), couple in ((travel(), 2 * base), (lifting(), base + 1.3 * MOMENT)):
        changes += [
            (shear[COVERED].max() * pitch, "between"),
            ((moment + shear * pitch)[COVERED][[0, -1]].max() / at_ends, "end"),
            ((couple + shear[np.abs(PLACES - CRANE) < 1e-6].max() * pitch) / at_crane, "crane"),
        ]
    (change, where), (_, inertia, first) = max(changes), joined()
    assert where == governs
    assert demand(result, "subframe.plates") == pytest.approx(change / 2 * first / inertia, rel=CLOSE)


@pytest.mark.parametrize(
    ("grade", "megapascals"), [("8.8", 640), ("10.9", 900), ("12.9", 1080), ("SAE 5", 558.5), ("SAE 8", 896.3)]
)
def test_bolts_as_equal_springs_under_a_rigid_base(frame, grade, megapascals):
    bolts = {"count": 12, "diameter": "24 mm", "grade": grade, "length": "0.6 m", "width": "0.85 m"}
    result = frame({"frame.bolts": bolts})
    places, angles = np.array([(x, y) for x in (-0.3, 0.3) for y in (-0.425, 0.425)] * 3), np.linspace(0, 6.3, 4000)
    tilts = np.linalg.solve(places.T @ places, 1.3 * MOMENT * np.array([np.cos(angles), np.sin(angles)]))
    force = (places @ tilts).max()
    # The mean of the pitch and the root diameter, for a pitch of a sixth of the diameter.
    area = math.pi / 4 * (0.024 - 0.004 * math.sqrt(3) / 2 * (3 / 4 + 17 / 12) / 2) ** 2
    assert result.quantities["frame.crane_moment"].value == pytest.approx(1.3 * MOMENT)
    assert result.quantities["frame.bolts.force"].value == pytest.approx(force, rel=1e-5)
    assert demand(result, "bolts.tension") == pytest.approx(force / area, rel=1e-4)
    assert result.check("frame.bolts.tension").limit.value == pytest.approx(megapascals * 1e6 / 2, rel=1e-4)


def test_a_planned_lift_counts_with_its_hook_block(frame):
    found = frame({"lifts.pallet.load": "2 t"}).quantities["frame.crane_moment"]
    assert found.value == pytest.approx(1.3 * G * (2020 * 8 + 450 * 3.1))


@pytest.mark.parametrize(("ahead", "twists"), [(0.99, False), (-0.99, False), (1.01, True), (-1.01, True)])
def test_legs_more_than_a_metre_from_the_crane_leave_the_twist_unknown(frame, ahead, twists):
    result = frame({"manipulator.outriggers.ahead": f"{ahead} m"})
    assert any(check.id == "frame.torsion" for check in result.checks) == twists


@pytest.mark.parametrize("rating", [None, "260 kN"])
def test_the_table_of_subframes_agrees_with_the_checks(frame, rating):
    rigid = {"attachment": "rigid", "plates": {"pitch": "0.6 m", "rating": rating}} if rating else {}
    subframe = SUBFRAME | rigid | {"end": {"behind_front_axle": "6.6 m"}}
    figures = frame({"frame.subframe": subframe}, detailed=True).figures
    for name, _, cell in next(figure for figure in figures if figure.id == "frame.subframes").rows[:2]:
        checks = frame({"frame.subframe": subframe | {"profile": name}}).checks
        uses = [c.utilisation for c in checks if c.id.endswith((".travel", ".lifting", ".plates"))]
        assert cell.content == pytest.approx(max(uses))


def test_the_stretch_that_needs_a_subframe_is_where_the_rails_are_overstressed(frame):
    moment = np.maximum(travel()[1], lifting()[1])
    over = WHEELBASE - PLACES[moment / 2 * 0.135 / RAIL_INERTIA > 355e6 / 1.5]
    result = frame(detailed=True)
    reason = result.check("frame.rail.lifting").reason
    assert [part.value for part in reason if not isinstance(part, str)] == pytest.approx(over[[0, -1]], abs=0.03)
    assert say(reason).count("ahead of") == 2
    assert not result.check("frame.rail.travel").reason
