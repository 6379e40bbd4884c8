"""A map: a grid of cells, each coloured by the region that it belongs to."""

from collections.abc import Iterator

import numpy as np

from upfit.core import Array, Map, Tone

from .axes import draw_axes, draw_grid, lay_out, say_empty
from .canvas import Box, Canvas, stroke
from .elements import draw_elements, points_of
from .labels import place_labels
from .legend import Key, draw_legend
from .palette import AREAS, FAINT, FILLS, INK, STROKES, mixed
from .scales import AxisScale, numbers


def draw_map(canvas: Canvas, grid: Map) -> None:
    across, up = _edges(numbers(grid.xs), grid.x.log), _edges(numbers(grid.ys), grid.y.log)
    points = points_of(grid.elements)
    x = AxisScale(grid.x, [across, points[:, 0]], canvas.units, 8, tight=not grid.to_scale)
    y = AxisScale(grid.y, [up, points[:, 1]], canvas.units, 7, tight=not grid.to_scale)
    frame = lay_out(canvas, x, y, canvas.tallest if grid.to_scale else min(300, canvas.tallest), grid.to_scale)
    keys = list(_region_keys(canvas, grid))
    cells = np.asarray(grid.cells, dtype=int).reshape(len(grid.ys), len(grid.xs))
    shapes = _shapes(cells, x(across).clip(frame.left, frame.right), y(up).clip(frame.top, frame.bottom))
    used = [index for index in range(len(keys)) if index in shapes]
    for index in used:
        canvas.add(f'<path d="{"".join(shapes[index])}" {keys[index].style}/>')
    draw_grid(canvas, frame, x, y, stroke(INK, 0.6) + ' stroke-opacity=".14"')
    draw_axes(canvas, frame, x, y)
    with canvas.clipped(Box(frame.left - 8, frame.top - 8, frame.right + 8, frame.bottom + 8)):
        outlines, labels = draw_elements(canvas, grid.elements, x, y, frame, to_scale=False)
    if not (used or len(points)):
        say_empty(canvas, (frame.left + frame.right) / 2, frame.bottom / 2)
    patches = [keys[index]._replace(style=f'{keys[index].style} stroke="{FAINT}" stroke-width=".5"') for index in used]
    draw_legend(canvas, [*patches, *outlines, *place_labels(canvas, labels, frame)])


def _edges(centres: Array, log: bool) -> Array:
    """The borders of cells, halfway between their centres."""
    if log:
        return np.exp(_edges(np.log(centres), False))
    if len(centres) < 2:
        return np.ravel([centres - (half := np.maximum(np.abs(centres) / 20, 1e-3)), centres + half])
    middles = (centres[1:] + centres[:-1]) / 2
    return np.concatenate([[2 * centres[0] - middles[0]], middles, [2 * centres[-1] - middles[-1]]])


def _region_keys(canvas: Canvas, grid: Map) -> Iterator[Key]:
    """Regions that share a tone differ in shade."""
    seen: dict[str, int] = {}
    for region in grid.regions:
        seen[region.tone] = count = seen.get(region.tone, -1) + 1
        if region.tone == "plain":
            fill = _shade(AREAS[count % len(AREAS)], "plain", count // len(AREAS))
        else:
            fill = _shade(FILLS.get(region.tone, AREAS[0]), region.tone, count)
        yield Key(canvas.say(region.label), "patch", f'fill="{canvas.paint(fill, region.tone)}"')


def _shade(fill: str, tone: Tone, count: int) -> str:
    return mixed(fill, STROKES.get(tone, INK), min(0.22 * count, 0.9))


def _shapes(cells: "np.ndarray[tuple[int, ...], np.dtype[np.int_]]", xs: Array, ys: Array) -> dict[int, list[str]]:
    """The path of each region, as one rectangle for each stretch of equal cells in a row."""
    shapes: dict[int, list[str]] = {}
    for row, top, bottom in zip(cells if cells.size else (), ys[1:].tolist(), ys.tolist(), strict=False):
        starts = np.flatnonzero(np.diff(row, prepend=row[0] - 1))
        for index, left, right in zip(row[starts].tolist(), xs[starts], xs[[*starts[1:], len(row)]], strict=True):
            if index >= 0 and np.isfinite(left + right + top + bottom):
                shapes.setdefault(index, []).append(f"M{left:.1f} {top:.1f}H{right:.1f}V{bottom:.1f}H{left:.1f}z")
    return shapes
