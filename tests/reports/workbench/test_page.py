"""What the page shows, asked in this process."""

import base64
import re
from html import escape, unescape
from types import SimpleNamespace

import pytest

from upfit.core import MASS, Analysis, Host, InputError, Limit, Source, Step, check, hookimpl, load, term
from upfit.reports.workbench.views.layout import LAYOUT
from upfit.reports.workbench.views.start import START
from upfit.reports.workbench.web.messages import PageRequest
from upfit.reports.workbench.web.papers import paper

CARGO = {"selected": "masses.cargo.at"}
TICKED = ("rules.", "safety.also.")
TYPICAL = [entry for entry in Host().shipped_entries() if entry.name.startswith("Typical")]


def status(answer):
    return re.sub("<.*?>", "", re.search(r'role="status">(.*?)</p>', answer["html"])[1])


def host_with(catalog, step):
    @hookimpl
    def upfit_analyses(register):
        register(Analysis("hatch", "Hatch", [Step(step)], applies=lambda config: True))

    return Host(catalog, plugins=[SimpleNamespace(__name__="hatch", upfit_analyses=upfit_analyses)], debug=True)


def settled(ask, **tab):
    """The page once the searches that it starts have ended."""
    while (answer := ask(tab=tab))["waiting"]:
        ask.desk.searches._thread.submit(int).result()
    return answer


@pytest.mark.parametrize("job", LAYOUT["jobs"])
def test_a_starting_point_passes_and_every_number_in_it_is_assumed(host, bench, job):
    result = check(START + job, host=host)
    assert (result.verdict, result.config.warnings) == ("pass", ())
    known = [given.path for given in result.config.inputs if given.value and not given.assumed]
    assert [path for path in known if not path.startswith("rules.")] == []
    answer = (ask := bench(None))("begin", name=START + job)
    assert status(answer) == result.headline
    ask("set_value", path="name", value="Mine")  # an edit runs without the working, and must find the same
    quick = ask.session.evaluation.last
    assert (quick.headline, quick.assumed) == (result.headline, result.assumed)
    assert [(c.id, c.status, c.utilisation) for c in quick.checks] == [
        (c.id, c.status, c.utilisation) for c in result.checks
    ]
    assert "data-path=" in answer["html"]


@pytest.mark.parametrize("entry", TYPICAL, ids=lambda entry: entry.name)
def test_a_typical_entry_is_plausible_and_wholly_assumed(host, entry):
    config = load({entry.kind: entry.name}, host=host)
    assert not config.warnings
    assert {given.path for given in config.inputs if not given.assumed} == {
        f"{entry.kind}.{key}" for key in ("name", "description")
    }


@pytest.mark.parametrize("name", ["eu-6x2-crane", "pgm-loader", "bka110-haul-road"])
def test_every_value_of_a_design_has_a_field(bench, name):
    ask = bench(None)
    ask("begin", name=name)
    paths = [given.path for given in ask.session.evaluate().config.inputs if not given.path.startswith(TICKED)]
    groups = {path[:end]: True for path in paths for end, mark in enumerate(f"{path}.") if mark == "."}
    pages = {path.partition(".")[0] for path in paths}
    html = "".join(ask(tab={"page": page, "folds": groups, "more": groups})["html"] for page in pages)
    fields = set(re.findall(r'(?: name|data-grid|data-tick)="([^"]+)"', html))
    assert [path for path in paths if not {path, re.sub(r"(\.[0-9]+)+$", "", path)} & fields] == []


def test_every_section_has_a_form_before_it_has_data(bench):
    ask = bench(None)
    ask("begin")
    for key in ask.session.host.schema.sections.keys() - {"assumed"}:
        assert f'data-field="{key}"' in ask(tab={"page": key})["html"]


def test_bad_input_shows_at_its_field_and_the_old_verdict_is_not_current(bench):
    ask = bench()
    assert status(ask()).startswith("PASS")
    answer = ask("set_value", path="chassis.wheelbase", value="4600")
    assert status(answer) == "NOT CHECKED"
    assert re.search(r'name="chassis.wheelbase" value="4600"[^>]*aria-invalid', answer["html"])
    assert ">4600 mm</button>" in answer["html"]
    assert "data-path" not in answer["html"]
    assert "needs correcting" in ask("compare_saved")["error"]
    assert status(ask("undo")).startswith("PASS")


