"""Upper limits: on each axle, on groups, on runs of axles, by the bridge formula, on each vehicle and on the train."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from upfit.core import (
    DISTANCE,
    LENGTH,
    LOAD,
    MASS_PER_LENGTH,
    TOLERANCE,
    AxleLoads,
    Cited,
    Real,
    TrainLoads,
    Value,
    Words,
    phrase,
    plural,
    term,
    tr,
)

from .bands import Spacing
from .entries import Bridge, GrossLimit, GroupLimit, Layout, RunLimit
from .raising import by_length, limited
from .requirements import Finding, Option, Requirement, Run, Undecided, name_axles, span_of, towed_axles, truck_axles
from .tables import RoadTable


def bridge_formula(length: Real, axles: Real, per_length: Real, per_axle: Real, base: Real) -> Real:
    """What a run of so many axles may carry over this length, before rounding."""
    return per_length * length * axles / (axles - 1) + per_axle * axles + base


def to_nearest(value: float, step: float) -> float:
    """The nearest multiple of `step`. A half goes down, to the safe side."""
    return step * math.ceil(value / step - 0.5 - TOLERANCE)


def layout_of(train: TrainLoads) -> Layout:
    return "articulated" if train.type == "semi" else "road-train"


def mass_limits(table: RoadTable, state: AxleLoads, tractor_unit: bool) -> Iterator[Finding]:
    """Every upper limit of the table that bears on these axles. Groups end at the coupling, and runs do not."""
    truck, towed = truck_axles(state), towed_axles(state)
    for n in truck + towed:
        if limit := (table.steer_axle if _steered(state, (n,)) else None) or table.axle:
            yield limited("axle", name_axles((n,)), state, (n,), limit)
    own = [limit for limit in table.gross.values() if limit.tractor_unit in (None, tractor_unit)]
    if table.gross:
        yield from _gross("gross", own, state, truck)
    if isinstance(state, TrainLoads):
        if table.trailer_gross and state.type == "drawbar":
            yield from _gross("trailer_gross", list(table.trailer_gross.values()), state, towed)
        if table.trains or table.gross:
            yield from _train(table, own, state)
    if state.missing_spacing:
        spaced = (("group", table.groups), ("run", table.runs), ("bridge", table.bridge))
        yield from (Undecided.without(key, state.missing_spacing) for key, limits in spaced if limits)
        return
    if table.group_spacing:
        for group in (*_groups(state, truck, table.group_spacing), *_groups(state, towed, table.group_spacing)):
            yield from _group_limits(list(table.groups.values()), state, group)
    for run in _runs(truck + towed) if table.runs or table.bridge else ():
        span = span_of(state, run)
        yield from (_run_limit(limit, state, run) for limit in table.runs.values() if limit.span.holds(span))
        if table.bridge:
            yield _bridge(table.bridge, state, run)


def group_advice(advice: Mapping[str, GroupLimit], state: AxleLoads) -> Iterator[Requirement]:
    for name, limit in advice.items() if not state.missing_spacing else ():
        for run in (*_runs(truck_axles(state)), *_runs(towed_axles(state))):
            if _suits(limit, state, run) and all(limit.spacing.holds(span_of(state, pair)) for pair in pairwise(run)):
                yield replace(limited(f"advice.{name}", _spanning(state, run), state, run, limit), advisory=True)


def _runs(axles: Run) -> Iterator[Run]:
    """Every two or more of these axles in a row."""
    return (axles[first : last + 1] for first, last in combinations(range(len(axles)), 2))


def _spanning(state: AxleLoads, run: Run) -> Words:
    return phrase("{axles} over {span}", axles=name_axles(run), span=Value(span_of(state, run), LENGTH))


def _steered(state: AxleLoads, run: Run) -> bool:
    return run[0] in truck_axles(state) and any(state.axles[n].group == "front" for n in run)


def _suits(limit: GroupLimit, state: AxleLoads, run: Run) -> bool:
    if limit.axles != len(run):
        return False
    driven = any(state.axles[n].driven is not False for n in run)
    return limit.suits("truck" if run[0] in truck_axles(state) else "trailer", driven, _steered(state, run))


def _groups(state: AxleLoads, axles: Run, spacing: Spacing) -> list[Run]:
    groups = [axles[:1]]
    for pair in pairwise(axles):
        if spacing.holds(span_of(state, pair)):
            groups[-1] += pair[1:]
        else:
            groups.append(pair[1:])
    return groups


def _group_limits(limits: Sequence[GroupLimit], state: AxleLoads, group: Run) -> Iterator[Finding]:
    """The limits of a group and of each shorter one within it, so that a light third axle cannot excuse a tandem.

    Where the spacings differ, the band of each one applies.
    """
    for run in _runs(group):
        suited = [limit for limit in limits if _suits(limit, state, run)]
        if not suited and run != group:
            continue
        found: list[GroupLimit] = []
        for gap in (span_of(state, pair) for pair in pairwise(run)):
            if (limit := next((limit for limit in suited if limit.spacing.holds(gap)), None)) is None:
                lacking = phrase(
                    "the rule set has no limit for a group of {count} axles at a spacing of {gap} ({axles})",
                    count=len(run),
                    gap=Value(gap, LENGTH),
                    axles=name_axles(run),
                )
                yield Undecided("group", lacking)
            elif not any(limit is known for known in found):
                found.append(limit)
        yield from (limited("group", _spanning(state, run), state, run, limit) for limit in found)


def _run_limit(limit: RunLimit, state: AxleLoads, run: Run) -> Requirement:
    extra = by_length(limit.plus_per_length, state, run) if limit.plus_per_length else 0
    return limited("run", _spanning(state, run), state, run, limit, extra)


def _gross(key: str, limits: Sequence[GrossLimit], state: AxleLoads, unit: Run) -> Iterator[Finding]:
    if (limit := next((limit for limit in limits if limit.covers(len(unit))), None)) is None:
        yield Undecided(key, tr("the rule set has no gross limit for {count} axles", count=len(unit)))
        return
    yield limited(key, plural("on {count} axle", "on {count} axles", len(unit)), state, unit, limit)
    if limit.per_length and state.missing_spacing:
        yield Undecided.without(key, state.missing_spacing)
    elif limit.per_length:
        most = term("R_max", by_length(limit.per_length, state, unit), LOAD)
        yield Requirement(key, _spanning(state, unit), unit, (Option(most),), limit)


def _train(table: RoadTable, gross: Sequence[GrossLimit], train: TrainLoads) -> Iterator[Finding]:
    every, trucks = tuple(range(len(train.axles))), train.truck_axles
    label = tr("on {truck} + {towed} axles", truck=trucks, towed=len(every) - trucks)
    suited = (limit for limit in table.trains.values() if limit.suits(layout_of(train), trucks, len(every)))
    if (limit := next(suited, None)) is None:
        yield _unlisted_train(table, gross, train, label)
        return
    yield limited("train", label, train, every, limit)
    if limit.per_length and train.missing_spacing:
        yield Undecided.without("train", train.missing_spacing)
    elif limit.per_length:
        length = term("L", train.coupling_x - train.axles[-1].x, DISTANCE, tr("from the coupling to the last axle"))
        most = term("R_max", term("q", limit.per_length, MASS_PER_LENGTH) * length, LOAD)
        yield Requirement("train", tr("{axles}, by the trailer's length", axles=label), every, (Option(most),), limit)


def _unlisted_train(table: RoadTable, gross: Sequence[GrossLimit], train: TrainLoads, label: str) -> Finding:
    """It may weigh what its truck may weigh alone, and no more than the heaviest that is listed.

    In between it is not assessed. Tables are written for trailers, so for a disabled vehicle that is an open point.
    """
    reason, every = (
        tr("the rule set has no limit for a combination {axles}", axles=label),
        tuple(range(len(train.axles))),
    )
    doubt = Undecided("train", reason, open_point="recovery_mass" if train.type == "towed" else "")
    if (alone := next((limit for limit in gross if limit.covers(train.truck_axles)), None)) is None:
        return doubt

    def within(most: float, cited: Cited, remark: str) -> Requirement:
        options = (Option(term("R_max", most, LOAD)),)
        return Requirement("train", label, every, options, cited, remark=remark)

    listed = (
        (max(limit.max, limit.unsure_to or 0.0, *(raised.max for raised in limit.raised.values())), limit)
        for limit in table.trains.values()
    )
    highest, cited = max(listed, key=lambda row: row[0], default=(math.inf, alone))
    at_best = within(highest, cited, tr("{reason}, so the highest that it has is used", reason=reason))
    sure = within(alone.max, alone, tr("{reason}, so the truck's own is used", reason=reason))
    return replace(sure, at_best=at_best, doubt=doubt)


def _bridge(bridge: Bridge, state: AxleLoads, run: Run) -> Requirement:
    exact = bridge_formula(
        term("L", span_of(state, run), DISTANCE, tr("from the first axle of the run to the last")),
        term("N", len(run), note=tr("axles in the run")),
        term("q", bridge.per_length, MASS_PER_LENGTH),
        term("a", bridge.per_axle, LOAD),
        term("b", bridge.base, LOAD),
    )
    most = term("W_0", exact, LOAD)
    if bridge.step:
        most = most + term("ΔW", to_nearest(float(most), bridge.step) - float(most), LOAD, tr("rounding to the step"))
    found = Requirement("bridge", _spanning(state, run), run, (Option(term("W", most, LOAD)),), bridge)
    tandems, halves = bridge.two_tandems, (run[:2], run[2:])
    if (
        tandems
        and len(run) == 4
        and tandems.span.holds(span_of(state, run))
        and all(tandems.spacing.holds(span_of(state, half)) for half in halves)
    ):
        both = term("W", 2 * term("W_t", tandems.each, LOAD, tr("each of two tandems in a row")), LOAD)
        return replace(found, options=(*found.options, Option(both, tuple((half, tandems.each) for half in halves))))
    return found
