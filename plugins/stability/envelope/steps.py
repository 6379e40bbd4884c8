"""The steps from the site to the load chart."""

from dataclasses import replace

import numpy as np

from upfit.core import (
    DISTANCE,
    LIFTS,
    LOAD,
    ChartCell,
    Context,
    G,
    HookLimit,
    LoadChart,
    MountingLimit,
    NotAssessed,
    TippingLimit,
    Value,
    WheelLoads,
    Words,
    join_path,
    join_words,
    phrase,
    tr,
)

from ..lifting.load_states import unstated_unloading
from ..lifting.site import Site
from ..support_loads.checks import check_supports, force_figure
from ..support_loads.limits import support_limits, wheel_rows
from ..support_loads.over_slew import HookCase, support_loads
from . import working_range as envelope
from .allowance import Allowance
from .causes import OF_THE_VEHICLE, cause_words
from .chart import FOOT, LEAST_RADIUS, Charting, with_tests
from .figures import chart_table, envelope_plot, extension_table, extensions, installer_table
from .working_range import WorkingRange, can_be_charted, check_envelope, working_range

_LIMITED_BY = {"maker": tr("the maker's rating"), "estimate": tr("a cautious estimate from the lifting moment")}


def _allowance(ctx: Context, site: Site, mountings: list[MountingLimit]) -> Allowance:
    return Allowance(site, support_limits(ctx, site), mountings, float(ctx.parameter("stability.leg_stiffness").term))


def allowance(ctx: Context) -> None:
    for site in ctx.all(Site):  # if there is none, the setting up says why
        ctx.give(found := _allowance(ctx, site, ctx.all(MountingLimit)))
        ctx.give(TippingLimit(found.rated_load, site.setting))


def _lift_cases(ctx: Context, site: Site) -> list[HookCase]:
    cases = []
    for name, lift in (ctx.config.get(LIFTS) or {}).items():
        for survey, unknown in zip(site.for_lift(lift), ("", join_path("lifts", name, "heights")), strict=False):
            loads = np.full(len(survey.poses.radius), lift.load + site.crane.tool_mass)
            label = tr("lift {name}", name=name)
            cases.append(HookCase(lambda _, label=label: label, survey.poses, loads, survey.sector, unknown))  # type: ignore[misc]
    return cases


def supports(ctx: Context) -> None:
    allowed = ctx.need(Allowance)
    if not (path := unstated_unloading(allowed.site.vehicle)):
        _check_working_range(ctx, allowed)
        return
    # What carries the crane has its own checks, which tell whether it fails whatever the unloading.
    at_best = replace(allowed, site=replace(allowed.site, stated_only=True), mountings=())
    ctx.both_ends(path, lambda end: _check_working_range(ctx, end), at_best, allowed)


def _check_working_range(ctx: Context, allowed: Allowance) -> None:
    site, working = allowed.site, None
    with ctx.attempt(envelope.ID, envelope.TITLE):
        ctx.give(working := working_range(allowed))
    cases = [*(working.cases if working else ()), *_lift_cases(ctx, site)]
    found = support_loads(allowed.bearings, cases) if cases else None
    if working:
        check_envelope(ctx, allowed, working, found)
    if working and not site.has_geometry:
        ctx.figure(lambda: envelope_plot(allowed, working), "stability.hook_loads")
    obstacle = "" if found else tr("there is no load to go by: the manipulator can lift nothing that the vehicle bears")
    if found and not (found.stands | found.of(lambda case: case.unknown)).all():
        obstacle = tr("the vehicle tips while lifting, so its supports have no forces")

    def front_wheel() -> float:
        if obstacle or found is None:
            raise NotAssessed(obstacle)
        return float((wheel_rows(site, "front") @ found.loads).max()) * G

    ctx.give(WheelLoads(front_wheel))
    if obstacle or found is None:
        ctx.not_assessed("stability.supports", tr("Forces on the supports"), obstacle)
        return
    check_supports(ctx, allowed.limits, found)
    if not ctx.detailed:
        return
    stiffness, factor = (ctx.parameter(f"stability.leg_{key}").term for key in ("stiffness", "factor"))
    if site.pairs:
        ctx.note(
            phrase(
                "Leg and axle loads are static. The frame is taken as rigid, and each leg as {stiffness} times as "
                "stiff as one side of an axle group. Leg forces are then multiplied by {factor}, for a frame that "
                "twists.",
                stiffness=stiffness.as_value(),
                factor=factor.as_value(),
            )
        )
    else:
        ctx.note(tr("Wheel loads while lifting are static, with all tyres equally stiff."))
    ctx.figure(
        lambda: force_figure(support_loads(allowed.bearings, cases, whole=True), float(factor)),
        "stability.support_forces",
    )


