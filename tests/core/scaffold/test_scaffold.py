"""`upfit plugin new`, and all that a stranger then does with the package, in an environment of its own."""

import json
import os
import subprocess
import sys
import sysconfig
import tomllib
import venv
from contextlib import chdir
from importlib.util import find_spec
from pathlib import Path

import pytest
from pypdf import PdfReader
from running import upfit


class Environment:
    """It borrows the libraries of the running one, and has upfit's packages in the layout of a wheel, for mypy."""

    def __init__(self, folder):
        venv.create(home := folder / "venv", symlinks=True)
        paths = sysconfig.get_paths("venv", {"base": str(home), "platbase": str(home)})
        site, self.python = Path(paths["purelib"]), str(Path(paths["scripts"], "python"))
        borrowed = [path for path in sys.path if Path(path).name in ("site-packages", "dist-packages")]
        (site / "borrowed.pth").write_text("\n".join(borrowed))
        (site / "upfit").mkdir()
        for package in ("core", "plugins", "catalog", "reports"):
            (site / "upfit" / package).symlink_to(Path(find_spec(f"upfit.{package}").origin).parent)
        self.folder, self.variables = folder, os.environ | {"UPFIT_CATALOG": str(folder / "catalog.db")}

    def run(self, *arguments, code=0):
        command = [self.python, *arguments]
        done = subprocess.run(command, cwd=self.folder, env=self.variables, capture_output=True, encoding="utf-8")
        assert done.returncode == code, done.stdout + done.stderr
        return done.stdout

    def upfit(self, *arguments, code=0):
        return self.run("-c", "from upfit.core.cli import main; main()", *arguments, code=code)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    environment = Environment(folder := tmp_path_factory.mktemp("stranger"))
    with chdir(folder):
        assert upfit("plugin", "new", "load-sling").code == 0
    environment.folder = folder / "upfit-load-sling"
    environment.run("-m", "pip", "install", "--no-deps", "--no-build-isolation", "--no-index", ".")
    return environment


def test_its_own_tests_pass(installed):
    assert "4 passed" in installed.run("-m", "pytest")


def test_it_is_strictly_typed(installed):
    assert "no issues found in 4 source files" in installed.run("-m", "mypy", "--strict")


def test_it_is_listed_there_and_only_there(installed):
    listed = {
        plugin["name"]: plugin for plugin in json.loads(installed.upfit("plugin", "list", "--format=json"))["plugins"]
    }
    assert (listed["load_sling"]["state"], listed["load_sling"]["distribution"]) == ("ok", "upfit-load-sling")
    assert "load_sling" not in upfit("plugin", "list").out


def test_the_catalog_takes_its_kind(installed):
    installed.upfit("catalog", "add", "load_sling_sling", "Thin", "rating=500 kg")
    assert "500 kg" in installed.upfit("check", "example.toml", "--set", "load_sling.sling=Thin", code=1)


def test_its_check_and_figure_reach_every_format(installed, host):
    suffixes = [report.suffixes[0] for report in host.formats if report.render]
    suffixes.remove(".dxf")  # a drawing, which has no checks
    assert {".html", ".pdf", ".json"} <= set(suffixes)
    assert "Load in each leg" in installed.upfit("check", "example.toml", *(f"--report=out{s}" for s in suffixes))
    texts = {s: (installed.folder / f"out{s}").read_text("utf-8") for s in suffixes if s != ".pdf"}
    pages = PdfReader(installed.folder / "out.pdf").pages
    texts[".pdf"] = " ".join(" ".join(page.extract_text() for page in pages).split())
    for suffix, text in texts.items():
        assert "Load in each leg" in text, suffix
    for suffix in (".html", ".pdf", ".json"):  # the others are tables of checks
        for words in ("Leg load by angle", "Angle from the vertical", "A load that falls from its sling", "cos"):
            assert words in texts[suffix], (suffix, words)


def test_the_files_are_whole(own_catalog):
    answer = upfit("plugin", "new", "upfit-winch_2", "--format", "json").json
    folder = Path(answer["folder"])
    assert [path.name for path in Path().iterdir() if path.is_dir()] == ["upfit-winch_2"]
    assert tomllib.loads((folder / "pyproject.toml").read_text())["project"]["entry-points"] == {
        "upfit": {"winch_2": "upfit_winch_2"}
    }
    assert not [file for file in answer["files"] if "$" in (folder / file).read_text("utf-8")]


@pytest.mark.parametrize(
    ("name", "words"),
    [(name, "cannot name a plugin") for name in ("Winch", "2nd", "a b", "../up", "a-", "лебідка", "x" * 31, "")]
    + [(name, "is taken") for name in ("axles", "chassis", "rules", "catalog")],
)
def test_a_name_that_would_not_work_is_refused(own_catalog, name, words):
    done = upfit("plugin", "new", name)
    assert (done.code, words in done.err) == (2, True)
    assert not list(Path().iterdir())


def test_an_existing_folder_is_left_alone(own_catalog):
    Path("upfit-winch").mkdir()
    Path("upfit-winch/README.md").write_text("mine")
    done = upfit("plugin", "new", "winch")
    assert (done.code, "exists already" in done.err) == (2, True)
    assert [file.read_text() for file in Path("upfit-winch").iterdir()] == ["mine"]
