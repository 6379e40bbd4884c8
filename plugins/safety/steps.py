"""The review: it runs last, and reads every check."""

from collections.abc import Mapping, Sequence
from typing import get_args

from upfit.core import DISTANCE, MANIPULATOR, Context, Hazard, HazardStatus, Value, listed, maker_rating, phrase, tr

from .checks import check_coverage, check_records, check_traceability
from .inputs import SAFETY, Safety
from .picking import registers as applying
from .register import HazardRegister, ProcessStep, Risk
from .status import Standing, standings
from .tables import tables

_ORDER = get_args(HazardStatus)
_GROUPS = {
    "physical": tr("physical"),
    "chemical": tr("chemical"),
    "biological": tr("biological"),
    "psychophysiological": tr("psychophysiological"),
}


def review(ctx: Context) -> None:
    given = ctx.config.get(SAFETY)
    if not ctx.detailed and (given is None or given.model_fields_set <= {"also"}):
        return  # a trial wants only checks, and without data the register has none
    safety = given or Safety()
    registers = applying(ctx, safety)
    check_records(ctx, safety, registers)
    if edited := safety.registers is not None or bool(safety.hazards):
        check_coverage(ctx, registers)
    found = standings(ctx.config, registers, ctx.checks, ctx.open_points)
    if edited:
        check_traceability(ctx, found)
    if ctx.detailed:
        _describe(ctx, safety, registers, found)


def _describe(ctx: Context, safety: Safety, registers: Sequence[HazardRegister], found: Sequence[Standing]) -> None:
    steps = {key: step for register in registers for key, step in register.steps.items()}
    own_steps = {register.name: steps | register.steps for register in registers}
    classification = listed(dict.fromkeys(filter(None, (register.classification for register in registers))))
    places = list(dict.fromkeys(standing.register for standing in found))
    for standing in sorted(found, key=lambda one: (places.index(one.register), _ORDER.index(one.status))):
        ctx.hazard(_record(standing, own_steps.get(standing.register, steps), bool(classification)))
    if not any(register.hazards for register in registers):
        reason = tr("No register fits this equipment, or it is empty. Name one in safety.registers")
        ctx.hazard(Hazard("none", tr("Hazards of the work"), "not assessed", tr("No register"), reason=reason))
    for table in tables(registers, safety, ctx.quantities) if ctx.draws() else ():
        ctx.figure(lambda: table)  # noqa: B023 (it is called at once)
    for source in dict.fromkeys(register.source for register in registers if register.source):
        ctx.note(tr("Source of the register: {source}", source=source), "" if source.endswith(".") else ".")
    if classification:
        ctx.note(
            tr(
                "Hazards are classed by their nature as in {document}, which does not rank them.",
                document=classification,
            )
        )
    ctx.note(
        tr(
            "Measures are what should be done, not a record that it was. The register does not replace a risk "
            "assessment on site."
        )
    )
    if (manipulator := ctx.config.get(MANIPULATOR)) and (most := maker_rating(manipulator).reach):
        reach = Value(most, DISTANCE, "up")
        ctx.operating_limit(
            tr("Exclusion zone"),
            phrase("nobody within {reach} of the column, plus the load's size and a margin", reach=reach),
        )


def _record(standing: Standing, steps: Mapping[str, ProcessStep], classed: bool) -> Hazard:
    entry = standing.entry
    return Hazard(
        id=standing.id,
        title=entry.title,
        status=standing.status,
        register=standing.register,
        group=listed(filter(None, (_GROUPS[entry.group] if classed and entry.group else "", entry.nature))),
        steps=tuple(steps[key].title for key in entry.steps),
        checks=tuple(check.id for check in standing.checks),
        reason=standing.reason,
        measures=entry.measures.listed,
        risk_before=_score(entry.risk_before),
        risk_after=_score(entry.risk_after),
    )


def _score(risk: Risk | None) -> str:
    return f"{risk.severity} × {risk.likelihood} = {risk.severity * risk.likelihood}" if risk else ""
