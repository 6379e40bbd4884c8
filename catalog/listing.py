"""Choosing entries by kind, text and value, and saying whose each one is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from upfit.core import Fault, Host, InputError, Resolver, fold_name, read_component

from .conditions import read_condition
from .contents import aliases_of
from .store.store import Store
from .store.tables import Revision


@dataclass(frozen=True)
class Listed:
    """An entry with its own `data`, and that data with the components that it names `written_out`."""

    revision: Revision
    data: dict[str, Any]
    written_out: dict[str, Any]


def is_orphan(host: Host, revision: Revision) -> bool:
    """Whether the plugin that shipped it is gone."""
    return bool(revision.plugin) and all(plugin.name != revision.plugin for plugin in host.plugins)


def owner(host: Host, revision: Revision) -> str:
    whose = (
        "user" if not revision.plugin else "shipped" if revision.plugin == "catalog" else f"plugin {revision.plugin}"
    )
    gone = is_orphan(host, revision) or revision.kind not in host.schema.kinds
    return f"{whose} (plugin not installed)" if gone else whose


def misgivings(store: Store, listed: Listed) -> Sequence[Fault]:
    """The values of one of the user's entries that are in doubt, outside their usual range, or no longer accepted."""
    schema, revision = store.host.schema, listed.revision
    if revision.plugin or revision.kind not in schema.kinds:
        return ()
    try:
        return read_component(schema, store.source(), revision.kind, listed.data).warnings
    except InputError as error:
        return error.faults


def choose(store: Store, kind: str | None, texts: Sequence[str] = (), where: Sequence[str] = ()) -> Iterator[Listed]:
    """The entries that hold every word of `texts` and meet every condition."""
    schema = store.host.schema
    kinds = [each for each in schema.kinds if kind in (None, each)]
    conditions = [read_condition(schema, kinds, text) for text in where]
    words = [word for text in texts for word in fold_name(text).split()]
    resolver = Resolver(schema, store.source())
    shapes = {each: schema.kind_shape(each) for each in kinds}
    for revision in store.current(kind):
        if not all(revision.kind in condition for condition in conditions):
            continue
        data = store.data(revision)
        if words:
            about = [revision.name, *aliases_of(data), *(data.get(key, "") for key in ("description", "source"))]
            text = fold_name(" ".join(map(str, about)))
            if not all(word in text for word in words):
                continue
        whole = resolver.expand(data, shapes.get(revision.kind), ()) if revision.targets() else data
        if all(condition[revision.kind].holds({**whole, "name": revision.name}) for condition in conditions):
            yield Listed(revision, data, whole)
