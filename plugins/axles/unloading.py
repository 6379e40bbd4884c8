"""Cargo whose order or manner of unloading nobody stated, against the limits of the chassis and the law."""

from collections.abc import Callable, Sequence
from functools import cache, reduce

from upfit.core import (
    BODY,
    MASS,
    AddedMass,
    AxleLoads,
    Body,
    Cargo,
    CargoStates,
    Context,
    LimitBook,
    LoadLimits,
    UnloadingEnds,
    Value,
    Vehicle,
    check_limits,
    check_unloading,
    phrase,
    tr,
)

from .checks import TITLES, check_axles, check_sides, traced
from .distribution import load_distribution
from .limits import CHASSIS_LIMITS
from .payload import assess_round
from .rules import RULE_LIMITS

_MOST_TRIED = 600


def unloading(ctx: Context) -> None:
    states, sets = ctx.need(CargoStates), ctx.all(LoadLimits)
    vehicle, book = states.layout.vehicle, LimitBook(sets)
    if not vehicle.cargo:
        return
    if any(len(turn) > 1 for turn in vehicle.turns):
        _check_order(ctx, states, sets, book)
    elsewhere = {added.path for added in ctx.all(AddedMass) if added.checks_unloading}
    if names := [name for name in vehicle.unload_from if vehicle.paths[name] not in elsewhere]:
        check_unloading(ctx, "axles.diminishing", tr("Axle loads while an even load comes off"), states, book, names)
    if not ctx.verdict_only and (len(vehicle.cargo) > 1 or vehicle.unload_from):
        assess_round(ctx, states, book)
    if ctx.detailed and (order := _stated(vehicle)):
        ctx.operating_limit(tr("Unloading"), order, key="unloading")
    if states.set_load and vehicle.unload_from:
        left = Value(states.set_load, MASS)
        text = phrase("raise it once less than {mass} of an even load is left", mass=left)
        ctx.operating_limit(tr("Lift axle"), text, key="lift_axle")
        ctx.note(
            tr(
                "A lift axle keeps its set load while the cargo comes off, and so takes load off the driven axle. "
                "If the two share the load in a fixed ratio, give both as chassis.rear, with its shares."
            )
        )
    chassis = LimitBook([one for one in sets if one.name == CHASSIS_LIMITS])
    if ctx.draws(id := "axles.load_distribution") and chassis.on(states.loads("laden", "", vehicle.cargo)[0]):
        ctx.figure(lambda: load_distribution(states, book, ctx.config.get(BODY)), id)


def _stated(vehicle: Vehicle) -> str:
    """The order and the ends on which the checks rest, for the driver. Empty if they rest on none."""

    def end(body: Body) -> str | None:
        return vehicle.unload_from.get(body.name, "whole" if body.length else None)

    def how(body: Body) -> str:
        match end(body):
            case "whole":
                return tr("{name} all at one stop", name=body.name)
            case "rear":
                return tr("{name} from the rear", name=body.name)
            case "front":
                return tr("{name} from the front", name=body.name)
        return body.name

    if len(vehicle.turns) < 2 and not any(map(end, vehicle.cargo)):
        return ""
    turns = [reduce(lambda a, b: tr("{one} and {other}", one=a, other=b), map(how, turn)) for turn in vehicle.turns]
    return tr("take off {order}", order=_in_turn(turns))


def _in_turn(texts: Sequence[str]) -> str:
    return reduce(lambda first, then: tr("{first}, then {then}", first=first, then=then), texts)


def _worst(states: CargoStates, ends: UnloadingEnds, book: LimitBook) -> list[Cargo]:
    """The worst that may be left within each turn of several items."""
    vehicle = states.layout.vehicle
    return [
        cargo
        for number, turn in enumerate(vehicle.turns, 1)
        if len(turn) > 1
        for cargo in states.worst_remainders(turn, vehicle.left_after(number), ends, book)
    ]


def _check_order(ctx: Context, states: CargoStates, sets: Sequence[LoadLimits], book: LimitBook) -> None:
    """Three answers: every order passes, none does, or `unload` decides. An unstated end is not tried here."""
    vehicle = states.layout.vehicle
    ends = {name: end for name, end in vehicle.unload_from.items() if end}
    laws = [(one.name, LimitBook([one])) for one in sets if one.name != CHASSIS_LIMITS]

    def check(find: Callable[[], list[AxleLoads]]) -> None:
        found, title = find(), tr("unloaded in any order")
        worked = [traced(states.layout, state) for state in found]
        check_axles(ctx, "any_order", title, worked)
        check_sides(ctx, "axles.any_order", worked, title)
        for name, law in laws:
            if name == RULE_LIMITS:
                check_limits(ctx, "axles.any_order.rules", tr("Rules, {state}", state=title), law, found)
            else:
                road = tr("Road limits ({name}), {state}", name=name, state=title)
                check_limits(ctx, f"axles.any_order.road.{name}", road, law, found)

    def best() -> list[AxleLoads]:
        found: list[AxleLoads] = []
        for number, turn in enumerate(vehicle.turns, 1):
            if len(turn) > 1:
                order, passed = best_order(states, book, turn, vehicle.left_after(number), ends)
                found += passed
                orders.append(order)
        return found or states.loads("laden", TITLES["laden"], vehicle.cargo)

    orders: list[list[str]] = []
    ctx.both_ends(_undecided(vehicle), check, best, lambda: states.part_states(_worst(states, ends, book)))
    ctx.note(tr("Where `unload` gives no order of unloading, the worst one is used."))
    for order in filter(None, () if book.unknown else orders):
        ctx.note(tr("This order of unloading keeps to every limit: {order}.", order=_in_turn(order)))


def _undecided(vehicle: Vehicle) -> str:
    first = next(turn[0] for turn in vehicle.turns if len(turn) > 1)
    return f"{vehicle.paths[first.name]}.unload"


def best_order(
    states: CargoStates, book: LimitBook, turn: Cargo, later: Cargo, ends: UnloadingEnds
) -> tuple[list[str], list[AxleLoads]]:
    """An order that keeps to the limits, by a depth-first search, and the states that it passes through.

    If there is none, no order and the states of any one. If there are too many to tell, neither.
    """

    @cache
    def while_off(aboard: Cargo, index: int) -> list[AxleLoads]:
        rest = aboard[:index] + aboard[index + 1 :]
        item = aboard[index]
        parts = states.worst_remainders((item,), rest + later, ends, book) if item.name in ends else []
        return states.part_states([*parts, rest + later] if rest else parts)

    @cache
    def search(aboard: Cargo) -> tuple[list[str], list[AxleLoads]] | None:
        if not aboard:
            return [], []
        for index, item in enumerate(aboard):
            if while_off.cache_info().currsize > _MOST_TRIED:
                break
            passed = while_off(aboard, index)
            if not any(map(book.breach, passed)) and (rest := search(aboard[:index] + aboard[index + 1 :])):
                return [item.name, *rest[0]], passed + rest[1]
        return None

    if found := search(from_rear := tuple(sorted(turn, key=lambda body: body.x))):
        return found
    if while_off.cache_info().currsize > _MOST_TRIED:
        return [], []
    return [], [state for gone in range(len(turn)) for state in while_off(from_rear[gone:], 0)]
