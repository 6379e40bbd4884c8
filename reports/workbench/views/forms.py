"""Forms from the schema. They show the file's values whether or not those are valid."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import Any, Literal

from upfit.core import Fault, InputError, Shape, fold_name, join_path, split_path, tr, value_at
from upfit.core.internal import selects

from ..design.edits import ABOUT, Keys, Tables, marks_in, starts
from ..design.places import datums
from ..design.typed import cell_shapes, lacks_unit, shown_value, units_of
from .layout import choice_text, column_heads, common_keys, description_of, label, page_keys
from .state import TabState

_VERBS = ("is ", "must ", "has ", "needs ", "names ", "gives ", "does ", "cannot ", "marks ")
_OPEN_ITEMS = 2
_USUAL_SIZES = {"N": 1e4, "N·m": 1e4, "Pa": 1e7, "N/m": 1e5}


@dataclass
class FormPart:
    """One field, or a group of them.

    `name` is the path of the value that it sets, which for a position is a datum of its `place`. `options` are a
    choice's values and texts, a position's datums, or the names that can be ticked. `fixes` are a bare number with
    each of the usual units. `hidden` counts the fields behind "More".
    """

    kind: Literal["text", "choice", "position", "grid", "ticks", "stray", "group", "place", "items", "absent"]
    path: str
    label: str
    help: str = ""
    value: str = ""
    hint: str = ""
    unit: str = ""
    name: str = ""
    place: str = ""
    required: bool = False
    prose: bool = False
    assumed: bool = False
    relevant: bool = False
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    fixes: list[str] = field(default_factory=list)
    options: list[tuple[str, str]] = field(default_factory=list)
    ticked: list[str] = field(default_factory=list)
    columns: list[tuple[str, str]] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    grows: bool = False
    faulty_cells: list[tuple[int, int]] = field(default_factory=list)
    parts: list["FormPart"] = field(default_factory=list)
    open: bool = True
    more: bool = False
    hidden: int = 0
    component: str = ""
    removable: bool = False
    named: bool = False


def fault_keys(path: str) -> Keys:
    with suppress(InputError):
        return split_path(path)
    return ()


def fault_text(subject: str, message: str) -> str:
    """A fault's message, which follows a path in the terminal, as a sentence of its own."""
    text = str(message)
    text = f"{subject} {text}" if text.startswith(_VERBS) else text  # only English needs a subject
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", "?")) else ".")


