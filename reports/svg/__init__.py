"""Figures drawn as SVG. HTML, PDF and .svg files all hold the same pictures."""

import numpy as np

from upfit.core import Bounds, Drawing, Figure, Map, Plot, Polar, UnitSystem

from .canvas import TALLEST, WIDTH, Canvas, Image
from .drawing import draw_drawing
from .grid import draw_map
from .plot import draw_plot
from .polar import draw_polar

__all__ = ["TALLEST", "WIDTH", "Image", "draw"]

_TALLEST_DRAWING = 420


def draw(
    figure: Figure,
    units: UnitSystem = "metric",
    key: str = "figure",
    width: int = WIDTH,
    tallest: int = 0,
    bounds: Bounds | None = None,
) -> Image:
    """A figure other than a table. `key` keeps its ids apart from those of other figures on the page.

    Drawings and maps are scaled to be no taller than `tallest`, without their lettering, which keeps its size.
    `bounds` fixes a drawing's scale and place, and the picture's size, whatever it shows.
    """
    canvas = Canvas(units, key, width, tallest or (_TALLEST_DRAWING if isinstance(figure, Drawing) else TALLEST))
    with np.errstate(all="ignore"):
        if isinstance(figure, Plot):
            draw_plot(canvas, figure)
        elif isinstance(figure, Polar):
            draw_polar(canvas, figure)
        elif isinstance(figure, Map):
            draw_map(canvas, figure)
        elif isinstance(figure, Drawing):
            return draw_drawing(canvas, figure, bounds)
        else:
            raise TypeError(f"{type(figure).__name__} is not a figure that can be drawn")
    return canvas.finish(figure.title)
