"""Running a configuration: the analyses in order, then the rules, then the reviews."""

from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from typing import Literal

import numpy as np

from ..config.configuration import Configuration
from ..config.paths import join_path
from ..config.sections import REQUIRES, WAIVED
from ..errors import InputError, excerpt, suggestion
from ..io.guard import guarded
from ..language.catalogs import ENGLISH, speaking
from ..language.messages import listed, tr
from ..results.records import Coverage, Note
from ..results.result import Result
from .findings import Findings
from .ordering import Job, plan
from .registry import Registry
from .reuse import with_memory
from .rules import RULES_ANALYSIS
from .stepping import Stepper

_coverage = lru_cache(maxsize=256)(Coverage)  # the trials of a sweep share these frozen records
_BY_ONLY, _BY_DISABLE = (tr("left out by {flag}", flag=flag) for flag in ("--only", "--disable"))


def run(
    config: Configuration,
    *,
    only: Iterable[str] = (),
    strict: bool = False,
    detailed: bool = True,
    sign_off: bool = False,
    figures: Iterable[str] | None = None,
) -> Result:
    """Run every analysis that applies, or `only` the named ones.

    `strict` makes a pass that rests on assumed values incomplete, and `sign_off` also one with an open point that is
    not waived. A trial that is not `detailed` has the same checks and quantities, but no figures, notes or formulas.
    `figures` limits those that are made to the ids that start so, in a trial too. A saved result keeps its own flags.
    """
    findings = Findings(config.assumed, detailed, wanted_figures=None if figures is None else tuple(figures))
    return _result(config, only, findings, strict, sign_off)


def _result(config: Configuration, only: Iterable[str], findings: Findings, strict: bool, sign_off: bool) -> Result:
    selected = select(config.host, only)
    with speaking(ENGLISH), np.errstate(all="ignore"):  # NaN and infinity are caught where they are registered
        return with_memory(config, lambda memory: _Run(config, selected, findings, memory).result(strict, sign_off))


def run_for_verdict(config: Configuration, only: tuple[str, ...]) -> Result | None:
    """A trial with the required checks alone. None if a rule, a step or `requires` depends on what that leaves out."""
    if config.get(REQUIRES) or any(rule_set.rules for rule_set in config.rule_sets):
        return None
    findings = Findings(config.assumed, detailed=False, verdict_only=True)
    result = _result(config, only, findings, strict=False, sign_off=False)
    return None if findings.missed_them else result


def select(host: Registry, only: Iterable[str]) -> tuple[str, ...]:
    """The analyses that `only` names, each once. Raises InputError for one that does not exist."""
    selected = tuple(dict.fromkeys([only] if isinstance(only, str) else only))
    for name in selected:
        if name not in (known := [*host.analyses, RULES_ANALYSIS]):
            raise InputError(f"there is no analysis {excerpt(name)}. {suggestion(name, known)}", "--only")
    return selected


def _plugin(name: str) -> str:
    return tr("Plugin {name}", name=name)


def _input(path: str) -> str:
    return tr("Input {path}", path=path)


@lru_cache(maxsize=256)
def _lacking(subject: str) -> str:
    return tr("the configuration has no {subject}", subject=subject) if subject else tr("nothing to check")


