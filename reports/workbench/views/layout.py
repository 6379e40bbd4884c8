"""The names and the order of fields, from layout.toml and else from the schema."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from upfit.core import Entry, Schema, Shape, marked, read_document
from upfit.core.internal import ROOT

from ..design.edits import ABOUT, Keys
from ..design.places import datums

LAYOUT: dict[str, Any] = read_document(Path(__file__).with_name("layout.toml"))

LABEL = "field"
"""The context under which the catalogs hold the names of fields."""
CHOICE = "choice"
"""And that of the values from which a field lets one choose."""

_FEW = 8


def pattern(schema: Schema, keys: Keys) -> list[str]:
    """The keys with `*` for each that the user chose."""
    shape: Shape | None = ROOT
    found = []
    for key in keys:
        found.append("*" if shape and shape.form in ("table", "list") else key)
        shape = shape and schema.child(shape, key)
    return found


def label(schema: Schema, keys: Keys) -> str:
    general = pattern(schema, keys)
    if general[-1] == "*":
        parameter = schema.parameters.get(keys[-1]) if general[-2:-1] == ["parameters"] else None
        return str(parameter.title) if parameter else keys[-1]
    by_key = LAYOUT["labels"].get(keys[-1]) if len(keys) == 1 or keys[-1] not in schema.sections else None
    return in_language(LAYOUT["labels"].get(".".join(general)) or by_key or in_words(keys[-1]))


def in_words(key: str) -> str:
    return key[:1].upper() + key[1:].replace("_", " ")


def in_language(name: str) -> str:
    """A field's name in the language that is spoken. That of a third party's field stays English."""
    return str(marked(name, __name__, LABEL))


def choice_text(value: object) -> str:
    return str(marked(str(value), __name__, CHOICE))


def description_of(entry: Entry) -> str:
    """A shipped entry's description is translated with its data if reports print it, and else here."""
    text = str(entry.data.get("description", ""))
    return translated if (translated := str(marked(text))) != text else str(marked(text, __name__))


def column_heads(key: str) -> list[str]:
    return list(map(in_language, LAYOUT["columns"].get(key, ())))


def trail(schema: Schema, keys: Keys) -> str:
    """A path in words: "Chassis › Front axle › Rating"."""
    return " › ".join(label(schema, keys[:depth]) for depth in range(1, len(keys) + 1))


def common_keys(schema: Schema, shape: Shape, keys: Keys, given: Iterable[str]) -> list[str]:
    """The keys of a model that always show."""
    fields, path, lists = schema.fields(shape), ".".join(pattern(schema, keys)), LAYOUT["common"]
    path = next((variant for key in given if (variant := f"{path} with {key}") in lists), path)
    if datums(shape):
        needs_height = keys[-1] in ("at", "cg", "hook", "hinge", "base", "top") and keys[0] != "outriggers"
        listed = ["height"] if needs_height else []
    elif (listed := lists.get(path)) is None:
        own = [key for key in fields if not (shape.kind and key in ABOUT)]
        listed = [key for key in own if fields[key].form in ("value", "list")] if len(own) <= _FEW else []
    required = (key for key, field in fields.items() if field.required)
    wanted = {*listed, *required}
    return [key for key in fields if key in wanted] if len(wanted) > len(listed) else [k for k in listed if k in fields]


def page_of(key: str) -> str:
    """The page on which a top-level key stands."""
    return next((page for page, keys in LAYOUT["pages"].items() if key in keys), key)


def page_keys(page: str) -> list[str]:
    return list(LAYOUT["pages"].get(page, [page]))
