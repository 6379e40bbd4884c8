"""The tables beside the hazards: steps, protective equipment, fire, environment and references."""

from collections.abc import Iterable, Iterator, Sequence

from upfit.core import MASS, VOLUME, Cell, Column, Quantity, Table, Value, Words, listed, matches, phrase, tr

from .checks import covered_classes
from .inputs import Safety
from .register import HazardRegister

_Row = tuple[Cell | Value | str, ...]
_MEDIA = {"air": tr("Air"), "water": tr("Water"), "soil": tr("Soil")}


def tables(registers: Sequence[HazardRegister], safety: Safety, quantities: Sequence[Quantity]) -> Iterator[Table]:
    """Those that have rows. What several registers share is listed once."""
    work = listed(dict.fromkeys(register.process for register in registers if register.process), " ")
    schemes = listed(dict.fromkeys(register.fire.scheme for register in registers if register.fire.scheme), "; ")
    impacts = [impact for register in registers for impact in register.environment.values()]
    made = (
        _table(
            "steps",
            tr("Steps of the work"),
            (tr("Step"), tr("Equipment"), tr("Hazards of this step")),
            _steps(registers),
            work,
        ),
        _table(
            "protection",
            tr("Causes and protective equipment"),
            (tr("Hazard"), tr("Cause"), tr("To wear")),
            _protection(registers),
        ),
        _table(
            "fire",
            tr("Sources of fire"),
            (tr("Class"), tr("What burns"), tr("Ignition"), tr("Suitable agents")),
            _fire_sources(registers),
            schemes and tr("Classes: {schemes}.", schemes=schemes),
        ),
        _table("agents", tr("Extinguishing agents"), (tr("Agent"), tr("Classes"), tr("Caution")), _agents(registers)),
        _table(
            "extinguishers",
            tr("Extinguishers on board"),
            (tr("Extinguisher"), tr("Classes"), tr("Number"), tr("Charge"), tr("Expires")),
            _extinguishers(registers, safety),
        ),
        _table(
            "environment",
            tr("Effects on the environment"),
            (tr("Medium"), tr("Pollutant"), tr("Measures")),
            ((_MEDIA[one.medium], one.pollutant, _listed(one.measures)) for one in impacts),
            _spill(quantities),
        ),
        _table(
            "references",
            tr("Documents that the register cites"),
            (tr("Document"), tr("Subject")),
            (pair for register in registers for pair in register.references.items()),
            tr("upfit has not confirmed that they are in force. Do so before citing one as binding."),
        ),
    )
    yield from (table for table in made if table.rows)


def _table(key: str, title: str, heads: Sequence[str], rows: Iterable[_Row], caption: Words = "") -> Table:
    columns = [Column(head) for head in heads]
    return Table(id=f"safety.{key}", title=title, caption=caption, columns=columns, rows=list(dict.fromkeys(rows)))


def _listed(texts: Sequence[str] | None) -> Cell | str:
    return listed(texts, "; ") if texts else Cell(tr("not entered"), "warn")


def _steps(registers: Sequence[HazardRegister]) -> Iterator[_Row]:
    hazards = [entry for register in registers for entry in register.hazards.values()]
    for register in registers:
        for key, step in register.steps.items():
            titles = list(dict.fromkeys(entry.title for entry in hazards if key in entry.steps))
            yield step.title, listed(step.equipment) or "–", _listed(titles)


def _protection(registers: Sequence[HazardRegister]) -> Iterator[_Row]:
    """The original names are those of a classification, and so are shown only under one."""
    classed = any(register.classification for register in registers)
    for register in registers:
        for entry in register.hazards.values():
            title = (
                listed((entry.title, entry.original), " – ")
                if entry.original and (classed or not entry.group)
                else entry.title
            )
            yield title, entry.cause or "–", tr("none needed") if entry.protection == () else _listed(entry.protection)


def _fire_sources(registers: Sequence[HazardRegister]) -> Iterator[_Row]:
    agents = {name: agent for register in registers for name, agent in register.fire.agents.items()}
    for source in (source for register in registers for source in register.fire.sources.values()):
        suitable = [name for name, agent in agents.items() if source.fire_class in agent.classes]
        yield source.fire_class, source.material, source.ignition or "–", _listed(suitable)


def _agents(registers: Sequence[HazardRegister]) -> Iterator[_Row]:
    for register in registers:
        yield from ((name, ", ".join(one.classes), one.caution or "–") for name, one in register.fire.agents.items())


def _extinguishers(registers: Sequence[HazardRegister], safety: Safety) -> Iterator[_Row]:
    for name, one in (safety.extinguishers or {}).items():
        expires = _listed([str(one.expires)] if one.expires else None)
        if one.expires and safety.date and one.expires < safety.date:
            expires = Cell(str(one.expires), "bad", tr("expired"))
        charge = "–" if one.charge is None else Value(one.charge, MASS)
        yield name, ", ".join(covered_classes(name, one, registers)), str(one.count), charge, expires


def _spill(quantities: Sequence[Quantity]) -> Words:
    if not (oil := sum(found.value for found in quantities if matches("cylinder.*.oil_volume", found.id))):
        return ""
    return phrase(
        "The cylinders take {oil} of oil. Size the spill kit for that, with tank and hoses.",
        oil=Value(oil, VOLUME, "up"),
    )
