"""The permitted speed, once the hitch has said what it bears, and the driver's line."""

from upfit.core import (
    SPEED,
    Context,
    Grip,
    HitchCapacity,
    Limit,
    Source,
    Value,
    Words,
    join_words,
    not_given,
    phrase,
    term,
    tr,
)

from .figures import bands_table, factor_plot
from .inputs import TOWING, Towing
from .measured import MeasuredTrip
from .response import resonance_limit
from .speeds import Band, permitted_bands
from .trip import Trip, title

_FOUND_WITHIN = 1e-3  # of a band's edge
_WITH_SUSPENSION = {
    "working": tr("with the towed vehicle's suspension working"),
    "locked": tr("with the towed vehicle's suspension locked"),
}


def permitted_speed(ctx: Context) -> None:
    towing = ctx.config.get(TOWING) or Towing()
    capacities = {capacity.grip: capacity for capacity in ctx.all(HitchCapacity)}
    permitted: dict[Grip, tuple[Band, ...]] = {}
    for trip in ctx.all(Trip):
        capacity = capacities.get(trip.grip)
        bands: tuple[Band, ...] = ()
        if limit := _check_factor(ctx, trip, capacity):
            permitted[trip.grip] = bands = permitted_bands(trip.rides, trip.top, limit)
            _check_bands(ctx, towing, trip, bands)
            _tell_driver(ctx, towing, trip.grip, _for_driver(towing, trip, _for_card(limit, capacity)), trip.roads)
        ctx.figure(lambda: factor_plot(trip, towing.speed, limit, bands), id=f"towing.{trip.grip}.factors")  # noqa: B023
    for tested in ctx.all(MeasuredTrip):
        if limit := _check_factor(ctx, tested, capacity := capacities.get(tested.grip)):
            speed = term("v_p", tested.fastest(limit), SPEED, tr("the fastest test that keeps to K_lim"))
            ctx.quantity(
                f"towing.{tested.grip}.permitted_speed",
                title(tested.grip, tr("Permitted speed")),
                speed,
                rounding="down",
            )
            _tell_driver(
                ctx, towing, tested.grip, tested.fastest(_for_card(limit, capacity)), tr("the route that was tested")
            )
    if any(len(bands) > 1 for bands in permitted.values()):
        ctx.figure(lambda: bands_table(permitted), id="towing.bands")


def _check_factor(ctx: Context, trip: Trip | MeasuredTrip, capacity: HitchCapacity | None) -> float | None:
    """Against the lesser of the limit that is given and of what the hitch bears. Returns that, if it is known."""
    label = f"towing.{trip.grip}.dynamic_factor", title(trip.grip, tr("Dynamic factor"))
    given = ctx.given("towing.factor_limit", "K_lim")
    limits = [given] if isinstance(given, Limit) else []
    if capacity and capacity.factor is not None:
        limits.append(Limit(term("K_lim", capacity.factor), Source(capacity.reason, "mechanics")))
    if not limits:
        why: Words = not_given("towing.factor_limit")
        if capacity:
            why = phrase(
                "what the hitch bears is unknown ({reason}), and {missing}", reason=capacity.reason, missing=why
            )
        ctx.not_assessed(*label, why, missing=["towing.factor_limit"])
        return None
    limit = min(limits, key=lambda limit: limit.term)
    if trip.factor is None:
        ctx.not_assessed(
            *label, trip.case, missing=[] if ctx.config.value("towing.speed") is not None else ["towing.speed"]
        )
    else:
        ctx.at_most(*label, trip.factor, limit, case=trip.case)
    return float(limit.term)


def _check_bands(ctx: Context, towing: Towing, trip: Trip, bands: tuple[Band, ...]) -> None:
    grip, id = trip.grip, f"towing.{trip.grip}"
    highest = bands[0][1] if bands else 0.0
    case: Words = tr("the highest speed examined") if highest == trip.top else ""
    speed = term("v_p", highest, SPEED, tr("up to here K ≤ K_lim, and tyres and hook stay loaded"))
    ctx.quantity(f"{id}.permitted_speed", title(grip, tr("Permitted speed")), speed, case=case, rounding="down")
    for number, (low, high) in enumerate(bands[1:], 2):
        start, end = tr("Start of speed band {number}", number=number), tr("End of speed band {number}", number=number)
        ctx.quantity(f"{id}.band.{number}.low", title(grip, start), term("v", low, SPEED), rounding="up")
        ctx.quantity(f"{id}.band.{number}.high", title(grip, end), term("v", high, SPEED), rounding="down")
    if towing.speed is not None:
        beyond = any(low <= towing.speed <= high for low, high in bands[1:])
        reason = tr("the loads keep to their limits at this speed, but not on the way up to it") if beyond else ""
        bound = Limit(speed, Source(tr("the top of the band of speeds that starts at standstill"), "mechanics"))
        planned = ctx.input("towing.speed", "v")
        ctx.at_most(f"{id}.speed", title(grip, tr("Towing speed")), planned, bound, case=case, reason=reason)


def _for_card(limit: float, capacity: HitchCapacity | None) -> float:
    """The card's lifted load uses up the hitch's reserve, so its speed must not use that reserve again."""
    return min(limit, capacity.checked_with or limit) if capacity else limit


def _for_driver(towing: Towing, trip: Trip, limit: float) -> float:
    bands, planned = permitted_bands(trip.rides, trip.top, limit), towing.speed or 0.0
    highest = bands[0][1] if bands else 0.0
    if trip.factor and trip.factor <= limit and planned * (1 - _FOUND_WITHIN) <= highest < planned:
        highest = planned
    clear = resonance_limit(towing, trip.cases)
    return min(highest, float(clear.term)) if clear else highest


def _tell_driver(ctx: Context, towing: Towing, grip: Grip, highest: float, roads: Words) -> None:
    """Of the grips' lines, the card keeps the slower."""
    id, speed = (
        f"towing.{grip}.driver_speed",
        term("v_d", highest, SPEED, tr("clear of resonance, and for the card's loads")),
    )
    ctx.quantity(id, title(grip, tr("Speed for the driver")), speed, rounding="down")
    if highest:
        line = phrase("at most {speed} on {roads}", speed=Value(highest, SPEED, "down"), roads=roads)
    else:
        line = phrase("do not tow on {roads}", roads=roads)
    if towing.suspension != "either":
        line = join_words(line, ", ", _WITH_SUSPENSION[towing.suspension])
    ctx.operating_limit(tr("Towing speed"), line, quantity=id, key="towing_speed")
