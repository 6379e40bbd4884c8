"""Finding and filling templates. A user's folder comes before the shipped one."""

import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket

from upfit.core import InputError, language_code, marked, printable

SHIPPED = Path(__file__).with_name("templates")

Setup = Callable[[jinja2.Environment], None]


def _translated(text: str, /, **values: object) -> str:
    """A template's `tr`. A text that the catalog of the reports does not have stays as it is."""
    found = printable(marked(text, __name__))
    return found.format_map(values) if values else found


def _environment(kind: type[jinja2.Environment], loader: jinja2.BaseLoader, setup: Setup) -> jinja2.Environment:
    environment = kind(
        loader=loader, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True, auto_reload=False
    )
    environment.globals["verbatim"] = lambda name: loader.get_source(environment, name)[0]
    environment.globals |= {"zip": zip, "tr": _translated, "language": language_code}
    setup(environment)
    return environment


class _Compiled(jinja2.FileSystemBytecodeCache):
    """Compiled templates, in jinja2's private folder among the temporary files. Compiling takes longer than filling.

    It only saves time, so a cache that cannot be read or written counts as empty.
    """

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


@cache
def _shipped(setup: Setup) -> jinja2.Environment:
    environment = _environment(jinja2.Environment, jinja2.FileSystemLoader(SHIPPED), setup)
    with suppress(OSError, RuntimeError):
        environment.bytecode_cache = _Compiled(pattern=f"upfit-jinja{jinja2.__version__}-%s.cache")
    return environment


def fill(name: str, values: Mapping[str, Any], folder: Path | None, setup: Setup) -> str:
    """The text of a template. `setup` gives the environment the escaping of its format."""
    if folder is None:
        return _shipped(setup).get_template(name).render(values)
    from jinja2.sandbox import SandboxedEnvironment

    shipped = jinja2.FileSystemLoader(SHIPPED)
    loader = jinja2.ChoiceLoader([jinja2.FileSystemLoader(folder), shipped, jinja2.PrefixLoader({"upfit": shipped})])
    try:
        return _environment(SandboxedEnvironment, loader, setup).get_template(name).render(values)
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".j2")]
        file, line = (frames[-1].filename, f"line {frames[-1].lineno}") if frames else (str(folder), "")
        raise InputError(f"the template does not work: {type(error).__name__}: {error}", line, file) from None
