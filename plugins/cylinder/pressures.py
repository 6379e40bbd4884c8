"""The pressures in a cylinder, against its relief setting, its rating and its wall."""

import math
from contextlib import suppress
from typing import NamedTuple

from upfit.core import (
    LENGTH,
    PRESSURE,
    STRESS,
    Limit,
    NotAssessed,
    Source,
    SteelPart,
    Term,
    Words,
    check_mode,
    not_given,
    phrase,
    term,
    tr,
)

from .mechanics import hoop_stress, intensified_pressure, required_barrel, wall_stress
from .subject import Subject


class _Found(NamedTuple):
    pressure: Term
    case: Words


def check_pressures(subject: Subject) -> None:
    ctx, cylinder = subject.ctx, subject.cylinder
    holding = _holding_pressure(subject)
    if holding:
        subject.quantity("holding_pressure", tr("pressure that holds the load"), *holding)
    if subject.relief is not None:
        _check_relief(subject, Limit(subject.relief, Source(subject.relief_path, "input")), holding)
    if rating := _rating(subject):
        with subject.attempt("pressure"):
            pressure, case = _highest_pressure(subject, holding)
            ctx.at_most(*subject.label("pressure"), pressure, rating, case=case, inputs=subject.all_inputs)
    if barrel := subject.barrel_part:
        with subject.attempt("wall"):
            _check_wall(subject, barrel, _highest_pressure(subject, holding))
        if not rating:
            path = f"{subject.duty.path}.rated_pressure"
            text = tr(
                "{cylinder}: seals and ports are not checked, as {reason}",
                cylinder=subject.duty.title,
                reason=not_given(path),
            )
            ctx.open_point("cylinder_rating", text, missing=[path])
    elif rating:
        title, why = subject.duty.title, _no_wall(subject).reason
        ctx.note(phrase("{cylinder}: the maker's rating stands for the wall, as {reason}.", cylinder=title, reason=why))
    else:
        ctx.not_assessed(*subject.label("pressure"), (reason := _neither(subject)).reason, missing=reason.missing)
    if not cylinder.single_acting:
        with suppress(NotAssessed):  # whatever is missing has been named above
            _check_blocked_port(subject)


def allowed_pressure(subject: Subject) -> float:
    """The most that the rating and the wall allow. One of them is enough."""
    limits = [subject.cylinder.rated_pressure]
    if barrel := subject.barrel_part:
        limits.append(subject.allowable_stress(barrel).term / _unit_stress(subject))
    if not any(limits):
        raise _neither(subject)
    return min(float(limit) for limit in limits if limit)


def _unit_stress(subject: Subject) -> float:
    """In the wall, for a unit of pressure."""
    return float(wall_stress(1.0, hoop_stress(1.0, float(_ratio(subject)))))


def _no_wall(subject: Subject) -> NotAssessed:
    return subject.missing("barrel", *(() if subject.cylinder.barrel_steel else ("steel",)))


def _neither(subject: Subject) -> NotAssessed:
    path = f"{subject.duty.path}.rated_pressure"
    why = tr(
        "{path} is not given, and the wall cannot be checked: {reason}", path=path, reason=_no_wall(subject).reason
    )
    return NotAssessed(why, missing=[path])


def _rating(subject: Subject) -> Limit | None:
    if (rated := subject.cylinder.rated_pressure) is None:
        return None
    path = f"{subject.duty.path}.rated_pressure"
    return Limit(term("p_rated", rated, PRESSURE), Source(path, "input"), path)


def _ratio(subject: Subject) -> Term:
    return term("X", (term("D_o", subject.cylinder.barrel, LENGTH, tr("barrel's outer diameter")) / subject.bore) ** 2)


def _holding_pressure(subject: Subject) -> _Found | None:
    sides = ((subject.push, subject.piston), (subject.pull, subject.annulus))
    found = [_Found(term("p_load", peak.force / area, PRESSURE), peak.case) for peak, area in sides if peak and area]
    return max(found, key=lambda side: side.pressure, default=None)


