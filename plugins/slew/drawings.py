"""The linkage over its stroke with every name, and the forces on each of its links."""

from collections.abc import Iterator
from itertools import combinations
from typing import Literal

import numpy as np

from upfit.core import (
    ANGLE,
    FORCE,
    LENGTH,
    XY,
    Array,
    Arrow,
    Drawing,
    DrawingFrame,
    Element,
    Mark,
    Outline,
    Tone,
    Value,
    Words,
    phrase,
    tr,
)

from .linkage.closure import Places, PlanarLinkage
from .plots import thinned
from .transfer import Transfer

_END_TONES: tuple[Tone, Tone] = ("muted", "accent")
_Style = Literal["thick", "thin"]
_FRAMES = 21
_Pose = dict[str, complex]


def _xy(places: Places | list[complex]) -> Array:
    return np.column_stack([np.real(places), np.imag(places)])


def _at(place: complex) -> XY:
    return float(place.real), float(place.imag)


def _pose(transfer: Transfer, index: int) -> _Pose:
    return {point: complex(place[index]) for point, place in transfer.places.items()}


def _extended(transfer: Transfer, index: int) -> Words:
    extension = round(float(transfer.extension[index]), 4)
    return phrase("extended by {extension}", extension=Value(extension, LENGTH)) if extension else tr("closed")


def linkage_drawing(transfer: Transfer) -> Drawing:
    assert transfer.branch
    linkage, shown = transfer.branch.chain.linkage, thinned(transfer)
    moving = [pin for pin in linkage.pins if pin not in dict(linkage.ground)]
    paths = [Outline(_xy(transfer.places[pin][shown]), tone="muted", style="dashed") for pin in moving]
    elements: list[Element] = [*paths]
    for index, tone in zip((0, len(transfer.extension) - 1), _END_TONES, strict=True):
        elements += _bars(linkage, _pose(transfer, index), tone, _extended(transfer, index), "thin")
    named = max(map(transfer.index_at, np.linspace(0.25, 0.75, 5)), key=lambda n: _room(linkage, _pose(transfer, n)))
    elements += _bars(linkage, _pose(transfer, named), "plain", _extended(transfer, named))

    def frame(index: int) -> DrawingFrame:
        pose, turned = _pose(transfer, index), Value(float(abs(transfer.angle[index] - transfer.angle[0])), ANGLE)
        label = phrase("{cylinder}, turned by {angle}", cylinder=_extended(transfer, index), angle=turned)
        return DrawingFrame(label, [*paths, *_bars(linkage, pose, "plain"), *_names(linkage, pose)])

    return Drawing(
        id="slew.linkage",
        title=tr("Slew linkage, seen from above"),
        caption=tr(
            "The column turns about {axis} with the link {link}. The cylinder runs from {base} to {rod}. "
            "Thin lines are the stroke's ends, dashed ones the pins' paths.",
            axis=linkage.pivots[0],
            link=linkage.output,
            base=linkage.cylinder[0],
            rod=linkage.cylinder[1],
        ),
        elements=[*elements, *_names(linkage, _pose(transfer, named))],
        frames=lambda: [frame(transfer.index_at(share)) for share in np.linspace(0, 1, _FRAMES)],
    )


def _link(corners: list[complex], tone: Tone, label: Words = "", style: _Style = "thick") -> Outline:
    """Only a thick one is filled."""
    centre = sum(corners) / len(corners)
    ring = sorted(corners, key=lambda at: np.angle(at - centre))
    return Outline(_xy([*ring, ring[0]]), len(corners) > 2 and style == "thick", tone, style, label)


def _bars(
    linkage: PlanarLinkage, pose: _Pose, tone: Tone, label: Words = "", style: _Style = "thick"
) -> Iterator[Element]:
    yield Outline(_xy([pose[end] for end in linkage.cylinder]), tone=tone, style="line" if style == "thick" else style)
    for link, points in linkage.links:
        yield _link([pose[point] for point, _ in points], tone, label if link == linkage.output else "", style)


def _middles(linkage: PlanarLinkage, pose: _Pose) -> list[tuple[str, complex]]:
    bodies = [(link, [point for point, _ in points]) for link, points in linkage.links]
    return [
        (name, sum(pose[point] for point in points) / len(points))
        for name, points in (*bodies, (tr("cylinder"), list(linkage.cylinder)))
    ]


def _room(linkage: PlanarLinkage, pose: _Pose) -> float:
    """The least distance between two things that get a name."""
    return min(abs(a - b) for a, b in combinations([*pose.values(), *(at for _, at in _middles(linkage, pose))], 2))


def _names(linkage: PlanarLinkage, pose: _Pose) -> Iterator[Element]:
    ground = dict(linkage.ground)
    yield from (Mark(_at(at), point, "support" if point in ground else "pin") for point, at in pose.items())
    yield from (Mark(_at(at), name, "dot") for name, at in _middles(linkage, pose))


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
        centre = sum(pose[pin] for pin in on) / len(on)
        # An arrow lies outside its link: it starts at a pin that it pulls, and ends at one that it pushes.
        pushes = {pin: (force * (pose[pin] - centre).conjugate()).real < 0 for pin, force in on.items()}
        arrows = {pin: pose[pin] + scale * force * (np.array([0, 1]) - pushes[pin]) for pin, force in on.items()}
        ends = np.concatenate(list(arrows.values()))
        shift = complex(left - ends.real.min(), -ends.imag.min())
        left, middle = left + np.ptp(ends.real) + 0.7 * size, left + np.ptp(ends.real) / 2
        elements += [_link([pose[pin] + shift for pin in on], "plain"), Mark((middle, -0.2 * size), link, "none")]
        for pin, (start, end) in arrows.items():
            elements += [Arrow(_at(start + shift), _at(end + shift)), Mark(_at(pose[pin] + shift), "", "pin")]
            outer, label = start if pushes[pin] else end, (f"{pin}: ", Value(abs(on[pin]) * push, FORCE))
            elements.append(Mark(_at(outer + shift), label, "none", "accent", towards=_at(outer - pose[pin])))
        if len(on) > 2:
            corners = np.cumsum([0, *on.values()]) * 2 * scale
            corners += complex(middle - corners.real.mean(), -0.5 * size - corners.imag.max())
            for pin, start, end in zip(on, corners, corners[1:], strict=False):
                half, away = (start + end) / 2, (start + end) / 2 - corners[1:].mean()
                elements += [Arrow(_at(start), _at(end)), Mark(_at(half), pin, "none", "accent", towards=_at(away))]
    return Drawing(
        id="slew.forces",
        title=tr("Forces on each slew link"),
        caption=phrase(
            "With the column held and the cylinder pushing, {place}, where the greatest pin force arises. "
            "The column's torque balances the link {link}. Under a link of three pins or more, its forces close to a "
            "polygon, drawn twice as large.",
            place=_extended(transfer, index),
            link=linkage.output,
        ),
        elements=elements,
    )
