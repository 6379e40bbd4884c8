"""The linkage over its stroke with every name, and the forces on each of its links."""

from collections.abc import Iterator

import numpy as np

from upfit.core import (
    ANGLE,
    FORCE,
    LENGTH,
    Array,
    Arrow,
    Drawing,
    Element,
    Mark,
    Outline,
    Tone,
    Value,
    Words,
    join_words,
)
from upfit.core.results.figures import XY, DrawingFrame

from .linkage.closure import Places, PlanarLinkage
from .plots import thinned
from .transfer import Transfer

_POSES: tuple[tuple[float, Tone], ...] = ((0.5, "muted"), (1.0, "accent"), (0.0, "plain"))
_FRAMES = 21
_Pose = dict[str, complex]


def _xy(places: Places | list[complex]) -> Array:
    return np.column_stack([np.real(places), np.imag(places)])


def _at(place: complex) -> XY:
    return place.real, place.imag


def _pose(transfer: Transfer, index: int) -> _Pose:
    return {point: complex(place[index]) for point, place in transfer.places.items()}


def _extended(transfer: Transfer, index: int) -> Words:
    extension = round(float(transfer.extension[index]), 4)
    return ("extended by ", Value(extension, LENGTH)) if extension else "closed"


def linkage_drawing(transfer: Transfer) -> Drawing:
    assert transfer.branch
    linkage, shown = transfer.branch.chain.linkage, thinned(transfer)
    moving = [pin for pin in linkage.pins if pin not in dict(linkage.ground)]
    paths = [Outline(_xy(transfer.places[pin][shown]), tone="muted", style="dashed") for pin in moving]
    elements: list[Element] = [*paths]
    for share, tone in _POSES:
        index = transfer.index_at(share)
        elements += _bars(linkage, _pose(transfer, index), tone, _extended(transfer, index))
        elements += [Mark(_at(transfer.places[pin][index]), "", "pin", tone) for pin in moving if share]

    def frame(index: int) -> DrawingFrame:
        pose, turned = _pose(transfer, index), Value(float(abs(transfer.angle[index] - transfer.angle[0])), ANGLE)
        label = join_words(_extended(transfer, index), ", turned by ", turned)
        return DrawingFrame(label, [*paths, *_bars(linkage, pose, "plain"), *_names(linkage, pose)])

    return Drawing(
        id="slew.linkage",
        title="Slew linkage, seen from above",
        caption=f"The column turns about {linkage.pivots[0]} with the link {linkage.output}. The cylinder, drawn thin, "
        f"runs from {' to '.join(linkage.cylinder)}. The names are at its shortest. Dashed lines are the pins' paths.",
        elements=[*elements, *_names(linkage, _pose(transfer, 0))],
        frames=lambda: [frame(transfer.index_at(share)) for share in np.linspace(0, 1, _FRAMES)],
    )


def _link(corners: list[complex], tone: Tone, label: Words = "") -> Outline:
    centre = sum(corners) / len(corners)
    return Outline(_xy(sorted(corners, key=lambda at: np.angle(at - centre))), len(corners) > 2, tone, "thick", label)


def _bars(linkage: PlanarLinkage, pose: _Pose, tone: Tone, label: Words = "") -> Iterator[Element]:
    yield Outline(_xy([pose[end] for end in linkage.cylinder]), tone=tone)
    for link, points in linkage.links:
        yield _link([pose[point] for point, _ in points], tone, label if link == linkage.output else "")


def _names(linkage: PlanarLinkage, pose: _Pose) -> Iterator[Element]:
    ground = dict(linkage.ground)
    yield from (Mark(_at(at), point, "support" if point in ground else "pin") for point, at in pose.items())
    bodies = [(link, [point for point, _ in points]) for link, points in linkage.links]
    for name, points in (*bodies, ("cylinder", list(linkage.cylinder))):
        yield Mark(_at(sum(pose[point] for point in points) / len(points)), name, "dot")


def force_drawing(transfer: Transfer, push: float) -> Drawing:
    """Each link set free, side by side, with a closed polygon of forces under each that has three pins or more."""
    forces = transfer.forces
    assert forces and transfer.branch
    linkage, size = forces.linkage, transfer.branch.chain.size
    greatest = np.max([forces.pin(pin) for pin in linkage.pins], axis=0)
    index = int(greatest.argmax())
    pose, scale, left = _pose(transfer, index), 0.6 * size / float(greatest[index]), 0.0
    elements: list[Element] = []
    for link, _ in linkage.links:
        on = {pin: complex(forces.on[pin, link][index]) for pin in linkage.pins_of(link)}
        ends = np.array([pose[pin] + share * scale * force for pin, force in on.items() for share in (0, 1)])
        shift = complex(left - ends.real.min(), -ends.imag.min())
        left, middle = left + np.ptp(ends.real) + 0.7 * size, left + np.ptp(ends.real) / 2
        elements += [_link([pose[pin] + shift for pin in on], "plain"), Mark((middle, -0.2 * size), link, "none")]
        for pin, force in on.items():
            label = (f"{pin}: ", Value(abs(force) * push, FORCE))
            start = pose[pin] + shift
            elements += [Arrow(_at(start), _at(start + scale * force), label), Mark(_at(start), "", "pin")]
        if len(on) > 2:
            corners = np.cumsum([0, *on.values()]) * scale
            corners += complex(middle - corners.real.mean(), -0.5 * size - corners.imag.max())
            elements += [
                Arrow(_at(a), _at(b), pin, "plain") for pin, a, b in zip(on, corners, corners[1:], strict=False)
            ]
    return Drawing(
        id="slew.forces",
        title="Forces on each slew link",
        caption=join_words(
            "With the column held and the cylinder pushing, ",
            _extended(transfer, index),
            f", where the greatest pin force arises. The column's torque balances the {linkage.output}. "
            "Under a link of three pins or more, its forces close to a polygon.",
        ),
        elements=elements,
    )
