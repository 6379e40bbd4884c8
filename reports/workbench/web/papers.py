"""The report, the card and the drawing, made by the same formats as in `upfit check`."""

from pathlib import Path
from typing import NamedTuple

from upfit.core import REPORT, InputError, ReportOptions, UnitSystem, excerpt, language_code, tr
from upfit.core.internal import guarded

from ...document.wording import sentence
from ..design.session import Session
from ..design.storage import inside
from .file_actions import file_stem

_VIEWS = {"report": "render", "brief": "render", "card": "card", "drawing": "drawing"}


class Download(NamedTuple):
    name: str
    content: bytes
    warnings: list[str]


def paper(session: Session, kind: str, suffix: str, units: UnitSystem) -> Download:
    """A document of the design as it stands."""
    warnings: list[str] = []
    options = ReportOptions(
        units, brief=kind == "brief", warn=lambda text: warnings.append(sentence(str(text))), language=language_code()
    )
    if session.unsaved and session.file.known is not None:
        warnings.append(str(tr("It shows changes that are not saved in the file yet.")))
    session.watch_catalog()
    result, host = session.evaluate().complete(), session.host
    if (info := result.config.get(REPORT)) and info.logo:
        inside(session.folder, str((session.file.path.parent if session.file.path else Path.cwd()) / info.logo))
    for report_format in host.formats:
        if suffix in report_format.suffixes and (draw := getattr(report_format, _VIEWS.get(kind, ""), None)):
            with guarded(host.debug, (InputError,)) as outcome:
                report_format.ready(result.config)
                return Download(f"{file_stem(session)}-{kind}{suffix}", bytes(draw(result, options)), warnings)
            raise InputError(tr("The document was not made, because its format broke: {error}", error=outcome.error))
    raise InputError(tr("No installed format makes this document as {suffix}.", suffix=excerpt(suffix)))
