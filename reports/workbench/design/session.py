"""The one design that all tabs of a workbench show. Its text is the only state; the rest is worked out from it."""

from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from upfit.core import (
    LENGTH,
    Fault,
    Host,
    InputError,
    UnitSystem,
    decode_unicode,
    excerpt,
    is_result,
    parse_document,
    read_bytes,
    split_quantity,
    tr,
)

from .edits import Keys, Tables
from .evaluation import Evaluation
from .places import Measure, measure_at, move
from .storage import MOST_BYTES, SUFFIX, DesignFile
from .toml_text import Rewriter, same, with_key_renamed

_MOST_UNDONE = 500


class Session:
    """`text` is None until a design is begun. `data` holds its tables, or None while `syntax` says why it has none.

    `revision` rises with every change that a tab must show. `conflict` is set while the file on disk has changed
    under unsaved work, and `unreadable` while it has turned into something that cannot be shown.
    """

    text: str | None
    data: dict[str, Any] | None
    syntax: tuple[Fault, ...]
    protected: bool
    """Whether unsaved work could be written to the draft."""
    _shown: Tables | None
    _evaluated: int

    def __init__(self, host: Host, folder: Path, path: Path | None) -> None:
        self.host, self.folder = host, folder
        self.revision = self.catalog_revision = 0
        self._rewriter = Rewriter()
        self._read_back: tuple[str, dict[str, Any]] = "", {}
        self.open(path)

    def open(self, path: Path | None) -> None:
        """Turn to another file, and to the work on it that was left unsaved."""
        self.file = DesignFile(self.folder, path)
        self.undone: list[str] = []
        self.history: deque[str] = deque(maxlen=_MOST_UNDONE)
        self.evaluation = Evaluation(self.host)
        self.conflict = self.unreadable = False
        self._gesture: tuple[str, str, Tables, Measure] | None = None
        self._begun_as: str | None = None
        saved, draft = self.file.known, self.file.recover()
        self.recovered = draft is not None
        if saved is not None and draft is not None:
            self.history.append(saved)
        self._show(saved if draft is None else draft)

    def begin(self, text: str) -> None:
        """Start a design that has no file yet."""
        if self.file.known is not None:
            self.open(None)
        self.evaluation, self._begun_as = Evaluation(self.host), text
        self.replace(text)
        self._show(text)

    @property
    def work_without_file(self) -> bool:
        """Whether there is unsaved work that a new design would take the place of."""
        if self.file.known is None:
            return self.text not in (None, self._begun_as)
        return DesignFile(self.folder, None).recover() is not None

    def discard(self) -> None:
        """Give up the unsaved work."""
        if self.file.read() is not None:
            self.settle(keep_mine=False)
        else:
            self.file.keep_draft(None)
            self.open(self.file.path)

    @property
    def unsaved(self) -> bool:
        return self.text is not None and self.text != self.file.known

    @property
    def faults(self) -> tuple[Fault, ...]:
        return self.syntax or self.evaluation.faults

    @property
    def units(self) -> UnitSystem:
        """The system in which the design is written."""
        with suppress(InputError, ValueError):
            unit = split_quantity(str(self.shown_tables.value(("chassis", "wheelbase"))))[1]
            if LENGTH.size(unit) in (LENGTH.size("in"), LENGTH.size("ft")):
                return "us"
        return "metric"

    def evaluate(self) -> Evaluation:
        """Bring the configuration up to the text."""
        if self.data is not None and self._evaluated != self.revision:
            self.evaluation.update(self.data, self.file.path)
        elif self.syntax:
            self.evaluation.faults = self.syntax
        self._evaluated = self.revision
        return self.evaluation

    def tables(self) -> Tables:
        if self.data is None:
            raise InputError(
                tr("The file's text must be corrected first.") if self.syntax else tr("No design is open.")
            )
        return Tables(self.host, self.data)

    @property
    def shown_tables(self) -> Tables:
        """The tables to read from, which are not copied again until they change."""
        self._shown = self._shown or self.tables()
        return self._shown

    @contextmanager
    def editing(self) -> Iterator[Tables]:
        """What the block does to the tables becomes one step that can be undone."""
        yield (tables := self.tables())
        self.replace(self._written(tables))

    def rename(self, keys: Keys, name: str) -> None:
        """Give an item another name. It keeps its place in the file, and its comments."""
        (tables := self.tables()).rename(keys, name)
        text = with_key_renamed(self.text or "", keys, name)
        self.replace(self._rewriter.rewrite(text, parse_document(text), tables.data)[0])

    def drag(self, gesture: str, keys: Keys, metres: float, steps: int) -> None:
        """All moves of one gesture count from its start, and are undone together."""
        if self._gesture is None or self._gesture[0] != gesture:
            self._gesture = gesture, self.text or "", self.shown_tables, measure_at(self.shown_tables, keys)
        _, before, untouched, start = self._gesture
        move(tables := Tables(self.host, untouched.data), start, metres, steps)
        text = before if same(tables.data, untouched.data) else self._written(tables)
        if text != self.text:
            if self.text == before:
                self.history.append(before)
            elif text == before:
                self.history.pop()
            self.undone.clear()
            self._show(text)

    def replace(self, text: str) -> None:
        if len(text.encode()) > MOST_BYTES:
            raise InputError(tr("A design may have at most {size} MB of text.", size=MOST_BYTES // 1_000_000))
        if text != self.text:
            if self.text is not None:
                self.history.append(self.text)
            self.undone.clear()
            self._step(text)

    def undo(self) -> None:
        if self.history and self.text is not None:
            self.undone.append(self.text)
            self._step(self.history.pop())

    def redo(self) -> None:
        if self.undone and self.text is not None:
            self.history.append(self.text)
            self._step(self.undone.pop())

    def save(self, path: Path | None = None) -> None:
        """Write the design to its file, or from now on to another."""
        assert self.text is not None
        file = DesignFile(self.folder, path) if path else self.file
        file.write(self.text)
        self.file.keep_draft(None)
        self.file, self.conflict, self.recovered = file, False, False
        self._show(self.text)

    def watch_disk(self) -> None:
        """Take up an edit from another program, unless that would lose unsaved work."""
        try:
            on_disk, unreadable = self.file.read(), False
        except InputError:
            on_disk, unreadable = None, True
        if unreadable != self.unreadable:
            self.unreadable = unreadable
            self.revision += 1
        if unreadable:
            return
        if on_disk is not None and on_disk != self.file.known and (not self.unsaved or on_disk == self.text):
            self.settle(keep_mine=False)
        elif on_disk is None and self.file.known is not None and not self.unsaved:
            self.settle(keep_mine=True)
        elif self.conflict != (changed := on_disk not in (None, self.file.known)):
            self.conflict = changed
            self.revision += 1

    def settle(self, keep_mine: bool) -> None:
        """Acknowledge what is on disk, and either load it or go on with this version."""
        self.file.known, self.conflict = self.file.read(), False
        if not keep_mine and self.file.known is not None:
            self.replace(self.file.known)
        self._show(self.text)

    def watch_catalog(self) -> None:
        """Take up what another program has changed in the catalog."""
        (library := self.host.library).refresh()
        used = self.evaluation.last.components if self.evaluation.last else ()
        if any(library.find(entry.kind, entry.name) != entry for entry in used):
            self.catalog_changed()
        elif self.faults:  # an entry that was missing may be there now
            self._show(self.text)

    def catalog_changed(self) -> None:
        self.host.library.refresh()
        self.catalog_revision += 1
        self.evaluation = Evaluation(self.host)
        self._show(self.text)

    def _written(self, tables: Tables) -> str:
        assert self.text is not None and self.data is not None
        if same(tables.data, self.data):
            return self.text
        self._read_back = self._rewriter.rewrite(self.text, self.data, tables.data)
        return self._read_back[0]

    def _step(self, text: str) -> None:
        self._gesture, self.recovered = None, False
        self._show(text)

    def _show(self, text: str | None) -> None:
        self.text, self.data, self.syntax, self._shown = text, None, (), None
        try:
            if text is not None:
                self.data = self._read_back[1] if text == self._read_back[0] else parse_document(text)
        except InputError as error:
            self.syntax = error.faults
        if self.data is not None and is_result(self.data):
            self.data, self.syntax = None, (Fault(tr("This is a saved result, not a design.")),)
        self.protected = self.file.keep_draft(text if self.unsaved and text != self._begun_as else None)
        self.revision, self._evaluated = self.revision + 1, -1


def example_text(host: Host, name: str) -> str:
    if name not in host.examples:
        raise InputError(tr("There is no {name} any more.", name=excerpt(name)))
    return decode_unicode(read_bytes(host.examples[name])) or ""


def open_session(host: Host, given: str | None) -> Session:
    """The session for the command's FILE: a design, the name of a new one, or an example, which is copied."""
    if given is None:
        return Session(host, Path.cwd().resolve(), None)
    try:
        example = given.casefold() if given.casefold() in host.examples and not Path(given).is_file() else None
        named = Path(given if Path(given).suffix or Path(given).exists() else given + SUFFIX)
        path = (Path(example + SUFFIX) if example else named).resolve()
        is_folder = path.is_dir()
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"{excerpt(given)} cannot be a file's name: {getattr(error, 'strerror', error)}") from None
    if is_folder:
        return Session(host, path, None)
    if path.suffix.lower() == ".json" or (path.suffix.lower() != SUFFIX and not path.exists()):
        raise InputError(f"the workbench edits TOML; name a file that ends with {SUFFIX}", file=given)
    if not path.parent.is_dir():
        raise InputError(f"the folder {path.parent} does not exist", file=given)
    session = Session(host, path.parent, path)
    if example and session.text is None:
        session.begin(example_text(host, example))
    return session
