"""The file itself: formats, damage, other processes, and places that cannot be written."""

import _thread
import json
import multiprocessing
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from running import CONFIGS, upfit

from upfit.catalog.drafts import Draft
from upfit.catalog.store import changes, file, migrations
from upfit.catalog.store.store import changing
from upfit.catalog.store.tables import CatalogTable
from upfit.core import Host

DATA = Path(__file__).with_name("data")
TRUCK = CONFIGS / "box-truck.toml"

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and POSIX permissions")
pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")


def sql(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def forked(function, *arguments):
    """A process of its own, without the second that a new interpreter takes."""
    (process := multiprocessing.get_context("fork").Process(target=function, args=arguments)).start()
    return process


def exit_code(process):
    process.join(120)
    return process.exitcode


def hooks(count):
    return [Draft("attachment", f"Hook {n}", {"mass": "9 kg", "description": "x" * 2000}) for n in range(count)]


def test_a_check_creates_the_catalog_without_sqlmodel_and_then_leaves_it_alone(own_catalog):
    script = "import sys; from upfit.core import check; check(sys.argv[1]); assert 'sqlalchemy' not in sys.modules"
    subprocess.run([sys.executable, "-c", script, TRUCK], check=True)
    before = own_catalog.read_bytes()
    assert upfit("check", TRUCK).code != 2
    assert own_catalog.read_bytes() == before
    assert [path.name for path in own_catalog.parent.iterdir()] == ["catalog.db"]


def test_the_models_match_the_migrated_tables(catalog):
    for table in CatalogTable.metadata.tables.values():
        assert [row[1] for row in sql(catalog.path, f"PRAGMA table_info({table.name})")] == list(table.columns.keys())


def test_the_format_1_fixture_opens_whole(catalog):
    """Every later version must pass this with the file as it is. Never make the fixture anew."""
    shutil.copyfile(DATA / "format-1.db", catalog.path)
    assert catalog.entries() == json.loads((DATA / "format-1.json").read_text(encoding="utf-8"))
    assert catalog.values("Акме 2633")["wheelbase"] == 4.575
    assert catalog.values("Acme 90/50x600")["steel.yield_strength"] == 410e6
    assert catalog.values("S355")["yield_strength"] == 340e6
    assert catalog.actions("Acme 420") == ["added", "replaced"]
    assert "used by" in catalog.refuses("remove", "Acme 420")
    catalog("restore", "HC-63")
    assert catalog.values("HC-63")["bore"] == 0.063


def test_a_migration_makes_a_backup_first(stocked, monkeypatch):
    before, version = stocked.entries(), len(migrations.MIGRATIONS)
    stocked.file(f"catalog.db.format-{version}.bak", "an earlier backup")
    with monkeypatch.context() as patch:
        patch.setattr(migrations, "MIGRATIONS", (*migrations.MIGRATIONS, ("CREATE TABLE later (x)",)))
        assert stocked.entries() == before
    assert sql(stocked.path, "PRAGMA user_version") == [(version + 1,)]
    assert stocked.entries("--catalog", f"catalog.db.format-{version}-2.bak") == before
    assert Path(f"catalog.db.format-{version}.bak").read_text() == "an earlier backup"


def test_migrations_that_fail_midway_change_nothing(stocked, monkeypatch):
    before = stocked.path.read_bytes()
    steps = ("DELETE FROM entry",), ("DROP TABLE nowhere",)
    monkeypatch.setattr(migrations, "MIGRATIONS", (*migrations.MIGRATIONS, *steps))
    assert upfit("catalog", "list").code == 2
    assert stocked.path.read_bytes() == before


def newer(path):
    sql(path, "PRAGMA user_version = 99")


def strangers(path):
    path.unlink()
    sql(path, "CREATE TABLE entry (x)")


def strangers_with_a_log(path):
    with closing(sqlite3.connect(other := path.with_name("other.db"), isolation_level=None)) as connection:
        connection.executescript("PRAGMA journal_mode = WAL; CREATE TABLE notes (x)")
        shutil.copyfile(other, path)
        shutil.copyfile(f"{other}-wal", f"{path}-wal")


def overwritten(path):
    content = path.read_bytes()
    path.write_bytes(content[:4096] + b"\xff" * (len(content) - 4096))


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (newer, "written by a newer upfit"),
        (strangers, "not an upfit catalog"),
        (strangers_with_a_log, "not an upfit catalog"),
        (lambda path: path.write_text("name,bore\n" * 100), "not an upfit catalog"),
        (lambda path: path.write_text("x"), "not an upfit catalog"),
        (lambda path: path.write_bytes(path.read_bytes()[:20_000]), "damaged"),
        (overwritten, "damaged"),
    ],
)
def test_a_file_that_is_not_a_sound_catalog_is_refused_untouched(catalog, spoil, cause):
    spoil(catalog.path)
    before = catalog.path.read_bytes()
    for command in (("check", TRUCK), ("catalog", "list"), ("catalog", "add", CONFIGS / "equipment.toml")):
        done = upfit(*command)
        assert (done.code, cause in done.err) == (2, True), done.err
    assert catalog.path.read_bytes() == before


