"""A validated configuration. Changing one makes another, and validates only the sections that were touched."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeVar, cast

from ..errors import Fault, InputError
from ..language.catalogs import ENGLISH, speaking
from ..language.messages import tr
from ..units.dimension import Dimension
from .inputs import InputValue, list_inputs
from .library import ComponentSource, Entry
from .limits import Setting
from .model import Component, Model, Section
from .overrides import Resolver, clear_marks, value_at
from .parameters import DEFAULT_RULES, settle
from .paths import Keys, join_path, matches, split_path
from .rule_set import RuleSet
from .schema import ROOT, Schema
from .sections import NAME, REPORT, RULES
from .validation import Validated, check_marks, read_component, validate

if TYPE_CHECKING:
    from ..host.host import Host

T = TypeVar("T")
Changes = Mapping[str, Any] | Iterable[tuple[str, Any]]


class InputHost(Protocol):
    """All that a configuration and a result need of the host."""

    @property
    def schema(self) -> Schema: ...

    @property
    def versions(self) -> Mapping[str, str]: ...

    def dimension_at(self, path: str) -> Dimension | None: ...


@dataclass(frozen=True)
class SavedRun:
    """How a saved result was run. Its replay is judged no more kindly."""

    only: tuple[str, ...] = ()
    disabled: frozenset[str] = frozenset()
    strict: bool = False
    sign_off: bool = False
    ran: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Origin:
    """What a configuration is made from. `revisions` are those of a saved result, whose components are written out."""

    host: InputHost
    catalog: ComponentSource
    document: Mapping[str, Any]
    file: Path | None = None
    label: str = ""
    revisions: tuple[Entry, ...] = ()
    saved_run: SavedRun = SavedRun()
    settled: list[Any] = field(default_factory=list, repr=False, init=False)
    """The last `rules` section and the settings that it gave, which most trials share."""
    shared: dict[str, Any] = field(default_factory=dict, repr=False, init=False)
    """What the engine remembers between the runs of its configurations."""
    _components: dict[tuple[str, str], Validated] = field(default_factory=dict, repr=False)

    def component(self, kind: str, name: str) -> Validated:
        """A catalog entry, validated once for all the trials that use it."""
        if (kind, name) not in self._components:
            try:
                self._components[kind, name] = read_component(self.host.schema, self.catalog, kind, name)
            except InputError as error:
                raise error.in_file(f'catalog entry "{name}"') from None
        return self._components[kind, name]


@dataclass(frozen=True, eq=False)
class Configuration:
    """A vehicle with its equipment, as `load` gives it."""

    origin: Origin
    changes: tuple[tuple[Keys, Any], ...]
    sections: Mapping[str, Validated]
    assumed: tuple[str, ...]
    """The paths of the values that are estimates."""
    derived: bool = False
    """Whether it was made from another by `changed`. A run then reuses the steps whose inputs are the same."""

    @property
    def host(self) -> "Host":
        """The whole host, for programs. The core itself goes by `origin.host`."""
        return cast("Host", self.origin.host)

    @property
    def file(self) -> Path | None:
        return self.origin.file

    @property
    def name(self) -> str:
        return self.get(NAME) or (self.file.stem if self.file else tr("Unnamed configuration"))

    @property
    def language(self) -> str:
        """The language in which its papers are printed, unless another is asked for."""
        return report.language if (report := self.get(REPORT)) else ENGLISH

    def get(self, section: Section[T]) -> T | None:
        """A section's models, or None if the configuration does not have it."""
        found = None if section in self.origin.host.schema.displaced else self.sections.get(section.key)
        value: T | None = found.value if found else None
        return value

    def value(self, path: str) -> Any:
        """What stands at a path: a model, or a number in SI, with defaults filled in. None if nothing does."""
        first, *keys = split_path(path)
        value = found.value if (found := self.sections.get(first)) else None
        for key in keys:
            if isinstance(value, Component) and key in value.extensions:
                value = value.extensions[key]
            elif isinstance(value, Model) and key not in vars(value):
                return self._by_synonym((first, *keys))
            else:
                value = vars(value).get(key) if isinstance(value, Model) else value_at(value, (key,))
        return value

    def _by_synonym(self, keys: Keys) -> Any:
        if (found := self.origin.host.schema.locate(keys)).keys == keys:
            return None
        value = self.value(join_path(*found.keys))
        return -value if found.negated and value else value

    def paths(self, pattern: str) -> list[str]:
        """The paths of the given values that fit a `*` pattern."""
        return [given.path for given in self.inputs if matches(pattern, given.path)]

    def changed(self, changes: Changes) -> "Configuration":
        """The configuration with values replaced as `--set` does: `{"masses.cargo.mass": "8 t"}`."""
        return rebuild(self, split_changes(changes), {})

    @cached_property
    def data(self) -> dict[str, Any]:
        """The configuration as a file would give it, with every component written out and every change made."""
        return {key: found.data for key, found in self.sections.items()}

    @cached_property
    def inputs(self) -> tuple[InputValue, ...]:
        return list_inputs(self.origin.host.schema, self.data, self.assumed)

    @property
    def warnings(self) -> tuple[Fault, ...]:
        """The values that are possible but implausible."""
        found = (warning for section in self.sections.values() for warning in section.warnings)
        return tuple(replace(warning, file=self.origin.label) for warning in found)

    @cached_property
    def default_rules(self) -> Validated | None:
        known = self.origin.catalog.find(RuleSet.kind, DEFAULT_RULES)
        return self.origin.component(RuleSet.kind, DEFAULT_RULES) if known else None

    @cached_property
    def _added_rules(self) -> tuple[RuleSet, ...]:
        default = self.default_rules and self.default_rules.value
        added: list[RuleSet] = []
        for number, rule_set in enumerate(self.get(RULES) or (), 1):
            if rule_set != default and rule_set not in added:
                taken = not rule_set.name or any(other and other.name == rule_set.name for other in (default, *added))
                name = f"{rule_set.name or 'set'}-{number}"
                added.append(rule_set.model_copy(update={"name": name}) if taken else rule_set)
        return tuple(added)

    @property
    def rule_sets(self) -> tuple[RuleSet, ...]:
        """The rule sets that apply, `default` first, each once and under a name of its own."""
        return ((self.default_rules.value,) if self.default_rules else ()) + self._added_rules

    @cached_property
    def settings(self) -> Mapping[str, Setting]:
        """The value that holds for each rule parameter."""
        known, rules = self.origin.settled, self.sections.get(RULES.key)
        if not known or known[0] is not rules:
            default = self.default_rules.value if self.default_rules else None
            listed = "".join(dict.fromkeys(f"{self._as_listed(one)}, " for one in self._added_rules))
            known[:] = rules, settle(self.origin.host.schema.parameters, default, self._added_rules, listed)
        settings: Mapping[str, Setting] = known[1]
        return settings

    def _as_listed(self, rule_set: RuleSet) -> str:
        """A set that is a catalog entry as it stands has its name, and any other an ellipsis."""
        key, origin = (RuleSet.kind, rule_set.name), self.origin
        used = any((entry.kind, entry.name) == key for entry in (*self.sections[RULES.key].entries, *origin.revisions))
        try:
            whole = used and origin.component(*key).value == rule_set
        except InputError:  # a saved result needs no catalog
            whole = False
        return json.dumps(rule_set.name, ensure_ascii=False) if whole else "…"


