"""The dynamic factor: given, or that of a load stopped at once while it is lowered at full reach."""

from collections.abc import Callable

import numpy as np

from upfit.core import (
    AREA,
    DISTANCE,
    FLOW,
    LENGTH,
    MASS,
    ROD_SPEED,
    SECOND_MOMENT,
    STRESS,
    Array,
    G,
    Manipulator,
    NotAssessed,
    Real,
    Steel,
    Term,
    listed,
    rod_speed,
    round_area,
    term,
    tr,
)

from ..inputs.model import PATH, Boom
from ..names import BY_DRIVE
from .statics import Statics, under

_SPEED = f"{PATH}.lowering.speed"
LOWERING_ALLOWANCE = 1.3
"""A load runs down faster than the pump alone would drive it."""


def stop_factor(speed: Real, sag: Real) -> Real:
    """The peak force over the weight, for a mass on an undamped spring that is stopped at once."""
    return 1 + speed / np.sqrt(G * sag)


def hook_speed(piston_speed: Real, radius: Real, arm: Real) -> Real:
    return piston_speed * radius / arm


def reduced_mass(hanging: Real, first_moment: Real, span: Real) -> Real:
    """At the tip of a cantilever. `first_moment` sums its own masses times their distances from the root."""
    return hanging + first_moment / span


def cantilever_sag(mass: Real, span: Real, modulus: Real, inertia: Real) -> Real:
    return mass * G * span**3 / (3 * modulus * inertia)


def dynamic_factor(
    manipulator: Manipulator, boom: Boom, full_reach: Callable[[], Statics], allowed: Callable[[Statics], Array]
) -> Term:
    """`allowed` gives the rated payload in a pose."""
    if boom.dynamic_factor is not None:
        return term("k_d", boom.dynamic_factor, note=tr("dynamic factor"))
    payload = float(allowed(reach := full_reach())[0])
    found, reasons = [], []
    ways: tuple[Callable[[], Real], ...] = (
        lambda: boom.lowering.speed or LOWERING_ALLOWANCE * _fastest(manipulator, boom, reach, payload),
        lambda: boom.lowering.sag or _sag(boom, reach, payload),
    )
    for work_out in ways:
        try:
            found.append(work_out())
        except NotAssessed as reason:
            reasons.append(reason.reason)
    if reasons:
        path = f"{PATH}.dynamic_factor"
        why = tr("{path} is not given, and cannot be calculated: {reasons}", path=path, reasons=listed(reasons, "; "))
        raise NotAssessed(why, missing=[path])
    speed, sag = found
    speed, sag = term("v", speed, ROD_SPEED, tr("lowering speed")), term("δ", sag, LENGTH, tr("static sag at the hook"))
    return term("k_d", stop_factor(speed, sag), note=tr("dynamic factor"))


def _fastest(manipulator: Manipulator, boom: Boom, reach: Statics, payload: float) -> Real:
    if manipulator.flow is None:
        raise NotAssessed(tr("give {one} or {other}", one="manipulator.flow", other=_SPEED))
    placed, speeds = reach.placed, []
    for name, drive, pivot in (("lift", boom.lift, "boom_pivot"), ("jib", boom.jib, "knuckle")):
        if drive and drive.cylinder.single_acting:
            raise NotAssessed(tr("a single-acting cylinder sinks at a speed of its own; give {path}", path=_SPEED))
        if drive:
            # A cylinder that pushes to hold the load lowers it with oil on its rod side.
            rod = drive.cylinder.rod if under(reach.cylinders[name], max(payload, 1.0))[0] > 0 else 0.0
            area = term(
                "A", round_area(drive.cylinder.bore, rod), AREA, tr("area being filled ({drive})", drive=BY_DRIVE[name])
            )
            piston = rod_speed(
                term("Q", manipulator.flow, FLOW, tr("flow")), area, drive.count, drive.volumetric_efficiency
            )
            radius = term("r", abs(placed.hook[0] - placed.pins[pivot][0]), DISTANCE, tr("from the joint to the hook"))
            speeds.append(hook_speed(piston, radius, term("J", abs(placed.arms[name][0]), LENGTH, tr("lever arm"))))
    return max(speeds)


def _sag(boom: Boom, reach: Statics, payload: float) -> Real:
    """With the stiffest section all along and nothing else yielding: too little sag, so too high a factor."""
    placed = reach.placed
    beams = [
        (_modulus(section.steel or boom.steel), section.count * section.section().inertia)
        for section in boom.sections.values()
        if section.on != "column"
    ]
    if not beams:
        raise NotAssessed(tr("give {one} or {other}", one=f"{PATH}.sections", other=f"{PATH}.lowering.sag"))
    if not np.isfinite(payload):
        raise NotAssessed(tr("the load at full reach is unknown"))
    young, inertia = max(beams, key=lambda beam: beam[0] * beam[1])
    span = term("L", abs(placed.hook[0] - placed.pivot), DISTANCE, tr("from the boom's pivot to the hook"))
    own = [item for item in reach.weights.masses if item.on != "column"]
    first_moment = sum(item.mass * abs(placed.point(item.on, item.at)[0] - placed.pivot) for item in own)
    mass = reduced_mass(reach.tool_mass + payload / G, first_moment, float(span))
    if mass <= 0:
        raise NotAssessed(tr("there is no mass to stop"))
    return cantilever_sag(
        term("m", mass, MASS, tr("rated load, attachments and members, reduced to the hook")),
        span,
        term("E", young, STRESS, tr("Young's modulus")),
        term("I", inertia, SECOND_MOMENT, tr("of the stiffest section")),
    )


def _modulus(steel: Steel | None) -> float:
    if steel is None:
        raise NotAssessed.without(f"{PATH}.steel")
    return steel.modulus
