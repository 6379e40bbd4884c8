import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from running import CONFIGS, UPFIT, upfit

HC80 = ("cylinder", "HC-80", "bore=80 mm", "rod=45 mm")


def test_several_files_go_in_together_whatever_the_order_of_their_references(catalog):
    first = catalog.file("a.csv", "name,bore [mm],rod [mm],steel\nC,80,45,later\n")
    second = catalog.file("b.json", '{"steel": {"Later": {"yield_strength": "400 MPa", "tensile_strength": null}}}')
    assert catalog("add", first, second, "--kind", "cylinder", "--format", "json").json["counts"] == {"added": 2}
    assert catalog.values("c") == {"bore": 0.08, "rod": 0.045, "steel.yield_strength": 400e6}


def test_one_bad_file_keeps_the_good_one_out(catalog):
    said = catalog.refuses("add", CONFIGS / "equipment.toml", catalog.file("bad.toml", '[steel.X]\nyeld = "1 MPa"'))
    assert "bad.toml: steel.X.yeld: unknown key" in said
    assert "steel.X.yield_strength: is missing" in said


def test_the_same_data_again_changes_nothing_in_whatever_units(catalog):
    catalog("add", *HC80)
    before = catalog.path.read_bytes()
    assert "1 unchanged" in catalog("add", "cylinder", "hc-80", "rod=4,5 см", "bore=0.08 m").out
    assert catalog.path.read_bytes() == before


def test_different_data_needs_replace(catalog):
    catalog("add", *HC80)
    assert "different data (rod); add --replace" in catalog.refuses("add", *HC80[:3], "rod=50 mm")
    catalog("add", *HC80[:3], "rod=50 mm", "--replace")
    assert catalog.show("HC-80")["revision"] == 2
    assert catalog.values("HC-80")["rod"] == 0.05


def test_a_dry_run_checks_everything_and_does_not_even_create_the_file(own_catalog):
    done = upfit("catalog", "add", CONFIGS / "equipment.toml", "--dry-run")
    assert (done.code, "3 added" in done.out) == (0, True)
    assert upfit("catalog", "add", CONFIGS / "cylinders-bad-row.csv", "--kind", "cylinder", "--dry-run").code == 2
    assert not own_catalog.exists()


def test_a_dry_run_sees_the_stored_entries(stocked):
    before = stocked.path.read_bytes()
    assert "1 added" in stocked("add", *HC80, "steel=Acme 420", "--dry-run").out
    assert stocked.path.read_bytes() == before


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("chassis", "акме  2633", "wheelbase=4 m"), 'already means the chassis "Acme 2633"'),
        (("steel", "Mine", "yield_strength=300 MPa", "aliases=s355"), 'already means the steel "S355"'),
        (("steel", " ", "yield_strength=300 MPa"), "cannot be empty"),
        (("steel", "x" * 201, "yield_strength=300 MPa"), "at most 200"),
        (("steel", "S\u200b355", "yield_strength=300 MPa"), "U+200B"),
        (("steel", "\udcff", "yield_strength=300 MPa"), "not valid Unicode"),
        ((*HC80, "steel=Acme 42"), 'Did you mean "Acme 420"'),
        ((*HC80, "strok=1 m"), 'Did you mean "stroke"'),
        ((*HC80, "stroke=600", "mm"), "needs quotes"),
        ((*HC80, "stroke=600"), "has no unit"),
        ((*HC80, "bore=90 mm"), "given twice"),
        ((*HC80, "use=HC-80"), "refers back to itself"),
        (HC80[:3], "rod: is missing"),
        (("cylinder", "bore=80 mm"), "the name is missing"),
        (("cilinder", "X", "bore=80 mm"), "is not a kind"),
        (("nowhere.csv",), "cannot be read"),
        ((CONFIGS / "cylinders.csv",), "add --kind"),
        ((CONFIGS / "cylinders.csv", "--kind", "cilinder"), 'Did you mean "cylinder"'),
        ((CONFIGS / "tipper.toml",), "is not a kind of component"),
        (("rule_set", "mine", "parameters.stability.lifting_factr=2"), "unknown parameter"),
    ],
)
def test_refusals_name_their_cause(stocked, words, cause):
    assert cause in stocked.refuses("add", *words)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.toml", "[steel.X]\nsource = 2024-01-01", "is a date"),
        ("a.toml", "[steel.X]\nsafety_factor = nan", "not a number that can be used"),
        ("a.toml", '[steel.X]\nname = "Y"', "is not the entry's name"),
        ("a.toml", '[steel.X]\nyield_strength = "1 GPa"\n[steel.x]\nyield_strength = "2 GPa"', "given twice"),
        ("a.json", '{"steel": {"X": {}, "X": {}}}', "given twice"),
        ("a.json", '{"steel": {"X": {"aliases": [null]}}}', "null cannot stand in a list"),
        ("a.json", '[{"name": "X"}]', "add --kind"),
        ("a.json", "[" * 100_000, "deeper than the limit"),
        ("a.toml", "", "nothing to add"),
        ("a.pdf", "%PDF", "not a suffix"),
    ],
    ids=lambda given: given[:30],
)
def test_bad_documents(catalog, name, content, cause):
    assert cause in catalog.refuses("add", catalog.file(name, content))


def test_records_carry_their_names(catalog):
    records = [{"name": 20, "yield_strength": "245 MPa"}, {"kind": "attachment", "name": "Hook", "mass": "9 kg"}]
    catalog("add", catalog.file("a.json", json.dumps(records)), "--kind", "steel")
    assert catalog.entries() == {
        "attachment": {"Hook": {"mass": "9 kg"}},
        "steel": {"20": {"yield_strength": "245 MPa"}},
    }


