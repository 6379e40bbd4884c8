"""The payload that is still available, and how it depends on where the cargo sits."""

import math
from dataclasses import replace

import numpy as np

from upfit.core import (
    LENGTH,
    MASS,
    Axis,
    AxleGroup,
    AxleLayout,
    AxleLoads,
    Body,
    Chassis,
    Context,
    Marker,
    Payload,
    Plot,
    Series,
    Value,
    combine,
    support_load,
    term,
)

from .loads import LIMIT_NAMES, Limits, greatest_payload, imbalance, payload_bounds


def assess_payload(ctx: Context, layout: AxleLayout) -> None:
    vehicle, chassis = layout.vehicle, layout.vehicle.chassis
    weighed = combine(vehicle.cargo, "cargo")
    cargo = weighed if weighed.mass else replace(combine(replace(b, mass=1.0) for b in vehicle.cargo), mass=0.0)

    def loads_with(mass: float) -> AxleLoads:
        return layout.loads("laden", "laden", vehicle.travelling(True, (replace(cargo, mass=mass),)), laden=True)

    ctx.give(Payload(cargo.mass, loads_with))
    if ctx.verdict_only:
        return
    if chassis.gross_mass_limit is None or chassis.front.rating is None or chassis.rear.rating is None:
        return  # the checks name what is missing
    steering = float(ctx.parameter("axles.steering_share").term)
    base = loads_with(0)
    left = max(abs(base.centre.y), abs(cargo.y))
    front, rear = (_group_limit(group, chassis, left) for group in (chassis.front, chassis.rear))
    limits = Limits(chassis.gross_mass_limit, front, rear, steering)
    most, governing = greatest_payload(base, np.array([support_load(1, cargo.x - layout.rear_x, layout.span)]), limits)
    case = f"set by the {LIMIT_NAMES[int(governing[0])]}" if most[0] else "no payload there keeps to every limit"
    greatest = term("P_max", float(most[0]), MASS, "at the cargo's centre of gravity")
    ctx.quantity("axles.payload.greatest", "Greatest payload", greatest, case=case, rounding="down")
    available = term("ΔP", greatest - term("P", cargo.mass, MASS, "cargo"), MASS)
    ctx.quantity("axles.payload.available", "Payload still available", available, case=case, rounding="down")
    ctx.operating_limit(
        "Payload on the road",
        *(Value(float(greatest), MASS, "down"), " with its centre ", Value(abs(cargo.x), LENGTH)),
        f" {'ahead of' if cargo.x >= 0 else 'behind'} the rear axle; {case}",
        quantity="axles.payload.greatest",
        key="payload",
    )
    ctx.figure(lambda: _distribution(layout, base, limits, cargo))


def _group_limit(group: AxleGroup, chassis: Chassis, left: float) -> float:
    """The group's rating, or less if the tyres of the heavier side reach theirs first."""
    track = min(chassis.front.track or math.inf, chassis.rear.track or math.inf)
    by_tyres = 2 * (group.tyre_rating or math.inf) / (max(group.load_shares) * (1 + imbalance(left, track)))
    return min(group.rating or math.inf, float(by_tyres))


def _distribution(layout: AxleLayout, base: AxleLoads, limits: Limits, cargo: Body) -> Plot:
    wheelbase = layout.vehicle.wheelbase
    x = np.linspace(max(0.75 * wheelbase, cargo.x + 0.3), min(-0.4 * wheelbase, cargo.x - 0.3), 241)
    share = support_load(1, x - layout.rear_x, layout.span)
    bounds, greatest = payload_bounds(base, share, limits)[0], greatest_payload(base, share, limits)[0]
    top = 1.25 * max(float(greatest.max()), cargo.mass, 1.0)
    shown = [(name, bound) for name, bound in zip(LIMIT_NAMES, bounds, strict=True) if (bound < top).any()]
    return Plot(
        id="axles.load_distribution",
        title="Load distribution",
        caption="The payload that the chassis permits, against the place of its centre of gravity.",
        x=Axis("Centre of the payload behind the rear axle", LENGTH),
        y=Axis("Payload", MASS, 0.0, top),
        series=[Series("permitted", -x, greatest, "area"), *(Series(name, -x, y, "dashed") for name, y in shown)],
        markers=[Marker(-cargo.x, cargo.mass, "this cargo", "accent")],
    )
