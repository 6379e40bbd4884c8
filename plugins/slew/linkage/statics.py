"""The forces in a stalled linkage: the column is held, and the cylinder pushes with 1 N."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from upfit.core import Array, NotAssessed, cross, tr

from .closure import Places, PlanarLinkage

_AGREEMENT = 1e-4


@dataclass(frozen=True, eq=False)
class PinForces:
    """In each pose: where the points are, what each pin puts `on` each body, and the torque on the column."""

    linkage: PlanarLinkage
    places: dict[str, Places]
    on: dict[tuple[str, str | None], Places]
    torque: Array
    _sections: dict[tuple[str, str], tuple[Array, Array]] = field(default_factory=dict)

    def pin(self, point: str) -> Array:
        """The greatest force that any one body, or the cylinder, puts on a pin."""
        return self._on_pins[point]

    @cached_property
    def _on_pins(self) -> dict[str, Array]:
        return {
            point: np.maximum(
                np.max([abs(self.on[point, body]) for body in self.linkage.bodies[point]], axis=0),
                1.0 if point in self.linkage.cylinder else 0.0,
            )
            for point in self.linkage.pins
        }

    def tension(self, link: str) -> Array:
        """The force along a link of two pins; compression is negative."""
        first, second = self.linkage.pins_of(link)
        along = self.places[second] - self.places[first]
        return np.asarray((np.conj(along) * self.on[second, link]).real / abs(along))

    def section(self, link: str, at: str) -> tuple[Array, Array]:
        """The bending moment and the direct force in a lever's section at one of its pins.

        The moments about that pin balance, so half the sum of their sizes is the most that one side can bring.
        """
        if (link, at) not in self._sections:
            self._sections[link, at] = self._section(link, at)
        return self._sections[link, at]

    def _section(self, link: str, at: str) -> tuple[Array, Array]:
        arms = {point: self.places[point] - self.places[at] for point in self.linkage.pins_of(link) if point != at}
        moments = [abs(cross(arm, self.on[point, link])) for point, arm in arms.items()]
        direct = [abs((np.conj(arm) * self.on[point, link]).real / abs(arm)) for point, arm in arms.items()]
        if link == self.linkage.output:
            moments.append(abs(self.torque))
        return np.sum(moments, axis=0) / 2, np.max(direct, axis=0) if len(direct) <= 2 else np.sum(direct, axis=0)


def stall_forces(linkage: PlanarLinkage, places: dict[str, Places], arm: Array) -> PinForces:
    """Solve the equilibrium of every link, and hold the torque against `arm`, which virtual work gave."""
    base, rod = linkage.cylinder
    push = (places[rod] - places[base]) / abs(places[rod] - places[base])
    applied = {rod: push, base: -push}
    first_row = {link: 3 * number for number, (link, _) in enumerate(linkage.links)}
    # At each pin the first body takes what the cylinder applies there, less the unknown forces on the others.
    unknowns = [(point, body) for point in linkage.pins for body in linkage.bodies[point][1:]]
    matrix = np.zeros((len(arm), 3 * len(first_row), 3 * len(first_row) + 1))
    centre = places[linkage.pivots[0]]

    def add(column: int, point: str, body: str | None, force: complex | Places) -> None:
        if body is not None:
            row, forces = first_row[body], np.broadcast_to(np.asarray(force, dtype=complex), arm.shape)
            matrix[:, row, column] += forces.real
            matrix[:, row + 1, column] += forces.imag
            matrix[:, row + 2, column] += cross(places[point] - centre, forces)

    for number, (point, body) in enumerate(unknowns):
        for column, direction in ((2 * number, 1 + 0j), (2 * number + 1, 1j)):
            add(column, point, body, direction)
            add(column, point, linkage.bodies[point][0], -direction)
    matrix[:, first_row[linkage.output] + 2, -2] = -1
    for point, force in applied.items():
        add(-1, point, linkage.bodies[point][0], -force)
    solved = np.linalg.solve(matrix[..., :-1], matrix[..., -1:])[..., 0]
    if not np.allclose(solved[:, -1], arm, rtol=_AGREEMENT, atol=_AGREEMENT * float(np.median(abs(arm)))):
        raise NotAssessed(tr("the torque by equilibrium of the links differs from that by virtual work"))
    on = {pair: solved[:, 2 * number] + 1j * solved[:, 2 * number + 1] for number, pair in enumerate(unknowns)}
    for point in linkage.pins:
        first, *others = linkage.bodies[point]
        on[point, first] = applied.get(point, 0 * push) - sum(on[point, body] for body in others)
    return PinForces(linkage, places, on, np.asarray(solved[:, -1], dtype=float))
