"""What a verdict stands on: the rules, the scope, the inputs, and the versions that reproduce it."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from upfit.core import SOURCE_STATUS, InputValue, Result, Value, join_path, listed, plural, split_path, tr
from upfit.core.internal import uncovered

from .blocks import Block, Bullets, Fields, Grid, Head, Heading, Item, Paragraph, Row
from .front import open_points
from .wording import Wording, sentence

_DATUMS = tr(
    "A position names its datum: behind_front_axle and behind_rear_axle run rearwards from the centre of that axle "
    "group, height is above the ground, and left is from the centreline. A manipulator's parts are given forward of "
    "the slew axis and above the mounting face. Slew angles run anticlockwise from ahead, seen from above. "
    "A value marked as assumed is an estimate: confirm it before the vehicle is built."
)
_ELSEWHERE = ("name", "description", "report", "rules", "waived")
_SEARCHED = 4
"""An analysis that read more entries of one kind than this was searching the catalog, not using each."""


def rule_blocks(result: Result, say: Wording) -> Iterator[Block]:
    config = result.config
    sets = [
        Row((Item(say(s.name), _notes(say, s.description)), Item(say(s.source), _notes(say, s.url)), _status(s.status)))
        for s in config.rule_sets
    ]
    if sets:
        yield Grid((Head(tr("Rule set")), Head(tr("Source")), Head(tr("Status of the source"))), sets, kind="prose")
    else:
        yield Paragraph(tr("No rule set applies."))
    absent = {analysis.name for analysis in result.analyses if analysis.state != "ran"}
    rows = []
    for name, setting in config.settings.items():
        if name.partition(".")[0] not in absent:
            value, source = setting.value, setting.source
            shown = say(value if isinstance(value, str) else Value(value, setting.parameter.dimension))
            cited = Item(say(source.text), _notes(say, _status(source.status).text, source.url))
            whose = Item(say(source.rule_set or tr("built in")))
            rows.append(Row((Item(say(setting.parameter.title), [say(name)]), Item(shown), whose, cited)))
    if rows:
        yield Heading(tr("The values that apply"))
        yield Grid(
            (Head(tr("Parameter")), Head(tr("Value"), "number"), Head(tr("Set by"), "short"), Head(tr("Source"))),
            rows,
            kind="prose",
        )
    if counts := Counter(check.source.status for check in result.checks if check.source):
        yield Heading(tr("Where the checks' limits come from"))
        rows = [Row((_status(status), Item(str(counts[status])))) for status in SOURCE_STATUS if counts[status]]
        yield Grid((Head(tr("Status of the source")), Head(tr("Checks"), "number")), rows)


def _notes(say: Wording, *texts: str) -> list[str]:
    return [say(text) for text in texts if text]


def _status(status: str) -> Item:
    return Item(next((text for known, text in SOURCE_STATUS.items() if known == status), tr("unknown")))


def scope_blocks(result: Result, say: Wording) -> Iterator[Block]:
    yield Paragraph(tr("Only what has a check in this report was examined. The verdict says nothing of anything else."))
    if missing := uncovered(result):
        yield Bullets([sentence(say(f"{analysis.title}: {analysis.reason}")) for analysis in missing])
    if result.open_points:
        yield Paragraph(tr("The file says nothing of these subjects. The method of each chapter names its own limits."))
        yield open_points(result, say)


def input_blocks(result: Result, say: Wording, most: int | None = None) -> Iterator[Block]:
    """Each section under one heading, by source. Of a very long one, only the first `most` values."""
    yield Paragraph(_DATUMS)
    sections: dict[str, dict[str, list[tuple[tuple[str, ...], InputValue]]]] = {}
    for value in result.config.inputs:
        if (keys := split_path(value.path))[0] not in _ELSEWHERE and not _is_register_text(keys):
            sections.setdefault(keys[0], {}).setdefault(value.source, []).append((keys, value))
    for section, sources in sections.items():
        for number, (source, group) in enumerate(sources.items()):
            lists = groupby(group[:most], key=lambda pair: pair[0][:-1] if _is_item(result, pair[0]) else pair[0])
            pairs = [(say(join_path(*(keys[1:] or keys))), _input([v for _, v in items], say)) for keys, items in lists]
            pairs.sort(key=lambda pair: pair[0] not in ("name", "description"))
            caption = sentence(say(tr("Source: {source}", source=source))) if source else ""
            more = len(group) - len(group[:most])
            cut = tr("The last {count} values are left out.", count=more) if more else ""
            yield Fields("" if number else say(section), say.joined((caption, cut)), pairs)
    assumed = dict.fromkeys(path for check in result.checks for path in check.assumed)
    if absent := [path for path in assumed if path not in result.config.assumed]:
        pairs = [(say(path), Item(tr("not given"), [tr("assumed")], "warn")) for path in absent]
        yield Fields(
            tr("Left out of the input"), tr("The analyses took values of their own, which their chapters give."), pairs
        )


def _is_register_text(keys: tuple[str, ...]) -> bool:
    """A safety register is printed in its own chapter, so the inputs only name it."""
    return keys[:2] in (("safety", "registers"), ("safety", "also")) and keys[3:] not in ((), ("name",))


def _is_item(result: Result, keys: tuple[str, ...]) -> bool:
    """Whether a value is an item of a list, which is printed on one line."""
    return len(keys) > 1 and keys[-1].isdigit() and not isinstance(result.config.value(join_path(*keys[:-1])), dict)


def _input(values: list[InputValue], say: Wording) -> Item:
    text = "; ".join(say(value.show(say.units)) for value in values)
    return Item(text, [tr("assumed")], "warn") if any(value.assumed for value in values) else Item(text)


def provenance_blocks(result: Result, say: Wording) -> Iterator[Block]:
    yield Paragraph(tr("Fingerprint of the inputs (SHA-256): {digits}", digits=result.fingerprint))
    software = [(say(name), Item(say(version))) for name, version in result.versions.items()]
    plugins = dict.fromkeys(analysis.plugin for analysis in result.analyses if analysis.state == "ran")
    yield Fields(
        tr("Software"), say(tr("Plugins that ran: {names}.", names=say.joined(plugins, ", ") or "–")), software
    )
    read = {(entry.kind, entry.name) for entry in result.looked_up}
    searched = {kind: count for kind, count in Counter(kind for kind, _ in sorted(read)).items() if count > _SEARCHED}
    named = (entry for section in result.config.sections.values() for entry in section.entries)
    read -= {(entry.kind, entry.name) for entry in (*named, *result.config.origin.revisions)}
    used = [entry for entry in result.components if entry.kind not in searched or (entry.kind, entry.name) not in read]
    if used:
        pairs = [(say(f"{e.name} ({e.kind})"), Item(tr("revision {number}", number=e.revision))) for e in used]
        kinds = listed(
            plural("{count} {kind} entry", "{count} {kind} entries", n, kind=kind) for kind, n in searched.items()
        )
        yield Fields(tr("Catalog entries"), say(tr("Also searched: {entries}.", entries=kinds)) if kinds else "", pairs)
