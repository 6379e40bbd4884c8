"""The shear plates of a rigid subframe. They put into it the axial force M·Q/I, so they carry every change of M."""

from collections.abc import Iterator, Sequence

import numpy as np

from upfit.core import (
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    Array,
    Context,
    NotAssessed,
    Real,
    Term,
    Words,
    phrase,
    term,
    tr,
)

from .extremes import Extremes
from .inputs import Plates
from .structure import FrameStructure, PlacedSubframe

_NEAR = 1e-6
_AT_CRANE = {"travel": tr("at the crane, on the road"), "lifting": tr("at the crane, while lifting")}


def plate_force(change: Real, arm: Real) -> Real:
    """On one side, from the change of moment that one pair of plates takes up. `arm` is I / Q."""
    return change / (2 * arm)


def greatest_change(top: PlacedSubframe, plates: Plates, envelopes: Sequence[Extremes]) -> tuple[Term, Words]:
    """The most moment that one pair of plates takes up, and where."""
    changes = (change for found in envelopes for change in _changes(top, plates, found))
    value, case = max(changes, key=lambda change: change[0])
    return term("ΔM", value, MOMENT, tr("taken up by one plate on each side")), case


def plate_stations(top: PlacedSubframe, x: Array, crane: float | None) -> tuple[Real, Real, Real]:
    """The numbers of the stations under the subframe, of those at its two ends, and of those beside a crane on it."""
    covered = np.flatnonzero(top.covers(x))
    on_top = crane is not None and top.covers(crane)
    return (
        covered,
        covered[[0, -1]] if len(covered) else covered,
        np.flatnonzero(on_top & (np.abs(x - (crane or 0)) < _NEAR)),
    )


def _changes(top: PlacedSubframe, plates: Plates, found: Extremes) -> Iterator[tuple[Real, Words]]:
    """Along the subframe, the shear over one pitch. Its ends add the whole moment there, and the crane its couple."""
    pitch = term("s", plates.pitch, LENGTH, tr("pitch of the plates"))
    crane = next((a.x for part in found.moment.parts for case in part.cases for a in case.actions if a.couple), None)
    covered, ends, beside = plate_stations(top, found.shear.x, crane)
    if not len(covered):
        return
    shear, case = found.shear.at(int(covered[found.shear.size[covered].argmax()]))
    yield shear * pitch, case
    for station in ends.tolist():
        moment, case = found.moment.at(station)
        count = term("n_p", plates.at_ends, NUMBER, tr("plates at each end"))
        yield (moment + found.shear.at(station)[0] * pitch) / count, phrase("at the subframe's end, {case}", case=case)
    if len(beside):
        jump = sum(float(part.factor) * part.greatest_couple for part in found.moment.parts)
        shear = found.shear.at(int(beside[found.shear.size[beside].argmax()]))[0]
        couple = term("M_j", jump, MOMENT, tr("the crane's couple, with the dynamic factor"))
        count = term("n_p", plates.at_crane, NUMBER, tr("plates at the crane"))
        yield (couple + shear * pitch) / count, _AT_CRANE[found.key]


def check_plates(
    ctx: Context, structure: FrameStructure, plates: Plates | None, envelopes: Sequence[Extremes], complete: bool
) -> None:
    id = "frame.subframe.plates"
    title = tr("Force on a shear plate") if complete else tr("Force on a shear plate on the road")
    with ctx.attempt(id, title):
        if plates is None or structure.top is None:
            raise NotAssessed.without("frame.subframe.plates")
        change, case = greatest_change(structure.top, plates, envelopes)
        force = term("F", plate_force(change, structure.sharing.flow_arm), FORCE)
        ctx.at_most(id, title, force, ctx.given("frame.subframe.plates.rating", "F_max"), case=case)
