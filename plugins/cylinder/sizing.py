"""What `upfit size cylinder` reads and prints."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import tomli_w

from upfit.core import (
    FORCE,
    LENGTH,
    NUMBER,
    Fault,
    Host,
    InputError,
    OutputFormat,
    UnitSystem,
    Value,
    Words,
    align,
    emit,
    format_utilisation,
    load,
    not_found,
    read_option,
    say,
    tell,
)

from .inputs import SizeSeries
from .selection import NAME, PATH, TriedCylinder, WantedCylinder, from_catalog, from_series, short_title

_SIZES = ("bore", "rod", "barrel", "stroke", "closed_length")
_MOST_LISTED = 20
_LIFT = "manipulator.boom.lift"


def read_demand(
    host: Host, duty: Mapping[str, str], stroke: str, closed_length: str, steel: str, rules: Iterable[str]
) -> WantedCylinder:
    """The options, validated as the keys of a cylinder. Faults name the option."""
    given = {key: value for key, value in duty.items() if value}
    loads = [read_option(f"--{way}", given.get(f"{way}_load", "0 N"), FORCE) for way in ("push", "pull")]
    loads += [read_option(f"--held-{way}", given.get(f"held_{way}", "0 N"), FORCE) for way in ("push", "pull")]
    if not any(loads):
        raise InputError("give the load, as in --push '190 kN' or --pull '80 kN'")
    lengths = {"stroke": stroke} | ({"closed_length": closed_length} if closed_length else {})
    config = load({}, rules=rules, host=host)
    try:
        probe = config.changed({PATH: {"bore": "500 mm", "rod": "4 mm", "steel": steel, **lengths, **given}})
    except InputError as error:
        raise InputError(map(_by_option, error.faults)) from None
    for warning in probe.warnings:
        tell(f"Warning: {_by_option(warning)}")
    cylinder = probe.value(PATH)
    if cylinder.relief and cylinder.relief < cylinder.pressure:
        raise InputError("must be at least the working pressure", "--relief")
    return WantedCylinder(config, given, cylinder.stroke, cylinder.closed_length, cylinder.steel.name)


def _by_option(fault: Fault) -> Fault:
    key = fault.path.removeprefix(f"{PATH}.").removesuffix("_load")
    return replace(fault, path=f"--{key.replace('_', '-')}", file="")


def answer(
    demand: WantedCylinder, series_name: str, second_choice: bool, units: UnitSystem, output: OutputFormat
) -> bool:
    """Print the choice, and return whether any cylinder is known to pass."""
    origin = demand.config.origin
    if origin.catalog.find(SizeSeries.kind, series_name) is None:
        raise InputError(not_found(origin.catalog, SizeSeries.kind, series_name), "--series")
    series: SizeSeries = origin.component(SizeSeries.kind, series_name).value
    found, stocked = from_series(demand, series, second_choice), from_catalog(demand)
    chosen = found if isinstance(found, TriedCylinder) else None
    reason = "" if isinstance(found, TriedCylinder) else found
    listed = [*([(series.name, chosen)] if chosen else []), *((one.cylinder.name, one) for one in stocked)]
    data = {
        "series": series.name,
        "found": chosen is not None,
        "reason": say(reason),
        "paste": _paste(demand, chosen) if chosen else "",
        "paste_boom": _paste_boom(demand, chosen) if chosen else "",
        "assumed": [] if demand.closed_length else ["closed_length"],
        "catalog": [{"name": one.cylinder.name, "not_assessed": _unknown(one)} for one in stocked],
    }
    quantities = _quantities("size", chosen) if chosen else {}
    for number, one in enumerate(stocked, 1):
        quantities |= _quantities(f"size.catalog.{number}", one)
    emit(
        output,
        lambda: [*_series_lines(demand, series, chosen, reason, units), "", *_catalog_lines(stocked, units)],
        data,
        quantities,
        lambda: [
            ("name", *(f"{key} [m]" for key in _SIZES), "utilisation", "not_assessed"),
            *((name, *_sizes(one), one.utilisation, "; ".join(_unknown(one))) for name, one in listed),
        ],
    )
    return any(not _unknown(one) for _, one in listed)


def _sizes(candidate: TriedCylinder) -> list[float | None]:
    return [getattr(candidate.cylinder, key) for key in _SIZES]


def _unknown(candidate: TriedCylinder) -> list[str]:
    return [short_title(check) for check in candidate.checks("not-assessed")]


def _quantities(prefix: str, candidate: TriedCylinder) -> dict[str, Value]:
    values = {key: Value(size, LENGTH) for key, size in zip(_SIZES, _sizes(candidate), strict=True) if size}
    ways = ("push",) if candidate.cylinder.single_acting else ("push", "pull")
    values |= {way: candidate.result.quantities[f"cylinder.{NAME}.{way}"].as_value() for way in ways}
    values["utilisation"] = Value(candidate.utilisation, NUMBER)
    return {f"{prefix}.{key}": value for key, value in values.items()}


def _paste(demand: WantedCylinder, chosen: TriedCylinder) -> str:
    table: dict[str, Any] = {key: chosen.table[key] for key in (*_SIZES, "steel")} | dict(demand.duty)
    marks = "" if demand.closed_length else 'assumed = ["closed_length"]\n'
    return tomli_w.dumps({"cylinders": {NAME: table}}) + marks


def _paste_boom(demand: WantedCylinder, chosen: TriedCylinder) -> str:
    """A boom keeps the circuit and the losses apart from the cylinder, finds the loads itself, and pins both ends."""
    if "ends" in demand.duty:
        return ""
    tables = {
        "manipulator": {key: demand.duty[key] for key in ("pressure", "relief") if key in demand.duty},
        _LIFT: {key: demand.duty[key] for key in ("efficiency", "back_pressure") if key in demand.duty},
        f"{_LIFT}.cylinder": {key: chosen.table[key] for key in (*_SIZES, "steel")},
    }
    marks = "" if demand.closed_length else 'assumed = ["closed_length"]\n'
    return "".join(f"[{path}]\n{tomli_w.dumps(table)}" for path, table in tables.items() if table) + marks


def _series_lines(
    demand: WantedCylinder, series: SizeSeries, chosen: TriedCylinder | None, reason: Words, units: UnitSystem
) -> Iterator[str]:
    if chosen is None:
        yield f"No size: {say(reason, units)}."
        return
    bore, rod, barrel, _, closed = (LENGTH.show(size or 0.0, units) for size in _sizes(chosen))
    yield f"Bore {bore}, solid rod {rod} ({series.name}); barrel at least {barrel} outside; steel {demand.steel}"
    yield ""
    yield from align(
        (check.status, format_utilisation(check.utilisation), short_title(check), say(check.finding, units))
        for check in chosen.result.checks
        if check.demand is not None
    )
    yield ""
    yield "The barrel has no allowance for machining or corrosion: add it, and round up."
    if not demand.closed_length:
        yield f"The closed length, {closed}, is an estimate that buckling depends on. Give --closed-length."
    if "relief" not in demand.duty:
        yield "No port relief valves are counted on. If there are some, give --relief: they must hold the load."
    yield from ("", "# To check it on its own:", *_paste(demand, chosen).splitlines())
    if in_boom := _paste_boom(demand, chosen):
        yield from (
            "",
            "# Or in a boom, merged into these tables (for another drive, write jib or telescope for lift):",
        )
        yield from in_boom.splitlines()


def _catalog_lines(stocked: Sequence[TriedCylinder], units: UnitSystem) -> Iterator[str]:
    if not stocked:
        yield "No cylinder of the catalog has the stroke and passes."
        return
    yield "From the catalog:"
    rows = [("Name", "Bore", "Rod", "Stroke", "Closed", "Use", "Finding")]
    for one in stocked[:_MOST_LISTED]:
        bore, rod, _, stroke, closed = (LENGTH.show(size, units) if size else "–" for size in _sizes(one))
        finding = f"not assessed: {', '.join(unknown)}" if (unknown := _unknown(one)) else "passes"
        rows.append((one.cylinder.name, bore, rod, stroke, closed, format_utilisation(one.utilisation), finding))
    yield from align(rows, right=range(1, 6))
    if len(stocked) > _MOST_LISTED:
        yield f"And {len(stocked) - _MOST_LISTED} more: --format csv lists them all."