def test_bad_input_that_only_an_analysis_finds_shows_at_its_field_too(bench, shipped_catalog):
    def fits(ctx):
        if ctx.config.value("chassis.wheelbase") > 5:
            raise InputError("is too long for the hatch", "chassis.wheelbase")

    ask = bench(host=host_with(shipped_catalog, fits))
    ask()
    assert status(answer := ask("set_value", path="chassis.wheelbase", value="6 m")) == "NOT CHECKED"
    assert "Wheelbase is too long for the hatch." in answer["html"]
    assert status(ask("undo")) != "NOT CHECKED"


def test_only_the_faulty_cell_of_a_grid_is_marked(bench):
    rows = [["2 m", "900 kg"], ["4 m", ""]]
    html = bench()("set_grid", tab={"page": "manipulator"}, path="manipulator.load_chart", rows=rows)["html"]
    assert re.findall(r'aria-label="([^"]+)"[^>]*aria-invalid', html) == ["Hook load, row 2"]
    assert "Row 2: A cell is empty" in html


def test_a_file_that_does_not_parse_opens_as_text_with_the_line_marked(bench, truck_file):
    good = truck_file.read_text()
    truck_file.write_text(good.replace('"18 t"', "18 t"))
    ask = bench()
    assert status(answer := ask()) == "NOT CHECKED"
    assert "<mark>6</mark>" in answer["html"]
    assert status(ask("set_text", value=good)).startswith("PASS")


@pytest.mark.parametrize(
    "text",
    [
        "chassis = 5\nmasses = [1]\nrules = 'x'\nassumed = 3\n[winch]\na = 1",
        "[chassis]\nuse = 'no such'\nwheelbas = '4 m'\nfront = []\n[manipulator]\nload_chart = [1, ['2 m']]\nat = 1",
    ],
)
def test_input_of_the_wrong_shape_still_gets_its_forms(bench, truck_file, text):
    truck_file.write_text(text)
    ask = bench()
    for page in ask.session.data:
        assert status(answer := ask(tab={"page": page})) == "NOT CHECKED"
        assert 'class="remarks"' in answer["html"]


def test_users_text_stays_text(bench):
    ask, markup = bench(), '"></textarea></svg><img src=x>'
    ask("set_value", path="name", value=markup)
    path = ask("add", path="masses", fields={"name": markup})["reveal"]
    answers = [settled(ask, page="masses", selected=f"{path}.at"), ask(tab={"stage": "text"}), ask("compare_saved")]
    answers += [ask("rename", path=path), ask("set_value", path="chassis.wheelbase", value=markup)]
    for answer in answers:
        assert "<img" not in answer["html"] + answer["dialog"]
        assert escape("<img src=x>") in answer["html"] + answer["dialog"]


def test_a_broken_plugin_is_named_and_the_rest_works(bench, shipped_catalog):
    @hookimpl
    def upfit_analyses(register):
        raise RuntimeError("out of rope")

    plugin = SimpleNamespace(__name__="winch", upfit_analyses=upfit_analyses)
    ask = bench(host=Host(shipped_catalog, plugins=[plugin]))
    assert status(answer := ask()).startswith("INCOMPLETE")
    assert re.search(r'class="banner warn">.*winch.*out of rope', answer["html"])
    assert status(ask("set_value", path="masses.cargo.mass", value="20 t")).startswith("FAIL")


def test_the_band_ends_where_the_axles_reach_their_ratings(bench):
    # Of the 9 t at x ahead of the rear axle, 2000·x kg rest on the front: it takes 3500 kg more, and the rear 9500.
    ask = bench()
    assert "Passes from -1750 mm to 250 mm." in settled(ask, **CARGO)["html"]
    assert not ask("drag", tab=CARGO, path="masses.cargo.at", gesture="a", metres=1)["waiting"]
    answer = ask("set_value", tab=CARGO, path="chassis.gross_mass_limit", value="14 t")
    assert "Passes from" not in answer["html"]
    assert "does not make the design pass" in settled(ask, **CARGO)["html"]


