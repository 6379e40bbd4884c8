"""Which steps apply, and running each in its turn, so that one which breaks harms no other."""

from collections.abc import Sequence

from ..config.configuration import Configuration
from ..errors import InputError, NotAssessed
from ..io.guard import guarded
from ..language.messages import tr
from ..results.records import Check, Status
from ..units.words import Words
from .analysis import Analysis, Step
from .context import Context
from .findings import Findings
from .ordering import Job, Planned, jobs_of, serves
from .registry import Owner, Registry
from .reuse import StepMemory, StepRecord
from .rules import RULES_ANALYSIS, apply_rules
from .screening import Checkpoint


def _is_served(analysis: Analysis, jobs: dict[str, list[Job]]) -> bool:
    return bool(analysis.serves) and any(serves(analysis, step) for steps in jobs.values() for _, step in steps)


def _require_products(context: Context, step: Step, owner: Owner) -> None:
    try:
        for product in step.needs:
            context.need(product)
    except NotAssessed as reason:
        raise NotAssessed(f"{owner.label} {reason}") from None


def _figures_of(analysis: Analysis, findings: Findings) -> tuple[str, ...] | None:
    """The wanted figures that could be this analysis's."""
    if findings.wanted_figures is None:
        return None
    own = f"{analysis.name}."
    return tuple(id for id in findings.wanted_figures if id.startswith(own) or own.startswith(id))


def _in_error(analysis: Analysis) -> NotAssessed:
    return NotAssessed(tr("{name} is in error", name=analysis.name))


def _needs(owner: Owner, name: str, broken: bool) -> str:
    both = {"plugin": owner.label, "name": name}
    if broken:
        return tr("{plugin} needs the analysis {name}, which is in error", **both)
    return tr("{plugin} needs the analysis {name}, which is not installed, or its plugin is broken", **both)


