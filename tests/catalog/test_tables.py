"""Tables as people save them give what a clean one gives, or are refused with the cause."""

import datetime
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import CONFIGS
from sheets import ods, said, saved, workbook

from upfit.catalog.drafts import Draft
from upfit.catalog.reading import archives, files, tables
from upfit.catalog.reading.delimited import split_table
from upfit.catalog.reading.files import read_files
from upfit.catalog.reading.grids import Options
from upfit.catalog.reading.headers import dimension_in, read_heading
from upfit.catalog.reading.tables import read_table
from upfit.catalog.writing.templates import blanks
from upfit.core import Fault, InputError, MemorySource, read_component

CLEAN = "name,bore [mm],rod [mm],closed_length [mm],rated_pressure [MPa]\nЦГ-80,80,45,1180,17.5\n"
HEADER, ROW = (
    ["name", "bore [mm]", "rod [mm]", "closed length", "rated_pressure [MPa]"],
    ["ЦГ-80", 80, 45, "1.18 m", 17.5],
)


def only(host, reading):
    assert not reading.faults
    (draft,) = reading.drafts
    return draft.name, read_component(host.schema, MemorySource(host.shipped_entries()), draft.kind, draft.data).value


SAME = {
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows-1251": CLEAN.encode("cp1251"),
    "old line ends": CLEAN.replace("\n", "\r"),
    "title and gaps": "Price list, 2024\nName:,Acme\n\n" + CLEAN.replace("\n", "\n,,,,\n"),
    "declared delimiter": "sep=|\n" + CLEAN.replace(",", "|"),
    "semicolons": "NAME;Bore, мм;ROD (cm);Closed length, мм;Rated pressure, МПа\nЦГ-80;80;4,5;1\u00a0180;17,5\n",
    "three decimals": "name;bore, m;rod, m;closed length, m;rated pressure, MPa\nЦГ-80;0,08;0,045;1,180;17,5\n",
    "units in cells": "name,bore,rod [in],closed-length,RatedPressure\nЦГ-80,80mm,45 mm,1.180 m,175 bar\n",
    "bare units": "name,bore_mm,rod mm,closed length / mm,rated pressure in bar\nЦГ-80,80,45,1180,175\n",
    "row of units": "name,bore,rod,closed_length,rated_pressure\n,mm,[mm],(m),MPa\nЦГ-80,80,45,1.18,17.5\n",
    "dashes for units": CLEAN.replace("\n", "\n-,mm,[-],–,-\n", 1),
    "padding": ', name , "bore [mm]",rod [mm],mass,closed_length [mm],"rated\npressure [MPa]"'
    "\n, ЦГ-80 ,80 , 45,-,1180,17.5",
    "header again": CLEAN + CLEAN.splitlines()[0],
    "xlsx": saved(workbook(Sheet=[["Price list"], [], HEADER, [], ROW], Empty=[])),
    "xls": Path(__file__).with_name("data").joinpath("cylinders.xls").read_bytes(),
    "ods": ods(HEADER, ROW),
}


@pytest.mark.parametrize("variant", SAME)
def test_variants_give_the_clean_result(host, read, variant):
    name, cylinder = only(host, read(SAME[variant], "t.txt"))
    assert name == "ЦГ-80"
    found = cylinder.bore, cylinder.rod, cylinder.closed_length, cylinder.rated_pressure, cylinder.mass
    assert found == pytest.approx((0.08, 0.045, 1.18, 17.5e6, None))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("ЦГ-80", 1251), ("Сталь 45Х", 1251), ("45Х", 1251), ("Größe 2", 1252), ("Vérin à tige", 1252), ("Ø80×45", 1252)],
)
def test_a_guessed_code_page_is_told(host, read, name, encoding):
    reading = read(CLEAN.replace("ЦГ-80", name).encode(f"cp{encoding}"))
    assert only(host, reading)[0] == name
    assert f"read as Windows-{encoding}" in said(reading.notes)