def load_chart(ctx: Context) -> None:
    if not ctx.detailed or not (ranges := ctx.all(WorkingRange)) or not (allowances := ctx.all(Allowance)):
        return  # the steps before say why
    (working,), (allowed,) = ranges, allowances
    if not can_be_charted(allowed.site):
        return
    site, start = allowed.site, float(np.abs(working.poses.radius).min())
    charting = Charting(allowed, max(start, (site.crane.max_reach or 0.0) * LEAST_RADIUS), ctx.all(HookLimit))
    metric, us = charting.radii(), charting.radii(FOOT)
    cells, us_cells = charting.cells(charting.sectors(), metric, us) if metric and us else ([], [])
    if not cells:
        return
    tests = charting.tests(cells)
    # A test at full reach serves both charts.
    us_tests = tests if all(test.cell.radius in us for test in tests) else charting.tests(us_cells)
    if any(charting.narrowed(cell) != cell for cell in cells):
        ctx.note(
            tr(
                "manipulator.slew_centre is not given, so the chart shows each sector only as wide as the slew range. "
                "Give it, to have the chart for the direction in which the boom works."
            )
        )
    cells, us_cells = ([*map(charting.narrowed, with_tests(*both))] for both in ((cells, tests), (us_cells, us_tests)))
    conditions = site.setting
    if site.has_geometry:  # a linkage may be weaker further in
        conditions = join_words(conditions, ", ", tr("not inside the first radius"))
    ctx.load_chart(LoadChart(tuple(cells), tuple(us_cells), working.is_cut, conditions))
    _limit_loads(ctx, site, cells, working.is_cut)
    ctx.figure(lambda: chart_table(site, cells, conditions), "stability.rated_loads")
    if tests:
        ctx.figure(lambda: installer_table(tests), "stability.installer_test")
    if any(not pair.legs.is_single for pair in site.pairs) and ctx.draws("stability.part_extended"):
        extended = [_allowance(ctx, part, list(allowed.mountings)) for part in extensions(site)]
        ctx.figure(lambda: extension_table(charting, extended), "stability.part_extended")


def _limit_loads(ctx: Context, site: Site, cells: list[ChartCell], derated: bool) -> None:
    if derated:
        line: Words = tr(
            "it is derated for this vehicle, and the limiter must be set to it; the maker's chart does not apply"
        )
        if site.manipulator.derating == "plate":
            line = tr("it is derated for this vehicle, so keep to it; the maker's chart does not apply")
        ctx.operating_limit(tr("Load chart"), line, card=False)
    if any(not cell.load and cell.limited_by in OF_THE_VEHICLE for cell in cells):
        ctx.operating_limit(tr("Boom"), tr("do not move it where the chart allows no load, even with an empty hook"))
    least = min((cell for cell in cells if cell.radius == cells[-1].radius), key=lambda cell: cell.load)
    if least.load and not site.has_geometry:
        line = phrase(
            "{load} at {radius} in any direction; set by {cause}",
            load=Value(least.load - site.crane.tool_mass, LOAD, "down"),
            radius=Value(least.radius, DISTANCE),
            cause=_LIMITED_BY.get(least.limited_by) or cause_words(least.limited_by),
        )
        ctx.operating_limit(tr("Payload at full reach"), line, card=False)
    for criterion in site.binding if any(cell.limited_by in ("tipping", "wind") for cell in cells) else ():
        if criterion.source.setting:
            ctx.note(
                tr(
                    "Where the {criterion} limits the chart, that is upfit's default, which this line changes: "
                    "{setting}",
                    criterion=criterion.title,
                    setting=criterion.source.setting,
                )
            )
    if any(cell.limited_by == "axles" for cell in cells) and not site.on_tyres:
        ctx.note(
            tr(
                "Where the axles limit the chart and have no standing_rating, that is upfit's default, which this "
                "line changes: {setting}",
                setting=ctx.parameter("axles.standing_factor").source.setting or "chassis.front.standing_rating",
            )
        )
