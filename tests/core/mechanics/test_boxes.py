"""The box section against a sum over thin strips."""

import numpy as np
import pytest
from pytest import approx

from upfit.core.mechanics.boxes import BoxSection


def chord(levels, depth, width, radius, corners):
    """The width of a rectangle with rounded corners, at levels from its middle."""
    into = np.clip(np.abs(levels) - (depth / 2 - radius), 0, radius)
    return np.where(np.abs(levels) < depth / 2, width - corners * (radius - np.sqrt(radius**2 - into**2)), 0.0)


@pytest.mark.parametrize(
    ("web", "flange", "webs", "radius"), [(0.006, 0.01, 2, 0), (0.006, 0.006, 2, 0.014), (0.008, 0.008, 1, 0.02)]
)
def test_properties(web, flange, webs, radius):
    step = 1e-5
    levels = np.arange(-0.1 + step / 2, 0.1, step)
    inside = chord(levels, 0.2 - 2 * flange, 0.08 - webs * web, max(radius - web, 0), webs)
    strips = (chord(levels, 0.2, 0.08, radius, webs) - inside) * step
    expected = strips.sum(), strips @ np.abs(levels) / 2, strips @ levels**2 / 0.1
    for box in (plain := BoxSection(0.2, 0.08, web, flange, webs, radius), plain.traced()):
        assert (box.area, box.first_moment, box.modulus) == approx(expected, rel=1e-4)


def test_a_turned_box_swaps_its_webs_and_flanges():
    assert BoxSection(0.2, 0.08, 0.006, 0.01).turned.inertia == approx((0.2 * 0.08**3 - 0.18 * 0.068**3) / 12)
