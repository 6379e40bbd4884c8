"""Shear and bending diagrams."""

from collections.abc import Sequence

from upfit.core import FORCE, LENGTH, MOMENT, Array, Axis, Band, Marker, Plot, Series, tr

from .extremes import Extremes, ForceDiagram
from .structure import PlacedSubframe

_SHEAR = {"travel": tr("Shear in the frame on the road"), "lifting": tr("Shear in the frame while lifting")}
_BENDING = {"travel": tr("Bending of the frame on the road"), "lifting": tr("Bending of the frame while lifting")}
_ALONG = Axis(tr("Behind the rear axle"), LENGTH)


def shear_diagram(found: Extremes, places: Sequence[tuple[str, float]]) -> Plot:
    return Plot(
        id=f"frame.{found.key}.shear",
        title=_SHEAR[found.key],
        caption=tr(
            "Both sides together, with the dynamic factor: the extremes of all cases. The front is on the left."
        ),
        x=_ALONG,
        y=Axis(tr("Shear force"), FORCE),
        series=_extremes(found.shear, tr("greatest"), tr("least")),
        markers=[Marker(-x, 0.0, name, "muted") for name, x in places],
    )


def bending_diagram(
    found: Extremes, places: Sequence[tuple[str, float]], capacity: Array | None, top: PlacedSubframe | None
) -> Plot:
    x = found.moment.x
    series = _extremes(found.moment, tr("most sagging"), tr("most hogging"))
    if capacity is not None:
        gap = [float("nan")]
        series.append(Series(tr("allowable"), [*-x, *gap, *-x], [*capacity, *gap, *-capacity], "limit"))
    return Plot(
        id=f"frame.{found.key}.bending",
        title=_BENDING[found.key],
        caption=tr("Both sides together, with the dynamic factor: the extremes of all cases. Sagging is positive."),
        x=_ALONG,
        y=Axis(tr("Bending moment"), MOMENT),
        series=series,
        markers=[Marker(-place, 0.0, name, "muted") for name, place in places],
        bands=[Band(-top.front, -top.rear, tr("subframe"), "muted")] if top else (),
    )


def _extremes(diagram: ForceDiagram, upper: str, lower: str) -> list[Series]:
    return [Series(upper, -diagram.x, diagram.bounds[1]), Series(lower, -diagram.x, diagram.bounds[0], "dashed")]
