"""Actions that change the design."""

from upfit.core import (
    InputError,
    fold_name,
    join_path,
    parse_document,
    parse_value,
    plural,
    split_assignment,
    split_path,
    tr,
    value_at,
)
from upfit.core.internal import english

from ..design.edits import plain
from ..design.places import change_datum, measure_at
from ..design.session import Session
from ..design.typed import cell_shapes, read_paste, shown_value, typed_list, typed_value, units_of
from ..views.layout import LAYOUT, column_heads, pattern, trail
from ..views.page import fragment
from .messages import PageRequest, Reply

_OWN_RULES = "own limits"


def set_value(session: Session, asked: PageRequest) -> Reply | None:
    if not asked.value.strip():
        return _clear(session, asked)
    with session.editing() as tables:
        tables.put(asked.keys, typed_value(tables.shape(asked.keys), asked.value))
    return None


def set_grid(session: Session, asked: PageRequest) -> Reply | None:
    if not (items := typed_list(session.tables().shape(asked.keys), asked.rows)):
        return _clear(session, asked)
    with session.editing() as tables:
        tables.put_list(asked.keys, items)
    return None


def _clear(session: Session, asked: PageRequest) -> Reply:
    with session.editing() as tables:
        outcome = tables.clear(asked.keys)
    notices = {
        "restored": tr("The catalog's value applies here. Type another to replace it."),
        "written out": tr(
            "To leave this value out, the catalog entry was copied into the design, which no longer follows it. "
            "Undo takes that back."
        ),
    }
    return Reply(notices.get(outcome, ""))


def paste(session: Session, asked: PageRequest) -> Reply:
    """Replace a grid with cells from a spreadsheet. The unit of bare numbers is asked for, never guessed."""
    shape, text = session.tables().shape(asked.keys), asked.fields.get("text", asked.value)
    cells = cell_shapes(shape)
    units = {column: unit for column in range(len(cells)) if (unit := asked.fields.get(f"unit{column}"))}
    pasted = read_paste(shape, text, units)
    if pasted.bare:
        heads = column_heads(asked.keys[-1]) or [tr("No. {number}", number=n) for n in range(1, len(cells) + 1)]
        choices = {n: units_of(dimension) for n in pasted.bare if (dimension := cells[n].dimension)}
        values = {"path": asked.path, "text": text, "rows": pasted.rows, "heads": heads, "choices": choices}
        return Reply(dialog=fragment("dialogs", dialog="paste", **values))
    with session.editing() as tables:
        tables.put(asked.keys, typed_list(shape, pasted.rows))
    return Reply(plural("Pasted {count} row.", "Pasted {count} rows.", len(pasted.rows)))


def tick(session: Session, asked: PageRequest) -> None:
    """Add a name to a list, or with no value take it out."""
    with session.editing() as tables:
        shape, own = tables.shape(asked.keys), value_at(tables.data, asked.keys)
        given = own if own is not None else plain(tables.value(asked.keys))
        kind = shape.items[0].kind if shape.items else None

        def is_it(item: object) -> bool:
            entry = kind and isinstance(item, str) and tables.host.library.find(kind, item)
            return fold_name(entry.name if entry else shown_value(item)) == fold_name(asked.name)

        items = [item for item in (given if isinstance(given, list) else ()) if not is_it(item)]
        if items := [*items, asked.name] if asked.value else items:
            tables.put(asked.keys, items)
        else:
            tables.remove(asked.keys)


def add(session: Session, asked: PageRequest) -> Reply:
    """A new item of a table, under the name that was typed, or of a list."""
    with session.editing() as tables:
        shape = tables.shape(asked.keys)
        if shape.form == "list":
            keys = *asked.keys, str(len(tables.value(asked.keys) or ()) + 1)
        else:
            keys = tables.vacant(asked.keys, asked.fields.get("name", ""))
        item = tables.shape(keys)
        start = LAYOUT["new"][asked.tab.units].get(".".join(pattern(tables.schema, asked.keys)))
        tables.put(keys, plain(start) if start else {"value": "", "list": []}.get(item.form, {}))
        if start:
            tables.mark(keys)
    return Reply(reveal=join_path(*keys))


def remove(session: Session, asked: PageRequest) -> Reply:
    with session.editing() as tables:
        tables.remove(asked.keys)
    return Reply(tr("Removed {name}. Undo brings it back.", name=trail(session.host.schema, asked.keys)))


