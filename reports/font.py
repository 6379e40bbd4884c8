"""The one font of every format: Arimo, which has Cyrillic and Greek. Its widths, and the part of it that a page needs.

The file is read directly, because fontTools takes longer to load and to cut a font than a whole check does.
"""

import base64
import struct
import zlib
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path

from upfit.core import InputError, ReportOptions
from upfit.core.internal import some_of

FAMILY = "Arimo"

_ASCII = "".join(map(chr, range(32, 127)))
_KEPT = (b"HVAR", b"OS/2", b"STAT", b"cmap", b"fvar", b"gasp", b"head", b"hhea", b"hmtx", b"maxp", b"name", b"prep")


@cache
def font_file() -> Path:
    if not (package := find_spec("fontpkg_arimo")) or not package.origin:
        raise InputError("the reports' font is not installed: pip install fontpkg-arimo")
    return Path(package.origin).parent / "files" / "Arimo[wght].ttf"


@cache
def _tables() -> Mapping[bytes, bytes]:
    data = font_file().read_bytes()
    entries = struct.iter_unpack(">4s4xII", data[12 : 12 + 16 * _numbers(data, 4, 1)[0]])
    return {tag: data[start : start + size] for tag, start, size in entries}


def _numbers(data: bytes, start: int, count: int, long: bool = False) -> tuple[int, ...]:
    return struct.unpack_from(f">{count}{'I' if long else 'H'}", data, start)


@cache
def _glyphs() -> Mapping[str, int]:
    """The glyph of each letter, from the character map of format 4."""
    cmap = _tables()[b"cmap"]
    maps = struct.iter_unpack(">4xI", cmap[4 : 4 + 8 * _numbers(cmap, 2, 1)[0]])
    base = next(start for (start,) in maps if _numbers(cmap, start, 1) == (4,))
    (size,) = _numbers(cmap, base + 6, 1)
    ends = _numbers(cmap, base + 14, size // 2)
    starts, deltas, offsets = (_numbers(cmap, base + 16 + n * size, size // 2) for n in (1, 2, 3))
    found: dict[str, int] = {}
    for n, (start, end, delta, offset) in enumerate(zip(starts, ends, deltas, offsets, strict=True)):
        codes = range(start, end + 1)
        listed = _numbers(cmap, base + 16 + 3 * size + 2 * n + offset, len(codes)) if offset else codes
        found |= {chr(code): (glyph + delta) & 0xFFFF for code, glyph in zip(codes, listed, strict=True) if glyph}
    return {letter: glyph for letter, glyph in found.items() if glyph}


@cache
def widths() -> Mapping[str, float]:
    """Each letter's width in ems, at the regular weight."""
    tables = _tables()
    (em,), (count,) = _numbers(tables[b"head"], 18, 1), _numbers(tables[b"hhea"], 34, 1)
    advances = _numbers(tables[b"hmtx"], 0, 2 * count)[::2]
    return {letter: advances[min(glyph, count - 1)] / em for letter, glyph in _glyphs().items()}


def warn_of_missing(letters: Iterable[str], options: ReportOptions) -> bool:
    """Tell the user of the letters that the font lacks, and return whether there are any."""
    known = _glyphs()
    if missing := sorted(one for one in set(letters) if one not in known and one.isprintable()):
        options.warn(
            f"the reports' font has no {some_of(missing, 12)}. Such characters print as empty boxes unless the "
            "machine has a font for them, so look at the pages."
        )
    return bool(missing)


def font_face(letters: Iterable[str]) -> str:
    """The CSS rule that embeds the font, with the outlines of these letters alone."""
    wanted = set(letters)
    data = base64.b64encode(subset({*_ASCII, *wanted, *"".join(wanted).upper()})).decode()
    return f"@font-face{{font-family:{FAMILY};font-weight:400 700;src:url(data:font/woff;base64,{data})}}"


def subset(letters: Iterable[str]) -> bytes:
    """The font as WOFF, with every other glyph left empty. Glyphs keep their numbers, so few tables change."""
    tables, glyphs = _tables(), _glyphs()
    (count,) = _numbers(tables[b"maxp"], 4, 1)
    long_places = _numbers(tables[b"head"], 50, 1) != (0,)
    places = [n * (1 if long_places else 2) for n in _numbers(tables[b"loca"], 0, count + 1, long_places)]
    kept, waiting = set(), [0, *(glyphs[letter] for letter in letters if letter in glyphs)]
    while waiting:
        if (glyph := waiting.pop()) not in kept:
            kept.add(glyph)
            waiting += _parts(tables[b"glyf"][places[glyph] : places[glyph + 1]])

    def cut(data: bytes, starts: list[int], long: bool) -> tuple[bytes, bytes]:
        pieces = [data[starts[n] : starts[n + 1]] if n in kept else b"" for n in range(count)]
        ends = accumulate((len(piece) // (1 if long else 2) for piece in pieces), initial=0)
        return struct.pack(f">{count + 1}{'I' if long else 'H'}", *ends), b"".join(pieces)

    new = {tag: tables[tag] for tag in _KEPT if tag in tables}
    new[b"loca"], new[b"glyf"] = cut(tables[b"glyf"], places, long_places)
    gvar = tables[b"gvar"]  # how each glyph changes from regular to bold
    long, (start,) = bool(_numbers(gvar, 14, 1)[0] & 1), _numbers(gvar, 16, 1, True)
    index, changes = cut(gvar[start:], [n * (1 if long else 2) for n in _numbers(gvar, 20, count + 1, long)], long)
    new[b"gvar"] = gvar[:20] + index + gvar[20 + len(index) : start] + changes
    new[b"post"] = b"\0\3\0\0" + tables[b"post"][4:32]  # the version without the glyphs' names
    return _woff(new)


def _parts(outline: bytes) -> Iterator[int]:
    """The glyphs that a composite one is made of."""
    at, more = 10, bool(outline) and outline[0] >= 0x80
    while more:
        flags, glyph = _numbers(outline, at, 2)
        yield glyph
        at += (8 if flags & 1 else 6) + (2 if flags & 8 else 4 if flags & 0x40 else 8 if flags & 0x80 else 0)
        more = bool(flags & 0x20)


def _woff(tables: Mapping[bytes, bytes]) -> bytes:
    index, body, unpacked, start = b"", b"", 12 + 16 * len(tables), 44 + 20 * len(tables)
    for tag, data in sorted(tables.items()):
        padded, packed = data + bytes(-len(data) % 4), min(data, zlib.compress(data, 3), key=len)
        summed = padded[:8] + padded[12:] if tag == b"head" else padded  # without its own checksum of the file
        checksum = sum(_numbers(summed, 0, len(summed) // 4, True)) & 0xFFFFFFFF
        index += struct.pack(">4s4I", tag, start + len(body), len(packed), len(data), checksum)
        body, unpacked = body + packed + bytes(-len(packed) % 4), unpacked + len(padded)
    return struct.pack(">4s2I2HI24x", b"wOFF", 0x10000, start + len(body), len(tables), 0, unpacked) + index + body
