"""Whether the stroke fits the machine, and the oil and the time that it takes."""

from contextlib import suppress

from upfit.core import (
    FLOW,
    LENGTH,
    ROD_SPEED,
    TIME,
    VOLUME,
    Limit,
    NotAssessed,
    Real,
    Source,
    Term,
    rod_speed,
    term,
    tr,
)

from .subject import Subject

_GEOMETRY = Source(tr("the lengths that the machine needs"), "mechanics")
_SPEEDS = {"extend": tr("rod speed to extend"), "retract": tr("rod speed to retract")}


def check_motion(subject: Subject) -> None:
    duty = subject.duty
    if duty.travel:
        _check_fit(subject, *_travel(duty.travel))
    with suppress(NotAssessed):  # without a stroke, the buckling check has said so
        _describe_oil(subject)
    for key, area, wanted in (
        ("extend", subject.piston, duty.extend_time),
        ("retract", subject.annulus, duty.retract_time),
    ):
        label = subject.label(f"{key}_time")
        with subject.ctx.attempt(*label) if wanted else suppress(NotAssessed):
            if not area:
                raise NotAssessed(tr("the load returns a single-acting cylinder, at a speed that its valve sets"))
            speed = rod_speed(_flow(subject), area, _count(subject), _efficiency(subject))
            speed = subject.quantity(f"{key}_speed", _SPEEDS[key], term("v", speed, ROD_SPEED))
            time = subject.ctx.quantity(*label, term("t", _used_stroke(subject) / speed, TIME))
            if wanted:
                limit = Limit(term("t_max", wanted, TIME), Source(f"{duty.path}.{key}_time", "input"))
                subject.ctx.at_most(*label, time, limit, inputs=subject.all_inputs)


def _travel(travel: tuple[float, float]) -> tuple[Term, Term]:
    shortest, longest = travel
    return term("L_min", shortest, LENGTH, tr("shortest length needed")), term(
        "L_max", longest, LENGTH, tr("longest needed")
    )


def _used_stroke(subject: Subject) -> Term:
    if not subject.duty.travel:
        return subject.stroke
    shortest, longest = _travel(subject.duty.travel)
    return term("S_used", longest - shortest, LENGTH, tr("stroke used"))


def _count(subject: Subject) -> Real:
    return 1 if subject.duty.count == 1 else term("n", subject.duty.count, note=tr("cylinders"))


def _efficiency(subject: Subject) -> Real:
    share = subject.duty.volumetric_efficiency
    return 1.0 if share == 1 else term("η_v", share, note=tr("volumetric efficiency"))


def _flow(subject: Subject) -> Term:
    if subject.duty.flow is None:
        raise NotAssessed.without(subject.beside_pressure("flow"))
    return term("Q", subject.duty.flow, FLOW, tr("flow"))


def _check_fit(subject: Subject, shortest: Term, longest: Term) -> None:
    ctx, inputs = subject.ctx, subject.all_inputs
    reason = tr("no single-stage cylinder can double its length") if 2 * shortest <= longest else ""
    with ctx.attempt(*(label := subject.label("closes"))):
        spare = term("e_closed", shortest - subject.closed_length, LENGTH)
        subject.quantity("reserve_closed", tr("travel to spare, closed"), spare)
        ctx.at_most(*label, subject.closed_length, Limit(shortest, _GEOMETRY), reason=reason, inputs=inputs)
    with ctx.attempt(*(label := subject.label("opens"))):
        subject.quantity(
            "reserve_open", tr("travel to spare, open"), term("e_open", subject.open_length - longest, LENGTH)
        )
        ctx.at_least(*label, subject.open_length, Limit(longest, _GEOMETRY), reason=reason, inputs=inputs)


def _describe_oil(subject: Subject) -> None:
    duty, stroke = subject.duty, _used_stroke(subject)
    out = term("V_1", _count(subject) * subject.piston * stroke, VOLUME, tr("oil to extend"))
    back = term("V_2", _count(subject) * subject.annulus * stroke, VOLUME, tr("oil to retract"))
    subject.quantity("oil_volume", tr("oil to extend"), out)
    subject.quantity("tank_change", tr("change of the tank's content"), term("ΔV", out - back, VOLUME))
    if duty.flow is not None and subject.annulus:
        flow = _efficiency(subject) * _flow(subject) * subject.piston / subject.annulus
        subject.quantity("return_flow", tr("return flow when retracting"), term("Q_ret", flow, FLOW))
    wanted = ((out, duty.extend_time), (back, duty.retract_time))
    if flows := [
        volume / (_efficiency(subject) * term("t_max", time, TIME)) for volume, time in wanted if time and volume
    ]:
        subject.quantity("required_flow", tr("flow for the time wanted"), term("Q_req", max(flows), FLOW))
