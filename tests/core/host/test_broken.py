"""No plugin can take the product down or cause a false pass."""

import json
import os
import subprocess
import sys
import tomllib

import pytest
from broken_plugins import ASKS_SOURCES, BROKEN, SECTIONS
from installing import analysis, install, module
from running import CONFIGS, UPFIT, Done, statuses

from upfit.core import Host, check, result_data, to_json
from upfit.core.testing import assert_conforms

TRUCK = tomllib.loads((CONFIGS / "box-truck.toml").read_text())

NOISY = analysis(
    "noisy",
    "print('step'); os.write(1, b'descriptor'); sys.__stdout__.write('original'); within(ctx, 'noisy.ok')",
    before="import atexit\nprint('import')\natexit.register(print, 'exit')",
)
WAITING = {
    "orphan": (analysis("orphan", step="after=['winch']"), "winch, which is not installed"),
    "after_raises": (analysis("after_raises", step="after=['raises']"), "raises is in error"),
    "after_import": (analysis("after_import", step="after=['no_import']"), "its plugin is broken"),
    "after_cycle": (analysis("after_cycle", step="after=['ping']"), "ping is in error"),
    "unserved": (analysis("unserved", step="needs=[Rope]", before="class Rope: ..."), "needs one Rope"),
}
LATE = {
    "commands_exit": module("@hookimpl\ndef upfit_commands(register):\n    sys.exit(0)"),
    "odd_command": module("@hookimpl\ndef upfit_commands(register):\n    register(Command('', print, 3))"),
    "odd_format": module("@hookimpl\ndef upfit_formats(register):\n    register(ReportFormat('x', None, None))"),
    "odd_option": module("""
        def run(rope: int | str) -> None: ...

        @hookimpl
        def upfit_commands(register):
            register(Command("rope", run, "upfit rope"))
            register(Command("check", lambda: None, "upfit check"))
    """),
}


@pytest.fixture(scope="module")
def crowded(tmp_path_factory, shipped_catalog):
    """Runs the real command with every plugin above installed at once."""
    site = tmp_path_factory.mktemp("site")
    sources = {name: source for name, (source, _) in (BROKEN | WAITING).items()}
    for name, source in (sources | LATE | {"noisy": NOISY, "asks": ASKS_SOURCES}).items():
        install(site, name, source)
    (site / "truck.json").write_text(json.dumps(TRUCK | SECTIONS))

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site), "UPFIT_CATALOG": str(shipped_catalog)}
        done = subprocess.run([UPFIT, *arguments], cwd=site, env=environment, capture_output=True, encoding="utf-8")
        assert "Traceback" not in done.stderr or "--debug" in arguments
        return Done(done.returncode, done.stdout, done.stderr)

    run.site = site
    return run


@pytest.fixture(scope="module")
def checked(crowded):
    return crowded("check", "truck.json", "--format", "json", "--report", "truck.html")


def test_the_other_checks_still_run(checked, host):
    alone = statuses(check(TRUCK, host=host))
    assert set(alone.values()) <= {"pass", "warn"}
    assert alone.items() <= {c["id"]: c["status"] for c in checked.json["checks"]}.items()


def test_the_verdict_is_no_pass_and_the_report_is_written(checked, crowded):
    assert [c["id"] for c in checked.json["checks"] if c["status"] == "fail"] == ["same_id.x"]
    assert checked.code == 1
    assert "upfit-no_import" in (crowded.site / "truck.html").read_text()


@pytest.mark.parametrize("name", BROKEN)
def test_each_is_named_with_its_distribution(checked, name):
    errors = [c["reason"] for c in checked.json["checks"] if c["status"] == "error"]
    [reason] = [reason for reason in errors if f"(upfit-{name} 0.3)" in reason]
    assert BROKEN[name][1] in reason


@pytest.mark.parametrize("name", WAITING)
def test_what_depends_on_a_broken_or_missing_analysis_is_not_assessed(checked, name):
    [found] = [c for c in checked.json["checks"] if c["analysis"] == name]
    assert found["status"] == "not-assessed"
    assert WAITING[name][1] in found["reason"]
    assert f"(upfit-{name} 0.3)" in found["reason"] or "is in error" in found["reason"]


