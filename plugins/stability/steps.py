"""The steps of the analysis."""

from functools import cache

from upfit.core import (
    LIFTS,
    MANIPULATOR,
    OUTRIGGERS,
    SLOPE,
    AxleLoads,
    Configuration,
    Context,
    Crane,
    G,
    NotAssessed,
    SlewMotion,
    Step,
    TippingLimit,
    Value,
    Vehicle,
    WheelLoads,
    Words,
)

from .inputs import GROUND
from .lifting.checks import check_empty_hook, check_full_reach, check_lift
from .lifting.figures import mode_plot, plan_view, polar_chart
from .lifting.site import Site, set_up
from .lifting.tables import extension_table, installer_table, limits_table, rated_table
from .support_loads.checks import check_legs, check_wheels, force_plot, wheel_loads
from .support_loads.over_slew import find_footing, hook_loads
from .tipping.criteria import TestLoad
from .travel import travel

_MASSES = (
    *("chassis.wheelbase", "chassis.kerb_mass", "chassis.cg", "chassis.*.kerb_load", "chassis.*track", "masses"),
    *("chassis.front.pivot", "manipulator.at", "manipulator.parts", "manipulator.hook", "manipulator.attachments"),
    "manipulator.boom",
)
_LIFTING = (
    *_MASSES,
    *("chassis.front.mode", "manipulator.outriggers", "manipulator.slew_*", "manipulator.max_*"),
    *("manipulator.lifting_moment", "outriggers", "lifts", "duty.site_slope"),
)


def _lifts(config: Configuration) -> bool:
    return any(config.get(section) for section in (MANIPULATOR, LIFTS, OUTRIGGERS, GROUND))  # type: ignore[arg-type]


def setup(ctx: Context) -> None:
    site = set_up(ctx)
    site.retracted  # noqa: B018 (what the input lacks for lifting shows here, once)
    ctx.give(site)
    conditions = (*site.ground, ", outriggers fully out" if site.pairs else ", on the wheels")
    ctx.give(TippingLimit(lambda poses: site.rated_loads(site.survey(poses)), conditions))
    if site.ratio.conditions.per_force:
        ctx.note("Moments are split per force: each weight and inertia force counts on its own as holding or tipping.")
    else:
        ctx.note(
            "Moments are split net: the dead weights make one holding moment, even where a part overhangs the line."
        )
    ctx.note(
        "Lifting is checked with and without cargo, about every line, at the worst slew angle and with the ground "
        "falling the worst way. Wind, and the shock of hoisting, are left to the required factor."
    )
    if site.manipulator.max_load is None:
        ctx.note("Not covered: the greatest hook load at a short radius, for want of manipulator.max_load.")


def lifting(ctx: Context) -> None:
    site, lifts = ctx.need(Site), ctx.config.get(LIFTS) or {}
    for name, lift in lifts.items():
        check_lift(ctx, site, name, lift)
    check_empty_hook(ctx, site)
    _limit_slope(ctx, site)
    if lifts and ctx.verdict_only:
        return
    with ctx.attempt("stability.full_reach", "Manipulator's own rating at full reach", advisory=bool(lifts)):
        check_full_reach(ctx, site)
    if ctx.detailed:
        _draw(ctx, site)


def _limit_slope(ctx: Context, site: Site) -> None:
    """Only the site's own slope was checked throughout: legs, tyres and the slew drive may give out before tipping."""
    text: Words = ("at most ", Value(site.slope, SLOPE, "down")) if site.slope else "none: level the vehicle"
    ctx.operating_limit("Slope while lifting", text)


def _draw(ctx: Context, site: Site) -> None:
    if (reach := site.crane.max_reach) and (survey := site.at_radius(reach)):
        worst = site.least_rated(survey)[1]
        ctx.figure(lambda: plan_view(site, worst.case))
        ctx.figure(lambda: polar_chart(site, survey, reach))
        if not site.has_geometry:
            ctx.figure(lambda: limits_table(site))
            ctx.figure(lambda: rated_table(ctx, site))
        if site.pairs:
            ctx.figure(lambda: extension_table(ctx, site))
        if (own := site.own_rating(reach)) and any(isinstance(criterion, TestLoad) for criterion in site.criteria):
            ctx.figure(lambda: installer_table(site, survey, min(own, worst.value)))
        else:
            ctx.note("A ratio of moments defines no test load. A rule set such as en-12999 adds the installer's test.")
    for name, lift in (ctx.config.get(LIFTS) or {}).items():
        try:
            ctx.read(f"stability.lift.{name}.locked_factor")
        except NotAssessed:
            continue
        ctx.figure(lambda: mode_plot(site, name, lift))  # noqa: B023 (called at once)


def supports(ctx: Context) -> None:
    site = ctx.need(Site)
    find = cache(lambda: find_footing(ctx, site, hook_loads(ctx, site)))
    ctx.give(WheelLoads(lambda: float(wheel_loads(site, find(), "front").max()) * G))
    if ctx.verdict_only and site.pairs and not any(pair.legs.rating or pair.legs.pad for pair in site.pairs):
        return  # every check of the legs is advisory then
    footing = find()
    for pair in site.pairs:
        check_legs(ctx, pair, footing)
    if site.pairs:
        stiffness = ctx.parameter("stability.leg_stiffness").term.as_value()
        ctx.note(
            *("Leg forces are static. The frame is taken as rigid, and each leg as ", stiffness, " times as stiff as "),
            "one side of an axle group.",
        )
        ctx.note("Not covered: the axles' own loads while on outriggers.")
    else:
        check_wheels(ctx, site, footing)
        ctx.note("Wheel loads while lifting are static, with all tyres equally stiff.")
    ctx.figure(lambda: force_plot(site, footing))


STEPS = (
    Step(
        travel,
        title="Stability on the road",
        needs=[Vehicle],
        gathers=[AxleLoads],
        inputs=(*_MASSES, "hitch", "towed", "duty.bend_*", "duty.side_slope", "duty.parking_grade", "!*.full_reach"),
    ),
    Step(
        setup,
        title="Stability while lifting",
        needs=[Vehicle],
        gathers=[Crane, SlewMotion],
        gives=[Site, TippingLimit],
        when=_lifts,
    ),
    Step(lifting, title="Lifts and rated loads", needs=[Site], when=_lifts, inputs=_LIFTING),
    Step(
        supports,
        title="Forces on the supports",
        needs=[Site],
        gives=[WheelLoads],
        when=_lifts,
        inputs=(*_LIFTING, "ground"),
    ),
)
