"""Choosing a cylinder. Every candidate goes through the analysis itself, so what is chosen passes `upfit check`."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from upfit.core import LENGTH, TOLERANCE, Check, Configuration, Cylinder, InputError, Result, Words, join_words, run

from .inputs import SizeSeries
from .subject import CHECKS

NAME = "sized"
PATH = f"cylinders.{NAME}"
_ID = f"cylinder.{NAME}."
_FORCES = (_ID + "push", _ID + "pull", _ID + "holding")


@dataclass(frozen=True)
class WantedCylinder:
    """What is wanted. `duty` holds the circuit and the loads as a file gives them; `config` has the rules."""

    config: Configuration
    duty: Mapping[str, Any]
    stroke: float
    closed_length: float | None
    steel: str

    def trial(self, cylinder: Mapping[str, Any]) -> Result:
        return run(self.config.changed({PATH: {**cylinder, **self.duty}}), only=["cylinder"], detailed=False)

    def cylinder(self, bore: float, rod: float) -> dict[str, Any]:
        """Without a closed length, piston, gland and eyes are taken to need 150 mm and 2.5 bores."""
        closed = self.closed_length or self.stroke + 0.15 + 2.5 * bore
        sizes = {"bore": bore, "rod": rod, "stroke": self.stroke, "closed_length": closed}
        return {**{key: LENGTH.write(size, "mm") for key, size in sizes.items()}, "steel": self.steel}


@dataclass(frozen=True)
class TriedCylinder:
    """A cylinder as a file gives it, and its result."""

    table: Mapping[str, Any]
    result: Result

    @property
    def cylinder(self) -> Cylinder:
        found: Cylinder = self.result.config.value(PATH)
        return found

    def checks(self, *statuses: str) -> list[Check]:
        """Its required checks of these statuses."""
        return [check for check in self.result.checks if check.status in statuses and not check.advisory]

    @property
    def utilisation(self) -> float:
        return max((check.utilisation or 0.0 for check in self.checks("pass")), default=0.0)


def short_title(check: Check) -> str:
    """Without the cylinder's name. The check of a rule keeps its own title."""
    return CHECKS.get(check.id.removeprefix(_ID), check.title)


def from_series(demand: WantedCylinder, series: SizeSeries, second_choice: bool) -> TriedCylinder | Words:
    """The smallest bore that passes with some rod, and its thinnest such rod. Else why there is none."""
    refused = []
    for candidate in _pairs(demand, series, second_choice):
        if not _faults(candidate):
            return _with_barrel(demand, candidate)
        refused.append(candidate)
    if not refused:
        return f"no pair of {series.name} has a rod thin enough to retract"
    # A bore that lacks the force is not tried with thicker rods, so its other faults say nothing.
    strong = [one for one in refused if not any(check.id in _FORCES for check in _faults(one))]
    faults = [(one, [c for c in _faults(one) if strong or c.id in _FORCES]) for one in strong or refused]
    worst = [(one, max(checks, key=lambda check: check.severity)) for one, checks in faults]
    nearest, check = min(worst, key=lambda pair: pair[1].severity)
    size = f"a bore of {nearest.table['bore']}" + (f" with a rod of {nearest.table['rod']}" if strong else "")
    return join_words(f"no pair of {series.name} passes. The nearest is {size}; {short_title(check)}: ", check.finding)


def _faults(candidate: TriedCylinder) -> list[Check]:
    """The barrel comes later, so its want is no fault."""
    return [check for check in candidate.checks("fail", "error", "not-assessed") if check.id != _ID + "pressure"]


def _pairs(demand: WantedCylinder, series: SizeSeries, second_choice: bool) -> Iterator[TriedCylinder]:
    for bore in series.sizes("bore", second_choice):
        for rod in (rod for rod in series.sizes("rod", second_choice) if rod < bore):
            if (candidate := _tried(demand, demand.cylinder(bore, rod))) is None:
                break
            yield candidate
            failed = {check.id.removeprefix(_ID) for check in candidate.checks("fail")}
            if failed & {"pull", "holding"} or ("push" in failed and "back_pressure" not in demand.duty):
                break  # no thicker rod cures these


def _tried(demand: WantedCylinder, table: Mapping[str, Any]) -> TriedCylinder | None:
    """None if the rod leaves too small an annulus for the back pressure."""
    try:
        return TriedCylinder(table, demand.trial(table))
    except InputError as error:
        if all(fault.path == f"{PATH}.back_pressure" for fault in error.faults):
            return None
        raise


def _with_barrel(demand: WantedCylinder, candidate: TriedCylinder) -> TriedCylinder | Words:
    """The thinnest barrel in whole millimetres. A thicker wall may have a lower yield strength, hence the repeats."""
    outer = candidate.cylinder.bore + 1e-3
    while True:
        table = {**candidate.table, "barrel": LENGTH.write(outer, "mm")}
        candidate = TriedCylinder(table, demand.trial(table))
        if (wall := candidate.result.check(_ID + "wall")).status == "pass":
            if not any(check.id == _ID + "burst" for check in candidate.checks("not-assessed")):
                return candidate
            if outer > 2 * candidate.cylinder.bore:
                return f"{table['bore']} with a rod of {table['rod']} would do, but only with port relief valves"
        if (needed := candidate.result.quantities.get(_ID + "required_barrel")) is None:
            return join_words(f"{table['bore']} with a rod of {table['rod']} would do, but for its wall: ", wall.reason)
        outer = max(math.ceil(needed.value * 1e3) / 1e3, outer + 1e-3)


def from_catalog(demand: WantedCylinder) -> list[TriedCylinder]:
    """The catalog's cylinders with enough stroke that fail no check: those known to pass first, then by size."""
    origin, found = demand.config.origin, []
    closed = demand.closed_length
    travel = {"travel": [LENGTH.write(length) for length in (closed, closed + demand.stroke)]} if closed else {}
    for entry in origin.catalog.entries(Cylinder.kind):
        cylinder: Cylinder = origin.component(entry.kind, entry.name).value
        if (cylinder.stroke or 0.0) >= demand.stroke * (1 - TOLERANCE):
            candidate = _tried(demand, {"use": entry.name, **travel})
            if candidate and not candidate.checks("fail", "error"):
                found.append(candidate)
    return sorted(found, key=lambda one: (bool(one.checks("not-assessed")), one.cylinder.bore, one.cylinder.stroke))
