"""The checks of rails and subframe, each at its governing place."""

from collections.abc import Sequence

from upfit.core import STRESS, TOLERANCE, Context, Words, term

from .extremes import Extremes
from .structure import FrameStructure, PlacedSubframe, bending_stress, shear_stress


def bending_checks(top: PlacedSubframe | None, key: str, when: str) -> list[tuple[str, str]]:
    """The ids and titles of one duty's checks: that of the rails, then that of the subframe if there is one."""
    parts = (("rail", "rails"), ("subframe", "subframe"))[: 2 if top else 1]
    return [(f"frame.{part}.{key}", f"Bending of the {words} {when}") for part, words in parts]


def check_bending(ctx: Context, structure: FrameStructure, found: Extremes, advice: Words) -> None:
    """`advice` goes with a check that fails."""
    moment = found.moment
    peak, case = moment.at(int(moment.size.argmax()))
    ctx.quantity(f"frame.{found.key}.moment", f"Greatest bending moment {found.when}", peak, case=case)
    for number, (id, title) in enumerate(bending_checks(structure.top, found.key, found.when)):
        with ctx.attempt(id, title):
            if number and structure.top:
                station = int((moment.size * structure.top.covers(moment.x)).argmax())
                modulus, limit = structure.sharing.subframe, structure.top_limit
            else:
                station = int((moment.size / structure.rail_moduli(moment.x)).argmax())
                modulus, limit = structure.rail_modulus(moment.x[station]), structure.rail_limit
            size, case = moment.at(station)
            stress = term("σ", bending_stress(size, modulus), STRESS)
            fails = stress > limit.term * (1 + TOLERANCE)
            ctx.at_most(id, title, stress, limit, case=case, reason=advice if fails else "")


def check_shear(ctx: Context, structure: FrameStructure, envelopes: Sequence[Extremes], scope: str) -> None:
    """The rails' webs take all of it. `scope` ends the title."""
    id, title = "frame.rail.shear", f"Shear in the rails{scope}"
    if structure.rail_member.shear_area is None:
        return  # an open point says so
    with ctx.attempt(id, title):
        shear = max((found.shear for found in envelopes), key=lambda diagram: diagram.size.max())
        size, case = shear.at(int(shear.size.argmax()))
        stress = term("τ", shear_stress(size, structure.rail_member.shear_area), STRESS)
        ctx.at_most(id, title, stress, structure.rail_allowable("shear"), case=case)
