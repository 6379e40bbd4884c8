"""Pins on their own: a padeye, a hinge or a clevis under a force that the file gives."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from upfit.core import (
    LENGTH,
    MOMENT,
    Analysis,
    Configuration,
    Lever,
    Parameter,
    Register,
    Section,
    Source,
    Step,
    hookimpl,
    join_path,
)

from .inputs import PINS

_YIELD_FACTOR = Parameter(
    "pins.yield_factor",
    "Least safety factor on yield in a pin and its plates",
    "n_y",
    at_least=1,
    default=1.5,
    source=Source("a safety factor of 1.5 on yield", "own"),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    for name, pin in (config.get(PINS) or {}).items():
        for key in ("diameter", "middle_plate", "outer_plate", "edge", "plate_width"):
            if size := getattr(pin, key):
                title = f"{key.replace('_', ' ').capitalize()} of pin {name}"
                yield Lever(join_path(PINS.key, name, key), title, size / 2, 3 * size, 1e-3)


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(PINS)


@hookimpl
def upfit_data(register: Register[Path]) -> None:
    register(Path(__file__).with_name("data"))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "pins",
            "Pins",
            _steps,
            applies=lambda config: config.get(PINS),
            subject="pin on its own",
            parameters=(_YIELD_FACTOR,),
            quantities={"pins.*.moment": MOMENT, "pins.*.required_diameter": LENGTH},
            levers=_levers,
        )
    )
