"""A trailer: its axle loads, its load on the truck, and the coupling's values."""

from typing import Any

from upfit.core import COUPLING, TRAILER, Component, Extension, Register, Section, Trailer, hookimpl


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Trailer)


@hookimpl
def upfit_sections(register: Register[Section[Any]]) -> None:
    register(COUPLING)
    register(TRAILER)