class FormBuilder:
    """`relevant` are the patterns of the inputs to highlight."""

    def __init__(
        self, tables: Tables, tab: TabState, errors: Iterable[Fault], warnings: Iterable[Fault], relevant: Sequence[str]
    ) -> None:
        self.tables, self.schema, self.tab, self.relevant = tables, tables.schema, tab, relevant
        self.errors = [(fault_keys(fault.path), fault.message) for fault in errors]
        self.warnings = [(fault_keys(fault.path), fault.message) for fault in warnings]
        self.revealed = fault_keys(tab.revealed)
        self.marks = marks_in(self.schema, tables.data, ())

    def page(self, page: str) -> list[FormPart]:
        sections = self.schema.fields()
        keys = [key for key in page_keys(page) if key != "assumed" or self._is_called_for((key,))]
        return [self.part((key,), sections.get(key), self.tables.value((key,))) for key in keys]

    def part(self, keys: Keys, shape: Shape | None, data: Any, open: bool = True) -> FormPart:
        part = FormPart("text", join_path(*keys), label(self.schema, keys))
        part.name, part.help = part.path, str(shape.description if shape else "").replace("`", "")
        part.prose = keys[-1] in ("name", "description", "source")
        if shape is None:
            part.kind, part.value = "stray", shown_value(data)
        elif shape.form == "value":
            self._value(part, keys, shape, data)
        elif cells := cell_shapes(shape):
            self._grid(part, keys, shape, cells, data)
        else:
            always = len(keys) == 1 or bool(datums(shape)) or self._has_error(keys)
            part.open = always or self.tab.folds.get(part.path, open)
            (self._group if shape.form == "model" else self._items)(part, keys, shape, data)
        return self._finish(part, keys, data)

    def _finish(self, part: FormPart, keys: Keys, data: Any) -> FormPart:
        """Give a part its marks, and the faults under it that no part inside has taken."""
        for faults, texts in ((self.errors, part.errors), (self.warnings, part.warnings)):
            for fault in [fault for fault in faults if starts(fault[0], keys)]:
                faults.remove(fault)
                inner = fault[0][len(keys) :]
                place = label(self.schema, fault[0]) if inner else ""
                place = tr("Row {number}", number=inner[0]) if inner and part.grows else place
                subject = part.label if not inner else "a cell" if part.rows else "it"
                texts.append(f"{place}: " * bool(place) + fault_text(subject, fault[1]))
        if data is not None:
            part.assumed = any(starts(keys, mark) or starts(mark, keys) for mark in self.marks)
            whole = part.kind in ("group", "place", "items")
            inside = _leaves(keys, data) if whole and self.relevant and not part.open else [] if whole else [keys]
            part.relevant = any(selects(self.relevant, join_path(*leaf)) for leaf in inside)
        return part

    def _value(self, part: FormPart, keys: Keys, shape: Shape, data: Any) -> None:
        part.value, part.required = shown_value(data), shape.required
        if shape.type is bool or (shape.choices and not shape.dimension):
            texts = {str(choice): choice_text(choice) for choice in shape.choices}
            texts = texts or {"true": tr("yes"), "false": tr("no")}
            usual = texts.get(shown_value(shape.default))
            empty = tr("{value} (default)", value=usual) if usual else tr("not given")
            part.kind, part.options = "choice", [("", empty), *texts.items()]
            part.options += [(part.value, part.value)] if part.value and part.value not in texts else []
        else:
            part.hint, part.unit = self._hint(shape), self._unit(shape)
            if shape.dimension and lacks_unit(shape.dimension, part.value):
                part.fixes = [f"{part.value} {unit}" for unit in units_of(shape.dimension)]

    def _hint(self, shape: Shape) -> str:
        """What an empty field shows: the value that then holds, or else a unit."""
        if shape.dimension is None:
            return shown_value(shape.default) if isinstance(shape.default, str | int | float) else ""
        if isinstance(shape.default, int | float):
            return shape.dimension.show(shape.default, self.tab.units)
        return self._unit(shape)

    def _unit(self, shape: Shape) -> str:
        """The unit that an empty field offers. Where a bare number has a meaning, it offers none."""
        if (dimension := shape.dimension) is None or dimension.size("") is not None:
            return ""
        size = _USUAL_SIZES.get(dimension.si, 0.5)
        return dimension.unit_for(size, self.tab.units).replace("°", "deg")

    def _grid(self, part: FormPart, keys: Keys, shape: Shape, cells: tuple[Shape, ...], data: Any) -> None:
        part.kind, part.grows, part.required = "grid", len(shape.items) == 1, shape.required
        items = data if isinstance(data, list) else [] if data is None else [data]
        if cells[0].choices and part.grows and len(cells) == 1 and not self._has_error(keys):
            part.kind, part.options = "ticks", [(str(choice), choice_text(choice)) for choice in cells[0].choices]
            part.ticked = list(map(shown_value, items))
            return
        rows = [row if isinstance(row, list) else [row] for row in (items if part.grows else [items])]
        blank = [""] * len(cells)
        part.rows = [[*map(shown_value, row), *blank][: len(cells)] for row in rows] + [blank] * part.grows
        for row, column in product(range(1, len(rows) + 1), range(1, len(cells) + 1)):
            cell = (*keys, *[str(row)] * part.grows, *[str(column)] * (len(cells) > 1))
            if any(starts(cell, at) and starts(at, keys) for at, _ in self.errors):
                part.faulty_cells.append((row, column))
        heads = column_heads(keys[-1])
        part.columns = [
            (heads[number] if len(heads) == len(cells) else "", self._unit(cell)) for number, cell in enumerate(cells)
        ]

    def _group(self, part: FormPart, keys: Keys, shape: Shape, data: Any) -> None:
        table = data if isinstance(data, dict) else {}
        fields, common = dict(self.schema.fields(shape)), common_keys(self.schema, shape, keys, table)
        part.kind, part.more, part.component = "group", self.tab.more.get(part.path, False), shape.kind or ""
        part.removable = data is not None and not shape.required and shape.default is None
        if shape.kind:
            self.marks += marks_in(self.schema, table, keys)
            part.value = shown_value(table.get("name"))
            if not self._has_error((*keys, "assumed")):
                del fields["assumed"]
        summary = next((v for v in table.values() if isinstance(v, str) and v[:1].isdigit()), "")
        part.hint = part.value or (summary if len(keys) == 2 and "at" not in keys else "")
        if not part.open:
            return
        if along := datums(shape):
            part.kind, part.more = "place", self.tab.more.get(join_path(*keys[:-1]), False)
            part.parts.append(first := self._position(keys, along, fields, table))
            first.help = f"{part.help} {first.help}".strip()
        rest = [key for key in fields if key not in common and key not in along]
        rest.sort(key=lambda key: (bool(shape.kind) and key in ABOUT, not _is_one_field(fields[key])))
        quiet = ("aliases", "description") if shape.kind else ()
        for key in (*common, *rest, *(key for key in table if key not in self.schema.fields(shape))):
            here, child = (*keys, key), fields.get(key)
            wanted = key in common or self._is_called_for(here)
            if not (wanted or (key in table and key not in quiet) or self.tab.folds.get(join_path(*here))):
                part.hidden += 1
                if not part.more:
                    continue
                if child and not _is_one_field(child):
                    part.parts.append(FormPart("absent", join_path(*here), label(self.schema, here), child.description))
                    continue
            part.parts.append(inner := self.part(here, child, table.get(key), open=wanted))
            part.hidden += inner.hidden if inner.kind == "place" else 0  # a position has no "More" of its own

    def _position(self, keys: Keys, along: list[str], fields: dict[str, Shape], table: dict[str, Any]) -> FormPart:
        chosen = self.tab.datums.get(join_path(*keys))
        asked = (key for key in along if (*keys, key) == self.revealed)
        datum = next((key for key in along if key in table), chosen if chosen in along else next(asked, along[0]))
        part = self.part((*keys, datum), fields[datum], table.get(datum))
        part.kind, part.path = "position", join_path(*keys, "along")  # one id, whichever the datum
        part.place = join_path(*keys)
        part.options = [(key, label(self.schema, (*keys, key))) for key in along]
        part.ticked = [datum]
        return part

    def _items(self, part: FormPart, keys: Keys, shape: Shape, data: Any) -> None:
        part.kind, part.named = "items", shape.form == "table"
        listed = data if isinstance(data, list) else []
        items = data if isinstance(data, dict) else {str(number): item for number, item in enumerate(listed, 1)}
        part.hint = str(len(items) or "")
        if not part.open:
            return
        if not part.named and (kind := shape.items[0].kind):
            library, given = self.tables.host.library, value_at(self.tables.data, keys)
            entries = [entry for entry in library.entries(kind) if fold_name(entry.name) != "default"]
            part.options = [(entry.name, description_of(entry)) for entry in entries]
            for number, name in enumerate(given if isinstance(given, list) else (), 1):
                if isinstance(name, str) and (entry := library.find(kind, name)) and entry in entries:
                    part.ticked.append(entry.name)
                    del items[str(number)]
        for name, item in items.items():
            inner = self.part((*keys, name), self.schema.child(shape, name), item, open=len(items) <= _OPEN_ITEMS)
            inner.removable, inner.named = len(shape.items) == 1, part.named
            inner.label = (
                inner.label
                if part.named
                else inner.value
                if inner.component and inner.value
                else tr("No. {number}", number=name)
            )
            part.parts.append(inner)

    def _has_error(self, keys: Keys) -> bool:
        return any(starts(found, keys) for found, _ in self.errors)

    def _is_called_for(self, keys: Keys) -> bool:
        return starts(self.revealed, keys) or self._has_error(keys)


def _is_one_field(shape: Shape) -> bool:
    return shape.form == "value" or bool(cell_shapes(shape))


def _leaves(keys: Keys, data: Any) -> list[Keys]:
    if not isinstance(data, dict):
        return [keys]
    return [leaf for key, value in data.items() for leaf in _leaves((*keys, key), value)]
