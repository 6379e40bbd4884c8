"""What the working pressure can drive."""

from upfit.core import FORCE, LENGTH, PRESSURE, Limit, NotAssessed, Source, Term, cylinder_force, phrase, term, tr

from .mechanics import required_diameter
from .subject import Subject

_OIL = Source(tr("working pressure on the piston or the annulus"), "mechanics")
_DIRECTIONS = {"push": 1, "pull": -1}
_FORCES = {"push": tr("push"), "pull": tr("pull")}
_LOADS = {"push": tr("greatest load to push"), "pull": tr("greatest load to pull")}


def capacity(subject: Subject, direction: str) -> Term:
    """The push or the pull of one cylinder."""
    duty = subject.duty
    area, other = (subject.piston, subject.annulus)[:: _DIRECTIONS[direction]]
    efficiency = 1.0 if duty.efficiency == 1 else term("η", duty.efficiency, note=tr("mechanical efficiency"))
    back = duty.back_pressure and term("p_b", duty.back_pressure, PRESSURE, tr("back pressure"))
    if not area:
        return term("P_pull", 0.0, FORCE)
    return term(f"P_{direction}", cylinder_force(subject.pressure, area, efficiency, back, other), FORCE)


def check_forces(subject: Subject) -> None:
    bores = []
    for direction, sign in _DIRECTIONS.items():
        load = subject.moving.peak(sign, "F", _LOADS[direction])
        label = subject.label(direction)
        if direction == "pull" and subject.cylinder.single_acting:
            _check_no_pull(subject)
            continue
        try:
            most = subject.quantity(direction, _FORCES[direction], capacity(subject, direction))
        except NotAssessed as reason:
            if load:
                subject.ctx.not_assessed(*label, reason.reason, missing=reason.missing)
            continue
        if load:
            subject.quantity(f"{direction}_load", _LOADS[direction], *load)
            subject.ctx.at_most(*label, load.force, Limit(most, _OIL), case=load.case, inputs=subject.all_inputs)
            if most > 0:
                bores.append(term("D_req", required_diameter(subject.bore, load.force, most), LENGTH))
    if bores:
        subject.quantity("required_bore", tr("bore that the load needs, at this ratio of rod to bore"), max(bores))
    if subject.push and subject.pull and not subject.cylinder.single_acting:
        subject.ctx.note(
            tr(
                "{cylinder} is loaded in both directions: it needs holding valves on both ports.",
                cylinder=subject.duty.title,
            )
        )


def _check_no_pull(subject: Subject) -> None:
    if pull := subject.pull:
        reason = phrase(
            "a single-acting cylinder can neither give nor hold a pull of {force}", force=pull.force.as_value()
        )
        subject.ctx.holds(*subject.label("pull"), False, reason, case=pull.case, inputs=subject.all_inputs)
