"""The checks of lifting: each lift, the empty hook, and the manipulator's own rating."""

import math
from dataclasses import replace

import numpy as np

from upfit.core import (
    DISTANCE,
    LIFTS,
    LOAD,
    MOMENT,
    SLOPE,
    Context,
    G,
    Lift,
    Limit,
    NotAssessed,
    Term,
    join_path,
    join_words,
    raised_poses,
    term,
    tr,
)

from ..tipping.criteria import Ratio, TestLoad, referred_mass
from ..tipping.moments import Conditions
from ..tipping.worst_case import Survey, Worst
from .maker import check_rating
from .moment_table import moment_table
from .site import Site


def _ratio(ctx: Context, survey: Survey, conditions: Conditions, load: float) -> tuple[Term, Worst]:
    """The least stability factor, with its two moments as its working."""
    worst = survey.least(lambda balance: balance.factor(load), conditions)
    if not ctx.detailed or not 0 < worst.value < math.inf:
        return term(
            "K", worst.value, note=tr("nothing tips it") if worst.value else tr("it tips with an empty hook")
        ), worst
    holding, tipping = survey.moments_in(worst.case, conditions).balance(conditions).loaded(load)
    traced = term(
        "K", term("M_s", float(holding), MOMENT, tr("holding")) / term("M_o", float(tipping), MOMENT, tr("tipping"))
    )
    return traced.standing_for(worst.value), worst


def check_lift(ctx: Context, site: Site, name: str, lift: Lift) -> None:
    id, path = f"stability.lift.{name}", join_path("lifts", name)
    load = term("Q", ctx.input(f"{path}.load", "P") + term("m_t", site.crane.tool_mass, LOAD, tr("attachments")), LOAD)
    check_rating(ctx, site, name, lift, load)
    if not (ends := site.for_lift(lift)):
        ctx.holds(
            f"{id}.pose",
            tr("Lift {name}: within the boom's range", name=name),
            False,
            tr("no pose puts the hook at that radius"),
        )
        return

    def check(survey: Survey) -> None:
        for criterion in site.binding if ctx.verdict_only else site.criteria:
            if isinstance(criterion, Ratio):
                _check_ratio(ctx, site, name, survey, criterion, float(load))
            else:
                _check_test_load(ctx, site, name, survey, criterion, load)

    if len(ends) == 1:
        check(ends[0])
    else:
        ctx.both_ends(f"{path}.heights", check, ends[0], ends[1])
    if not ctx.verdict_only:
        _describe_lift(ctx, site, name, lift, ends[-1], float(load))


def _describe_lift(ctx: Context, site: Site, name: str, lift: Lift, survey: Survey, load: float) -> None:
    id = f"stability.lift.{name}"
    if site.slope:
        level = _ratio(ctx, survey, replace(site.conditions, slope=0.0), load)[0]
        ctx.quantity(
            f"{id}.level_factor", tr("Lift {name}: stability factor on level ground", name=name), level, unbounded=True
        )
    if site.vehicle.chassis.front.pivot and site.vehicle.chassis.front.pivot.height:
        _compare_modes(ctx, site, name, lift, load)
    if not site.vehicle.missing_height:
        if not (lift.heights or site.height_matters):  # on any slope, height does matter
            survey = site.survey(raised_poses(site.crane, survey.poses), lift.angles)
        steepest = min(criterion.steepest_slope(survey, load) for criterion in site.binding)
        title = tr("Lift {name}: greatest working slope", name=name)
        ctx.quantity(f"{id}.max_slope", title, term("β_max", steepest, SLOPE), rounding="down")


def _check_ratio(ctx: Context, site: Site, name: str, survey: Survey, ratio: Ratio, load: float) -> None:
    factor, worst = _ratio(ctx, survey, ratio.conditions, load)
    moving = ratio.conditions.motion is not None
    case = site.describe(survey, worst.case) if ctx.detailed or factor < ratio.required.term else ""
    id = f"stability.lift.{name}.{'moving_factor' if moving else 'factor'}"
    title = tr("Lift {name}: stability factor", name=name)
    title = tr("Lift {name}: stability factor in slewing", name=name) if moving else title
    ctx.quantity(id, title, factor, case=case, unbounded=True)
    ctx.at_least(id, title, factor, ratio.required, case=case, unbounded=True)
    if math.isfinite(factor):
        table = f"{id}.moments"
        ctx.figure(
            lambda: moment_table(
                table, tr("{title}, moment by moment", title=title), site, survey, worst.case, ratio, load
            ),
            table,
        )


def _check_test_load(ctx: Context, site: Site, name: str, survey: Survey, test: TestLoad, load: Term) -> None:
    tipping = survey.rated(1.0, test.conditions)
    booms = referred_mass(survey.poses)
    pose = int(np.argmax(test.test_load(np.full(1, float(load)), booms) / np.maximum(tipping.values, 1e-9)))
    boom = term("F", float(booms[pose]), LOAD, tr("slewing masses referred to the hook"))
    limit = Limit(term("Q_tip", float(tipping.values[pose]), LOAD, tr("hook load that tips it")), test.source)
    ctx.at_most(
        *(f"stability.lift.{name}.test.{test.key}", tr("Lift {name}: {criterion}", name=name, criterion=test.title)),
        *(term("TL", test.test_load(load, boom), LOAD), limit),
        case=site.describe(survey, test.rated(survey).case),
        unbounded=True,
    )


