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
    tr,
)

from .inputs import GROUND, LiftingCriterion
from .open_points import open_points

_PARAMETERS = (
    Parameter(
        "stability.moving_factor",
        tr("Least ratio of holding to tipping moment, with slewing inertia"),
        "K_req",
        at_least=1,
        default=1.15,
        source=Source(tr("classical ratio with slope and inertia")),
    ),
    Parameter(
        "stability.unloaded_factor",
        tr("Least ratio with an empty hook, each weight counted on its own"),
        "K_req",
        at_least=1,
        default=1.15,
        source=Source(tr("crane builders' practice for the unloaded crane"), "secondary"),
    ),
    Parameter(
        "stability.suspension_share",
        tr("Share of the rigid rollover threshold that a sprung vehicle reaches"),
        "k_s",
        SHARE,
        stricter="lower",
        at_least=0.01,
        default=0.7,
        source=Source(tr("the low end of 70 to 90 %, which is reported for cars"), "secondary"),
    ),
    Parameter(
        "stability.leg_stiffness",
        tr("Stiffness of an outrigger leg over that of one side of an axle group"),
        "k_leg",
        at_least=0.1,
        default=10.0,
        source=Source(tr("legs set down hard beside sprung wheels"), "own"),
    ),
    Parameter(
        "stability.leg_factor",
        tr("Factor on a leg's force, for a frame that twists"),
        "k_f",
        at_least=1,
        default=1.15,
        source=Source(tr("a flexible frame put up to 10 % more on the main legs than a rigid one did"), "own"),
    ),
    Parameter(
        "stability.load_wind_area",
        tr("Area times drag of a load in the wind, in m² per tonne"),
        "A_w",
        default=1.2,
        source=Source(
            tr("crane makers' manuals, for a load of unknown shape: 0.5 m² per tonne at a drag of 2.4"),
            "secondary",
            "https://www.easymanua.ls/effer/265/manual?p=23",
        ),
    ),
    Parameter(
        "stability.boom_depth",
        tr("Depth of the boom in the wind, as a share of its reach"),
        "k_b",
        SHARE,
        default=0.04,
        source=Source(tr("a box boom 1/25 as deep as it is long, and at most 0.8 m, at a drag of 2"), "own"),
    ),
    Parameter(
        "stability.rollover_threshold",
        tr("Least rollover threshold of a truck, taken as rigid"),
        "a_min",
        G_FORCE,
        default=0.35,
        source=Source(tr("New Zealand asks this of the sprung vehicle, so the test of a rigid one is weaker"), "own"),
    ),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    titles = {
        "spread": tr("outrigger spread"),
        "left": tr("reach of the left outrigger"),
        "right": tr("reach of the right outrigger"),
    }
    for key, title in titles.items():
        for path in config.paths(f"*outriggers*.{key}"):
            if not path.endswith(".at.left"):
                yield Lever(path, title, config.value(path), 2.5 * config.value(path), 0.01)
    for path in config.paths("*outriggers*.pad"):
        yield Lever(path, tr("pad area"), config.value(path), max(4.0, config.value(path)), 0.01)
    for path in config.paths("lifts.*.load"):
        yield Lever(path, tr("load of lift {name}", name=split_path(path)[1]), 0.0, config.value(path), 5.0)
    for path in config.paths("lifts.*.radius"):
        yield Lever(path, tr("radius of lift {name}", name=split_path(path)[1]), 0.05, config.value(path), 0.05)
    for path in config.paths("duty.site_slope"):
        yield Lever(path, tr("site slope"), 0.0, config.value(path), ANGLE.parse("0.1 deg"))
    for path in config.paths("duty.bend_speed"):
        yield Lever(path, tr("speed in the bend"), 0.0, config.value(path), SPEED.parse("1 km/h"))
    for path in config.paths("masses.*.at.height"):
        title = tr("height of {name}", name=split_path(path)[1])
        yield Lever(path, title, config.value(path) / 2, config.value(path), 0.01)
    if (manipulator := config.get(MANIPULATOR)) and not manipulator.is_derated:
        yield Lever("manipulator.derating", tr("derating"), choices=["limiter"])
    if config.value("chassis.front.mode") == "pivoting":
        yield Lever("chassis.front.mode", tr("front axle"), choices=["locked"])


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
            tr("Stability"),
            _steps,
            applies=lambda config: config.get(CHASSIS) or config.get(GROUND) or config.value("outriggers"),
            subject=tr("chassis"),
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
