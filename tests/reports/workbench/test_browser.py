"""Whole jobs in Chromium, against the real server."""

import difflib
import re
from contextlib import contextmanager

import pypdf
import pytest

from upfit.core import check, format_utilisation

expect = pytest.importorskip("playwright.sync_api", reason="playwright is not installed").expect
Axe = pytest.importorskip("axe_playwright_python.sync_playwright", reason="axe is not installed").Axe

PATIENCE = 90_000
PASTE = """(field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
WINCH = """
from typing import Literal
from pydantic import Field
from upfit.core import FORCE, Analysis, Force, Limit, Model, Section, Source, Step, hookimpl, term

class Winch(Model):
    line_pull: Force = Field(description="What it pulls on the first layer.")
    rope: Literal["steel", "fibre"] = "steel"

WINCH = Section("winch", Winch, "A recovery winch.")

def pull(ctx):
    limit = Limit(term("F_max", 50e3, FORCE), Source("the rope's plate", "own"))
    ctx.at_most("winch.pull", "Pull on the rope", ctx.input("winch.line_pull", "F"), limit)

@hookimpl
def upfit_sections(register):
    register(WINCH)

@hookimpl
def upfit_analyses(register):
    register(Analysis("winch", "Winch", [Step(pull)], applies=lambda config: config.get(WINCH)))
