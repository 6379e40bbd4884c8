"""list, show, export, template, schema and rules."""

import csv
import io
import json
import re
import tomllib

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import CONFIGS, upfit

from upfit.catalog.reading.delimited import split_table
from upfit.catalog.reading.grids import Options
from upfit.catalog.reading.tables import read_table
from upfit.catalog.writing.export import as_csv
from upfit.core import Entry, read_component, read_document

AWKWARD = {
    "attachment": {
        "=1+1": {"mass": "17,5 кг", "description": " two\r\nlines\x07 ", "aliases": ["a; b", "@x"], "source": "-2+3"},
        "'007": {"mass": "1.250 t", "type": "", "source": "#REF!", "description": "x;=cmd|' /C calc'!A0"},
    },
    "chassis": {"Bare": {}, "Nested": {"cg": {}, "rear": {"axles": 2, "twin_tyres": False}}},
    "manipulator": {"M": {"parts": {"a.b [c], D": {"mass": "1 kg", "stowed": ["-1 m", "2 m"]}}}},
    "cylinder": {"C": {"bore": "80mm", "rod": "45 mm", "steel": 45}},
}


@pytest.mark.parametrize(
    ("options", "names"),
    [
        (["АКМЕ"], ["Acme 2633"]),
        (["acme", "GUIDE"], ["Acme 2633"]),
        (["acme", "--kind", "steel"], ["Acme 420"]),
        (["acme", "--where", "bore>=8 cm"], ["Acme 90/50x600", "HC-125", "HC-80"]),
        (["acme", "--where", "bore>80 mm", "--where", "Rated pressure = 250 bar"], ["Acme 90/50x600", "HC-125"]),
        (["acme", "--where", "steel=ACME 420"], ["Acme 90/50x600"]),
        (["acme", "--where", "steel.yield_strength>400 MPa"], ["Acme 90/50x600"]),
        (["acme", "--where", "rear.axles=2", "--where", "type=truck"], ["Acme 2633"]),
        (["acme", "--where", "barrel<1 m"], []),
    ],
)
def test_list_filters(stocked, options, names):
    stocked("add", CONFIGS / "cylinders.csv", "--kind", "cylinder")
    assert stocked.names(*options) == names


@pytest.mark.parametrize(
    ("condition", "cause"),
    [
        ("bore>=80", "has no unit"),
        ("boer>1 m", 'Did you mean "bore"'),
        ("bore", "not a condition"),
        ("source>a", "only ="),
    ],
)
def test_a_bad_condition_is_refused(catalog, condition, cause):
    assert cause in catalog.refuses("list", "--where", condition)


def test_show_gives_units_source_and_marks(stocked):
    text = stocked("show", "Acme 2633").out
    assert re.search(r"cg\.height +1 m +assumed\n", text)
    assert re.search(r"wheelbase +4\.575 m\n", text)
    assert "Acme body builder's guide" in text
    assert "180.118 in" in stocked("show", "Acme 2633", "--units", "us").out
    assert "cg.height,1.0,m,True" in stocked("show", "Acme 2633", "--format", "csv").out


@pytest.mark.parametrize("suffix", ["toml", "json", "csv"])
def test_an_export_adds_back_without_loss(catalog, suffix):
    """The shipped entries go under new names, so that every real shape of data makes the trip."""
    copies = {
        kind: {f"My {name}": {k: v for k, v in data.items() if k != "aliases"} for name, data in named.items()}
        for kind, named in catalog.entries("--all").items()
    }
    catalog("add", catalog.file("a.json", json.dumps(AWKWARD)), catalog.file("b.json", json.dumps(copies)))
    catalog("export", "--output", f"out.{suffix}")
    catalog("add", f"out.{suffix}", "--catalog", "other.db")
    assert catalog.entries("--catalog", "other.db") == catalog.entries()
    assert catalog.entries()["attachment"].items() >= AWKWARD["attachment"].items()
    catalog("export", "--all", "--output", f"all.{suffix}")
    assert list(catalog("add", f"all.{suffix}", "--format", "json").json["counts"]) == ["unchanged"]


def test_no_exported_cell_starts_like_a_formula(catalog):
    catalog("add", catalog.file("a.json", json.dumps(AWKWARD)))
    for command in ("export", "list"):
        cells = [cell for row in csv.reader(io.StringIO(catalog(command, "--format", "csv").out)) for cell in row]
        assert "'=1+1" in cells
        assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


@given(text=st.text(), aliases=st.lists(st.text(), max_size=2), key=st.text(max_size=5))
def test_any_text_survives_csv(host, text, aliases, key):
    data = {"description": text, "aliases": aliases, "max_reach": text, "parts": {key: {"mass": "1 kg"}}}
    written = as_csv(host.schema, [Entry("manipulator", "M", data)]).decode("utf-8-sig")
    (draft,) = read_table(host.schema, split_table(written, "t.csv", Options()), Options(), [])
    assert draft.data == data


def test_outputs_that_would_lose_something_are_refused(catalog):
    assert "must end in .toml" in catalog.refuses("export", "--output", catalog.path)
    catalog("list", "--catalog", "c.json")
    assert "is an input" in catalog.refuses("export", "--output", "c.json", "--catalog", "c.json")
    assert "already exists" in catalog.refuses("template", "steel", "--output", catalog.file("s.toml", "mine"))


