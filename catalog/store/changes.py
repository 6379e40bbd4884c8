"""Adding, removing and restoring entries.

Each change is written first and judged afterwards, against the catalog as it would then stand. Any fault ends the
transaction, and so takes all of it back.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from upfit.core import Fault, Host, InputError, excerpt, fold_name, join_path, read_component, split_path, value_at

from ..contents import aliases_of, leaves, meaning, shape_of_kind
from ..drafts import CHART, Draft, in_order, is_missing, name_problem
from .revisions import Batch, names_of
from .shipped import is_shipped, refresh
from .store import Store, changing
from .tables import Revision

if TYPE_CHECKING:
    from ..reading.files import FilesRead

Track = Callable[[Sequence[Draft], str], Iterable[Draft]]

_MOST_NAMED = 10
_BATCH = 2000
_NAME_THE_MARK = "name the decimal mark with --decimal point or --decimal comma"


@dataclass
class AddOutcome:
    """What became of each draft: its action and the revision that now holds."""

    entries: list[tuple[Draft, str, int]] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)


def add_read(
    host: Host, reading: "FilesRead", *, replace: bool, dry_run: bool, track: Track = lambda drafts, _: drafts
) -> AddOutcome:
    """Store all that some files gave, in one transaction. Raises InputError with the faults in the files' order."""
    try:
        if not reading.drafts:
            raise InputError(reading.faults or "there is nothing to add")
        with changing(host, dry_run) as store:
            return add(store, reading.drafts, replace=replace, faults=reading.faults, track=track)
    except InputError as error:
        raise InputError([*in_order(error.faults), Fault("nothing was stored")]) from None


def add(
    store: Store,
    drafts: Sequence[Draft],
    *,
    replace: bool = False,
    faults: Iterable[Fault] = (),
    track: Track = lambda drafts, _: drafts,
    restored: int | None = None,
) -> AddOutcome:
    """Store the drafts, or raise InputError with all that is wrong, the `faults` found in reading them included."""
    adding = _Adding(store, replace, restored, list(faults))
    distinct = adding.distinct(adding.amended(drafts))
    for kind, named in distinct.items():
        adding.look_up(kind, named)
    for draft in track([draft for named in distinct.values() for draft in named.values()], "Reading"):
        adding.write(draft)
    store.append(adding.batch.rows)
    schema, source, outcome = store.host.schema, store.source(), adding.outcome
    for draft in track(adding.unproven, "Checking"):
        try:
            valid = read_component(schema, source, draft.kind, draft.data)
            for odd in valid.warnings:
                # A doubt in an entry that this one only names, or in a restored revision, was there before.
                if odd in valid.doubts and not restored and value_at(draft.data, split_path(odd.path)):
                    adding.faults.append(draft.fault(f"{odd.message}, or {_NAME_THE_MARK}", odd.path))
                else:
                    outcome.warnings.append(draft.fault(odd.message, odd.path))
        except InputError as error:
            new = (fault for fault in error.faults if not (draft.partial and is_missing(fault)))
            adding.faults += [draft.fault(fault.message, fault.path) for fault in new]
    if found := adding.faults or _broken_referrers(store, adding.replaced):
        raise InputError(found)
    return outcome