"""


class Tab:
    def __init__(self, page):
        self.page, self.verdict = page, page.get_by_role("status")

    def idle(self):
        expect(self.page.locator("#app:not([aria-busy]) > div")).to_be_visible()

    def click(self, name, within=None):
        (within or self.page).get_by_role("button", name=name, exact=True).click()
        self.idle()

    def field(self, path):
        return self.page.locator(f'[name="{path}"]')

    def type(self, values):
        for path, value in values.items():
            self.field(path).fill(value)
        self.page.keyboard.press("Enter")
        self.idle()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.idle()

    @contextmanager
    def dragging(self, path, pixels):
        self.idle()
        box = self.page.locator(f'[data-path="{path}"]').bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + pixels, y, steps=4)
        yield
        self.page.mouse.up()
        self.idle()

    def assert_accessible(self):
        self.idle()
        found = Axe().run(self.page, options={"resultTypes": ["violations"], "preload": False}).response["violations"]
        serious = [one for one in found if one["impact"] in ("serious", "critical")]
        assert [(one["id"], [node["html"] for node in one["nodes"]][:3]) for one in serious] == []


@pytest.fixture
def visit(chromium):
    """Opens an address in a new tab. No page may raise an error, break its policy, or ask another server."""
    context, complaints = chromium.new_context(viewport={"width": 1366, "height": 768}), []
    context.set_default_timeout(PATIENCE)
    expect.set_options(timeout=PATIENCE)

    def open_tab(address):
        page, own = context.new_page(), address.partition("?")[0]
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("console", lambda said: "Security Policy" in said.text and complaints.append(said.text))
        page.on("request", lambda asked: own in asked.url or complaints.append(asked.url))
        page.goto(address)
        (tab := Tab(page)).idle()
        return tab

    yield open_tab
    context.close()
    assert complaints == []


def test_from_an_empty_start_to_a_saved_file_and_a_pdf(serve, visit, host, tmp_path):
    tab = visit(serve(tmp_path)[1])
    page, dialog = tab.page, tab.page.get_by_role("dialog")
    tab.assert_accessible()
    page.get_by_role("button", name="Empty design").click()
    front, rear = ("4350 kg", "7.5 t", "2000 mm"), ("2050 kg", "11.5 t", "1800 mm")
    chassis = {"wheelbase": "4500 mm", "gross_mass_limit": "18 t", "cg.height": "950 mm"}
    for axle, values in (("front", front), ("rear", rear)):
        chassis |= {f"{axle}.{key}": value for key, value in zip(("kerb_load", "rating", "track"), values, strict=True)}
    tab.type({f"chassis.{key}": value for key, value in chassis.items()})
    expect(tab.verdict).to_contain_text("PASS")

    tab.click("Add")
    page.locator('[data-reveal="manipulator"]').click()
    crane = {"mass": "1250 kg", "at.behind_front_axle": "950 mm", "at.height": "1150 mm", "outriggers.spread": "5 m"}
    tab.type({f"manipulator.{key}": value for key, value in crane.items()})
    page.get_by_label("Radius, row 1").evaluate(PASTE, "2.5\t2400\n5\t1100\n8\t620\n")
    dialog.get_by_label("Radius").select_option("m")
    dialog.get_by_label("Hook load").select_option("kg")
    tab.assert_accessible()
    tab.click("Use these rows")
    expect(page.get_by_label("Hook load, row 3")).to_have_value("620 kg")

    tab.click("Add")
    page.locator('[data-reveal="masses"]').click()
    page.get_by_placeholder("Name of a new one").fill("cargo")
    tab.click("Add", page.locator("form.add"))
    tab.field("masses.cargo.cargo").select_option("yes")
    tab.type({"masses.cargo.mass": "9500"})
    expect(tab.verdict).to_have_text("NOT CHECKED")
    tab.assert_accessible()
    tab.click("9500 kg")
    expect(tab.verdict).to_contain_text("FAIL")
    with tab.dragging("masses.cargo.at", -40):
        expect(tab.verdict).to_contain_text("PASS")  # while the button is still down
    expect(page.locator("#band")).to_contain_text("Passes from")
    page.locator('[data-check="axles.laden.rear"]').click()
    expect(page.locator("#figure svg")).to_be_visible()
    tab.assert_accessible()

    tab.click("Save")
    dialog.get_by_label("File name").fill("job 41")
    tab.click("Save", dialog)
    tab.click("Report")
    with page.expect_download() as download:
        tab.click("Full report, PDF")
    assert download.value.suggested_filename == "job 41-report.pdf"

    result = check(tmp_path / "job 41.toml", host=host)
    expect(tab.verdict).to_have_text(result.headline)
    rows = (
        "rows => Object.fromEntries(rows.map(row => [row.dataset.check, row.querySelector('span.used').textContent]))"
    )
    used = {c.id: "" if c.utilisation is None else format_utilisation(c.utilisation) for c in result.checks}
    assert page.locator("[data-check]").evaluate_all(rows) == used
    assert result.config.value("manipulator.load_chart") == ((2.5, 2400), (5, 1100), (8, 620))
    printed = "".join(
        text for sheet in pypdf.PdfReader(download.value.path()).pages for text in sheet.extract_text().split()
    )
    assert f"{result.quantities['axles.laden.rear'].value:.0f}kg" in printed


def test_a_drag_changes_one_line_and_no_work_is_lost(serve, visit, truck_file):
    original, (server, address) = truck_file.read_text(), serve(truck_file.parent, truck_file.name)
    tab, path = visit(address), "masses.cargo.at.behind_rear_axle"
    with tab.dragging("masses.cargo.at", 120):
        expect(tab.verdict).to_contain_text("FAIL")
    tab.press("Control+s")
    changed = [
        line for line in difflib.ndiff(original.splitlines(), truck_file.read_text().splitlines()) if line[0] == "+"
    ]
    assert len(changed) == 1
    assert re.fullmatch(
        r'\+ at = { behind_rear_axle = "\d+0 mm", height = "1500 mm" }  # mind the headboard', changed[0]
    )
    tab.page.dispatch_event("body", "keydown", {"key": "я", "code": "KeyZ", "ctrlKey": True})  # a Russian layout
    tab.press("Control+s")
    assert truck_file.read_text() == original

    other = visit(address)
    other.click("Masses")
    tab.press("ArrowLeft", "Shift+ArrowLeft")
    expect(other.field(path)).to_have_value("-710 mm")
    other.type({"masses.cargo.mass": "8 t"})
    expect(tab.field("masses.cargo.mass")).to_have_value("8 t")
    tab.page.locator('[data-dimension="chassis.wheelbase"]').click()
    expect(tab.page.get_by_role("dialog").get_by_role("textbox")).to_be_focused()
    tab.press(*"4700", "Enter")
    tab.page.reload()
    expect(tab.field(path)).to_have_value("-710 mm")

    server.kill()
    expect(tab.verdict).to_have_text("NOT CHECKED")
    tab = visit(serve(truck_file.parent, truck_file.name)[1])
    expect(tab.field("chassis.wheelbase")).to_have_value("4700 mm")
    assert truck_file.read_text() == original
    tab.press("Control+s")
    assert truck_file.read_text() == original.replace("4500", "4700").replace("-600", "-710").replace('"9 t', '"8 t')

    truck_file.write_text(original.replace("18 t", "12 t"))
    expect(tab.verdict).to_contain_text("FAIL")
    tab.type({"chassis.wheelbase": "4400 mm"})
    truck_file.write_text(original)
    tab.press("Control+s")
    assert truck_file.read_text() == original
    tab.click("Overwrite it")
    assert truck_file.read_text() == original.replace("18 t", "12 t").replace("4500", "4400")


def test_a_third_partys_section_gets_a_form_that_works_by_keyboard(serve, visit, truck_file):
    (plugin := truck_file.with_name("winch.py")).write_text(WINCH)
    tab = visit(serve(truck_file.parent, truck_file.name, "--plugin", plugin)[1])
    tab.page.get_by_role("button", name="Add", exact=True).focus()
    tab.press("Enter")
    tab.page.get_by_role("button", name="A recovery winch").focus()
    tab.press("Enter")
    expect(tab.page.get_by_label("Line pull")).to_be_focused()
    expect(tab.page.get_by_text("What it pulls on the first layer.")).to_be_visible()
    tab.page.keyboard.type("60")  # the unit that the field showed stays behind it
    tab.press("Tab", "f")
    expect(tab.verdict).to_contain_text("FAIL")
    tab.press("Shift+Tab", *"40", "Alt+a")  # the number is overtyped, and the unit stays
    expect(tab.verdict).to_contain_text("PASS")
    tab.press("Tab", "Shift+Tab", *"45000 N", "Control+s")  # unless another is typed
    assert truck_file.read_text().endswith('\n[winch]\nline_pull = "45000 N"\nrope = "fibre"\n')
    tab.press("Control+z", "Control+s")
    assert 'assumed = ["winch.line_pull"]' in truck_file.read_text()


def test_a_dropped_spreadsheet_is_previewed_stored_and_picked(serve, visit, truck_file):
    (sheet := truck_file.with_name("cranes.csv")).write_text("name;mass (kg);max_reach (m)\n<b>HK 9;1200;7,5\n")
    tab = visit(serve(truck_file.parent, truck_file.name, "--catalog", truck_file.with_name("own.db"))[1])
    page, dialog = tab.page, tab.page.get_by_role("dialog")
    browser, dragged = page.context.new_cdp_session(page), {"items": [], "files": [str(sheet)], "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        browser.send("Input.dispatchDragEvent", {"type": step, "x": 600, "y": 300, "data": dragged})
    dialog.get_by_label("Rows are").select_option("manipulator")
    expect(dialog.get_by_role("cell", name="7.5 m")).to_be_visible()
    tab.click("Store 1 entry")
    tab.click("Add")
    page.locator('[data-reveal="manipulator"]').click()
    tab.click("Pick from catalog…")
    dialog.get_by_role("button", name="<b>HK 9").click()
    expect(tab.field("manipulator.mass")).to_have_value("1200 kg")
