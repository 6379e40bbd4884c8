"""A planar linkage as data, and its closure equations.

Points are complex numbers. With z = exp(iθ) for the angle θ of each link, every point is a fixed linear combination of
the z and a constant. So the link angles are the only unknowns: two equations close each loop, and one sets the
cylinder's length.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array, FieldError, tr

Places: TypeAlias = NDArray[np.complex128]
Points: TypeAlias = tuple[tuple[str, complex], ...]


@dataclass(frozen=True)
class PlanarLinkage:
    """Bodies that share a point's name are pinned there. `assembly` has rough positions, which choose the branch."""

    ground: Points
    links: tuple[tuple[str, Points], ...]
    output: str
    cylinder: tuple[str, str]
    assembly: Points

    @cached_property
    def bodies(self) -> dict[str, list[str | None]]:
        """The bodies that meet at each point. The ground is None, and comes first."""
        found: dict[str, list[str | None]] = {point: [None] for point, _ in self.ground}
        for link, points in self.links:
            for point, _ in points:
                found.setdefault(point, []).append(link)
        return found

    @cached_property
    def pins(self) -> tuple[str, ...]:
        """The points that carry a force: the joints, and the two ends of the cylinder."""
        return tuple(point for point, bodies in self.bodies.items() if len(bodies) > 1 or point in self.cylinder)

    @property
    def joints(self) -> int:
        return sum(len(bodies) - 1 for bodies in self.bodies.values())

    @property
    def mobility(self) -> int:
        """The degrees of freedom without the cylinder."""
        return 3 * len(self.links) - 2 * self.joints

    @property
    def pivots(self) -> list[str]:
        """Where the output link is pinned to the ground. A sound linkage has one such point, the column's axis."""
        return [point for point, _ in self.ground if self.output in self.bodies[point]]

    def pins_of(self, link: str) -> dict[str, complex]:
        """A link's pins in its own coordinates."""
        return {point: place for point, place in dict(self.links)[link] if point in self.pins}


class Chain:
    """The equations of a linkage of one degree of freedom. Angles have the shape (poses, links)."""

    def __init__(self, linkage: PlanarLinkage) -> None:
        names = [name for name, _ in linkage.links]
        unit = np.eye(len(names) + 1, dtype=complex)
        rows = {point: place * unit[-1] for point, place in linkage.ground}
        loops: list[Places] = []
        self.closing_points: list[str] = []
        waiting = dict(linkage.links)
        while waiting:
            held = ((link, point, at) for link, points in waiting.items() for point, at in points if point in rows)
            if (found := next(held, None)) is None:
                link, points = next(iter(waiting.items()))
                own = ", ".join(point for point, _ in points)
                raise FieldError(
                    f"links.{link}", tr("none of its points ({own}) is joined to the ground by any link", own=own)
                )
            link, anchor, origin = found
            for point, place in waiting.pop(link):
                row = rows[anchor] + (place - origin) * unit[names.index(link)]
                if point not in rows:
                    rows[point] = row
                elif point != anchor:
                    loops.append(row - rows[point])
                    self.closing_points.append(point)
        self.linkage, self.rows, self.output = linkage, rows, names.index(linkage.output)
        self.size = max(abs(a - b) for _, points in linkage.links for _, a in points for _, b in points)
        # Each loop in units of its longest link, so that no entry of the Jacobian changes faster than the angles.
        self.loops = np.array([loop / abs(loop[:-1]).max() for loop in loops]).reshape(-1, len(unit))
        self.span = (rows[linkage.cylinder[1]] - rows[linkage.cylinder[0]]) / self.size

    @cached_property
    def plain_rows(self) -> tuple[list[complex], list[complex]]:
        """The first loop and the cylinder's span, as Python's own numbers."""
        return self.loops[0].tolist(), self.span.tolist()

    def places(self, angles: Array) -> dict[str, Places]:
        turns = np.exp(1j * angles)
        return {point: turns @ row[:-1] + row[-1] for point, row in self.rows.items()}

    def equations(self, angles: Array) -> tuple[Array, Array]:
        """The gap of each loop in x and y, then half the cylinder's squared length in `size`s; and their Jacobian."""
        turns = np.exp(1j * angles)
        values, jacobian = np.empty(angles.shape), np.empty((*angles.shape, angles.shape[-1]))
        for number, loop in enumerate(self.loops):
            gap, sides = turns @ loop[:-1] + loop[-1], turns * loop[:-1]
            values[..., 2 * number], values[..., 2 * number + 1] = gap.real, gap.imag
            jacobian[..., 2 * number, :], jacobian[..., 2 * number + 1, :] = -sides.imag, sides.real
        span = turns @ self.span[:-1] + self.span[-1]
        values[..., -1] = (span.real**2 + span.imag**2) / 2
        jacobian[..., -1, :] = -(np.conj(span)[..., None] * turns * self.span[:-1]).imag
        return values, jacobian
