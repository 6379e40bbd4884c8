"""10,000 positions of the PGM-0.2's four-bar: upfit against the packages `mechanism` and pylinkage.

Each builds its model and gives every point. The peers are driven by the crank's angle. upfit is driven by the
cylinder's length, which is the harder problem, and also finds the dead points and the effective arm.
"""

import sys

import numpy as np
from harness import Figure, best_time, process

POSITIONS = 10_000
CRANK, COUPLER, SUPPORT, ROD_END, O2, O3 = 0.07, 0.176, 0.18, 0.182 + 0.133j, 0.107, -0.386 - 0.347j


def by_upfit():
    """The crank's angles, and the places of the cylinder's rod end."""
    from upfit.plugins.slew.linkage.branch import follow
    from upfit.plugins.slew.linkage.closure import PlanarLinkage

    links = (
        ("crank", (("O1", 0j), ("A", CRANK))),
        ("rocker", (("A", 0j), ("C", COUPLER), ("B", ROD_END))),
        ("support", (("O2", 0j), ("C", SUPPORT))),
    )
    assembly = (("A", 0.07j), ("C", -0.04 - 0.1j), ("B", 0.09 - 0.14j))
    follow.cache_clear()
    branch = follow(PlanarLinkage((("O1", 0j), ("O2", O2), ("O3", O3)), links, "crank", ("O3", "B"), assembly))
    angles, _ = branch.at(np.linspace(0.515, 0.715, POSITIONS))
    return angles[:, 0], branch.chain.places(angles)["B"]


def by_pylinkage(first, last):
    from pylinkage.actuators import Crank
    from pylinkage.components import Ground
    from pylinkage.dyads import FixedDyad, RRRDyad
    from pylinkage.simulation import Linkage

    pivot, anchor, step = Ground(0, 0), Ground(O2, 0), (last - first) / (POSITIONS - 1)
    crank = Crank(pivot, CRANK, step, first - step)
    knee = RRRDyad(crank.output, anchor, COUPLER, SUPPORT, -0.04, -0.1)
    rod_end = FixedDyad(crank.output, knee, abs(ROD_END), float(np.angle(ROD_END)))
    return complex(*list(Linkage([pivot, anchor, crank, knee, rod_end]).step(POSITIONS))[-1][-1])


def by_mechanism(first, last):
    from mechanism import Mechanism, Vector, get_joints

    o1, a, c, o2 = get_joints("O1 A C O2")
    crank, coupler = Vector((o1, a), r=CRANK), Vector((a, c), r=COUPLER)
    frame, support = Vector((o1, o2), r=O2, theta=0, style="ground"), Vector((o2, c), r=SUPPORT)
    Mechanism(
        vectors=(crank, coupler, frame, support),
        origin=o1,
        loops=lambda x, angle: crank(angle) + coupler(x[0]) - frame() - support(x[1]),
        pos=np.linspace(first, last, POSITIONS),
        guess=(np.radians([-104, -146]),),
    ).iterate()
    pin, knee = (complex(joint.x_positions[-1], joint.y_positions[-1]) for joint in (a, c))
    return pin + (knee - pin) / COUPLER * ROD_END


def measure(folder):
    angles, rod_end = by_upfit()
    ends = float(angles[0]), float(angles[-1])
    for peer in (by_pylinkage, by_mechanism):
        if abs(peer(*ends) - rod_end[-1]) > 1e-6:
            raise RuntimeError(f"{peer.__name__} ends in another position")
    ours = best_time(by_upfit)
    for name, peer, rounds, target in (("mechanism", by_mechanism, 2, 10), ("pylinkage", by_pylinkage, 5, 1)):
        theirs = best_time(lambda peer=peer: peer(*ends), rounds)
        detail = f"{ours * 1e3:.0f} ms against {theirs * 1e3:.0f} ms"
        yield Figure(f"10,000 four-bar positions, faster than {name}", theirs / ours, at_least=target, detail=detail)
    peak = process((sys.executable, __file__), folder).megabytes
    yield Figure("10,000 four-bar positions, peak memory", peak, at_most=300, unit="MB")


if __name__ == "__main__":
    by_upfit()
