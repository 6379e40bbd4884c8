"""The towed vehicle against its own ratings, and the two vehicles' mass, braking and parking."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from upfit.core import (
    FORCE,
    G_FORCE,
    LENGTH,
    LOAD,
    MASS,
    SLOPE,
    TOWED,
    AxleGroup,
    Chassis,
    Context,
    G,
    Limit,
    Missing,
    NotAssessed,
    Real,
    Source,
    Term,
    Value,
    Words,
    as_text,
    phrase,
    term,
    tr,
)

from ..names import title
from .statics import Rig, Run, Steady, as_force, deceleration, rolling_end, spare_braking, static_load, steady
from .vehicle_pair import design_factor, hitch_of

BRAKES = "hitch.towed_brakes"
_TOWED_INPUTS = ("towed", "hitch.hook", "hitch.rear_hook", "duty.grade", "duty.rolling_resistance", "!towed.suspension")
_RATED = {
    "towed_axle": (tr("Towed vehicle's rolling axle"), tr("the towed vehicle's rolling axle")),
    "towed_tyre": (tr("Towed vehicle's rolling tyres"), tr("the towed vehicle's rolling tyres")),
    "lifted_axle": (tr("Towed vehicle's lifted axle"), tr("the towed vehicle's lifted axle")),
    "lifted_tyre": (tr("Towed vehicle's lifted tyres"), tr("the towed vehicle's lifted tyres")),
}


class RatedLoad(NamedTuple):
    """A load in kg that has a rating. `load` takes a rig and the force on its towed wheels, and is linear in both."""

    id: str
    title: str
    cause: str
    load: Callable[[Rig, Real], Real]
    limit: Limit

    def spare(self, rig: Rig, rolling: Real) -> Real:
        return (float(self.limit.term) - self.load(rig, rolling)) * G


def at_rest(rig: Rig) -> Real:
    """The force on the towed wheels."""
    return rig.weight - static_load(rig)


def group_rating(ctx: Context, path: str, symbol: str) -> Limit | Missing:
    """The most on an axle group: its own rating, or less if one of its axles reaches its rating first."""
    group: AxleGroup = ctx.config.value(path) or AxleGroup()
    whole, each = ctx.given(f"{path}.rating", symbol), f"{path}.axle_ratings"
    limits = [
        Limit(term(symbol, term("m_a", rating, LOAD, each) / term("s", share), LOAD), Source(each, "input"), each)
        for rating, share in zip(group.axle_ratings, group.load_shares, strict=False)
    ]
    return min([whole, *limits] if isinstance(whole, Limit) else limits, key=lambda one: one.term, default=whole)


def whole_ratings(ctx: Context) -> Iterator[RatedLoad]:
    """Those that are given of the ratings which do not depend on the grip."""

    def towed(rig: Rig, rolling: Real) -> Real:
        return rig.weight / G

    def both(rig: Rig, rolling: Real) -> Real:
        return (rig.truck.weight + rig.weight) / G

    for key, name, cause, load, path in (
        ("rated_range", tr("Towed mass within the maker's range"), tr("the maker's range"), towed, "chassis.tows.max"),
        (
            "towed_mass",
            tr("Towed vehicle's gross mass"),
            tr("the towed vehicle's gross mass"),
            towed,
            "towed.gross_mass_limit",
        ),
        (
            "combination_mass",
            tr("Mass of both vehicles"),
            tr("the combination's mass"),
            both,
            "chassis.combination_mass_limit",
        ),
    ):
        if isinstance(limit := ctx.given(path, "m_max"), Limit):
            yield RatedLoad(f"hitch.{key}", name, cause, load, limit)


def axle_ratings(ctx: Context, given: Rig) -> Iterator[RatedLoad]:
    """Those that are given of the towed vehicle's axles and tyres. A wheel lift loads the lifted axle too."""
    towed, grip = ctx.config.get(TOWED) or Chassis(), given.grip
    path, group = f"towed.{rolling_end(grip)}", getattr(towed, rolling_end(grip))

    def rated(key: str, load: Callable[[Rig, Real], Real], limit: Limit | Missing) -> Iterator[RatedLoad]:
        if isinstance(limit, Limit):
            name, cause = _RATED[key]
            yield RatedLoad(f"hitch.{grip}.{key}", title(grip, name), cause, load, limit)

    def heavier_side(rig: Rig, rolling: Real) -> Real:
        """The hook is a ball joint, so the rolling axle alone holds a load that lies to one side."""
        if not towed.cg.left:
            return rolling / 2 / G
        if rig.track is None:
            raise NotAssessed.without(f"{path}.track")
        return (rolling / 2 + rig.weight * term("y", abs(towed.cg.left), LENGTH, tr("to one side")) / rig.track) / G

    rating = group_rating(ctx, path, "m_max")
    yield from rated("towed_axle", lambda rig, rolling: rolling / G, rating)
    tyres, share = ctx.given(f"{path}.tyre_rating", "m_max"), max(group.load_shares)
    if isinstance(tyres, Missing) and isinstance(rating, Limit) and towed.cg.left:
        tyres, share = Limit(term("m_side", rating.term / 2, LOAD), rating.source, rating.path), 1.0
    yield from rated("towed_tyre", lambda rig, rolling: share * heavier_side(rig, rolling), tyres)
    if hitch_of(ctx).type == "wheel-lift":
        lifted, shares = group_rating(ctx, f"towed.{grip}", "m_max"), getattr(towed, grip).load_shares
        if isinstance(lifted, Limit) and len(shares) > 1:
            outermost = term("s", shares[0 if grip == "front" else -1], note=tr("share of the one axle that is held"))
            lifted = replace(lifted, term=term("m_a,max", lifted.term * outermost, LOAD))
        yield from rated("lifted_axle", lambda rig, rolling: static_load(rig) / G, lifted)
        tyres = ctx.given(f"towed.{grip}.tyre_rating", "m_max")
        yield from rated("lifted_tyre", lambda rig, rolling: static_load(rig) / 2 / G, tyres)


