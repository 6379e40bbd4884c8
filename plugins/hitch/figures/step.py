"""Which figures a run gets."""

from functools import partial

from upfit.core import CHASSIS, TOWED, Context

from ..coupled.checks import Towable
from ..coupled.loads import Loading
from ..coupled.vehicle_pair import hitch_of
from ..strength.checks import Strength
from . import tables
from .coupled import coupled_view, hitch_views
from .structure import force_diagrams, layout_drawing


def figures(ctx: Context) -> None:
    hitch, towables, chassis, towed = hitch_of(ctx), ctx.all(Towable), ctx.config.get(CHASSIS), ctx.config.get(TOWED)
    if not (ctx.detailed and towables and chassis and towed):
        return
    cases = sorted((case for loading in ctx.all(Loading) for case in loading.cases), key=lambda case: case.number)
    ctx.give(hitch_views(towables[0].runs[0].rig, geometry := hitch.geometry, chassis))
    for one in towables:
        view = partial(coupled_view, one.runs[0], geometry, chassis, towed, one is towables[0])
        ctx.figure(view, id=f"hitch.{one.grip}.coupled")
    ctx.figure(lambda: tables.axle_table(towables), id="hitch.axle_loads")
    ctx.figure(lambda: tables.case_table(cases, geometry), id="hitch.load_cases")
    if geometry:
        ctx.figure(partial(layout_drawing, hitch, geometry), id="hitch.layout")
        # Where the states of the tow truck differ, the hardest pull comes last.
        hardest = {case.number: case for case in sorted(cases, key=lambda case: (case.number, case.load.fx))}
        for number, case in hardest.items():
            ctx.figure(partial(force_diagrams, geometry, case), id=f"hitch.diagrams.{number}")
        ctx.figure(partial(tables.reaction_table, cases, geometry), id="hitch.reactions")
    if (found := next(iter(ctx.all(Strength)), None)) and found.members:
        ctx.figure(lambda: tables.use_table(found, cases), id="hitch.utilisation")
        ctx.figure(lambda: tables.force_table(found), id="hitch.member_forces")
    if hitch.measured:
        ctx.figure(lambda: tables.gauge_table(hitch.measured), id="hitch.gauges")
