"""Taking in what a plugin registers: all of it, or nothing."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from ..config.library import DataFolder
from ..config.limits import Parameter
from ..config.model import Component, Extension, Section
from ..config.schema import Schema
from ..config.sections import DOCUMENT_SECTIONS
from ..config.shapes import own_fields, shape_of
from ..engine.analysis import Analysis
from ..engine.rules import RULES_ANALYSIS
from ..engine.screening import are_texts, is_source
from ..language.catalogs import add_data_folder
from ..units.dimension import Dimension
from . import newcomers
from .discovery import Plugin, Refusal
from .hooks import Command, ReportFormat

T = TypeVar("T")

_NAME = re.compile(r"[a-z][a-z0-9_-]*")


class _Taken(Refusal):
    """A name is in use."""


class Registered:
    """All that the plugins have registered so far, and whose it is."""

    def __init__(self, schema: Schema) -> None:
        self.schema = schema
        self.analyses: dict[str, Analysis] = {}
        self.owners: dict[str, Plugin] = {}
        self.input_owners: dict[object, Plugin] = {}
        self.data: list[DataFolder] = []
        self.notices: list[str] = []
        """What of ours gave way to a third party's plugin."""


def admit(host: Registered, plugin: Plugin) -> None:
    """Take all that a plugin registers, or nothing of it."""
    added = plugin.call("upfit_kinds", _is_kind)
    sections = plugin.call("upfit_sections", lambda item: isinstance(item, Section))
    analyses = plugin.call("upfit_analyses", lambda item: isinstance(item, Analysis))
    folders = plugin.call("upfit_data", lambda item: isinstance(item, Path) and item.is_dir())
    try:
        _join(host, plugin, added, sections, analyses)
    except _Taken as taken:
        if not plugin.newcomer:
            raise Refusal(taken) from None
        plugin.gave_way = f"another plugin has the name: {taken}"
        host.notices.append(f"upfit's own plugin {plugin.name} is left out, because {plugin.gave_way}")
        host.schema.displaced.update(sections)
        # The shipped rule sets set its parameters, and must still load.
        host.schema.parameters |= {
            p.name: p for a in analyses for p in a.parameters if p.name not in host.schema.parameters
        }
    else:
        host.data += [DataFolder(folder, plugin.name) for folder in folders]
        for folder in folders:
            add_data_folder(folder)


def _join(
    host: Registered, plugin: Plugin, added: list[Any], sections: list[Section[Any]], analyses: list[Analysis]
) -> None:
    schema = host.schema
    kinds = _joined("kind", schema.kinds, ((k.kind, k) for k in added if not isinstance(k, Extension)))
    extensions = dict(schema.extensions)
    for extension in (item for item in added if isinstance(item, Extension)):
        if extension.kind not in kinds:
            raise Refusal(f'it adds to the kind "{extension.kind}", which does not exist')
        ours = own_fields(kinds[extension.kind]).keys() - newcomers.KEYS.get(extension.kind, ())
        own = dict.fromkeys(("use", "extensions", *ours))
        _joined(f"{extension.kind} key", own, [(extension.key, None)])
        own_fields(extension.model)
        tables = extensions.get(extension.kind, {})
        extensions[extension.kind] = _joined(f"{extension.kind} key", tables, [(extension.key, extension)])
    for section in sections:
        shape_of(section.type)
    _joined("analysis", {RULES_ANALYSIS: None}, ((analysis.name, None) for analysis in analyses))
    yielding = [section for section in DOCUMENT_SECTIONS if section.key in newcomers.SECTIONS]
    hidden = [ours for ours in yielding if any(section.key == ours.key for section in sections)]
    standing = {key: section for key, section in schema.sections.items() if section not in hidden}
    new_sections = _joined("section", standing, ((section.key, section) for section in sections))
    new_analyses = _joined("analysis", host.analyses, ((analysis.name, analysis) for analysis in analyses))
    parameters, quantities = dict(schema.parameters), dict(schema.quantities)
    for analysis in analyses:
        check_analysis(analysis)
        for id in (*(parameter.name for parameter in analysis.parameters), *analysis.quantities):
            if not id.startswith(f"{analysis.name}.") or id in parameters:
                raise Refusal(f'"{id}" must be new, and start with "{analysis.name}."')
        parameters |= {parameter.name: parameter for parameter in analysis.parameters}
        quantities |= analysis.quantities
    owned = [*(section.type for section in sections), *(e.model for e in added if isinstance(e, Extension))]
    host.input_owners |= dict.fromkeys(owned, plugin)
    schema.kinds, schema.extensions, schema.sections = kinds, extensions, new_sections
    schema.parameters, schema.quantities, host.analyses = parameters, quantities, new_analyses
    host.owners |= {analysis.name: plugin for analysis in analyses}
    schema.displaced.update(hidden)
    keys = [f"{e.kind}.{e.key}" for e in added if isinstance(e, Extension) and e.key in own_fields(kinds[e.kind])]
    for key in (*(section.key for section in hidden), *keys):
        host.notices.append(f"upfit's own key {key} cannot be used, because {plugin.label} has that name")


def _is_parameter(parameter: object) -> bool:
    if not isinstance(parameter, Parameter) or not are_texts(parameter.name, parameter.title, *parameter.choices):
        return False
    default = parameter.default
    fits = default is None or (default in parameter.choices if parameter.choices else isinstance(default, int | float))
    return fits and isinstance(parameter.dimension, Dimension) and is_source(parameter.source)


def check_analysis(analysis: Analysis) -> None:
    """Raise Refusal unless what the host reads of the analysis is of the right types."""
    name = analysis.name
    if not are_texts(analysis.title, analysis.subject) or not all(isinstance(kind, type) for kind in analysis.serves):
        raise Refusal(f"the title and subject of {name} must be text, and serves must list classes")
    if not all(isinstance(dimension, Dimension) for dimension in analysis.quantities.values()):
        raise Refusal(f"the quantities of {name} must map each pattern to a dimension, such as LENGTH")
    if not all(map(_is_parameter, analysis.parameters)):
        raise Refusal(f"the parameters of {name} must be Parameter objects, with defaults and sources that fit")


def is_command(item: object) -> bool:
    return isinstance(item, Command) and are_texts(item.name, item.example, item.group_help) and bool(item.name.split())


def is_format(item: object) -> bool:
    return isinstance(item, ReportFormat) and isinstance(item.suffixes, list | tuple) and are_texts(*item.suffixes)


def _is_kind(item: object) -> bool:
    return isinstance(item, Extension) or (isinstance(item, type) and issubclass(item, Component))


def _joined(what: str, known: Mapping[str, T], added: Iterable[tuple[str, T]]) -> dict[str, T]:
    joined = dict(known)
    for name, item in added:
        if not _NAME.fullmatch(name):
            raise Refusal(f'the {what} "{name}" must be named in lower-case letters, digits, _ and -')
        if name in joined:
            raise _Taken(f'the {what} "{name}" already exists')
        joined[name] = item
    return joined