class Stepper:
    """Runs the steps of one configuration into its `findings`. `only` and `disabled` name analyses."""

    def __init__(
        self, config: Configuration, only: tuple[str, ...], findings: Findings, memory: StepMemory | None
    ) -> None:
        self.config, self.findings, self.memory = config, findings, memory
        self.host: Registry = config.host
        self.saved = config.origin.saved_run
        self.only, self.disabled = only or self.saved.only, self.host.disabled | self.saved.disabled
        self.broken: set[str] = set()

    def _report(
        self, analysis: str, key: str, title: str, status: Status, reason: Words, missing: tuple[str, ...] = ()
    ) -> None:
        self.findings.add_unique(Check(f"{analysis}.{key}", analysis, title, status, reason=reason, missing=missing))

    def _blame(self, analysis: Analysis, key: str, title: str, error: str) -> None:
        self._report(analysis.name, key, title, "error", f"{self.host.owners[analysis.name].label}: {error}")

    def _applying(self) -> dict[str, list[Job]]:
        """The steps of each analysis that applies, or that serves one which does."""
        jobs: dict[str, list[Job]] = {}
        waiting = list(self.host.analyses.values())
        first, count = True, -1
        while len(jobs) > count:
            count = len(jobs)
            for analysis in waiting:
                with guarded(self.host.debug) as outcome:
                    if (first and analysis.applies(self.config)) or _is_served(analysis, jobs):
                        jobs[analysis.name] = [job for job in jobs_of(analysis) if job[1].when(self.config)]
                if outcome.error:
                    jobs[analysis.name] = []
                    with guarded(False):  # its steps stay in the plan, to stop those that wait for them
                        jobs[analysis.name] = list(jobs_of(analysis))
                    self.broken.add(analysis.name)
                    if analysis.name not in self.disabled:
                        self._blame(analysis, "analysis", analysis.title, outcome.error)
            first, waiting = False, [a for a in waiting if a.name not in jobs and a.serves]
        return {name: jobs[name] for name in self.host.analyses if name in jobs}

    def _wanted(self, steps: Sequence[Planned]) -> set[int]:
        """The selected steps and all that they wait for. Rules may bound any quantity, so they want every step."""
        everything = not self.only or RULES_ANALYSIS in self.only
        wanted = {n for n, planned in enumerate(steps) if everything or planned.analysis.name in self.only}
        for number in reversed(range(len(steps))):
            if number in wanted:
                wanted.update(steps[number].waits_for)
        return wanted

    def _run_steps(self, steps: Sequence[Planned]) -> None:
        wanted = self._wanted(steps)
        obstacles: dict[int, NotAssessed | None] = {}
        first_review = next((n for n, planned in enumerate(steps) if planned.step.review), len(steps))
        for number in range(len(steps) + 1):
            if number == first_review:
                apply_rules(self.config, self.findings)
            if number < len(steps) and number in wanted:
                waited = [found for other in steps[number].stopped_by if (found := obstacles.get(other))]
                given = len(self.findings.products)
                obstacles[number] = self._run_step(steps[number], waited)
                if obstacles[number]:
                    del self.findings.products[given:]  # a step that only wants them must not take half-done work

    def _run_step(self, planned: Planned, obstacles: list[NotAssessed]) -> NotAssessed | None:
        """Run one step, and return what stops those that wait for it, if anything does."""
        analysis, step = planned.analysis, planned.step
        if analysis.name in self.disabled:
            return NotAssessed(tr("{name} was left out", name=analysis.name))
        if analysis.name in self.broken:
            return _in_error(analysis)
        key, title = str(getattr(step.run, "__name__", "step")).strip("<>_"), step.title or analysis.title
        if planned.cycle:
            self._blame(analysis, key, title, f"these analyses wait for each other: {', '.join(planned.cycle)}")
            return _in_error(analysis)
        owner = self.host.owners[analysis.name]
        for name in step.after:
            if name not in self.host.analyses or name in self.broken:
                obstacles.append(NotAssessed(_needs(owner, name, name in self.broken)))
        if obstacles:
            self._report(analysis.name, key, title, "not-assessed", obstacles[0].reason, obstacles[0].missing)
            return obstacles[0]
        if self.memory is None:
            return self._call(analysis, step, key, None)
        findings = self.findings
        place = step, analysis.name, (findings.detailed, findings.verdict_only, _figures_of(analysis, findings))
        if (record := self.memory.records.get(place)) is None or not record.replay(self.config, findings):
            self.memory.records.pop(place, None)
            record = StepRecord(self.config, findings)
            record.start()
            record.finish(self._call(analysis, step, key, record))
            self.memory.records[place] = record
        return record.stopped

    def _call(self, analysis: Analysis, step: Step, key: str, record: StepRecord | None) -> NotAssessed | None:
        owner, title = self.host.owners[analysis.name], step.title or analysis.title
        context = Context(self.config, self.findings, analysis.name, step, record)
        mark, stopped = Checkpoint(self.findings) if self.findings.detailed else None, None
        with guarded(self.host.debug, (InputError,)) as outcome:
            try:
                _require_products(context, step, owner)
                returned: object = step.run(context)  # type: ignore[func-returns-value]
                if returned is not None:
                    raise TypeError(f"a step must register its findings and return None, not {type(returned).__name__}")
            except InputError as error:
                if not (shipper := self.host.shipper_at_fault(error)):
                    raise error.in_file(self.config.origin.label) from None
                self._report(analysis.name, key, title, "error", f"{shipper.label}: {error}")
                stopped = _in_error(analysis)
            except NotAssessed as reason:
                self._report(analysis.name, key, title, "not-assessed", reason.reason, reason.missing)
                why = reason.reason or tr("{name} was not assessed", name=analysis.name)
                stopped = NotAssessed(why, missing=reason.missing)
        context._close()
        unfit = mark.drop_unfit(self.host.debug) if mark else ""
        if broke := outcome.error or unfit:
            self._blame(analysis, key, title, broke)
            if record:
                record.reusable = False  # the fault may not last
            return _in_error(analysis)
        return stopped
