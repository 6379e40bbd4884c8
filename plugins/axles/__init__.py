"""Mass, centre of gravity and axle loads on the road, and the strength of a tractor's front axle."""

from collections.abc import Iterator, Sequence

from upfit.core import (
    CHASSIS,
    LENGTH,
    LIFT_AXLES,
    LOAD,
    MASS,
    MASSES,
    SHARE,
    Analysis,
    Component,
    Configuration,
    Extension,
    Lever,
    Parameter,
    Register,
    Source,
    Step,
    hookimpl,
    tr,
)

from .inputs import FrontAxleParts

_BALANCE = Parameter(
    "axles.balance",
    tr("Greatest difference between left and right"),
    "b_max",
    SHARE,
    stricter="lower",
    default=0.03,
    source=Source(tr("a truck maker's body builder's guide"), "secondary"),
)
_WEIGHING = Parameter(
    "axles.weighing_tolerance",
    tr("Greatest weighbridge correction, as a share of the empty mass"),
    "e_max",
    SHARE,
    stricter="lower",
    default=0.1,
    source=Source(tr("a larger correction suggests that the file lacks a mass, or has one in the wrong place"), "own"),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    from .levers import levers

    return levers(config)


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Extension("chassis", "front_axle", FrontAxleParts))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "axles",
            tr("Masses and axle loads"),
            _steps,
            applies=lambda config: config.get(CHASSIS) or config.get(MASSES) or config.get(LIFT_AXLES),
            subject="chassis",
            parameters=[_BALANCE, _WEIGHING],
            quantities={
                "axles.*.mass": MASS,
                "axles.*.front": LOAD,
                "axles.*.rear": LOAD,
                "axles.*.cg_height": LENGTH,
                "axles.*.cg_ahead": LENGTH,
                "axles.*.cg_left": LENGTH,
                "axles.*.steering_share": SHARE,
                "axles.payload.greatest": MASS,
                "axles.payload.available": MASS,
                "axles.payload.on_the_round": MASS,
            },
            levers=_levers,
        )
    )
