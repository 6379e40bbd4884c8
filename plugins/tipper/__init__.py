"""A tipper: the hoist's force and pressure, and the vehicle's stability with its body up."""

from collections.abc import Iterator, Sequence
from math import radians
from pathlib import Path
from typing import Any

from upfit.core import (
    ANGLE,
    FORCE,
    LOAD,
    PRESSURE,
    SLOPE,
    Analysis,
    Configuration,
    Lever,
    Parameter,
    Register,
    Section,
    Source,
    Step,
    hookimpl,
    join_path,
    tr,
)

from .inputs import TIPPER

_LEAST_SLOPE = Parameter(
    "tipper.least_side_slope",
    tr("Side slope that a tipper should bear with its body up, even on firm and level ground"),
    "β_min",
    SLOPE,
    default=radians(5),
    source=Source(
        tr("IRTE guide to tipper stability, class B"),
        "secondary",
        "https://archive.commercialmotor.com/article/1st-august-2002/15/irte-stability-code",
    ),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    if (tipper := config.get(TIPPER)) is None:
        return
    if pressure := tipper.hoist.pressure:
        yield Lever("tipper.hoist.pressure", tr("hoist's pressure"), pressure, max(pressure, 25e6), 0.5e6)
    for name, stage in tipper.hoist.stages.items():
        path = join_path("tipper", "hoist", "stages", name)
        yield Lever(
            f"{path}.diameter", tr("diameter of stage {name}", name=name), stage.diameter, 1.6 * stage.diameter, 0.001
        )
        yield Lever(f"{path}.stroke", tr("stroke of stage {name}", name=name), 0.3 * stage.stroke, stage.stroke, 0.01)
    for path in config.paths("tipper.hinge.behind_*"):
        yield Lever(path, tr("position of the hinge"), config.value(path) - 1.0, config.value(path) + 1.0, 0.01)
    if stiffness := tipper.roll_stiffness:
        yield Lever("tipper.roll_stiffness", tr("roll stiffness"), stiffness, 3 * stiffness, 10e3)


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(TIPPER)


@hookimpl
def upfit_data(register: Register[Path]) -> None:
    register(Path(__file__).with_name("data"))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "tipper",
            tr("Tipper"),
            _steps,
            applies=lambda config: config.get(TIPPER),
            subject="tipper",
            parameters=[_LEAST_SLOPE],
            quantities={
                "tipper.angle": ANGLE,
                "tipper.force": FORCE,
                "tipper.pressure": PRESSURE,
                "tipper.front": LOAD,
                "tipper.rear": LOAD,
                "tipper.side_slope": SLOPE,
            },
            levers=_levers,
        )
    )
