"""The texts that each package marks for translation, and its catalogs."""

import ast
import io
import sys
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import read_po, write_po
from pydantic import BaseModel
from running import ROOT

from upfit.core import DIMENSIONS, read_component, read_document
from upfit.core.language.catalogs import DATA
from upfit.core.language.messages import Message
from upfit.core.testing import throwaway_host
from upfit.reports.workbench.views.layout import CHOICE, LABEL, LAYOUT, in_words

KEYWORDS = {"tr": None, "phrase": None, "tr_as": ((1, "c"), 2), "plural": (1, 2)}
PACKAGES = [
    *(ROOT / name for name in ("core", "catalog", "reports", "reports/workbench")),
    *sorted(file.parent for file in ROOT.glob("plugins/*/__init__.py")),
]


def package_of(file):
    return max((package for package in PACKAGES if package in Path(file).resolve().parents), key=lambda p: len(p.parts))


def sources(package, pattern):
    return [file for file in sorted(package.rglob(pattern)) if package_of(file) == package]


def _in_code(package):
    for method, pattern in (("python", "*.py"), ("jinja2.ext:babel_extract", "*.j2")):
        for file in sources(package, pattern):
            found = extract(method, io.BytesIO(file.read_bytes()), KEYWORDS, options={"silent": "false"})
            yield from ((context, text) for _, text, _, context in found)


def not_literal(package):
    """The places where a text to be translated is put together first, and so could never be found in a catalog."""
    for file in sources(package, "*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call) and (name := getattr(node.func, "id", "")) in KEYWORDS:
                texts = node.args[: 1 if KEYWORDS[name] is None else 2]
                if not all(isinstance(text, ast.Constant) for text in texts):
                    yield f"{file.relative_to(ROOT)}:{node.lineno}"


def messages_in(thing):
    if isinstance(thing, Message):
        yield thing
    elif isinstance(thing, BaseModel | Mapping | list | tuple):
        items = vars(thing) if isinstance(thing, BaseModel) else thing
        for item in (*items, *items.values()) if isinstance(items, Mapping) else items:
            yield from messages_in(item)


def _descriptions(schema, shape, seen):
    if shape.model and shape.model in seen:
        return
    seen.add(shape.model)
    for child in schema.fields(shape).values() if shape.form == "model" else shape.items:
        yield child.description
        yield from _descriptions(schema, child, seen)


@cache
def _in_schema_and_data():
    """By package: the descriptions of its fields, the prose of its shipped entries, and for the core the units."""
    found, seen = defaultdict(list), set()
    with throwaway_host() as host:
        schema = host.schema
        for shape in (*schema.fields().values(), *map(schema.kind_shape, schema.kinds)):
            for text in messages_in(list(_descriptions(schema, shape, seen))):
                found[package_of(sys.modules[text.wording.home].__file__)].append((None, text))
        for folder in host.data:
            for entry in folder.entries():
                texts = messages_in(read_component(schema, host.library, entry.kind, entry.name).value)
                found[package_of(folder.path)] += [(None, text) for text in texts if text.wording.home == DATA]
        found[ROOT / "reports/workbench"] += _in_workbench(host)
    units = (unit for d in DIMENSIONS.values() for unit in (*d.metric, *d.us, d.si) if unit not in ("", "°", "%"))
    found[ROOT / "core"] += [("unit", unit) for unit in units]
    return found


def _in_workbench(host):
    """The names of fields, which it makes from their keys, their choices, and the texts of examples and entries."""
    schema, seen, choices = host.schema, set(), []

    def keys(shape):
        choices.extend(() if shape.dimension else map(str, shape.choices))
        if shape.model not in seen:
            seen.update([shape.model] if shape.model else [])
            for key, child in schema.fields(shape).items() if shape.form == "model" else enumerate(shape.items):
                yield from [key] if isinstance(key, str) else ()
                yield from keys(child)

    own = [*schema.kinds, *schema.fields(), *(key for shape in schema.fields().values() for key in keys(shape))]
    heads = (head for heads in LAYOUT["columns"].values() for head in heads)
    yield from ((LABEL, name) for name in (*map(in_words, own), *LAYOUT["labels"].values(), *heads))
    yield from ((CHOICE, choice) for choice in choices if choice.islower())
    for document in map(read_document, host.examples.values()):
        yield from ((None, document[key]) for key in ("name", "description") if key in document)
    for entry in host.shipped_entries():
        if "description" in entry.data and entry.kind != "rule_set":  # reports print those of rule sets
            yield None, entry.data["description"]


@cache
def marked_texts(package):
    """Each context, or None, with its English text, or its singular and plural."""
    every = (*_in_code(package), *_in_schema_and_data()[package])
    return list(
        dict.fromkeys((context, text if isinstance(text, tuple) else str.__str__(text)) for context, text in every)
    )


def catalog_file(package, language):
    return package / "locale" / f"{language}.po"


def read_catalog(package, language):
    file = catalog_file(package, language)
    return read_po(io.BytesIO(file.read_bytes()), language, abort_invalid=True) if file.exists() else Catalog(language)


def updated(package, language):
    """The catalog with just the texts that are marked now, each with the translation that it had."""
    old, new = read_catalog(package, language), Catalog(language)
    for context, text in marked_texts(package):
        known = old.get(text, context)
        kept = known and known.id == text and not known.fuzzy
        new.add(text, known.string if kept else None, context=context).flags.clear()
    return new


def write_catalog(package, catalog):
    """Sorted, and without dates or line numbers, so that a file changes only when a text does."""
    body = io.BytesIO()
    write_po(body, catalog, width=0, no_location=True, omit_header=True, sort_output=True)
    head = (
        "Content-Type: text/plain; charset=utf-8",
        f"Language: {catalog.locale}",
        f"Plural-Forms: {catalog.plural_forms}",
    )
    (file := catalog_file(package, catalog.locale)).parent.mkdir(exist_ok=True)
    lines = "".join(f'"{line}\\n"\n' for line in head)
    file.write_bytes(f'msgid ""\nmsgstr ""\n{lines}\n'.encode() + body.getvalue().rstrip() + b"\n")
