"""The checks of rails and subframe, each at its governing place."""

from collections.abc import Sequence

from upfit.core import STRESS, TOLERANCE, Context, Words, term, tr

from .extremes import Extremes
from .structure import FrameStructure, PlacedSubframe, bending_stress, shear_stress

_BENDING = {
    "travel": (tr("Bending of the rails on the road"), tr("Bending of the subframe on the road")),
    "lifting": (tr("Bending of the rails while lifting"), tr("Bending of the subframe while lifting")),
}
_PEAK = {"travel": tr("Greatest bending moment on the road"), "lifting": tr("Greatest bending moment while lifting")}


def bending_checks(top: PlacedSubframe | None, key: str) -> list[tuple[str, str]]:
    """The ids and titles of one duty's checks: that of the rails, then that of the subframe if there is one."""
    ids = (f"frame.rail.{key}", f"frame.subframe.{key}")
    return list(zip(ids, _BENDING[key], strict=True))[: 2 if top else 1]


def check_bending(ctx: Context, structure: FrameStructure, found: Extremes, advice: Words) -> None:
    """`advice` goes with a check that fails."""
    moment = found.moment
    peak, case = moment.at(int(moment.size.argmax()))
    ctx.quantity(f"frame.{found.key}.moment", _PEAK[found.key], peak, case=case)
    for number, (id, title) in enumerate(bending_checks(structure.top, found.key)):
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


def check_shear(ctx: Context, structure: FrameStructure, envelopes: Sequence[Extremes], complete: bool) -> None:
    """The rails' webs take all of it. Unless `complete`, the crane's loads are not among the envelopes."""
    id, title = "frame.rail.shear", tr("Shear in the rails") if complete else tr("Shear in the rails on the road")
    if structure.rail_member.shear_area is None:
        return  # an open point says so
    with ctx.attempt(id, title):
        shear = max((found.shear for found in envelopes), key=lambda diagram: diagram.size.max())
        size, case = shear.at(int(shear.size.argmax()))
        stress = term("τ", shear_stress(size, structure.rail_member.shear_area), STRESS)
        ctx.at_most(id, title, stress, structure.rail_allowable("shear"), case=case)
