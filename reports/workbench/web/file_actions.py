"""Actions on the design's file: start, open, save and compare."""

import re

from upfit.core import InputError, InputValue, excerpt, format_utilisation, parse_document, tr

from ...comparison import Outcome, compare, side_of
from ...document.wording import BADGES, VERDICTS, Wording
from ..design.evaluation import configuration
from ..design.session import Session, example_text
from ..design.storage import SUFFIX, design_path
from ..design.toml_text import literal
from ..views.forms import fault_keys
from ..views.layout import trail
from ..views.page import fragment
from .messages import PageRequest, Reply


def begin(session: Session, asked: PageRequest) -> Reply:
    """Start from a kind of job or an example, or with no name from nothing."""
    if session.work_without_file and "confirmed" not in asked.fields:
        return Reply(dialog=fragment("dialogs", dialog="replace", name=asked.name))
    name = str(tr("New design"))
    session.begin(example_text(session.host, asked.name) if asked.name else f"name = {literal(name)}\n")
    return Reply(fresh=True)


def open_file(session: Session, asked: PageRequest) -> Reply:
    if not (path := design_path(session.folder, asked.name)).is_file():
        raise InputError(tr("There is no {name} any more.", name=excerpt(asked.name)))
    session.open(path)
    return Reply(fresh=True)


def save(session: Session, asked: PageRequest) -> Reply:
    """Ask for whatever stands in the way, one question at a time. `fields` holds the answers so far."""
    if session.text is None:
        raise InputError(tr("There is no design to save yet."))
    answers = asked.fields

    def ask(question: str, **values: object) -> Reply:
        return Reply(dialog=fragment("dialogs", dialog=question, answers=answers, session=session, **values))

    if session.evaluate().faults and "despite_faults" not in answers:
        return ask("faulty", wanted=asked.name)
    if "name" not in answers and (session.file.path is None or asked.name == "as"):
        return ask("name", name=file_stem(session) + SUFFIX)
    path = design_path(session.folder, answers["name"]) if "name" in answers else None
    if path and path != session.file.path:
        if path.exists() and answers.get("replace") != answers["name"]:
            return ask("exists")
    elif session.conflict and "overwrite" not in answers:
        return ask("conflict")
    else:
        session.file.read()  # a file that can no longer be read must not be replaced unseen
    session.save(path)
    return Reply(tr("Saved {name}.", name=session.file.path.name if session.file.path else ""))


def settle(session: Session, asked: PageRequest) -> Reply:
    """Load what another program wrote to the file."""
    session.settle(keep_mine=False)
    return Reply(tr("Loaded the file from disk. Undo brings your version back."))


def discard(session: Session, asked: PageRequest) -> None:
    session.discard()


def file_stem(session: Session) -> str:
    if session.file.path:
        return session.file.path.stem
    name = str((session.data or {}).get("name", ""))
    return "-".join(re.findall(r"\w+", name.lower()))[:60] or "design"


def compare_saved(session: Session, asked: PageRequest) -> Reply:
    if (saved := session.file.read()) is None:
        raise InputError(tr("This design has not been saved yet, so there is nothing to compare it with."))
    now = side_of(session.evaluate().complete().config, changed=True)
    try:
        before = side_of(configuration(session.host, parse_document(saved), session.file.path), changed=True)
    except InputError:
        raise InputError(tr("The saved file has input that needs correcting, so it cannot be compared.")) from None
    found, say = compare(before, now), Wording(asked.tab.units)

    def given(value: InputValue | None) -> str:
        mark = tr("assumed")
        return say(value.show(say.units)) + f" ({mark})" * value.assumed if value else "–"

    def outcome(side: Outcome | None) -> tuple[object, str] | None:
        if side is None:
            return None
        badge = next(badge for status, badge in BADGES.items() if status == side.status)
        return badge, "" if side.utilisation is None else format_utilisation(side.utilisation)

    def named(path: str) -> str:
        keys = fault_keys(path)
        return trail(session.host.schema, keys) if keys and keys[0] in session.host.schema.sections else path

    inputs = [(named(change.path), given(change.before), given(change.after)) for change in found.inputs]
    checks = [(change.title, outcome(change.before), outcome(change.after)) for change in found.checks]
    values = {
        "verdicts": [str(b.text).upper() for side in (before, now) for v, b in VERDICTS.items() if v == side.verdict],
        "inputs": inputs,
        "checks": [c for c in checks if c[1] != c[2]],
    }
    return Reply(dialog=fragment("dialogs", dialog="compare", **values))


ACTIONS = {action.__name__: action for action in (begin, open_file, save, settle, discard, compare_saved)}
