"""A survey of xlsx and ods files, before calamine reads them.

calamine lays a sheet out in full, so one stray cell in a far corner would take all memory.
"""

import io
import posixpath
import re
from collections.abc import Callable, Mapping
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from upfit.core import InputError

from .grids import Merge
from .surveys import ERROR, UNCALCULATED, Runs, SheetSurvey, check_extent, text_of, unit_in_format

MAX_UNPACKED = 500_000_000

_ADDRESS = re.compile(r"([A-Z]{1,3})([0-9]+)")
_PERCENT_FORMATS = {"9": "%", "10": "%"}
_RAISED = re.compile(r"super|[1-9]")
_DIGITS = re.compile(r"^\s*[+\-−]?[0-9][0-9\s.,']*(?:[eE][+-]?[0-9]+)?")
_MOST_REPEATS = 1000

Attributes = dict[str, str]


def survey_archive(data: bytes) -> dict[str, SheetSurvey]:
    """A survey of each sheet by its name."""
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
            raise InputError(f"unpacks to more than the limit of {MAX_UNPACKED // 1_000_000} MB")
        if "content.xml" not in archive.namelist():
            return _survey_xlsx(archive)
        ods = _OdsScan()
        _parse(archive, "content.xml", ods.start, ods.text, ods.end)
        for name, found in ods.found.items():  # calamine lays out all its sheets on opening it
            check_extent(name, found.rows, found.columns)
        return ods.found


def _survey_xlsx(archive: ZipFile) -> dict[str, SheetSurvey]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    parts = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")).lstrip("/") for link in links}
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    # A program that cannot calculate saves 0 for each formula, and asks the next one that opens the file to do it.
    is_stale = any(options.get("fullCalcOnLoad") in ("1", "true") for options in book.iterfind("{*}calcPr"))
    shared, units, found = _raised_texts(archive), _units_by_style(archive), {}
    for sheet in book.iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.attrib.items() if key.endswith("}id")), None)
        if parts.get(link) in archive.namelist():
            scan = _XlsxScan(shared, units, is_stale)
            _parse(archive, parts[link], scan.start, scan.text)
            scan.close_cell()
            found[sheet.get("name", "")] = scan.found
    return found


def _raised_texts(archive: ZipFile) -> dict[str, str]:
    """The shared texts that have a raised piece, by their number."""
    name = "xl/sharedStrings.xml"
    if name not in archive.namelist() or b"superscript" not in (data := archive.read(name)):
        return {}
    found = {}
    for number, item in enumerate(ElementTree.fromstring(data).iterfind("{*}si")):
        runs = [
            (run.findtext("{*}t", ""), run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None)
            for run in item.iterfind("{*}r")
        ]
        if any(is_raised for _, is_raised in runs):
            found[str(number)] = text_of([(item.findtext("{*}t", ""), False), *runs])
    return found