def test_whatever_a_plugin_prints_goes_to_standard_error(checked):
    assert {c["id"]: c["status"] for c in checked.json["checks"]}["noisy.ok"] == "pass"
    assert all(word in checked.err for word in ("import", "step", "descriptor", "original", "exit"))


def test_help_works(crowded):
    done = crowded("--help")
    assert done.code == 0
    assert all(command in done.out for command in ("check", "sweep", "catalog", "plugin"))
    assert '"rope" is left out' in done.err
    assert '"check" is left out' in done.err


def test_plugin_list_works(crowded):
    done = crowded("plugin", "list", "--format", "json")
    states = {plugin["name"]: plugin["state"] for plugin in done.json["plugins"]}
    assert done.code == 0
    assert states["axles"] == states["noisy"] == "ok"
    assert {states[name] for name in ("no_import", "newer", "commands_exit", "odd_command", "odd_format")} == {"broken"}


def test_debug_shows_the_tracebacks(crowded):
    done = crowded("check", "truck.json", "--debug", "--disable", "same_id")
    assert done.code == 3
    assert all(f"upfit_{name}/__init__.py" in done.err for name in ("no_import", "raises", "validator_raises"))


def test_a_sweep_on_two_cores_stays_valid_json(crowded):
    done = crowded("sweep", "truck.json", "--vary", "masses.body.mass=1 t..1.2 t:4", "--jobs", "2", "--format", "json")
    assert [row["verdict"] for row in done.json["rows"]] == ["fail"] * 4


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    yield tmp_path
    for name in [name for name in sys.modules if name.startswith("upfit_")]:
        del sys.modules[name]


@pytest.mark.parametrize("name", [name for name in BROKEN if name != "same_id"])
def test_each_alone_makes_a_passing_truck_incomplete(site, name):
    install(site, name, BROKEN[name][0])
    install(site, "asks", ASKS_SOURCES)
    result = check(TRUCK | {key: table for key, table in SECTIONS.items() if key == name}, host=Host())
    assert result.verdict == "incomplete"
    assert json.loads(to_json(result_data(result)))["verdict"] == "incomplete"


def test_a_sound_plugin_installed_the_same_way_passes(site):
    install(site, "sound", analysis("sound"))
    result = check(TRUCK, host=Host())
    assert (result.verdict, statuses(result, "sound")) == ("pass", {"sound.ok": "pass"})


def test_a_gatherer_does_not_pass_on_what_a_broken_analysis_never_gave(site):
    broken = "applies=lambda config: 1 / 0"
    install(site, "giver", analysis("giver", step="gives=[Rope]", options=broken, before="class Rope: ..."))
    install(site, "taker", analysis("taker", step="gathers=[Rope]", before="from upfit_giver import Rope"))
    assert statuses(check(TRUCK, host=Host()), "taker") == {"taker.work": "not-assessed"}


SHIPS = "@hookimpl\ndef upfit_data(register):\n    register(Path(__file__).parent / 'data')"


@pytest.mark.parametrize("text", ["not toml [", "[steel.Odd]\nyield_strength = 3"])
def test_faulty_shipped_data_does_not_stop_a_check(site, own_catalog, text):
    install(site, "shipper", module(SHIPS), {"data/parts.toml": text})
    install(site, "lister", analysis("lister", "ctx.components(Steel)"))
    result = check("kamaz-f65s", host=Host())
    assert (statuses(result)["axles.laden.rear"], result.verdict) == ("pass", "incomplete")
    assert "(upfit-shipper 0.3)" in result.governing.reason


def test_the_conformance_test_finds_a_faulty_shipped_entry(site, own_catalog):
    install(site, "shipper", analysis("shipper", before=SHIPS), {"data/parts.toml": "[steel.Odd]\nyield_strength = 3"})
    with pytest.raises(AssertionError, match='faulty steel "Odd": yield_strength'):
        assert_conforms(check(TRUCK, host=Host()), "shipper")


def test_shipped_data_cannot_replace_the_default_rules(site, own_catalog):
    install(
        site, "aaa", module(SHIPS), {"data/rules.toml": "[rule_set.default.parameters]\naxles.steering_share = 0.01"}
    )
    assert check(TRUCK, host=Host()).config.settings["axles.steering_share"].value == 0.2
