"""One transaction on the catalog, and the questions that commands put to it."""

import json
import sqlite3
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sqlmodel import Session, StaticPool, and_, col, create_engine, func, insert, select

from upfit.core import Host, InputError, excerpt, suggestion
from upfit.core.internal import respell

from ..contents import shape_of_kind
from .file import WRITE_WAIT, begin, connect, explained
from .lookup import Lookup, decode, key_of
from .migrations import check_sound, format_of
from .opening import prepare_to_read, prepare_to_write
from .revisions import RevisionRow
from .tables import Current, Name, Reference, Revision

# SQLite before 3.32 takes at most 999 values in a statement.
_CHUNK = 900
_MOST_COMPARED = 5000


def _chunks(items: Sequence[Any]) -> Iterator[Sequence[Any]]:
    return (items[start : start + _CHUNK] for start in range(0, len(items), _CHUNK))


@dataclass
class Store:
    host: Host
    path: Path
    connection: sqlite3.Connection
    session: Session

    def source(self) -> Lookup:
        """The entries as they stand at this point of the transaction."""
        return Lookup(self.path, self.connection)

    def data(self, revision: Revision) -> dict[str, Any]:
        """A revision's table, in today's names for its keys."""
        data: dict[str, Any] = {} if revision.data is None else decode(revision.data, self.path)
        with suppress(InputError):
            data = respell(self.host.schema, data, shape_of_kind(self.host.schema, revision.kind))
        return data

    def current(self, kind: str | None = None) -> Sequence[Revision]:
        """The entries that are not removed, by kind and name."""
        query = select(Revision).join(Current, col(Current.revision_id) == Revision.id)
        query = query.where(Current.kind == kind) if kind else query
        return self.session.exec(query.order_by(Current.kind, Current.key)).all()

    def kinds(self) -> list[str]:
        """The kinds that plugins know, and those that the file has ever held."""
        return sorted({*self.host.schema.kinds, *self.session.exec(select(Revision.kind).distinct())})

    def latest(self, kind: str, keys: Iterable[str]) -> dict[str, Revision]:
        """The last revision under each of these keys, be it a removal."""
        found: dict[str, Revision] = {}
        for chunk in _chunks(list(keys)):
            # With max(), SQLite takes the other columns from the row that holds the maximum.
            query = select(Revision, func.max(Revision.number)).where(
                Revision.kind == kind, col(Revision.key).in_(chunk)
            )
            found |= {revision.key: revision for revision, _ in self.session.exec(query.group_by(Revision.key))}
        return found

    def owners(self, kind: str, names: Iterable[str]) -> dict[str, str]:
        """The key of the entry that each of these folded names means, for those that are taken."""
        found: dict[str, str] = {}
        for chunk in _chunks(list(names)):
            query = select(Name.name, Name.kind, Name.key).where(col(Name.name).in_(chunk))
            found |= {name: key for name, its_kind, key in self.session.exec(query) if its_kind == kind}
        return found

    def history(self, kind: str, key: str) -> Sequence[Revision]:
        query = select(Revision).where(Revision.kind == kind, Revision.key == key)
        return self.session.exec(query.order_by(col(Revision.number))).all()

    def referrers(self, revisions: Collection[Revision]) -> list[Revision]:
        """The entries that name one of these."""
        query = select(Revision).join(Current, col(Current.revision_id) == Revision.id)
        query = query.join(Reference, and_(Reference.kind == Current.kind, Reference.key == Current.key))
        found: dict[tuple[str, str], Revision] = {}
        for kind in {revision.kind for revision in revisions}:
            names = [name for revision in revisions if revision.kind == kind for name in json.loads(revision.names)]
            for chunk in _chunks(names):
                naming = query.where(Reference.target_kind == kind, col(Reference.target_name).in_(chunk))
                found |= {(revision.kind, revision.key): revision for revision in self.session.exec(naming)}
        return [found[identity] for identity in sorted(found)]

    def locate(self, name: str, kind: str | None = None, *, removed_too: bool = False) -> Revision:
        """The last revision of the one entry that a name or an alias means."""
        key, kinds = key_of(name), [self.known_kind(kind)] if kind else self.kinds()
        named = self.session.exec(select(Name.kind, Name.key).where(Name.name == key, col(Name.kind).in_(kinds)))
        bearing = select(Revision.kind, Revision.key).where(col(Revision.kind).in_(kinds), Revision.key == key)
        meant, borne = dict(named.all()), dict(self.session.exec(bearing).all())
        # Another entry may have taken a removed one's name as an alias. Its history must stay within reach.
        keys = meant | borne if removed_too else borne | meant
        found = [self.latest(each, [keys[each]])[keys[each]] for each in sorted(keys)]
        live = [revision for revision in found if revision.data is not None]
        if found and not live and not removed_too:
            raise InputError(f'{excerpt(name)} was removed; `upfit catalog restore "{found[0].name}"` brings it back')
        found = found if removed_too else live
        if len(found) > 1:
            options = " or ".join(f"--kind {revision.kind}" for revision in found)
            raise InputError(f"{excerpt(name)} names entries of {len(found)} kinds; add {options}")
        if not found:
            what = kinds[0].replace("_", " ") if kind else "entry"
            raise InputError(f"the catalog has no {what} {excerpt(name)}. {self._nearest(key, kinds)}")
        return found[0]

    def known_kind(self, given: str) -> str:
        """A kind as the user typed it, which may be one whose plugin is gone."""
        if (kind := "_".join(key_of(given).split())) not in (kinds := self.kinds()):
            kind = kind.replace("-", "_")
        if kind not in kinds:
            raise InputError(f"{excerpt(given)} is not a kind of component. {suggestion(given, kinds)}", "--kind")
        return kind

    def _nearest(self, key: str, kinds: list[str]) -> str:
        query = select(Revision.name).join(Current, col(Current.revision_id) == Revision.id)
        query = query.where(col(Current.kind).in_(kinds)).order_by(
            col(Current.key).startswith(key[:2], autoescape=True).desc()
        )
        return suggestion(key, self.session.exec(query.limit(_MOST_COMPARED))) or "See `upfit catalog list`."

    def append(self, rows: Sequence[RevisionRow]) -> None:
        if rows:
            self.session.connection().execute(insert(Revision), rows)


@contextmanager
def _transaction(host: Host, path: Path, copy: sqlite3.Connection | None, write: bool) -> Iterator[Store]:
    with explained(path), closing(copy or connect(path)) as connection:
        engine = create_engine("sqlite://", creator=lambda: connection, poolclass=StaticPool)
        with Session(engine, expire_on_commit=False) as session:
            session.connection()  # SQLAlchemy rolls back when it first connects, so that must come before BEGIN
            if write:
                begin(connection, WRITE_WAIT)
                format_of(connection, path)
                check_sound(connection, path)
            else:
                connection.execute("BEGIN")
            yield Store(host, path, connection, session)
            session.commit()


@contextmanager
def reading(host: Host) -> Iterator[Store]:
    """One consistent view. Leave it before printing: a pager that waits would hold up every writer."""
    with _transaction(host, *prepare_to_read(host), write=False) as store:
        yield store


@contextmanager
def changing(host: Host, dry_run: bool = False) -> Iterator[Store]:
    """A transaction that is stored whole if its block ends without an error. A dry run works on a copy in memory."""
    path, copy = prepare_to_read(host, untouched=True) if dry_run else (prepare_to_write(host), None)
    with _transaction(host, path, copy, write=not dry_run) as store:
        yield store
