"""A lift against what the manipulator's maker allows."""

import math

import numpy as np

from upfit.core import (
    DISTANCE,
    LOAD,
    MOMENT,
    SHARE,
    TOLERANCE,
    Context,
    G,
    Lift,
    Limit,
    MakerRating,
    Missing,
    Sector,
    Source,
    Term,
    Value,
    Words,
    join_path,
    join_words,
    phrase,
    sectors_overlap,
    term,
    tr,
)

from .site import Site

_CHART = "manipulator.load_chart"
_BY_CHART = Source(_CHART, "input")
_BY_MOMENT = Source(tr("the lifting moment over the radius, which is the most that it can mean"), "mechanics")
_BY_ESTIMATE = Source(
    tr("the lifting moment over the radius, less the boom's own weight; not the maker's figure"), "own"
)


def is_estimated(site: Site) -> bool:
    """Whether a lifting moment has to stand for a chart. With boom geometry, hydraulics and strength are checked."""
    return bool(site.rating.moment and not site.rating.chart and not site.has_geometry)


def with_heavy_boom(site: Site) -> MakerRating:
    """The worst that a missing chart can be."""
    poses = site.crane.at_radius(site.crane.max_reach or 0.0)
    return site.rating.heavy_boom(float(np.maximum(poses.mass_radius[0], 0.0) @ poses.masses))


def surely_permitted(site: Site) -> MakerRating:
    """The rating with all that is unknown at its worst."""
    return with_heavy_boom(site).weak_hook() if is_estimated(site) else site.rating


def check_rating(ctx: Context, site: Site, name: str, lift: Lift, load: Term) -> None:
    id, path = f"stability.lift.{name}", join_path("lifts", name)
    radius, rating, inputs = ctx.input(f"{path}.radius", "R"), site.rating, (path, "manipulator.attachments")
    ctx.at_most(f"{id}.reach", tr("Lift {name}: radius", name=name), radius, _reach(ctx, site), inputs=inputs)
    rated = ctx.given("manipulator.lifting_moment", "M_max")
    if isinstance(rated, Limit) or not rating.chart:
        if isinstance(rated, Limit) and (charted := (rating.moment or 0.0) * G) > rated.term * (1 + TOLERANCE):
            rated = Limit(term("M_max", charted, MOMENT), _BY_CHART, _CHART)  # the headline figure is a rounded one
        # With boom geometry, hydraulics and strength are checked, so the maker's figure is not the only guard.
        optional = isinstance(rated, Missing) and site.has_geometry
        moment = term("M", load * G * radius, MOMENT)
        ctx.at_most(
            f"{id}.moment",
            tr("Lift {name}: lifting moment", name=name),
            moment,
            rated,
            inputs=inputs,
            advisory=optional,
        )

    def hook_load(most: float, source: Source, path: str = "") -> None:
        limit = Limit(term("Q_max", most, LOAD), source, path)
        ctx.at_most(
            f"{id}.hook_load", tr("Lift {name}: hook load", name=name), load, limit, inputs=inputs, unbounded=True
        )

    heavy = with_heavy_boom(site) if is_estimated(site) else rating
    if rating.max_load:
        hook_load(rating.max_load, Source("manipulator.max_load", "input"), "manipulator.max_load")
    elif is_estimated(site) and lift.radius < (rating.reach or 0.0) and load > (least := heavy.permitted(rating.reach)):
        # A load that the crane may lift at full reach needs no other rating.
        source = Source(tr("the load at full reach, which is the least that the hook can be good for"), "mechanics")
        most = max(float(load), site.rating.permitted(lift.radius))  # the lifting moment has its own check
        ctx.both_ends("manipulator.max_load", lambda end: hook_load(end, source), most, least)
    _check_maker_load(ctx, site, name, lift, load, heavy)
    if (wanted := lift.angles) and site.manipulator.slew_range is not None:
        low, high = site.manipulator.sector
        start = (wanted[0] - low + TOLERANCE) % (2 * math.pi) if high - low < 2 * math.pi else 0.0
        inside = start + min(wanted[1] - wanted[0], 2 * math.pi) <= site.manipulator.slew_range + 3 * TOLERANCE
        found = tr("the column turns through it") if inside else tr("the column cannot turn through all of it")
        source = Source("manipulator.slew_range", "input")
        ctx.holds(
            f"{id}.sector",
            tr("Lift {name}: sector", name=name),
            inside,
            found,
            source=source,
            inputs=["manipulator.slew_*"],
        )


def _reach(ctx: Context, site: Site) -> Limit | Missing:
    given, chart = ctx.given("manipulator.max_reach", "R_max"), site.rating.chart
    if chart and chart[-1][0] <= (site.rating.reach or 0.0):
        return Limit(term("R_max", chart[-1][0], DISTANCE), _BY_CHART, _CHART)
    if isinstance(given, Missing) and site.crane.max_reach:
        return Limit(term("R_max", site.crane.max_reach, DISTANCE), Source(tr("the boom's geometry"), "mechanics"))
    return given


def _check_maker_load(ctx: Context, site: Site, name: str, lift: Lift, load: Term, heavy: MakerRating) -> None:
    id, path, rating = f"stability.lift.{name}.maker_load", join_path("lifts", name), site.rating
    sector = lift.angles or site.manipulator.sector
    zone = _in_zone(rating, sector, "" if lift.sector else path)
    inputs = (path, "manipulator.attachments", "manipulator.zones", "manipulator.max_*", "manipulator.lifting_moment")
    if is_estimated(site):
        title = tr("Lift {name}: load by the lifting moment", name=name)
    elif rating.chart:
        title = tr("Lift {name}: load by the maker's chart", name=name)
    else:
        title = tr("Lift {name}: load by the maker's limits", name=name)

    def check(end: MakerRating) -> None:
        source = _BY_CHART if rating.chart else _BY_ESTIMATE if end.boom_moment else _BY_MOMENT
        most = term("Q_r", end.permitted(lift.radius, sector), LOAD, tr("gross hook load that is permitted"))
        named = tr("Lift {name}: permitted hook load", name=name)
        named = tr("Lift {name}: permitted hook load, as estimated", name=name) if end.boom_moment else named
        ctx.quantity(id, named, most, rounding="down")
        limit = Limit(most, source if rating.moment else Source("manipulator.max_load", "input"), _CHART)
        # Where lifting is forbidden, so is the least load.
        demand = load if load or most else term(load.symbol, 1.0, LOAD)
        ctx.at_most(id, title, demand, limit, reason=zone, inputs=inputs)

    if is_estimated(site):
        ctx.both_ends(_CHART, check, rating, heavy, estimate=True)
    elif math.isfinite(rating.permitted(lift.radius, sector)):
        check(rating)
    elif zone:
        ctx.not_assessed(
            id, title, tr("manipulator.load_chart is not given, so a zone has nothing to reduce"), missing=[_CHART]
        )


def _in_zone(rating: MakerRating, sector: Sector, lift_without_sector: str) -> Words:
    """What the maker's strictest zone in a sector says, if there is one."""
    met = [(share, name) for name, zone, share in rating.zones if share < 1 and sectors_overlap(zone, sector)]
    if not met:
        return ""
    share, name = min(met)
    says = phrase("the maker allows {share} in the zone {zone}", share=Value(share, SHARE), zone=name)
    says = says if share else tr("the maker forbids lifting in the zone {zone}", zone=name)
    if not lift_without_sector:
        return says
    path = f"{lift_without_sector}.sector"
    return join_words(
        says, "; ", tr("a lift without a sector goes over the whole slew range, so give {path}", path=path)
    )
