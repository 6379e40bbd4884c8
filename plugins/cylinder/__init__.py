"""Hydraulic cylinders: on their own, and wherever another analysis puts one to work."""

from collections.abc import Iterable, Sequence
from typing import Any

from upfit.core import (
    FLOW,
    FORCE,
    LENGTH,
    MASS,
    NUMBER,
    PRESSURE,
    ROD_SPEED,
    STRESS,
    TIME,
    VOLUME,
    Analysis,
    Command,
    Component,
    Configuration,
    CylinderDuty,
    Extension,
    Lever,
    Parameter,
    Register,
    Section,
    Source,
    Step,
    hookimpl,
    tr,
)

from .inputs import CYLINDERS, SizeSeries

_QUANTITIES = {
    FORCE: ("push", "pull", "push_load", "pull_load", "buckling_load", "stepped_buckling_load"),
    PRESSURE: ("holding_pressure", "intensified_pressure"),
    STRESS: ("hoop_stress", "wall_stress", "rod_stress"),
    LENGTH: ("required_bore", "required_barrel", "required_rod", "reserve_closed", "reserve_open"),
    NUMBER: ("slenderness",),
    VOLUME: ("oil_volume", "tank_change"),
    ROD_SPEED: ("extend_speed", "retract_speed"),
    TIME: ("extend_time", "retract_time"),
    FLOW: ("return_flow", "required_flow"),
    MASS: ("tube_mass",),
}

_YIELD_FACTOR = Parameter(
    "cylinder.yield_factor",
    tr("Least safety factor on yield in a cylinder's barrel and rod"),
    "n_y",
    at_least=1,
    default=1.65,
    source=Source(tr("Safety factor on yield, as a published design study uses it")),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(configuration: Configuration) -> Iterable[Lever]:
    from .levers import levers

    return levers(configuration)


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(SizeSeries)


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(CYLINDERS)


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "cylinder",
            tr("Hydraulic cylinders"),
            _steps,
            applies=lambda configuration: configuration.get(CYLINDERS),
            serves=(CylinderDuty,),
            subject=tr("cylinder with its dimensions"),
            parameters=(_YIELD_FACTOR,),
            quantities={f"cylinder.*.{key}": dimension for dimension, keys in _QUANTITIES.items() for key in keys},
            levers=_levers,
        )
    )


@hookimpl
def upfit_commands(register: Register[Command]) -> None:
    from .command import SIZE_CYLINDER

    register(SIZE_CYLINDER)