class _Run(Stepper):
    """The steps, and then all that the host itself has to say."""

    def result(self, strict: bool, sign_off: bool) -> Result:
        jobs = self._applying()
        if not self.findings.verdict_only or self.saved.sign_off:
            self._ask_open_points()
        self._run_steps(plan(tuple(job for steps in jobs.values() for job in steps)))
        self._report_broken_input()
        self._note_idle_waivers()
        self._report_broken_plugins()  # last, because a source of components can break while a step asks it
        coverage = tuple(self._coverage(jobs))
        self._report_required(coverage)
        findings, notes = self.findings, self.findings.notes
        place = {name: index for index, name in enumerate(self.host.analyses)}
        shown = [check for check in findings.checks.values() if self._shown(check.analysis) or check.status == "error"]
        figures = {figure: figure.partition(".")[0] for figure in findings.figures}
        return Result(
            config=self.config,
            checks=tuple(sorted(shown, key=lambda check: place.get(check.analysis, len(place)))),
            quantities={id: found for id, found in findings.quantities.items() if self._shown(found.analysis)},
            analyses=coverage,
            figures=tuple(findings.figures[id] for id, analysis in figures.items() if self._shown(analysis)),
            notes=tuple(n for at, n in enumerate(notes) if self._shown(n.analysis) and n not in notes[:at]),
            operating_limits=tuple(limit for limit in findings.strictest_limits() if self._shown(limit.analysis)),
            hazards=tuple(findings.hazards),
            looked_up=tuple(findings.entries),
            only=self.only,
            strict=strict or self.saved.strict,
            open_points=tuple(point for point in findings.open_points if self._shown(point.analysis)),
            sign_off=sign_off or self.saved.sign_off,
            load_chart=findings.load_chart,
        )

    def _ask_open_points(self) -> None:
        waived = self.config.get(WAIVED) or {}
        for analysis in self.host.analyses.values():
            if analysis.open_points and analysis.name not in self.disabled:
                with guarded(self.host.debug) as outcome:
                    for point in analysis.open_points(self.config):
                        self.findings.add_open_point(point, analysis.name, waived)
                if outcome.error:
                    self._blame(analysis, "open_points", analysis.title, outcome.error)

    def _note_idle_waivers(self) -> None:
        ids = [point.id for point in self.findings.open_points]
        for id in (self.config.get(WAIVED) or ()) if self.findings.detailed and not self.only else ():
            if id not in ids:
                text = tr("{path} waives nothing: there is no such open point.", path=join_path(WAIVED.key, id))
                self.findings.notes.append(Note(WAIVED.key, listed(filter(None, (text, suggestion(id, ids))), " ")))

    def _report_broken_plugins(self) -> None:
        for plugin in self.host.plugins:
            if plugin.error and not plugin.disabled:
                self._report(plugin.name, "plugin", _plugin(plugin.name), "error", f"{plugin.label}: {plugin.error}")

    def _report_broken_input(self) -> None:
        for key, section in self.config.sections.items():
            for annotation, fault in section.broken:
                owner = self.host.input_owners.get(annotation)
                reason = f"{owner.label}: {fault}" if owner else str(fault)
                self._report(owner.name if owner else key, "input", _input(fault.path), "error", reason)
        for found in filter(None, (*self.config.sections.values(), self.config.default_rules)):
            for doubt in found.doubts:
                self._report("input", "doubt", _input(doubt.path), "not-assessed", str(doubt), (doubt.path,))

    def _report_required(self, coverage: Sequence[Coverage]) -> None:
        for name in dict.fromkeys(self.config.get(REQUIRES) or ()):
            if not any(analysis.name == name and analysis.state != "not-covered" for analysis in coverage):
                if name in self.host.analyses or name == RULES_ANALYSIS:
                    why = tr("{name} is required, but has nothing to check here", name=name)
                else:
                    why = tr("{name} is required, but is not installed, or its plugin is broken", name=name)
                self._report(name, "required", tr("Analysis {name}", name=name), "not-assessed", why)

    def _shown(self, name: str) -> bool:
        """An analysis that only runs because a selected one needs it stays out of the result."""
        known = name in self.host.analyses or name == RULES_ANALYSIS
        return not self.only or name in self.only or not known

    def _coverage(self, jobs: dict[str, list[Job]]) -> Iterable[Coverage]:
        findings = self.findings
        active = {c.analysis for c in findings.checks.values()} | {q.analysis for q in findings.quantities.values()}
        for name, analysis in self.host.analyses.items():
            record = partial(_coverage, name, analysis.title, plugin=self.host.owners[name].name)
            if name in jobs and (name in self.disabled or not self._shown(name)):
                yield record("left-out", _BY_DISABLE if name in self.disabled else _BY_ONLY)
            elif name in active or any(step.review for _, step in jobs.get(name, ())):
                yield record("ran")
            else:
                yield record("not-covered", _lacking(analysis.subject))
        for plugin in self.host.plugins:
            if plugin.disabled and plugin not in self.host.owners.values():
                # Nobody knows what a broken plugin would have checked, nor what rules a catalog would have set.
                matters = plugin.error or "upfit_source" in plugin.hooks
                state: Literal["left-out", "not-covered"] = "left-out" if matters else "not-covered"
                yield Coverage(plugin.name, _plugin(plugin.name), state, _BY_DISABLE, plugin.name)
        for name in sorted(self.saved.disabled - {*self.host.analyses, RULES_ANALYSIS}):
            yield Coverage(name, _plugin(name), "left-out", tr("left out of the saved result"), name)
        for name in sorted(self.saved.ran - {*self.host.analyses, RULES_ANALYSIS}):
            yield Coverage(
                name, _plugin(name), "left-out", tr("it ran in the saved result, but is not installed"), name
            )
        if any(rule_set.rules for rule_set in self.config.rule_sets):
            shown = self._shown(RULES_ANALYSIS)
            yield Coverage(RULES_ANALYSIS, tr("Rules"), "ran" if shown else "left-out", "" if shown else _BY_ONLY)