def test_an_alias_can_move_between_entries_in_one_add(catalog):
    steels = '[steel.A]\nyield_strength = "300 MPa"\n{}\n[steel.B]\nyield_strength = "400 MPa"\n{}'
    catalog("add", catalog.file("a.toml", steels.format("", 'aliases = ["usual"]')))
    catalog("add", catalog.file("a.toml", steels.format('aliases = ["usual"]', "")), "--replace")
    assert catalog.show("usual")["name"] == "A"


def test_a_name_in_two_kinds_asks_for_the_kind(catalog):
    catalog("add", "attachment", "S355", "mass=5 kg")
    assert "--kind attachment or --kind steel" in catalog.refuses("show", "s355")
    assert catalog.values("s355", "--kind", "attachment") == {"mass": 5}


def test_an_implausible_value_is_stored_with_a_warning(catalog):
    assert "outside the usual" in catalog("add", "chassis", "T", "wheelbase=4 mm").err


def test_like_copies_and_clears_the_marks_of_what_it_changes(stocked):
    stocked("add", "chassis", "Long", "--like", "акме 2633", "wheelbase=5 m", "cg.height=1.1 m", "gross_mass_limit=")
    made = stocked.show("Long")
    assert (made["aliases"], made["assumed"]) == ([], [])
    assert made["source"] == "Adapted from Acme 2633 (Acme body builder's guide)"
    assert "gross_mass_limit" not in made["quantities"]
    assert [stocked.values("Long")[path] for path in ("wheelbase", "front.rating")] == [5, 8000]


def test_like_itself_edits_an_entry(stocked):
    stocked("add", "chassis", "Acme 2633", "--like", "Acme 2633", "front rating=9 t", "--replace")
    assert stocked.values("Акме 2633")["front.rating"] == 9000
    assert stocked.show("Acme 2633")["assumed"] == ["cg.height"]


def test_like_keeps_links_and_adds_to_the_marks(stocked):
    stocked("add", "cylinder", "A", "use=Acme 90/50x600", "mass=30 kg", "steel=S355", "assumed=mass")
    stocked(
        "add", "cylinder", "B", "--like", "A", "steel.modulus=200 GPa", "assumed=stroke", "stroke=0.5 m", "source=x"
    )
    assert stocked.entries()["cylinder"]["B"] == {
        "use": "Acme 90/50x600",
        "mass": "30 kg",
        "stroke": "0.5 m",
        "steel": {"use": "S355", "modulus": "200 GPa"},
        "assumed": ["mass", "stroke"],
        "source": "x",
    }
    assert "cannot be taken out" in stocked.refuses("add", "cylinder", "C", "--like", "A", "stroke=")


def test_a_replacement_may_not_break_what_refers_to_it(catalog):
    catalog("add", *HC80, "aliases=old")
    catalog("add", "cylinder", "Thick rod", "use=old", "rod=70 mm")
    assert 'break the cylinder "Thick rod"' in catalog.refuses("add", *HC80, "--replace")
    said = catalog.refuses("add", "cylinder", "HC-80", "--like", "HC-80", "bore=63 mm", "--replace")
    assert "must be smaller than the bore" in said


def test_a_plugins_kind_goes_in_the_same_ways(catalog, winch_plugin):
    plugin = winch_plugin()
    catalog("add", "winch", "Typed", "pull=50 kN", *plugin)
    catalog("add", catalog.file("w.csv", "Name;Pull, кН\nListed;12,5\n"), "--kind", "winch", *plugin)
    assert catalog.names("--where", "pull<20 kN", *plugin) == ["Listed"]
    assert catalog("template", "winch", "--format", "csv", *plugin).out.startswith("name,pull [kN],drum")


def test_a_long_import_shows_progress(catalog):
    rows = "".join(f"Hook {number},{number}\n" for number in range(5000))
    done = catalog("add", catalog.file("a.csv", f"name,mass [kg]\n{rows}"), "--kind", "attachment")
    assert "Checking: 2500 of 5000" in done.err
    assert done.out == "5000 added.\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_the_catalog_command_asks_a_terminal_for_what_is_missing(catalog):
    ours, theirs = os.openpty()
    os.write(ours, b"45\n45 mm\n")
    command = [Path(UPFIT).with_name("catalog"), "add", *HC80[:3]]
    done = subprocess.run(command, stdin=theirs, capture_output=True, text=True, timeout=120)
    os.close(ours), os.close(theirs)
    assert done.returncode == 0, done.stderr
    assert "45 has no unit" in done.stderr
    assert catalog.values("HC-80") == {"bore": 0.08, "rod": 0.045}


def test_an_unknown_column_lists_the_fields_and_says_how_to_name_one(catalog):
    file = catalog.file("trucks.csv", "name;Wheelbase (mm);Permitted (kg)\nNordic 16;4800;16000\n")
    said = catalog.refuses("add", file, "--kind", "chassis")
    assert "gross_mass_limit" in said and "--column 'HEADING=FIELD'" in said
    catalog("add", file, "--kind", "chassis", "--column", "Permitted (kg)=gross_mass_limit")
    assert catalog.values("Nordic 16")["gross_mass_limit"] == 16000


def test_a_typed_entry_takes_the_trades_names(catalog):
    catalog("add", "manipulator", "PK 12", "dead weight=1480 kg")
    assert catalog.values("PK 12") == {"mass": 1480}
