"""The two steps: the response to the road, and, once the hitch has said what it bears, the permitted speed."""

import math

from upfit.core import (
    LENGTH,
    SPEED,
    TOWED,
    Context,
    Coupling,
    Grip,
    HitchCapacity,
    Limit,
    NotAssessed,
    Source,
    Step,
    TowingResponse,
    Value,
    Words,
    term,
)

from .figures import bands_table, factor_plot, model_table
from .inputs import TOWING, Towing
from .response import give_frequencies, give_speeds, resonance_limit, respond
from .speeds import Band, permitted_bands
from .trip import Case, Trip, title
from .truck import Sources, State, Truck, Unbalanced

_STATES: dict[str, tuple[State, ...]] = {
    "working": ("working",),
    "locked": ("locked",),
    "either": ("working", "locked"),
}
_BOTH: tuple[Grip, ...] = ("front", "rear")

AGREEMENT = (
    "The vibration model has been compared with four published measurements, all of one truck lifted at the front on "
    "a sine road. The linear model lies above all four: by 1 to 17 % with locked suspension, and by a factor of 2.2 "
    "to 3.1 with working suspension. It puts all four runs past tyre lift-off, so even that agreement may be chance. "
    "Rear grip, resonance, damping, bumps and random roads have not been compared with any measurement."
)


def response(ctx: Context) -> None:
    towing = ctx.config.get(TOWING) or Towing()
    hitched = {found.grip: found for found in ctx.all(Coupling)}
    couplings = {grip: Coupling(grip) for grip in towing.grips} | hitched
    trucks: dict[Grip, list[Truck]] = {}
    for grip in _BOTH:
        if couplings and grip not in couplings:
            continue
        sources = Sources(ctx, towing, couplings.get(grip, Coupling(grip)))
        if hitched:
            _match_hitch(ctx, sources, grip in hitched)
        try:
            trucks[grip] = [sources.truck(state) for state in _STATES[towing.suspension]]
            trip = _trip(ctx, towing, grip, trucks[grip])
        except Unbalanced as reason:
            ctx.holds(f"towing.{grip}.contact", title(grip, "Tyres stay on the road"), False, str(reason))
            ctx.give(TowingResponse(grip, None, str(reason)))
        except NotAssessed as reason:
            ctx.not_assessed(f"towing.{grip}.dynamic_factor", title(grip, "Dynamic factor"), str(reason))
            ctx.give(TowingResponse(grip, None, str(reason)))
        else:
            ctx.give(trip)
            ctx.give(TowingResponse(grip, trip.factor and float(trip.factor), trip.case))
    if trucks:
        ctx.figure(lambda: model_table(trucks))
    _explain(ctx, towing)


def _match_hitch(ctx: Context, sources: Sources, in_use: bool) -> None:
    """The hitch is checked for its own grips and with the towed chassis, so it cannot vouch for anything more."""
    label = f"towing.{sources.grip}.hitch", title(sources.grip, "Hitch for this load")
    if not in_use:
        ctx.not_assessed(*label, f"towing.grips has the {sources.grip} end, but hitch.grips does not")
    elif paths := sources.beyond_chassis():
        lighter = f"the hitch is checked with a lighter load than follows from {' and '.join(paths)}"
        ctx.not_assessed(*label, f"{lighter}; give the mass and centre of gravity in tow under towed")


def _trip(ctx: Context, towing: Towing, grip: Grip, trucks: list[Truck]) -> Trip:
    give_frequencies(ctx, grip, trucks)
    if towing.road is None:
        raise NotAssessed.without("towing.road")
    cases = tuple(Case(truck, road) for truck in trucks for road in (towing.road, *towing.other_roads.values()))
    top = max(towing.max_speed, towing.speed or 0.0)
    give_speeds(ctx, grip, cases, top)
    if towing.speed is None:
        return Trip(grip, cases, top, None, "towing.speed is not given")
    return Trip(grip, cases, top, *respond(ctx, towing, grip, cases))


def _explain(ctx: Context, towing: Towing) -> None:
    ctx.note(AGREEMENT)
    ctx.note(
        "The dynamic factor is the greater of the suspension's and the hitch's. Springs and tyres are linear, the "
        "tyres touch the road at a point, and both wheel tracks are alike."
    )
    if not towing.hitch_motion:
        ctx.note("The hook is held still. A tow truck that follows the road can raise the hitch's own factor.")
    for road in filter(None, (towing.road, *towing.other_roads.values())):
        if road.iso_class:
            ctx.note("On a random road the factor is the mean of the largest peak: about 4 trips in 10 exceed it.")
        if road.height and road.wavelength and (radius := road.wavelength**2 / (2 * math.pi**2 * road.height)) < 2:
            ctx.note("A wheel of more than ", Value(radius, LENGTH), " radius cannot reach this road's troughs.")


