"""The code of the plugin tutorial and of the API reference, and that the reference is whole."""

import dataclasses
import re
import runpy
import shlex
from pathlib import Path

import pytest
from running import ROOT, upfit

from upfit import core
from upfit.core import testing
from upfit.core.host.discovery import HOOK_NAMES

API = "\n".join((ROOT / "docs" / f"api{part}.md").read_text("utf-8") for part in ("", "-shared", "-plumbing"))
TUTORIAL = (ROOT / "docs" / "plugins.md").read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.MULTILINE | re.DOTALL)


def follow(page):
    """Write a page's files and run its commands, as a reader would. Gives what each command did."""
    for block in (*blocks(page, "python"), *blocks(page, "toml")):
        if named := re.match(r"# (\S+)\n", block):
            Path(named[1]).write_text(block, "utf-8")
    return [upfit(*shlex.split(line)[1:]) for block in blocks(page, "sh") for line in block.splitlines()]


def test_the_tutorial_works(own_catalog):
    fleet, new, hose, advised, solved, added, named, bridge, spare = done = follow(TUTORIAL)
    assert [one.code for one in done] == [0, 0, 0, 1, 0, 0, 0, 0, 1], [one.err for one in done]
    assert "Centre of gravity, laden" in upfit("check", "kamaz-f65s", "--plugin", "fleet.py", "--all").out + fleet.out
    assert "upfit-winch-rope" in new.out
    assert all(Path("upfit-winch-rope", file).exists() for file in re.findall(r"`(src/[^`]+)`", TUTORIAL))
    assert "Oil speed" in hose.out
    assert "Oil speed by bore" in Path("line.html").read_text("utf-8")
    assert "line.pressure=27.5 MPa" in advised.out
    assert "27.5 MPa" in solved.out
    assert "H16" in added.out + added.err
    assert "1.00" in named.out
    assert "Heaviest axle" in bridge.out
    assert "Gross mass" in spare.out  # the example is loaded to its limit
    tests = [test for name, test in runpy.run_path("test_hose.py").items() if name.startswith("test_")]
    assert len(tests) == 3
    for test in tests:
        test()


def test_the_smallest_plugin_fits_in_15_lines_and_can_fail(tmp_path):
    (file := tmp_path / "fleet.py").write_text(source := blocks(TUTORIAL, "python")[0], "utf-8")
    assert len(source.splitlines()) <= 15
    result = testing.check_inline("kamaz-f65s", {"masses.cargo.at.height": "3 m"}, plugins=[file])
    assert result.check("fleet.height").status == "fail"
    testing.assert_conforms(result, "fleet")


def test_the_code_of_the_reference_works(own_catalog, capsys):
    exec(blocks(API, "python")[0], {})
    assert "masses.cargo.mass=" in capsys.readouterr().out
    assert "cargo" in follow(API)[0].out
    assert Path("verdict.txt").read_text() == "pass"


def public(kind):
    return [name for name in dir(kind) if not name.startswith("_")]


@pytest.mark.parametrize(
    ("prefix", "names"),
    [
        ("", [*core.__all__, *testing.__all__, *HOOK_NAMES]),
        ("ctx.", public(core.Context)),
        ("", [field.name for kind in (core.Analysis, core.Step) for field in dataclasses.fields(kind)][1:]),
    ],
    ids=["exports and hooks", "context", "options"],
)
def test_the_reference_names_everything(prefix, names):
    prose = re.sub(r"^```.*?^```", "", API, flags=re.MULTILINE | re.DOTALL)
    code = " ".join(re.findall(r"`([^`]+)`", prose))
    assert [name for name in names if not re.search(rf"(?<![\w.]){re.escape(prefix + name)}\b", code)] == []
