"""A thin layer over PyNite's space frames, whose Y is up. Nodes are named by where they are."""

from itertools import pairwise

from Pynite import FEModel3D

MODULUS, SHEAR_MODULUS = 210e9, 81e9
STIFF = (1.0, 1.0, 1.0, 1.0)
"""Area, second moments across and in the upright plane, and torsion constant of what should not give."""
PINNED = {"Rxi": True, "Ryi": True, "Rzi": True, "Ryj": True, "Rzj": True}


class SpaceFrame:
    def __init__(self):
        self.model, self._nodes = FEModel3D(), {}
        self.model.add_material("steel", MODULUS, SHEAR_MODULUS, 0.3, 0.0)

    def node(self, point):
        key = tuple(round(part, 6) for part in point)
        if key not in self._nodes:
            self._nodes[key] = self.model.add_node(f"N{len(self._nodes)}", *key)
        return self._nodes[key]

    def beam(self, start, end, section=STIFF, **releases):
        name = f"M{len(self.model.members)}"
        self.model.add_section(name, *section)
        self.model.add_member(name, self.node(start), self.node(end), "steel", name)
        self.model.def_releases(name, **releases)
        return self.model.members[name]

    def beams(self, points, section=STIFF):
        return [self.beam(start, end, section) for start, end in pairwise(points)]

    def hold(self, point, freedoms="DX DY DZ RX RY RZ"):
        self.model.def_support(self.node(point), **{f"support_{name}": True for name in freedoms.split()})

    def case(self, name):
        if name not in self.model.load_combos:
            self.model.add_load_combo(name, {name: 1.0})
        return name

    def load(self, point, case, **forces):
        for direction, force in forces.items():
            self.model.add_node_load(self.node(point), direction, force, self.case(case))

    def solve(self, linear=True):
        (self.model.analyze_linear if linear else self.model.analyze)(check_stability=False, sparse=False)

    def reaction(self, point, direction, case):
        return getattr(self.model.nodes[self.node(point)], f"Rxn{direction}")[case]


def end_forces(member, case):
    """At each end of each piece: the magnitudes of axial force, two shears, torque and two moments, in local axes."""
    for piece in member.sub_members.values():
        yield from abs(piece.f(case).reshape(2, 6))


def box(depth, width, web, flange):
    """Area and second moments of a box with square corners, and its torsion constant by Bredt."""
    inner_depth, inner_width = depth - 2 * flange, width - 2 * web
    enclosed = (depth - flange) * (width - web)
    return (
        depth * width - inner_depth * inner_width,
        (depth * width**3 - inner_depth * inner_width**3) / 12,
        (width * depth**3 - inner_width * inner_depth**3) / 12,
        2 * enclosed**2 / ((depth - flange) / web + (width - web) / flange),
    )
