"""The steps: geometry, poses for the vehicle, loads for the cylinders, the loads asked for, and the load chart."""

from dataclasses import dataclass, replace

from upfit.core import (
    CHASSIS,
    DISTANCE,
    DUTY,
    MANIPULATOR,
    Context,
    Crane,
    CylinderDuty,
    CylinderRating,
    Fault,
    FieldError,
    HeldLoad,
    HookLimit,
    InputError,
    NotAssessed,
    Step,
    Term,
    TippingLimit,
    join_path,
    term,
    tr,
)

from .chart.limits import PayloadLimits
from .chart.rating import hook_limits, rate
from .drawing import envelope, folding_link, hinges
from .figures import lever_plot, pose_table, speed_plot
from .geometry.fit import check_closure, check_fit
from .geometry.shape import shape_of
from .inputs.model import PATH, POSES, Boom, TurningDrive
from .loads.asked_loads import demands_of
from .loads.crane import poses
from .loads.design import FORCES, GEOMETRY, Design, same_as_before
from .loads.drives import check_telescoping, describe_motion, duty
from .loads.load_checks import check_demand, describe_pose
from .strength.checks import check_parts, parts_of
from .strength.overload import check_overload, check_vehicle


class Unrated(PayloadLimits):
    """The limits before the cylinders' own strength is known."""


@dataclass(frozen=True)
class Rated(PayloadLimits):
    """The limits of the manipulator alone, and whether its cylinders can lift more than it bears."""

    overloads: bool = False


def geometry(ctx: Context) -> None:
    manipulator = ctx.config.get(MANIPULATOR)
    if not manipulator or not (boom := manipulator.extension(Boom)):
        raise NotAssessed(tr("there are poses, but {path} is not given", path=PATH), missing=[PATH])
    _refuse_poses(ctx, boom)
    if boom.jib and boom.linkage and not check_closure(ctx, boom, boom.jib, boom.linkage):
        raise NotAssessed(tr("the folding link cannot close"))
    site = ctx.config.get(DUTY)
    design = Design(
        manipulator,
        boom,
        check_fit(ctx, boom, shape_of(boom, folded=True)),
        abs(site.site_slope or 0.0) if site else 0.0,
    )
    design = same_as_before(design)
    reach = design.full_reach.placed
    if reach.hook[0].real <= 0:
        raise InputError(tr("the hook never gets ahead of the slew axis; x runs towards the load"), f"{PATH}.angle")
    ctx.quantity("boom.reach", tr("Greatest radius"), term("R", reach.hook[0].real, DISTANCE), case=reach.describe(0))
    if not design.slews and manipulator.slew_centre is None and ctx.config.get(CHASSIS) is not None:
        ctx.note(
            tr(
                "The arm does not slew, but manipulator.slew_centre is not given, so tipping is checked all round. "
                'For an arm that points ahead, give slew_centre = "0 deg".'
            )
        )
    ctx.figure(lambda: envelope(design, ctx.config.get(POSES) or {}), "boom.envelope")
    ctx.figure(lambda: hinges(design), "boom.hinges")
    if boom.linkage:
        ctx.figure(lambda: folding_link(design), "boom.folding_link")
    ctx.give(design)


def _refuse_poses(ctx: Context, boom: Boom) -> None:
    errors: list[FieldError] = []
    for name, pose in (ctx.config.get(POSES) or {}).items():
        errors += boom.pose_faults(path := join_path(POSES.key, name), pose)
        errors += boom.pose_faults(f"{path}.to", pose.to) if pose.to else ()
    if errors:
        raise InputError(Fault(str(error), error.path) for error in errors)