def check_rated(ctx: Context, rated: RatedLoad, rigs: Sequence[Rig], runs: Sequence[Run] = ()) -> str:
    """At rest and in each run. Returns why it could not be checked, if so."""
    cases: list[tuple[Rig, Real, Words]] = [(rig, at_rest(rig), tr("at rest") if runs else "") for rig in rigs]
    cases += [(run.rig, run.found.rolling, run.case) for run in runs]
    try:
        rig, rolling, case = max(cases, key=lambda one: rated.load(one[0], one[1]))
    except NotAssessed as reason:
        ctx.not_assessed(rated.id, rated.title, reason.reason, missing=reason.missing)
        return as_text(reason.reason)
    load = term("m_found", rated.load(rig, as_force("R_t", rolling, note=tr("on the towed wheels"))), LOAD)
    inputs = _TOWED_INPUTS if runs else ("towed.kerb_mass", "towed.*.kerb_load", "chassis.kerb_mass", "masses.*.mass")
    ctx.at_most(rated.id, rated.title, load, rated.limit, case=case, inputs=inputs)
    return ""


def note_light_truck(ctx: Context, rig: Rig) -> None:
    if (least := ctx.config.value("chassis.tows.min")) and rig.weight < least * G:
        ctx.note(
            phrase(
                "The towed truck is lighter than the maker's range, which starts at {mass}.", mass=Value(least, MASS)
            )
        )


def check_braking(ctx: Context, rigs: Sequence[Rig], adhesion: Term) -> Callable[[Rig], Real]:
    """Returns the braking force that a rig has to spare. Brakes that the file does not name are not counted in it."""
    grip, braked = rigs[0].grip, hitch_of(ctx).towed_brakes
    label, wanted = (f"hitch.{grip}.braking", title(grip, tr("Braking of the two vehicles"))), _wanted(ctx)

    def check(with_brakes: bool) -> None:
        most = adhesion if with_brakes else min(adhesion, *(deceleration(rig, adhesion) for rig in rigs))
        case = tr("with the towed vehicle's brakes") if with_brakes else tr("with the tow truck's brakes alone")
        ctx.at_least(
            *label,
            term("j_max", most, G_FORCE, tr("with the braked wheels at their adhesion")),
            wanted,
            case=case,
            reason=tr("this assumes that the brakes take every braked axle to the limit of adhesion"),
        )

    with ctx.attempt(*label):
        if braked is None:
            ctx.both_ends(BRAKES, check, best=True, worst=False)
        else:
            check(braked)
    if braked:
        return lambda rig: (float(adhesion) - float(wanted.term)) * (rig.truck.weight + rig.weight)
    return lambda rig: spare_braking(rig, float(adhesion), float(wanted.term))


def check_parking(ctx: Context, rigs: Sequence[Rig], adhesion: Term) -> dict[str, Callable[[Rig], Real]]:
    """The tow truck's wheels alone hold both vehicles, facing up or down. Returns what a rig has to spare, by cause."""
    if not (grade := ctx.config.value("duty.parking_grade")):
        return {}
    grip, slope = rigs[0].grip, term("θ", grade, SLOPE, tr("parking grade"))

    facing = tr("facing uphill"), tr("facing downhill")

    def both_ways(rig: Rig) -> list[Steady]:
        return [steady(rig, 0.0, way) for way in (slope, -slope)]

    with ctx.attempt(*(label := (f"hitch.{grip}.parking", title(grip, tr("Parking the two vehicles on a grade"))))):
        found = [(one, way) for rig in rigs for one, way in zip(both_ways(rig), facing, strict=True)]
        lightest, way = min(found, key=lambda pair: min(pair[0].front, pair[0].rear))
        if min(lightest.front, lightest.rear) <= 0:
            ctx.holds(*label, False, tr("an axle of the tow truck lifts"), case=way)
        else:
            worst, way = min(found, key=lambda pair: pair[0].total / abs(pair[0].needed))
            held = Limit(
                term("F_μ", adhesion * worst.total, FORCE),
                Source(tr("adhesion of the tow truck's wheels"), "mechanics"),
            )
            ctx.at_most(
                *label, term("F", abs(worst.needed), FORCE), held, case=tr("{way}, with the towed wheels free", way=way)
            )
        return {
            tr("{parking}: {cause}", parking=way, cause=cause): partial(_spare_parked, sign * grade, spare)
            for sign, way in ((1, tr("parking uphill")), (-1, tr("parking downhill")))
            for cause, spare in (
                (tr("sliding"), lambda one: float(adhesion) * one.total - abs(one.needed)),
                (tr("the front axle"), attrgetter("front")),
                (tr("the rear axle"), attrgetter("rear")),
            )
        }
    return {}


def _spare_parked(grade: float, spare: Callable[[Steady], Real], rig: Rig) -> Real:
    return spare(steady(rig, 0.0, grade))


def _wanted(ctx: Context) -> Limit:
    path, wanted = "hitch.factors.braking", float(design_factor(ctx, "braking", "j", ""))
    given = "braking" in hitch_of(ctx).factors.model_fields_set
    source = Source(path, "input") if given else Source(tr("the default of {path}", path=path), "own")
    return Limit(term("j", wanted, G_FORCE, tr("the deceleration to reach")), source, path)
