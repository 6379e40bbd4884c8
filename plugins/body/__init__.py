"""A body with a length: where its load may lie, and whether it fits."""

from typing import Any

from upfit.core import BODY, OUTLINE, WEIGHED, Register, Section, hookimpl


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(BODY)
    register(OUTLINE)
    register(WEIGHED)
