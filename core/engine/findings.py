"""What one run has found so far."""

import re
from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from ..config.library import Entry
from ..config.paths import is_within, matches, selects
from ..results.figures import Figure
from ..results.records import Check, Hazard, LoadChart, Note, OpenPoint, OperatingLimit, Quantity
from ..units.words import join_words, say


@dataclass
class Findings:
    """A `verdict_only` run may lack quantities and advisory checks. `missed_them` is set if a step looks for any."""

    assumed: tuple[str, ...]
    detailed: bool
    verdict_only: bool = False
    wanted_figures: tuple[str, ...] | None = None
    missed_them: bool = False
    checks: dict[str, Check] = field(default_factory=dict)
    quantities: dict[str, Quantity] = field(default_factory=dict)
    figures: dict[str, Figure] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    operating_limits: list[OperatingLimit] = field(default_factory=list)
    hazards: list[Hazard] = field(default_factory=list)
    products: list[object] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    open_points: list[OpenPoint] = field(default_factory=list)
    load_chart: LoadChart | None = None

    def copy(self) -> "Findings":
        """Findings to try something on, which leaves these as they are."""
        copied: dict[str, Any] = {key: copy(kept) for key, kept in vars(self).items() if isinstance(kept, dict | list)}
        return replace(self, **copied)

    def add_open_point(self, point: OpenPoint, analysis: str, waived: Mapping[str, str]) -> None:
        """Two with one id become one, which says what both say."""
        if not isinstance(point, OpenPoint) or not re.fullmatch(r"[^\s.]+", point.id):
            raise TypeError("an open point must be an OpenPoint whose id has no dots or spaces")
        if isinstance(point.missing, str) or not all(isinstance(text, str) for text in (point.hazard, *point.missing)):
            raise TypeError(f"the open point {point.id} needs a text for hazard, and a list of paths for missing")
        text = say(point.text)
        for place, known in enumerate(self.open_points):
            if known.id == point.id:
                both = known.text if text in say(known.text) else join_words(known.text, "; ", point.text)
                missing = tuple(dict.fromkeys((*known.missing, *point.missing)))
                self.open_points[place] = replace(known, text=both, missing=missing)
                return
        self.open_points.append(replace(point, analysis=analysis, waived=waived.get(point.id, "")))

    def add_unique(self, check: Check) -> None:
        """Add one of the host's own checks, whose id must not push out another."""
        key, number = check.id, 1
        while key in self.checks:
            number += 1
            key = f"{check.id}-{number}"
        self.checks[key] = replace(check, id=key)

    def strictest_limits(self) -> Iterator[OperatingLimit]:
        """Of upper limits that share a key, only the least. Of equal ones the last, which knew of the others."""
        rivals: dict[object, list[tuple[float, int, OperatingLimit]]] = {}
        for place, limit in enumerate(self.operating_limits):
            found = self.quantities.get(limit.quantity)
            if not limit.key or found is None or found.rounding != "down":
                rivals[place] = [(0.0, place, limit)]
            else:
                rivals.setdefault((limit.key, found.dimension.si), []).append((found.value, -place, limit))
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