def test_the_encoding_can_be_named(host, read):
    reading = read(CLEAN.encode("cp866"), encoding="cp866")
    assert (only(host, reading)[0], reading.notes) == ("ЦГ-80", [])
    assert "is not an encoding" in said(read(CLEAN, encoding="klingon").faults)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('name,bore [mm]\nA,"1,200"', 'row 2 (A), column B "bore [mm]": the comma in "1,200" could mark thousands'),
        ("name;bore [mm]\nA;1,200", "could mark thousands"),
        ("name;bore [mm]\nA;1.200", 'the point in "1.200" could mark thousands'),
        ("name;bore [mm];rod [mm]\nA;1.200;17,5", "could mark thousands"),
        ("name,bore [mm],rod [mm]\nA,80,45,5", '"5" stands in column D, which has no heading'),
        ("name,bore [mm],price\nA,80,5", 'column C "price": is not a field of cylinder'),
        ("name,bore [kg]\nA,80", '"kg" is not a unit of length'),
        ("name,bore [mm],Bore (in)\nA,80,3", "gives bore, as column B"),
        ("name,Name,bore\nA,B,3 in", "two columns headed"),
        ("name,bore [mm]\nA,80 90", "is not a number"),
        ("name,bore [mm],source\nA,80,#REF!", "spreadsheet error #REF!"),
        ("name,bore [mm]\nSeries A,", "has a name but no values"),
        ("name,bore [mm]\nA,80\nИтого:,80", "looks like a row of totals"),
        (CLEAN.encode().replace(b"-80", b"-\xe4"), "line 2 is not UTF-8"),
        ("name,kind,bore [mm]\nA,steel,80", "--kind says cylinder"),
        ('name,bore [mm]\n"A,80\nB,90', "row 2: a quote is opened here and never closed"),
        ("article,bore [mm]\nA,80", "--column 'HEADING=name'"),
        ("\n\n", "is empty"),
        (CLEAN.encode() + "ЦГ-90,90,45,,\n".encode("cp1251"), "line 3 is not UTF-8"),
        (bytes(range(1, 100)), "is not text"),
        (b"PK\x03\x04 broken", "cannot be read as a workbook"),
        (saved(workbook(S=[HEADER, ["A", 80, 45, datetime.date(2024, 5, 1)]])), "holds a date"),
        (saved(workbook(S=[HEADER, ["A", 80, 45, "#DIV/0!"]])), 'column D "closed length": holds a spreadsheet error'),
        (saved(workbook(S=[HEADER, ["A", 80, 45, "=B2*9"]])), "formula without a saved result"),
        (saved(workbook(A=[HEADER, ROW], B=[HEADER, ROW])), "choose with --sheet"),
        (ods(HEADER, ["A", 80, b'<table:table-cell calcext:value-type="error"/>']), "holds a spreadsheet error"),
    ],
    ids=lambda given: given[:30] if isinstance(given, str) else "bytes",
)
def test_what_is_in_doubt_is_refused(read, content, cause):
    assert cause in said(read(content).faults)


@pytest.mark.parametrize(("decimal", "stroke"), [("point", "1200 mm"), ("comma", "1.2 mm")])
def test_the_decimal_mark_can_be_named(read, decimal, stroke):
    assert read("name;stroke [mm]\nA;1,200", decimal=decimal).drafts[0].data == {"stroke": stroke}


@pytest.mark.parametrize("row", ["A;1.200;1.250,5", "A;1,200;1,250.5"])
def test_a_number_with_both_marks_settles_the_others(read, row):
    assert read(f"name;stroke [mm];mass [kg]\n{row}").drafts[0].data == {"stroke": "1200 mm", "mass": "1250.5 kg"}


def test_every_bad_row_is_listed_in_order(catalog):
    rows = "name,bore [mm],rod [mm]\nA,50,56\nGood,63,40\n\nB,8 0,40\nC,80,\n,80,45\n"
    lines = catalog.refuses("add", catalog.file("t.csv", rows), "--kind", "cylinder").splitlines()
    assert [line.split(": ")[2] for line in lines[:-1]] == [
        'row 2 (A), column C "rod [mm]"',
        'row 5 (B), column B "bore [mm]"',
        'row 6 (C), column C "rod [mm]"',
        'row 7, column A "name"',
    ]


def test_columns_can_be_renamed_and_left_out(catalog):
    file = catalog.file("t.csv", "Модель;Поршень, мм;Шток, мм;Цена;\nЦГ;80;45;900;x\n")
    renamed = ["--column", "модель=name", "--column", "Поршень, мм=bore", "--column", "Шток, мм=rod [mm]"]
    catalog("add", file, "--kind", "cylinder", *renamed, "--ignore", "Цена", "--ignore", "E")
    assert catalog.values("цг") == {"bore": 0.08, "rod": 0.045}


def test_a_russian_excel_file(catalog):
    assert "Windows-1251" in catalog("add", CONFIGS / "cylinders-excel-ru.csv", "--kind", "cylinder").err
    assert catalog.values("цг-125")["closed_length"] == 1.18


def test_paths_lists_and_truth_values(read):
    header = "name,Rear axles,REAR KERB LOAD (t),rear.twin tyres,rear shares [%],aliases,assumed,Type"
    (draft,) = read(f'{header}\nT,2,3.7,Yes,60; 40,"a, b",rear.axles,Truck', kind="chassis").drafts
    rear = {"axles": 2, "kerb_load": "3.7 t", "twin_tyres": True, "shares": ["60 %", "40 %"]}
    assert draft.data == {"rear": rear, "aliases": ["a", "b"], "assumed": ["rear.axles"], "type": "truck"}


def test_users_keys_and_numbered_items(read):
    header = "name,parts.Main boom.mass [kg],parts.Main boom.stowed.1 [m],parts.Main boom.stowed.2 [m],attachments tool"
    (draft,) = read(f"{header}\nM,200,-1.5,2,Hook", kind="manipulator").drafts
    parts = {"Main boom": {"mass": "200 kg", "stowed": ["-1.5 m", "2 m"]}}
    assert draft.data == {"parts": parts, "attachments": {"tool": "Hook"}}


