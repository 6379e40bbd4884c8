import io
import sys
from dataclasses import replace

import pypdf
import pytest
from running import upfit

from upfit import core as u


def test_the_pdf_has_page_one_page_numbers_figures_and_cyrillic(gallery, render, pages):
    data = render(gallery("Канат"), ".pdf")
    texts = pages(data)
    assert all(word in texts[0] for word in ("FAIL", "Канатbreaks", "Hinge", "Operatinglimits", "notacertificate"))
    assert all(f"Page{number}of{len(texts)}" in text for number, text in enumerate(texts, 1))
    assert "=200kN/10cm²=200MPa" in "".join(texts)
    assert "Rear180°" in "".join(texts)
    assert "Signature" in texts[-1]
    assert "/CreationDate" not in pypdf.PdfReader(io.BytesIO(data)).metadata


def test_a_missing_extra_is_reported_before_the_calculation(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    done = upfit("check", "kamaz-f65s", "--report", tmp_path / "r.html", "--report", tmp_path / "r.pdf")
    assert (done.code, done.out) == (2, "")
    assert "upfit[pdf]" in done.err
    assert not list(tmp_path.iterdir())


def test_html_does_not_import_typst(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    assert upfit("check", "kamaz-f65s", "--report", tmp_path / "r.html").code == 0


def test_the_card_of_a_pass_has_its_limits_on_one_page(truck, render, pages):
    text, *others = pages(render(truck, ".pdf", "card"))
    assert all("".join(limit.title.split()) in text for limit in truck.operating_limits if limit.card)
    assert len(others) == 1 and "STABILITYTEST" in others[0]
    assert "NOTOPERATE" not in text and "NOTVALID" not in text


@pytest.mark.parametrize("verdict", ["fail", "incomplete"])
def test_any_other_card_forbids_work(gallery, truck, render, pages, verdict):
    result = gallery() if verdict == "fail" else replace(truck, strict=True)
    (text,) = pages(render(result, ".pdf", "card"))  # and no test loads
    assert "DONOTOPERATE" in text and f"Theverdictis{verdict.upper()}" in text
    assert ("Fail:Ropebreaks" if verdict == "fail" else "--strict") in text
    assert b"DO NOT OPERATE</strong>" in render(result, ".html", "card")


def test_a_crowded_card_shrinks_and_loses_nothing(gallery, render, pages):
    limits = tuple(u.OperatingLimit("gallery", f"Limit {n}.", "keep to it") for n in range(70))
    (text,) = pages(render(replace(gallery(), operating_limits=limits), ".pdf", "card"))
    assert all(f"Limit{n}." in text for n in range(70))


def test_a_pdf_is_set_in_our_font_whatever_the_machine_has(truck, render):
    fonts = {
        font.get_object()["/BaseFont"].partition("+")[2].partition("-")[0]
        for page in pypdf.PdfReader(io.BytesIO(render(truck, ".pdf", brief=True))).pages
        for font in page["/Resources"]["/Font"].values()
    }
    assert fonts == {"Arimo", "DejaVuSansMono"}  # typst brings the second, for the tick


def test_a_pdf_of_very_many_checks_keeps_the_worst_and_says_so(gallery, render, pages, monkeypatch):
    monkeypatch.setattr("upfit.reports.pdf.MOST_CHECKS", 20)
    result, said = gallery(), []
    more = [replace(result.checks[0], id=f"gallery.n{n}", title=f"Pin {n}.", utilisation=n / 100) for n in range(60)]
    text = "".join(pages(render(replace(result, checks=(*more, *result.checks)), ".pdf", warn=said.append)))
    assert "Ropebreaks" in text and "Pin59." in text and "Pin10." not in text
    assert "abridgedtotheworst20of64checks" in text and "Leftoutofthiscopy:44checks" in text
    assert "The HTML report has all" in said[0]
