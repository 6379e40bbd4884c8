"""The steps of the analysis."""

from contextlib import suppress

import numpy as np

from upfit.core import (
    DISTANCE,
    LIFTS,
    LOAD,
    MANIPULATOR,
    OUTRIGGERS,
    SLOPE,
    SPEED,
    AxleLoads,
    Configuration,
    Context,
    Crane,
    G,
    HookLimit,
    NotAssessed,
    SlewMotion,
    Step,
    TippingLimit,
    Value,
    Vehicle,
    WheelLoads,
    join_path,
)
from upfit.core.products.combination import CouplingLoad
from upfit.core.products.crane import MountingLimit
from upfit.core.results.records import ChartCell, LoadChart

from .envelope import working_range as envelope
from .envelope.allowance import Allowance
from .envelope.chart import FOOT, Charting, with_tests
from .envelope.figures import chart_table, envelope_plot, extension_table, extensions, installer_table
from .envelope.working_range import WorkingRange, check_envelope, working_range
from .inputs import GROUND
from .lifting.checks import check_empty_hook, check_full_reach, check_lift
from .lifting.figures import mode_plot, plan_view, polar_chart
from .lifting.setting_up import set_up
from .lifting.site import Site
from .support_loads.checks import check_supports, force_plot
from .support_loads.limits import support_limits, wheel_rows
from .support_loads.over_slew import HookCase, support_loads
from .travel import travel

_MASSES = (
    *("chassis.wheelbase", "chassis.kerb_mass", "chassis.cg", "chassis.*.kerb_load", "chassis.*track", "masses"),
    *("chassis.front.pivot", "manipulator.at", "manipulator.parts", "manipulator.hook", "manipulator.attachments"),
    *("manipulator.boom", "manipulator.mass", "manipulator.cg", "body", "weighed", "coupling", "trailer"),
)
_LIFTING = (
    *_MASSES,
    *("chassis.front.mode", "manipulator.outriggers", "manipulator.slew_*", "manipulator.max_*", "manipulator.zones"),
    *("manipulator.lifting_moment", "manipulator.load_chart", "outriggers", "lifts", "duty.site_slope"),
    "duty.wind_speed",
)
_TRAVEL = (
    *_MASSES,
    *("hitch", "towed", "duty.bend_*", "duty.side_slope", "duty.parking_grade", "!*.full_reach"),
    "!manipulator.hook.height",
)
_LIMITED_BY = {"maker": "the maker's rating", "estimate": "a cautious estimate from the lifting moment"}


def _lifts(config: Configuration) -> bool:
    return any(config.get(section) for section in (MANIPULATOR, LIFTS, OUTRIGGERS, GROUND))  # type: ignore[arg-type]


def setup(ctx: Context) -> None:
    site = set_up(ctx)
    site.retracted  # noqa: B018 (what the input lacks for lifting shows here, once)
    ctx.give(site)
    if site.conditions.per_force:
        ctx.note("Moments are split per force: each weight and inertia force counts on its own as holding or tipping.")
    else:
        ctx.note(
            "Moments are split net: the dead weights make one holding moment, even where a part overhangs the line."
        )
    ctx.note(
        "Lifting is checked at every stage of unloading, about every line, at the worst slew angle and with the ground "
        "falling the worst way. The shock of hoisting is left to the required factor."
    )
    if site.wind_speed:
        ctx.note("The wind pushes the worst way on the load and on the boom. Its force on the vehicle is not counted.")
    if site.pairs and site.on_tyres:
        ctx.note("The legs do not stand outside the wheels on both sides, so the vehicle counts as lifting on tyres.")


def lifting(ctx: Context) -> None:
    site, lifts = ctx.need(Site), ctx.config.get(LIFTS) or {}
    for name, lift in lifts.items():
        check_lift(ctx, site, name, lift)
    check_empty_hook(ctx, site)
    check_full_reach(ctx, site)
    if ctx.detailed:
        _limit_site(ctx, site)
        _draw(ctx, site)


