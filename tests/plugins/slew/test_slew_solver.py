import numpy as np
import pytest
from linkages import drawn, four_bar, inside, scattered
from pylinkage.components import Ground
from pylinkage.dyads import FixedDyad, RRRDyad

from upfit.core import NotAssessed, cross
from upfit.plugins.slew.linkage.branch import follow
from upfit.plugins.slew.linkage.statics import stall_forces
from upfit.plugins.slew.linkage.topology import faults

SIX_BARS = {
    "Watt": {"crank": ("O1", "A"), "b": ("A", "B"), "c": ("O2", "B", "C"), "d": ("C", "D", "E"), "e": ("D", "O3")},
    # No pair of these links can be placed alone, so no solver by dyads could take it.
    "Stephenson": {
        "crank": ("O1", "A"),
        "b": ("A", "B"),
        "c": ("B", "C", "D", "E"),
        "d": ("C", "O2"),
        "e": ("D", "O3"),
    },
    "three links on a pin": {
        "crank": ("O1", "A"),
        "b": ("A", "B"),
        "c": ("O2", "B"),
        "d": ("B", "D", "E"),
        "e": ("D", "O3"),
    },
}


def six_bar(kind, seed):
    o2, o3, o4, *rest = scattered(seed, 8)
    used = {point for points in SIX_BARS[kind].values() for point in points}
    moving = {point: place for point, place in zip("ABCDE", rest, strict=True) if point in used}
    return drawn({"O1": 0j, "O2": o2, "O3": o3, "O4": o4}, moving, SIX_BARS[kind], "crank", ("O4", "E"))


@pytest.mark.parametrize("seed", range(40))
def test_random_four_bars_agree_with_pylinkage(seed):
    """pylinkage is given our crank pin, pose by pose from the assembly outwards, and keeps to its own branch."""
    o2, o3, a, b, c = scattered(seed, 5)
    branch = follow(four_bar(o2, o3, a, b, c))
    start, (low, high) = abs(b - o3), (end.length for end in branch.ends)
    compared = 0
    for end in (low, high):
        lengths = start + (end - start) * np.linspace(0, 0.995, 200)
        places = branch.chain.places(branch.at(lengths)[0])
        pin = Ground(a.real, a.imag)
        knee = RRRDyad(pin, Ground(o2.real, o2.imag), abs(c - a), abs(c - o2), c.real, c.imag)
        rod = FixedDyad(pin, knee, abs(b - a), float(np.angle((b - a) / (c - a))))
        for index, length in enumerate(lengths):
            # At a toggle the two solutions meet, and a solver that is driven by the crank cannot tell them apart.
            if abs(np.sin(np.angle((places["C"][index] - places["A"][index]) / (places["C"][index] - o2)))) < 0.02:
                break
            pin.x, pin.y = places["A"][index].real, places["A"][index].imag
            knee.reload()
            rod.reload()
            assert abs(complex(*knee.position) - places["C"][index]) < 1e-7
            assert abs(complex(*rod.position) - places["B"][index]) < 1e-7
            assert abs(complex(*rod.position) - o3) == pytest.approx(length, abs=1e-7)
            compared += 1
    assert compared


@pytest.mark.parametrize("kind", SIX_BARS)
@pytest.mark.parametrize("seed", range(8))
def test_six_bars_stay_rigid_and_in_equilibrium(kind, seed):
    linkage = six_bar(kind, seed)
    assert not faults(linkage)
    branch = follow(linkage)
    lengths = inside(branch)
    angles, arm = branch.at(lengths)
    places = branch.chain.places(angles)
    assert abs(places["E"] - places["O4"]) == pytest.approx(lengths, abs=1e-9)
    step = 1e-8 * np.ptp(lengths)
    turned = (branch.at(lengths + 100 * step)[0] - branch.at(lengths - 100 * step)[0])[:, 0]
    assert turned / (200 * step) == pytest.approx(1 / arm, rel=1e-3, abs=1e-3)
    forces = stall_forces(linkage, places, arm)
    for link, points in linkage.links:
        for point, place in points[1:]:
            assert abs(places[point] - places[points[0][0]]) == pytest.approx(abs(place - points[0][1]), abs=1e-9)
        on = {point: forces.on[point, link] for point in linkage.pins_of(link)}
        size = np.max([abs(force) for force in on.values()], axis=0) + 1
        moment = sum(cross(places[point], force) for point, force in on.items()) - (arm if link == "crank" else 0)
        assert (abs(sum(on.values())) / size).max() < 1e-9
        assert (abs(moment) / size).max() < 1e-4


def test_a_cylinder_on_the_crank_follows_the_law_of_cosines():
    branch = follow(drawn({"O": 0j, "P": 0.61 + 0j}, {"A": 0.12j}, {"crank": ("O", "A")}, "crank", ("P", "A")))
    assert [end.length for end in branch.ends] == pytest.approx([0.49, 0.73], abs=1e-7)
    lengths = inside(branch)
    angle = np.arccos((0.61**2 + 0.12**2 - lengths**2) / (2 * 0.61 * 0.12))
    angles, arm = branch.at(lengths)
    assert angles[:, 0] + np.pi / 2 == pytest.approx(angle)
    assert arm == pytest.approx(0.61 * 0.12 * np.sin(angle) / lengths, rel=1e-5)


def test_a_mirror_image_turns_the_other_way():
    points = scattered(3, 5)
    one, other = follow(four_bar(*points)), follow(four_bar(*np.conj(points)))
    assert other.at(inside(one))[1] == pytest.approx(-one.at(inside(one))[1], rel=1e-5)


def near_parallelogram(excess):
    """Crank and support lie in line with the ground a quarter turn from here, where the branches meet."""
    a = 0.1j
    return four_bar(0.3 + 0j, -1 + 0.5j, a, a + 0.15 + 0.05j, 0.3 + (0.1 + excess) * 1j)


def test_a_parallelogram_stops_at_its_change_point():
    high = follow(near_parallelogram(0)).ends[1]
    assert high.kind == "change point"
    assert abs(high.angle) == pytest.approx(np.pi / 2, abs=1e-3)


@pytest.mark.parametrize("excess", [1e-2, 1e-3, 1e-5, 1e-7])
def test_it_keeps_its_branch_however_near_another_passes(excess):
    """The support is the longer, so coupler and support never line up, and C stays on one side of A-O2."""
    branch = follow(near_parallelogram(excess))
    places = branch.chain.places(branch.at(inside(branch, 2000))[0])
    assert (cross(0.3 - places["A"], places["C"] - places["A"]) > 0).all()


def test_a_length_beyond_the_dead_point_has_no_solution():
    branch = follow(four_bar(*scattered(1, 5)))
    with pytest.raises(NotAssessed, match="does not close"):
        branch.at(np.array([branch.ends[1].length + 0.01]))
