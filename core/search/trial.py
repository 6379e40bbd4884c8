"""One run of a changed configuration, for its verdict and numbers alone."""

from dataclasses import replace

from ..config.configuration import Changes, Configuration, rebuild, split_changes
from ..config.validation import Validated
from ..engine.run import run, run_for_verdict
from ..errors import InputError
from ..language.messages import listed
from ..results.records import Check
from ..results.result import Result
from ..units.words import Words

INVALID = "invalid"

_MOST_KEPT = 256


def trial(config: Configuration, changes: Changes, only: tuple[str, ...], detailed: bool = False) -> Result | str:
    """The result with the changes made, or why they make no valid design."""
    try:
        return run(config.changed(changes), only=only, detailed=detailed, figures=())
    except InputError as error:
        return _in_a_line(error)


class Trials:
    """Trials that meet the same changes again and again, as on a grid, and validate a section once for each."""

    def __init__(self, config: Configuration, only: tuple[str, ...], verdict_only: bool = False) -> None:
        self._config, self._only, self._verdict_only = config, only, verdict_only
        self._known: dict[str, dict[str, Validated]] = {}

    def run(self, changes: Changes) -> Result | str:
        config, added = self._config, split_changes(changes)
        made = {keys[0]: repr([change for change in added if change[0][0] == keys[0]]) for keys, _ in added}
        kept = {key: known for key in made if (known := self._known.setdefault(key, {}).get(made[key]))}
        try:
            changed = rebuild(config, added, kept)
            for key in made.keys() & changed.sections.keys() - kept.keys():
                # Values come round in a cycle, so the first ones stay, and one place is for the latest.
                if len(self._known[key]) >= _MOST_KEPT:
                    self._known[key].popitem()
                self._known[key][made[key]] = changed.sections[key]
            if self._verdict_only and (result := run_for_verdict(changed, self._only)):
                return result
            self._verdict_only = False
            return run(changed, only=self._only, detailed=False)
        except InputError as error:
            return _in_a_line(error)


def _in_a_line(error: InputError) -> str:
    return "; ".join(str(replace(fault, file="")) for fault in error.faults)


def verdict_of(tried: Result | str) -> str:
    return INVALID if isinstance(tried, str) else tried.selected_verdict


def stands_in_way(check: Check) -> bool:
    """Whether the check keeps the verdict from being a pass."""
    return check.status in ("fail", "error") or (check.status == "not-assessed" and not check.advisory)


def why_not(tried: Result | str) -> Words:
    """What keeps a trial from passing, in a line. Empty for a pass."""
    if isinstance(tried, str):
        return tried
    if worst := next(filter(stands_in_way, tried.ranked), None):
        return worst.finding
    return listed(tried.selected_gaps, "; ")
