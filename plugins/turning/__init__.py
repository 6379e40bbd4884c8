"""Turning circles and the swept path."""

from typing import Any

from upfit.core import Register, Section, hookimpl


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    """Registers its sections."""
