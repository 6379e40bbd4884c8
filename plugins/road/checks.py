"""The checks of the loads and the table of limits, for each rule set that has a road table."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from upfit.core import (
    LOAD,
    NUMBER,
    SHARE,
    TOLERANCE,
    AxleLoads,
    Cell,
    Column,
    Combination,
    Context,
    Limit,
    Table,
    Tone,
    TrainLoads,
    join_words,
    phrase,
    say,
    term,
    tr,
    usual_drive,
)

from .couplings import check_distance
from .law import RoadLaw
from .requirements import Requirement, Undecided
from .tables import STEERING, under


class Loaded(NamedTuple):
    """A requirement in one state."""

    utilisation: float
    requirement: Requirement
    state: AxleLoads


_Outcomes = dict[str, list[Loaded | Undecided]]
_MIXED = "mixed"
_STATUSES = {
    "confirmed": tr("confirmed"),
    "secondary": tr("secondary"),
    "unconfirmed": tr("unconfirmed"),
    "own": tr("own"),
}


def road_limits(ctx: Context) -> None:
    laws, combinations = ctx.all(RoadLaw), ctx.all(Combination)
    for path, driven in usual_drive(laws[0].known.chassis).items() if any(law.table.asks_drive for law in laws) else ():
        ctx.assume(f"{path}.driven_axles")
        key = f"{path}.driven_axles"
        ctx.note(
            tr("{path} is not given, so it counts as driven.", path=key)
            if driven
            else tr("{path} is not given, so it counts as not driven.", path=key)
        )
    states = {state.name: state for state in ctx.all(AxleLoads)}
    states |= {found.name: found.train for found in combinations if not found.advisory}
    for law in laws:
        outcomes = _outcomes(law, states.values())
        part_loads = outcomes.pop(_MIXED, [])
        for key, found in outcomes.items():
            _check(ctx, law, key, law.title(key), found, advisory=key.startswith("advice."))
        mixed = _outcomes(law, (found.train for found in combinations if found.advisory))
        if loaded := [one for found in (*mixed.values(), part_loads) for one in found if isinstance(one, Loaded)]:
            _check(
                ctx, law, _MIXED, tr("Road limits with one vehicle laden and the other empty"), loaded, advisory=True
            )
        check_distance(ctx, law.rule_set, law.table, [s for s in states.values() if isinstance(s, TrainLoads)])
        if law.table.limits_mass:
            ctx.note(tr("Axles are numbered from the front, across any coupling; a raised lift axle is not counted."))
            ctx.figure(lambda: _limits_table(law, outcomes), f"road.{law.rule_set.name}.limits")  # noqa: B023 (called at once)
    _check_empty_steering(ctx, laws)


def _outcomes(law: RoadLaw, states: Iterable[AxleLoads]) -> _Outcomes:
    """By the key of each check. A breach of what is sure counts only if the requirement fails at best too."""
    outcomes: _Outcomes = {}
    for state in states:
        for found in law.findings(state):
            if isinstance(found, Undecided):
                outcomes.setdefault(found.key, []).append(found)
            elif found.applies(state):
                outcome: Loaded | Undecided = Loaded(used := found.utilisation(state), found, state)
                if used > 1 + TOLERANCE and (best := found.at_best) and found.doubt:
                    outcome = found.doubt if best.holds(state) else Loaded(best.utilisation(state), best, state)
                own = not found.advisory or found.key.startswith("advice.")
                outcomes.setdefault(found.key if own else _MIXED, []).append(outcome)
    return outcomes


def _check(
    ctx: Context, law: RoadLaw, key: str, title: str, outcomes: Sequence[Loaded | Undecided], advisory: bool
) -> None:
    """One sort of limit, at its worst. A breach counts even where another case is undecided."""
    id, title = f"road.{law.rule_set.name}.{key}", under(title, law.rule_set)
    undecided = [found for found in outcomes if isinstance(found, Undecided)]
    worst = max((found for found in outcomes if isinstance(found, Loaded)), key=lambda f: f.utilisation, default=None)
    if worst is None or (undecided and worst.utilisation <= 1 + TOLERANCE):
        doubt = min(undecided, key=lambda found: found.open_point)
        if doubt.open_point:
            text = phrase(
                "The two vehicles together are not checked against {law}: {reason}",
                law=law.rule_set.name,
                reason=doubt.reason,
            )
            ctx.open_point(doubt.open_point, text)
        else:
            ctx.not_assessed(id, title, doubt.reason, advisory=advisory, missing=doubt.missing)
        return
    _, found, state = worst
    case = join_words(*(() if key == found.key else (law.noun(found.key), ", ")), found.label, ", ", state.title)
    compare, limit = (
        ctx.at_least if found.least else ctx.at_most,
        Limit(found.limit(state), law.rule_set.cite(found.cited)),
    )
    compare(id, title, found.demand(state), limit, case=case, reason=found.reason(state), advisory=advisory)


def _check_empty_steering(ctx: Context, laws: Sequence[RoadLaw]) -> None:
    """A share of the empty vehicle's own front load asks nothing of that vehicle, so there the default's holds."""
    default = ctx.parameter(STEERING)
    replacing = [law for law in laws if STEERING in law.rule_set.replaced_parameters]
    if not default.source.replaced_by or not replacing:
        return
    if all(share.of == "empty_load" for law in replacing for share in law.table.steering_shares):
        name, empty = replacing[0].rule_set.name, replacing[0].known.empty
        share = term("s", term("m_f", empty.front, LOAD) / term("m", empty.centre.mass, LOAD), SHARE)
        limit = replace(default, source=replace(default.source, replaced_by=""))
        reason = tr("{law} measures against the empty vehicle, so that must steer by itself", law=name)
        ctx.at_least(
            f"road.{name}.empty_steering", tr("Steering share of the empty vehicle"), share, limit, reason=reason
        )


def _limits_table(law: RoadLaw, outcomes: _Outcomes) -> Table:
    rows = []
    for key, found in outcomes.items():
        loaded = sorted((one for one in found if isinstance(one, Loaded)), key=lambda one: one.utilisation)
        worst = {say(one.requirement.label): one for one in loaded}
        for used, requirement, state in sorted(worst.values(), key=lambda one: one.requirement.run):
            load, bound = requirement.measure(state)
            over: Tone = "warn" if key.startswith("advice.") else "bad"
            rows.append(
                (
                    *(law.title(key), requirement.label, state.title, load),
                    Cell(bound, note=tr("at least") if requirement.least else ""),
                    Cell(round(used, 3) if load > 0 else None, "plain" if requirement.holds(state) else over),
                    _STATUSES.get(status := law.rule_set.cite(requirement.cited).status, status),
                )
            )
    return Table(
        id=f"road.{law.rule_set.name}.limits",
        title=under(tr("Road limits"), law.rule_set),
        caption=tr("Each limit in the state that comes nearest to it."),
        columns=(
            *(
                Column(tr("Limit")),
                Column(tr("Axles")),
                Column(tr("State")),
                Column(tr("Load"), LOAD),
                Column(tr("Bound"), LOAD),
            ),
            *(Column(tr("Utilisation"), NUMBER), Column(tr("Source status"))),
        ),
        rows=rows,
    )
