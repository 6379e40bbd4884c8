"""The lightest subframe among the catalog's profiles."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from upfit.core import (
    MASS_PER_LENGTH,
    NUMBER,
    TOLERANCE,
    Cell,
    Column,
    Context,
    NotAssessed,
    Real,
    Steel,
    Table,
    Words,
    phrase,
    tr,
)

from .extremes import Extremes, place_words
from .inputs import Plates, Profile
from .plates import greatest_change, plate_force
from .sections import member
from .structure import FrameStructure, PlacedSubframe

_USUAL_STEEL = "S355"
_SHOWN = 5


@dataclass(frozen=True)
class TriedProfile:
    """A profile with the mass of one side member per length, and the greatest utilisation in bending and in plates."""

    profile: Profile
    mass: float
    utilisation: float

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1 + TOLERANCE


def rank(
    structure: FrameStructure,
    top: PlacedSubframe,
    profiles: Sequence[Profile],
    envelopes: Sequence[Extremes],
    plates: Plates | None,
) -> list[TriedProfile]:
    """Each profile in the place of that of `top`, lightest first. One too thick for the steel's table is left out."""
    x = envelopes[0].moment.x
    moment = np.max([found.moment.size for found in envelopes], axis=0)
    change = greatest_change(top, plates, envelopes)[0] if plates else 0.0
    candidates = []
    for profile in profiles:
        tried = replace(structure, top=replace(top, walls=profile))
        try:
            worst = float((moment / tried.capacity(x)).max())
        except NotAssessed:
            continue
        if plates and tried.sharing.flow_arm:
            worst = max(worst, float(plate_force(change, tried.sharing.flow_arm)) / plates.rating)
        density = top.steel.density if top.steel else 0.0
        candidates.append(TriedProfile(profile, float(member(profile, "s").need("area")) * density, worst))
    return sorted(candidates, key=lambda candidate: (candidate.mass, candidate.utilisation))


def overloaded(structure: FrameStructure, envelopes: Sequence[Extremes]) -> Real:
    """At which stations the bending is too much."""
    greatest = np.max([found.moment.size for found in envelopes], axis=0)
    return greatest > structure.capacity(envelopes[0].moment.x) * (1 + TOLERANCE)


def suggest(ctx: Context, structure: FrameStructure, envelopes: Sequence[Extremes], plates: Plates | None) -> Words:
    """Register the table of the lightest that pass, and return a line on it; nothing if no subframe is called for."""
    x = envelopes[0].moment.x
    over = x[overloaded(structure, envelopes)]
    terms: Words = tr("with the steel, attachment and length that are given")
    if (top := structure.top) is None:
        if not len(over):
            return ""
        top = PlacedSubframe(structure.rail, ctx.component(Steel, _USUAL_STEEL), False, over.max(), over.min())
        terms = phrase(
            "in {steel}, flexibly attached, and reaching well beyond the stretch from {front} to {rear}",
            steel=_USUAL_STEEL,
            front=place_words(float(over.max()), 2),
            rear=place_words(float(over.min()), 2),
        )
    ranked = rank(structure, top, ctx.components(Profile), envelopes, plates)
    if not (passing := [candidate for candidate in ranked if candidate.passes]):
        return phrase("no profile in the catalog is enough as a subframe {terms}", terms=terms)
    lighter = [candidate for candidate in ranked if candidate.mass < passing[0].mass]
    nearest = sorted(lighter, key=lambda candidate: candidate.utilisation)[:1]
    ctx.figure(lambda: _table([*nearest, *passing[:_SHOWN]], terms), "frame.subframes")
    return phrase(
        "the lightest subframe that passes is {profile}, {terms}", profile=passing[0].profile.name, terms=terms
    )


def _table(candidates: Sequence[TriedProfile], terms: Words) -> Table:
    return Table(
        id="frame.subframes",
        title=tr("Lightest subframes"),
        caption=phrase("From the catalog's profiles, {terms}. The vehicle's masses are left as they are.", terms=terms),
        columns=(
            Column(tr("Profile")),
            Column(tr("Mass of one side"), MASS_PER_LENGTH),
            Column(tr("Utilisation"), NUMBER, "up"),
        ),
        rows=[
            (found.profile.name, found.mass, Cell(found.utilisation, "good" if found.passes else "bad"))
            for found in candidates
        ],
    )
