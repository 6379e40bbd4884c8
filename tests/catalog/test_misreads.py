"""What a file shows is what is stored, or else the user is asked."""

import io
import re
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from running import CONFIGS, upfit
from sheets import ods, said, saved, workbook

from upfit.core import Host, InputError

HEADER = ["name", "mass [kg]"]
RAISED = '<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>'


def marked(text, mark):
    return CellRichText(text, TextBlock(InlineFont(vertAlign="superscript"), mark))


def edited(content, part, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(buffer := io.BytesIO(), "w") as target:
        assert re.search(old, source.read(part))
        for name in source.namelist():
            target.writestr(name, re.sub(old, new, source.read(name)) if name == part else source.read(name))
    return buffer.getvalue()


def ods_cell(attributes, text):
    return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>".encode()


ZERO = edited(
    saved(workbook(S=[HEADER, ["A", "=180+45"]])), "xl/worksheets/sheet1.xml", rb"<v ?/>|<v></v>", b"<v>0</v>"
)
FOOTNOTE_IN_ODS = ods_cell('office:value-type="string"', '400<text:span text:style-name="T1">1</text:span>')


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (saved(workbook(S=[HEADER, ["A", marked("400", "1")]])), "has a footnote mark"),
        (ods(HEADER, ["A", FOOTNOTE_IN_ODS], styles=RAISED), "has a footnote mark"),
        ("name,mass [kg]\nA,400¹", "has a footnote mark"),
        (ZERO, "formula without a saved result"),
        (ods(HEADER, ["A", b'<table:table-cell table:formula="of:=180+45"/>']), "formula without a saved result"),
        ("name,mass [kg]\nA,1.200\nB,17.5", "--decimal"),
        ("name,mass\nA,12.000 кг.", "--decimal"),
    ],
    ids=range(7),
)
def test_refused(read, content, cause):
    assert cause in said(read(content, "t.txt", "attachment").faults)


def test_an_old_workbook_is_looked_into_too(read):
    reading = read(Path(__file__).with_name("data").joinpath("faults.xls").read_bytes(), "t.xls")
    assert ["spreadsheet error" in reading.faults[0].message, "footnote" in reading.faults[1].message] == [True, True]
    assert 'shows "lb", but its number was read in kg' in said(reading.notes)


def test_a_footnote_mark_is_no_part_of_a_name_or_heading_and_a_power_stays(read):
    rows = [["name", marked("mass [kg]", "2"), "section"], [marked("Grab 3", "1)"), 200, marked("0.4 m", "2")]]
    (draft,) = read(saved(workbook(S=rows)), "t.xlsx", "attachment").drafts
    assert (draft.name, draft.data) == ("Grab 3", {"mass": "200 kg", "section": "0.4 m²"})


def test_a_calculated_zero_is_read_and_told(read):
    reading = read(edited(ZERO, "xl/workbook.xml", b'fullCalcOnLoad="1"', b""), "t.xlsx", "attachment")
    assert (reading.drafts[0].data, "cell B2: a formula gives 0" in said(reading.notes)) == ({"mass": "0 kg"}, True)


@pytest.mark.parametrize(
    ("heading", "code", "mass", "is_told"),
    [
        ("mass [kg]", '0.0 "t"', "2 kg", True),
        ("mass [kg]", r"#,##0\ \k\g", "2 kg", False),
        ("mass", '0 "t"', "2 t", False),
    ],
)
def test_the_unit_of_a_number_format(read, heading, code, mass, is_told):
    book = workbook(S=[["name", heading], ["A", 2]])
    book["S"]["B2"].number_format = code
    reading = read(saved(book), "t.xlsx", "attachment")
    assert (reading.drafts[0].data, "number format" in said(reading.notes)) == ({"mass": mass}, is_told)


def test_the_unit_that_an_ods_cell_shows(read):
    cell = ods_cell('office:value-type="float" office:value="2"', "2,0 t")
    assert 'shows "t"' in said(read(ods(HEADER, ["A", cell]), "t.ods", "attachment").notes)


def test_a_doubt_inside_a_list(read):
    for cell in ("7.500; 7.500", "[7.500, 7.500]"):
        assert "--decimal" in said(read(f'name,rear.axle_ratings [kg]\nT,"{cell}"', kind="chassis").faults)


@pytest.mark.parametrize(("cell", "says"), [("400*", "is not a unit"), ("4970+1320", 'write "5630 mm"')])
def test_the_headings_unit_does_not_make_a_number_of_more(catalog, cell, says):
    assert says in catalog.refuses("add", catalog.file("t.csv", f"kind,name,wheelbase [mm]\nchassis,T,{cell}"))


def test_three_decimals_of_a_tonne_need_no_option(read):
    assert read("name;mass [t]\nA;7.500", kind="attachment").drafts[0].data == {"mass": "7.5 t"}


@pytest.mark.parametrize(("mark", "mass"), [("point", 1.234), ("comma", 1234)])
@pytest.mark.parametrize(
    ("name", "content"),
    [("t.toml", '[attachment.A]\nmass = "1.234 kg"'), ("t.csv", "kind,name,mass [kg]\nattachment,A,1.234")],
)
def test_the_decimal_option_settles_a_doubt_for_good(catalog, name, content, mark, mass):
    file = catalog.file(name, content)
    assert "--decimal" in catalog.refuses("add", file)
    catalog("add", file, "--decimal", mark)
    assert (catalog.values("A"), catalog.names("--doubtful")) == ({"mass": mass}, [])


def test_a_stored_doubt_is_found_bars_a_pass_and_can_be_rewritten(catalog):
    catalog("add", "attachment", "Grab", "mass=7.5 kg")
    with closing(sqlite3.connect(catalog.path)) as connection, connection:  # as an earlier upfit stored it
        connection.execute("UPDATE revision SET data = replace(data, '7.5 kg', '1.200 kg') WHERE name = 'Grab'")
    arguments = ("check", CONFIGS / "crane-truck.toml", "--set", "manipulator.attachments.extra=Grab")
    assert (upfit(*arguments).code, catalog.names("--doubtful")) == (3, ["Grab"])
    assert "could mark thousands" in catalog("export").err
    assert "replaced" in catalog("add", "attachment", "Grab", "mass=1.2 kg", "--replace").out
    assert (upfit(*arguments).code, catalog.names("--doubtful")) == (0, [])


def test_a_program_stores_through_the_same_door(catalog):
    library = Host(catalog.path).library
    assert library.find("attachment", "A") is None
    file = Path(catalog.file("t.csv", "Article,mass [kg]\nA,200"))
    preview = library.editor.import_file(file, kind="attachment", columns={"Article": "name"}, dry_run=True)
    ((entry, action),) = preview.entries
    assert (entry.data, action, catalog.entries()) == ({"mass": "200 kg"}, "added", {})
    with pytest.raises(InputError, match="could mark thousands"):
        library.editor.store("attachment", "A", {"mass": "1.200 kg"})
    library.editor.store("attachment", "A", entry.data)
    library.refresh()
    assert library.find("attachment", "a").data == entry.data