def _compare_modes(ctx: Context, site: Site, name: str, lift: Lift, load: float) -> None:
    id, factors = f"stability.lift.{name}", {}
    for mode, pivoting, title in (
        ("pivoting", True, tr("Lift {name}: stability factor with the axle pivoting", name=name)),
        ("locked", False, tr("Lift {name}: stability factor with the axle locked", name=name)),
    ):
        try:
            ends = replace(site, pivoting=pivoting).for_lift(lift)
        except NotAssessed:  # a locked axle needs no pivot data
            return
        for survey in ends[-1:]:
            factors[mode] = term(f"K_{mode}", survey.least(lambda b: b.factor(load), site.ratio.conditions).value)
            ctx.quantity(f"{id}.{mode}_factor", title, factors[mode], unbounded=True)
    if all(0 < factor < math.inf for factor in factors.values()):
        gain = term("gain", factors["locked"] / factors["pivoting"])
        ctx.quantity(f"{id}.locking_gain", tr("Lift {name}: gain from locking the front axle", name=name), gain)


def check_empty_hook(ctx: Context, site: Site) -> None:
    """Backward tipping. On level ground the net factor is 0 or unbounded, so the margin shows only force by force."""
    survey, conditions = site.retracted, site.ratio.conditions

    def check(key: str, title: str, split: Conditions, limit: Limit) -> None:
        factor, worst = _ratio(ctx, survey, split, 0.0)
        case = site.describe(survey, worst.case) if ctx.detailed or factor < limit.term else ""
        ctx.at_least(f"stability.empty_hook.{key}", title, factor, limit, case=case, unbounded=True)

    # A rule set's own criterion is for the load on the hook, so it does not replace this one.
    required = replace(site.ratio.required, source=replace(site.ratio.source, replaced_by=""))
    per_force = replace(conditions, per_force=True)
    check("margin", tr("Empty hook: backward tipping"), per_force, ctx.parameter("stability.unloaded_factor"))
    check("factor", tr("Empty hook: stability factor"), conditions, required)


def check_full_reach(ctx: Context, site: Site) -> None:
    """Tipping at full reach, and the manipulator's own load there against it. The envelope holds that case too."""
    id, title, manipulator = "stability.full_reach", tr("Manipulator's own load at full reach"), site.manipulator
    advisory = bool(ctx.config.get(LIFTS) or site.has_geometry or manipulator.zones)
    if advisory and ctx.verdict_only:
        return
    if (reach := site.crane.max_reach) is None or (survey := site.at_radius(reach)) is None:
        ctx.not_assessed(id, title, tr("no pose has manipulator.max_reach"), advisory=advisory)
        return
    criterion, worst = site.least_rated(survey)
    case = join_words(criterion.title, "; ", site.describe(survey, worst.case))
    case = case if site.stands_empty else tr("the vehicle is not stable with an empty hook")
    rated = term("Q_stab", worst.value, LOAD, tr("gross hook load that tipping allows"))
    if isinstance(criterion, Ratio) and ctx.detailed and 0 < worst.value < math.inf:
        rated = _traced_rating(survey, worst, criterion)
    named = tr("Hook load that tipping allows at full reach")
    ctx.quantity(f"{id}.rated_load", named, rated, case=case, rounding="down", unbounded=True)
    tipping = term("Q_tip", survey.rated(1.0, replace(site.conditions, per_force=False)).value, LOAD)
    ctx.quantity(
        f"{id}.tipping_load", tr("Hook load that tips it at full reach"), tipping, rounding="down", unbounded=True
    )
    own = site.rating.possible(reach)
    if site.has_geometry and site.crane.greatest_moment:
        own = min(own, site.crane.greatest_moment / (G * reach))
    if manipulator.derating and not advisory:  # a required check stays, so that derating is seen to cure it
        found = tr("the chart is derated to what the vehicle allows") if site.stands_empty else case
        ctx.holds(id, title, site.stands_empty, found)
    elif math.isfinite(own) and not (manipulator.derating or manipulator.zones):
        demand = term("Q", own, LOAD, tr("the most that the manipulator may be found to lift at full reach"))
        reason = tr("the manipulator must be derated") if own > worst.value else ""
        limit = Limit(rated, criterion.source)
        ctx.at_most(id, title, demand, limit, case=case, reason=reason, advisory=advisory, unbounded=True)


def _traced_rating(survey: Survey, worst: Worst, ratio: Ratio) -> Term:
    found = survey.moments_in(worst.case, ratio.conditions).balance(ratio.conditions)
    holding = term("M_s", float(found.holding), MOMENT, tr("holding, with an empty hook"))
    tipping = term("M_0", float(found.tipping), MOMENT, tr("tipping, with an empty hook"))
    per_kg = found.hook_tipping - found.hook_holding / float(ratio.required.term)
    arm = term("a", float(per_kg) / G, DISTANCE, tr("the hook's effective arm about the line"))
    return term("Q_stab", (holding / ratio.required.term - tipping) / (G * arm), LOAD).standing_for(worst.value)