def _limit_site(ctx: Context, site: Site) -> None:
    """Only the site's own slope was checked throughout: legs, tyres and the slew drive may give out before tipping."""
    slope = ("lift only on a slope of up to ", Value(site.slope, SLOPE, "down"))
    ctx.operating_limit("Slope while lifting", slope if site.slope else "lift only on level ground")
    if not site.wind_speed:
        ctx.operating_limit("Wind", "wind is not allowed for; lift only in calm air")
        return
    area = float(ctx.parameter("stability.load_wind_area").term)
    ctx.operating_limit(
        *("Wind", "stop lifting in gusts above ", Value(site.wind_speed, SPEED, "down")),
        f", and sooner with a load whose area times its drag is more than {area:g} m² per tonne",
    )


def _draw(ctx: Context, site: Site) -> None:
    if (reach := site.crane.max_reach) and (survey := site.at_radius(reach)):
        ctx.figure(lambda: plan_view(site, site.least_rated(survey)[1].case), "stability.plan_view")
        ctx.figure(lambda: polar_chart(site, survey, reach), "stability.polar_chart")
    for name, lift in (ctx.config.get(LIFTS) or {}).items() if site.vehicle.chassis.front.pivot else ():
        with suppress(NotAssessed):
            ctx.read(f"stability.lift.{name}.locked_factor")
            ctx.figure(lambda: mode_plot(site, name, lift), f"stability.lift.{name}.axle_modes")  # noqa: B023


def _allowance(ctx: Context, site: Site, mountings: list[MountingLimit]) -> Allowance:
    return Allowance(site, support_limits(ctx, site), mountings, float(ctx.parameter("stability.leg_stiffness").term))


def allowance(ctx: Context) -> None:
    ctx.give(found := _allowance(ctx, ctx.need(Site), ctx.all(MountingLimit)))
    ctx.give(TippingLimit(found.rated_load, found.site.setting))


def _lift_cases(ctx: Context, site: Site) -> list[HookCase]:
    cases = []
    for name, lift in (ctx.config.get(LIFTS) or {}).items():
        for survey, unknown in zip(site.for_lift(lift), ("", join_path("lifts", name, "heights")), strict=False):
            loads = np.full(len(survey.poses.radius), lift.load + site.crane.tool_mass)
            cases.append(HookCase(lambda _, name=name: f"lift {name}", survey.poses, loads, survey.sector, unknown))  # type: ignore[misc]
    return cases


def supports(ctx: Context) -> None:
    allowed, working = ctx.need(Allowance), None
    site = allowed.site
    with ctx.attempt(envelope.ID, envelope.TITLE):
        ctx.give(working := working_range(allowed))
    cases = [*(working.cases if working else ()), *_lift_cases(ctx, site)]
    found = support_loads(allowed.bearings, cases) if cases else None
    if working:
        check_envelope(ctx, allowed, working, found)
    if working and not site.has_geometry:
        ctx.figure(lambda: envelope_plot(allowed, working), "stability.envelope_plot")
    obstacle = "" if found else "there is no load to go by: the manipulator can lift nothing that the vehicle bears"
    if found and not (found.stands | found.of(lambda case: case.unknown)).all():
        obstacle = "the vehicle tips while lifting, so its supports have no forces"

    def front_wheel() -> float:
        if obstacle or found is None:
            raise NotAssessed(obstacle)
        return float((wheel_rows(site, "front") @ found.loads).max()) * G

    ctx.give(WheelLoads(front_wheel))
    if obstacle or found is None:
        ctx.not_assessed("stability.supports", "Forces on the supports", obstacle)
        return
    check_supports(ctx, allowed.limits, found)
    if not ctx.detailed:
        return
    stiffness, factor = (ctx.parameter(f"stability.leg_{key}").term for key in ("stiffness", "factor"))
    if site.pairs:
        ctx.note(
            *("Leg and axle loads are static. The frame is taken as rigid, and each leg as ", stiffness.as_value()),
            *(" times as stiff as one side of an axle group. Leg forces are then multiplied by ", factor.as_value()),
            ", for a frame that twists.",
        )
    else:
        ctx.note("Wheel loads while lifting are static, with all tyres equally stiff.")
    ctx.figure(lambda: force_plot(found, float(factor)), "stability.support_forces")


