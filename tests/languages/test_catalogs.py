"""Every marked text has its translation, no translation is stale, and every text of a result is marked."""

import dataclasses
import re

import pytest
from running import ROOT
from translations import PACKAGES, marked_texts, not_literal, read_catalog

from upfit.core import Host, Value, known_languages, load, run
from upfit.core.language.catalogs import placeholders
from upfit.core.language.messages import Message
from upfit.core.units.words import Phrase

LANGUAGES = known_languages()[1:]


def name(package):
    return package.relative_to(ROOT).as_posix()


def test_the_shipped_languages():
    assert {"ru", "uk"} <= set(LANGUAGES)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("package", PACKAGES, ids=name)
def test_a_catalog_has_just_the_marked_texts_with_their_placeholders(package, language):
    catalog = read_catalog(package, language)
    entries = {(entry.context, entry.id): entry for entry in catalog if entry.id}
    assert entries.keys() ^ marked_texts(package) == set(), "run python tests/languages/update.py"
    for (_, text), entry in entries.items():
        forms, english = (entry.string, text[1]) if entry.pluralizable else ([entry.string], text)
        assert all(forms) and not entry.fuzzy, f"translate {text!r}"
        assert len(forms) == (catalog.num_plurals if entry.pluralizable else 1), text
        assert all(placeholders(form) == placeholders(english) for form in forms), text


@pytest.mark.parametrize("package", PACKAGES, ids=name)
def test_a_marked_text_is_written_out(package):
    assert list(not_literal(package)) == []


PROSE = {"title", "caption", "label", "case", "reason", "text", "note", "conditions", "content", "rows", "sector_name"}
PROSE |= {"measures", "steps", "group", "register"}


def plain_texts(thing, prose=False, place=""):
    """The texts for readers that no catalog could translate, each with the id of the record that has it."""
    if isinstance(thing, Message | Phrase):
        for value in thing.wording.values.values():
            yield from plain_texts(value, True, place)
    elif isinstance(thing, str):
        yield from [(place, thing)] if prose else ()
    elif isinstance(thing, list | tuple):
        for item in thing:
            yield from plain_texts(item, prose, place)
    elif dataclasses.is_dataclass(thing) and not isinstance(thing, Value):
        place = getattr(thing, "id", None) or place or getattr(thing, "analysis", "") or getattr(thing, "name", "")
        for field in dataclasses.fields(thing):
            yield from plain_texts(getattr(thing, field.name), field.name in PROSE, place)


def typed(schema, shape, data):
    """The names and texts that the file or its catalog entries give."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list):
        for key, below in data.items() if isinstance(data, dict) else ((str(n), v) for n, v in enumerate(data, 1)):
            child = shape and schema.child(shape, key)
            yield from [key] if shape is None or shape.form == "table" else ()
            yield from typed(schema, child, below) if not (child and child.choices) else ()


def unmarked(result):
    config = result.config
    schema = config.host.schema
    own = {text for key, data in config.data.items() for text in typed(schema, schema.fields()[key], data)}
    own |= {entry.name for entry in result.components if entry.kind != "hazard_register"} | {
        "default",
        *schema.sections,
    }
    own |= {"suspension", "knuckle", "extension", "boom"}  # a hinge or a member is named as the file does
    records = (result.checks, tuple(result.quantities.values()), result.figures, result.notes, result.operating_limits)
    records += (result.hazards, result.open_points, result.analyses, result.load_chart)
    for place, text in plain_texts(records):
        # What is left once names, paths, ids, symbols and lines of a file are taken out.
        for piece in () if text in own or text.startswith("rules = ") else text.split(", "):
            if piece not in own and re.search(r"(?<![\w.-])[A-Za-z][a-z]{2,}(?![\w-]|\.\w)", piece):
                yield place, text


@pytest.mark.parametrize("example", Host().examples)
def test_every_text_of_a_result_is_marked(example, host):
    assert sorted(set(unmarked(run(load(example, host=host))))) == []
