"""What a plugin registers to add an analysis."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ..config.limits import Parameter
from ..results.records import OpenPoint
from ..units.dimension import Dimension

if TYPE_CHECKING:
    from ..config.configuration import Configuration
    from .context import Context


def _always(configuration: "Configuration") -> bool:
    return True


@dataclass(frozen=True, eq=False)
class Step:
    """A function of a Context, and what the engine needs to put it in order.

    It `needs` exactly one product of each of these types, `gathers` all there are of those, and `gives` any number of
    these. It runs `after` the named analyses, whose quantities it may read. If something that it waits for broke, was
    not assessed or was left out, the step is not assessed. What it only `wants` it gathers too, but it runs without.

    Unless `when` holds, it is skipped in silence. `inputs` are the patterns of the paths that its checks rest on; one
    led by `!` excludes. A `review` step runs last, after the rules, and reads all checks.
    """

    run: Callable[["Context"], None]
    _: KW_ONLY
    title: str = ""
    needs: Sequence[type] = ()
    gathers: Sequence[type] = ()
    wants: Sequence[type] = ()
    gives: Sequence[type] = ()
    after: Sequence[str] = ()
    when: Callable[["Configuration"], object] = _always
    inputs: Sequence[str] = ("*",)
    review: bool = False


@dataclass(frozen=True)
class Lever:
    """An input worth changing when a check fails: between `low` and `high` in multiples of `step`, all in SI.

    Or, with `choices`, one of those values, written as a file gives them.
    """

    path: str
    title: str
    low: float = 0.0
    high: float = 0.0
    step: float = 0.0
    choices: Sequence[str | float | bool] = ()


@dataclass(frozen=True, eq=False)
class Analysis:
    """A named group of steps. Every id that it registers starts with its name and a dot.

    `steps` may be a function that returns them, so that their modules load only when the analysis runs. It runs when
    `applies` holds, or when another that runs gives a product that it `serves`; else it is listed as not covered,
    for want of its `subject`. `quantities` declares the dimensions of its ids, by pattern, so that a rule with a wrong
    unit is refused early. `levers` lists what `--advise` may change. `open_points` is asked whether or not the analysis
    applies, since a subject that the file leaves out is just what it names.
    """

    name: str
    title: str
    steps: Sequence[Step] | Callable[[], Sequence[Step]]
    _: KW_ONLY
    applies: Callable[["Configuration"], object] = _always
    serves: Sequence[type] = ()
    subject: str = ""
    parameters: Sequence[Parameter] = ()
    quantities: Mapping[str, Dimension] = field(default_factory=dict)
    levers: Callable[["Configuration"], Iterable[Lever]] = lambda configuration: ()
    open_points: Callable[["Configuration"], Iterable[OpenPoint]] | None = None

    @cached_property
    def loaded_steps(self) -> tuple[Step, ...]:
        steps = tuple(self.steps() if callable(self.steps) else self.steps)
        if not steps or not all(isinstance(step, Step) for step in steps):
            raise TypeError("the steps of an analysis must be one or more Step objects")
        for step in steps:
            if not all(isinstance(kind, type) for kind in (*step.needs, *step.gathers, *step.wants, *step.gives)):
                raise TypeError("needs, gathers, wants and gives must list classes")
            if isinstance(step.after, str) or isinstance(step.inputs, str):
                raise TypeError("after and inputs must be lists of texts")
        return steps
