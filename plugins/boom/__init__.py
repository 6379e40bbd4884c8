"""Booms: from geometry to hinge forces, strength and the load chart."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from upfit.core import (
    ANGLE,
    ANGULAR_ACCELERATION,
    ANGULAR_SPEED,
    DISTANCE,
    FORCE,
    LENGTH,
    LOAD,
    MANIPULATOR,
    MOMENT,
    NUMBER,
    Analysis,
    Command,
    Component,
    Configuration,
    Extension,
    Lever,
    OpenPoint,
    Parameter,
    Register,
    Section,
    Source,
    Step,
    hookimpl,
    not_given,
    tr,
)

from .inputs.model import PATH, POSES, Boom

_QUANTITIES = {
    DISTANCE: ("reach", "pose.*.radius", "pose.*.height"),
    LOAD: ("pose.*.capacity", "full_reach.payload"),
    FORCE: ("pose.*_force", "joint.*.force", "foot.force"),
    MOMENT: ("pose.*.foot_moment", "foot.moment"),
    LENGTH: ("drive.*.shortest", "drive.*.stroke", "drive.*.least_arm"),
    ANGLE: ("drive.*.dead_point_margin", "drive.*_angle"),
    ANGULAR_SPEED: ("drive.*_speed",),
    ANGULAR_ACCELERATION: ("drive.*_acceleration",),
    NUMBER: ("dynamic_factor",),
}

_YIELD_FACTOR = Parameter(
    "boom.yield_factor",
    tr("Least safety factor on yield in a boom's members, link and pins"),
    "n_y",
    at_least=1,
    default=1.1 / (0.85 * 0.9),
    source=Source(tr("0.85 of yield, times 0.9 for service, over 1.1 for reliability, after a published design study")),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(configuration: Configuration) -> Iterable[Lever]:
    from .levers import levers

    return levers(configuration)


def _open_points(configuration: Configuration) -> Iterator[OpenPoint]:
    if not (manipulator := configuration.get(MANIPULATOR)) or not (boom := manipulator.extension(Boom)):
        return
    missing = tuple(f"manipulator.{key}" for key in ("lifting_moment", "max_load") if not getattr(manipulator, key))
    if missing and not manipulator.load_chart:
        text = tr(
            "Loads are not checked against every rating of the manipulator, as {reason}.", reason=not_given(*missing)
        )
        yield OpenPoint("boom_rating", text, missing)
    if manipulator.slew_range == 0 and not any(section.on == "column" for section in boom.sections.values()):
        text = tr(
            'The frame that carries the arm is not checked, as {path}.sections has none with on = "column".', path=PATH
        )
        yield OpenPoint("arm_frame", text, (f"{PATH}.sections",))


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Extension("manipulator", "boom", Boom))


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(POSES)


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "boom",
            tr("Boom and load chart"),
            _steps,
            applies=lambda configuration: configuration.value(PATH) or configuration.get(POSES),
            subject=tr("manipulator with boom geometry"),
            parameters=(_YIELD_FACTOR,),
            quantities={f"boom.{key}": dimension for dimension, keys in _QUANTITIES.items() for key in keys},
            levers=_levers,
            open_points=_open_points,
        )
    )


@hookimpl
def upfit_commands(register: Register[Command]) -> None:
    from .mount import COMMANDS

    for command in COMMANDS:
        register(command)
