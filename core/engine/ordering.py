"""The order in which steps run, from what they need and give."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from .analysis import Analysis, Step

Job = tuple[Analysis, Step]


@dataclass(frozen=True)
class Planned:
    """A step, the places in the plan of those that it waits for, and the analyses of the cycle that it is in.

    It is `stopped_by` those of them that it cannot do without.
    """

    analysis: Analysis
    step: Step
    waits_for: tuple[int, ...]
    stopped_by: tuple[int, ...]
    cycle: tuple[str, ...] = ()


@lru_cache(maxsize=1024)
def jobs_of(analysis: Analysis) -> tuple[Job, ...]:
    """The steps of an analysis. Raises TypeError for one that would upset the planning of everyone's."""
    for step in analysis.loaded_steps:
        if not callable(step.run) or not isinstance(step.title, str) or not isinstance(step.review, bool):
            raise TypeError("a step needs a function, a title as text, and true or false for review")
        if not all(isinstance(name, str) for name in (*step.after, *step.inputs)):
            raise TypeError("after and inputs must be lists of texts")
        issubclass(object, (*step.needs, *step.gathers, *step.wants))  # a protocol, for one, cannot be asked this
    return tuple((analysis, step) for step in analysis.loaded_steps)


@lru_cache(maxsize=4096)
def serves(analysis: Analysis, step: Step) -> bool:
    """Whether the step gives a product that makes the analysis run."""
    return _gives_any(step, analysis.serves)


def _gives_any(step: Step, products: Sequence[type]) -> bool:
    return any(issubclass(given, tuple(products)) for given in step.gives)


def _waits(job: Job, other: Job) -> bool:
    step, giver = job[1], other[1]
    if job == other or (giver.review and not step.review):
        return False
    return _depends(job, other) or _gives_any(giver, step.wants)


def _depends(job: Job, other: Job) -> bool:
    (analysis, step), (source, giver) = job, other
    return _gives_any(giver, (*step.needs, *step.gathers)) or (source is not analysis and source.name in step.after)


@lru_cache(maxsize=64)
def plan(jobs: tuple[Job, ...]) -> tuple[Planned, ...]:
    """The jobs, each after those that it waits for and otherwise in the order given. Reviews come last."""
    direct = {job: [other for other in jobs if _waits(job, other)] for job in jobs}
    upstream = {job: _reach(job, direct) for job in jobs}
    order: dict[Job, int] = {}

    def place(job: Job) -> None:
        if job not in order:
            for other in direct[job] if job not in upstream[job] else ():
                place(other)
            order[job] = len(order)

    for job in sorted(jobs, key=lambda job: job[1].review):
        place(job)
    return tuple(
        Planned(
            *job,
            waits_for=tuple(order[other] for other in direct[job]),
            stopped_by=tuple(order[other] for other in direct[job] if _depends(job, other)),
            cycle=tuple(sorted({other[0].name for other in upstream[job] if job in upstream[other]})),
        )
        for job in order
    )


def _reach(start: Job, direct: dict[Job, list[Job]]) -> set[Job]:
    seen: set[Job] = set()
    waiting = list(direct[start])
    while waiting:
        if (job := waiting.pop()) not in seen:
            seen.add(job)
            waiting += direct[job]
    return seen