def test_a_band_is_withdrawn_once_the_design_is_seen_to_fail_inside_it(bench, shipped_catalog):
    def clear_of_hatch(ctx):
        off = abs(ctx.config.value("masses.cargo.at.behind_rear_axle") + 0.7) > 0.001
        limit = Limit(term("m_max", 1.0, MASS), Source("the drawing", "own"))
        ctx.at_most("hatch.load", "Load on the hatch", term("m", 0.0 if off else 2.0, MASS), limit)

    ask = bench(host=host_with(shipped_catalog, clear_of_hatch))
    assert "Passes from -1750 mm to 250 mm." in settled(ask, **CARGO)["html"]
    for metres in (-0.1, -0.3):
        page = ask("drag", tab=CARGO, path="masses.cargo.at", gesture="a", metres=metres)["html"]
        assert "does not pass at -700 mm" in page
        assert '<polygon class="passing"' not in page


def test_the_operating_limits_follow_an_edit_and_show_only_for_a_pass(bench):
    ask, tab = bench(), {"folds": {"operating limits": True}}

    def limits(**edit):
        return re.findall("<dl>.*</dl>", ask("set_value", tab=tab, path="chassis.gross_mass_limit", **edit)["html"])

    assert "9500 kg" in limits(value="15.5 t")[0]  # less 6 t of kerb mass
    assert "9200 kg" in limits(value="15.2 t")[0]
    assert not limits(value="14 t")


@pytest.mark.parametrize(("job", "path"), [("tail-lift", "tail_lift.at"), ("tipper", "tipper.hinge")])
def test_a_plugins_part_of_the_drawing_is_still_there_after_an_edit(bench, job, path):
    ask = bench(None)
    ask("begin", name=START + job)
    assert f'data-path="{path}"' in ask("set_value", path="chassis.front.track", value="1851 mm")["html"]


def test_two_tabs_that_select_different_things_both_get_their_band(bench):
    ask = bench()
    ask("add", path="masses", fields={"name": "tank"})
    tabs = CARGO, {"selected": "masses.tank.at"}
    for tab in tabs:
        ask(tab=tab)
    for tab in tabs:
        settled(ask, **tab)
    assert all("Passes from" in ask(tab=tab)["html"] for tab in tabs)


def test_advice_is_applied_by_one_click_and_never_outlives_its_design(bench):
    ask = bench()
    assert status(ask("set_value", path="masses.cargo.at.behind_rear_axle", value="500 mm")).startswith("FAIL")
    ask("advise")
    setting = re.search(r'data-act="apply_advice" data-value="([^"]+)"', settled(ask)["html"])[1]
    assert "has changed" in ask("apply_advice", value=setting, revision=0)["error"]
    assert status(ask("apply_advice", value=setting)).startswith("PASS")
    assert "apply_advice" not in ask("set_value", path="masses.cargo.mass", value="30 t")["html"]


def test_a_check_shows_its_working_and_inputs_and_a_gap_leads_to_its_field(bench):
    ask = bench()
    html = ask(tab={"check": "axles.laden.front"})["html"]
    assert "5200 kg" in html.partition('id="detail"')[2]
    relevant = re.findall(r'class="field[^"]* relevant[^"]*" data-field="([^"]+)"', html)
    assert "chassis.front.rating" in relevant
    assert "chassis.rear.rating" not in relevant
    html = ask("set_value", tab={"check": "axles.laden.front"}, path="chassis.front.rating", value="")["html"]
    assert 'data-reveal="chassis.front.rating"' in html.partition('id="detail"')[2]


def test_a_default_limit_is_changed_without_losing_the_chosen_rules(bench):
    ask = bench()
    ask("tick", path="rules", name="eu-road", value="on")
    html = ask(tab={"check": "axles.laden.steering"})["html"]
    path = ask("own_limit", value=unescape(re.search(r'data-act="own_limit" data-value="([^"]+)"', html)[1]))["reveal"]
    assert status(ask("set_value", path=path, value="50 %")).startswith("FAIL")
    assert ask.session.evaluate().result().check("axles.laden.steering").limit.value == 0.5
    assert ask.session.data["rules"][0] == "eu-road"


def test_results_are_in_the_designs_units_until_others_are_chosen(bench):
    ask = bench(None)
    assert ">4000 lb<" in ask("begin", name="start-service-truck")["html"]
    assert ">1814 kg<" in ask(tab={"units": "metric", "units_chosen": True})["html"]


