"""HTML: one file that needs no network and runs no script."""

from typing import Any

import jinja2
from markupsafe import Markup, escape

from upfit.core import ReportOptions, Result, Sheet

from .card_fit import leaf_zoom, zoom
from .document.blocks import END, SUBSCRIPT
from .document.handover import brief_view, drawing_view
from .document.views import card_view, report_view, sheet_view
from .font import font_face, warn_of_missing
from .templating import fill


def _formula(text: str) -> Markup:
    return Markup(str(escape(text)).replace(SUBSCRIPT, "<sub>").replace(END, "</sub>"))


def _css_string(text: str) -> Markup:
    return Markup('"' + "".join(c if c.isalnum() else f"\\{ord(c):06x}" for c in text) + '"')


def _setup(environment: jinja2.Environment) -> None:
    environment.autoescape = True
    environment.filters["formula"] = _formula
    environment.filters["css"] = _css_string
    environment.filters["zoom"] = zoom
    environment.filters["leaf_zoom"] = leaf_zoom
    environment.filters["percent"] = lambda share: round(100 * min(share, 1))


def _page(name: str, view: Any, options: ReportOptions) -> bytes:
    page = fill(f"{name}.html.j2", {name: view}, options.templates, _setup)
    head, end, body = page.partition("</head>")
    if not end:  # a user's own template may have no head
        return page.encode()
    warn_of_missing(letters := set(body), options)
    return f"{head}<style>{font_face(letters | set(head))}</style>\n{end}{body}".encode()


def report(result: Result, options: ReportOptions) -> bytes:
    if options.brief:
        return _page("brief", brief_view(result, options.units), options)
    return _page("report", report_view(result, options.units), options)


def card(result: Result, options: ReportOptions) -> bytes:
    return _page("card", card_view(result, options.units), options)


def sheet(content: Sheet, options: ReportOptions) -> bytes:
    return _page("sheet", sheet_view(content, options.units), options)


def drawing(result: Result, options: ReportOptions) -> bytes:
    return _page("brief", drawing_view(result, options), options)
