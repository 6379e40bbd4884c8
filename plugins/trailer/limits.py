"""What the makers allow the trailer, its coupling and the whole train. Loads are in kg."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, cast

from upfit.core import (
    LOAD,
    AxleGroup,
    AxleLoads,
    Context,
    Limit,
    LimitBook,
    LoadLimit,
    LoadLimits,
    Missing,
    NotAssessed,
    Real,
    Source,
    TrainLimits,
    phrase,
    seen_through,
    term,
    tr,
)

from .plates import greatest_nose_load
from .train import CoupledLoads, Train

_GROUPS = {
    "front": (tr("the trailer's front axle"), tr("the trailer's front axles")),
    "rear": (tr("the trailer's rear axle"), tr("the trailer's rear axles")),
}
_TYRES = {"front": tr("the trailer's front tyres"), "rear": tr("the trailer's rear tyres")}


class MakersLimit(NamedTuple):
    """An upper limit. `key` ends its check's id, and `title` reads after "limited by"."""

    key: str
    title: str
    load: Callable[[CoupledLoads], float]
    limit: Limit | Missing


def heavier_side(load: Real, moment: Real, track: Real) -> Real:
    """Of a group that carries `load`, and the `moment` about the centreline in kg·m."""
    return load / 2 + abs(moment) / track


def coupling_rating(ctx: Context) -> Limit | Missing:
    """The lesser of the truck's and the trailer's."""
    both = ctx.given("coupling.rating", "U_max"), ctx.given("trailer.coupling.rating", "U_max")
    return min((one for one in both if isinstance(one, Limit)), key=lambda one: one.term, default=both[0])


def makers_limits(ctx: Context, train: Train) -> list[MakersLimit]:
    trailer, limits = train.trailer, []
    if trailer.type != "drawbar":
        limits.append(MakersLimit("coupling_load", tr("the load on the coupling"), _on_coupling, coupling_rating(ctx)))
    beam = train.beam.vehicle
    lopsided = any(body.y for body in (*beam.bodies, *beam.cargo))
    for end in ("front", "rear") if trailer.type == "drawbar" else ("rear",):
        limits += _group_limits(ctx, end, getattr(beam.chassis, end), lopsided)
    gross = ctx.given("trailer.gross_mass_limit", "m_t,max")
    limits.append(MakersLimit("mass", tr("the trailer's mass"), lambda state: state.trailer.centre.mass, gross))
    if isinstance(whole := ctx.given("chassis.combination_mass_limit", "m_c,max"), Limit):
        limits.append(
            MakersLimit("combination_mass", tr("the combination's mass"), lambda state: state.centre.mass, whole)
        )
    return limits


def _on_coupling(state: CoupledLoads) -> float:
    return state.coupling_load


def _on_group(end: str, share: float, state: CoupledLoads) -> float:
    return share * float(getattr(state.trailer, end))


def _on_side(end: str, share: float, track: float, state: CoupledLoads) -> float:
    """The axles take all the moment of a load that lies to one side, each by its share of their load."""
    trailer, load = state.trailer, getattr(state.trailer, end)
    part = load / trailer.centre.mass if state.type == "drawbar" else 1.0
    return share * float(heavier_side(load, part * trailer.centre.mass * trailer.centre.y, track))


def _rating(value: float | None, path: str, symbol: str = "R_max") -> Limit | Missing:
    return Limit(term(symbol, value, LOAD, path), Source(path, "input"), path) if value else Missing(path)


def _axle_name(end: str, number: int) -> str:
    if end == "front":
        return tr("axle {number} of the trailer's front group", number=number)
    return tr("axle {number} of the trailer's rear group", number=number)


