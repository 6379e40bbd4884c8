import csv
import io
import os
import pty
import subprocess

import pytest
from running import ROOT, UPFIT, upfit
from vehicles import BOX_TRUCK

from upfit.core import Host
from upfit.core.cli.commands import COMMANDS

OVERLOAD = "masses.payload.at.behind_rear_axle=-70 in"


@pytest.mark.parametrize(
    ("settings", "code", "first"),
    [
        ([], 0, "PASS"),
        ([OVERLOAD], 1, "FAIL"),
        (['chassis.front={kerb_load="6400 lb", track="80 in"}'], 3, "INCOMPLETE"),
    ],
)
def test_the_verdict_comes_first_and_sets_the_exit_code(settings, code, first):
    done = upfit("check", BOX_TRUCK, *(f"--set={setting}" for setting in settings))
    assert (done.code, done.out.split()[0].rstrip(","), done.err) == (code, first, "")


def test_a_failure_says_by_how_much_in_the_readers_units():
    finding = upfit("check", BOX_TRUCK, "--set", OVERLOAD, "--units", "us").out.split("\n\n")[1]
    assert "Front axle load, laden" in finding and "833.7 lb over" in finding


def test_a_pass_names_the_estimates_that_it_rests_on():
    assert "rests on assumed values" in upfit("check", "kamaz-f65s").out.split("\n\n")[0]
    assert upfit("check", "kamaz-f65s", "--strict").code == 3


def test_the_terminal_leads_with_what_matters_and_all_gives_every_row():
    checks = upfit("check", "kamaz-f65s", "--format", "json").json["checks"]
    short, whole = (upfit("check", "kamaz-f65s", *flag).out for flag in ([], ["--all"]))
    passed = sorted(
        (c for c in checks if c["status"] == "pass" and not c["advisory"]), key=lambda c: c["utilisation"] or 0
    )
    assert passed[-1]["title"] in short and sum(check["title"] in short for check in passed) < len(passed) / 2
    assert all(f"  {check['analysis']}: " in short for check in passed)
    assert len(short.splitlines()) <= 40 and "--all" in short
    assert all(check["title"][:90] in whole for check in checks) and "--all" not in whole


def test_json_and_csv_are_in_si():
    data = upfit("check", "kamaz-f65s", "--format", "json").json
    assert (data["format"], data["verdict"], data["quantities"]["axles.laden.mass"]["unit"]) == (1, "pass", "kg")
    assert data["quantities"]["traction.laden.max_grade"]["value"] == pytest.approx(0.43114, rel=1e-4)
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(upfit("check", "kamaz-f65s", "--format", "csv").out))}
    assert float(rows["stability.lift.log.moment"]["limit"]) == 65e3


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["check", "kamaz-f56s"], "kamaz-f65s"),
        (["check", BOX_TRUCK, "--set", "chassis.wheelbase=214"], "box-truck.toml: chassis.wheelbase: 214 has no unit"),
        (["check", BOX_TRUCK, "--set", "chassis={"], "not a valid TOML table"),
        (["check", BOX_TRUCK, "--set", "chassis.wheelbase.x=1"], "no keys inside"),
        (["check", BOX_TRUCK, "--only", "axels"], '"axles"'),
        (["check", BOX_TRUCK, "--rules", "eu-rod"], "eu-road"),
        (["check", BOX_TRUCK, "--catalog"], "needs a value"),
        (["check", ROOT], "cannot be read"),
        (["check", BOX_TRUCK, "--units", "cubits"], "metric"),
        (["check", BOX_TRUCK, "--brief"], "add --report"),
        (["check", BOX_TRUCK, "--drawing", "a.pdf", "--card", "a.pdf"], "named for both"),
        (["check", BOX_TRUCK, "--drawing", "a.csv"], ".dxf"),
        (["new", "truck.toml", "--from", "kamaz"], "no example"),
    ],
)
def test_bad_input_exits_with_2_and_prints_only_messages(own_catalog, arguments, says):
    done = upfit(*arguments)
    assert (done.code, done.out) == (2, "") and says in done.err


def test_new_starts_from_an_example_and_overwrites_nothing(own_catalog):
    assert "kamaz-mug70" in upfit("examples").out
    assert upfit("new", "mine.toml", "--from", "kamaz-mug70").code == 0
    assert upfit("check", "mine.toml").code == 0
    assert upfit("new", "mine.toml").code == 2
    assert "MUG-70" in own_catalog.with_name("mine.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("command", [*COMMANDS, *Host().commands], ids=lambda command: command.name)
def test_every_command_has_an_example_in_its_help_and_takes_a_format(command):
    done = upfit(*command.name.split(), "--help")
    assert done.code == 0 and "--format" in done.out
    assert command.name in done.out.partition("Example:")[2]


def test_users_text_cannot_act_on_the_terminal():
    out = upfit("check", BOX_TRUCK, "--set", 'name="\\u001b]0;title\\u0007[bold]\\nPASS"').out
    assert out.splitlines()[0].endswith("  \ufffd]0;title\ufffd[bold] PASS")


def test_colour_only_on_a_terminal():
    assert "\x1b" not in upfit("check", BOX_TRUCK).out
    ours, theirs = pty.openpty()
    with subprocess.Popen([UPFIT, "check", BOX_TRUCK], stdout=theirs):
        assert b"\x1b[32m" in os.read(ours, 4096)
    os.close(ours), os.close(theirs)


@pytest.mark.parametrize(
    ("words", "offered"), [("upfit swe", "sweep"), ("upfit check kamaz-f6", "kamaz-f65s"), ("upfit size h", "hitch")]
)
def test_shell_completion(words, offered):
    asking = {"_UPFIT_COMPLETE": "complete_bash", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
    assert subprocess.run([UPFIT], env=os.environ | asking, capture_output=True, text=True).stdout.split() == [offered]


@pytest.mark.parametrize("report", ["r.html", "r.pdf"])
def test_a_missing_logo_is_refused_before_the_calculation(own_catalog, report):
    done = upfit("check", BOX_TRUCK, "--set", "report.logo=absent.png", "--report", report)
    assert (done.code, done.out) == (2, "") and "absent.png" in done.err
