"""The greatest payload, and the greatest load on a hook, that the law allows. Every limit is linear in each."""

import math
from collections.abc import Sequence
from dataclasses import replace

from upfit.core import (
    LENGTH,
    LOAD,
    TOLERANCE,
    TOWED,
    AxleLoads,
    Context,
    LoadLimit,
    NotAssessed,
    Payload,
    Value,
    Words,
    join_words,
    passing_ranges,
    phrase,
    term,
    tr,
)

from .law import RoadLaw
from .tables import under

_PROBE = 1000.0


def greatest_load(limits: Sequence[LoadLimit], without: AxleLoads, probed: AxleLoads) -> tuple[float, Words] | None:
    """The most that may be added, and the limit that ends it. 0 if no load meets them all, and None if any does."""
    if not (ranges := [found for found in passing_ranges(limits, without, probed) if found.high >= -TOLERANCE]):
        broken = min(limits, key=lambda limit: limit.reserve(without))
        return 0.0, phrase("no payload meets every limit: {limit}", limit=broken.title)
    last = max(ranges, key=lambda found: found.high)
    return (max(last.high, 0.0) * (probed.centre.mass - without.centre.mass), last.above.title) if last.above else None


def legal_payload(ctx: Context) -> None:
    if ctx.verdict_only:
        return
    laws = ctx.all(RoadLaw)
    for payload in ctx.all(Payload):
        states = payload.loads_with(0.0), payload.loads_with(_PROBE)
        planned = payload.loads_with(payload.mass)
        found = [_payload(ctx, law, planned, states) for law in laws if law.table.limits_mass]
        if found and None not in found:
            _permitted(ctx, *min(filter(None, found), key=lambda most: most[0]), states)
    for state in ctx.all(AxleLoads) if ctx.config.get(TOWED) else ():
        _added_load(ctx, laws, state)


def _payload(
    ctx: Context, law: RoadLaw, planned: AxleLoads, states: tuple[AxleLoads, AxleLoads]
) -> tuple[float, Words] | None:
    name = law.rule_set.name
    try:
        most = greatest_load(law.truck_limits(planned), *states)
    except NotAssessed as reason:
        ctx.note(phrase("No legal payload is given: {reason}.", reason=reason.reason))
        return None
    if most:
        mass = term("m_legal", most[0], LOAD)
        ctx.quantity(
            f"road.{name}.payload", under(tr("Legal payload"), law.rule_set), mass, case=most[1], rounding="down"
        )
    return most


def _permitted(ctx: Context, legal: float, case: Words, states: tuple[AxleLoads, AxleLoads]) -> None:
    mass = term("m_legal", legal, LOAD)
    ctx.quantity("road.legal_payload", tr("Legal payload"), mass, case=case, rounding="down")
    doubt = join_words("; ", tr("the chassis's ratings are not all known, and may allow less"))
    if chassis := next((found for found in ctx.quantities if found.id == "axles.payload.greatest"), None):
        doubt = ""
        if chassis.value < legal:
            mass, case = ctx.read(chassis.id), phrase("{limit}; the law allows more", limit=chassis.case)
    least = term("m_p", float(mass), LOAD, tr("the lesser of the legal payload and the chassis's"))
    ctx.quantity("road.permitted_payload", tr("Payload by law and chassis"), least, case=case, rounding="down")
    without, probed = (state.centre for state in states)
    ahead = round((probed.mass * probed.x - without.mass * without.x) / _PROBE, 6)
    most, distance = Value(float(mass), LOAD, "down"), Value(abs(ahead), LENGTH, figures=3)
    if ahead >= 0:
        line = phrase("{mass} with its centre {distance} ahead of the rear axle", mass=most, distance=distance)
    else:
        line = phrase("{mass} with its centre {distance} behind the rear axle", mass=most, distance=distance)
    if ctx.config.get(TOWED):
        line = phrase("{payload} and with nothing on the hook", payload=line)
    ctx.operating_limit(
        tr("Payload on the road"),
        *(line, "; ", case, doubt),
        quantity="road.permitted_payload",
        key="payload",
    )
    ctx.note(tr("The legal payload is for the full load. Part loads are checked for the planned cargo only."))


def _added_load(ctx: Context, laws: Sequence[RoadLaw], state: AxleLoads) -> None:
    """For a towing state, which is another state with one more body: the most that may rest on the truck's hook."""
    bases = (found for found in ctx.all(AxleLoads) if found.bodies == state.bodies[:-1])
    base = next((found for found in bases if len(found.axles) == len(state.axles)), None)
    if base is None or not state.name.startswith(("front_grip", "rear_grip")) or (hook := state.bodies[-1]).mass <= 0:
        return
    try:
        limits = [limit for law in laws for limit in law.limits(state)]
    except NotAssessed:
        return
    ranges = passing_ranges(limits, replace(base, name=state.name), state)
    first = next((found for found in ranges if found.low <= TOLERANCE and found.high >= -TOLERANCE), None)
    if limits:
        limit = first.above if first else min(limits, key=lambda limit: limit.reserve(base))
        mass = term("m_add", max(first.high, 0.0) * hook.mass if first else 0.0, LOAD)
        id, title = f"road.{state.name}.added_load", tr("Greatest load on the hook, {state}", state=state.title)
        ctx.quantity(id, title, mass, case=limit.title if limit else "", rounding="down", unbounded=mass == math.inf)
