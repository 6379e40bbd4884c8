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
    tr,
)

from .inputs import PINS

_YIELD_FACTOR = Parameter(
    "pins.yield_factor",
    tr("Least safety factor on yield in a pin and its plates"),
    "n_y",
    at_least=1,
    default=1.5,
    source=Source(tr("a safety factor of 1.5 on yield"), "own"),
)


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _levers(config: Configuration) -> Iterator[Lever]:
    for name, pin in (config.get(PINS) or {}).items():
        titles = {
            "diameter": tr("Diameter of pin {name}", name=name),
            "middle_plate": tr("Middle plate of pin {name}", name=name),
            "outer_plate": tr("Outer plate of pin {name}", name=name),
            "edge": tr("Edge of pin {name}", name=name),
            "plate_width": tr("Plate width of pin {name}", name=name),
        }
        for key, title in titles.items():
            if size := getattr(pin, key):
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
            tr("Pins"),
            _steps,
            applies=lambda config: config.get(PINS),
            subject=tr("pin on its own"),
            parameters=(_YIELD_FACTOR,),
            quantities={"pins.*.moment": MOMENT, "pins.*.required_diameter": LENGTH},
            levers=_levers,
        )
    )
