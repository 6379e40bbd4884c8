"""Vectors in a plane, as complex numbers."""

from ..units.trace import Real


def cross(first: Real, second: Real) -> Real:
    """The cross product: the anticlockwise moment of the force `second` at the arm `first`."""
    return first.real * second.imag - first.imag * second.real
