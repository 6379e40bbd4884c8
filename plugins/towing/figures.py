"""The dynamic factor against speed, and the tables of the model and of the bands."""

from collections.abc import Mapping, Sequence

import numpy as np

from upfit.core import (
    FORCE,
    INERTIA,
    LENGTH,
    MASS,
    NUMBER,
    SHARE,
    SPEED,
    STIFFNESS,
    Axis,
    Band,
    Column,
    Grip,
    Marker,
    Plot,
    Series,
    Table,
    Value,
    join_words,
    phrase,
    tr,
)

from .speeds import LIFT_OFF, survey
from .trip import Trip, title
from .truck import Truck

_GRIPS = {"front": tr("front"), "rear": tr("rear")}
_HEADS = {
    ("front", "working"): tr("Front grip, working"),
    ("front", "locked"): tr("Front grip, locked"),
    ("rear", "working"): tr("Rear grip, working"),
    ("rear", "locked"): tr("Rear grip, locked"),
}


def factor_plot(trip: Trip, speed: float | None, limit: float | None, bands: Sequence[tuple[float, float]]) -> Plot:
    speeds, factors = survey(trip.rides, trip.top)
    airborne = factors.tyre > LIFT_OFF
    linear = not all(case.road.bump for case in trip.cases)
    shown = np.where(airborne & linear, np.nan, factors)
    ceiling = 1.15 * max(LIFT_OFF, limit or 0.0, trip.factor or 0.0)
    series = [
        Series(name, speeds, row)
        for name, row in zip((tr("Suspension"), tr("Tyres"), tr("Hitch")), shown, strict=False)
    ]
    if limit:
        series.append(
            Series(
                phrase("Limit, {factor}", factor=Value(limit, NUMBER, "down")), (0, trip.top), (limit, limit), "limit"
            )
        )
    shaded = [Band(*bands[0], tr("Permitted"))] if bands else []
    shaded += [Band(low, high, tr("Only through resonance"), "warn") for low, high in bands[1:]]
    edges = np.flatnonzero(np.diff(airborne, prepend=False, append=False)).reshape(-1, 2)
    past = tr("Tyres leave the road") if linear else tr("Tyres leave the road, or their load doubles")
    shaded += [Band(float(speeds[low]), float(speeds[end - 1]), past, "bad") for low, end in edges]
    resonances = sorted({critical for ride in trip.rides for critical in ride.critical_speeds if critical <= trip.top})
    markers = [
        Marker(critical, 1.0, phrase("Resonance, {speed}", speed=Value(critical, SPEED)), "warn")
        for critical in resonances
    ]
    if speed is not None:
        held = trip.factor is not None and limit is not None and trip.factor <= limit
        markers.append(Marker(speed, float(trip.factor or 1.0), tr("Planned speed"), "good" if held else "bad"))
    caption = phrase("Peak over static force on {roads}.", roads=trip.roads)
    if linear and airborne.any():
        caption = join_words(caption, " ", tr("The linear model gives no loads where the tyres leave the road."))
    return Plot(
        id=f"towing.{trip.grip}.factors",
        title=title(trip.grip, tr("Dynamic factor against speed")),
        caption=caption,
        x=Axis(tr("Speed"), SPEED, 0.0, trip.top),
        y=Axis(tr("Dynamic factor"), NUMBER, 0.9, float(ceiling)),
        series=series,
        markers=markers,
        bands=shaded,
    )


def model_table(trucks: Mapping[Grip, Sequence[Truck]]) -> Table:
    def column(truck: Truck) -> dict[str, Value | None]:
        model, working = truck.model, truck.state == "working"
        return {
            tr("Hook to rolling axle"): Value(model.length, LENGTH),
            tr("Inertia about the hook"): Value(model.body * model.length**2, INERTIA),
            tr("Unsprung mass"): Value(model.unsprung, MASS) if working else None,
            tr("Stiffness of the springs"): Value(model.springs, STIFFNESS) if model.springs else None,
            tr("Stiffness of the tyres"): Value(model.tyres, STIFFNESS),
            tr("Damping of the suspension"): Value(model.damping, SHARE) if working else None,
            tr("Damping of the tyres"): Value(model.tyre_damping, SHARE),
            tr("At rest on the rolling axle"): Value(model.axle_load, FORCE),
            tr("At rest on the hook"): Value(model.static[2], FORCE),
        }

    columns = {_HEADS[grip, t.state]: column(t) for grip, states in trucks.items() for t in states}
    return Table(
        id="towing.model",
        title=tr("The vibration model"),
        columns=[Column(""), *map(Column, columns)],
        rows=[[key, *(values[key] for values in columns.values())] for key in next(iter(columns.values()))],
    )


def bands_table(permitted: Mapping[Grip, Sequence[tuple[float, float]]]) -> Table:
    return Table(
        id="towing.bands",
        title=tr("Speeds at which the loads keep to their limits"),
        caption=tr("A higher band is reached only through resonance, and moves with the road's wavelength."),
        columns=[
            Column(tr("Grip")),
            Column(tr("From"), SPEED, "up"),
            Column(tr("To"), SPEED, "down"),
            Column(tr("Use")),
        ],
        rows=[
            [_GRIPS[grip], low, high, tr("for information") if low else tr("permitted")]
            for grip, bands in permitted.items()
            for low, high in bands
        ],
    )
