"""Tables as the trade lays them out and heads them."""

import datetime
import json
import re

import pytest
from sheets import ods, said, saved, workbook

TRUCK = {
    "wheelbase": "4500 mm",
    "front": {"kerb_load": "4500 kg", "rating": "7500 kg"},
    "rear": {"kerb_load": "2000 kg", "rating": "11500 kg"},
}
VALUES = ["T1", 4500, 4500, 7500, 2000, 11500]
LINE = "T1;4500;4500;7500;2000;11500"


def merged(rows, *ranges):
    book = workbook(S=rows)
    for cells in ranges:
        book["S"].merge_cells(cells)
    return saved(book)


def data(reading):
    assert not reading.faults, said(reading.faults)
    return {draft.name: draft.data for draft in reading.drafts}


def span(text, across=1, down=1):
    spans = f'table:number-columns-spanned="{across}" table:number-rows-spanned="{down}"'
    return f'<table:table-cell office:value-type="string" {spans}><text:p>{text}</text:p></table:table-cell>'.encode()


COVERED = b"<table:covered-table-cell/>"
LOADS = ["kerb load [kg]", "rating [kg]"] * 2
ALIKE = {
    "American": "Model;WB (mm);Front curb weight (kg);GAWR, front (kg);Curb Weight Rear (kgs);Rear GAWR (kg)\n" + LINE,
    "German": "Modell;Radstand [mm];Leergewicht vorn [kg];zul. Vorderachslast [kg];Leergewicht Hinterachse [kg];"
    "Zulässige Achslast hinten [kg]\n" + LINE,
    "Russian": "Модель;Колёсная база, мм;Снаряжённая масса на переднюю ось, кг;"
    "Допустимая нагрузка на переднюю ось, кг;Снаряженная масса на заднюю ось, кг;"
    "Допустимая нагрузка на заднюю тележку, кг\n" + LINE,
    "two rows": merged(
        [["name", "wheelbase [mm]", "front", None, "rear"], [None, None, *LOADS], VALUES],
        *("A1:A2", "B1:B2", "C1:D1", "E1:F1"),
    ),
    "two rows as text": f"name;wheelbase [mm];front;;rear;\n;;{';'.join(LOADS)}\n{LINE}",
    "groups above the names": f";;Front;;Rear;\nname;wheelbase [mm];{';'.join(LOADS)}\n{LINE}",
    "sides below": "name;wheelbase [mm];Curb weight, kg;GAWR, kg;Curb weight, kg;GAWR, kg\n;;front;front;rear;rear\n"
    + LINE,
    "three rows, one unit across": merged(
        [["name", "wheelbase", "front", None, "rear"], [None, None, *["kerb load", "rating"] * 2],
         [None, "mm", "kg"], VALUES],
        *("C1:D1", "E1:F1", "C3:F3"),
    ),
    "two rows in ods": ods(
        [span("name", down=2), span("wheelbase [mm]", down=2), span("front", 2), COVERED, span("rear", 2), COVERED],
        [COVERED, COVERED, *LOADS],
        VALUES,
    ),
    "a column for each model": "Trucks 2024\nname;T1\nwheelbase [mm];4500\nfront kerb load [kg];4500\n"
    "front GAWR [kg];7500\nrear kerb load [kg];2000\nrear GAWR [kg];11500",
    "and one of units": "Parameter;Unit;T1\nwheelbase;mm;4500\nfront kerb load;kg;4500\n"
    "front GAWR;kg;7500\nrear kerb load;kg;2000\nrear GAWR;kg;11500",
    "and an empty corner": ";T1\nwheelbase [mm];4500\nfront kerb load [kg];4500\n"
    "front GAWR [kg];7500\nrear kerb load [kg];2000\nrear GAWR [kg];11500",
}  # fmt: skip


@pytest.mark.parametrize("layout", ALIKE)
def test_layouts_read_alike(read, layout):
    found = json.dumps(data(read(ALIKE[layout], "t.txt", "chassis")), ensure_ascii=False)
    assert json.loads(re.sub("кг|kgs", "kg", found).replace("мм", "mm")) == {"T1": TRUCK}


def test_a_group_that_is_no_field_gives_its_unit_and_is_told(read):
    rows = [[None, "Dimensions, mm"], ["name", "bore", "rod [in]"], ["A", 80, 2]]
    reading = read(merged(rows, "B1:C1"), "t.xlsx")
    assert data(reading) == {"A": {"bore": "80 mm", "rod": "2 in"}}
    assert 'is read as bore, without regard to "Dimensions"' in said(reading.notes)


@pytest.mark.parametrize(
    "content",
    [
        merged([["name", "front.rating [kg]", "rear.rating [kg]"], ["T", 7500]], "B2:C2"),
        ods(["name", "front.rating [kg]", "rear.rating [kg]"], ["T", span(7500, 2), COVERED]),
    ],
    ids=["xlsx", "ods"],
)
def test_a_value_merged_across_holds_for_both_columns(read, content):
    assert data(read(content, "t.txt", "chassis"))["T"] == {side: {"rating": "7500 kg"} for side in ("front", "rear")}


def test_a_column_under_a_field_belongs_to_that_field(read):
    rows = [[None, "rear"], ["name", "rating [kg]", "width [mm]"], ["T", 9000, 2500]]
    assert 'column C "rear / width [mm]": is not a field' in said(
        read(merged(rows, "B1:C1"), "t.xlsx", "chassis").faults
    )
    assert data(read(merged(rows), "t.xlsx", "chassis"))["T"]["width"] == "2500 mm"


