"""Holding load states against the limits of the maker and the law, as one check."""

from collections.abc import Collection, Sequence

from ..config.limits import Limit
from ..language.messages import tr
from ..products.cargo import CargoStates
from ..products.load_limits import LimitBook, LoadLimit
from ..products.vehicle import AxleLoads
from ..results.records import compare_with_limit
from ..units.table import LOAD
from ..units.trace import term
from ..units.words import join_words
from .context import Context


def check_limits(ctx: Context, id: str, title: str, book: LimitBook, states: Sequence[AxleLoads]) -> None:
    """The limit that one of the states comes nearest to. A breach counts even where another limit is unknown."""
    pairs = [(limit, state) for state in states for limit in book.on(state)]
    worst = max(pairs, key=lambda pair: _use(*pair), default=None)
    if book.unknown and (worst is None or _use(*worst)[0] == 0):
        ctx.not_assessed(id, title, book.unknown[0].reason, missing=book.unknown[0].missing)
    elif worst:
        limit, state = worst
        load, bound, least = _measure(limit, state)
        (ctx.at_least if least else ctx.at_most)(
            *(id, title, term("R", load, LOAD, tr("the load") if bound else tr("what is left to spare"))),
            Limit(term("R_min" if least else "R_max", bound, LOAD), limit.source),
            case=join_words(limit.title, ", ", state.title),
        )


def _measure(limit: LoadLimit, state: AxleLoads) -> tuple[float, float, bool]:
    """The load, its bound, and whether that is a lower one. A breach that the measure hides is shown as a reserve."""
    if limit.measure:
        load, bound = limit.measure(state)
        if limit.is_met(state) or not compare_with_limit(load, "at least" if limit.least else "at most", bound)[0]:
            return load, bound, limit.least
    return limit.reserve(state), 0.0, True


def _use(limit: LoadLimit, state: AxleLoads) -> tuple[bool, float]:
    """Whether the limit is broken, and how much of it is used. Its reserves decide: it may not bear on this state."""
    load, bound, least = _measure(limit, state)
    held, used = compare_with_limit(load, "at least" if least else "at most", bound)
    if not held and limit.reserve(state) >= 0:
        return False, -1.0
    return not held, (0.0 if held else float("inf")) if used is None else used


def check_unloading(
    ctx: Context, id: str, title: str, cargo: CargoStates, book: LimitBook, names: Collection[str]
) -> list[AxleLoads]:
    """Check the full load, and the worst moments while the named items come off. Returns the states that may arise.

    Where an item's end or its turn is not stated, the check has three answers.
    """
    vehicle = cargo.layout.vehicle
    ends = vehicle.unload_from
    sure = cargo.loads("laden", tr("laden"), vehicle.cargo)
    possible, doubts = [], []
    for number, turn in enumerate(vehicle.turns, 1):
        if spread := [body.name for body in turn if body.name in names and body.name in ends]:
            states = cargo.part_states(cargo.worst_remainders(turn, vehicle.left_after(number), ends, book))
            open_ends = [f"{vehicle.paths[name]}.unload_from" for name in spread if ends[name] is None]
            unknown = open_ends or [f"{vehicle.paths[spread[0]]}.unload"] * (len(turn) > 1)
            sure += [] if unknown else states
            possible += states if unknown else []
            doubts += unknown
    if doubts:
        ctx.both_ends(doubts[0], lambda states: check_limits(ctx, id, title, book, states), sure, sure + possible)
    else:
        check_limits(ctx, id, title, book, sure)
    return sure + possible
