"""A body with a length: where its load may lie, and whether it fits."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from upfit.core import (
    BODY,
    CHASSIS,
    LENGTH,
    LOAD,
    MANIPULATOR,
    MASSES,
    OUTLINE,
    SHARE,
    WEIGHED,
    Analysis,
    Command,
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

_PARAMETERS = (
    Parameter(
        "body.clearance",
        tr("Least gap between the cab, the crane and the body"),
        "c_min",
        LENGTH,
        default=0.0,
        source=Source(tr("two parts cannot be in one place"), "mechanics"),
    ),
    Parameter(
        "body.frame_overhang",
        tr("How far a body or a crane's axis may lie behind the frame's end"),
        "o_max",
        LENGTH,
        stricter="lower",
        default=0.5,
        source=Source(tr("a body's own bearers can span a short way; a longer one needs a frame extension"), "own"),
    ),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _applies(config: Configuration) -> bool:
    if config.get(BODY) or config.get(OUTLINE):
        return True
    chassis = config.get(CHASSIS)
    if chassis is None or chassis.type == "tractor":
        return False
    sizes = chassis.cab_back, chassis.frame_end, chassis.front_overhang, chassis.width, chassis.cab_height
    return any((*sizes, config.get(MANIPULATOR), *(item.length for item in (config.get(MASSES) or {}).values())))


def _levers(config: Configuration) -> Iterator[Lever]:
    from .levers import levers

    return levers(config)


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(BODY)
    register(OUTLINE)
    register(WEIGHED)


@hookimpl
def upfit_data(register: Register[Path]) -> None:
    register(Path(__file__).with_name("data"))


@hookimpl
def upfit_commands(register: Register[Command]) -> None:
    from .command import SIZE_BODY

    register(SIZE_BODY)


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "body",
            tr("Body and space"),
            _steps,
            applies=_applies,
            subject="body",
            parameters=_PARAMETERS,
            quantities={
                "body.centre.*": LENGTH,
                "body.diminishing.front": LOAD,
                "body.diminishing.steering_share": SHARE,
                "body.overall.*": LENGTH,
            },
            levers=_levers,
        )
    )