def test_titles_are_no_headings(read):
    expected = {"A": {"bore": "80 mm"}, "B": {"bore": "90 mm"}}
    assert data(read(",Prices,,,2024\nname,kind,bore [mm]\nA,cylinder,80\nB,cylinder,90")) == expected
    rows = [["Cylinders"], ["Model", "A", "B"], ["Dimensions"], ["bore [mm]", 80, 90]]
    assert data(read(merged(rows, "A1:C1", "A3:C3"), "t.xlsx")) == expected


def test_a_wide_column_and_a_merged_title_add_nothing(read):
    rows = [["Price list"], ["name", None, "bore [mm]", None, "rod [mm]"], ["A", None, 80, None, 45]]
    reading = read(merged(rows, "A1:E1", "A2:B2", "A3:B3", "C2:D2", "C3:D3"), "t.xlsx")
    assert (data(reading), reading.notes) == ({"A": {"bore": "80 mm", "rod": "45 mm"}}, [])


def test_faults_in_a_turned_sheet_name_its_own_rows_and_columns(read):
    faults = said(read("name;A;B\nbore [mm];80;8 0\nprice;1;2").faults)
    assert 'row 3 "price": is not a field' in faults and "--ignore 3" in faults
    assert 'column C (B), row 2 "bore [mm]": "8 0" is not a number' in faults
    assert list(data(read("name;A;B\nbore [mm];80;90\nprice;1;2", columns={"3": ""}))) == ["A", "B"]


def test_a_date_is_text_in_a_text_column_but_no_name(read):
    day = datetime.datetime(2024, 5, 1)
    reading = read(saved(workbook(S=[["name", "source"], ["A", day], [day, "x"]])), "t.xlsx")
    assert [draft.data for draft in reading.drafts] == [{"source": "2024-05-01"}]
    assert "row 3" in said(reading.faults)


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"D": "bore [mm]", "d": "rod [mm]"}, {"bore": "100 mm", "rod": "70 mm", "stroke": "600 mm"}),
        ({"D": "bore [mm]", "d": ""}, {"bore": "100 mm", "stroke": "600 mm"}),
        ({"b": "", "C": "", "STROKE": "barrel"}, {"barrel": "600 mm"}),
    ],
)
def test_a_heading_wins_over_a_letter_and_keeps_its_case(read, columns, expected):
    assert data(read("name,D,d,stroke [mm]\nA,100,70,600", columns=columns)) == {"A": expected}


def test_the_remedy_names_no_letter_that_is_a_heading(read):
    assert "--ignore 'price'" in said(read("name,C,price\nA,1,2").faults)


def test_records_take_columns_and_every_entry_takes_set(catalog):
    records = [{"Section": name, "h": 15.0, "b": 7.5, "tw": 0.625, "kg": None} for name in ("One", "Two")]
    named = ["Section=name", "h=depth [cm]", "b=flange [cm]", "tw=thickness [cm]"]
    file = catalog.file("r.json", json.dumps({"version": 2, "rows": records}))
    catalog("add", file, "--kind", "profile", *(f"--column={n}" for n in named), "--ignore=kg", "--set", "shape=box")
    assert catalog.values("Two") == pytest.approx(
        {"depth": 0.15, "flange_width": 0.075, "flange": 0.075, "thickness": 0.00625}
    )
    assert catalog.show("One")["data"]["shape"] == "box"
    assert "--set: shap: is not a field" in catalog.refuses(
        "add", file, "--kind=profile", f"--column={named[0]}", "--set=shap=box"
    )


def test_a_file_with_the_trades_keys_is_stored_under_upfits(catalog):
    catalog("add", catalog.file("t.toml", '[chassis.T]\nGVWR = "9 t"\ncg.right = "1 cm"\nassumed = ["gvwr"]'))
    assert catalog.show("T")["data"] == {
        "gross_mass_limit": "9 t",
        "cg": {"left": "-1 cm"},
        "assumed": ["gross_mass_limit"],
    }


def test_a_column_that_counts_to_the_right(read):
    assert data(read("name,cg right [mm]\nT,40", kind="chassis")) == {"T": {"cg": {"left": "-40 mm"}}}


@pytest.mark.parametrize("header", ["name,bore,rod [mm]", "name,,rod [mm]", "name,stroke [mm],rod [mm]"])
def test_one_fault_in_a_heading_is_one_message(catalog, header):
    rows = "".join(f"\nC{number},{80 + number},45" for number in range(9))
    lines = catalog.refuses("add", catalog.file("t.csv", header + rows), "--kind", "cylinder").splitlines()
    assert 1 < len(lines) <= 3, lines  # a column that is not read may leave a required field missing


def test_a_short_row_is_told(read):
    assert "row 3 has fewer cells" in said(read("name,bore [mm],rod [mm],mass [kg]\nA,80,45,\nB,80,30").notes)


def test_cells_in_feet_inches_and_fractions(read, host):
    found = data(read('name,bore [in],rod [in],stroke [mm],mass [lb]\nA,4 1/2,2¼,"2\' 6""","1,200"'))["A"]
    assert found == {"bore": "4 1/2 in", "rod": "2¼ in", "stroke": "2' 6\"", "mass": "1200 lb"}
