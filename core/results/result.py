"""The result of a run. Terminal, JSON and every report are views of it."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ..config.configuration import Configuration
from ..config.library import Entry
from ..language.messages import listed, plural, tr
from .figures import Figure
from .records import (
    EXIT_CODES,
    STATUS_ORDER,
    Advice,
    Check,
    Coverage,
    Hazard,
    LoadChart,
    Note,
    OpenPoint,
    OperatingLimit,
    Quantity,
    Sensitivity,
    Verdict,
)

_HEADLINES = {"pass": tr("PASS"), "fail": tr("FAIL"), "incomplete": tr("INCOMPLETE")}


@dataclass(frozen=True, eq=False)
class Result:
    """All that a run found. The verdict is worked out from the checks, so it cannot contradict them.

    `looked_up` holds the catalog entries that analyses read beside the configuration's own. `advice` and `sensitivity`
    are None unless they were asked for. `open_points` includes those that are waived. `advice_pair` holds two
    changes that cure everything only together.
    """

    config: Configuration
    checks: tuple[Check, ...]
    quantities: Mapping[str, Quantity]
    analyses: tuple[Coverage, ...]
    figures: tuple[Figure, ...] = ()
    notes: tuple[Note, ...] = ()
    operating_limits: tuple[OperatingLimit, ...] = ()
    hazards: tuple[Hazard, ...] = ()
    looked_up: tuple[Entry, ...] = ()
    only: tuple[str, ...] = ()
    strict: bool = False
    advice: tuple[Advice, ...] | None = None
    sensitivity: tuple[Sensitivity, ...] | None = None
    open_points: tuple[OpenPoint, ...] = ()
    sign_off: bool = False
    load_chart: LoadChart | None = None
    advice_pair: tuple[Advice, Advice] | None = None

    @property
    def name(self) -> str:
        return self.config.name

    @property
    def verdict(self) -> Verdict:
        return self._judge(self.gaps)

    @property
    def selected_verdict(self) -> Verdict:
        """The verdict on the analyses that `only` selected, as if there were no others."""
        return self._judge(self.selected_gaps)

    @property
    def selected_gaps(self) -> tuple[str, ...]:
        """The `gaps` of that verdict."""
        return self._gaps(selected=True)

    @property
    def unwaived(self) -> tuple[OpenPoint, ...]:
        """The open points that bar the sign-off."""
        return tuple(point for point in self.open_points if not point.waived)

    @property
    def draft(self) -> bool:
        """Whether its papers are only a draft, because `--sign-off` would not pass."""
        return self.verdict != "pass" or bool(self.assumed or self.unwaived)

    @property
    def headline(self) -> str:
        """The verdict as every view states it: "PASS, derated, with 2 open points"."""
        parts = [_HEADLINES[self.verdict], *([tr("derated")] if self.load_chart and self.load_chart.derated else [])]
        if count := len(self.unwaived):
            parts.append(plural("with {count} open point", "with {count} open points", count))
        return listed(parts)

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.verdict]

    @cached_property
    def gaps(self) -> tuple[str, ...]:
        """Why the verdict cannot be a pass even if nothing fails."""
        return self._gaps(selected=False)

    def _judge(self, gaps: tuple[str, ...]) -> Verdict:
        if any(check.status == "fail" for check in self.checks):
            return "fail"
        return "incomplete" if gaps else "pass"

    def _gaps(self, selected: bool) -> tuple[str, ...]:
        errors = sum(check.status == "error" for check in self.checks)
        unknown = sum(check.status == "not-assessed" and not check.advisory for check in self.checks)
        left_out = [
            analysis.name
            for analysis in self.analyses
            if analysis.state == "left-out" and not (selected and self.only and analysis.name not in self.only)
        ]
        judged = any(check.status in ("pass", "fail") and not check.advisory for check in self.checks)
        flag, unwaived = "--sign-off" if self.sign_off else "--strict", ", ".join(p.id for p in self.unwaived)
        gaps = (
            errors and tr("{count} in error", count=errors),
            unknown
            and plural("{count} required check is not assessed", "{count} required checks are not assessed", unknown),
            left_out and tr("left out: {names}", names=", ".join(left_out)),
            not (judged or errors or unknown) and tr("there is no required check at all"),
            (self.strict or self.sign_off)
            and self.assumed
            and tr("it rests on assumed values, and {flag} was given", flag=flag),
            self.sign_off
            and unwaived
            and tr("--sign-off needs these open points closed or waived: {ids}", ids=unwaived),
        )
        return tuple(gap for gap in gaps if isinstance(gap, str) and gap)

    def check(self, id: str) -> Check:
        """The check with this id. Raises KeyError if there is none."""
        return {check.id: check for check in self.checks}[id]

    @property
    def ranked(self) -> tuple[Check, ...]:
        """The checks, worst first: by status, required before advisory, then by utilisation."""

        def rank(check: Check) -> tuple[bool, int, float]:
            return check.advisory and check.status != "warn", STATUS_ORDER.index(check.status), -check.severity

        return tuple(sorted(self.checks, key=rank))

    @property
    def governing(self) -> Check | None:
        """The required check that decides the verdict, or has the least margin."""
        return next((check for check in self.ranked if not check.advisory), None)

    @cached_property
    def assumed(self) -> tuple[str, ...]:
        """The paths of the estimates that required checks rest on."""
        return tuple(dict.fromkeys(path for check in self.checks if not check.advisory for path in check.assumed))

    @cached_property
    def catalog(self) -> tuple[Entry, ...]:
        """The entries that a run of the written-out configuration still asks the catalog for."""
        default = self.config.default_rules
        return _distinct((*(default.entries if default else ()), *self.looked_up))

    @cached_property
    def components(self) -> tuple[Entry, ...]:
        """Every catalog entry that was used, with its revision."""
        named = (entry for section in self.config.sections.values() for entry in section.entries)
        return _distinct((*named, *self.config.origin.revisions, *self.catalog))

    @cached_property
    def versions(self) -> Mapping[str, str]:
        """The version of upfit, and of each distribution that brings a plugin."""
        return self.config.origin.host.versions

    @cached_property
    def fingerprint(self) -> str:
        """A SHA-256 of the resolved inputs and of the catalog entries that were read."""
        inputs = [self.config.data, [(entry.kind, entry.name, entry.data) for entry in self.catalog]]
        return hashlib.sha256(json.dumps(inputs, sort_keys=True, default=str).encode()).hexdigest()


def _distinct(entries: tuple[Entry, ...]) -> tuple[Entry, ...]:
    named = {(entry.kind, entry.name): entry for entry in entries}
    return tuple(named[key] for key in sorted(named))
