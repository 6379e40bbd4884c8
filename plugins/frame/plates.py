"""The shear plates of a rigid subframe. They put into it the axial force M·Q/I, so they carry every change of M."""

from collections.abc import Iterator, Sequence

import numpy as np

from upfit.core import FORCE, LENGTH, MOMENT, NUMBER, Context, NotAssessed, Real, Term, Words, join_words, term

from .envelope import Envelope
from .inputs import Plates
from .structure import Structure, Top

_NEAR = 1e-6


def plate_force(change: Real, arm: Real) -> Real:
    """On one side, from the change of moment that one pair of plates takes up. `arm` is I / Q."""
    return change / (2 * arm)


def greatest_change(top: Top, plates: Plates, envelopes: Sequence[Envelope]) -> tuple[Term, Words]:
    """The most moment that one pair of plates takes up, and where."""
    changes = (change for found in envelopes for change in _changes(top, plates, found))
    value, case = max(changes, key=lambda change: change[0])
    return term("ΔM", value, MOMENT, "taken up by one plate on each side"), case


def _changes(top: Top, plates: Plates, found: Envelope) -> Iterator[tuple[Real, Words]]:
    """Along the subframe, the shear over one pitch. Its ends add the whole moment there, and the crane its couple."""
    x, pitch = found.shear.x, term("s", plates.pitch, LENGTH, "pitch of the plates")
    if not len(covered := np.flatnonzero(top.covers(x))):
        return
    shear, case = found.shear.at(int(covered[found.shear.size[covered].argmax()]))
    yield shear * pitch, case
    for station in (int(covered[0]), int(covered[-1])):
        moment, case = found.moment.at(station)
        count = term("n_p", plates.at_ends, NUMBER, "plates at each end")
        yield (moment + found.shear.at(station)[0] * pitch) / count, join_words("at the subframe's end, ", case)
    crane = next((a.x for part in found.moment.parts for case in part.cases for a in case.actions if a.couple), None)
    if crane is not None and top.covers(crane):
        jump = sum(
            float(part.factor) * max(abs(sum(action.couple for action in case.actions)) for case in part.cases)
            for part in found.moment.parts
        )
        beside = np.flatnonzero(np.abs(x - crane) < _NEAR)
        shear = found.shear.at(int(beside[found.shear.size[beside].argmax()]))[0]
        couple = term("M_j", jump, MOMENT, "the crane's couple, with the dynamic factor")
        count = term("n_p", plates.at_crane, NUMBER, "plates at the crane")
        yield (couple + shear * pitch) / count, f"at the crane, {found.when}"


def check_plates(
    ctx: Context, structure: Structure, plates: Plates | None, envelopes: Sequence[Envelope], scope: str
) -> None:
    id, title = "frame.subframe.plates", f"Force on a shear plate{scope}"
    with ctx.attempt(id, title):
        if plates is None or structure.top is None:
            raise NotAssessed.without("frame.subframe.plates")
        change, case = greatest_change(structure.top, plates, envelopes)
        force = term("F", plate_force(change, structure.sharing.flow_arm), FORCE)
        ctx.at_most(id, title, force, ctx.given("frame.subframe.plates.rating", "F_max"), case=case)
