"""What the heading of a column means: a path in a component, and perhaps a unit."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from upfit.core import DIMENSIONS, Dimension, InputError, Schema, Shape, excerpt, join_path, split_path, suggestion
from upfit.core.internal import fold_key, trade_names

from ..contents import Keys

MAX_HEADING = 300

KIND, NAME, OTHER = ("kind",), ("name",), ("other_values",)
"""Columns that any table may have. The last holds, as JSON by path, what an export could not put in a plain cell."""

_TEXT = Shape(type=str)
_COMMON = {fold_key(keys[0]): keys for keys in (KIND, NAME, OTHER)} | {
    fold_key(name): NAME for name, _ in trade_names(NAME)
}
_PIECES = ("pcs", "шт", "шт.")
_NO_UNIT = ("-", "–", "—", *_PIECES)
_MOST_WORDS = 24
_WORD = re.compile(r"[^\s_\-]+")
_MARKED_UNIT = re.compile(r"(.+?)[\s,]*(?:\[([^\[\]]*)\]|\(([^()]*)\)|,([^,\[(]*))")
_GAP_BEFORE_UNIT = re.compile(r"\s+in\s+|\s*/\s*|[\s_]+")


@dataclass(frozen=True)
class ColumnHeading:
    keys: Keys
    shape: Shape
    unit: str = ""
    negated: bool = False
    """The column counts the other way, as `at.right` does for `at.left`."""

    @property
    def path(self) -> str:
        return join_path(*self.keys)


def dimension_in(shape: Shape) -> Dimension | None:
    """The one dimension of a value, or of all the items of a list."""
    found = {dimension_in(item) for item in shape.items} if shape.form == "list" else {shape.dimension}
    return found.pop() if len(found) == 1 else None


def split_unit(text: str) -> tuple[str, str]:
    """The words and the unit of a heading such as "Bore, mm". Either may be empty."""
    if _is_unit(bare := text.strip("[]() ")):
        return "", bare
    marked = _MARKED_UNIT.fullmatch(text[:MAX_HEADING])
    unit = "".join(filter(None, marked.groups()[1:])).strip() if marked else ""
    return (marked[1].strip("*: "), unit) if marked and (_is_unit(unit) or marked[2]) else (text, "")


@lru_cache(maxsize=4096)
def _is_unit(text: str) -> bool:
    return text in _NO_UNIT or (0 < len(text) < 30 and any(known.size(text) for known in DIMENSIONS.values()))


def plain(text: str) -> str:
    """A heading without line breaks, invisible marks, or the star or colon that often ends one."""
    if not text.isprintable():
        text = "".join(character for character in text if unicodedata.category(character) != "Cf")
    return " ".join(unicodedata.normalize("NFC", text).split()).strip("*: ")


def common_heading(text: str) -> ColumnHeading | None:
    """The heading of one of the columns that any table may have."""
    keys = _COMMON.get(fold_key(plain(text[:MAX_HEADING])))
    return ColumnHeading(keys, _TEXT) if keys else None


def read_heading(schema: Schema, kind: str, text: str) -> ColumnHeading:
    """Read "bore [mm]", "Closed length, мм" or "REAR KERB LOAD (kg)". Raises ValueError with the cause."""
    if len(text) > MAX_HEADING:
        raise ValueError(f"a heading has at most {MAX_HEADING} characters")
    if common := common_heading(text):
        return common
    root, text = schema.kind_shape(kind), plain(text)
    if (named := schema.synonym(root, text)) and named.shape:  # "GAWR, front" ends in no unit
        return ColumnHeading(named.keys, named.shape, negated=named.negated)
    marked = _MARKED_UNIT.fullmatch(text)
    label = marked[1].strip("*: ") if marked else text
    if marked and (found := _field(schema, root, label)):
        return with_unit(found, "".join(filter(None, marked.groups()[1:])).strip())
    if found := _field(schema, root, text):
        return found
    for gap in _GAP_BEFORE_UNIT.finditer(text):  # "bore mm", "bore_mm", "bore / mm", "bore in mm"
        found, unit = _field(schema, root, text[: gap.start()]), text[gap.end() :]
        if found and unit and (dimension := dimension_in(found.shape)) and dimension.size(unit) is not None:
            return replace(found, unit=unit)
    raise ValueError(f"is not a field of {kind}. {_hint(schema, root, label)}")


def _hint(schema: Schema, root: Shape, label: str) -> str:
    """The nearest field, or else all those at the top."""
    fields = ", ".join(sorted(schema.fields(root)))
    return suggestion(label.replace(" ", "_"), _paths(schema, root), 0) or f"Its fields: {fields}."


def with_unit(found: ColumnHeading, unit: str) -> ColumnHeading:
    dimension = dimension_in(found.shape)
    if not unit or (unit in _NO_UNIT and (unit not in _PIECES or found.shape.type is int)):
        return found
    if dimension is None and not found.shape.is_free:
        raise ValueError(f"{found.path} takes no unit, so {excerpt(unit)} cannot be read")
    if dimension and dimension.size(unit) is None:
        known = ", ".join(dict.fromkeys([*dimension.metric, *dimension.us])) or dimension.si or "no unit"
        raise ValueError(f"{excerpt(unit)} is not a unit of {dimension.name}; write {known}")
    return replace(found, unit=unit)


def _field(schema: Schema, root: Shape, label: str) -> ColumnHeading | None:
    if (named := schema.synonym(root, label)) and named.shape:
        return ColumnHeading(named.keys, named.shape, negated=named.negated)
    try:
        parts = split_path(label)
    except InputError:
        return None
    if len(_WORD.findall(label)) > _MOST_WORDS:
        return None
    found = {heading.keys: heading for heading in _walk(schema, root, parts, whole=len(parts) > 1)}
    if parts in found:
        return found[parts]
    if len(found) > 1:
        raise ValueError(f"could mean {' or '.join(join_path(*keys) for keys in found)}; write the path with dots")
    return next(iter(found.values()), None)


def _walk(schema: Schema, shape: Shape, parts: Keys, whole: bool) -> Iterator[ColumnHeading]:
    """Every path that the parts can spell. With `whole` parts, which dots set apart, a user's key may hold spaces."""
    if not parts:
        yield ColumnHeading((), shape)
    elif shape.form == "value":
        if shape.is_free:
            yield ColumnHeading(parts, shape)
    else:
        for step, rest in _steps(schema, shape, parts[0], whole):
            for inner in _walk(schema, step.shape, (rest, *parts[1:]) if rest else parts[1:], whole):
                yield ColumnHeading((*step.keys, *inner.keys), inner.shape, negated=step.negated or inner.negated)


def _steps(schema: Schema, shape: Shape, part: str, whole: bool) -> Iterator[tuple[ColumnHeading, str]]:
    """Each place that the start of a part can name, with the rest of the part."""
    if shape.form == "table":
        key, _, rest = (part, "", "") if whole else part.partition(" ")
        yield ColumnHeading((key,), shape.items[0]), rest
        return
    for word in _WORD.finditer(part):
        spelt, rest = part[: word.end()], part[word.end() :].lstrip(" _-")
        if shape.form == "list":
            if item := schema.child(shape, word[0]):
                yield ColumnHeading((str(int(word[0])),), item), rest
            return
        if shape.kind and fold_key(spelt) == "use":
            yield ColumnHeading(("use",), _TEXT), rest
        elif (named := schema.synonym(shape, spelt)) and named.shape:
            yield ColumnHeading(named.keys, named.shape, negated=named.negated), rest


def _paths(schema: Schema, shape: Shape, depth: int = 3) -> Iterator[str]:
    for key, child in schema.fields(shape).items():
        if child.form == "model" and not child.kind and depth:
            yield from (f"{key}.{path}" for path in _paths(schema, child, depth - 1))
        else:
            yield key
