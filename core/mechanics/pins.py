"""A pin in double shear: an eye between two lugs."""

from ..units.trace import Real


def pin_shear(force: Real, area: Real) -> Real:
    return force / (2 * area)


def pin_bending(force: Real, modulus: Real, eye: Real, lug: Real, gap: Real) -> Real:
    """With loose lugs and even pressure, which is an upper estimate."""
    return force * (eye + 4 * gap + 2 * lug) / (8 * modulus)


def pin_bearing(force: Real, diameter: Real, width: Real) -> Real:
    """The mean pressure on the projected area."""
    return force / (diameter * width)
