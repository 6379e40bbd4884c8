"""The steps of the analysis."""

from contextlib import suppress
from dataclasses import replace

from upfit.core import (
    LENGTH,
    LIFTS,
    MANIPULATOR,
    MASS,
    OUTRIGGERS,
    SLOPE,
    SPEED,
    AxleLoads,
    CargoStates,
    Configuration,
    Context,
    CouplingLoad,
    Crane,
    HookLimit,
    MountingLimit,
    NotAssessed,
    SlewMotion,
    Step,
    TippingLimit,
    Value,
    Vehicle,
    WheelLoads,
    combine,
    phrase,
    term,
    tr,
)

from .envelope.allowance import Allowance
from .envelope.steps import allowance, load_chart, supports
from .envelope.working_range import WorkingRange
from .inputs import GROUND
from .lifting.checks import check_empty_hook, check_full_reach, check_lift
from .lifting.figures import mode_plot, plan_view, polar_chart
from .lifting.load_states import unstated_unloading
from .lifting.setting_up import set_up
from .lifting.site import Site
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
_CRANE = tuple(f"manipulator.{key}" for key in ("parts", "mass", "cg", "hook", "attachments", "boom"))
_CRANE += ("!*.full_reach", "!manipulator.hook.height")


def _lifts(config: Configuration) -> bool:
    return any(config.get(section) for section in (MANIPULATOR, LIFTS, OUTRIGGERS, GROUND))  # type: ignore[arg-type]


def own_centre(ctx: Context) -> None:
    """What a mounting drawing asks for: the crane as it travels, with its attachments."""
    if ctx.verdict_only or not (mounting := next((vehicle.mounting for vehicle in ctx.all(Vehicle)), None)):
        return
    crane = mounting.crane
    poses = {"folded": (tr("folded"), crane.stowed)}
    poses |= {"over_cargo": (tr("laid over the cargo"), crane.over_cargo)} if crane.over_cargo != crane.stowed else {}
    for key, (words, bodies) in poses.items():
        centre, id = combine(crane.fixed + bodies), f"stability.crane.{key}"
        if key == "folded":
            ctx.quantity("stability.crane.mass", tr("Manipulator with its attachments"), term("m", centre.mass, MASS))
        title = tr("Manipulator's centre of gravity, {pose}: ahead of the slew axis", pose=words)
        ctx.quantity(f"{id}.cg_ahead", title, term("x", centre.x, LENGTH))
        title = tr("Manipulator's centre of gravity, {pose}: above the mounting face", pose=words)
        ctx.quantity(f"{id}.cg_height", title, term("z", centre.z, LENGTH))


def setup(ctx: Context) -> None:
    site = set_up(ctx)
    site.retracted  # noqa: B018 (what the input lacks for lifting shows here, once)
    ctx.give(site)
    if site.conditions.per_force:
        ctx.note(
            tr("Moments are split per force: each weight and inertia force counts on its own as holding or tipping.")
        )
    else:
        ctx.note(
            tr("Moments are split net: the dead weights make one holding moment, even where a part overhangs the line.")
        )
    ctx.note(
        tr(
            "Lifting is checked at every stage of unloading, about every line, at the worst slew angle and with the "
            "ground falling the worst way. The shock of hoisting is left to the required factor."
        )
    )
    if site.wind_speed:
        ctx.note(
            tr("The wind pushes the worst way on the load and on the boom. Its force on the vehicle is not counted.")
        )
    if site.pairs and site.on_tyres:
        ctx.note(
            tr("The legs do not stand outside the wheels on both sides, so the vehicle counts as lifting on tyres.")
        )


def lifting(ctx: Context) -> None:
    site, lifts = ctx.need(Site), ctx.config.get(LIFTS) or {}

    def check(site: Site) -> None:
        for name, lift in lifts.items():
            check_lift(ctx, site, name, lift)
        check_empty_hook(ctx, site)
        check_full_reach(ctx, site)

    if path := unstated_unloading(site.vehicle):
        ctx.both_ends(path, check, replace(site, stated_only=True), site)
    else:
        check(site)
    if ctx.detailed:
        _limit_site(ctx, site)
        _draw(ctx, site)


def _limit_site(ctx: Context, site: Site) -> None:
    """Only the site's own slope was checked throughout: legs, tyres and the slew drive may give out before tipping."""
    slope = phrase("lift only on a slope of up to {slope}", slope=Value(site.slope, SLOPE, "down"))
    ctx.operating_limit(tr("Slope while lifting"), slope if site.slope else tr("lift only on level ground"))
    if site.pairs:
        ctx.operating_limit(
            tr("Outriggers"),
            tr("lift only with all legs down and the beams fully out; do not jack the wheels off their springs"),
        )
    if not site.wind_speed:
        ctx.operating_limit(tr("Wind"), tr("wind is not allowed for; lift only in calm air"))
        return
    line = phrase(
        "stop lifting in gusts above {speed}, and sooner with a load whose area times its drag is more than {area} m² "
        "per tonne",
        speed=Value(site.wind_speed, SPEED, "down"),
        area=ctx.parameter("stability.load_wind_area").term.as_value(),
    )
    ctx.operating_limit(tr("Wind"), line)


def _draw(ctx: Context, site: Site) -> None:
    if (reach := site.crane.max_reach) and (survey := site.at_radius(reach)):
        ctx.figure(lambda: plan_view(site, site.least_rated(survey)[1].case), "stability.plan_view")
        if survey.sector[1] > survey.sector[0]:
            ctx.figure(lambda: polar_chart(site, survey, reach), "stability.polar_chart")
    for name, lift in (ctx.config.get(LIFTS) or {}).items() if site.vehicle.chassis.front.pivot else ():
        with suppress(NotAssessed):
            ctx.read(f"stability.lift.{name}.locked_factor")
            ctx.figure(lambda: mode_plot(site, name, lift), f"stability.lift.{name}.axle_modes")  # noqa: B023


STEPS = (
    Step(travel, title=tr("Stability on the road"), needs=[Vehicle, CargoStates], gathers=[AxleLoads], inputs=_TRAVEL),
    Step(own_centre, title=tr("The manipulator's centre of gravity"), wants=[Vehicle], when=_lifts, inputs=_CRANE),
    Step(
        setup,
        title=tr("Stability while lifting"),
        needs=[Vehicle],
        gathers=[Crane, SlewMotion, CouplingLoad],
        gives=[Site],
        when=_lifts,
    ),
    Step(lifting, title=tr("Lifts and rated loads"), needs=[Site], when=_lifts, inputs=_LIFTING),
    Step(
        allowance,
        title=tr("What the vehicle allows"),
        wants=[Site, MountingLimit],
        gives=[Allowance, TippingLimit],
        when=_lifts,
    ),
    Step(
        supports,
        title=tr("The working range, and the forces on the supports"),
        needs=[Site, Allowance],
        gives=[WheelLoads, WorkingRange],
        when=_lifts,
        inputs=(*_LIFTING, "ground"),
    ),
    Step(load_chart, title=tr("Load chart"), wants=[Allowance, WorkingRange, HookLimit], when=_lifts),
)
