"""The HTML in real Chromium."""

import os
import shutil
from dataclasses import replace

import pytest

from upfit import core as u
from upfit.reports.svg.lettering import text_width

# Pairs of texts in one figure that overlap, and texts that reach beyond their figure.
CLASHES = """() => [...document.querySelectorAll('.picture > svg')].flatMap(svg => {
    const frame = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
    return texts.flatMap(([name, a], n) => [
        ...(a.left < frame.left - 1 || a.right > frame.right + 1
            || a.top < frame.top || a.bottom > frame.bottom ? [name] : []),
        ...texts.slice(n + 1).filter(([, b]) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2).map(([other]) => `${name} / ${other}`),
    ]);
})"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with playwright.sync_playwright() as driver:
        if not os.path.exists(program := program or driver.chromium.executable_path):
            pytest.skip("Chromium is not installed")
        yield (launched := driver.chromium.launch(executable_path=program))
        launched.close()


@pytest.fixture(scope="module")
def tab(browser):
    page, complaints = browser.new_context(offline=True).new_page(), []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.on("dialog", lambda dialog: (complaints.append("a dialog opened"), dialog.dismiss()))
    page.on("request", lambda request: request.is_navigation_request() or complaints.append(request.url))
    return page, complaints


@pytest.fixture
def visit(tab, tmp_path):
    """Opens a page, and fails the test if it logs anything or asks for anything."""
    page, complaints = tab
    complaints.clear()

    def open_page(data, width=1280):
        (file := tmp_path / "page.html").write_bytes(data)
        page.emulate_media(media="null")
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(file.as_uri())
        return page

    yield open_page
    assert complaints == []


@pytest.mark.parametrize("view", ["render", "card"])
def test_a_phone_needs_no_sideways_scrolling(visit, truck, render, view):
    assert visit(render(truck, view=view), 390).evaluate(OVERFLOW) == 0


def test_hostile_text_breaks_neither_page_nor_figures(visit, gallery, render, hostile):
    result = gallery(hostile)
    assert visit(render(result, view="card"), 390).evaluate(OVERFLOW) == 0
    page = visit(render(result), 390)
    assert page.evaluate(OVERFLOW) == 0
    page.set_viewport_size({"width": 1280, "height": 800})
    assert page.locator("h1").text_content() == u.printable(hostile)
    assert page.evaluate(CLASHES) == []


def test_no_label_of_the_truck_overlaps_or_is_clipped(visit, truck, render):
    page = visit(render(truck))
    assert page.locator(".picture").count() >= 4
    assert page.evaluate(CLASHES) == []


def test_the_filter_hides_what_passes_but_not_in_print(visit, gallery, render):
    page = visit(render(gallery()))

    def shown():
        return page.locator("article.check:visible code").all_text_contents()

    assert len(everything := shown()) == 4
    page.get_by_label("All that does not pass").check()
    assert shown() == ["gallery.breaks", "gallery.wears", "gallery.unknown"]
    page.get_by_label("Failures only").check()
    assert shown() == ["gallery.breaks"]
    assert page.locator(".verdict").is_visible() and not page.locator("#inputs").is_visible()
    page.emulate_media(media="print")
    assert shown() == everything


def test_a_filter_that_matches_nothing_says_so(visit, truck, render):
    page = visit(render(truck))
    assert not page.get_by_text("No check matches").is_visible()
    page.get_by_label("Failures only").check()
    assert page.get_by_text("No check matches").is_visible()


def test_a_link_on_page_one_leads_to_its_check_whatever_the_filter(visit, gallery, render):
    page = visit(render(gallery()))
    page.get_by_label("Failures only").check()
    page.locator("#summary").get_by_role("link", name="Rope holds").click()
    assert page.locator("article:target").is_visible()


@pytest.mark.parametrize("more", [0, 60])
def test_the_card_prints_on_one_page(visit, truck, render, pages, more):
    limits = (*truck.operating_limits, *(u.OperatingLimit("a", f"Limit {n}", "keep to it " * n) for n in range(more)))
    page = visit(render(replace(truck, operating_limits=limits, strict=bool(more)), view="card"))
    assert len(pages(page.pdf(prefer_css_page_size=True))) == (1 if more else 2)  # a pass has the test's record too


@pytest.mark.parametrize("hard", [False, True])
def test_the_brief_prints_on_four_pages(visit, truck, gallery, render, pages, hard):
    many = tuple(u.OpenPoint(f"p{n}", "Nothing is known of it. " * 6) for n in range(25))
    result = replace(truck, checks=(*gallery().checks, *truck.checks), open_points=many) if hard else truck
    assert len(pages(visit(render(result, brief=True)).pdf(prefer_css_page_size=True))) == 4


def test_the_browser_takes_the_embedded_font_and_agrees_with_our_widths(visit, gallery, render):
    page = visit(render(gallery("Канат Йё σ")))
    assert page.evaluate("document.fonts.ready.then(fonts => [...fonts].map(font => font.status))") == ["loaded"]
    measured = page.evaluate(
        "[...document.querySelectorAll('svg text:not([font-size], [font-weight])')]"
        ".map(text => [text.textContent, text.getComputedTextLength()])"
    )
    assert "Канат Йё σ" in dict(measured)
    assert [width for _, width in measured] == pytest.approx([text_width(text) for text, _ in measured], rel=0.02)


@pytest.mark.parametrize("example", ["eu-6x2-crane", "pgm-loader-revised", "road-wrecker"])
def test_longer_russian_words_do_not_overlap_in_any_figure(host, render, visit, example):
    result = u.check(example, host=host)
    with u.speaking("ru"):
        papers = render(result), render(result, brief=True), render(result, view="card")
    for data in papers:
        page = visit(data)
        assert page.evaluate(CLASHES) == [] and page.evaluate(OVERFLOW) == 0
        assert [text for text in page.locator("svg text").all_text_contents() if text.endswith("…")] == []
