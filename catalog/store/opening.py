"""Opening the catalog: created, migrated and refreshed in its file, or in memory where the file cannot be written."""

import os
import sqlite3
from contextlib import ExitStack, closing
from pathlib import Path

from upfit.core import Host, InputError, tell

from ..editor import Editor
from .file import WRITE_WAIT, Unwritable, begin, catalog_path, connect, explained, given_path
from .lookup import Lookup
from .migrations import back_up, check_sound, format_of, is_current, migrate
from .shipped import digest, is_fresh, refresh

# A reader does not queue behind a long import merely to store what it can work out in memory.
_READER_WAIT = 0.5
_NOWHERE = Path("catalog")


def open_source(host: Host) -> Lookup:
    """The source of components for a run. It holds no connection to the file."""
    path, copy = prepare_to_read(host)
    return Lookup(path, copy, Editor(host))


def prepare_to_read(host: Host, *, untouched: bool = False) -> tuple[Path, sqlite3.Connection | None]:
    """The catalog's path and, where the file could not be brought up to date or must stay `untouched`, a copy."""
    path = _NOWHERE
    try:
        path = catalog_path(host)
        if not untouched:
            _bring_up_to_date(path, host, _READER_WAIT)
            return path, None
    except Unwritable as error:
        if path is _NOWHERE or not os.path.exists(path):
            tell(f"Warning: {error}. Only shipped entries are known.")
    with explained(path), ExitStack() as cleanup:
        copy = cleanup.enter_context(closing(connect(None)))
        version = 0
        if path is not _NOWHERE and os.path.exists(path):
            _refuse_strangers(path)
            with closing(connect(path)) as connection:
                connection.execute("BEGIN")  # one read lock for the format and the copy
                if version := format_of(connection, path):
                    connection.backup(copy)
        migrate(copy, version)
        refresh(copy, host)
        cleanup.pop_all()
    return path, copy


def prepare_to_write(host: Host) -> Path:
    """The path of the catalog, once it is up to date."""
    _bring_up_to_date(path := catalog_path(host), host, WRITE_WAIT)
    return path


def _refuse_strangers(path: Path) -> None:
    if os.path.exists(path) and not os.path.isfile(path):
        raise InputError("is not a file; name the catalog's file, such as catalog.db", file=str(path))
    if os.path.isfile(path) and os.path.exists(f"{path}-wal"):
        # Closing a connection that may write would fold another program's log into its database.
        with closing(connect(path, "ro")) as connection:
            format_of(connection, path)


def _bring_up_to_date(path: Path, host: Host, patience: float) -> None:
    try:
        with explained(path):
            _refuse_strangers(path)
            path.parent.mkdir(parents=True, exist_ok=True)
            with closing(connect(path, "rwc")) as connection:
                _update(connection, path, host, patience)
    except OSError as error:
        message = f"the catalog cannot be written ({error.strerror}); name another file with --catalog"
        raise Unwritable(message, file=str(path)) from None


def _update(connection: sqlite3.Connection, path: Path, host: Host, patience: float) -> None:
    wanted = digest(host)
    if is_current(format_of(connection, path)) and is_fresh(connection, wanted):
        return
    begin(connection, patience)
    version = format_of(connection, path)  # another process may have done the work meanwhile
    if is_current(version) and is_fresh(connection, wanted):
        return
    check_sound(connection, path)
    if version and not is_current(version):
        back_up(path, version)
    migrate(connection, version)
    refresh(connection, host)
    connection.commit()
    if not version and given_path(host):  # a slip in the path must not pass for a catalog that has lost its entries
        tell(f"Note: there was no catalog at {path}, so a new one was made.")