def test_every_template_is_valid_and_names_only_real_fields(catalog, host):
    for kind in host.schema.kinds:
        assert list(tomllib.loads(catalog("template", kind).out)) == [kind]
        header = catalog("template", kind, "--format", "csv").out
        options = Options(kind)
        table = split_table(f"{header}X{',' * (header.count(',') - 1)}somewhere", "t.csv", options)
        assert [draft.data for draft in read_table(host.schema, table, options, [])] == [{"source": "somewhere"}]


def test_a_template_adds_once_it_is_filled_in_and_not_before(catalog):
    blank = catalog("template", "cylinder").out
    assert "bore" in catalog.refuses("add", catalog.file("c.toml", blank))
    catalog("add", catalog.file("c.toml", blank.replace('"? mm', '"80 mm', 1).replace('"? mm', '"45 mm', 1)))
    assert catalog.values("NAME") == {"bore": 0.08, "rod": 0.045}


def test_the_schemas_take_every_shipped_file_and_catch_slips(host):
    def validator(*subject):
        jsonschema.Draft7Validator.check_schema(schema := upfit("schema", *subject).json)
        return jsonschema.Draft7Validator(schema)

    configuration, entries = validator(), validator("catalog")
    for file in (*host.examples.values(), CONFIGS / "crane-truck.toml", CONFIGS / "tipper.toml"):
        configuration.validate(read_document(file))
    for file in (*host.data[0].catalog_files(), CONFIGS / "equipment.toml", CONFIGS / "fleet-rules.toml"):
        entries.validate(read_document(file))
    assert not configuration.is_valid({"chassis": {"weelbase": "4 m"}})
    assert not configuration.is_valid({"chassis": {"wheelbase": 4}})
    assert not entries.is_valid({"cylinder": {"C": {"bore": "80 mm"}}})
    assert entries.is_valid({"cylinder": {"C": {"use": "D", "bore": "80 mm"}}})


def test_every_shipped_entry_is_valid_and_has_a_source(host):
    for entry in host.shipped_entries():
        assert read_component(host.schema, host.library, entry.kind, entry.name).value.source, entry.name
        assert host.library.find(entry.kind, entry.name).data == entry.data, f"{entry.name} is shipped twice"


def test_every_steel_has_its_yield(host):
    yields = {"16Г2АФ": 440, "45Х": 600, "40Х": 700, "35": 270, "45": 300, "30Л": 260, "10ХСНД": 390}
    yields |= {"S235": 235, "S275": 275, "S355": 355, "S690QL": 690}
    for name, expected in yields.items():
        assert float(read_component(host.schema, host.library, "steel", name).value.yield_at(0.01)) == expected * 1e6


def test_rules_show_gives_parameters_and_rules_with_their_source(catalog):
    catalog("add", CONFIGS / "fleet-rules.toml")
    assert re.search(r"acme-fleet +unconfirmed", upfit("rules", "list").out)
    text = upfit("rules", "show", "ACME-fleet").out
    assert re.search(r"stability\.lifting_factor +\[1\] unconfirmed +2 ", text)
    assert "max 9000 kg" in text
    assert "[1] Acme fleet standard" in text
    assert 'Did you mean "acme-fleet"' in upfit("rules", "show", "acme-flet").err


def test_rules_show_gives_a_plugins_tables(catalog):
    plugin = """
from upfit.core import Cited, Extension, Length, Model, hookimpl

class Span(Model):
    below: Length

class Gate(Cited):
    span: Span

class Yard(Model):
    gates: dict[str, Gate]

@hookimpl
def upfit_kinds(register):
    register(Extension("rule_set", "yard", Yard))
"""
    rules = """
[rule_set.site]
source = "Site plan"
status = "confirmed"
yard.gates.north = { span.below = "4000 mm" }
yard.gates.south = { span.below = "3 m", source = "Hearsay" }
"""
    options = "--plugin", catalog.file("yard.py", plugin)
    catalog("add", catalog.file("site.toml", rules), *options)
    shown = upfit("rules", "show", "site", "--format", "json", *options).json
    assert [(limit["source"], limit["status"]) for limit in shown["limits"]] == [
        ("Site plan", "confirmed"),
        ("Hearsay", "unconfirmed"),
    ]
    assert shown["quantities"]["yard.gates.north.span.below"] == {"value": 4.0, "unit": "m"}


def test_every_shipped_rule_set_shows_a_source_for_each_limit(host):
    for entry in host.library.entries("rule_set"):
        limits = upfit("rules", "show", entry.name, "--format", "json").json["limits"]
        assert limits and all(limit["source"] and limit["given"] for limit in limits), entry.name


def test_a_renamed_key_is_shown_to_programs_by_both_names(own_catalog):
    shown = json.loads(upfit("catalog", "show", "PGM-0.2", "--format", "json").out)["quantities"]
    eyes = [path for path in shown if path.endswith(".eye")]
    assert eyes
    assert all(shown[path] == shown[path.removesuffix("eye") + "middle_plate"] for path in eyes)