def test_nothing_is_written_into_a_file_that_is_damaged_elsewhere(catalog):
    ((page,),) = sql(catalog.path, "SELECT rootpage FROM sqlite_master WHERE name = 'shipped_revision'")
    ((size,),) = sql(catalog.path, "PRAGMA page_size")
    content = bytearray(catalog.path.read_bytes())
    content[(page - 1) * size : page * size] = bytes(size)
    catalog.path.write_bytes(content)
    assert "damaged" in upfit("catalog", "add", "attachment", "Hook", "mass=9 kg").err
    assert catalog.path.read_bytes() == content


@pytest.mark.parametrize("name", ["new/folder/c.db", "что? #1 100%.db"])
def test_any_path_will_do(catalog, name):
    catalog("add", "attachment", "Hook", "mass=9 kg", "--catalog", name)
    assert sql(name, "SELECT count(*) FROM entry WHERE key = 'hook'") == [(1,)]


@posix
def test_16_processes_add_to_a_catalog_that_does_not_exist_yet(catalog):
    catalog.path.unlink()
    together = multiprocessing.get_context("fork").Barrier(16)

    def add(number):
        together.wait()
        catalog("add", "attachment", f"Hook {number}", f"mass={number} kg")

    assert [exit_code(process) for process in [forked(add, number) for number in range(16)]] == [0] * 16
    assert catalog.entries() == {"attachment": {f"Hook {n}": {"mass": f"{n} kg"} for n in range(16)}}
    assert catalog.actions("S355") == ["shipped"]


@posix
@pytest.mark.parametrize("moment", ["before the commit", "in the commit"])
def test_a_killed_import_leaves_nothing(stocked, moment):
    import resource

    before, size = stocked.entries(), stocked.path.stat().st_size

    def die():
        with changing(Host()) as store:
            changes.add(store, hooks(500))
            if moment == "before the commit":
                os.kill(os.getpid(), signal.SIGKILL)
            # The system ends the process once the commit has written part of the new pages.
            signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_FSIZE, (size + 200_000,) * 2)

    assert exit_code(forked(die)) < 0
    assert (stocked.path.stat().st_size > size) == (moment == "in the commit")
    assert upfit("check", TRUCK).code != 2
    assert stocked.entries() == before
    assert sql(stocked.path, "PRAGMA integrity_check") == [("ok",)]


