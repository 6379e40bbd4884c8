"""A body on a hinge, by statics. Its load is taken as stuck: all of it stays put.

From the hinge, `ahead` runs forward and `up` upwards. The hoist's pins lie at `base` and `top` from the hinge, and
`opening` is the angle between them, which grows by the tip angle.
"""

import math

import numpy as np

from upfit.core import Array, Body, G, Real

_HALVINGS = 40


def tipped(ahead: Real, up: Real, angle: Real) -> tuple[Real, Real]:
    """Where a point of the body goes."""
    return ahead * np.cos(angle) - up * np.sin(angle), ahead * np.sin(angle) + up * np.cos(angle)


def hoist_length(base: Real, top: Real, opening: Real) -> Real:
    """By the law of cosines."""
    return np.sqrt(top**2 + base**2 - 2 * top * base * np.cos(opening))


def opening_at(base: Real, top: Real, length: Real) -> Real:
    """The inverse of `hoist_length`."""
    return np.arccos((top**2 + base**2 - length**2) / (2 * top * base))


def hoist_force(mass: Real, ahead: Real, base: Real, top: Real, opening: Real, length: Real) -> Real:
    """By moments about the hinge, without friction."""
    return mass * G * ahead * length / (top * base * np.sin(opening))


def tipping_slope(
    fixed: Body, raised: Body, heights: Array, hinge_height: float, track: float, stiffness: float
) -> Array:
    """The side slope at which the uphill wheels lift, with the `raised` masses at each of `heights` above the hinge.

    They lean on one spring at the hinge's height, which is our own model: k·φ = m·g·(h·sin(β + φ) + y·cos(β + φ)).
    Both sides are tried. It is 0 where the body falls over on the level.
    """
    side = np.array([[1.0], [-1.0]])
    out, mass = side * raised.y, fixed.mass + raised.mass
    stands = stiffness > raised.mass * G * np.hypot(np.maximum(heights, 0.0), raised.y)
    softness = np.where(stands, raised.mass * G / max(stiffness, 1e-9), 0.0)

    def slope_and_margin(tilt: Array) -> tuple[Array, Array]:
        """`tilt` is β + φ, from which both follow."""
        lean = softness * (heights * np.sin(tilt) + out * np.cos(tilt))
        y = fixed.mass * side * fixed.y + raised.mass * (out * np.cos(lean) + heights * np.sin(lean))
        z = fixed.mass * fixed.z + raised.mass * (hinge_height + heights * np.cos(lean) - out * np.sin(lean))
        return tilt - lean, (track / 2 - y / mass) * np.cos(tilt - lean) - z / mass * np.sin(tilt - lean)

    low = np.full((2, len(heights)), -math.pi / 2)
    for halving in range(1, _HALVINGS):
        middle = low + math.pi / 2**halving
        low = np.where(slope_and_margin(middle)[1] > 0, middle, low)
    return np.where(stands, np.maximum(slope_and_margin(low)[0].min(axis=0), 0.0), 0.0)
