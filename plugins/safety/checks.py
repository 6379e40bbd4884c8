"""The register's own checks. Each is made only when the configuration gives data for it."""

from collections.abc import Iterator, Sequence
from datetime import date

from upfit.core import (
    MASS,
    NUMBER,
    SHARE,
    Context,
    Dimension,
    InputError,
    Limit,
    NotAssessed,
    Source,
    excerpt,
    fold_name,
    join_path,
    listed,
    suggestion,
    term,
    tr,
)

from .inputs import Extinguisher, Safety
from .register import HazardRegister
from .status import Standing

_COMPLETE = Source(tr("completeness of the register"), "own")


def check_records(ctx: Context, safety: Safety, registers: Sequence[HazardRegister]) -> None:
    if safety.extinguishers is not None:
        classes = {name: covered_classes(name, one, registers) for name, one in safety.extinguishers.items()}
        with ctx.attempt(*(label := ("safety.fire.cover", tr("Extinguishers for every class of fire")))):
            _check_cover(ctx, label, safety, classes, registers)
    if safety.required_charge is not None:
        with ctx.attempt(*(label := ("safety.fire.charge", tr("Extinguishing agent on board")))):
            paths = {join_path("safety", "extinguishers", name): one for name, one in _in_date(safety).items()}
            charge = sum(one.count * float(ctx.input(f"{path}.charge", "m")) for path, one in paths.items())
            limit = ctx.given("safety.required_charge", "m_req")
            ctx.at_least(*label, term("m", charge, MASS, tr("in extinguishers that are in date")), limit)
    if safety.fire_briefing is not None:
        with ctx.attempt(*(label := ("safety.fire.briefing", tr("Months since the fire briefing")))):
            months = term("t", _months(safety.fire_briefing, _today(safety)), note=tr("calendar months"))
            case = tr("from {start} to {end}", start=str(safety.fire_briefing), end=str(safety.date))
            ctx.at_most(*label, months, _limits(registers, "briefing_months", "t_max", NUMBER)[0], case=case)
    if safety.spending is not None or safety.production_cost is not None:
        with ctx.attempt(*(label := ("safety.budget", tr("Spending on safety")))):
            share = ctx.input("safety.spending", "C_s") / ctx.input("safety.production_cost", "C_p")
            ctx.at_least(*label, term("s", share, SHARE), _limits(registers, "budget_share", "s_min", SHARE)[-1])


def covered_classes(name: str, extinguisher: Extinguisher, registers: Sequence[HazardRegister]) -> tuple[str, ...]:
    if extinguisher.agent is None:
        return extinguisher.classes
    agents = {key: agent for register in registers for key, agent in register.fire.agents.items()}
    for key, agent in agents.items():
        if fold_name(key) == fold_name(extinguisher.agent):
            return agent.classes
    hint = suggestion(extinguisher.agent, agents) or tr("Give its classes instead.")
    path = join_path("safety", "extinguishers", name, "agent")
    raise InputError(
        tr("no register that applies has the agent {agent}. {hint}", agent=excerpt(extinguisher.agent), hint=hint), path
    )


def _limits(registers: Sequence[HazardRegister], key: str, symbol: str, dimension: Dimension) -> list[Limit]:
    """What the registers give for a key, the least first."""
    given = sorted((value, register.name) for register in registers if (value := getattr(register, key)) is not None)
    if not given:
        raise NotAssessed(tr("no register that applies gives {key}", key=key))
    return [
        Limit(term(symbol, value, dimension), Source(tr("{key} of the register {name}", key=key, name=name)))
        for value, name in given
    ]


def _today(safety: Safety) -> date:
    if safety.date is None:
        raise NotAssessed.without("safety.date")
    return safety.date


def _months(start: date, end: date) -> float:
    """A whole number on the same day of a later month."""
    return 12 * (end.year - start.year) + end.month - start.month + (end.day - start.day) / 31


def _in_date(safety: Safety) -> dict[str, Extinguisher]:
    if safety.extinguishers is None:
        raise NotAssessed.without("safety.extinguishers")
    found = {}
    for name, one in safety.extinguishers.items():
        if one.expires is None:
            raise NotAssessed.without(join_path("safety", "extinguishers", name, "expires"))
        if one.expires >= _today(safety):
            found[name] = one
    return found


def _check_cover(
    ctx: Context,
    label: tuple[str, str],
    safety: Safety,
    classes: dict[str, tuple[str, ...]],
    registers: Sequence[HazardRegister],
) -> None:
    present: set[str] = {source.fire_class for register in registers for source in register.fire.sources.values()}
    if not present:
        raise NotAssessed(tr("no register that applies lists a source of fire"))
    # A class that nothing covers fails whatever the dates are.
    bare = present.difference(*classes.values()) or present.difference(*(classes[name] for name in _in_date(safety)))
    reason = tr("no extinguisher in date covers class {classes}", classes=", ".join(sorted(bare)))
    reason = (
        reason
        if bare
        else tr("class {classes} covered on {date}", classes=", ".join(sorted(present)), date=str(safety.date))
    )
    ctx.holds(*label, not bare, reason, source=Source(tr("the register's sources of fire and their classes"), "own"))


def check_coverage(ctx: Context, registers: Sequence[HazardRegister]) -> None:
    gaps = list(_gaps(registers))
    reason = listed(gaps, "; ") or tr("every step has a hazard, and every hazard and effect a measure")
    ctx.holds("safety.coverage", tr("Register is complete"), not gaps, reason, source=_COMPLETE, advisory=True)


def _gaps(registers: Sequence[HazardRegister]) -> Iterator[str]:
    named = {step for register in registers for entry in register.hazards.values() for step in entry.steps}
    if not any(register.hazards for register in registers):
        yield tr("there is no hazard")
    for register in registers:
        yield from (tr("step {key} has no hazard", key=key) for key in register.steps if key not in named)
        yield from (
            tr("hazard {id} has no measure", id=id) for id, one in register.hazards.items() if not one.measures.listed
        )
        yield from (
            tr("effect {key} has no measure", key=key) for key, one in register.environment.items() if not one.measures
        )


def check_traceability(ctx: Context, found: Sequence[Standing]) -> None:
    stray = [c.id for standing in found if not standing.needs_measures for c in standing.checks if c.status == "fail"]
    reason = (
        tr("no hazard is linked to {checks}", checks=", ".join(stray))
        if stray
        else tr("no failed check lacks a hazard")
    )
    ctx.holds("safety.traceability", tr("Failures reach a hazard"), not stray, reason, source=_COMPLETE, advisory=True)
