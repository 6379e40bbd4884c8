"""The catalog's file: where it is, how it is locked, and what SQLite's errors mean to its owner.

It keeps SQLite's rollback journal. Unlike a write-ahead log, that leaves one file, which can be read in a read-only
folder and shared over a network.
"""

import os
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, Self, TypeVar

from upfit.core import Host, InputError, tell

COMMIT_WAIT = 60.0
"""Seconds that a reader waits for another process's commit, and a commit for readers."""
WRITE_WAIT = 600.0
"""Seconds that a change waits for its turn."""

T = TypeVar("T")

_POLL = 0.25
_QUIET_WAIT = 5.0
_UNTOUCHED = "It was left untouched; restore a copy, or name another file with --catalog"


class Unwritable(InputError):
    """The file is sound, but cannot be written now."""


def given_path(host: Host) -> Path | str | None:
    """`--catalog`, else UPFIT_CATALOG."""
    return host.catalog_path or os.environ.get("UPFIT_CATALOG")


def catalog_path(host: Host) -> Path:
    """The path that the user gave, else the file in the user's data folder."""
    if given := given_path(host):
        return Path(os.path.abspath(os.path.expanduser(given)))
    import platformdirs

    try:
        return platformdirs.user_data_path("upfit", appauthor=False).absolute() / "catalog.db"
    except RuntimeError:
        raise Unwritable("there is no home folder for the catalog; name a file with --catalog") from None


def _in_turns(action: Callable[[], T], patience: float) -> T:
    """Wait for a lock in short turns, because SQLite's own wait cannot be stopped with Ctrl-C."""
    start, told = time.monotonic(), False
    while True:
        try:
            return action()
        except sqlite3.OperationalError as error:
            waited = time.monotonic() - start
            if _code(error) != sqlite3.SQLITE_BUSY or waited >= patience:
                raise
            if waited > _QUIET_WAIT and not told:
                tell("Waiting for another process that is using the catalog.")
                told = True


class _Cursor(sqlite3.Cursor):
    def execute(self, sql: str, parameters: Any = (), /) -> Self:
        return _in_turns(partial(super().execute, sql, parameters), COMMIT_WAIT)


class _Connection(sqlite3.Connection):
    """Whatever may meet another process's lock waits in turns: a statement that reads, and a commit."""

    def cursor(self, factory: Any = _Cursor) -> Any:
        return super().cursor(factory)

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        return super().cursor(_Cursor).execute(sql, parameters)

    def commit(self) -> None:
        _in_turns(super().commit, COMMIT_WAIT)


def connect(path: Path | None, mode: str = "rw") -> sqlite3.Connection:
    """A connection that begins no transaction by itself, to a file or else to an empty database in memory."""
    address = f"{_uri(path)}?mode={mode}" if path else ":memory:"
    connection = sqlite3.connect(
        address, timeout=_POLL, isolation_level=None, check_same_thread=False, factory=_Connection, uri=True
    )
    # Spilling changed pages to the file would lock readers out from then until the commit.
    connection.execute("PRAGMA cache_spill = OFF")
    return connection


def _uri(path: Path) -> str:
    """SQLite takes no host in a URI, so that of a Windows share moves into the path."""
    uri = path.as_uri()
    return uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)


def begin(connection: sqlite3.Connection, patience: float) -> None:
    """Take the write lock."""
    _in_turns(partial(sqlite3.Connection.execute, connection, "BEGIN IMMEDIATE"), patience)


def damaged(path: Path | str, cause: object) -> InputError:
    return InputError(f"the catalog is damaged ({cause}). {_UNTOUCHED}", file=str(path))


def foreign(path: Path | str) -> InputError:
    return InputError(f"is not an upfit catalog, or is a damaged one. {_UNTOUCHED}", file=str(path))


@contextmanager
def explained(path: Path | str) -> Iterator[None]:
    """Turn the errors of SQLite, bare or wrapped by SQLAlchemy, into messages."""
    try:
        yield
    except Exception as raised:
        if not isinstance(error := getattr(raised, "orig", raised), sqlite3.DatabaseError):
            raise
        code = _code(error)
        if code == sqlite3.SQLITE_NOTADB:
            raise foreign(path) from None
        if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise Unwritable("another process keeps the catalog locked; try again later", file=str(path)) from None
        if code == sqlite3.SQLITE_FULL:
            raise Unwritable("the catalog cannot be written: the disk is full", file=str(path)) from None
        if code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_IOERR):
            message = f"the catalog cannot be used ({error}); check its folder's permissions and free space"
            raise Unwritable(f"{message}, or name another file with --catalog", file=str(path)) from None
        raise damaged(path, error) from None


def _code(error: sqlite3.Error) -> int:
    """The primary result code, which is the low byte of the extended one."""
    return int(getattr(error, "sqlite_errorcode", 0)) & 0xFF
