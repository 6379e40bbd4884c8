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
    TOLERANCE,
    Context,
    G,
    Lift,
    Limit,
    Missing,
    NotAssessed,
    Source,
    Term,
    Value,
    join_path,
    term,
)

from ..tipping.criteria import Ratio, TestLoad, referred_mass
from ..tipping.moments import Conditions
from ..tipping.worst_case import Survey, Worst
from .site import Site
from .tables import moment_table


def _ratio(ctx: Context, survey: Survey, conditions: Conditions, load: float) -> tuple[Term, Worst]:
    """The least stability factor, with its two moments as its working."""
    worst = survey.least(lambda balance: balance.factor(load), conditions)
    if not ctx.detailed or not 0 < worst.value < math.inf:
        return term("K", worst.value, note="nothing tips it" if worst.value else "it tips with an empty hook"), worst
    holding, tipping = survey.moments_in(worst.case, conditions).balance(conditions).loaded(load)
    traced = term("K", term("M_s", float(holding), MOMENT, "holding") / term("M_o", float(tipping), MOMENT, "tipping"))
    return traced.standing_for(worst.value), worst


def check_lift(ctx: Context, site: Site, name: str, lift: Lift) -> None:
    id, path = f"stability.lift.{name}", join_path("lifts", name)
    radius = ctx.input(f"{path}.radius", "R")
    load = term("Q", ctx.input(f"{path}.load", "P") + term("m_t", site.crane.tool_mass, LOAD, "attachments"), LOAD)
    _check_rating(ctx, site, name, lift, load, radius)
    if (survey := site.for_lift(lift)) is None:
        ctx.holds(f"{id}.pose", f"Lift {name}: within the boom's range", False, "no pose puts the hook at that radius")
        return
    for criterion in site.criteria:
        if isinstance(criterion, Ratio):
            _check_ratio(ctx, site, name, survey, criterion, float(load))
        else:
            _check_test_load(ctx, site, name, survey, criterion, load)
    if not ctx.verdict_only:
        _describe_lift(ctx, site, name, lift, survey, float(load))


def _describe_lift(ctx: Context, site: Site, name: str, lift: Lift, survey: Survey, load: float) -> None:
    id = f"stability.lift.{name}"
    if site.slope:
        level = _ratio(ctx, survey, replace(site.ratio.conditions, slope=0.0), load)[0]
        ctx.quantity(f"{id}.level_factor", f"Lift {name}: stability factor on level ground", level, unbounded=True)
    if site.vehicle.chassis.front.pivot and site.vehicle.chassis.front.pivot.height:
        _compare_modes(ctx, site, name, lift, load)
    if not site.missing_height:
        steepest = min(criterion.steepest_slope(survey, load) for criterion in site.criteria)
        title = f"Lift {name}: greatest working slope"
        ctx.quantity(f"{id}.max_slope", title, term("β_max", steepest, SLOPE), rounding="down")


def _check_rating(ctx: Context, site: Site, name: str, lift: Lift, load: Term, radius: Term) -> None:
    id, title = f"stability.lift.{name}", f"Lift {name}"
    inputs = (join_path("lifts", name), "manipulator.attachments")
    reach = ctx.given("manipulator.max_reach", "R_max")
    if isinstance(reach, Missing) and site.crane.max_reach:
        reach = Limit(term("R_max", site.crane.max_reach, DISTANCE), Source("the boom's geometry", "mechanics"))
    ctx.at_most(f"{id}.reach", f"{title}: radius", radius, reach, inputs=inputs)
    rating = ctx.given("manipulator.lifting_moment", "M_max")
    # With boom geometry, hydraulics and strength are checked, so the maker's figure is not the only guard.
    optional = isinstance(rating, Missing) and site.has_geometry
    moment = term("M", load * G * radius, MOMENT)
    ctx.at_most(f"{id}.moment", f"{title}: lifting moment", moment, rating, inputs=inputs, advisory=optional)
    most, at_full_reach = (
        ctx.given("manipulator.max_load", "Q_max"),
        site.own_rating(site.crane.max_reach or lift.radius),
    )
    # A load that the crane may lift at full reach needs no other rating.
    if isinstance(most, Limit) or load > (at_full_reach or 0.0):
        ctx.at_most(
            f"{id}.hook_load", f"{title}: hook load", load, most, inputs=inputs, advisory=isinstance(most, Missing)
        )
    if (wanted := lift.angles) and site.manipulator.slew_range is not None:
        low, high = site.manipulator.sector
        start = (wanted[0] - low + TOLERANCE) % (2 * math.pi) if high - low < 2 * math.pi else 0.0
        inside = start + min(wanted[1] - wanted[0], 2 * math.pi) <= site.manipulator.slew_range + 3 * TOLERANCE
        found = "the column turns through it" if inside else "the column cannot turn through all of it"
        source = Source("manipulator.slew_range", "input")
        ctx.holds(f"{id}.sector", f"{title}: sector", inside, found, source=source, inputs=["manipulator.slew_*"])


def _check_ratio(ctx: Context, site: Site, name: str, survey: Survey, ratio: Ratio, load: float) -> None:
    factor, worst = _ratio(ctx, survey, ratio.conditions, load)
    moving, case = ratio.conditions.motion is not None, site.describe(survey, worst.case)
    id = f"stability.lift.{name}.{'moving_factor' if moving else 'factor'}"
    title = f"Lift {name}: stability factor{' in slewing' if moving else ''}"
    ctx.quantity(id, title, factor, case=case, unbounded=True)
    ctx.at_least(id, title, factor, ratio.required, case=case, unbounded=True)
    if math.isfinite(factor):
        ctx.figure(
            lambda: moment_table(f"{id}.moments", f"{title}, moment by moment", site, survey, worst.case, ratio, load)
        )


