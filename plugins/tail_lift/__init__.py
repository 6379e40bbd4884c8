"""A tail lift: the load on its platform against its rating, and against the axles of the standing vehicle."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from upfit.core import (
    LOAD,
    Analysis,
    Configuration,
    Lever,
    Parameter,
    Register,
    Section,
    Source,
    Step,
    hookimpl,
    tr,
)

from .inputs import TAIL_LIFT

_FACTOR = Parameter(
    "tail_lift.lift_off_factor",
    tr("Load that lifts the front axle, as a multiple of the load on the platform"),
    "k",
    at_least=1,
    default=1.25,
    source=Source(tr("the front must stay down under a tail lift's static test load, 1.25 times the load"), "own"),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    if (lift := config.get(TAIL_LIFT)) is None:
        return
    yield Lever("tail_lift.capacity", tr("tail lift's capacity"), 250.0, 3 * lift.capacity, 250.0)
    if lift.load:
        yield Lever("tail_lift.load", tr("load on the platform"), 0.0, lift.load, 10.0)
    if lift.load_centre:
        yield Lever("tail_lift.load_centre", tr("load's centre"), lift.load_centre / 2, lift.load_centre, 0.01)


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(TAIL_LIFT)


@hookimpl
def upfit_data(register: Register[Path]) -> None:
    register(Path(__file__).with_name("data"))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "tail_lift",
            tr("Tail lift"),
            _steps,
            applies=lambda config: config.get(TAIL_LIFT),
            subject="tail_lift",
            parameters=[_FACTOR],
            quantities={"tail_lift.*": LOAD},
            levers=_levers,
        )
    )
