"""Drafts from files of any format that the catalog takes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from upfit.core import Fault, InputError, Schema, excerpt, parse_document, read_bytes

from ..drafts import MAX_ENTRIES, Draft
from .delimited import split_table
from .documents import read_entries
from .encodings import decode
from .finishing import Finishing
from .grids import Options
from .records import records_as_grid
from .tables import read_table

MAX_FILE_BYTES = 100_000_000

_DOCUMENTS = (".toml", ".json")
_TABLES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@dataclass
class FilesRead:
    """All that some files gave. `notes` tell the user what was guessed or passed over."""

    drafts: list[Draft] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    notes: list[Fault] = field(default_factory=list)


def read_files(schema: Schema, paths: Iterable[Path], options: Options) -> FilesRead:
    reading, finishing = FilesRead(), Finishing(schema, options)
    for path in paths:
        before = len(reading.drafts) + len(reading.faults)
        try:
            for read in _read_file(schema, path, options, reading.notes):
                found = finishing.finish(read) if isinstance(read, Draft) else read
                if isinstance(found, Draft):
                    reading.drafts.append(found)
                else:
                    reading.faults.append(found)
                if len(reading.drafts) > MAX_ENTRIES:
                    break
        except InputError as error:
            reading.faults += error.in_file(str(path)).faults
        if len(reading.drafts) > MAX_ENTRIES:
            raise InputError(f"one add takes at most the limit of {MAX_ENTRIES} entries; split it", file=str(path))
        if len(reading.drafts) + len(reading.faults) == before:
            reading.notes.append(Fault("holds no entries", file=str(path)))
    return reading


def _read_file(schema: Schema, path: Path, options: Options, notes: list[Fault]) -> Iterator[Draft | Fault]:
    data, file, suffix = read_bytes(path, MAX_FILE_BYTES), str(path), path.suffix.lower()
    if suffix not in (*_DOCUMENTS, *_TABLES):
        raise InputError(
            f"{excerpt(suffix)} is not a suffix that the catalog reads ({', '.join(_DOCUMENTS + _TABLES)})"
        )
    # Programs often save a text table as .xls, and the other way round, so the content decides between the two.
    if data.startswith(_WORKBOOK_MARKS):
        from .workbooks import split_workbook

        grids, passed_over = split_workbook(schema, data, file, options)
        notes += passed_over
        for grid in grids:
            yield from read_table(schema, grid, options, notes)
        return
    text, note = decode(data, options.encoding)
    notes += [Fault(note, file=file)] if note else []
    if suffix not in _DOCUMENTS:
        yield from read_table(schema, split_table(text, file, options), options, notes)
    elif records := records_as_grid(schema, document := parse_document(text, suffix == ".json"), file, options):
        yield from read_table(schema, records, options, notes)
    else:
        yield from read_entries(schema, document, file, options.kind)
