"""What one run has found so far."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache

from ..config.library import Entry
from ..config.paths import is_within, matches, selects
from ..results.figures import Figure
from ..results.records import Check, Hazard, Note, OperatingLimit, Quantity


@dataclass
class Findings:
    """A `verdict_only` run may lack quantities and advisory checks. `missed_them` is set if a step looks for any."""

    assumed: tuple[str, ...]
    detailed: bool
    verdict_only: bool = False
    missed_them: bool = False
    checks: dict[str, Check] = field(default_factory=dict)
    quantities: dict[str, Quantity] = field(default_factory=dict)
    figures: dict[str, Figure] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    operating_limits: list[OperatingLimit] = field(default_factory=list)
    hazards: list[Hazard] = field(default_factory=list)
    products: list[object] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)

    def add_unique(self, check: Check) -> None:
        """Add one of the host's own checks, whose id must not push out another."""
        key, number = check.id, 1
        while key in self.checks:
            number += 1
            key = f"{check.id}-{number}"
        self.checks[key] = replace(check, id=key)

    def strictest_limits(self) -> Iterator[OperatingLimit]:
        """Of upper limits that share a title, only the least. Of equal ones the last, which knew of the others."""
        rivals: dict[object, list[tuple[float, int, OperatingLimit]]] = {}
        for place, limit in enumerate(self.operating_limits):
            found = self.quantities.get(limit.quantity)
            if found is None or found.rounding != "down":
                rivals[place] = [(0.0, place, limit)]
            else:
                rivals.setdefault((limit.title, found.dimension.si), []).append((found.value, -place, limit))
        return (min(group)[2] for group in rivals.values())


@lru_cache(maxsize=1024)
def resting_on(patterns: tuple[str, ...], marks: tuple[str, ...]) -> tuple[str, ...]:
    """The assumed paths that the patterns select, or that hold something which they select."""
    return tuple(mark for mark in marks if _rests_on(patterns, mark))


@lru_cache(maxsize=16384)
def _rests_on(patterns: tuple[str, ...], mark: str) -> bool:
    def holds(pattern: str) -> bool:
        head = ".".join(pattern.split(".")[: mark.count(".") + 1])
        return is_within(pattern, mark) or (head != pattern and matches(head, mark))

    return selects(patterns, mark) or any(holds(pattern) for pattern in patterns if not pattern.startswith("!"))
