"""Cross-sections. Depth lies in the plane of bending; webs run along it and flanges across it."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..units.trace import Real


def round_area(diameter: Real, bore: Real = 0.0) -> Real:
    return math.pi * (diameter**2 - bore**2) / 4


def round_inertia(diameter: Real, bore: Real = 0.0) -> Real:
    return math.pi * (diameter**4 - bore**4) / 64


def round_modulus(diameter: Real, bore: Real = 0.0) -> Real:
    return section_modulus(round_inertia(diameter, bore), diameter)


def rectangle_inertia(depth: Real, width: Real) -> Real:
    return width * depth**3 / 12


def box_area(depth: Real, width: Real, web: Real, flange: Real, webs: int = 2) -> Real:
    """With square corners. `webs=1` gives a channel or an I-beam."""
    return depth * width - (depth - 2 * flange) * (width - webs * web)


def box_inertia(depth: Real, width: Real, web: Real, flange: Real, webs: int = 2) -> Real:
    """With square corners. `webs=1` gives a channel or an I-beam."""
    return rectangle_inertia(depth, width) - rectangle_inertia(depth - 2 * flange, width - webs * web)


def section_modulus(inertia: Real, depth: Real) -> Real:
    """Of a section that is symmetric about its bending axis."""
    return 2 * inertia / depth


class Piece(NamedTuple):
    """A part of a section: its area, its centroid's level, and its inertia about that. A hole has both negative."""

    area: Real
    centroid: Real
    inertia: Real


def composite(pieces: Iterable[Piece]) -> Piece:
    """The section that these pieces make when they bend as one."""
    parts = list(pieces)
    area = sum(part.area for part in parts)
    centroid = sum(part.area * part.centroid for part in parts) / area
    return Piece(area, centroid, sum(part.inertia + part.area * (part.centroid - centroid) ** 2 for part in parts))


def von_mises(normal: Real, shear: Real) -> Real:
    """The equivalent of a normal and a shear stress at one point."""
    return np.sqrt(normal**2 + 3 * shear**2)
