"""Point masses on a vehicle: x forward from the rear axle, y to the left, z up from the ground."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..units.trace import Real


@dataclass(frozen=True, slots=True)
class Body:
    """A point mass. `z` is NaN where the input gives no height; `length` spreads it along the frame."""

    name: str
    mass: float
    x: float
    y: float
    z: float
    length: float = 0.0


def combine(bodies: Iterable[Body], name: str = "") -> Body:
    """One body with the mass of all, at their centre of gravity."""
    mass = x = y = z = 0.0
    for body in bodies:
        if body.mass:
            mass, x, y, z = mass + body.mass, x + body.mass * body.x, y + body.mass * body.y, z + body.mass * body.z
    return Body(name, mass, x / mass, y / mass, z / mass) if mass else Body(name, 0.0, 0.0, 0.0, 0.0)


def support_load(load: Real, distance: Real, span: Real) -> Real:
    """What one support of a beam carries of a load at `distance` from the other support."""
    return load * distance / span
