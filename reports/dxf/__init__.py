"""The general arrangement as a DXF file."""

from importlib.util import find_spec

from upfit.core import Configuration, InputError, Register, ReportFormat, ReportOptions, Result, hookimpl


def _ready(config: Configuration | None) -> None:
    if find_spec("ezdxf") is None:
        raise InputError("a DXF file needs the dxf extra: pip install 'upfit[dxf]'. Or write the drawing as .svg")


def _drawing(result: Result, options: ReportOptions) -> bytes:
    from .sheet import drawing

    return drawing(result, options)


@hookimpl
def upfit_formats(register: Register[ReportFormat]) -> None:
    register(ReportFormat("dxf", (".dxf",), _drawing, ready=_ready, drawing=_drawing))
