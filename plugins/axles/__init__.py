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
    split_path,
)

from .inputs import FrontAxleParts

_BALANCE = Parameter(
    "axles.balance",
    "Greatest difference between left and right",
    "b_max",
    SHARE,
    stricter="lower",
    default=0.03,
    source=Source("a truck maker's body builder's guide", "secondary"),
)
_WEIGHING = Parameter(
    "axles.weighing_tolerance",
    "Greatest weighbridge correction, as a share of the empty mass",
    "e_max",
    SHARE,
    stricter="lower",
    default=0.1,
    source=Source("a larger correction suggests that the file lacks a mass, or has one in the wrong place", "own"),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    reach = config.value("chassis.wheelbase") or 0.0
    for path in config.paths("masses.*.at.behind_*_axle") + config.paths("manipulator.at.behind_*_axle"):
        what, place = path.partition(".at.")[0].removeprefix("masses."), config.value(path)
        yield Lever(path, f"position of {what}", place - reach / 2, place + reach / 2, 0.01)
    for path in config.paths("masses.*.mass"):
        item, name = config.value(path.removesuffix(".mass")), path.removeprefix("masses.").removesuffix(".mass")
        if item.cargo:
            yield Lever(path, f"mass of {name}", 0.0, item.mass, 10.0)
        elif "ballast" in name.casefold() or "counterweight" in name.casefold():
            yield Lever(path, f"mass of {name}", 0.0, config.value("chassis.gross_mass_limit") or 3 * item.mass, 10.0)
    for path in config.paths("lift_axles.*.load"):
        axle = config.value(path.removesuffix(".load"))
        yield Lever(path, f"load of lift axle {split_path(path)[1]}", 0.0, axle.rating or axle.load, 50.0)


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Extension("chassis", "front_axle", FrontAxleParts))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "axles",
            "Masses and axle loads",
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
