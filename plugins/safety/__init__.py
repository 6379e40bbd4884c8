"""The safety register: hazards that take their status from the calculated checks."""

from collections.abc import Sequence
from typing import Any

from upfit.core import Analysis, Component, Extension, Register, Section, Step, hookimpl, tr

from .inputs import SAFETY
from .register import HazardRegister


def _steps() -> Sequence[Step]:
    from .steps import review

    return (Step(review, review=True, inputs=("safety",)),)


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(HazardRegister)


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(SAFETY)


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(Analysis("safety", tr("Safety register"), _steps))
