"""Tractive force in each gear, and the steepest climb."""

from collections.abc import Sequence

from upfit.core import (
    FORCE,
    SLOPE,
    SPEED,
    Analysis,
    Component,
    Extension,
    Register,
    Step,
    hookimpl,
    tr,
)

from .inputs import Driveline


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Extension("chassis", "driveline", Driveline))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "traction",
            tr("Traction and climbing"),
            _steps,
            applies=lambda config: config.value("chassis.driveline") or config.value("duty.grade") is not None,
            subject=tr("chassis.driveline, nor a duty.grade"),
            quantities={
                "traction.*.max_grade": SLOPE,
                "traction.*.grade_by_*": SLOPE,
                "traction.max_force": FORCE,
                "traction.top_speed": SPEED,
            },
        )
    )
