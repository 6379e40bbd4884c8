"""Which plugins take part: --plugin, --disable and `requires`."""

import json
import sys

import pytest
from installing import analysis, install, module
from running import CONFIGS, upfit

TRUCK = CONFIGS / "box-truck.toml"
JSON = ("--format", "json")


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    for name in [name for name in sys.modules if name.startswith("upfit_")]:
        del sys.modules[name]


def checks(done):
    return {check["id"]: check for check in done.json["checks"]}


@pytest.mark.parametrize(("value", "code"), [(1, 0), (3, 1)])
def test_a_file_is_loaded_without_packaging(site, value, code):
    (site / "rope.py").write_text(analysis("rope", f"within(ctx, 'rope.pull', {value})"))
    done = upfit("check", TRUCK, "--plugin", "rope.py", *JSON)
    assert (done.code, checks(done)["rope.pull"]["utilisation"]) == (code, value / 2)
    assert "rope.py" in done.json["versions"]


def test_a_broken_file_is_named(site):
    (site / "rope.py").write_text("1 / 0")
    done = upfit("--plugin=rope.py", "check", TRUCK)
    assert done.code == 3
    assert "rope.py" in done.out
    assert "Traceback" not in done.err
    assert 'rope.py", line 1' in upfit("check", TRUCK, "--plugin", "rope.py", "--debug").err


@pytest.mark.parametrize("arguments", [["absent.py"], ["."], [TRUCK], []])
def test_what_is_no_python_file_is_refused(arguments):
    done = upfit("check", TRUCK, "--plugin", *arguments)
    assert (done.code, done.out) == (2, "")
    assert "--plugin" in done.err


@pytest.mark.parametrize("setting", ["plugin=trap.py", 'plugins=["trap.py"]', 'requires=["trap"]', 'rules=["trap.py"]'])
def test_a_configuration_cannot_make_code_load(site, setting):
    (site / "trap.py").write_text("open('loaded', 'w').close()")
    key, value = setting.split("=")
    (site / "truck.toml").write_text(f"{key} = {value if '[' in value else json.dumps(value)}\n{TRUCK.read_text()}")
    assert upfit("check", "truck.toml").code in (2, 3)
    assert not (site / "loaded").exists()


@pytest.mark.parametrize("name", ["rope", "upfit-rope"])
def test_a_disabled_plugin_is_left_out_and_the_report_says_so(site, name):
    install(site, "rope", analysis("rope", "within(ctx, 'rope.pull', 3)"))
    done = upfit("check", TRUCK, "--disable", name, "--report", "truck.html", *JSON)
    assert (done.code, "rope.pull" in checks(done)) == (3, False)
    assert "left out by --disable" in (site / "truck.html").read_text()
    assert "Left out: rope" in upfit("check", TRUCK, "--disable", name).out


def test_disabling_a_broken_plugin_gives_no_pass(site):
    install(site, "rope", "1 / 0")
    done = upfit("check", TRUCK, "--disable", "rope", *JSON)
    assert (done.code, done.json["gaps"]) == (3, ["left out: rope"])


def test_disabling_what_does_not_apply_costs_nothing():
    assert upfit("check", TRUCK, "--disable", "hitch,towing").code == 0


def test_what_waits_for_a_disabled_analysis_is_not_assessed(site):
    install(site, "rope", analysis("rope", step="after=['axles']"))
    assert checks(upfit("check", TRUCK, "--disable", "axles", *JSON))["rope.work"]["reason"] == "axles was left out"


def test_an_unknown_name_cannot_be_disabled():
    done = upfit("check", TRUCK, "--disable", "axels")
    assert done.code == 2
    assert 'Did you mean "axles"' in done.err


def test_a_required_analysis_must_be_installed(site):
    required = ("check", TRUCK, "--set", 'requires=["axles", "rope"]', *JSON)
    done = upfit(*required)
    assert done.code == 3
    assert "rope is required, but is not installed" in checks(done)["rope.required"]["reason"]
    install(site, "rope", analysis("rope"))
    assert upfit(*required).code == 0


@pytest.mark.parametrize("source", [analysis("rope", options="applies=lambda config: False"), analysis("rope", "pass")])
def test_a_required_analysis_must_find_something_to_check(site, source):
    install(site, "rope", source)
    done = upfit("check", TRUCK, "--set", 'requires=["rope"]', *JSON)
    assert done.code == 3
    assert "has nothing to check here" in checks(done)["rope.required"]["reason"]


def test_a_section_that_no_plugin_knows_is_refused(site):
    (site / "truck.toml").write_text(f'{TRUCK.read_text()}\n[winch]\npull = "3 kN"')
    done = upfit("check", "truck.toml")
    assert done.code == 2
    assert "winch: no installed plugin knows this section" in done.err
    install(site, "winch", module("1 / 0"))
    assert upfit("check", "truck.toml").code == 3, "the section may be the broken plugin's own"


@pytest.mark.parametrize(
    ("ending", "options", "found"),
    [
        ("", (), 1),
        ("", ("--only", "chart"), 1),
        ("", ("--disable", "rope"), 0),
        ("raise NotAssessed('no data')", (), 0),
        ("1 / 0", (), 0),
    ],
)
def test_a_step_runs_after_what_it_wants_and_also_without_it(site, ending, options, found):
    install(site, "rope", analysis("rope", f"ctx.give(Rope()); {ending}", "gives=[Rope]", before="class Rope: ..."))
    counts = "within(ctx, 'chart.ropes', len(ctx.all(Rope)))"
    install(site, "chart", analysis("chart", counts, "wants=[Rope]", before="from upfit_rope import Rope"))
    assert checks(upfit("check", TRUCK, *options, *JSON))["chart.ropes"]["demand"]["value"] == found
