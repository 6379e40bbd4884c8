"""Sectors of slew angle: from and to, anticlockwise from straight ahead."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import TypeAlias

from ..units.numbers import TOLERANCE

Sector: TypeAlias = tuple[float, float]

TURN = 2 * math.pi


def rising_sector(sector: Sector) -> Sector:
    """The sector with its second angle not below the first: [150 deg, -150 deg] lies over the rear."""
    start, end = sector
    if end >= start:
        return start, end
    width = (end - start) % TURN
    return start, start + (width if width > TOLERANCE else TURN)  # [180 deg, -180 deg] is all round


def sectors_overlap(first: Sector, second: Sector) -> bool:
    """Whether two rising sectors share more than an edge. One of no width counts if it lies inside the other."""
    if max(first[1] - first[0], second[1] - second[0]) >= TURN - _EDGE:
        return True
    start = (second[0] - first[0]) % TURN
    return any(
        low < first[1] - first[0] - _EDGE and low + second[1] - second[0] > _EDGE for low in (start, start - TURN)
    )


def split_sector(sector: Sector, edges: Iterable[float]) -> list[Sector]:
    """A rising sector in pieces, cut at these angles. A full circle has no edge of its own."""
    low, high = sector
    turns = sorted((edge - low + _EDGE) % TURN - _EDGE for edge in edges)
    if turns and high - low >= TURN - _EDGE:
        low, high, turns = low + turns[0], low + turns[0] + TURN, [turn - turns[0] for turn in turns]
    cuts = [low]
    for turn in turns:
        if cuts[-1] + _EDGE < low + turn < high - _EDGE:
            cuts.append(low + turn)
    return list(pairwise([*cuts, high]))


_EDGE = 1e-7
