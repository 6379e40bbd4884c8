"""The formats by suffix. Each imports what it needs only when it is used. Those for programs stay English."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from upfit.core import ReportFormat, ReportOptions, Result, csv_text, result_data, speaking, to_json
from upfit.core.internal import result_rows


def _later(module: str, function: str) -> Callable[..., Any]:
    return lambda *arguments: getattr(import_module(module, __package__), function)(*arguments)


@speaking("en")
def _json(result: Result, options: ReportOptions) -> bytes:
    return to_json(result_data(result)).encode(errors="backslashreplace")


@speaking("en")
def _csv(result: Result, options: ReportOptions) -> bytes:
    """With a byte-order mark, without which Excel misreads all but ASCII."""
    return csv_text(result_rows(result)).encode("utf-8-sig")


def _with_every_view(name: str, suffixes: tuple[str, ...], ready: Callable[..., Any]) -> ReportFormat:
    report, card, sheet, drawing = (_later(f".{name}", view) for view in ("report", "card", "sheet", "drawing"))
    return ReportFormat(name, suffixes, report, card, sheet, ready, drawing)


FORMATS = (
    _with_every_view("html", (".html", ".htm"), _later(".document.logo", "logo_of")),
    _with_every_view("pdf", (".pdf",), _later(".pdf", "ready")),
    ReportFormat("json", (".json",), _json),
    ReportFormat("csv", (".csv",), _csv),
    ReportFormat("junit", (".xml",), _later(".junit", "report")),
    ReportFormat("svg", (".svg",), None, sheet=_later(".svg_sheet", "sheet"), drawing=_later(".svg_sheet", "drawing")),
)
