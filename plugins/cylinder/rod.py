"""The rod: direct stress, and buckling with its section taken over the whole pin-to-pin length."""

from contextlib import suppress

import numpy as np

from upfit.core import (
    FORCE,
    LENGTH,
    STRESS,
    Limit,
    NotAssessed,
    Real,
    Term,
    Words,
    buckling_load,
    check_mode,
    euler_load,
    round_inertia,
    term,
    tr,
)

from .mechanics import required_diameter, stepped_inertia
from .subject import Peak, Subject

_STEEL_MODULUS = term("E", 210e9, STRESS, tr("Young's modulus of any steel"))
_STALLED = tr("stalled, fully open")


def critical_load(subject: Subject, length: Real, inertia: Real = None) -> Real:
    """At pin-to-pin lengths. Where the steel's strength is unknown this is Euler's load, which no rod exceeds."""
    inertia = subject.rod_inertia if inertia is None else inertia
    if subject.duty.end_factor != 1:
        length = term("K", subject.duty.end_factor, note=tr("effective-length factor")) * length
    try:
        strength = subject.steel.yield_at(subject.rod_thickness)
    except NotAssessed:
        return euler_load(_STEEL_MODULUS, inertia, length)
    modulus = term("E", subject.steel.modulus, STRESS, tr("Young's modulus"))
    return buckling_load(modulus, strength, subject.rod_area, inertia, length)


def check_rod(subject: Subject) -> None:
    with subject.attempt("rod"):
        _check_stress(subject)
    if not subject.ctx.verdict_only:
        with suppress(NotAssessed):  # the check below names what is missing
            _describe_column(subject)
    for key in subject.cylinder.steel.defaults(None) if subject.cylinder.steel else ():
        subject.ctx.assume(f"{subject.rod_part.path}.{key}")
    with subject.attempt("buckling.stall"):
        _check_buckling(subject, "stall", subject.stall_force, subject.open_length, _STALLED)
    if subject.push:
        with subject.attempt("buckling.load"):
            _check_buckling(subject, "load", *_worst_push(subject))


def _check_stress(subject: Subject) -> None:
    peaks = (Peak(subject.stall_force, tr("stalled")), subject.push, subject.pull)
    force, case = max((peak for peak in peaks if peak), key=lambda peak: peak.force)
    stress = subject.quantity("rod_stress", tr("rod stress"), term("σ", force / subject.rod_area, STRESS), case)
    allowed = subject.allowable_stress(subject.rod_part)
    needed = term("d_req", required_diameter(subject.rod, stress, allowed.term), LENGTH)
    subject.ctx.quantity(*subject.label("required_rod", tr("least rod for direct stress alone")), needed, rounding="up")
    check_mode(subject.ctx, subject.yielding("rod", subject.rod_part), stress, case=case)


def _describe_column(subject: Subject) -> None:
    length, cylinder, ends = subject.open_length, subject.cylinder, subject.duty.end_factor
    gyration = np.sqrt(subject.rod_inertia / subject.rod_area)
    subject.quantity("slenderness", tr("slenderness, fully open"), term("λ", ends * length / gyration))
    subject.steel.yield_at(subject.rod_thickness)
    subject.quantity(
        "buckling_load", tr("buckling load, fully open"), term("F_cr", critical_load(subject, length), FORCE)
    )
    if cylinder.barrel and cylinder.closed_length and ends == 1:
        barrel = round_inertia(cylinder.barrel, cylinder.bore), cylinder.closed_length
        inertia = stepped_inertia(*barrel, float(subject.rod_inertia), float(length) - cylinder.closed_length)
        load = term("F_step", float(critical_load(subject, length, inertia)), FORCE)
        subject.quantity("stepped_buckling_load", tr("buckling load with the barrel's stiffness (optimistic)"), load)


def _worst_push(subject: Subject) -> tuple[Term, Term, Words]:
    loads = subject.loads
    pushing = np.flatnonzero(loads.force > 0)
    lengths = loads.length[pushing]
    if np.isnan(lengths).any():
        lengths = np.where(np.isnan(lengths), float(subject.open_length), lengths)
    worst = int(np.argmax(loads.force[pushing] / critical_load(subject, lengths)))
    index = int(pushing[worst])
    force, length = float(loads.force[index]), float(lengths[worst])
    return (
        term("F", force, FORCE, tr("compression")),
        term("L", length, LENGTH, tr("pin to pin")),
        loads.describe(index),
    )


def _check_buckling(subject: Subject, key: str, force: Term, length: Term, case: Words) -> None:
    factor, reason = subject.ctx.parameter("cylinder.buckling_factor"), ""
    critical = term("F_cr", critical_load(subject, length), FORCE, tr("buckling load"))
    allowed = Limit(term("[F]", critical / factor.term, FORCE), factor.source)
    try:
        subject.steel.yield_at(subject.rod_thickness)
    except NotAssessed:
        if force <= allowed.term:
            raise
        reason = tr("the rod is too slender, whatever its steel")
    inputs = subject.own_inputs if key == "stall" else subject.all_inputs
    subject.ctx.at_most(*subject.label(f"buckling.{key}"), force, allowed, case=case, reason=reason, inputs=inputs)
