"""The slew drive: a cylinder that turns the column through a linkage or a rack."""

from collections.abc import Iterable, Sequence

from upfit.core import (
    ANGLE,
    ANGULAR_ACCELERATION,
    ANGULAR_SPEED,
    FLOW,
    FORCE,
    INERTIA,
    LENGTH,
    MASS,
    MOMENT,
    NUMBER,
    POWER,
    PRESSURE,
    SHARE,
    STRESS,
    TIME,
    Analysis,
    Component,
    Configuration,
    Extension,
    Lever,
    OpenPoint,
    Parameter,
    Register,
    Source,
    Step,
    hookimpl,
    tr,
)

from .inputs.slew import Slew, has_rated_torque, slew_of

_QUANTITIES = {
    ANGLE: ("travel", "dead_point.travel"),
    LENGTH: (
        *("min_arm", "max_arm", "reserve", "dead_point.inner", "dead_point.outer", "stroke_for_travel"),
        "braking.stroke",
    ),
    MOMENT: (
        *("max_torque", "min_torque", "mean_torque", "column_moment", "site_moment", "link.*.moment"),
        *("friction_torque", "inertia_torque", "slope_torque", "wind_torque", "required_torque"),
    ),
    ANGULAR_SPEED: ("max_speed", "mean_speed.*"),
    ANGULAR_ACCELERATION: ("acceleration",),
    TIME: ("time.*", "run_up_time*"),
    NUMBER: ("min_ratio", "max_ratio"),
    FLOW: ("design_flow",),
    POWER: ("power",),
    INERTIA: ("inertia",),
    MASS: ("reduced_mass",),
    PRESSURE: ("braking.mean_pressure", "braking.peak_pressure"),
    FORCE: ("stall_force", "bearing.radial", "bearing.thrust", "pin.*.force"),
    STRESS: ("link.*.bending_stress",),
}

_PARAMETERS = (
    Parameter(
        "slew.buckling_factor",
        tr("Least safety factor against buckling of a link"),
        "n_b",
        at_least=1,
        default=3.0,
        source=Source(tr("a safety factor of 3 against buckling of a link"), "own"),
    ),
    Parameter(
        "slew.fatigue_share",
        tr("Greatest stress amplitude in a slew drive, as a share of the tensile strength"),
        "k_f",
        SHARE,
        stricter="lower",
        at_least=0.01,
        default=0.2,
        source=Source(
            tr("an endurance limit of 0.45 of the tensile strength, over 1.5 for notches and 1.5 for safety"), "own"
        ),
    ),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(configuration: Configuration) -> Iterable[Lever]:
    from .levers import levers

    return levers(configuration)


def _open_points(config: Configuration) -> Iterable[OpenPoint]:
    if (slew := slew_of(config)) and not slew.links:
        text = tr("The strength of the slew mechanism is not checked; its maker must vouch for it")
        yield OpenPoint("slew_mechanism", text)


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Extension("manipulator", "slew", Slew))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "slew",
            tr("Slew drive"),
            _steps,
            applies=lambda config: slew_of(config) or has_rated_torque(config),
            subject=tr("slew drive (manipulator.slew)"),
            parameters=_PARAMETERS,
            quantities={f"slew.{key}": dimension for dimension, keys in _QUANTITIES.items() for key in keys},
            levers=_levers,
            open_points=_open_points,
        )
    )