def test_a_reference_takes_overrides_from_other_columns(read):
    (draft,) = read("name,steel.modulus [GPa],steel\nA,200,S355").drafts
    assert draft.data == {"steel": {"use": "S355", "modulus": "200 GPa"}}


def test_a_workbook_keeps_numeric_names_and_merged_cells(read):
    book = workbook(S=[["name", "bore [mm]", "steel"], [100, 0.1 + 0.2, 45], [101, 1.125]])
    book["S"].merge_cells("C2:C3")
    found = {draft.name: draft.data for draft in read(saved(book), "t.xlsx").drafts}
    assert found == {"100": {"bore": "0.3 mm", "steel": "45"}, "101": {"bore": "1.1250 mm", "steel": "45"}}


def test_a_percentage_in_a_workbook_is_not_taken_for_a_hundredth_of_itself(read):
    book = workbook(S=[["name", "rear.shares.1 [%]"], ["T", 0.6]])
    assert "could be 0.6 % or 60 %" in said(read(saved(book), "t.xlsx", "chassis").faults)


def test_sheets_are_chosen_by_name_or_tell_their_kind(read):
    content = saved(
        workbook(Cylinders=[HEADER, ROW], Steels=[["name", "yield strength"], ["X", "1 GPa"]], Notes=[["hi"]])
    )
    reading = read(content, "t.xlsx", None)
    assert [draft.kind for draft in reading.drafts] == ["cylinder", "steel"]
    assert 'the sheet "Notes" was not read' in said(reading.notes)
    assert [draft.name for draft in read(content, "t.xlsx", None, sheets=["steels"]).drafts] == ["X"]
    assert 'Did you mean "Steels"' in said(read(content, "t.xlsx", sheets=["Stels"]).faults)


def test_limits(read, host, tmp_path, monkeypatch):
    with (huge := tmp_path / "huge.csv").open("wb") as file:
        file.truncate(files.MAX_FILE_BYTES + 1)
    assert "limit of 100 MB" in said(read_files(host.schema, [huge], Options()).faults)
    assert "limit of 1000 columns" in said(read("name" + ",x" * tables.MAX_COLUMNS).faults)
    assert "limit of 1000000 lines" in said(read("name,bore\n" + "a,1\n" * 1_000_000).faults)
    book = workbook(S=[HEADER, ROW])
    book["S"]["XFD1048576"] = 1
    assert "delete stray cells" in said(read(saved(book), "t.xlsx").faults)
    monkeypatch.setattr(archives, "MAX_UNPACKED", 1000)
    assert "unpacks to more than" in said(read(SAME["xlsx"], "t.xlsx").faults)
    monkeypatch.setattr(tables, "MAX_ENTRIES", 10)
    assert "limit of 10 rows" in said(read("name,bore\n" + "a,1\n" * 200).faults)


PIECES = st.sampled_from(
    [*"[](),.;\"' _-/*\n1", "name", "kind", "rear", "parts", "mass", "stowed", "bore", "steel", "mm", "use"]
)
NOISE = st.lists(PIECES | st.text(max_size=2), max_size=10).map("".join)


@given(data=st.data())
def test_every_field_is_found_however_its_heading_is_spelt(host, data):
    kind = data.draw(st.sampled_from(sorted(host.schema.kinds)))
    fields = [b for b in blanks(host.schema, host.schema.kind_shape(kind)) if not b.is_table]
    fields = [b for b in fields if {"NAME", "parameters"}.isdisjoint(b.keys)]
    blank = data.draw(st.sampled_from(fields))
    case = data.draw(st.sampled_from([str.lower, str.upper, str.title]))
    text = case(blank.path.replace("_", data.draw(st.sampled_from("_ -"))))
    dimension = dimension_in(blank.shape)
    unit = data.draw(st.sampled_from(sorted(dimension.units))) if dimension else ""
    text += data.draw(st.sampled_from([" [{}]", "({})", ", {}", "\n[ {} ]"])).format(unit) if unit else ""
    heading = read_heading(host.schema, kind, text)
    assert (heading.keys, heading.unit) == (blank.keys, unit)


@given(text=NOISE, kind=st.sampled_from(["chassis", "manipulator", "cylinder", "rule_set"]))
def test_any_heading_is_refused_or_names_a_field_with_a_unit_that_fits(host, text, kind):
    try:
        heading = read_heading(host.schema, kind, text)
    except ValueError as error:
        assert str(error)
        return
    if heading.keys[0] not in ("kind", "other_values", "parameters"):
        host.schema.shape_at(heading.path, host.schema.kind_shape(kind))
    if heading.unit and (dimension := dimension_in(heading.shape)):
        assert dimension.size(heading.unit)


@given(header=st.lists(NOISE, max_size=4), cells=st.lists(NOISE, max_size=6))
def test_any_table_gives_drafts_and_faults_or_is_refused(host, header, cells):
    text, options = f"name,hook.stowed,{','.join(header)}\nA,{','.join(cells)}", Options("manipulator")
    try:
        found = list(read_table(host.schema, split_table(text, "t.csv", options), options, []))
    except InputError as error:
        found = error.faults
    assert all(isinstance(item, Draft | Fault) for item in found)
