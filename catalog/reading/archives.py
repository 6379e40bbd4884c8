"""A look inside xlsx and ods files before calamine reads them.

calamine gives an empty cell for an error and for a formula that was never calculated, which would drop a value in
silence. It also lays a sheet out in full, so one stray cell in a far corner would take all memory.
"""

import io
import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from upfit.core import InputError, excerpt

from ..drafts import MAX_ENTRIES
from .grids import HEADER_WITHIN

MAX_UNPACKED = 500_000_000
MAX_CELLS = 20_000_000

_ADDRESS = re.compile(r"([A-Z]{1,3})([0-9]+)")
_ERROR = "holds a spreadsheet error, such as #N/A or #DIV/0!; mend its formula"
_UNCALCULATED = "holds a formula without a saved result; open the file in a spreadsheet and save it again"


@dataclass
class Survey:
    """How far a sheet's values reach, and why some cells, by row and column from 0, have none."""

    rows: int = 0
    columns: int = 0
    broken: dict[tuple[int, int], str] = field(default_factory=dict)


def check_extent(sheet: str, rows: int, columns: int) -> None:
    if rows > MAX_ENTRIES + HEADER_WITHIN or rows * columns > MAX_CELLS:
        raise InputError(
            f"the sheet {excerpt(sheet)} reaches to row {rows} and column {columns}, past the limit of {MAX_ENTRIES} "
            f"rows or {MAX_CELLS} cells; delete stray cells, or split it"
        )


def survey(data: bytes) -> dict[str, Survey]:
    """A survey of each sheet by its name. An xls file is no archive, and its sheets are small by their format."""
    if not data.startswith(b"PK"):
        return {}
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
            raise InputError(f"unpacks to more than the limit of {MAX_UNPACKED // 1_000_000} MB")
        if "content.xml" in archive.namelist():
            ods = _OdsScan()
            _parse(archive, "content.xml", ods.start)
            for name, sheet_found in ods.found.items():  # calamine lays out all its sheets on opening it
                check_extent(name, sheet_found.rows, sheet_found.columns)
            return ods.found
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        parts = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")).lstrip("/") for link in links}
        found = {}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            link = next((value for key, value in sheet.attrib.items() if key.endswith("}id")), None)
            if parts.get(link) in archive.namelist():
                scan = _XlsxScan()
                _parse(archive, parts[link], scan.start, scan.text)
                found[sheet.get("name", "")] = scan.found
        return found


def _parse(
    archive: ZipFile, name: str, start: Callable[[str, dict[str, str]], None], text: Callable[[str], None] | None = None
) -> None:
    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    with archive.open(name) as part:
        parser.ParseFile(part)


class _OdsScan:
    def __init__(self) -> None:
        self.found: dict[str, Survey] = {}
        self.sheet = Survey()
        self.top = self.row = self.column = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.sheet, self.row = self.found.setdefault(attributes.get("table:name", ""), Survey()), 0
        elif tag == "table:table-row":
            self.top, self.column = self.row, 0
            self.row += int(attributes.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            left = self.column
            self.column += int(attributes.get("table:number-columns-repeated", 1))
            if attributes.get("calcext:value-type") == "error":
                self.sheet.broken[self.top, left] = _ERROR
            elif "office:value-type" not in attributes:
                return
            self.sheet.rows, self.sheet.columns = self.row, max(self.sheet.columns, self.column)


class _XlsxScan:
    def __init__(self) -> None:
        self.found = Survey()
        self.row = self.column = 0
        self.tag = self.type = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.tag = tag = tag.rpartition(":")[2]
        if tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag == "c":
            self.type, self.column = attributes.get("t", ""), self.column + 1
            if address := _ADDRESS.fullmatch(attributes.get("r", "")):
                self.row = int(address[2])
                self.column = sum((ord(c) - ord("A") + 1) * 26**n for n, c in enumerate(reversed(address[1])))
        elif tag in ("v", "f", "is"):
            self.found.rows, self.found.columns = max(self.found.rows, self.row), max(self.found.columns, self.column)
            if self.type == "e":
                self.found.broken[self.row - 1, self.column - 1] = _ERROR
            elif tag == "f" and self.type != "str":  # a formula that gives text may well give none
                self.found.broken[self.row - 1, self.column - 1] = _UNCALCULATED

    def text(self, text: str) -> None:
        if self.found.broken and self.tag == "v" and self.type != "e" and text.strip():
            self.found.broken.pop((self.row - 1, self.column - 1), None)
