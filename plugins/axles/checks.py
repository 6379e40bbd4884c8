"""The quantities and checks of the states in which the vehicle travels."""

from collections.abc import Sequence
from typing import NamedTuple

from upfit.core import LENGTH, LOAD, MASS, SHARE, AxleLayout, AxleLoads, Context, Term, front_load, rear_load, term

from .loads import imbalance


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
        (term(f"m_l{n}", load, LOAD, "lift axle's load"), term(f"x_l{n}", place, LENGTH, "ahead of the rear axle"))
        for n, (load, place) in enumerate(down, 1)
    ]
    mass = term("m", loads.centre.mass, MASS, "sum of the masses")
    ahead = term("X", loads.centre.x - layout.rear_x, LENGTH, "centre of gravity ahead of the rear axle")
    front = term("m_f", front_load(mass, ahead, term("L", layout.span, LENGTH, "wheelbase"), lowered), LOAD)
    return State(loads, mass, front, term("m_r", rear_load(mass, front, lowered), LOAD), term("s", front / mass, SHARE))


def register_quantities(ctx: Context, state: State, heights_known: bool, name: str = "", title: str = "") -> None:
    if ctx.verdict_only:
        return
    centre = state.loads.centre
    id, title = f"axles.{name or state.loads.name}", title or state.loads.title
    ctx.quantity(f"{id}.mass", f"Mass, {title}", state.mass)
    if state.loads.stands:  # a negative load is no load, and is not passed on
        ctx.quantity(f"{id}.front", f"Front axle load, {title}", state.front)
        ctx.quantity(f"{id}.rear", f"Rear axle load, {title}", state.rear)
        ctx.quantity(f"{id}.steering_share", f"Share on the steered axles, {title}", state.steering)
    ctx.quantity(f"{id}.cg_ahead", f"Centre of gravity ahead of the rear axle, {title}", term("X", centre.x, LENGTH))
    ctx.quantity(f"{id}.cg_left", f"Centre of gravity to the left, {title}", term("Y", centre.y, LENGTH))
    if heights_known:
        ctx.quantity(f"{id}.cg_height", f"Height of the centre of gravity, {title}", term("H", centre.z, LENGTH))


def check_gross(ctx: Context, state: State) -> None:
    limit = ctx.given("chassis.gross_mass_limit", "m_max")
    ctx.at_most(f"axles.{state.loads.name}.mass", f"Gross mass, {state.loads.title}", state.mass, limit)


def check_axles(ctx: Context, name: str, title: str, states: Sequence[State], advisory: bool = False) -> None:
    """Ratings, steering and lift-off, each in the worst of these states."""

    def case(state: State) -> str:
        return "" if state.loads.title == title else state.loads.title

    id = f"axles.{name}"
    lightest = min(states, key=lambda state: min(state.front, state.rear))
    lifted = "front" if lightest.front <= 0 else "rear"
    found = "both ends carry load" if lightest.loads.stands else f"the {lifted} axle is in the air"
    title_down = f"Wheels stay down, {title}"
    ctx.holds(f"{id}.lift_off", title_down, lightest.loads.stands, found, case=case(lightest), advisory=advisory)
    if not (standing := [state for state in states if state.loads.stands]):
        return
    front, rear = max(standing, key=lambda state: state.front), max(standing, key=lambda state: state.rear)
    for end, worst, load in (("front", front, front.front), ("rear", rear, rear.rear)):
        rating = ctx.given(f"chassis.{end}.rating", f"{load.symbol},max")
        ctx.at_most(
            f"{id}.{end}", f"{end.title()} axle load, {title}", load, rating, case=case(worst), advisory=advisory
        )
    worst, least = min(standing, key=lambda state: state.steering), ctx.parameter("axles.steering_share")
    ctx.at_least(
        f"{id}.steering", f"Steering share, {title}", worst.steering, least, case=case(worst), advisory=advisory
    )


def check_sides(ctx: Context, id: str, states: Sequence[State], balance: bool = True) -> None:
    """The balance between left and right, and the tyres of the heavier side."""

    def difference(state: State) -> Term:
        left = term("Y", state.loads.centre.y, LENGTH, "centre of gravity to the left")
        if not left:
            return term("b", 0.0, SHARE, "the centre of gravity is on the centreline")
        track = min(ctx.input("chassis.front.track", "T"), ctx.input("chassis.rear.track", "T"))
        return term("b", imbalance(left, track), SHARE)

    if balance and not ctx.verdict_only:
        with ctx.attempt(f"{id}.balance", title := "Balance between left and right", advisory=True):
            worst = max(states, key=difference)
            limit = ctx.parameter("axles.balance")
            ctx.at_most(f"{id}.balance", title, difference(worst), limit, case=worst.loads.title, advisory=True)
    for end in ("front", "rear"):
        if ctx.config.value(path := f"chassis.{end}.tyre_rating") is None:
            ctx.note(
                f"Not covered: the {end} tyres on the road, for want of {path}. The axle's rating stands for them."
            )
            continue
        with ctx.attempt(f"{id}.{end}_tyre", title := f"{end.title()} tyre load on the road"):
            wheels = [
                (term("m_w", term("m_a", axle.load, LOAD, "axle load") * (1 + difference(state)) / 2, LOAD), state)
                for state in states
                for axle in state.loads.axles
                if axle.group == end and state.loads.stands
            ]
            if wheels:
                load, worst = max(wheels, key=lambda wheel: wheel[0])
                ctx.at_most(f"{id}.{end}_tyre", title, load, ctx.given(path, "m_w,max"), case=worst.loads.title)