def _check_test_load(ctx: Context, site: Site, name: str, survey: Survey, test: TestLoad, load: Term) -> None:
    tipping = survey.rated(1.0, test.conditions)
    booms = referred_mass(survey.poses)
    pose = int(np.argmax(test.test_load(np.full(1, float(load)), booms) / np.maximum(tipping.values, 1e-9)))
    boom = term("F", float(booms[pose]), LOAD, "slewing masses referred to the hook")
    limit = Limit(term("Q_tip", float(tipping.values[pose]), LOAD, "hook load that tips it"), test.source)
    ctx.at_most(
        *(f"stability.lift.{name}.test.{test.key}", f"Lift {name}: {test.title}"),
        *(term("TL", test.test_load(load, boom), LOAD), limit),
        case=site.describe(survey, test.rated(survey).case),
        unbounded=True,
    )


def _compare_modes(ctx: Context, site: Site, name: str, lift: Lift, load: float) -> None:
    id, factors = f"stability.lift.{name}", {}
    for mode, pivoting in (("pivoting", True), ("locked", False)):
        try:
            survey = replace(site, pivoting=pivoting).for_lift(lift)
        except NotAssessed:  # a locked axle needs no pivot data
            return
        if survey:
            factors[mode] = term(f"K_{mode}", survey.least(lambda b: b.factor(load), site.ratio.conditions).value)
            title = f"Lift {name}: stability factor with the axle {mode}"
            ctx.quantity(f"{id}.{mode}_factor", title, factors[mode], unbounded=True)
    if all(0 < factor < math.inf for factor in factors.values()):
        gain = term("gain", factors["locked"] / factors["pivoting"])
        ctx.quantity(f"{id}.locking_gain", f"Lift {name}: gain from locking the front axle", gain)


def check_empty_hook(ctx: Context, site: Site) -> None:
    """Backward tipping. On level ground the net factor is 0 or unbounded, so the margin shows only force by force."""
    survey, conditions = site.retracted, site.ratio.conditions

    def check(key: str, title: str, split: Conditions, limit: Limit) -> None:
        factor, worst = _ratio(ctx, survey, split, 0.0)
        case = site.describe(survey, worst.case)
        ctx.at_least(f"stability.empty_hook.{key}", f"Empty hook: {title}", factor, limit, case=case, unbounded=True)

    per_force = replace(conditions, per_force=True)
    check("margin", "backward tipping", per_force, ctx.parameter("stability.unloaded_factor"))
    check("factor", "stability factor", conditions, site.ratio.required)


def check_full_reach(ctx: Context, site: Site) -> None:
    """The manipulator's own rating against tipping. With lifts to check it is advisory, and calls for derating."""
    advisory, id = bool(ctx.config.get(LIFTS)), "stability.full_reach"
    if (reach := site.crane.max_reach) is None or (survey := site.at_radius(reach)) is None:
        raise NotAssessed(
            "manipulator.max_reach is not given" if reach is None else "no pose has manipulator.max_reach"
        )
    criterion, worst = site.least_rated(survey)
    case = (f"{criterion.title}; ", *site.describe(survey, worst.case))
    case = case if site.stands_empty else ("the vehicle is not stable with an empty hook",)
    rated = term("Q_stab", worst.value, LOAD, "gross hook load that tipping allows")
    if isinstance(criterion, Ratio) and ctx.detailed and 0 < worst.value < math.inf:
        rated = _traced_rating(survey, worst, criterion)
    title = "Hook load that tipping allows at full reach"
    ctx.quantity(f"{id}.rated_load", title, rated, case=case, rounding="down", unbounded=True)
    tipping = term("Q_tip", survey.rated(1.0, Conditions(site.slope)).value, LOAD)
    ctx.quantity(f"{id}.tipping_load", "Hook load that tips it at full reach", tipping, rounding="down", unbounded=True)
    title = "Manipulator's own rating at full reach"
    if (own := site.own_rating(reach)) is None:
        ctx.not_assessed(id, title, "manipulator.lifting_moment is not given", advisory=advisory)
        return
    moment = term("M_max", site.crane.greatest_moment, MOMENT, "greatest lifting moment")
    demand = moment / (G * term("R", reach, DISTANCE, "full reach"))
    demand = term("Q", demand if math.isclose(demand, own) else own, LOAD)
    source = criterion.required.source if isinstance(criterion, Ratio) else criterion.source
    reason = "the manipulator must be derated" if own > worst.value else ""
    ctx.at_most(id, title, demand, Limit(rated, source), case=case, reason=reason, advisory=advisory, unbounded=True)
    if not site.has_geometry:
        payload = Value(max(min(own, worst.value) - site.crane.tool_mass, 0.0), LOAD, "down")
        by = "tipping" if own > worst.value else "the maker's rating"
        ctx.operating_limit("Payload at full reach", payload, " at ", Value(reach, DISTANCE), f"; set by {by}")


def _traced_rating(survey: Survey, worst: Worst, ratio: Ratio) -> Term:
    found = survey.moments_in(worst.case, ratio.conditions).balance(ratio.conditions)
    holding = term("M_s", float(found.holding), MOMENT, "holding, with an empty hook")
    tipping = term("M_0", float(found.tipping), MOMENT, "tipping, with an empty hook")
    per_kg = found.hook_tipping - found.hook_holding / float(ratio.required.term)
    arm = term("a", float(per_kg) / G, DISTANCE, "the hook's effective arm about the line")
    return term("Q_stab", (holding / ratio.required.term - tipping) / (G * arm), LOAD).standing_for(worst.value)