def _units_by_style(archive: ZipFile) -> dict[str, str]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = _PERCENT_FORMATS | {
        given.get("numFmtId", ""): unit_in_format(given.get("formatCode", ""))
        for given in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    units = (formats.get(style.get("numFmtId", "")) for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(number): unit for number, unit in enumerate(units) if unit}


def _parse(
    archive: ZipFile,
    name: str,
    start: Callable[[str, Attributes], None],
    text: Callable[[str], None],
    end: Callable[[str], None] | None = None,
) -> None:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.CharacterDataHandler, parser.EndElementHandler = start, text, end
    with archive.open(name) as part:
        parser.ParseFile(part)


class _OdsScan:
    def __init__(self) -> None:
        self.found: dict[str, SheetSurvey] = {}
        self.sheet = SheetSurvey()
        self.top = self.row = self.left = self.column = 0
        self.style, self.raised_styles = "", set[str]()
        self.cell: Attributes = {}
        self.runs: Runs = []
        self.open: list[bool] = []
        """For each open paragraph and span of the cell, whether its text is raised."""
        self.in_comment = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self.left, self.cell, self.runs = self.column, attributes, []
            self.column += int(attributes.get("table:number-columns-repeated", 1))
        elif tag in ("text:p", "text:span"):
            self.open.append(attributes.get("text:style-name") in self.raised_styles or any(self.open))
        elif tag == "text:s":
            self.text(" ")
        elif tag == "table:table-row":
            self.top, self.column = self.row, 0
            self.row += int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table:table":
            self.sheet, self.row = self.found.setdefault(attributes.get("table:name", ""), SheetSurvey()), 0
        elif tag == "office:annotation":
            self.in_comment = True
        elif tag == "style:style":
            self.style = attributes.get("style:name", "")
        elif tag == "style:text-properties" and _RAISED.match(attributes.get("style:text-position", "")):
            self.raised_styles.add(self.style)

    def text(self, text: str) -> None:
        if self.open and not self.in_comment:
            self.runs.append((text, self.open[-1]))

    def end(self, tag: str) -> None:
        if tag in ("text:p", "text:span"):
            self.text(" " if tag == "text:p" else "")
            self.open.pop()
        elif tag == "office:annotation":
            self.in_comment = False
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self._close_cell(self.cell, self.sheet)

    def _close_cell(self, cell: Attributes, sheet: SheetSurvey) -> None:
        down, across = (int(cell.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down > 1 or across > 1:
            sheet.merges.append(Merge(self.top, self.left, self.top + down - 1, self.left + across - 1))
        kind, is_formula = cell.get("office:value-type"), "table:formula" in cell
        text: str | None = None
        unit = ""
        if cell.get("calcext:value-type") == "error":
            text = ERROR
        elif kind is None:
            if not is_formula or self.runs:  # a formula that gives text may well give none
                return
            text = UNCALCULATED
        elif kind == "string":
            text = text_of(self.runs) if any(is_raised for _, is_raised in self.runs) else None
        elif kind in ("float", "percentage", "currency"):
            unit = _DIGITS.sub("", "".join(piece for piece, _ in self.runs)).strip()
            if is_formula and cell.get("office:value") in ("0", "0.0"):
                text = None if self.runs else UNCALCULATED
                sheet.zeros += [(self.top, self.left)] if self.runs else []
        sheet.rows, sheet.columns = self.row, max(sheet.columns, self.column)
        if text is not None or unit:
            check_extent("", self.row, self.column)
            repeats = [(r, c) for r in range(self.top, self.row) for c in range(self.left, self.column)[:_MOST_REPEATS]]
            (sheet.units if text is None else sheet.texts).update(
                dict.fromkeys(repeats, unit if text is None else text)
            )


class _XlsxScan:
    def __init__(self, shared: Mapping[str, str], units: Mapping[str, str], is_stale: bool) -> None:
        self.shared, self.units, self.is_stale = shared, units, is_stale
        self.found = SheetSurvey()
        self.row = self.column = 0
        self.tag = self.value = ""
        self.cell: Attributes | None = None
        self.runs: Runs = []
        self.is_formula = self.is_raised = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self.tag = tag = tag.rpartition(":")[2]
        if tag == "c":
            self.close_cell()
            self.cell, self.column = attributes, self.column + 1
            if address := _ADDRESS.fullmatch(attributes.get("r", "")):
                self.row = int(address[2])
                self.column = sum((ord(c) - ord("A") + 1) * 26**n for n, c in enumerate(reversed(address[1])))
        elif tag in ("v", "f", "is") and self.cell is not None:
            self.found.rows, self.found.columns = max(self.found.rows, self.row), max(self.found.columns, self.column)
            self.is_formula |= tag == "f"
        elif tag == "row":
            self.close_cell()
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag in ("r", "vertAlign"):
            self.is_raised = attributes.get("val") == "superscript"
        elif tag == "extLst":  # its formulas belong to no cell
            self.close_cell()

    def text(self, text: str) -> None:
        if self.tag == "v":
            self.value += text.strip()
        elif self.tag == "t":
            self.runs.append((text, self.is_raised))

    def close_cell(self) -> None:
        if self.cell is None:
            return
        found, address, kind = self.found, (self.row - 1, self.column - 1), self.cell.get("t", "n")
        is_zero = self.is_formula and self.value in ("0", "0.0")
        if kind == "e":
            found.texts[address] = ERROR
        elif (is_zero and self.is_stale) or (self.is_formula and not self.value and kind != "str"):
            found.texts[address] = UNCALCULATED  # a formula that gives text may well give none
        elif kind == "s" and self.value in self.shared:
            found.texts[address] = self.shared[self.value]
        elif self.runs and any(is_raised for _, is_raised in self.runs):
            found.texts[address] = text_of(self.runs)
        elif kind == "n":
            if is_zero:
                found.zeros.append(address)
            if self.value and (unit := self.units.get(self.cell.get("s", "0"))):
                found.units[address] = unit
        self.cell, self.value, self.runs, self.is_formula, self.is_raised = None, "", [], False, False
