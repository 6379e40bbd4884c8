"""The linkage drawn over its stroke, and angle and torque against extension."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from upfit.core import (
    ANGLE,
    LENGTH,
    MOMENT,
    Array,
    Axis,
    Drawing,
    Element,
    Mark,
    Marker,
    Outline,
    Plot,
    Series,
    Tone,
    Value,
)

from .linkage.closure import Linkage, Places
from .transfer import Transfer

_EXTENSION = Axis("Extension of the cylinder", LENGTH)
_MOST_POINTS = 120
_POSES: tuple[tuple[float, Tone], ...] = ((0.5, "muted"), (1.0, "accent"), (0.0, "plain"))


def _thinned(transfer: Transfer) -> NDArray[np.intp]:
    """The indices of enough poses for a smooth curve, with the extremes of the arm."""
    even = np.searchsorted(transfer.extension, np.linspace(transfer.extension[0], transfer.extension[-1], _MOST_POINTS))
    few = np.union1d(even, [transfer.weakest, transfer.strongest])
    return np.asarray(few if transfer.branch else np.arange(len(transfer.extension)))


def _xy(places: Places) -> Array:
    return np.column_stack([places.real, places.imag])


def linkage_drawing(transfer: Transfer) -> Drawing:
    assert transfer.branch
    linkage, places, shown = transfer.branch.chain.linkage, transfer.places, _thinned(transfer)
    ground = dict(linkage.ground)
    moving = [pin for pin in linkage.pins if pin not in ground]
    elements: list[Element] = [Outline(_xy(places[pin][shown]), tone="muted", style="dashed") for pin in moving]
    for share, tone in _POSES:
        start, end = transfer.extension[[0, -1]]
        index = int(np.argmin(abs(transfer.extension - start - share * (end - start))))
        pose = {point: complex(place[index]) for point, place in places.items()}
        elements += _pose(linkage, pose, tone, round(float(transfer.extension[index]), 4))
        elements += [Mark((pose[p].real, pose[p].imag), "" if share else p, "pin", tone) for p in moving]
    elements += [Mark((place.real, place.imag), point, "support") for point, place in ground.items()]
    return Drawing(
        id="slew.linkage",
        title="Slew linkage, seen from above",
        caption=f"The column turns about {linkage.pivots[0]} with the link {linkage.output}. The cylinder, drawn thin, "
        f"runs from {' to '.join(linkage.cylinder)}. Dashed lines are the paths of the pins.",
        elements=elements,
    )


def _pose(linkage: Linkage, pose: dict[str, complex], tone: Tone, extension: float) -> Iterator[Element]:
    yield Outline(_xy(np.array([pose[end] for end in linkage.cylinder])), tone=tone)
    for link, points in linkage.links:
        corners = np.array([pose[point] for point, _ in points])
        corners = corners[np.argsort(np.angle(corners - corners.mean()))]
        label = ("extended by ", Value(extension, LENGTH)) if extension else "closed"
        yield Outline(_xy(corners), len(corners) > 2, tone, "thick", label if link == linkage.output else "")


def angle_plot(transfer: Transfer) -> Plot:
    shown, turned = _thinned(transfer), abs(transfer.angle - transfer.angle[0])
    return Plot(
        id="slew.angle",
        title="Slew angle over the stroke",
        x=_EXTENSION,
        y=Axis("Angle turned", ANGLE, low=0),
        series=[Series("Column", transfer.extension[shown], turned[shown])],
        markers=[
            Marker(extension, float(np.interp(extension, transfer.extension, turned)), kind, "bad")
            for kind, extension in transfer.blocks
        ],
    )


def torque_plot(transfer: Transfer, push: float, pull: float, required: float | None) -> Plot:
    shown = _thinned(transfer)
    extension, arm = transfer.extension[shown], abs(transfer.arm[shown])
    series = [Series("Pushing", extension, float(push) * arm), Series("Pulling", extension, float(pull) * arm)]
    if required is not None:
        series.append(Series("Needed", extension[[0, -1]], (required, required), "limit"))
    return Plot(
        id="slew.torque",
        title="Slew torque over the stroke",
        caption="At the working pressure, without losses.",
        x=_EXTENSION,
        y=Axis("Torque on the column", MOMENT, low=0),
        series=series,
    )
