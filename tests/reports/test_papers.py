"""What a shop hands over: the plate, the brief and the drawing, and what every view must say of a draft."""

import csv
import io
import math
import re
from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import upfit

from upfit import core as u
from upfit.reports.document.plate import chart_grid, sector_plan
from upfit.reports.document.steps import for_the_driver, stepped
from upfit.reports.document.wording import Wording

POUND, FOOT, QUARTER = 0.45359237, 0.3048, math.pi / 2
POINTS = u.OpenPoint("legs", "No leg has a rating."), u.OpenPoint("frame", "No frame.", waived="Maker's letter 114")


def chart(loads, **more):
    """Four sectors from ahead, anticlockwise. Each has its load at the first radius, and half at the second."""

    def cells(radii):
        return tuple(
            u.ChartCell(
                r, ((n - 0.5) * QUARTER, (n + 0.5) * QUARTER), load / k, "tipping", name, k == 2 and load * 0.625
            )
            for n, (name, load) in enumerate(zip(("front", "left", "rear", "right"), loads, strict=True))
            for k, r in enumerate(radii, 1)
        )

    return u.LoadChart(cells([3.0, 6.0]), cells([10 * FOOT, 20 * FOOT]), **more)


@pytest.fixture(scope="module")
def read(render, pages):
    """Gives a paper's text without white space."""

    def text(result, suffix, view="render", **options):
        data = render(result, suffix, view, **options)
        if suffix == ".pdf":
            return "".join(pages(data))
        return "".join(re.sub(r"<style>.*?</style>|<[^>]*>", "", data.decode(), flags=re.DOTALL).split())

    return text


@pytest.fixture(scope="module")
def signed(gallery):
    """A pass with nothing assumed or open."""
    result = gallery()
    return replace(result, checks=result.checks[:1], hazards=(), figures=(), open_points=())


@given(st.floats(0, 1e6), st.sampled_from(["metric", "us"]))
def test_a_plate_never_rounds_a_load_up_nor_a_test_load_down(load, units):
    exact = load / (POUND if units == "us" else 1)
    assert exact - max(5, 0.05 * exact) <= stepped(load, units) <= exact + 1e-6 <= stepped(load, units, up=True) + 2e-6


@pytest.mark.parametrize(
    ("units", "rows"),
    [
        ("metric", [["3", "no lift", "2500", "3950"], ["6", "no lift", "1270", "1990"]]),
        ("us", [["10", "no lift", "5600", "8800"], ["20", "no lift", "2800", "4400"]]),
    ],
)
def test_the_plate_has_round_figures_and_one_column_for_equal_sectors(truck, units, rows):
    grid = chart_grid(truck, chart([0, 2549, 3999, 2549]), Wording(units))
    assert [head.text for head in grid.heads] == ["Radius", "A: front", "B: left, right", "C: rear"]
    assert [[cell.text for cell in row.cells] for row in grid.rows] == rows


def test_the_plan_of_the_sectors_has_the_front_at_the_top_and_the_left_on_the_left(truck):
    plan = sector_plan(truck, chart([0, 2000, 4000, 3000]), "metric")
    marks = {e.label: e.at for e in plan.elements if isinstance(e, u.Mark)}
    assert marks["A no lift"][1] > 1 and marks["B"][0] < -1 and marks["C"][1] < -1 and marks["D"][0] > 1
    cab = next(e for e in plan.elements if getattr(e, "layer", "") == "cab")
    assert min(y for _, y in cab.points) > 3  # this truck's crane is at the rear


@pytest.mark.parametrize("suffix", [".html", ".pdf"])
def test_the_card_says_derated_and_draft_and_has_a_sheet_for_the_test(signed, read, suffix):
    limits = u.OperatingLimit("a", "Slope", "level"), u.OperatingLimit("a", "Bolt torque", "tight", card=False)
    result = replace(signed, operating_limits=limits, load_chart=chart([2000, 2549, 3999, 2549]))
    card = read(result, suffix, "card")
    assert "Slope" in card and "Bolttorque" not in card and "DERATED" not in card and "draft" not in card.lower()
    assert "Bleft45°to135°612701600" in card.partition("ecordofthestabilitytest" if suffix == ".html" else "TEST")[2]
    card = read(replace(result, load_chart=chart([1, 2, 3, 4], derated=True), open_points=POINTS), suffix, "card")
    assert "DERATED" in card and "DRAFT" in card and "NOTOPERATE" not in card


