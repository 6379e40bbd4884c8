"""The quantities and checks of the states in which the vehicle travels."""

from collections.abc import Sequence
from typing import NamedTuple

from upfit.core import (
    CHASSIS,
    LENGTH,
    LOAD,
    MASS,
    SHARE,
    AxleLayout,
    AxleLoads,
    Context,
    Limit,
    Missing,
    Source,
    Term,
    front_load,
    rear_load,
    term,
    tr,
)

from .limits import ENDS, End, RatedAxles, heavier_side, imbalance, rated_parts

TITLES = {"empty": tr("empty"), "laden": tr("laden")}

_IN_THE_AIR = {"front": tr("the front axle is in the air"), "rear": tr("the rear axle is in the air")}


class State(NamedTuple):
    """One state's loads, with their working."""

    loads: AxleLoads
    mass: Term
    front: Term
    rear: Term
    steering: Term


def traced(layout: AxleLayout, loads: AxleLoads) -> State:
    down = layout.lowered(any(axle.group == "lift" for axle in loads.axles))
    lowered = [
        (
            term(f"m_l{n}", load, LOAD, tr("lift axle's load")),
            term(f"x_l{n}", place, LENGTH, tr("ahead of the rear axle")),
        )
        for n, (load, place) in enumerate(down, 1)
    ]
    mass = term("m", loads.centre.mass, MASS, tr("sum of the masses"))
    ahead = term("X", loads.centre.x - layout.rear_x, LENGTH, tr("centre of gravity ahead of the rear axle"))
    front = term("m_f", front_load(mass, ahead, term("L", layout.span, LENGTH, tr("wheelbase")), lowered), LOAD)
    return State(loads, mass, front, term("m_r", rear_load(mass, front, lowered), LOAD), term("s", front / mass, SHARE))


def register_quantities(ctx: Context, state: State, heights_known: bool, name: str = "", title: str = "") -> None:
    if ctx.verdict_only:
        return
    centre = state.loads.centre
    id, title = f"axles.{name or state.loads.name}", title or state.loads.title
    ctx.quantity(f"{id}.mass", tr("Mass, {state}", state=title), state.mass)
    if state.loads.stands:  # a negative load is no load, and is not passed on
        ctx.quantity(f"{id}.front", _group_load("front", title), state.front)
        ctx.quantity(f"{id}.rear", _group_load("rear", title), state.rear)
        ctx.quantity(f"{id}.steering_share", tr("Share on the steered axles, {state}", state=title), state.steering)
    ahead = tr("Centre of gravity ahead of the rear axle, {state}", state=title)
    ctx.quantity(f"{id}.cg_ahead", ahead, term("X", centre.x, LENGTH))
    ctx.quantity(
        f"{id}.cg_left", tr("Centre of gravity to the left, {state}", state=title), term("Y", centre.y, LENGTH)
    )
    if heights_known:
        height = tr("Height of the centre of gravity, {state}", state=title)
        ctx.quantity(f"{id}.cg_height", height, term("H", centre.z, LENGTH))


def _group_load(end: End, state: str) -> str:
    return tr("Front axle load, {state}", state=state) if end == "front" else tr("Rear axle load, {state}", state=state)


def check_gross(ctx: Context, state: State) -> None:
    limit = ctx.given("chassis.gross_mass_limit", "m_max")
    ctx.at_most(f"axles.{state.loads.name}.mass", tr("Gross mass, {state}", state=state.loads.title), state.mass, limit)


def _parts(ctx: Context, end: End) -> list[RatedAxles]:
    return rated_parts(end, getattr(ctx.config.get(CHASSIS), end))


def _rating(part: RatedAxles, symbol: str) -> Limit | Missing:
    if part.rating is None:
        return Missing(part.path)
    return Limit(term(symbol, part.rating, LOAD, part.path), Source(part.path, "input"), part.path)


def _load(part: RatedAxles, group: Term) -> Term:
    return (
        group if part.share == 1 else term("m_a", term("s_a", part.share, SHARE, tr("the axle's share")) * group, LOAD)
    )


