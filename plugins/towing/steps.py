"""The two steps: the response to the road, and, once the hitch has said what it bears, the permitted speed."""

import math

from upfit.core import (
    LENGTH,
    Context,
    Coupling,
    Grip,
    HitchCapacity,
    NotAssessed,
    Step,
    TowingResponse,
    Value,
    join_path,
    not_given,
    phrase,
    tr,
)

from .figures import model_table
from .inputs import TOWING, Towing
from .measured import MeasuredTrip, gain, measured_trip
from .permitted import permitted_speed
from .response import ON_HOOK, give_frequencies, give_speeds, respond
from .trip import RoadCase, Trip, title
from .truck import Sources, State, Truck, Unbalanced

_STATES: dict[str, tuple[State, ...]] = {
    "working": ("working",),
    "locked": ("locked",),
    "either": ("working", "locked"),
}
_BOTH: tuple[Grip, ...] = ("front", "rear")
_NOT_HITCHED = {
    "front": tr("towing.grips has the front end, but hitch.grips does not"),
    "rear": tr("towing.grips has the rear end, but hitch.grips does not"),
}

AGREEMENT = tr(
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
    _assume_defaults(ctx, towing)
    for grip in _BOTH:
        if couplings and grip not in couplings:
            continue
        sources = Sources(ctx, towing, couplings.get(grip, Coupling(grip)))
        if hitched:
            _match_hitch(ctx, sources, grip in hitched)
        try:
            if towing.road is None and towing.measured:
                trip: Trip | MeasuredTrip = _tested(ctx, towing, grip)
            else:
                trucks[grip] = [sources.truck(state) for state in _STATES[towing.suspension]]
                trip = _trip(ctx, towing, grip, trucks[grip])
        except Unbalanced as reason:
            ctx.holds(f"towing.{grip}.contact", title(grip, tr("Tyres stay on the road")), False, reason.args[0])
            ctx.give(TowingResponse(grip, None, reason.args[0]))
        except NotAssessed as reason:
            label = f"towing.{grip}.dynamic_factor", title(grip, tr("Dynamic factor"))
            ctx.not_assessed(*label, reason.reason, missing=reason.missing)
            ctx.give(TowingResponse(grip, None, reason.reason))
        else:
            ctx.give(trip)
            ctx.give(TowingResponse(grip, trip.factor and float(trip.factor), trip.case))
    if trucks:
        ctx.figure(lambda: model_table(trucks), id="towing.model")
        _explain(ctx, towing)


def _assume_defaults(ctx: Context, towing: Towing) -> None:
    """Each of these defaults could hide a failure."""
    roads = {"towing.road": towing.road} | {
        join_path("towing", "other_roads", n): r for n, r in towing.other_roads.items()
    }
    keys = ["suspension", "hitch_motion"] if towing.road else []
    keys += ["resonance_ratio"] if any(road and road.height for road in roads.values()) else []
    for key in keys:
        if key not in towing.model_fields_set:
            ctx.assume(f"towing.{key}")
    for path, road in roads.items():
        if road and road.iso_class and "route" not in road.model_fields_set:
            ctx.assume(f"{path}.route")


def _tested(ctx: Context, towing: Towing, grip: Grip) -> MeasuredTrip:
    if towing.other_roads:
        raise NotAssessed(tr("towing.other_roads is given, but not towing.road"), missing=["towing.road"])
    trip = measured_trip(towing, grip)
    if trip.factor is not None:
        ctx.quantity(f"towing.{grip}.dynamic_factor", title(grip, tr("Dynamic factor")), trip.factor, case=trip.case)
        ctx.at_most(
            f"towing.{grip}.on_hook", title(grip, tr("Truck stays on the hook")), trip.factor, ON_HOOK, case=trip.case
        )
    ctx.note(
        tr(
            "The dynamic factor is a measured one. It applies to the route and the vehicle of the test, "
            "and says nothing of whether the tyres stay on the road."
        )
    )
    return trip


def _match_hitch(ctx: Context, sources: Sources, in_use: bool) -> None:
    """The hitch is checked for its own grips and with the towed chassis, so it cannot vouch for anything more."""
    label = f"towing.{sources.grip}.hitch", title(sources.grip, tr("Hitch for this load"))
    if not in_use:
        ctx.not_assessed(*label, _NOT_HITCHED[sources.grip], missing=["hitch.grips"])
    elif paths := sources.beyond_chassis():
        lighter = tr(
            "the hitch is checked with a lighter load than follows from {paths}; "
            "give the mass and centre of gravity in tow under towed",
            paths=", ".join(paths),
        )
        ctx.not_assessed(*label, lighter, missing=["towed.kerb_mass"])


def _trip(ctx: Context, towing: Towing, grip: Grip, trucks: list[Truck]) -> Trip:
    give_frequencies(ctx, grip, trucks)
    if towing.road is None:
        raise NotAssessed.without("towing.road")
    cases = tuple(RoadCase(truck, road) for truck in trucks for road in (towing.road, *towing.other_roads.values()))
    if (raised := gain(ctx, towing, grip, [case.ride for case in cases])) > 1:
        cases = tuple(case._replace(gain=raised) for case in cases)
    top = max(towing.max_speed, towing.speed or 0.0)
    give_speeds(ctx, grip, cases, top)
    if towing.speed is None:
        return Trip(grip, cases, top, None, not_given("towing.speed"))
    return Trip(grip, cases, top, *respond(ctx, towing, grip, cases))


def _explain(ctx: Context, towing: Towing) -> None:
    ctx.note(AGREEMENT)
    ctx.note(
        tr(
            "The dynamic factor is the greater of the suspension's and the hitch's. Springs and tyres are linear, the "
            "tyres touch the road at a point, and both wheel tracks are alike."
        )
    )
    if not towing.hitch_motion:
        ctx.note(tr("The hook is held still. A tow truck that follows the road can raise the hitch's own factor."))
    for road in filter(None, (towing.road, *towing.other_roads.values())):
        if road.iso_class:
            ctx.note(tr("On a random road the factor is the mean of the largest peak: about 4 trips in 10 exceed it."))
        if road.height and road.wavelength and (radius := road.wavelength**2 / (2 * math.pi**2 * road.height)) < 2:
            ctx.note(
                phrase(
                    "A wheel of more than {radius} radius cannot reach this road's troughs.",
                    radius=Value(radius, LENGTH),
                )
            )


STEPS = (
    Step(
        response,
        title=tr("Response to the road"),
        gathers=[Coupling],
        gives=[TowingResponse, Trip, MeasuredTrip],
        inputs=("towing", "towed", "hitch.hook", "!towing.factor_limit"),
    ),
    Step(
        permitted_speed,
        title=tr("Permitted speed"),
        gathers=[Trip, MeasuredTrip, HitchCapacity],
        inputs=("towing", "towed", "hitch"),
    ),
)
