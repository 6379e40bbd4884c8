"""Files that a command will write: checked before the work starts, and written whole after it."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from ..config.configuration import Configuration
from ..config.sections import known_language
from ..errors import InputError, excerpt
from ..io.guard import guarded
from ..io.writing import check_writable, write_whole
from ..language.catalogs import ENGLISH, speaking
from ..results.figures import Sheet
from ..results.result import Result
from .hooks import ReportOptions
from .host import Host

View = Literal["render", "card", "sheet", "drawing"]

_CALLED = {"render": "a report", "card": "a card", "sheet": "a drawing", "drawing": "a drawing"}


@dataclass(frozen=True)
class OutputFile:
    """A file that can be written, and the format that its suffix chose."""

    path: Path
    draw: Callable[[Any, ReportOptions], bytes]
    debug: bool = False

    def write(self, content: Result | Sheet, options: ReportOptions) -> None:
        language = read_language(options.language, content.config if isinstance(content, Result) else None)
        with guarded(self.debug, (InputError,)) as outcome, speaking(language):
            if not isinstance(data := self.draw(content, options), bytes):
                raise TypeError(f"a format must return bytes, not {type(data).__name__}")
        if outcome.error:
            raise InputError(f"was not written, because its format broke: {outcome.error}", file=str(self.path))
        write_whole(self.path, data)


def read_language(asked: str | None, config: Configuration | None = None) -> str:
    """The language that was asked for, else the configuration's. Raises InputError for an unknown one."""
    try:
        return known_language(asked or (config.language if config else ENGLISH))
    except ValueError as error:
        raise InputError(str(error), "--lang") from None


def output_file(host: Host, path: Path, view: View = "render", config: Configuration | None = None) -> OutputFile:
    """Prepare a report, a card or a drawing. Raises InputError if it cannot be made, or would replace an input."""
    offered = {
        suffix: (report_format, draw)
        for report_format in reversed(host.formats)
        if (draw := getattr(report_format, view))
        for suffix in report_format.suffixes
    }
    if (suffix := path.suffix.lower()) not in offered:
        known = ", ".join(sorted(offered)) or "none is installed; see `upfit plugin list`"
        raise InputError(f"{excerpt(suffix)} is not a suffix for {_CALLED[view]} ({known})", file=str(path))
    check_writable(path, (config.file if config else None, host.catalog_path))
    report_format, draw = offered[suffix]
    with guarded(host.debug, (InputError,)) as outcome:
        report_format.ready(None if view == "sheet" else config)
    if outcome.error:
        raise InputError(f"cannot be written, because its format broke: {outcome.error}", file=str(path))
    return OutputFile(path, draw, host.debug)


def write_report(result: Result, path: Path | str, options: ReportOptions | None = None, card: bool = False) -> None:
    """Write a report, or the operator's card, in the format that the suffix names."""
    file = output_file(result.config.host, Path(path), "card" if card else "render", result.config)
    file.write(result, options or ReportOptions())
