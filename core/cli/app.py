"""The program: options that hold for every command, the tree of commands, and the last guard."""

import atexit
import gc
import io
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..host.hooks import PROJECT, Command
from ..host.host import Host
from ..io.guard import guarded, shortage
from ..io.streams import outlive_standard_error, own_streams
from ..results.records import EXIT_CODES
from .commands import COMMANDS
from .common import tell

_BAD_INPUT = 2
_HELP = "Is a vehicle with its working equipment safe and legal, why, and what should change?"


@dataclass
class _Setup:
    """The options that shape the host. They may stand anywhere, and are read before the commands are known."""

    rest: list[str] = field(default_factory=list)
    values: dict[str, list[str]] = field(default_factory=lambda: {"--catalog": [], "--plugin": [], "--disable": []})
    debug: bool = False

    def read(self, arguments: Sequence[str]) -> None:
        words = iter(arguments)
        for word in words:
            option, equals, value = word.partition("=")
            if word == "--":
                self.rest += [word, *words]
            elif word == "--debug":
                self.debug = True
            elif option not in self.values:
                self.rest.append(word)
            elif value := value if equals else next(words, ""):
                self.values[option].append(value)
            else:
                raise InputError("needs a value", option)

    @cached_property
    def host(self) -> Host:
        catalog, plugins, disable = self.values.values()
        names = [name for given in disable for name in given.split(",")]
        return Host(catalog[-1] if catalog else None, plugins=plugins, disable=names, debug=self.debug)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"{PROJECT} {version(PROJECT)}")
        raise typer.Exit


def _root(
    catalog: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The catalog. Else UPFIT_CATALOG, else yours.")
    ] = None,
    plugin: Annotated[list[Path] | None, typer.Option(metavar="FILE", help="Load a plugin from a Python file.")] = None,
    disable: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Leave a plugin out. Repeatable.")] = None,
    debug: Annotated[bool, typer.Option("--debug", help="Show the traceback of whatever breaks.")] = False,
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Declares the options for `--help` and completion; `_Setup` has read them."""


def _typer(help: str, example: str, completion: bool = False) -> typer.Typer:
    return typer.Typer(
        help=help,
        epilog=_epilog(example),
        no_args_is_help=True,
        add_completion=completion,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 110},
    )


def _epilog(example: str) -> str:
    return "\b\nExample:\n" + "\n".join(f"  {line}" for line in example.splitlines())


def _works(command: Command, debug: bool) -> bool:
    """Whether typer can make sense of a plugin's command. One that it cannot would stop every other."""
    with guarded(debug) as outcome:
        trial = typer.Typer(add_completion=False)
        trial.command(command.name.split()[-1], epilog=_epilog(command.example))(command.function)
        typer.main.get_command(trial)
    if outcome.error:
        tell(f'Warning: the command "{command.name}" is left out: {outcome.error}')
    return not outcome.error


def build_app(commands: Sequence[Command]) -> typer.Typer:
    """The tree of commands. Of two with one name, the first counts."""
    app = _typer(_HELP, "upfit check kamaz-f65s --report report.html", completion=True)
    app.callback(help=_HELP)(_root)
    groups: dict[str, typer.Typer] = {}
    taken: set[str] = set()
    for command in commands:
        first, _, second = command.name.partition(" ")
        if taken & {command.name, first} or (not second and first in groups):
            tell(f'Warning: a plugin\'s command "{command.name}" is left out: the name is taken')
            continue
        taken.add(command.name)
        if second and first not in groups:
            help = next((c.group_help for c in commands if c.name.startswith(f"{first} ") and c.group_help), "")
            groups[first] = _typer(help, command.example)
            app.add_typer(groups[first], name=first)
        (groups[first] if second else app).command(second or first, epilog=_epilog(command.example))(command.function)
    return app


def _own_commands(setup: _Setup) -> list[Command]:
    return [command for command in COMMANDS if command.name.split()[:1] == setup.rest[:1]]


def _commands(setup: _Setup) -> list[Command]:
    """The commands that these arguments could reach. The plugins' own are loaded only if one of them might be."""
    first = setup.rest[0] if setup.rest else ""
    if own := _own_commands(setup):
        return own
    if first == "--version":
        return list(COMMANDS)
    offered = setup.host.commands
    wanted = [command for command in offered if command.name.split()[:1] == [first]]
    return [*([] if wanted else COMMANDS), *(command for command in wanted or offered if _works(command, setup.debug))]


def main(arguments: Sequence[str] | None = None) -> None:
    """Run `upfit`, and exit with 0 for a pass, 1 for a fail, 2 for bad input and 3 for an incomplete result."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a pipe or a file gets UTF-8, whatever the system's code page
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    if arguments is None:  # modules live as long as the process, and searching them for garbage is a tenth of a check
        gc.freeze()
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
        outlive_standard_error()
    setup = _Setup()
    host: Callable[[], Host] = lambda: setup.host  # noqa: E731
    try:
        setup.read(sys.argv[1:] if arguments is None else arguments)
        with own_streams(reserve=bool(_own_commands(setup))) if arguments is None else nullcontext():
            typer.main.get_command(build_app(_commands(setup))).main(setup.rest, PROJECT, obj=host)
    except InputError as error:
        for fault in error.faults:
            tell(f"Error: {fault}")
        sys.exit(_BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception as error:
        if setup.debug:
            traceback.print_exc()
        broke = f"upfit or a plugin broke ({type(error).__name__}: {error}). --debug shows where."
        tell(f"Error: {cause}, so the command could not finish." if (cause := shortage(error)) else f"Error: {broke}")
        sys.exit(EXIT_CODES["incomplete"])


def catalog() -> None:
    """Run `upfit catalog` under its own name."""
    sys.argv.insert(1, "catalog")
    main()