def permitted_speed(ctx: Context) -> None:
    towing = ctx.config.get(TOWING) or Towing()
    capacities = {capacity.grip: capacity for capacity in ctx.all(HitchCapacity)}
    permitted: dict[Grip, tuple[Band, ...]] = {}
    for trip in ctx.all(Trip):
        id, name = f"towing.{trip.grip}.dynamic_factor", title(trip.grip, "Dynamic factor")
        try:
            limit = _factor_limit(ctx, trip.grip, capacities.get(trip.grip))
        except NotAssessed as reason:
            ctx.not_assessed(id, name, str(reason))
            _draw(ctx, towing, trip, None, ())
            continue
        if trip.factor is None:
            ctx.not_assessed(id, name, trip.case)
        else:
            ctx.at_most(id, name, trip.factor, limit, case=trip.case)
        permitted[trip.grip] = permitted_bands(trip.rides, trip.top, float(limit.term))
        _limit_speed(ctx, towing, trip, permitted[trip.grip])
        _draw(ctx, towing, trip, float(limit.term), permitted[trip.grip])
    if any(len(bands) > 1 for bands in permitted.values()):
        ctx.figure(lambda: bands_table(permitted))


def _draw(ctx: Context, towing: Towing, trip: Trip, limit: float | None, bands: tuple[Band, ...]) -> None:
    ctx.figure(lambda: factor_plot(trip, towing.speed, limit, bands))


def _factor_limit(ctx: Context, grip: Grip, capacity: HitchCapacity | None) -> Limit:
    """The lesser of the limit that is given and of what the hitch bears."""
    given = ctx.given("towing.factor_limit", "K_lim")
    limits = [given] if isinstance(given, Limit) else []
    if capacity and capacity.factor is not None:
        limits.append(Limit(term("K_lim", capacity.factor), Source(capacity.reason, "mechanics")))
    if not limits:
        why = f"what the hitch bears is unknown ({capacity.reason}), and " if capacity else ""
        raise NotAssessed.without(f"{why}towing.factor_limit")
    return min(limits, key=lambda limit: limit.term)


def _limit_speed(ctx: Context, towing: Towing, trip: Trip, bands: tuple[Band, ...]) -> None:
    grip, id = trip.grip, f"towing.{trip.grip}"
    highest = bands[0][1] if bands else 0.0
    case: Words = "the highest speed examined" if highest == trip.top else ""
    speed = term("v_p", highest, SPEED, "up to here K ≤ K_lim, and tyres and hook stay loaded")
    ctx.quantity(f"{id}.permitted_speed", title(grip, "Permitted speed"), speed, case=case, rounding="down")
    for number, (low, high) in enumerate(bands[1:], 2):
        name = title(grip, f"Speed band {number}")
        ctx.quantity(f"{id}.band.{number}.low", f"{name}: from", term("v", low, SPEED), rounding="up")
        ctx.quantity(f"{id}.band.{number}.high", f"{name}: to", term("v", high, SPEED), rounding="down")
    if towing.speed is not None:
        beyond = any(low <= towing.speed <= high for low, high in bands[1:])
        reason = "the loads keep to their limits at this speed, but not on the way up to it" if beyond else ""
        bound = Limit(speed, Source("the top of the band of speeds that starts at standstill", "mechanics"))
        planned = ctx.input("towing.speed", "v")
        ctx.at_most(f"{id}.speed", title(grip, "Towing speed"), planned, bound, case=case, reason=reason)
    if clear := resonance_limit(towing, trip.cases):
        highest = min(highest, float(clear.term))
    towed = ctx.config.get(TOWED)
    states = " or ".join(_STATES[towing.suspension])
    who = f"{towed.name if towed and towed.name else 'The truck'} by its {grip} end, suspension {states}, on "
    pace: Words = (": up to ", Value(highest, SPEED, "down")) if highest else ": at no speed"
    beyond_it = "; no higher speed was examined" if highest == trip.top else ""
    ctx.operating_limit(title(grip, "Towing speed"), who, trip.roads, pace, beyond_it, quantity=f"{id}.permitted_speed")


STEPS = (
    Step(
        response,
        title="Response to the road",
        gathers=[Coupling],
        gives=[TowingResponse, Trip],
        inputs=("towing", "towed", "hitch.hook", "!towing.factor_limit"),
    ),
    Step(
        permitted_speed,
        title="Permitted speed",
        gathers=[Trip, HitchCapacity],
        inputs=("towing", "towed", "hitch"),
    ),
)
