"""The workbench: a live view of a design, in the browser."""

from typing import Any

from upfit.core import Register, Section, hookimpl


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    """Registers its sections."""
