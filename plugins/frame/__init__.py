"""Chassis rails, subframe and the crane's mounting bolts."""

from collections.abc import Iterator, Sequence
from typing import Any

from upfit.core import (
    CHASSIS,
    FORCE,
    MANIPULATOR,
    MOMENT,
    SECOND_MOMENT,
    SECTION_MODULUS,
    Analysis,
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

from .inputs import FRAME, Profile

_BOLT_SIZES = (12, 16, 20, 24, 27, 30, 33, 36, 42, 48)

_PARAMETERS = (
    Parameter(
        *("frame.safety_factor", tr("Least ratio of yield to stress in the frame"), "n"),
        at_least=1,
        default=1.5,
        source=Source(tr("body builders' practice: yield over stress of about 1.5"), "unconfirmed"),
    ),
    Parameter(
        *("frame.road_factor", tr("Dynamic factor on the road"), "φ_r"),
        at_least=1,
        default=2.0,
        source=Source(tr("bumps on a paved road"), "own"),
    ),
    Parameter(
        *("frame.crane_factor", tr("Dynamic factor of the crane's moment"), "φ_c"),
        at_least=1,
        default=1.3,
        source=Source(tr("starting and stopping the load"), "own"),
    ),
    Parameter(
        *("frame.bolt_factor", tr("Least ratio of yield to stress in a mounting bolt"), "n"),
        at_least=1,
        default=2.0,
        source=Source(tr("half of yield, to stay below the usual preload"), "own"),
    ),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    if (frame := config.get(FRAME)) is None:
        return
    if frame.subframe:
        from .sections import member

        names = [entry.name for entry in config.origin.catalog.entries(Profile.kind)]
        areas = {name: member(config.origin.component(Profile.kind, name).value, "s").need("area") for name in names}
        yield Lever(
            "frame.subframe.profile", tr("profile of the subframe"), choices=sorted(names, key=areas.__getitem__)
        )
        if plates := frame.subframe.plates:
            yield Lever("frame.subframe.plates.pitch", tr("pitch of the shear plates"), 0.2, plates.pitch, 0.05)
            yield Lever("frame.subframe.plates.at_crane", tr("shear plates at the crane"), choices=range(1, 7))
    if frame.bolts:
        sizes = [f"{size} mm" for size in _BOLT_SIZES]
        yield Lever("frame.bolts.diameter", tr("diameter of the mounting bolts"), choices=sizes)


def _open_points(config: Configuration) -> Iterator[OpenPoint]:
    chassis, frame = config.get(CHASSIS), config.get(FRAME)
    if chassis and config.get(MANIPULATOR) and (frame or chassis.type == "truck"):
        if frame is None:
            yield OpenPoint(
                "frame", tr("The frame and the crane's mounting are not checked: frame is not given"), ("frame",)
            )
        elif frame.bolts is None:
            yield OpenPoint(
                "frame", tr("The crane's mounting is not checked: frame.bolts is not given"), ("frame.bolts",)
            )
    if frame and (missing := tuple(f"frame.rail.{key}" for key in frame.rail.missing_sizes if key != "flange_width")):
        yield OpenPoint(
            "frame_shear", tr("Shear in the rails is not checked: {reason}", reason=not_given(*missing)), missing
        )


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Profile)


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(FRAME)


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "frame",
            tr("Frame and mounting"),
            _steps,
            applies=lambda config: config.get(FRAME),
            subject=tr("frame"),
            parameters=_PARAMETERS,
            quantities={
                "frame.rail.section_modulus": SECTION_MODULUS,
                "frame.rail.second_moment": SECOND_MOMENT,
                "frame.rail.resisting_moment": MOMENT,
                "frame.subframe.section_modulus": SECTION_MODULUS,
                "frame.travel.moment": MOMENT,
                "frame.lifting.moment": MOMENT,
                "frame.crane_moment": MOMENT,
                "frame.bolts.force": FORCE,
            },
            levers=_levers,
            open_points=_open_points,
        )
    )
