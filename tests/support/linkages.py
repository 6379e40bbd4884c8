"""Slew drives for tests, as the tables that a file gives."""

import numpy as np

from upfit.core import check, load
from upfit.plugins.slew.linkage.closure import PlanarLinkage

SLEW = "manipulator.slew"
LOADER = {
    "manipulator": "PGM-0.2",
    "lifts": {"grab": {"load": "200 kg", "radius": "2.57 m"}},
    "duty": {"site_slope": "5 deg"},
}


def mm(**points):
    return {name: [f"{x} mm", f"{y} mm"] for name, (x, y) in points.items()}


def slew(**changes):
    """Changes under `manipulator.slew`, with __ for a dot."""
    return {f"{SLEW}.{key.replace('__', '.')}": value for key, value in changes.items()}


def loader(host, changes=()):
    """The PGM-0.2 on its own, with its lift."""
    return check(LOADER, changes, host=host)


def written_out(host, example="pgm-loader-revised"):
    """The loader of an example without its tractor, with no catalog entry behind it, so that a key can be removed."""
    crane = _plain(load(example, host=host).data["manipulator"])
    del crane["load_chart"]  # so that the moment and the greatest load can be varied
    return {"manipulator": {**crane, "assumed": []}} | {k: LOADER[k] for k in ("lifts", "duty")}


def _plain(data):
    return {key: _plain(value) for key, value in data.items()} if isinstance(data, dict) else data


def with_drive(host, drive, changes=()):
    """The loader with nothing in `manipulator.slew` but this."""
    data = written_out(host, "pgm-loader")
    data["manipulator"]["slew"] = drive
    return check(data, changes, host=host)


CYLINDER = {"bore": "80 mm", "rod": "40 mm", "stroke": "200 mm", "closed_length": "515 mm"}
DIRECT = {
    "cylinder": CYLINDER,
    "ground": mm(O1=(0, 0), O3=(610, 0)),
    "links": {"crank": mm(O1=(0, 0), A=(120, 0))},
    "output": "crank",
    "cylinder_ends": ["O3", "A"],
    "assembly": mm(A=(100, 70)),
}


def drawn(ground, moving, links, output, cylinder):
    """A linkage from one pose, in which every link has the ground's coordinates."""
    places = ground | moving
    bodies = tuple((name, tuple((point, places[point]) for point in points)) for name, points in links.items())
    return PlanarLinkage(tuple(ground.items()), bodies, output, cylinder, tuple(moving.items()))


def four_bar(o2, o3, a, b, c):
    """A crank O1-A, a coupler A-C-B that the cylinder O3-B drives, and a support O2-C."""
    links = {"crank": ("O1", "A"), "coupler": ("A", "C", "B"), "support": ("O2", "C")}
    return drawn({"O1": 0j, "O2": o2, "O3": o3}, {"A": a, "B": b, "C": c}, links, "crank", ("O3", "B"))


def scattered(seed, count):
    return [complex(x, y) for x, y in np.random.default_rng(seed).uniform(-0.4, 0.4, (count, 2))]


def inside(branch, count=50):
    """Cylinder lengths over a branch, short of its two ends."""
    low, high = (end.length for end in branch.ends)
    return low + (high - low) * np.linspace(0.002, 0.998, count)
