"""Turning circles, the legal ring and the swept path."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from upfit.core import (
    CHASSIS,
    DISTANCE,
    OUTLINE,
    TRAILER,
    WEIGHED,
    Analysis,
    Component,
    Configuration,
    Extension,
    Lever,
    OpenPoint,
    Parameter,
    Register,
    Step,
    hookimpl,
    not_given,
    tr,
)

from .inputs import Steering

_PARAMETERS = (
    Parameter(
        "turning.outer_radius", tr("Outer radius of the ring in which it must turn"), "R_o", DISTANCE, "lower", 1.0
    ),
    Parameter("turning.inner_radius", tr("Inner radius of that ring"), "R_i", DISTANCE),
    Parameter("turning.swing_out", tr("Greatest swing-out of the tail"), "s_max", DISTANCE, "lower"),
    Parameter("turning.swing_out_lifted", tr("Greatest swing-out with a lift axle raised"), "s_max", DISTANCE, "lower"),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _missing(config: Configuration) -> list[str]:
    given = {"outline": config.get(OUTLINE), "chassis.steering": config.value("chassis.steering")}
    return [path for path, found in given.items() if not found]


def _open_points(config: Configuration) -> Iterator[OpenPoint]:
    limited = any(parameter.name in config.settings for parameter in _PARAMETERS)
    if limited and config.get(CHASSIS) is not None and (missing := _missing(config)):
        text = tr(
            "The law limits the turning circle, which was not checked in full: {reason}", reason=not_given(*missing)
        )
        yield OpenPoint("turning", text, tuple(missing), "turning")


def _levers(config: Configuration) -> Iterator[Lever]:
    for path in config.paths("outline.rear.behind_*") if config.get(OUTLINE) else ():
        yield Lever(path, tr("rear end"), config.value(path) - 3.0, config.value(path), 0.01)
    if (trailer := config.get(TRAILER)) and trailer.wheelbase:
        yield Lever("trailer.wheelbase", tr("trailer's wheelbase"), 0.7 * trailer.wheelbase, trailer.wheelbase, 0.05)
    if (wheelbase := config.value("chassis.wheelbase")) and config.get(OUTLINE) and not config.get(WEIGHED):
        yield Lever("chassis.wheelbase", tr("wheelbase"), 0.7 * wheelbase, 1.3 * wheelbase, 0.05)


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Extension("chassis", "steering", Steering))


@hookimpl
def upfit_data(register: Register[Path]) -> None:
    register(Path(__file__).with_name("data"))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "turning",
            tr("Turning"),
            _steps,
            applies=lambda config: config.get(OUTLINE) or config.value("chassis.steering"),
            subject=tr("outline, nor chassis.steering"),
            parameters=_PARAMETERS,
            quantities={"turning.*": DISTANCE},
            levers=_levers,
            open_points=_open_points,
        )
    )
