"""Which registers apply, and their hazards with the configuration's additions."""

from collections.abc import Iterator, Sequence
from typing import Any

from upfit.core import (
    CHASSIS,
    ComponentSource,
    Configuration,
    Context,
    Entry,
    Fault,
    InputError,
    matches,
    suggestion,
    tr,
)

from .inputs import Safety
from .register import HazardEntry, HazardRegister, Measures, hazard_faults

OWN = tr("This vehicle")


def is_given(config: Configuration, paths: Sequence[str]) -> bool:
    """Whether the input has a value at one of these paths."""
    return any(config.value(path) not in (None, {}, ()) for path in paths)


def registers(ctx: Context, safety: Safety) -> list[HazardRegister]:
    """Each with only the hazards that no earlier one holds in the same words. The user's new ones come last."""
    found = list(_picked(ctx) if safety.registers is None else safety.registers)
    found += [added for added in safety.also if all(added.name != register.name for register in found)]
    known = {id for register in found for id in register.hazards}
    steps = {key: step for register in found for key, step in register.steps.items()}
    faults = []
    for id, entry in safety.hazards.items():
        for fault in hazard_faults(id, entry.model_copy(update={"title": id}) if id in known else entry, steps):
            hint = suggestion(id, known) if fault.path.endswith(".title") else ""
            faults.append(Fault(f"{fault} {hint}".strip(), f"safety.{fault.path}"))
    if faults:
        raise InputError(faults)
    seen: list[tuple[str, HazardEntry]] = []
    for number, register in enumerate(found):
        fresh = [pair for pair in register.hazards.items() if pair not in seen]
        seen += fresh
        hazards = {id: _extended(entry, safety.hazards.get(id)) for id, entry in fresh}
        found[number] = register.model_copy(
            update={"hazards": hazards, "name": register.name or tr("Register {number}", number=number + 1)}
        )
    if new := {id: entry for id, entry in safety.hazards.items() if id not in known}:
        found.append(HazardRegister().model_copy(update={"name": OWN, "hazards": new}))
    return found


def _extended(entry: HazardEntry, added: HazardEntry | None) -> HazardEntry:
    """Lists grow, and no link is lost, so an addition cannot hide a failed check."""
    if added is None:
        return entry
    changes: dict[str, Any] = {key: getattr(added, key) for key in added.model_fields_set if getattr(added, key)}
    measures = {kind: getattr(entry.measures, kind) + getattr(added.measures, kind) for kind in Measures.model_fields}
    changes["measures"] = entry.measures.model_copy(update=measures)
    changes["links"] = entry.links | {f"{k} (added)" if k in entry.links else k: v for k, v in added.links.items()}
    changes["steps"] = tuple(dict.fromkeys(entry.steps + added.steps))
    changes["open_points"] = entry.open_points + added.open_points
    if added.protection is not None:
        changes["protection"] = tuple(dict.fromkeys((entry.protection or ()) + added.protection))
    return entry.model_copy(update=changes)


def _picked(ctx: Context) -> Iterator[HazardRegister]:
    """Those that fit the equipment, less any that another of them extends. The rest are not even validated."""
    catalog, chassis = ctx.config.origin.catalog, ctx.config.get(CHASSIS)
    fitting = []
    for entry in catalog.entries(HazardRegister.kind):
        line = _lineage(catalog, entry)
        data = {key: value for ancestor in reversed(line) for key, value in ancestor.data.items()}
        suits = data.get("chassis_type") in (None, chassis.type if chassis else "truck")
        chosen = any(matches(pattern, s.name) for pattern in data.get("rule_sets", ()) for s in ctx.config.rule_sets)
        if suits and (chosen or is_given(ctx.config, data.get("equipment", ()))):
            fitting.append([ancestor.name for ancestor in line])
    extended = {name for names in fitting for name in names[1:]}
    for names in fitting:
        if names[0] not in extended:
            # A saved result needs the ancestors too.
            yield [ctx.component(HazardRegister, name) for name in reversed(names)].pop()


def _lineage(catalog: ComponentSource, entry: Entry) -> list[Entry]:
    """An entry, the one that it extends by `use`, and so on."""
    line = [entry]
    while "use" in line[-1].data and (parent := catalog.find(entry.kind, str(line[-1].data["use"]))):
        if parent in line:
            break
        line.append(parent)
    return line