def rename(session: Session, asked: PageRequest) -> Reply:
    if (name := asked.fields.get("name")) is None:
        return Reply(dialog=fragment("dialogs", dialog="rename", path=asked.path, name=asked.keys[-1]))
    if name.strip() != asked.keys[-1]:
        session.rename(asked.keys, name.strip())
    return Reply(reveal=join_path(*asked.keys[:-1], name.strip()))


def toggle_mark(session: Session, asked: PageRequest) -> None:
    with session.editing() as tables:
        if tables.marks(asked.keys):
            tables.confirm(asked.keys)
        elif tables.value(asked.keys) is not None:
            tables.mark(asked.keys)


def set_datum(session: Session, asked: PageRequest) -> None:
    evaluation = session.evaluate()
    with session.editing() as tables:
        change_datum(tables, None if evaluation.faults else evaluation.config, asked.keys, asked.value)


def drag(session: Session, asked: PageRequest) -> None:
    session.drag(asked.gesture, asked.keys, asked.metres, asked.steps)


def type_length(session: Session, asked: PageRequest) -> Reply:
    """The small field in which a dimension is typed."""
    tables = session.tables()
    measure = measure_at(tables, asked.keys)
    values = {"path": join_path(*measure.keys), "value": measure.written(measure.metres)}
    return Reply(dialog=fragment("dialogs", dialog="length", label=trail(tables.schema, measure.keys), **values))


def set_length(session: Session, asked: PageRequest) -> None:
    """A dimension's field is gone once it closes, so it takes only what is valid."""
    with session.editing() as tables:
        text, measured = asked.fields.get("value", "").strip(), tables.shape(asked.keys).measured
        try:
            if measured:
                measured.read(text)
        except ValueError as error:
            raise InputError(error.args[0]) from None
        tables.put(asked.keys, text)


def apply_advice(session: Session, asked: PageRequest) -> Reply:
    if asked.revision != session.revision:
        raise InputError(tr("The design has changed since this advice was found. Ask again."))
    with session.editing() as tables:
        for path, value in map(split_assignment, asked.value.splitlines()):
            tables.put(split_path(path), parse_value(value))
    return Reply(tr("The advice is applied. Undo takes it back."))


def own_limit(session: Session, asked: PageRequest) -> Reply:
    """Put a default limit, which `value` gives as its source's setting, into a rule set of the design's own."""
    listed = parse_document(asked.value).get("rules")  # the design's rule sets, and last the one with the limit
    name, value = "", value_at(listed[-1], ("parameters",)) if isinstance(listed, list) and listed else None
    while isinstance(value, dict) and len(value) == 1:
        ((key, value),) = value.items()
        name = f"{name}.{key}".removeprefix(".")
    if name not in session.host.schema.parameters:
        raise InputError(tr("This limit cannot be set here. Change it under File text."))
    with session.editing() as tables:
        sets = given if isinstance(given := tables.data.get("rules"), list) else []
        own = (place for place, one in enumerate(sets, 1) if isinstance(one, dict) and one.get("name") == _OWN_RULES)
        if not (number := next(own, 0)):
            tables.put(
                ("rules", str(number := len(sets) + 1)),
                {"name": _OWN_RULES, "source": english(str(tr("Set for this design")))},
            )
        tables.put(keys := ("rules", str(number), "parameters", name), value)
    return Reply(reveal=join_path(*keys))


def waive(session: Session, asked: PageRequest) -> Reply | None:
    if (reason := asked.fields.get("reason")) is None:
        return Reply(dialog=fragment("dialogs", dialog="waive", name=asked.name, text=asked.value))
    if not reason.strip():
        raise InputError(tr("Write who settled it, and how."))
    with session.editing() as tables:
        tables.put(("waived", asked.name), reason.strip())
    return None


def set_text(session: Session, asked: PageRequest) -> Reply | None:
    overtaken = asked.revision != session.revision
    session.replace(asked.value.replace("\r\n", "\n"))
    return Reply(tr("Your text replaced a change from elsewhere. Undo brings that back.")) if overtaken else None


def undo(session: Session, asked: PageRequest) -> None:
    session.undo()


def redo(session: Session, asked: PageRequest) -> None:
    session.redo()


ACTIONS = {
    action.__name__: action
    for action in (
        *(set_value, set_grid, paste, tick, add, remove, rename, toggle_mark, set_datum, drag, type_length),
        *(set_length, apply_advice, own_limit, waive, set_text, undo, redo),
    )
}
