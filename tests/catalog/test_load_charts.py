"""A maker's load chart comes in as it is printed."""

import pytest
from sheets import said, saved, workbook

CHART = [["2.5 m", "3000 kg"], ["4 m", "1850 kg"], ["7.5 m", "900 kg"]]
ROWS = "Radius [m];2,5;4;7,5\nLoad [kg];3000;1850;900"
TOML = f"[manipulator.PK]\nload_chart = {CHART}"


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (ROWS, "PK"),
        ("Load chart of the PK\n\n" + ROWS, "PK"),
        ("name;PK\n" + ROWS, ""),
        ("Вылет, m;2,5;4;7,5;9\nГрузоподъёмность, kg;3000;1850;900;-", "PK"),
        ("Outreach;m;2.5;4;7.5\nCapacity;kg;3000;1850;900", "PK"),
        ("radius_m,load_kg\n2.5,3000\n4,1850\n7.5,900", "PK"),
        ("load,radius\n3000 kg,2.5 m\n1850 kg,4 m\n900 kg,7.5 m", "PK"),
        ("name,radius [m],load [kg]\nPK,2.5,3000\n,4,1850\nPK,7.5,900", ""),
        ("name,2.5 m [kg],Load at 4 m [kg],7.5 m,9 m [kg]\nPK,3000,1850,900 kg,", ""),
        ("name;Load [kg];;\n;2.5 m;4 m;7.5 m\nPK;3000;1850;900", ""),
        (saved(workbook(S=[["Radius (m)", 2.5, 4, 7.5], ["Load (kg)", 3000, 1850, 900]])), "PK"),
    ],
    ids=range(11),
)
def test_layouts(read, content, name):
    reading = read(content, "t.txt", "manipulator", name=name)
    assert (said(reading.faults), [(d.name, d.data) for d in reading.drafts]) == ("", [("PK", {"load_chart": CHART})])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (ROWS, "give it with --name"),
        ("name;Вылет, м;Грузоподъемность, кг\nA;8;3000\nB;9;4000", "--column 'HEADING=max_reach'"),
        ("name,radius [m],load [kg]\nA,2,3000\nA,,1500\nA,6,900", "a load without its radius"),
        ("name,mass [t],radius [m],load [kg]\nA,1,2,3000\nA,2,6,900", "differs from row 2"),
        ("name;A\nradius [m];2;4\nload [kg];3.000;1.500", "--decimal"),
    ],
)
def test_refused(read, content, cause):
    assert cause in said(read(content, kind=None).faults)


@pytest.mark.parametrize(("name", "content"), [("c.csv", ROWS), ("c.toml", TOML)])
def test_a_chart_is_added_to_a_crane_that_is_there(catalog, name, content):
    catalog("add", "manipulator", "PK", "mass=1480 kg", "source=Leaflet")
    catalog("add", file := catalog.file(name, content), "--name", "pk")
    assert catalog.show("PK")["data"] == {"mass": "1480 kg", "source": "Leaflet", "load_chart": CHART}
    assert "unchanged" in catalog("add", file, "--name", "PK").out
    catalog.file(name, content.replace("900", "800"))
    assert "(load_chart); add --replace" in catalog.refuses("add", file, "--name", "PK")
    catalog("add", file, "--name", "PK", "--replace")
    assert (catalog.values("PK")["load_chart.3.2"], catalog.values("PK")["mass"]) == (800, 1480)


def test_cranes_and_their_charts_on_two_sheets(catalog):
    charts = [["name", "radius [m]", "load [kg]"], ["PK", 2.5, 3000], [None, 4, 1850], [None, 7.5, 900]]
    catalog(
        "add", catalog.file("c.xlsx", saved(workbook(Charts=charts, Manipulators=[["name", "mass"], ["PK", "1 t"]])))
    )
    assert catalog.show("PK")["data"] == {"mass": "1 t", "load_chart": CHART}


@pytest.mark.parametrize("suffix", ["toml", "json", "csv"])
def test_a_new_cranes_chart_survives_an_export(catalog, suffix):
    catalog("add", catalog.file("c.csv", ROWS), "--name", "PK", "--set", "mass=1480 kg")
    catalog("export", "-o", f"out.{suffix}")
    catalog("add", f"out.{suffix}", "--catalog", "other.db")
    assert catalog.entries("--catalog", "other.db") == {"manipulator": {"PK": {"load_chart": CHART, "mass": "1480 kg"}}}
