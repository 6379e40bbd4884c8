import pytest
from running import CONFIGS, upfit

from upfit.catalog.reading.files import read_files
from upfit.catalog.reading.grids import Options


class Catalog:
    """The `catalog` commands on a catalog of the test's own."""

    def __init__(self, path):
        self.path = path

    def __call__(self, *arguments):
        """A command that must succeed."""
        done = upfit("catalog", *arguments)
        assert done.code == 0, done.err
        return done

    def refuses(self, *arguments):
        """What a command says as it exits with 2 and leaves the file as it was."""
        before = self.path.read_bytes()
        done = upfit("catalog", *arguments)
        assert done.code == 2, done.out + done.err
        assert self.path.read_bytes() == before
        return done.err

    def file(self, name, content):
        (path := self.path.with_name(name)).write_bytes(content.encode() if isinstance(content, str) else content)
        return path.name

    def entries(self, *options):
        return self("export", "--format", "json", *options).json

    def names(self, *options):
        return [entry["name"] for entry in self("list", "--format", "json", *options).json["entries"]]

    def show(self, name, *options):
        return self("show", name, "--format", "json", *options).json

    def values(self, name, *options):
        return {path: found["value"] for path, found in self.show(name, *options)["quantities"].items()}

    def actions(self, name, *options):
        return [made["action"] for made in self("history", name, "--format", "json", *options).json["revisions"]]


@pytest.fixture(scope="session")
def filled(tmp_path_factory):
    """The bytes of a new catalog, and of one with the sample equipment."""
    path = tmp_path_factory.mktemp("filled") / "catalog.db"
    assert upfit("rules", "list", "--catalog", path).code == 0
    new = path.read_bytes()
    assert upfit("catalog", "add", CONFIGS / "equipment.toml", "--catalog", path).code == 0
    return new, path.read_bytes()


@pytest.fixture
def catalog(own_catalog, filled):
    own_catalog.write_bytes(filled[0])
    return Catalog(own_catalog)


@pytest.fixture
def stocked(catalog, filled):
    """With a chassis, a steel, and a cylinder that refers to the steel."""
    catalog.path.write_bytes(filled[1])
    return catalog


@pytest.fixture
def winch_plugin(catalog):
    """A function that writes a plugin with a kind of its own and the given shipped data, and gives its options."""
    folder = catalog.path.with_name("winch-data")
    folder.mkdir()
    catalog.file(
        "winches.py",
        """
from pathlib import Path
from typing import ClassVar
from upfit.core import Component, Force, Steel, hookimpl

class Winch(Component):
    kind: ClassVar[str] = "winch"
    pull: Force
    drum: Steel | None = None

@hookimpl
def upfit_kinds(register):
    register(Winch)

@hookimpl
def upfit_data(register):
    register(Path(__file__).with_name("winch-data"))
""",
    )

    def ship(data=""):
        (folder / "winches.toml").write_text(data, encoding="utf-8")
        return "--plugin", "winches.py"

    return ship


@pytest.fixture
def read(host, tmp_path):
    def read(content, file="t.csv", kind="cylinder", **options):
        (path := tmp_path / file).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_files(host.schema, [path], Options(kind, **options))

    return read