@pytest.mark.parametrize(
    ("kind", "suffix", "start"), [("brief", ".pdf", b"%PDF"), ("card", ".html", b"<!"), ("drawing", ".svg", b"<")]
)
def test_the_papers_are_those_of_the_unsaved_design(bench, kind, suffix, start):
    ask = bench()
    ask("set_value", path="name", value="Not yet saved")
    made = paper(ask.session, kind, suffix, "metric")
    assert (made.name, made.content[: len(start)]) == (f"truck-{kind}{suffix}", start)
    assert suffix == ".pdf" or b"Not yet saved" in made.content


def test_the_page_and_its_papers_follow_the_language_and_the_file_does_not(bench):
    ask, russian = bench(), {"language": "ru", "language_chosen": True}
    assert "Колёсная база" in ask(tab={"browser_language": "ru-RU"})["html"]
    assert (
        "Колісна база" in ask("set_value", tab={"browser_language": "ru"}, path="report.language", value="uk")["html"]
    )
    ask("set_value", path="masses.cargo.at.behind_rear_axle", value="-0.6 m")
    answer = ask("drag", tab=russian, path="masses.cargo.at", gesture="a", steps=1)
    assert 'behind_rear_axle = "-0.59 m"' in ask.session.text
    assert 'value="7.5 t"' in answer["html"]
    assert '<option value="tractor">трактор<' in ask(tab=russian | {"more": {"chassis": True}})["html"]
    assert "Карьерный самосвал" in ask("browse", tab=russian, path="chassis", fields={"search": "карьер"})["dialog"]
    assert "уже занято" in ask("add", tab=russian, path="masses", fields={"name": "cargo"})["error"]
    assert ask("save", tab=russian)["notice"] == "Файл truck.toml сохранён."
    made = ask.desk.download(PageRequest(name="report", value=".html", tab=russian, revision=ask.session.revision))
    assert "кг" in made.content.decode()
    assert "Wheelbase" in ask(tab={"language": "en", "language_chosen": True})["html"]


def test_compare_lists_the_input_and_the_checks_that_moved(bench):
    ask = bench()
    ask("set_value", path="masses.cargo.mass", value="13 t")
    text = " ".join(re.sub("<.*?>", " ", ask("compare_saved")["dialog"]).split())
    assert "Verdict PASS FAIL Masses › cargo › Mass 9000 kg 13 000 kg" in text
    assert "Gross mass, laden Pass 0.83 Fail 1.06" in text


def test_a_component_is_stored_and_a_spreadsheet_only_after_its_preview(bench, tmp_path):
    ask = bench(host=Host(tmp_path / "own.db", debug=True))
    ask("toggle_mark", path="chassis.cg.height")
    assert ask("store", path="chassis", fields={"name": "Yard truck"})["notice"]
    assert ask.session.host.library.find("chassis", "yard truck").data["assumed"] == ["cg.height"]
    assert "already has" in ask("store", path="chassis", fields={"name": "Yard truck"})["dialog"]
    sheet = {"name": "trucks.csv", "value": base64.b64encode(b"name,wheelbase (mm)\nShort one,3600\n").decode()}
    assert "3.6 m" in ask("import_file", **sheet, fields={"kind": "chassis"})["dialog"]
    assert "Nothing in the catalog" in ask("browse", path="chassis", fields={"search": "one short"})["dialog"]
    ask("import_file", **sheet, fields={"kind": "chassis", "confirmed": "1"})
    assert "Short one" in ask("browse", path="chassis", fields={"search": "one short"})["dialog"]
    ask("pick", path="chassis", name="Short one")
    assert ask.session.evaluate().config.value("chassis.wheelbase") == 3.6


@pytest.mark.parametrize("name", ["twin-boom", "pgm-loader", "bka110-belaz7519"])
def test_a_mechanism_has_a_slider_that_moves_it(bench, name):
    ask = bench(None)
    views = re.findall(r'id="stage:([^"]+)"', ask("begin", name=name)["html"])
    posed = [view for view in views if 'id="pose"' in ask(tab={"stage": view})["html"]]
    assert posed
    for view in posed:
        first, later = (ask(tab={"stage": view, "pose": pose})["html"] for pose in (0, 5))
        assert len({re.search(r'(?s)class="lines">.*?class="band"', html)[0] for html in (first, later)}) == 2
