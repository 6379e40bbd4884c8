"""Changing TOML text so that it holds new data, while every line that need not change stays as it is."""

import json
import re
from collections import Counter
from contextlib import suppress
from datetime import date, time
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, InlineTable, Table

from upfit.core import InputError, parse_document, tr, value_at

_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_STRING_OR_COMMENT = re.compile(r'"""(?s:.*?)"""|"(?:[^"\\\n]|\\.)*"' + r"|'''(?s:.*?)'''|'[^'\n]*'|#.*")
_LINE = 100
_IN_BRACES = 1000
"""From this depth on, a new table goes on one line however long it is."""
_TOMLKIT_FAILS = (TOMLKitError, InputError, ValueError, LookupError, TypeError, AttributeError)


def literal(value: Any) -> str:
    """A value as TOML, on one line."""
    if isinstance(value, dict):
        pairs = (f"{key if _BARE_KEY.fullmatch(key) else literal(key)} = {literal(v)}" for key, v in value.items())
        return f"{{ {', '.join(pairs)} }}" if value else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(literal, value))}]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return value.isoformat() if isinstance(value, date | time) else repr(value)


def same(a: Any, b: Any) -> bool:
    """Equal as a file would see it, where true is not 1."""
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(same(value, b[key]) for key, value in a.items())
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(same, a, b))
    return type(a) is type(b) and (a == b or repr(a) == repr(b))


class Rewriter:
    """Keeps the last text parsed, since tomlkit takes longer to parse a design than upfit takes to check it."""

    def __init__(self) -> None:
        self._parsed: dict[str, tomlkit.TOMLDocument] = {}

    def rewrite(self, text: str, old: dict[str, Any], new: dict[str, Any]) -> tuple[str, dict[str, Any]]:
        """`text`, which holds `old`, changed to hold `new`; and its tables, which are read back to be sure of it.

        tomlkit misplaces a new table under a dotted key, so the second try writes new tables in braces. The third
        writes the changed sections anew. No comment is ever dropped.
        """
        for attempt in ("as tables", "in braces", "anew"):
            with suppress(*_TOMLKIT_FAILS):
                document = self._parsed.pop(text, None) or tomlkit.parse(text)
                kept = dict(old)
                for key in old if attempt == "anew" else ():
                    if not same(old[key], new.get(key)):
                        del document[key], kept[key]
                reshaped = _update(document, kept, new, _IN_BRACES if attempt == "in braces" else 0)
                written = _with_comments_of(text, bare := document.as_string())
                if same(read := parse_document(written), new):
                    self._parsed = {bare: document} if attempt == "as tables" and not reshaped else {}
                    return written, read
        raise InputError(tr("This change could not be written into the file's layout. Make it under File text."))


def _comments(text: str) -> list[str]:
    return [found for found in _STRING_OR_COMMENT.findall(text) if found.startswith("#")]


def _with_comments_of(old: str, new: str) -> str:
    """`new` with the comments that it lost, where they stood. One at a line's end keeps that line, commented out."""
    if not (lost := Counter(_comments(old)) - Counter(_comments(new))):
        return new
    before, after = old.split("\n"), new.removesuffix("\n").split("\n")
    remarks = {old.count("\n", 0, found.start()): found[0] for found in _STRING_OR_COMMENT.finditer(old)}
    lines = []
    for tag, start, end, first, last in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        lines += after[first:last]
        for number in range(start, end) if tag != "equal" else ():
            if lost[remark := remarks.get(number, "")] > 0:
                lost[remark] -= 1
                line = before[number].strip()
                lines.append(line if line == remark.strip() else f"# {line}")
    return "\n".join([*lines, *lost.elements()]) + "\n"