def check_axles(ctx: Context, name: str, title: str, states: Sequence[State]) -> None:
    """Ratings, steering and lift-off, each in the worst of these states."""

    def case(state: State) -> str:
        return "" if state.loads.name == name else state.loads.title

    id = f"axles.{name}"
    lightest = min(states, key=lambda state: min(state.front, state.rear))
    lifted = "front" if lightest.front <= 0 else "rear"
    found = tr("both ends carry load") if lightest.loads.stands else _IN_THE_AIR[lifted]
    ctx.holds(
        f"{id}.lift_off",
        tr("Wheels stay down, {state}", state=title),
        lightest.loads.stands,
        found,
        case=case(lightest),
    )
    if not (standing := [state for state in states if state.loads.stands]):
        return
    for end in ENDS:
        worst = max(standing, key=lambda state: getattr(state, end))
        for part in _parts(ctx, end):
            load = _load(part, getattr(worst, end))
            what = (
                _group_load(end, title)
                if part.key == end
                else tr("Load on {axle}, {state}", axle=part.title, state=title)
            )
            rating = _rating(part, f"{load.symbol},max")
            ctx.at_most(f"{id}.{part.key}", what, load, rating, case=case(worst))
    worst, least = min(standing, key=lambda state: state.steering), ctx.parameter("axles.steering_share")
    ctx.at_least(f"{id}.steering", tr("Steering share, {state}", state=title), worst.steering, least, case=case(worst))


def _difference(ctx: Context, state: State) -> Term:
    if not state.loads.centre.y:
        return term("b", 0.0, SHARE, tr("the centre of gravity is on the centreline"))
    left = term("Y", state.loads.centre.y, LENGTH, tr("centre of gravity to the left"))
    track = min(ctx.input("chassis.front.track", "T"), ctx.input("chassis.rear.track", "T"))
    return term("b", imbalance(left, track), SHARE)


def check_balance(ctx: Context, states: Sequence[State]) -> None:
    if ctx.verdict_only:
        return
    with ctx.attempt(id := "axles.balance", title := tr("Balance between left and right"), advisory=True):
        worst = max(states, key=lambda state: abs(state.loads.centre.y))
        ctx.at_most(id, title, _difference(ctx, worst), ctx.parameter(id), case=worst.loads.title, advisory=True)


def check_sides(ctx: Context, id: str, states: Sequence[State], when: str) -> None:
    """The heavier side against its tyres' rating; or, without one, against half the axle's."""
    standing = [state for state in states if state.loads.stands]
    lopsided = any(body.y for state in states for body in state.loads.bodies)
    for end in ENDS if standing else ():
        group = getattr(ctx.config.get(CHASSIS), end)
        if group.tyre_rating:
            tyre = RatedAxles(end, "", max(group.load_shares), group.tyre_rating, f"chassis.{end}.tyre_rating")
            title = (
                tr("Front tyre load, {state}", state=when)
                if end == "front"
                else tr("Rear tyre load, {state}", state=when)
            )
            _check_side(ctx, f"{id}.{end}_tyre", title, end, tyre, standing, whole=False)
            continue
        ctx.note(tr("Where an axle has no tyre_rating, each side is checked against half the axle's rating."))
        for part in _parts(ctx, end) if lopsided else ():
            title = tr("Heavier side of {axle}, {state}", axle=part.title, state=when)
            _check_side(ctx, f"{id}.{part.key}_side", title, end, part, standing, whole=True)


def _check_side(
    ctx: Context, id: str, title: str, end: End, part: RatedAxles, states: Sequence[State], whole: bool
) -> None:
    """The part's rating is for both sides if it is `whole`."""
    with ctx.attempt(id, title):
        sides = [
            (term("m_w", heavier_side(_load(part, getattr(state, end)), _difference(ctx, state)), LOAD), state)
            for state in states
        ]
        load, worst = max(sides, key=lambda side: side[0])
        limit = _rating(part, "m_max" if whole else "m_w,max")
        if whole and isinstance(limit, Limit):
            limit = Limit(term("m_w,max", limit.term / 2, LOAD), limit.source, limit.path)
        ctx.at_most(id, title, load, limit, case=worst.loads.title)
