"""A trailer: its axle loads, its load on the truck, and the coupling's values."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from upfit.core import (
    COUPLING,
    FORCE,
    LENGTH,
    LOAD,
    SHARE,
    TRAILER,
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
    Trailer,
    hookimpl,
    split_path,
    tr,
)

_NOSE_WEIGHT = Parameter(
    "trailer.nose_weight",
    tr("Least share of a centre-axle trailer's mass on the jaw"),
    "s_min",
    SHARE,
    default=0.04,
    source=Source(
        tr("Rockinger's guide to choosing a coupling"),
        "secondary",
        "https://www.rockinger-agriculture-catalogue.com/en/berechnung/berechnung.html",
    ),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _open_points(config: Configuration) -> Iterator[OpenPoint]:
    if config.get(TRAILER):
        yield OpenPoint("trailer_rollover", tr("The trailer's own stability against rolling over is not checked"))
    elif config.get(COUPLING):
        text = tr("The truck has a coupling, but is checked without a trailer: trailer is not given")
        yield OpenPoint("trailer", text, ("trailer",))


def _levers(config: Configuration) -> Iterator[Lever]:
    if (trailer := config.get(TRAILER)) is None:
        return
    reach = (trailer.wheelbase or 0.0) / 2
    for path in config.paths("coupling.at.behind_*"):
        yield Lever(path, tr("position of the coupling"), config.value(path) - 0.5, config.value(path) + 0.5, 0.01)
    for path in config.paths("trailer.masses.*.at.behind_*"):
        title = tr("position of {name} on the trailer", name=split_path(path)[2])
        yield Lever(path, title, config.value(path) - reach, config.value(path) + reach, 0.01)
    for path in config.paths("trailer.masses.*.mass"):
        if (item := trailer.masses[name := split_path(path)[2]]).cargo:
            yield Lever(path, tr("mass of {name} on the trailer", name=name), 0.0, item.mass, 10.0)
    for path in config.paths("trailer.body.start.behind_*"):
        yield Lever(
            path, tr("position of the trailer's body"), config.value(path) - 1.0, config.value(path) + 1.0, 0.01
        )
    if trailer.body and trailer.body.payload:
        yield Lever("trailer.body.payload.mass", tr("trailer's payload"), 0.0, trailer.body.payload.mass, 10.0)


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Trailer)


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(COUPLING)
    register(TRAILER)


@hookimpl
def upfit_data(register: Register[Path]) -> None:
    register(Path(__file__).with_name("data"))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "trailer",
            tr("Trailer and coupling"),
            _steps,
            applies=lambda config: config.get(TRAILER),
            subject=tr("trailer"),
            parameters=[_NOSE_WEIGHT],
            quantities={
                **{f"trailer.*.{key}": LOAD for key in ("coupling_load", "front", "rear", "mass", "combination_mass")},
                "trailer.*.driven_share": SHARE,
                "trailer.*.cg_height": LENGTH,
                "trailer.*_value": FORCE,
                "trailer.payload.*": LOAD,
                "trailer.centre.*": LENGTH,
            },
            levers=_levers,
            open_points=_open_points,
        )
    )
