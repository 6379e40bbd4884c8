"""PDF, set by typst. A template's every `{{ … }}` becomes a typst value, so that no text is ever read as markup."""

import re
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from upfit.core import Configuration, InputError, ReportOptions, Result, Sheet

from .document.handover import brief_view, drawing_view
from .document.logo import Logo, logo_of
from .document.views import card_view, report_view, sheet_view
from .font import font_file, warn_of_missing
from .templating import fill

MOST_CHECKS = 400
"""Typst needs memory for every page at once, so a PDF prints only so many checks, the worst first."""

_ESCAPED = re.compile(r'[\\"\x00-\x1f]')


def ready(config: Configuration | None) -> None:
    logo_of(config)
    if find_spec("typst") is None:
        raise InputError("a PDF needs the pdf extra: pip install 'upfit[pdf]'. Or write .html and print that")


def literal(value: Any) -> str:
    """Typst code for a value. Records become dictionaries, and a logo the name of its file."""
    if isinstance(value, Markup):
        return str(value)
    if isinstance(value, str):
        return '"' + _ESCAPED.sub(lambda found: f"\\u{{{ord(found[0]):x}}}", value) + '"'
    if value is None or isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return repr(float(value) if isinstance(value, float) else value)
    if isinstance(value, Logo):
        return literal(f"logo.{value.format}")
    if hasattr(value, "_fields"):
        return "(" + ", ".join(f"{key}: {literal(part)}" for key, part in zip(value._fields, value, strict=True)) + ")"
    return "(" + "".join(f"{literal(part)}, " for part in value) + ")"


def _setup(environment: jinja2.Environment) -> None:
    environment.finalize = literal


def _compile(name: str, view: Any, options: ReportOptions, logo: Logo | None = None) -> bytes:
    import typst

    # The words come first in every source, so that a user's own template gives them to the shipped style too.
    source = "\n".join(fill(f"{part}.typ.j2", {name: view}, options.templates, _setup) for part in ("words", name))
    # The machine's own fonts would change the pages, so they are let in only where ours cannot do.
    foreign = warn_of_missing(literal(view), options) or bool(options.templates or (logo and logo.format == "svg"))
    fonts = typst.Fonts(include_system_fonts=foreign, font_paths=[font_file().parent])
    # Typst reads files only under its root, and this one holds nothing but the source and the logo.
    with tempfile.TemporaryDirectory() as root:
        (main := Path(root, "main.typ")).write_bytes(source.encode())
        if logo:
            Path(root, f"logo.{logo.format}").write_bytes(logo.data)
        try:
            return bytes(typst.compile(main, root=main.parent, font_paths=fonts, format="pdf"))
        except typst.TypstError as error:
            if logo and re.search("image|SVG", error.message):
                raise InputError(f"cannot be put into a PDF: {error.message}", "report.logo") from None
            if options.templates:
                raise InputError(f"the template does not work: {error.message}", file=str(options.templates)) from None
            raise


def report(result: Result, options: ReportOptions) -> bytes:
    if options.brief:
        brief = brief_view(result, options.units)
        return _compile("brief", brief, options, brief.title.logo)
    view = report_view(result, options.units, MOST_CHECKS)
    if len(result.checks) > MOST_CHECKS:
        options.warn(
            f"of the {len(result.checks)} checks a PDF holds the worst {MOST_CHECKS}. The HTML report has all."
        )
    return _compile("report", view, options, view.title.logo)


def card(result: Result, options: ReportOptions) -> bytes:
    view = card_view(result, options.units)
    return _compile("card", view, options, view.title.logo)


def sheet(content: Sheet, options: ReportOptions) -> bytes:
    return _compile("sheet", sheet_view(content, options.units), options)


def drawing(result: Result, options: ReportOptions) -> bytes:
    view = drawing_view(result, options)
    return _compile("brief", view, options, view.title.logo)
