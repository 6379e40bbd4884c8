"""The plugin API is one list of names, and our own plugins keep to it."""

import ast

import pytest
from running import ROOT

import upfit.core
import upfit.core.testing

EXPORTS = ROOT / "tests" / "data" / "exports.txt"
PUBLIC = {"upfit.core": upfit.core.__all__, "upfit.core.testing": upfit.core.testing.__all__}


def test_the_exports_are_the_listed_ones():
    """A change of the API is made on purpose: in `__all__` and in exports.txt. After a release, raise API_VERSION."""
    assert sorted(upfit.core.__all__) == sorted(EXPORTS.read_text().split())
    assert upfit.core.testing.__all__ == ["assert_conforms", "check_inline", "throwaway_host"]
    assert upfit.core.API_VERSION == 2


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
            allowed = PUBLIC.get(node.module, ())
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
        "from ..axles import steps",
        "def late():\n    from ...core.guard import guarded",
    ],
)
def test_a_trespass_would_be_seen(line):
    assert list(trespasses(line, ("upfit", "plugins", "road")))
