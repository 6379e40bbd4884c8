import html
import os
import re
import subprocess
from dataclasses import replace

import pytest
from running import UPFIT, upfit

from upfit import core as u


def text_of(page):
    body = re.sub(r"<style>.*?</style>|</?sub>", "", page.decode(), flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


def part(page, anchor):
    return text_of(re.search(rf'<(section|article)[^>]* id="{anchor}".*?</\1>'.encode(), page, re.DOTALL)[0])


def test_page_one_gives_the_verdict_what_fails_and_the_limits(gallery, render):
    first = part(render(gallery()), "summary")
    assert "FAIL 4 checks: 1 failed, 1 not assessed, 1 with a warning, 1 passed." in first
    assert (
        first.index("Rope breaks") < first.index("Drum") < first.index("Tightest margins") < first.index("Rope holds")
    )
    assert "Operating limits: not valid until the design passes" in first


def test_a_check_shows_formula_numbers_limit_and_source(gallery, render):
    check = part(render(gallery()), "check-3-1")
    assert "σ = Fr / A = 200 kN / 10 cm² = 200 MPa" in check
    assert "A = 10 cm² metal section" in check
    assert "σ = 200 MPa ≤ σallow = 400 MPa utilisation 0.50" in check
    assert u.SOURCE_STATUS["secondary"] in check


def test_a_narrow_failure_never_looks_like_equality(gallery, render):
    check = part(render(gallery()), "check-3-2")
    assert "σ = 200 MPa > σallow = 199.999 MPa utilisation 1.01" in check
    assert "σ = Fr / A" in check  # in full, though the check before has the same line


def test_a_repeated_line_points_to_its_first_place(truck, render):
    page = render(truck)
    places = re.findall(r"see (\d+)\.(\d+)", text_of(page))
    assert places
    assert all(f'id="check-{chapter}-{number}"'.encode() in page for chapter, number in places)


def test_everything_in_the_result_is_in_the_report(truck, render):
    page = render(truck)
    text = text_of(page)
    assert page.count(b'<article class="check') == len(truck.checks)
    titles = [thing.title for thing in (*truck.figures, *truck.operating_limits, *truck.hazards)]
    notes = [u.say(note.text) for note in truck.notes]
    for wanted in (*truck.quantities, *titles, *notes, *(entry.name for entry in truck.components), truck.fingerprint):
        assert " ".join(wanted.split()) in text
    assert text.count("not a certificate") == 1
    assert re.search(r"front\.rating assumed \d+ kg", part(page, "inputs"))
    assert "wheelbase 4 m" in part(page, "inputs")


def test_every_link_leads_somewhere_and_no_id_is_used_twice(truck, render):
    page = render(truck).decode()
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:href="|url\()#([^")]+)', page)) <= set(ids)


def test_us_units_leave_no_metric_value(gallery, truck, render):
    assert "σ = Fr / A = 44 962 lbf / 1.55 in² = 29.01 ksi" in text_of(render(gallery(), units="us"))
    page = render(truck, units="us")
    for text in (part(page, "summary"), *(text_of(found) for found in re.findall(rb'<div class="step">.*', page))):
        assert not re.search(r"\d (kg|mm|m|kN|MPa|km/h)\b", text)
    assert "wheelbase 157.48 in" in part(page, "inputs")


def test_a_hazard_names_the_check_that_fails(gallery, render):
    assert "Fails Fail: 3.2 Rope breaks Also linked: 3.1" in part(render(gallery()), "chapter-4")


def test_risk_scores_appear_only_where_given(gallery, render):
    result = gallery()
    scored = replace(result, hazards=(replace(result.hazards[0], risk_before="12", risk_after="4"),))
    assert b"Risk before</th>" in render(scored)
    assert b"Risk before</th>" not in render(result)


def test_advice_and_sensitivity_appear_when_asked_for(gallery, render):
    result, size = gallery(), u.Value(0.02, u.LENGTH)
    advice = u.Advice("Thicker rope", "rope.d", size, u.Value(0.03, u.LENGTH), "rope.d=30 mm", ("gallery.breaks",))
    moved = u.Sensitivity("rope.d", size, 0.1, "fail", "pass", True, ("gallery.breaks",))
    idle = u.Sensitivity("rope.length", size, 0.1, "fail", "fail", False)
    page = render(replace(result, advice=(advice,), sensitivity=(moved, idle)))
    assert "20 mm 30 mm 5.2" in part(page, "advice")
    assert "decides the verdict 20 mm ± 10 % Fail Pass 5.2 No check turns within ± 10 % of rope.length." in part(
        page, "sensitivity"
    )
    assert "Rope breaks" in part(page, "check-5-2")
    assert "No change of a single input" in part(render(replace(result, advice=())), "advice")
    paired = part(render(replace(result, advice=(), advice_pair=(advice, advice))), "advice")
    assert "only if both are made" in paired and paired.count("20 mm 30 mm Only together") == 2
    assert b'id="advice"' not in render(result)


@pytest.mark.parametrize(
    ("column", "cells", "printed"),
    [
        (u.Column("", u.FORCE), [116_900.0, 9642.0, 62_000.0], "kN 116.9 9.6 62.0"),
        (u.Column("", u.LOAD, "down"), [1999.96, 420.9, None], "kg 1999 420 –"),
        (u.Column(""), [100.0, 0.00123, 1e-15, float("inf")], "100.0 0.0012 0.0 unbounded"),
        (u.Column(""), [u.Cell(1.00001, "bad"), 0.5], "1.001 0.500"),
        (u.Column(""), [1, 2], "1 2"),
    ],
)
def test_the_numbers_of_a_column_line_up(render, column, cells, printed):
    table = u.Table(id="a.b", title="T", columns=[column], rows=[[cell] for cell in cells])
    assert text_of(render(u.Sheet("S", [table]), view="sheet")) == f"S S T {printed}"


def test_a_result_without_checks_is_incomplete(host, render):
    assert "INCOMPLETE Not a pass: there is no required check at all." in text_of(render(u.check({}, host=host)))


def test_another_process_gives_the_same_bytes(tmp_path):

    names = ["r.html", "r.pdf", "r.json", "r.csv", "r.xml", "r.dxf"]
    for folder in ("a", "b"):
        (tmp_path / folder).mkdir()
    first, second = ([word for name in names for word in ("--report", tmp_path / f / name)] for f in "ab")
    assert upfit("check", "kamaz-f65s", *first).code == 0
    environment = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Pacific/Kiritimati"}
    subprocess.run([UPFIT, "check", "kamaz-f65s", *second], env=environment, capture_output=True, check=True)
    for name in names:
        assert (tmp_path / "a" / name).read_bytes() == (tmp_path / "b" / name).read_bytes(), name


def test_a_note_is_no_unit_and_a_head_keeps_its_units(render):
    head = u.Column((u.Value(0, u.DISTANCE), " to ", u.Value(1, u.DISTANCE)), u.LOAD)
    table = u.Table(id="a.t", title="Loads", columns=[head], rows=[[u.Cell(1052.0, note="T")]])
    page = render(u.Sheet("Sheet", figures=[table]), view="sheet").decode()
    assert "1052\u00a0[T]" in page and "0\u00a0m to 1\u00a0m" in page


def test_a_load_chart_leads_page_one(host, render):
    assert "Load chart" in part(render(u.check("kamaz-knuckle-boom", host=host)), "summary").partition("Tightest")[0]