def test_a_drivers_loads_are_rounded_to_their_safe_sides(signed, read):
    words = u.Value(656, u.LOAD, "up"), " to ", u.Value(35_271, u.MASS, "down"), " with ", u.Value(257, u.MASS)
    result = replace(signed, operating_limits=(u.OperatingLimit("a", "Lifted load", words),))
    assert "660kgto35200kgwith257kg" in read(result, ".html", "card")


@pytest.mark.parametrize(
    ("low", "high", "dimension", "units", "shown"),
    [
        (0.8681, 0.9749, u.LENGTH, "metric", "870 mm to 970 mm"),
        (0.8681, 0.8695, u.LENGTH, "metric", "868.1 mm to 869.5 mm"),
        (1.0, 10 / 3.6, u.SPEED, "us", "2.3 mph to 6.2 mph"),
        (0.001, 0.01, u.SLOPE, "us", "0.058° to 0.57°"),
    ],
)
def test_a_drivers_range_is_rounded_inwards_but_never_inside_out(low, high, dimension, units, shown):
    words = u.Value(low, dimension, "up"), " to ", u.Value(high, dimension, "down")
    assert u.say(for_the_driver(words, units), units) == shown


@pytest.mark.parametrize("brief", [False, True])
def test_a_subject_with_an_open_point_is_not_shown_as_passed(signed, read, brief):
    point = replace(POINTS[0], analysis="gallery")
    assert "Partlyassessed" in read(replace(signed, open_points=(point,)), ".html", brief=brief)
    waived = replace(point, waived="Letter 114")
    assert "Partlyassessed" not in read(replace(signed, open_points=(waived,)), ".html", brief=brief)


def test_a_chapter_with_limits_forbids_their_use_unless_the_design_passes(gallery, signed, read):
    assert "donotworkortest" in read(gallery(), ".html")
    assert signed.operating_limits and "donotworkortest" not in read(signed, ".html")


def test_a_users_own_card_still_gets_the_load_chart(signed, render, tmp_path):
    own = '{% import "blocks.html.j2" as b %}{{ b.show(card.tables) }}{{ card.notice }}'
    (tmp_path / "card.html.j2").write_text(own)
    result = replace(signed, load_chart=chart([2549] * 4, derated=True), open_points=POINTS)
    page = render(result, view="card", templates=tmp_path).decode()
    assert all(word in page for word in ("all round", "2500", "derated", "draft"))


@pytest.mark.parametrize(("suffix", "brief"), [(".html", False), (".html", True), (".pdf", False), (".pdf", True)])
def test_a_report_gives_headline_open_points_waivers_and_draft(signed, read, suffix, brief):
    text = read(replace(signed, open_points=POINTS), suffix, brief=brief).replace("&#39;", "'")
    assert all(word in text for word in ("PASS,with1openpoint", "Noleghasarating", "letter114", "Sign-off:draft"))
    assert "draft" not in read(replace(signed, open_points=POINTS[1:]), suffix, brief=brief).lower()


def test_csv_and_junit_give_them_too(signed, render):
    result = replace(signed, open_points=POINTS)
    (row,) = csv.DictReader(io.StringIO(render(result, ".csv").decode("utf-8-sig")))
    assert (row["verdict"], row["open_points"]) == ("PASS, with 1 open point", "legs: No leg has a rating.")
    assert row["waived"] == "frame: Maker's letter 114"
    root = ElementTree.fromstring(data := render(result, ".xml"))
    assert [root.get(count) for count in ("failures", "errors", "skipped")] == ["0", "0", "1"]
    assert all(word in data for word in (b"PASS, with 1 open point", b"No leg has a rating", b"letter 114"))


def test_diff_and_the_terminal_give_them_too(tmp_path):
    first = upfit("check", "kamaz-f65s", "--format", "json").json["open_points"][0]["id"]
    waiver = f"--set=waived.{first}=Letter 114"
    assert f"WAIVED  {first}: Letter 114" in upfit("check", "kamaz-f65s", waiver).out
    upfit("check", "kamaz-f65s", "--report", saved := tmp_path / "r.json")
    out = upfit("diff", saved, "kamaz-f65s", waiver).out
    assert "open point" in out.splitlines()[1] and f"{first}: open → waived (Letter 114)" in out