def split_changes(changes: Changes) -> tuple[tuple[Keys, Any], ...]:
    pairs = changes.items() if isinstance(changes, Mapping) else changes
    return tuple((split_path(path), value) for path, value in pairs)


def rebuild(
    config: Configuration, added: tuple[tuple[Keys, Any], ...], known: Mapping[str, Validated]
) -> Configuration:
    """The configuration with further changes. `known` holds touched sections as these very changes leave them."""
    touched = {keys[0] for keys, _ in added}
    kept = {key: found for key, found in config.sections.items() if key not in touched} | dict(known)
    kept = {key: found for key, found in kept.items() if not found.anchors & touched}
    kept.pop("assumed", None)  # every change clears its own marks
    # What a new change replaces is forgotten, so that the thousandth edit costs what the first did.
    earlier = (old for old in config.changes if not any(old[0][: len(keys)] == keys for keys, _ in added))
    return build(config.origin, (*earlier, *added), kept, derived=True)


@speaking(ENGLISH)  # what it finds is kept, and must not be in the language of one view
def build(
    origin: Origin, changes: tuple[tuple[Keys, Any], ...], kept: Mapping[str, Validated], derived: bool = False
) -> Configuration:
    """Make the changes and validate every section that is not `kept`. Raises InputError with all faults."""
    schema = origin.host.schema
    resolver = Resolver(schema, origin.catalog)
    document = dict(origin.document)
    # Choosing the entry comes first, so that overrides merge into the chosen one.
    for keys, value in sorted(changes, key=lambda change: _is_override(change[0], changes)):
        if keys[0] not in kept:
            try:
                document = resolver.assign(document, ROOT, keys, value)
            except InputError as error:
                resolver.faults += [replace(fault, file="--set") for fault in error.faults]

    def written_out(key: str) -> Any:
        if key in kept:
            return kept[key].data
        return Resolver(schema, origin.catalog).expand(document.get(key), schema.fields().get(key), (key,))

    resolver.section = written_out
    sections = {}
    for key in dict.fromkeys([*origin.document, *(keys[0] for keys, _ in changes)]):
        if key in kept:
            sections[key] = kept[key]
        elif key in schema.sections and key in document:
            sections[key] = validate(resolver, document[key], schema.sections[key].type, schema.fields()[key], (key,))
        elif key in document and not schema.partial:
            resolver.faults.append(Fault(schema.unknown_key(ROOT, key), join_path(key)))
    marks = check_marks(schema, document.get("assumed"), ROOT, (), resolver.faults)
    if resolver.faults:
        raise InputError(dict.fromkeys(resolver.faults)).in_file(origin.label)
    if marks:
        data = {key: found.data for key, found in sections.items()}
        marked_anew = max((n + 1 for n, (keys, _) in enumerate(changes) if keys[0] == "assumed"), default=0)
        for keys, _ in changes[marked_anew:]:
            marks = clear_marks(marks, data, schema.locate(keys).keys)
        sections["assumed"] = Validated(tuple(marks), marks)
    every = [*marks, *(mark for found in sections.values() for mark in found.marks)]
    return Configuration(origin, changes, sections, tuple(dict.fromkeys(every)), derived)


def _is_override(keys: Keys, changes: Sequence[tuple[Keys, Any]]) -> bool:
    """False for a `use`, and for whatever replaces a table in which a `use` is set."""
    return not any(other[-1] == "use" and other[: len(keys)] == keys for other, _ in changes)
