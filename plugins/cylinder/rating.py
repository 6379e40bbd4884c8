"""The force that a cylinder may carry: the limits of its checks, solved for the load."""

import math

import numpy as np

from upfit.core import Array, CylinderRating, NotAssessed, listed, tr

from .pressures import allowed_pressure
from .rod import critical_load
from .subject import Subject


def rate(subject: Subject) -> CylinderRating:
    pressure, by_rod, unknown = subject.duty.relief or math.inf, math.inf, []
    missing: tuple[str, ...] = ()
    try:
        pressure = min(pressure, allowed_pressure(subject))
    except NotAssessed as reason:
        unknown.append(tr("pressure: {reason}", reason=str(reason)))
        missing += reason.missing
    try:
        by_rod = float(subject.allowable_stress(subject.rod_part).term * subject.rod_area)
    except NotAssessed as reason:
        unknown.append(tr("rod: {reason}", reason=str(reason)))
        missing += reason.missing
    factor = float(subject.ctx.parameter("cylinder.buckling_factor").term)
    most = min(by_rod, pressure * float(subject.piston))

    def push(lengths: Array) -> Array:
        allowed: Array = np.minimum(most, critical_load(subject, np.asarray(lengths, dtype=float)) / factor)
        return allowed

    pull = min(by_rod, pressure * float(subject.annulus)) if subject.annulus else 0.0
    return CylinderRating(subject.duty.name, push, pull, listed(unknown, "; "), missing)
