"""The plugin API is one list of names, and our own plugins keep to it."""

import ast
import json
from collections import Counter

import pytest
from running import ROOT
from signatures import signatures

import upfit.core
import upfit.core.internal
import upfit.core.testing

PINNED = sorted((ROOT / "tests" / "data" / "stored").glob("api-*.json"))
INTERNAL = {"upfit.core.internal": upfit.core.internal.__all__}
PUBLIC = {"upfit.core": upfit.core.__all__, "upfit.core.testing": upfit.core.testing.__all__}


def breaks(old, new):
    """How a call that was right for the `old` parameters could go wrong with the `new`."""

    def placed(parameters):
        return [one.split()[0] for one in parameters if one.split()[1] == "positional"]

    if placed(new)[: len(placed(old))] != placed(old):
        yield "the order of the arguments changed"
    defaults = {name: default for name, _, default in (one.split(" ", 2) for one in new)}
    for name, _, default in (one.split(" ", 2) for one in old):
        if name not in defaults or (default != "required" and defaults[name] != default):
            yield f"{name} is gone, or has another default"
    known = {one.split()[0] for one in old}
    yield from (f"{name} is new and required" for name in defaults.keys() - known if defaults[name] == "required")


@pytest.mark.parametrize("pinned", PINNED, ids=lambda file: file.stem)
def test_what_was_released_can_be_called_as_it_was(pinned):
    now = signatures()
    old = json.loads(pinned.read_text("utf-8"))
    found = {name: list(breaks(old[name], now[name])) if name in now else ["is gone"] for name in old}
    assert {name: faults for name, faults in found.items() if faults} == {}


def test_the_api_grows_only_on_purpose():
    """With a new API_VERSION, pin it: `python tests/support/signatures.py > tests/data/stored/api-N.json`."""
    assert [file.stem for file in PINNED] == [f"api-{n}" for n in range(1, upfit.core.API_VERSION + 1)]
    assert signatures() == json.loads(PINNED[-1].read_text("utf-8"))


@pytest.mark.parametrize(
    "new",
    [
        ["b positional 1", "a positional required"],
        ["a positional required", "c positional 1"],
        ["a positional required", "b keyword 1"],
        ["a positional required", "b positional 2"],
        ["a positional required", "b positional 1", "c keyword required"],
    ],
)
def test_a_broken_signature_would_be_seen(new):
    assert list(breaks(["a positional required", "b positional 1"], new))


def test_no_two_classes_have_one_name():
    files = (file for folder in ("core", "plugins", "catalog", "reports") for file in (ROOT / folder).rglob("*.py"))
    trees = (ast.parse(file.read_text("utf-8")) for file in files)
    names = Counter(node.name for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_every_export_exists():
    assert [name for name in upfit.core.__all__ if not hasattr(upfit.core, name)] == []


def trespasses(source, package):
    """The imports of our own code, from a module in `package`, that go round the export list."""
    own = package[:3] if package[1] == "plugins" else package[:2]
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name.split(".")[0] == "upfit")
        elif isinstance(node, ast.ImportFrom) and node.level:
            if len(package) - node.level + 1 < len(own):
                yield "." * node.level + (node.module or "")
        elif isinstance(node, ast.ImportFrom) and node.module.split(".")[0] == "upfit":
            allowed = (PUBLIC if package[1] == "plugins" else PUBLIC | INTERNAL).get(node.module, ())
            yield from (f"{node.module}.{alias.name}" for alias in node.names if alias.name not in allowed)


@pytest.mark.parametrize("folder", ["catalog", "reports", "plugins"])
def test_our_plugins_import_nothing_else(folder):
    files = [file.relative_to(ROOT) for file in (ROOT / folder).rglob("*.py")]
    found = {str(f): list(trespasses((ROOT / f).read_text("utf-8"), ("upfit", *f.parent.parts))) for f in files}
    assert len(files) > 3
    assert {file: names for file, names in found.items() if names} == {}


@pytest.mark.parametrize(
    "line",
    [
        "import upfit.core.engine.run",
        "from upfit import core",
        "from upfit.core import engine",
        "from upfit.core.engine import run",
        "from upfit.core.internal import guarded",
        "from ..axles import steps",
        "def late():\n    from ...core.guard import guarded",
    ],
)
def test_a_trespass_would_be_seen(line):
    assert list(trespasses(line, ("upfit", "plugins", "road")))
