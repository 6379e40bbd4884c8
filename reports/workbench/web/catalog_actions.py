"""Actions on the catalog: pick an entry, store one, and import a spreadsheet."""

import base64
import binascii
import tempfile
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any, Literal, NamedTuple

from upfit.core import (
    CatalogEditor,
    Entry,
    InputError,
    Schema,
    UnitSystem,
    Value,
    excerpt,
    fold_name,
    list_inputs,
    plural,
    printable,
    split_path,
    tr,
)

from ...document.wording import Wording
from ..design.edits import ABOUT
from ..design.session import Session
from ..views.layout import choice_text, description_of, in_language, in_words, label, trail
from ..views.page import fragment
from .messages import PageRequest, Reply

_MOST_LISTED = 50
_DECIMALS: dict[str, Literal["point", "comma"]] = {"point": "point", "comma": "comma"}


class Listing(NamedTuple):
    name: str
    description: str
    figures: str
    assumed: bool


def _kind_at(session: Session, asked: PageRequest) -> str:
    if not (kind := session.host.schema.shape_at(asked.path).kind):
        raise InputError(tr("No catalog entry goes here."), asked.path)
    return kind


def _editor(session: Session) -> CatalogEditor:
    if (editor := session.host.library.editor) is None:
        raise InputError(tr("No installed catalog can store entries."))
    return editor


def _listing(schema: Schema, entry: Entry, units: UnitSystem) -> Listing:
    def shown(key: str, value: str) -> str:
        if shape := schema.child(schema.kind_shape(entry.kind), key):
            with suppress(ValueError):
                if shape.dimension:
                    return str(Wording(units)(Value(shape.dimension.parse(value), shape.dimension)))
                return choice_text(value) if shape.choices else value
        return value

    values = ((key, value) for key, value in entry.data.items() if key not in ABOUT and isinstance(value, str))
    figures = " · ".join(f"{in_language(in_words(key))}: {shown(key, value)}" for key, value in islice(values, 3))
    return Listing(entry.name, description_of(entry), figures, bool(entry.data.get("assumed")))


def browse(session: Session, asked: PageRequest) -> Reply:
    """The entries that could go at a path, and that have every word of the search."""
    kind, search = _kind_at(session, asked), asked.fields.get("search", "")
    if "search" not in asked.fields:
        session.watch_catalog()
    words, title = fold_name(search).split(), label(session.host.schema, asked.keys)

    def fits(entry: Entry) -> bool:
        texts = entry.name, entry.data.get("aliases", ""), entry.data.get("description", ""), description_of(entry)
        text = fold_name(" ".join(map(str, texts)))
        return all(word in text for word in words)

    found = sorted(filter(fits, session.host.library.entries(kind)), key=lambda entry: _in_numeric_order(entry.name))
    listings = [_listing(session.host.schema, entry, asked.tab.units) for entry in found[:_MOST_LISTED]]
    values = {"entries": listings, "count": len(found), "search": search}
    return Reply(dialog=fragment("dialogs", dialog="browse", path=asked.path, kind=kind, label=title, **values))


def _in_numeric_order(name: str) -> list[tuple[float, str]]:
    """So that a 7.5 t chassis comes before a 12 t one."""
    return [(float(w), "") if w.replace(".", "", 1).isdecimal() else (0.0, w) for w in fold_name(name).split()]


def pick(session: Session, asked: PageRequest) -> Reply:
    if session.host.library.find(_kind_at(session, asked), asked.name) is None:
        raise InputError(tr("There is no {name} any more.", name=excerpt(asked.name)))
    with session.editing() as tables:
        tables.pick(asked.keys, asked.name)
    return Reply(tr("Now using {name}.", name=asked.name))


def store(session: Session, asked: PageRequest) -> Reply:
    kind, tables, fields = _kind_at(session, asked), session.tables(), asked.fields
    data = tables.entry(asked.keys)
    values = {"path": asked.path, "kind": kind, "name": fields.get("name", tables.value((*asked.keys, "name")) or "")}
    about = {key: fields.get(key, str(data.pop(key, ""))).strip() for key in ("description", "source")}
    taken = "name" in fields and session.host.library.find(kind, fields["name"]) is not None
    if "name" not in fields or (taken and fields.get("replace") != fields["name"]):
        return Reply(dialog=fragment("dialogs", dialog="store", taken=taken, **values, **about))
    _editor(session).store(
        kind, fields["name"], {key: text for key, text in about.items() if text} | data, replace=taken
    )
    session.catalog_changed()
    return Reply(tr("Saved {name} in the catalog.", name=fields["name"]))


def import_file(session: Session, asked: PageRequest) -> Reply:
    """Preview a dropped file, whose bytes are in `value`, and store it once `fields` confirms that."""
    fields, schema = asked.fields, session.host.schema
    name = Path(asked.name.replace("\\", "/")).name
    try:
        content = base64.b64decode(asked.value, validate=True)
    except (binascii.Error, ValueError):
        raise InputError(tr("The file did not arrive whole. Drop it again.")) from None
    columns = (given.partition("=") for given in fields.get("columns", "").split(";"))
    options: dict[str, Any] = {
        "kind": fields.get("kind") or None,
        "decimal": _DECIMALS.get(fields.get("decimal", "")),
        "replace": "replace" in fields,
        "dry_run": "confirmed" not in fields,
        "name": fields.get("entry", "").strip(),
        "columns": {heading.strip(): key.strip() for heading, _, key in columns if heading.strip()},
    }
    entries: list[tuple[Entry, str]] = []
    notes, faults = [], []
    with tempfile.TemporaryDirectory() as folder:
        suffix = Path(name).suffix
        file = Path(
            folder,
            name if name.isprintable() and name.strip(".") and len(name.encode()) < 200 else "table" + suffix[:9],
        )
        file.write_bytes(content)
        try:
            stored = _editor(session).import_file(file, **options)
            entries, notes = list(stored.entries), [str(note).replace(f"{folder}/", "") for note in stored.notes]
        except InputError as error:
            placed = [fault for fault in error.faults if fault.file or fault.path] or error.faults
            faults = [
                printable(": ".join(map(str, filter(None, (f.file, f.path, f.message)))).replace(str(file), name))
                for f in placed
            ]
    if entries and not options["dry_run"]:
        session.catalog_changed()
        return Reply(
            plural("Stored {count} entry in the catalog.", "Stored {count} entries in the catalog.", len(entries))
        )
    kinds = {kind: label(schema, (kind,)) for kind in schema.kinds}
    values = {"name": name, "fields": fields, "kinds": kinds, "notes": notes, "faults": faults}
    return Reply(dialog=fragment("dialogs", dialog="import", count=len(entries), **values, **_preview(schema, entries)))


def _preview(schema: Schema, entries: list[tuple[Entry, str]]) -> dict[str, Any]:
    """Each entry with its values as they were understood, so that a wrong unit or decimal mark shows."""
    rows = []
    heads: dict[str, str] = {}
    for entry, action in entries[:_MOST_LISTED]:
        values = {}
        with suppress(InputError):
            for given in list_inputs(schema, dict(entry.data), (), schema.kind_shape(entry.kind)):
                values[given.path] = given.show()
                heads.setdefault(given.path, trail(schema, (entry.kind, *split_path(given.path))).partition(" › ")[2])
        rows.append((entry.name, entry.kind, action, values))
    return {"rows": rows, "heads": heads}


ACTIONS = {action.__name__: action for action in (browse, pick, store, import_file)}