def strength(ctx: Context) -> None:
    design = ctx.need(Design)
    if design.dead_point:
        raise NotAssessed(design.dead_point)
    boom, demands = design.boom, demands_of(ctx.config, design)
    for name, drive in boom.drives.items():
        for key in drive.defaults:
            ctx.assume(f"{PATH}.{name}.{key}")
    if (site := ctx.config.get(DUTY)) is None or site.site_slope is None:
        ctx.assume("duty.site_slope")
    if isinstance(design.dynamic, Term):
        ctx.quantity("boom.dynamic_factor", tr("Dynamic factor"), design.dynamic)
    else:
        title = tr("Dynamic loads on the structure and the cylinders")
        ctx.not_assessed("boom.dynamic_factor", title, design.dynamic.reason, missing=design.dynamic.missing)
    found = check_parts(ctx, design, parts := parts_of(ctx, design))
    for name, drive in boom.drives.items():
        if isinstance(drive, TurningDrive) and not ctx.verdict_only:
            describe_motion(ctx, design, name, drive)
        if drive.cylinder:
            ctx.give(duty(design, name, drive.cylinder, demands, found))
    if boom.telescope:
        check_telescoping(ctx, design, boom.telescope, found)
    named = [demand for demand in demands if demand.kind == "pose"]
    for demand in () if ctx.verdict_only else named:
        describe_pose(ctx, design, demand)
    if named:
        ctx.figure(lambda: pose_table(design, named), "boom.poses")
    ctx.figure(lambda: lever_plot(design), "boom.lever_arms")
    if flow := design.manipulator.flow:
        ctx.figure(lambda: speed_plot(design, flow), "boom.speeds")
    ctx.note(
        tr(
            "The boom is plane and rigid, and the site's slope acts only in its plane. Side load from that slope, "
            "wind or slewing, deflection, collisions, shear in the members, the rocker, and the eyes and brackets of "
            "the joints are not checked. Fatigue is checked only in the folding link. Hinge friction is the "
            "efficiency that is given; it is not derived from the pins."
        )
    )
    if boom.load_centre:
        ctx.note(
            tr(
                "The load and the attachments act at the load centre, and their moment about the tip pin bends the "
                "arm. The tilt linkage that holds them level is not checked, nor the force that it adds on that pin."
            )
        )
    ctx.give(Unrated(design, parts, demands))


def loads_asked_for(ctx: Context) -> None:
    """`stability` holds the lifts against tipping and the ratings."""
    before = ctx.need(Unrated)
    cylinders = [rating for rating in ctx.all(CylinderRating) if rating.name in before.design.boom.drives]
    limits = Rated(before.design, before.parts, before.demands, cylinders)
    rating = limits.design.rating
    has_rating = bool(rating.known or rating.reach or rating.zones)
    if not limits.design.has_limiter and check_overload(ctx, limits):
        limits = replace(limits, overloads=True)
    for demand in limits.demands:
        rated = has_rating and (demand.kind == "pose" or ctx.config.get(CHASSIS) is None)
        for kind in ("hydraulics", "strength", "rating")[: 2 + rated]:
            check_demand(ctx, limits, demand, kind)
    ctx.give(limits)
    for limit in hook_limits(limits):
        ctx.give(limit)


def load_chart(ctx: Context) -> None:
    mounted = ctx.config.get(CHASSIS) is not None
    why = NotAssessed(tr("stability could not give its loads")) if mounted else NotAssessed.without("chassis")
    rated = ctx.need(Rated)
    limits = replace(rated, tipping=next(iter(ctx.all(TippingLimit)), None), no_tipping=why)
    for demand in limits.demands if mounted else ():
        if demand.kind == "pose":
            check_demand(ctx, limits, demand, "tipping")
    overloads = mounted and not limits.design.has_limiter and check_vehicle(ctx, limits)
    rate(ctx, limits, rated.at_full_reach, rated.overloads or overloads)


STEPS = (
    Step(geometry, title=tr("Geometry of the boom"), gives=[Design], inputs=GEOMETRY),
    Step(poses, title=tr("The boom's poses on the vehicle"), needs=[Design], gives=[Crane, HeldLoad], inputs=[PATH]),
    Step(strength, title=tr("Strength of the boom"), needs=[Design], gives=[CylinderDuty, Unrated], inputs=FORCES),
    Step(
        loads_asked_for,
        title=tr("Poses and lifts"),
        needs=[Unrated],
        gathers=[CylinderRating],
        gives=[Rated, HookLimit],
    ),
    Step(load_chart, title=tr("Load chart"), needs=[Rated], wants=[TippingLimit]),
)