def with_key_renamed(text: str, keys: tuple[str, ...], name: str) -> str:
    """The text with the last of the keys renamed where it stands. It is unchanged if the layout does not allow that."""
    value = value_at(parse_document(text), keys)
    key = "|".join(map(re.escape, (keys[-1], literal(keys[-1]), f"'{keys[-1]}'")))
    ending, new = rf"(?:{key})(?=[ \t]*[.\]=])", name if _BARE_KEY.fullmatch(name) else literal(name)
    under_parent = rf"(?m)^([ \t\[]*(?:[\w.-]+\.)?{re.escape(keys[-2])}\.){ending}"
    tries = [re.sub(under_parent, lambda found: found[1] + new, text)]
    tries += [text[: found.start()] + new + text[found.end() :] for found in re.finditer(ending, text)]
    for written in tries if value is not None else ():
        with suppress(InputError):
            table = value_at(parse_document(written), keys[:-1])
            if isinstance(table, dict) and keys[-1] not in table and same(table.get(name), value):
                return written
    return text


def _update(table: Any, old: dict[str, Any], new: dict[str, Any], depth: int) -> bool:
    """Bring a table of the document from `old` to `new`. Returns whether a key was added or removed."""
    reshaped = old.keys() != new.keys()
    for key, value in new.items():
        if key not in old:
            table[key] = _item(value, table, depth)
        elif same(old[key], value):
            continue
        elif isinstance(value, dict) and isinstance(old[key], dict) and _keeps_layout(table[key], old[key], value):
            reshaped |= _update(table[key], old[key], value, depth + 1)
        elif isinstance(value, list) and isinstance(old[key], list) and _has_layout(table[key], value):
            _update_list(table[key], old[key], value, depth + 1)
            reshaped |= isinstance(table[key], AoT)
        else:
            table[key] = item = _item(value, table, depth)
            reshaped |= isinstance(item, Table)
    for key in old.keys() - new.keys():
        del table[key]
    return reshaped


def _keeps_layout(item: Any, old: dict[str, Any], new: dict[str, Any]) -> bool:
    """A table in braces that gains or loses a key is written anew, which spaces it evenly."""
    return not isinstance(item, InlineTable) or old.keys() == new.keys()


def _has_layout(item: Any, new: list[Any]) -> bool:
    if isinstance(item, AoT):
        return bool(new) and all(isinstance(value, dict) for value in new)
    return isinstance(item, Array) and (len(item) == len(new) or bool(_comments(item.as_string())))


def _update_list(array: Any, old: list[Any], new: list[Any], depth: int) -> None:
    matcher = SequenceMatcher(None, list(map(literal, old)), list(map(literal, new)), autojunk=False)
    for tag, start, end, first, last in reversed(matcher.get_opcodes()):
        if tag == "equal":
            continue
        shared = min(end - start, last - first)
        for place, value in enumerate(new[first : first + shared], start):
            if isinstance(array, AoT):
                _update(array[place], old[place], value, depth)
            else:
                array[place] = tomlkit.value(literal(value))
        for place in reversed(range(start + shared, end)):
            del array[place]
        for place, value in enumerate(new[first + shared : last], start + shared):
            array.insert(place, _table(value, depth) if isinstance(array, AoT) else tomlkit.value(literal(value)))


def _item(value: Any, parent: Any, depth: int) -> Any:
    """A new value: on one line if that is short, else as a table or a list of lines."""
    text = literal(value)
    if isinstance(parent, InlineTable):
        return tomlkit.value(text)
    only_headers = isinstance(parent, Table) and parent.is_super_table()
    if isinstance(value, dict) and depth < _IN_BRACES and (depth == 0 or only_headers or len(text) > _LINE):
        return _table(value, depth + 1)
    if isinstance(value, list) and len(text) > _LINE:
        lines = [""]
        for item in map(literal, value):
            lines += [""] if lines[-1] and len(lines[-1] + item) > _LINE else []
            lines[-1] += f" {item},"
        text = "[\n" + "".join(f"   {line}\n" for line in lines) + "]"
    return tomlkit.value(text)


def _table(values: dict[str, Any], depth: int) -> Table:
    table = tomlkit.table(is_super_table=False)
    for key, value in values.items():
        table[key] = _item(value, table, depth)
    return table