def load_chart(ctx: Context) -> None:
    if not ctx.detailed or not (ranges := ctx.all(WorkingRange)) or not (allowances := ctx.all(Allowance)):
        return  # the steps before say why
    (working,), (allowed,) = ranges, allowances
    site, start = allowed.site, float(np.abs(working.poses.radius).min())
    charting = Charting(allowed, max(start, (site.crane.max_reach or 0.0) / 10), ctx.all(HookLimit))
    metric, us = charting.radii(), charting.radii(FOOT)
    both = charting.cells([*metric, *us], charting.sectors()) if metric and us else []
    if not (cells := [cell for cell in both if cell.radius in metric]):
        return
    us_cells = [cell for cell in both if cell.radius in us]
    tests = charting.tests(cells)
    # A test at full reach serves both charts.
    us_tests = tests if all(test.cell.radius in us for test in tests) else charting.tests(us_cells)
    ctx.load_chart(LoadChart(with_tests(cells, tests), with_tests(us_cells, us_tests), working.is_cut, site.setting))
    _limit_loads(ctx, site, cells, working.is_cut)
    ctx.figure(lambda: chart_table(site, cells), "stability.load_chart")
    if tests:
        ctx.figure(lambda: installer_table(tests), "stability.installer_test")
    if any(not pair.legs.is_single for pair in site.pairs) and ctx.draws("stability.part_extended"):
        extended = [_allowance(ctx, part, list(allowed.mountings)) for part in extensions(site)]
        ctx.figure(lambda: extension_table(charting, extended), "stability.part_extended")


def _limit_loads(ctx: Context, site: Site, cells: list[ChartCell], derated: bool) -> None:
    if derated:
        how = "keep to it" if site.manipulator.derating == "plate" else "the limiter must be set to it"
        ctx.operating_limit("Load chart", f"it is derated for this vehicle, and {how}; the maker's chart does not hold")
    if any(not cell.load and cell.limited_by != "maker" for cell in cells) and not site.has_geometry:
        ctx.operating_limit("Boom", "do not move it where the chart allows no load, even with an empty hook")
    least = min((cell for cell in cells if cell.radius == cells[-1].radius), key=lambda cell: cell.load)
    if least.load and not site.has_geometry:
        ctx.operating_limit(
            *("Payload at full reach", Value(least.load - site.crane.tool_mass, LOAD, "down"), " at "),
            *(Value(least.radius, DISTANCE), " in any direction; set by "),
            _LIMITED_BY.get(least.limited_by, least.limited_by),
        )
    for criterion in site.binding if any(cell.limited_by in ("tipping", "wind") for cell in cells) else ():
        if criterion.source.setting:
            ctx.note(
                f"Where the {criterion.title} limits the chart, that is upfit's default, which this line changes: "
                f"{criterion.source.setting}"
            )
    if any(cell.limited_by == "axles" for cell in cells) and not site.on_tyres:
        ctx.note(
            "Where the axles limit the chart and have no standing_rating, that is upfit's default, which this line "
            f"changes: {ctx.parameter('axles.standing_factor').source.setting or 'chassis.front.standing_rating'}"
        )


STEPS = (
    Step(travel, title="Stability on the road", needs=[Vehicle], gathers=[AxleLoads], inputs=_TRAVEL),
    Step(
        setup,
        title="Stability while lifting",
        needs=[Vehicle],
        gathers=[Crane, SlewMotion, CouplingLoad],
        gives=[Site],
        when=_lifts,
    ),
    Step(lifting, title="Lifts and rated loads", needs=[Site], when=_lifts, inputs=_LIFTING),
    Step(
        allowance,
        title="What the vehicle allows",
        needs=[Site],
        wants=[MountingLimit],
        gives=[Allowance, TippingLimit],
        when=_lifts,
    ),
    Step(
        supports,
        title="The working range, and the forces on the supports",
        needs=[Allowance],
        gives=[WheelLoads, WorkingRange],
        when=_lifts,
        inputs=(*_LIFTING, "ground"),
    ),
    Step(load_chart, title="Load chart", wants=[Allowance, WorkingRange, HookLimit], when=_lifts),
)
