"""Reading files as people save them."""

import codecs
import json
import re
import tomllib
from pathlib import Path
from typing import Any

from ..errors import InputError, excerpt

MAX_DEPTH = 32
MAX_FILE_BYTES = 200_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, most: int = MAX_FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            # Python sets aside all the memory that it is asked to read, so ask first for what the file says it has.
            data = b"" if (size := path.stat().st_size) > most else file.read(size + 1)
            data += file.read(most - size) if len(data) > size else b""
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', error)}", file=str(path)) from None
    if max(size, len(data)) > most:
        raise InputError(f"is larger than the limit of {most // 1_000_000} MB", file=str(path))
    return data


def decode_unicode(data: bytes) -> str | None:
    """The text of UTF-8, UTF-16 or UTF-32 bytes with plain line ends, or None if they are none of these."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in (head := data[:4000]):
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding).lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError:
        return None


def read_document(path: Path) -> dict[str, Any]:
    """The tables of a TOML file, or of a JSON file if it is named so."""
    if (text := decode_unicode(read_bytes(path))) is None:
        raise InputError("is not Unicode text; save it with the encoding UTF-8", file=str(path))
    try:
        document = parse_document(text, as_json=path.suffix.lower() == ".json")
    except InputError as error:
        raise error.in_file(str(path)) from None
    if not isinstance(document, dict):
        raise InputError(f"must hold a table of keys, not {excerpt(document)}", file=str(path))
    return document


def parse_document(text: str, as_json: bool = False) -> Any:
    """The data in TOML or JSON text. A key given twice and endless nesting are refused."""
    try:
        document = json.loads(text, object_pairs_hook=_unique) if as_json else tomllib.loads(text)
    except RecursionError:
        raise _too_deep() from None
    except ValueError as error:
        hint = "" if as_json else ' Text and values with units go in straight quotes, as in mass = "8 t".'
        if _at_odd_space(text, str(error)):
            hint = " A no-break space stands there, as in text from a web page; type a plain space in its place."
        raise InputError(f"is not valid {'JSON' if as_json else 'TOML'}: {error}.{hint}") from None
    level = [document]
    for _ in range(MAX_DEPTH):
        nests = (item.values() if isinstance(item, dict) else item for item in level if isinstance(item, dict | list))
        if not (level := [child for children in nests for child in children if isinstance(child, dict | list)]):
            return document
    raise _too_deep()


def parse_value(text: str) -> Any:
    """The VALUE of `--set`: TOML, or else the text itself."""
    try:
        document = parse_document(f"value = {text}")
    except InputError:
        if text.startswith(("{", "[")):
            raise InputError(
                f'{excerpt(text)} is not a valid TOML table or list; write, for example, {{mass="8 t", cargo=true}}'
            ) from None
        return text
    value = document["value"]
    return value if len(document) == 1 and isinstance(value, str | int | float | dict | list) else text


def _at_odd_space(text: str, complaint: str) -> bool:
    """Whether a parser stopped at a space that only looks like a plain one."""
    if not (place := re.search(r"line ([0-9]+),? column ([0-9]+)", complaint)):
        return False
    line = "".join(text.split("\n")[int(place[1]) - 1 : int(place[1])])
    return line[int(place[2]) - 1 :].startswith(("\u00a0", "\u202f", "\u2007"))


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(f"the key {excerpt(key)} is given twice; keep one")
        table[key] = value
    return table


def _too_deep() -> InputError:
    return InputError(f"nests tables deeper than the limit of {MAX_DEPTH}")
