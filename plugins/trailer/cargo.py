"""The trailer's cargo: what it does to the train while it comes off, how much it may weigh, and where it may lie."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import cast

from upfit.core import (
    LENGTH,
    LOAD,
    AxleLoads,
    Body,
    Cargo,
    Context,
    LimitBook,
    LoadState,
    PassingRange,
    Value,
    Words,
    check_limits,
    combine,
    phrase,
    term,
    tr,
)

from .checks import register_quantities
from .figures import load_distribution, unloading_curves
from .limits import limit_book
from .train import CoupledLoads, TrailerCargo, Train, renamed

_ID, _TITLE = "trailer.unloading", tr("Loads while the trailer is unloaded")


def cargo(ctx: Context) -> None:
    train = ctx.need(Train)
    if not train.beam.vehicle.cargo:
        return
    states, book = TrailerCargo(train.beam, train=train), limit_book(ctx, train)
    moments = _unloading(ctx, states, book)
    if not ctx.verdict_only:
        left = [cast(CoupledLoads, state).trailer.bodies[len(train.beam.vehicle.bodies) :] for state in moments]
        parts = [part for part in dict.fromkeys(left) if not states.raises_axles(part)]
        _payload(ctx, replace(states, axles_stay_down=True), limit_book(ctx, train, rated=True), parts)


def _unloading(ctx: Context, states: TrailerCargo, book: LimitBook) -> list[AxleLoads]:
    """What is stated must hold. An end or a turn that is not stated gives the check three answers.

    Returns the states that may arise.
    """
    vehicle = states.layout.vehicle
    ends, paths = vehicle.unload_from, vehicle.paths
    sure = states.part_states(vehicle.left_after(turns) for turns in range(1, len(vehicle.turns)))
    possible: list[tuple[str, list[AxleLoads]]] = []
    for number, turn in enumerate(vehicle.turns, 1):
        later, stated = vehicle.left_after(number), {name: end for name, end in ends.items() if end}
        if len(turn) > 1 or turn[0].name in stated:
            found = states.part_states(states.worst_remainders(turn, later, stated, book))
            if len(turn) > 1:
                possible.append((f"{paths[turn[0].name]}.unload", found))
            else:
                sure += found
        if unstated := [body.name for body in turn if ends.get(body.name, "whole") is None]:
            found = states.part_states(states.worst_remainders(turn, later, ends, book))
            possible.append((f"{paths[unstated[0]]}.unload_from", found))
    if not (moments := [*sure, *(state for _, found in possible for state in found)]):
        return []
    _hand_on(ctx, states.train, cast(list[CoupledLoads], sure))
    sure = sure or states.loads("laden", tr("laden"), vehicle.cargo)

    def check(found: Sequence[AxleLoads]) -> None:
        check_limits(ctx, _ID, _TITLE, book, found)

    if possible:
        path = next((path for path, found in possible if any(map(book.breach, found))), possible[0][0])
        ctx.both_ends(path, check, sure, [*sure, *moments])
    else:
        check(sure)
    ctx.note(tr("The trailer is unloaded behind the laden truck, and the train may be driven at any moment of that."))
    if len(vehicle.cargo) == 1 and ends:
        ctx.figure(lambda: unloading_curves(states, book), "trailer.unloading")
    return moments


def _hand_on(ctx: Context, train: Train, stated: Sequence[CoupledLoads]) -> None:
    """The stated moments at which a support carries more or less than ever, for `axles`, road law and rules."""
    whole = [train.trailer_loads(left) for left in ((), train.beam.vehicle.cargo)]
    worst = {}
    for end, sign in product(("front", "rear"), (1, -1)) if stated else ():
        state = max(stated, key=lambda state: sign * getattr(state.trailer, end))
        if all(sign * getattr(state.trailer, end) > sign * getattr(one, end) for one in whole):
            worst[id(state)] = state
    for number, state in enumerate(worst.values(), 1):
        register_quantities(ctx, train, state, f"part_{number}")
        ctx.give(combination := renamed(state, f"trailer_part_{number}"))
        truck = combination.truck
        lowered = sum(axle.group == "lift" for axle in truck.axles) == len(train.truck.lift_axles)
        if train.trailer.type != "drawbar" and lowered:
            ctx.give(LoadState(truck.name, truck.title, truck.bodies))


def _greatest(ctx: Context, id: str, title: str, top: PassingRange | None) -> tuple[str, Value, Words]:
    case = (
        phrase("set by {limit}", limit=top.above.title)
        if top and top.above
        else tr("no payload there keeps to every limit")
    )
    most = term("P_max", top.high if top else 0.0, LOAD, tr("at the cargo's centre of gravity"))
    ctx.quantity(id, title, most, case=case, rounding="down")
    if top and top.low > 1.0 and top.below:
        case = phrase(
            "{case}; at least {mass}, for {limit}", case=case, mass=Value(top.low, LOAD, "up"), limit=top.below.title
        )
    return id, Value(float(most), LOAD, "down"), case


def _payload(ctx: Context, states: TrailerCargo, book: LimitBook, parts: Sequence[Cargo]) -> None:
    train, cargo = states.train, states.layout.vehicle.cargo
    if not (centre := combine(cargo, "cargo")).mass:
        return
    book.on(states.loads("laden", tr("laden"), cargo)[0])
    if book.unknown:
        ctx.note(phrase("No greatest payload is given for the trailer: {reason}.", reason=book.unknown[0].reason))
        return
    id, most, case = _greatest(
        ctx, "trailer.payload.greatest", tr("Greatest payload on the trailer"), states.greatest(book, cargo)
    )
    if parts:
        title = tr("Greatest payload on the trailer that can also be unloaded")
        id, most, case = _greatest(ctx, "trailer.payload.unloadable", title, states.greatest(book, cargo, parts))
    datum = tr("behind the kingpin") if train.trailer.type == "semi" else tr("behind the eye")
    behind = Value(train.trailer.coupling_x - centre.x, LENGTH, figures=3)
    line = phrase("{mass} with its centre {distance} {datum}", mass=most, distance=behind, datum=datum)
    if train.truck.vehicle.cargo:
        line = phrase("{payload} and the truck laden", payload=line)
    ctx.operating_limit(tr("Payload on the trailer"), line, "; ", case, quantity=id, key="trailer_payload")
    _range_of_centre(ctx, states, book, centre, datum)
    ctx.figure(lambda: load_distribution(states, book, centre, datum), "trailer.load_distribution")
    ctx.note(
        tr("The range of the centre and the load distribution are for the trailer's full load, not its unloading.")
    )


def _range_of_centre(ctx: Context, states: TrailerCargo, book: LimitBook, centre: Body, datum: str) -> None:
    eye = states.train.trailer.coupling_x
    titles = {
        "foremost": tr("Foremost centre of this cargo, {datum}", datum=datum),
        "rearmost": tr("Rearmost centre of this cargo, {datum}", datum=datum),
    }
    ranges = states.ranges(book, (replace(centre, x=eye),), (replace(centre, x=eye - 1.0),))
    if found := min(ranges, key=lambda one: max(one.low - (eye - centre.x), eye - centre.x - one.high), default=None):
        for key, place, limit in (("foremost", found.low, found.below), ("rearmost", found.high, found.above)):
            if limit:
                ctx.quantity(
                    *(f"trailer.centre.{key}", titles[key]),
                    term("x", place, LENGTH),
                    case=phrase("set by {limit}", limit=limit.title),
                    rounding="up" if key == "foremost" else "down",
                )
