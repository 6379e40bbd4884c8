"""From a limit in a table to a requirement, with the higher limits that the vehicle's build earns."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from upfit.core import (
    DISTANCE,
    LOAD,
    MASS_PER_LENGTH,
    AxleLoads,
    Real,
    Value,
    Words,
    marked,
    not_given,
    phrase,
    term,
    tr,
)

from .bands import EDGE
from .entries import LegalMass, RaisedLimit
from .requirements import Option, Requirement, Run, Undecided, span_of, towed_axles, truck_axles

_Fact = tuple[bool | None, str]
"""Whether a condition is met, and the path of the input that would tell if that is unknown."""

_TANDEM = 1.8
"""Two axles that are closer than this, in metres, are a tandem."""


def limited(key: str, label: Words, state: AxleLoads, run: Run, limit: LegalMass, extra: Real = 0) -> Requirement:
    """`extra` adds to the limit that holds without conditions."""
    options = [Option(term("R_max", limit.max + extra, LOAD))]
    unsure: list[Option] = []
    offers = []
    for name, raised in limit.raised.items():
        facts = list(_facts(raised, state, run))
        if any(fact is False for fact, _ in facts):
            continue
        most = term("R_max", raised.max, LOAD, tr("raised: {name}", name=marked(name, context="id")))
        if raised.per_length:
            most = term(
                "R_max", np.minimum(term("R_0", raised.max, LOAD), by_length(raised.per_length, state, run)), LOAD
            )
        if lacking := tuple(dict.fromkeys(path for fact, path in facts if fact is None)):
            offers += [] if raised.unsure else [(float(most), lacking)]
        else:
            (unsure if raised.unsure else options).append(Option(most, _caps(raised, state, run)))
    higher = max(offers, key=lambda offer: (offer[0], -len(offer[1])), default=None)
    found = Requirement(key, label, run, tuple(options), limit, higher=higher)
    if limit.unsure_to is None and not unsure:
        return found
    best = options if limit.unsure_to is None else [Option(term("R_max", limit.unsure_to + extra, LOAD))]
    at_best = replace(found, options=(*best, *unsure), higher=None)
    sure = Value(float(options[0].limit), LOAD)
    reason = phrase("the rule set reaches only to {most} for this build ({axles})", most=sure, axles=label)
    if higher:
        reason = phrase("{reason}, and {missing}", reason=reason, missing=not_given(*higher[1]))
    return replace(found, at_best=at_best, doubt=Undecided(key, reason, higher[1] if higher else ()))


def by_length(per_length: float, state: AxleLoads, run: Run) -> Real:
    length = term("L", span_of(state, run), DISTANCE, tr("from the first axle to the last"))
    return term("q", per_length, MASS_PER_LENGTH) * length


def _caps(raised: RaisedLimit, state: AxleLoads, run: Run) -> tuple[tuple[Run, float], ...]:
    caps = [((n,), raised.each_axle) for n in run if raised.each_axle]
    if most := raised.each_driven_axle:
        caps += [((n,), most) for n in run if state.axles[n].driven is not False]
    return tuple(caps)


def _facts(raised: RaisedLimit, state: AxleLoads, run: Run) -> Iterator[_Fact]:
    axles, truck, towed = [state.axles[n] for n in run], truck_axles(state), towed_axles(state)
    yield from ((axle.driven, f"{axle.path}.driven_axles") for axle in axles if raised.driven)
    for feature in ("twin_tyres", "air_suspension"):
        if scope := getattr(raised, feature):
            concerned = [axle for axle in axles if scope == "all" or axle.driven is not False]
            yield bool(concerned), ""
            yield from ((getattr(axle, feature), f"{axle.path}.{feature}") for axle in concerned)
    for axle in (state.axles[n] for n in towed if raised.trailer_air_suspension):
        yield axle.air_suspension, f"{axle.path}.air_suspension"
    if raised.steered_axles:
        yield sum(state.axles[n].group == "front" for n in truck) >= raised.steered_axles, ""
    if raised.axles_each:
        yield min(len(truck), len(towed)) >= raised.axles_each, ""
    for met in _distances(raised, state, run):
        yield None if state.missing_spacing else met, state.missing_spacing


def _distances(raised: RaisedLimit, state: AxleLoads, run: Run) -> Iterator[bool]:
    if raised.per_length:
        yield True
    if raised.last_spacing:
        yield len(run) > 1 and raised.last_spacing.holds(span_of(state, run[-2:]))
    if raised.tandems_apart:
        paired = len(run) == 4 and max(span_of(state, run[:2]), span_of(state, run[2:])) < _TANDEM - EDGE
        yield paired and (span_of(state, run) + span_of(state, run[1:3])) / 2 >= raised.tandems_apart - EDGE
    if raised.coupling_distance:
        yield bool(towed_axles(state)) and coupling_distance(state) >= raised.coupling_distance - EDGE


def coupling_distance(train: AxleLoads) -> float:
    """From the truck's last axle to the first that it tows."""
    return span_of(train, (truck_axles(train)[-1], towed_axles(train)[0]))
