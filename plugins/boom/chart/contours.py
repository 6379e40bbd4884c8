"""Lines of equal value on a grid, by marching squares."""

from collections import defaultdict

import numpy as np

from upfit.core import Array

from ..geometry.kinematics import Vectors

_Node = tuple[int, int]
_Edge = tuple[_Node, _Node]


def contours(xs: Array, ys: Array, values: Array, level: float) -> list[Vectors]:
    """The lines along which `values[row, column]` passes a level, longest first. They stop where it is NaN."""
    above = values >= level
    corners = (slice(None, -1), slice(1, None))
    count = sum(above[rows, columns].astype(int) for rows in corners for columns in corners)
    whole = np.isfinite(sum(values[rows, columns] for rows in corners for columns in corners))
    joined: dict[_Edge, list[_Edge]] = defaultdict(list)
    for row, column in np.argwhere(whole & (count > 0) & (count < 4)).tolist():
        a, b, c, d = (row, column), (row, column + 1), (row + 1, column + 1), (row + 1, column)
        crossed = [edge for edge in ((a, b), (b, c), (d, c), (a, d)) if above[edge[0]] != above[edge[1]]]
        for first, second in zip(crossed[::2], crossed[1::2], strict=True):
            joined[first].append(second)
            joined[second].append(first)

    def point(edge: _Edge) -> complex:
        start, end = (complex(xs[column], ys[row]) for row, column in edge)
        return complex(start + (end - start) * (level - values[edge[0]]) / (values[edge[1]] - values[edge[0]]))

    lines = []
    for start in sorted(joined, key=lambda edge: len(joined[edge])):  # open lines are walked from an end
        chain = [start]
        while joined[chain[-1]]:
            joined[following := joined[chain[-1]].pop()].remove(chain[-1])
            chain.append(following)
        if len(chain) > 1:
            lines.append(np.array([point(edge) for edge in chain]))
    return sorted(lines, key=len, reverse=True)