def test_the_brief_has_four_pages_however_much_there_is(truck, gallery, render, pages):
    limits = tuple(u.OperatingLimit("a", f"Limit {n}", "keep to it") for n in range(80))
    checks = tuple(replace(gallery().checks[1], id=f"gallery.n{n}") for n in range(300))
    texts = pages(render(replace(truck, operating_limits=limits, checks=checks), ".pdf", brief=True))
    assert len(texts) == 4
    assert all(word in text for word, text in zip(("FAIL", "Sideview", "Weights", "Signature"), texts, strict=True))


def test_page_one_names_the_assumed_values_that_decide_and_no_foreign_equipment(host, truck, read):
    front = read(u.check("bka110-belaz7519", host=host), ".html").partition("Contents")[0]
    assert "masses.ballastmass10000kg" in front.partition("Assumedvaluesthatdecide")[2]
    absent = {analysis.name: "".join(analysis.title.split()) for analysis in truck.analyses}
    uncovered = read(truck, ".html").partition("Notcovered:")[2].partition(".")[0]
    assert absent["turning"] in uncovered and absent["hitch"] not in uncovered


def test_no_heading_is_repeated_and_a_search_of_the_catalog_is_not_listed(host, render):
    result = u.check("eu-6x2-crane", host=host)
    tried = tuple(replace(result.components[0], kind="profile", name=f"Tube {n}") for n in range(40))
    page = render(replace(result, looked_up=tried)).decode()
    headings = re.findall(r"<h3>(.*?)</h3>", page)
    assert len(headings) == len(set(headings))
    assert "Tube 7" not in page and "40 profile entries" in page and "RHS 160x80x8 (profile)" in page


@pytest.mark.parametrize("suffix", [".html", ".pdf", ".svg", ".dxf"])
def test_the_drawing_has_both_views_and_a_title_block(host, read, suffix):
    result = u.check("kamaz-f65s", {"report.vin": "XTC651000X1", "report.revision": "B2"}, host=host)
    text = read(result, suffix, "drawing").lower()
    assert all(word in text for word in ("sideview", "plan", "4000", "xtc651000x1", "b2", "draft"))


@pytest.mark.parametrize(("units", "figure"), [("metric", "4000"), ("us", "157.5")])
def test_the_dxf_reads_back_with_layers_and_true_dimensions(truck, render, units, figure):
    document = ezdxf.read(io.StringIO(render(truck, ".dxf", units=units).decode()))
    space = document.modelspace()
    assert document.units == ezdxf.units.MM and not document.audit().has_errors
    assert {"CAB", "CHASSIS", "WHEELS", "CRANE", "LEGS", "DIMENSIONS", "LOADS", "TITLE"} <= {e.dxf.layer for e in space}
    measured = {round(one.get_measurement(), 3): one for one in space.query("DIMENSION")}
    assert {4000, 1320, 2190, 2240} <= set(measured)  # wheelbase, tandem, crane, legs
    assert [e.text for e in measured[4000].virtual_entities() if e.dxftype() == "MTEXT"] == [figure]
    assert {round(c.dxf.center.x) for c in space.query("CIRCLE[layer=='WHEELS']")} == {-4000, -660, 660}


def test_a_name_stays_text_in_a_dxf(host, render, hostile):
    mass = {"mass": "900 kg", "at": {"behind_front_axle": "1 m", "height": "1 m"}}
    result = u.check("kamaz-f65s", {u.join_path("masses", hostile): mass, "name": "5%%d ^J"}, host=host)
    texts = [e.plain_text() for e in ezdxf.read(io.StringIO(render(result, ".dxf").decode())).query("TEXT")]
    assert u.printable(hostile)[:12] in " ".join(texts) and "5%%d ^J" in [t.replace("\u200b", "") for t in texts]


@pytest.mark.parametrize("suffix", [".html", ".pdf", ".svg", ".dxf"])
def test_with_nothing_to_draw_the_sheet_has_its_title_block_and_the_user_is_told(signed, read, suffix):
    said = []
    assert "Verdict" in read(signed, suffix, "drawing", warn=said.append)
    assert "nothing to draw" in said[0]