def _group_limits(ctx: Context, end: str, group: AxleGroup, lopsided: bool) -> Iterator[MakersLimit]:
    """The group, each axle that has a rating, and the heavier side against its tyres or else half the rating."""
    path, name = f"trailer.{end}", _GROUPS[end][group.axles > 1]
    whole = f"{path}.{'axle_ratings' if group.axle_ratings and not group.rating else 'rating'}"
    parts = [(end, name, 1.0, group.whole_rating, whole)]
    parts += [
        (f"{end}_{n}", _axle_name(end, n), share, rating, f"{path}.axle_ratings")
        for n, (share, rating) in enumerate(zip(group.load_shares, group.axle_ratings, strict=False), 1)
    ]
    for key, title, share, rating, source in parts:
        yield MakersLimit(key, title, partial(_on_group, end, share), _rating(rating, source))
    if group.tyre_rating:
        sides = [(f"{end}_tyre", _TYRES[end], max(group.load_shares), group.tyre_rating, f"{path}.tyre_rating")]
    else:
        sides = [
            (f"{key}_side", tr("one side of {axles}", axles=title), share, (rating or 0) / 2, source)
            for key, title, share, rating, source in parts
            if lopsided
        ]
    for key, title, share, rating, source in sides:
        limit = Missing(f"{path}.track") if lopsided and not group.track else _rating(rating, source)
        yield MakersLimit(key, title, partial(_on_side, end, share, group.track or 1.0), limit)


def limit_book(ctx: Context, train: Train, law: bool = True, rated: bool = False) -> LimitBook:
    """The limits of the trailer, the truck and the law, on states that are CoupledLoads.

    A load that is `rated` for the operator must also stay where the coupling's V value can be checked.
    """
    own, laws = makers_limits(ctx, train), ctx.all(TrainLimits)
    own += _within_v_formula(ctx, train) if rated else ()
    known = [_at_most(one, one.limit) for one in own if isinstance(one.limit, Limit)] + _stay_down(train)
    missing = [one.limit.path for one in own if isinstance(one.limit, Missing)]

    def unknown(state: AxleLoads) -> Sequence[LoadLimit]:
        if missing:
            raise NotAssessed.without(missing[0])
        return ()

    sets = [LoadLimits("trailer", lambda state: known), LoadLimits("trailer", unknown)]
    sets += [LoadLimits(one.name, partial(_of_law, one)) for one in laws if law]
    trucks = (
        one for one in ctx.all(LoadLimits) if one.name not in [other.name for other in laws] or one.name == "chassis"
    )
    return LimitBook([*sets, *(LoadLimits(one.name, partial(_of_truck, one)) for one in trucks)])


def _within_v_formula(ctx: Context, train: Train) -> Iterator[MakersLimit]:
    gross = train.trailer.gross_mass_limit
    if train.trailer.type == "centre-axle" and gross and ctx.config.value("coupling.v_value"):
        title = tr("the nose load up to which the formula for V applies")
        limit = Limit(term("U_max", greatest_nose_load(gross), LOAD), Source(title, "secondary"))
        yield MakersLimit("v_formula", title, _on_coupling, limit)


def _of_law(law: TrainLimits, state: AxleLoads) -> Sequence[LoadLimit]:
    return law.on(cast(CoupledLoads, state).combination)


def _truck(state: AxleLoads) -> AxleLoads:
    return cast(CoupledLoads, state).combination.truck


def _of_truck(limits: LoadLimits, state: AxleLoads) -> Sequence[LoadLimit]:
    return [
        replace(seen_through(one, _truck), key=f"truck.{one.key}", title=phrase("{limit} (truck)", limit=one.title))
        for one in limits.on(_truck(state))
    ]


def _at_most(one: MakersLimit, limit: Limit) -> LoadLimit:
    load, most = cast(Callable[[AxleLoads], float], one.load), float(limit.term)
    options = ((lambda state: most - load(state),),)
    return LoadLimit(one.key, one.title, options, lambda state: (load(state), most), source=limit.source)


def _stay_down(train: Train) -> list[LoadLimit]:
    front = (
        tr("the trailer's front axle lifting off")
        if train.trailer.type == "drawbar"
        else tr("the trailer lifting its coupling")
    )

    def down(end: str, title: str) -> LoadLimit:
        load = cast(Callable[[AxleLoads], float], partial(_on_group, end, 1.0))
        return LoadLimit(f"{end}_lift_off", title, ((load,),), lambda state: (load(state), 0.0), least=True)

    return [down("front", front), down("rear", tr("the trailer's rear axles lifting off"))]
