"""Vibration of a vehicle that is towed with one end lifted: dynamic factors and the permitted speed."""

from collections.abc import Iterable, Sequence
from typing import Any

from upfit.core import (
    ANGLE,
    FORCE,
    FREQUENCY,
    LENGTH,
    NUMBER,
    SHARE,
    SPEED,
    TIME,
    Analysis,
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

from .inputs import TOWING, Suspension


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterable[Lever]:
    if speed := config.value("towing.speed"):
        yield Lever("towing.speed", tr("Towing speed"), 0.5 / 3.6, speed, 0.5 / 3.6)


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Extension("chassis", "suspension", Suspension))


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(TOWING)


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "towing",
            tr("Towing dynamics"),
            _steps,
            applies=lambda config: config.get(TOWING),
            subject=tr("towing speed and road"),
            quantities={
                "towing.*_speed": SPEED,
                "towing.*.band.*": SPEED,
                "towing.*_factor": NUMBER,
                "towing.*_frequency": FREQUENCY,
                "towing.*.static_deflection": LENGTH,
                "towing.*.pitch_amplitude": ANGLE,
                **{f"towing.*.{part}_amplitude": LENGTH for part in ("body", "axle", "spring")},
                "towing.*.deviation": SHARE,
                "towing.*.measured.gain": NUMBER,
                "towing.*.rms_force": FORCE,
                "towing.*.unloaded_share": SHARE,
                "towing.*.air_time": TIME,
            },
            levers=_levers,
        )
    )
