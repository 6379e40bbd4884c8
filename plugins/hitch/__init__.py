"""A recovery truck that lifts one end of a disabled vehicle: axle loads, towable mass, and the hitch's strength."""

from collections.abc import Iterator, Sequence
from typing import Any

from upfit.core import (
    CHASSIS,
    FORCE,
    LOAD,
    MASS,
    MOMENT,
    NUMBER,
    SHARE,
    TOWED,
    Analysis,
    Command,
    Component,
    Configuration,
    Extension,
    Lever,
    Register,
    Section,
    Step,
    hookimpl,
    tr,
)

from .inputs.hitch import HITCH, Hitch, TowedRange
from .names import MEMBERS, SIZES
from .open_points import open_points

_THICKNESSES = ("web_thickness", "flange_thickness", "wall", "middle_plate")


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    for path in config.paths("hitch.hook.behind_*_axle"):
        yield Lever(path, tr("position of the hook"), config.value(path) - 1.0, config.value(path), 0.01)
    if pressure := config.value("hitch.lift.pressure"):
        yield Lever("hitch.lift.pressure", tr("pressure of the hitch"), pressure / 2, 2 * pressure, 0.5e6)
    for path in config.paths("hitch.sections.*"):
        member, key = path.split(".")[2:4]
        if key in _THICKNESSES or (key == "diameter" and member.endswith(("pin", "clevis"))):
            size = config.value(path)
            yield Lever(
                path, tr("{size} of {member}", size=SIZES[key], member=MEMBERS[member].words), size, 2 * size, 0.001
            )


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Hitch)
    register(Extension("chassis", "tows", TowedRange))


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(HITCH)


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "hitch",
            tr("Recovery hitch"),
            _steps,
            applies=lambda config: config.get(HITCH) or (config.get(CHASSIS) and config.get(TOWED)),
            subject=tr("hitch"),
            quantities={
                "hitch.*_load": FORCE,
                "hitch.*.start_pull": FORCE,
                "hitch.case.*": FORCE,
                "hitch.reaction.pitching": MOMENT,
                "hitch.reaction.*": FORCE,
                "hitch.cylinder_force": FORCE,
                "hitch.*.steer_share": SHARE,
                "hitch.*mass": MASS,
                "hitch.*_factor": NUMBER,
                "hitch.*lift_capacity": LOAD,
            },
            levers=_levers,
            open_points=open_points,
        )
    )


@hookimpl
def upfit_commands(register: Register[Command]) -> None:
    from .sizing.command import SIZE_HITCH

    register(SIZE_HITCH)
