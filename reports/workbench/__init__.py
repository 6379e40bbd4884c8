"""The workbench: a live view of a design, in the browser."""

from pathlib import Path

from upfit.core import Command, Register, hookimpl


@hookimpl
def upfit_data(register: Register[Path]) -> None:
    register(Path(__file__).with_name("data"))


@hookimpl
def upfit_commands(register: Register[Command]) -> None:
    from .command import edit

    register(Command("edit", edit, "upfit edit\nupfit edit truck.toml"))
