"""Tipping: on the road, and on the support polygon while lifting. With it, the forces on legs and wheels."""

from collections.abc import Iterator, Sequence
from typing import Any

from upfit.core import (
    ANGLE,
    AREA,
    CHASSIS,
    FORCE,
    G_FORCE,
    LENGTH,
    LOAD,
    MANIPULATOR,
    MASS,
    NUMBER,
    SHARE,
    SLOPE,
    SPEED,
    Analysis,
    Component,
    Configuration,
    Extension,
    Lever,
    Parameter,
    Register,
    Section,
    Source,
    Step,
    hookimpl,
    split_path,
)

from .inputs import GROUND, LiftingCriterion
from .open_points import open_points

_PARAMETERS = (
    Parameter(
        "stability.moving_factor",
        "Least ratio of holding to tipping moment, with slewing inertia",
        "K_req",
        at_least=1,
        default=1.15,
        source=Source("classical ratio with slope and inertia"),
    ),
    Parameter(
        "stability.unloaded_factor",
        "Least ratio with an empty hook, each weight counted on its own",
        "K_req",
        at_least=1,
        default=1.15,
        source=Source("Russian practice for the unloaded crane", "secondary"),
    ),
    Parameter(
        "stability.suspension_share",
        "Share of the rigid rollover threshold that a sprung vehicle reaches",
        "k_s",
        SHARE,
        stricter="lower",
        at_least=0.01,
        default=0.7,
        source=Source("the low end of 70 to 90 %, which is reported for cars", "secondary"),
    ),
    Parameter(
        "stability.leg_stiffness",
        "Stiffness of an outrigger leg over that of one side of an axle group",
        "k_leg",
        at_least=0.1,
        default=10.0,
        source=Source("legs set down hard beside sprung wheels", "own"),
    ),
    Parameter(
        "stability.leg_factor",
        "Factor on a leg's force, for a frame that twists",
        "k_f",
        at_least=1,
        default=1.1,
        source=Source("a rigid frame gave the main legs 8 % less than a flexible model did", "own"),
    ),
    Parameter(
        "stability.load_wind_area",
        "Area times drag of a load in the wind, in m² per tonne",
        "A_w",
        default=1.2,
        source=Source(
            "crane makers' manuals, for a load of unknown shape: 0.5 m² per tonne at a drag of 2.4",
            "secondary",
            "https://www.easymanua.ls/effer/265/manual?p=23",
        ),
    ),
    Parameter(
        "stability.boom_depth",
        "Depth of the boom in the wind, as a share of its reach",
        "k_b",
        SHARE,
        default=0.04,
        source=Source("a box boom 1/25 as deep as it is long, and at most 0.8 m, at a drag of 2", "own"),
    ),
    Parameter(
        "stability.rollover_threshold",
        "Least rollover threshold of a truck, taken as rigid",
        "a_min",
        G_FORCE,
        default=0.35,
        source=Source("New Zealand asks this of the sprung vehicle, so the test of a rigid one is weaker", "own"),
    ),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    for key in ("spread", "left", "right"):
        for path in config.paths(f"*outriggers*.{key}"):
            if not path.endswith(".at.left"):
                title = "outrigger spread" if key == "spread" else f"reach of the {key} outrigger"
                yield Lever(path, title, config.value(path), 2.5 * config.value(path), 0.01)
    for path in config.paths("*outriggers*.pad"):
        yield Lever(path, "pad area", config.value(path), max(4.0, config.value(path)), 0.01)
    for pattern, title, step in (
        ("lifts.*.load", "load of lift {}", 5.0),
        ("lifts.*.radius", "radius of lift {}", 0.05),
        ("duty.site_slope", "site slope", ANGLE.parse("0.1 deg")),
        ("duty.bend_speed", "speed in the bend", SPEED.parse("1 km/h")),
    ):
        for path in config.paths(pattern):
            yield Lever(
                path,
                title.format(split_path(path)[1]),
                step if path.endswith("radius") else 0.0,
                config.value(path),
                step,
            )
    for path in config.paths("masses.*.at.height"):
        yield Lever(path, f"height of {split_path(path)[1]}", config.value(path) / 2, config.value(path), 0.01)
    if (manipulator := config.get(MANIPULATOR)) and not manipulator.is_derated:
        yield Lever("manipulator.derating", "derating", choices=["limiter"])
    if config.value("chassis.front.mode") == "pivoting":
        yield Lever("chassis.front.mode", "front axle", choices=["locked"])


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Extension("rule_set", "lifting", LiftingCriterion))


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(GROUND)


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "stability",
            "Stability",
            _steps,
            applies=lambda config: config.get(CHASSIS) or config.get(GROUND) or config.value("outriggers"),
            subject="chassis",
            parameters=_PARAMETERS,
            quantities={
                "stability.*.rollover_threshold": G_FORCE,
                "stability.*.tip_*": SLOPE,
                "stability.*.rollover_speed": SPEED,
                "stability.crane.mass": MASS,
                "stability.crane.*.cg_*": LENGTH,
                "stability.bend.skid_speed": SPEED,
                "stability.lift.*.factor": NUMBER,
                "stability.lift.*.maker_load": LOAD,
                "stability.lift.*_factor": NUMBER,
                "stability.lift.*.locking_gain": NUMBER,
                "stability.*.max_slope": SLOPE,
                "stability.full_reach.*_load": LOAD,
                "stability.outriggers.*.force": FORCE,
                "stability.outriggers.*.pad_area": AREA,
                "stability.wheels.*": LOAD,
            },
            levers=_levers,
            open_points=open_points,
        )
    )
