"""Each part at its own worst pose of the whole working range."""

import numpy as np

from upfit.core import FORCE, MOMENT, Context, NotAssessed, Term, check_mode, term, tr

from ..loads.design import Design
from ..names import JOINTS
from .link import add_link
from .members import add_members
from .parts import Parts
from .pins import add_pins, force_at
from .search import WorstCases, loaded_pose, worst_cases

_UNBOUNDED = NotAssessed(
    tr("nothing limits the load; give manipulator.pressure or manipulator.max_load"), missing=["manipulator.pressure"]
)


def parts_of(ctx: Context, design: Design) -> Parts:
    boom, dynamic, factor = design.boom, design.dynamic, ctx.parameter("boom.yield_factor")
    parts = (
        Parts(dynamic)
        if isinstance(dynamic, Term)
        else Parts(term("k_d", 1.0, note=tr("the least that it can be")), dynamic)
    )
    add_members(parts, boom, design.slews, factor)
    if boom.linkage:
        add_link(parts, boom, boom.linkage, factor)
    add_pins(parts, boom, design.manipulator, factor)
    return parts


def survey(design: Design, parts: Parts) -> WorstCases:
    return worst_cases(design.strength_load, design.tilts, tuple(dict.fromkeys(mode.effect for mode in parts.modes)))


def check_parts(ctx: Context, design: Design, parts: Parts) -> WorstCases | None:
    """Register every part's checks. There are no worst cases if nothing limits the load."""
    for id, title, reason in parts.missing:
        ctx.not_assessed(id, title, reason.reason, missing=reason.missing)
    if not design.strength_load.known:
        for mode in parts.modes:
            ctx.not_assessed(mode.failure.id, mode.failure.title, _UNBOUNDED.reason, missing=_UNBOUNDED.missing)
        return None
    found, dynamic = survey(design, parts), float(parts.dynamic)
    _describe_forces(ctx, design, found)
    for mode in parts.modes:
        peak, limit = found.peaks[mode.effect], mode.failure.weakest.limit
        value = dynamic * mode.scale * peak.value
        if ctx.detailed:
            demand = mode.explain(found.worst, peak.place, parts.dynamic).standing_for(value)
        else:
            demand = term(mode.symbol, value, limit.term.dimension if limit else FORCE)
        check_mode(ctx, mode.failure, demand, case=peak.case, unknown=parts.no_dynamic or mode.unknown)
    return found


def _describe_forces(ctx: Context, design: Design, found: WorstCases) -> None:
    for joint in design.boom.joints[:-1]:
        peak, title = found.peaks[force_at(joint)], tr("{joint}: greatest static force", joint=JOINTS[joint])
        ctx.quantity(f"boom.joint.{joint}.force", title, term("R", peak.value, FORCE), case=peak.case)
    for key, title, symbol, dimension, values in (
        ("force", tr("Greatest static weight on the mounting face"), "V", FORCE, found.worst.foot[0]),
        ("moment", tr("Greatest static moment at the mounting face"), "M", MOMENT, np.abs(found.worst.foot[1])),
    ):
        index = int(np.argmax(values))
        ctx.quantity(
            f"boom.foot.{key}", title, term(symbol, values[index], dimension), case=loaded_pose(found.worst, index)
        )
    if found.worst.payload.max() >= design.strength_load.ceiling > 0:
        reason = tr("manipulator.max_load is not given, and nothing else limits the load with the hook near its pivots")
        ctx.not_assessed(
            "boom.greatest_load", tr("Strength at the greatest load"), reason, missing=["manipulator.max_load"]
        )
    if design.has_limiter:
        ctx.note(
            tr("Strength is checked in every pose at the lesser of the hydraulic capacity and the stated ratings.")
        )
    else:
        ctx.note(
            tr(
                "Strength is checked in every pose at the lesser of the stated ratings and what the cylinders lift "
                "with frictionless hinges, since manipulator.boom.load_limiter is not set."
            )
        )