def _highest_pressure(subject: Subject, holding: _Found | None) -> _Found:
    pressure = subject.set_pressure
    if holding and subject.relief is None and holding.pressure > pressure:
        return holding
    return _Found(
        pressure, tr("at the relief setting") if pressure is subject.relief else tr("at the working pressure")
    )


def _check_relief(subject: Subject, relief: Limit, holding: _Found | None) -> None:
    if holding:
        label = subject.label("holding")
        subject.ctx.at_most(*label, holding.pressure, relief, case=holding.case, inputs=subject.all_inputs)
    with subject.attempt("relief"):
        if subject.pressure > relief.term:
            reason = tr("the valves open before the cylinder gives its push or pull")
            label = subject.label("relief")
            subject.ctx.at_most(*label, subject.pressure, relief, reason=reason, inputs=subject.own_inputs)


def _check_wall(subject: Subject, barrel: SteelPart, highest: _Found) -> None:
    (pressure, case), ratio, allowed = highest, _ratio(subject), subject.allowable_stress(barrel)
    hoop = subject.quantity("hoop_stress", tr("hoop stress"), term("σ_t", hoop_stress(pressure, ratio), STRESS), case)
    stress = subject.quantity("wall_stress", tr("wall stress"), term("σ_eq", wall_stress(pressure, hoop), STRESS), case)
    reason = tr("no wall of this steel is thick enough")
    if (margin := term("s", allowed.term / pressure)) > math.sqrt(3) * (1 + 1e-9):
        outer = term("D_o,req", required_barrel(subject.bore, margin), LENGTH)
        subject.ctx.quantity(*subject.label("required_barrel", tr("least outer diameter")), outer, rounding="up")
        reason = ""
    if subject.cylinder.barrel_steel is None:
        subject.ctx.assume(f"{subject.duty.path}.barrel_steel")
    check_mode(subject.ctx, subject.yielding("wall", barrel), stress, case=case, reason=reason)


def _check_blocked_port(subject: Subject) -> None:
    pull = subject.pull.force if subject.pull else 0.0
    pressure = term("p_rod", intensified_pressure(subject.pressure, subject.piston, subject.annulus, pull), PRESSURE)
    subject.quantity("intensified_pressure", tr("rod-side pressure if that port is blocked"), pressure)
    if subject.relief is not None:
        return
    source = Source(tr("the lesser of the rated pressure and what the wall bears"), "mechanics")
    allowed = Limit(term("[p]", allowed_pressure(subject), PRESSURE), source)
    reason = tr("a relief valve on that port prevents it, but {reason}", reason=not_given(subject.relief_path))
    label, inputs = subject.label("intensified"), subject.all_inputs
    if not subject.ctx.at_most(*label, pressure, allowed, reason=reason, advisory=True, inputs=inputs):
        _check_burst(subject, pressure)


def _check_burst(subject: Subject, pressure: Term) -> None:
    """A coupling that is left open, or a holding valve that sticks, is a fault and no normal duty.

    So it may use up the safety factor, but must not make the barrel yield. At best the port has a relief valve.
    """
    ctx, barrel = subject.ctx, subject.barrel_part
    if barrel and barrel.steel:
        most = barrel.steel.yield_at(barrel.thickness) / _unit_stress(subject)
        source = Source(tr("the pressure at which the barrel begins to yield"), "mechanics")
    else:
        most = term("p_rated", subject.cylinder.rated_pressure, PRESSURE) * ctx.parameter("cylinder.yield_factor").term
        source = Source(tr("the rated pressure times the factor on yield"), "own")
    limit = Limit(term("p_y", most, PRESSURE), source)

    def check(relieved: bool) -> None:
        found = term("p_rod", subject.pressure, PRESSURE) if relieved else pressure
        ctx.at_most(*subject.label("burst"), found, limit, inputs=subject.all_inputs)

    ctx.both_ends(subject.relief_path, check, True, False)