@posix
def test_a_check_runs_while_another_process_writes(stocked, winch_plugin, monkeypatch):
    expected = upfit("check", CONFIGS / "tipper.toml", "--format", "json").json["quantities"]
    written, finish = (multiprocessing.get_context("fork").Event() for _ in range(2))

    def write():
        with changing(Host()) as store:
            changes.add(store, hooks(2000))  # more than SQLite's page cache holds
            written.set()
            finish.wait(120)

    writer = forked(write)
    try:
        assert written.wait(120)
        monkeypatch.setattr(file, "COMMIT_WAIT", 0.5)
        for options in ((), winch_plugin('[winch.W]\npull = "5 kN"')):  # the second needs a refresh
            assert upfit("check", CONFIGS / "tipper.toml", "--format", "json", *options).json["quantities"] == expected
        assert "attachment" not in stocked.entries()
    finally:
        finish.set()
    assert exit_code(writer) == 0
    assert len(stocked.entries()["attachment"]) == 2000


@posix
def test_a_source_keeps_working_after_a_fork(stocked):
    host = Host()
    assert host.library.find("steel", "S355")

    def look_up():
        assert host.library.find("steel", "acme 420").name == "Acme 420"

    assert exit_code(forked(look_up)) == 0


@contextmanager
def read_only(folder):
    """Permissions do not bind root, so under root the block runs as an ordinary user."""
    for path in (folder, *folder.rglob("*")):
        path.chmod(0o555)
    if is_root := os.geteuid() == 0:
        os.seteuid(65534)
    try:
        yield
    finally:
        if is_root:
            os.seteuid(0)
        for path in (folder, *folder.rglob("*")):
            path.chmod(0o755)


@posix
@pytest.mark.parametrize("state", ["absent", "empty", "up to date", "stale"])
def test_a_home_that_cannot_be_written(monkeypatch, state):
    for name in ("UPFIT_CATALOG", "XDG_DATA_HOME"):
        monkeypatch.delenv(name, raising=False)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        monkeypatch.setenv("HOME", str(folder / "nobody" if state == "absent" else folder))
        has_entries = state in ("up to date", "stale")
        if has_entries:
            assert upfit("catalog", "add", CONFIGS / "equipment.toml").code == 0
        if state == "stale":
            sql(next(folder.rglob("catalog.db")), "UPDATE shipment SET digest = 'older'")
        config = CONFIGS / "tipper.toml" if has_entries else TRUCK
        upfit("catalog", "add", CONFIGS / "equipment.toml", "--catalog", folder / "writable.db")
        expected = upfit("check", config, "--format", "json", "--catalog", folder / "writable.db")
        upfit("catalog", "add", "attachment", "Hook", "mass=9 kg", "--dry-run")  # imports all that is needed below
        with read_only(folder):
            if not all(os.access(path, os.R_OK, effective_ids=True) for path in (TRUCK, pytest.__file__)):
                pytest.skip("an ordinary user cannot read this checkout or this environment")
            done = upfit("check", config, "--format", "json")
            adding = upfit("catalog", "add", "attachment", "Hook", "mass=9 kg")
        assert (done.code, done.json["quantities"]) == (expected.code, expected.json["quantities"])
        assert ("Only shipped entries" in done.err) != has_entries
        assert (adding.code, "--catalog" in adding.err) == (2, True), adding.err


def test_ctrl_c_ends_the_wait_for_another_process_to_commit(catalog):
    with closing(sqlite3.connect(catalog.path, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        threading.Timer(0.3, _thread.interrupt_main).start()
        start = time.monotonic()
        assert upfit("catalog", "list").code == 130
        assert time.monotonic() - start < file.COMMIT_WAIT / 2


def test_a_new_catalog_at_a_given_path_is_announced_once(catalog):
    assert [("a new one was made" in catalog("list", "--catalog", "slip.db").err) for _ in range(2)] == [True, False]


def test_an_export_of_nothing_leaves_a_file_as_it_is(catalog):
    name = catalog.file("mine.toml", "# my own notes")
    assert "left as it is" in catalog.refuses("export", "-o", name)
    assert catalog.path.with_name(name).read_text() == "# my own notes"