@dataclass
class _Adding:
    store: Store
    replace: bool
    restored: int | None
    faults: list[Fault]
    outcome: AddOutcome = field(default_factory=AddOutcome)
    unproven: list[Draft] = field(default_factory=list)
    replaced: list[Revision] = field(default_factory=list)
    latest: dict[str, dict[str, Revision]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.batch = Batch(self.store.host.schema)

    def amended(self, drafts: Sequence[Draft]) -> list[Draft]:
        """The drafts, with each that amends an entry joined to that entry's draft, or else to its stored data."""
        kept = [draft for draft in drafts if not draft.amends]
        named = {(draft.kind, fold_name(draft.name)): draft for draft in kept} if len(kept) < len(drafts) else {}
        for draft in (draft for draft in drafts if draft.amends):
            if whole := named.get((draft.kind, fold_name(draft.name))):
                if whole.data.setdefault(CHART, draft.data[CHART]) != draft.data[CHART]:
                    self.faults.append(draft.fault(f"has another load chart in {whole.place}; keep one"))
                continue
            if entry := self.store.source().find(draft.kind, draft.name):
                draft.name, draft.data = entry.name, _with_chart(dict(entry.data), draft.data)
            kept.append(draft)
        return kept

    def distinct(self, drafts: Sequence[Draft]) -> dict[str, dict[str, Draft]]:
        """The drafts by kind and key. One that only repeats another is passed over."""
        found: dict[str, dict[str, Draft]] = defaultdict(dict)
        for draft in drafts:
            if problem := name_problem(draft.name):
                self._refuse(draft, problem, "name")
            elif problem := next(filter(None, map(name_problem, aliases_of(draft.data))), ""):
                self._refuse(draft, problem, "aliases")
            elif (first := found[draft.kind].setdefault(fold_name(draft.name), draft)) is not draft:  # noqa: SIM102
                if self._differences(draft, first.data):
                    where = f"{first.place}, {first.where}" if first.row else first.place
                    self._refuse(draft, f"is given twice with different data, first in {where}; keep one")
        return found

    def look_up(self, kind: str, named: dict[str, Draft]) -> None:
        """Fetch what the catalog has under these keys, and see that each name will mean one entry."""
        self.latest[kind] = self.store.latest(kind, named)
        claims = [(name, key) for key, draft in named.items() for name in names_of(draft.name, draft.data)]
        before = self.store.owners(kind, (name for name, _ in claims))
        owners = {name: key for name, key in before.items() if key not in named}
        for name, key in claims:
            if (owner := owners.setdefault(name, key)) != key:
                other = (named.get(owner) or self.store.latest(kind, [owner])[owner]).name
                given = next(n for n in (named[key].name, *aliases_of(named[key].data)) if fold_name(n) == name)
                message = f"{excerpt(given)} already means the {kind} {excerpt(other)}; choose another name"
                self.faults.append(named[key].fault(message, "name" if name == key else "aliases"))

    def write(self, draft: Draft) -> None:
        last = self.latest[draft.kind].get(fold_name(draft.name))
        action, number = "added", last.number + 1 if last else 1
        if last and last.data is not None:
            differences = self._differences(draft, self.store.data(last))
            if not differences and (draft.name == last.name or not self.replace):
                self.outcome.entries.append((draft, "unchanged", last.number))
                return
            if draft.partial:
                self.unproven.append(draft)
                return
            only_adds = draft.amends and not last.plugin and CHART not in self.store.data(last)
            if not self.replace and not only_adds:
                whose = "is shipped" if last.plugin else "is in the catalog"
                listed = ", ".join(differences[:_MOST_NAMED])
                self._refuse(draft, f"{whose} with different data ({listed}); add --replace to replace it")
                return
            action = "replaced"
            self.replaced.append(last)
        action = "restored" if self.restored else action
        origin = f"revision {self.restored}" if self.restored else draft.origin
        self.batch.add(draft.kind, draft.name, number, draft.data, action, origin=origin)
        self.unproven.append(draft)
        self.outcome.entries.append((draft, action, number))
        if len(self.batch.rows) >= _BATCH:
            self.store.append(self.batch.rows)
            self.batch.rows.clear()

    def _refuse(self, draft: Draft, message: str, path: str = "") -> None:
        self.faults.append(draft.fault(message, path))
        self.unproven.append(draft)

    def _differences(self, draft: Draft, other: dict[str, object]) -> list[str]:
        """The paths at which the two tables mean different things."""
        schema = self.store.host.schema
        if meaning(schema, None, draft.data) == meaning(schema, None, other):
            return []
        shape = shape_of_kind(schema, draft.kind)
        new, old = (dict(leaves(meaning(schema, shape, data))) for data in (draft.data, other))
        return [join_path(*keys) for keys in new | old if new.get(keys) != old.get(keys)]


def _with_chart(data: dict[str, Any], added: dict[str, Any]) -> dict[str, Any]:
    """A crane's data with a load chart. Its own source stays, and the old chart's marks go."""
    sources = dict.fromkeys(filter(None, (*str(data.get("source", "")).split("; "), added.get("source"))))
    marks = [mark for mark in data.pop("assumed", ()) if mark.partition(".")[0] != CHART]
    notes = {"source": "; ".join(sources), "assumed": [*marks, *added.get("assumed", ())]}
    return data | added | {key: value for key, value in notes.items() if value}


def _broken_referrers(store: Store, changed: Sequence[Revision]) -> list[Fault]:
    """What is now wrong with the entries that named these, directly or through others."""
    schema, source, faults = store.host.schema, store.source(), []
    seen = {(revision.kind, revision.key) for revision in changed}
    while changed := [found for found in store.referrers(changed) if (found.kind, found.key) not in seen]:
        seen.update((revision.kind, revision.key) for revision in changed)
        for referrer in changed:
            try:
                if referrer.kind in schema.kinds:
                    read_component(schema, source, referrer.kind, store.data(referrer))
                elif lost := [name for kind, name in referrer.targets() if source.find(kind, name) is None]:
                    raise InputError(f"it refers to {excerpt(lost[0])}")
            except InputError as error:
                faults.append(
                    Fault(f"this would break the {referrer.kind} {excerpt(referrer.name)}: {error.faults[0]}")
                )
    return faults


def remove(store: Store, entry: Revision) -> Revision:
    """Remove an entry, and return the revision that then stands: the removal, or the shipped entry that it replaced."""
    shipped = is_shipped(store.host, entry.kind, entry.key)
    if (entry.plugin or not shipped) and (users := store.referrers([entry])):
        named = ", ".join(f"{user.kind} {excerpt(user.name, 200)}" for user in users[:_MOST_NAMED])
        more = f" and {len(users) - _MOST_NAMED} more" if len(users) > _MOST_NAMED else ""
        raise InputError(f"{excerpt(entry.name)} cannot be removed: it is used by {named}{more}")
    if entry.plugin and shipped:
        raise InputError(
            f"{excerpt(entry.name)} is shipped by the plugin {entry.plugin} and cannot be removed; "
            "`upfit catalog add --replace` puts your own data in its place"
        )
    batch = Batch(store.host.schema)
    batch.add(entry.kind, entry.name, entry.number + 1, None, "removed")
    store.append(batch.rows)
    refresh(store.connection, store.host)  # whatever it hid of the shipped entries comes back
    if faults := _broken_referrers(store, [entry]):
        raise InputError(faults)
    return store.latest(entry.kind, [entry.key])[entry.key]


def restore(store: Store, last: Revision, number: int | None) -> AddOutcome:
    """Make an earlier revision the current one, as a new revision. By default, bring a removed entry back."""
    states = {r.number: r for r in store.history(last.kind, last.key) if r.data is not None}
    choices = f"choose from {', '.join(map(str, states))} (see `upfit catalog history`)"
    if number is None and last.data is not None:
        raise InputError(
            f"{excerpt(last.name)} is not removed, so say which revision to restore; {choices}", "--revision"
        )
    if (state := states.get(max(states) if number is None else number)) is None:
        raise InputError(f"{excerpt(last.name)} has no revision {number} with data; {choices}", "--revision")
    return add(store, [Draft(state.kind, state.name, store.data(state))], replace=True, restored=state.number)
