"""Dotted paths, as `--set`, error messages and `assumed` lists write them, and `*` patterns over ids."""

import json
import re
from collections.abc import Iterable
from functools import lru_cache

from ..errors import InputError, excerpt
from ..io.documents import MAX_DEPTH

Keys = tuple[str, ...]

_KEY = re.compile(r"""\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^."'=\s](?:[^."=]*[^."=\s])?))\s*(\.|\Z)""")
_BARE = re.compile(r"""[^."'=\s](?:[^."=]*[^."=\s])?""")


@lru_cache(maxsize=4096)
def split_path(path: str) -> Keys:
    """The keys of a path. A key that holds a dot goes in quotes; items of a list are numbered from 1."""
    keys: list[str] = []
    position = 0
    while len(keys) < MAX_DEPTH and (match := _KEY.match(path, position)):
        try:
            keys.append(json.loads(f'"{match[1]}"') if match[1] is not None else match[2] or match[3] or "")
        except ValueError:
            break
        if not match[4]:
            return tuple(keys)
        position = match.end()
    raise InputError(f"{excerpt(path)} is not a path; write keys with dots between them, as in masses.cargo.mass")


def join_path(*keys: str) -> str:
    """The path of these keys, with quotes round those that need them."""
    return ".".join(key if _BARE.fullmatch(key) else json.dumps(key, ensure_ascii=False) for key in keys)


def split_assignment(text: str) -> tuple[str, str]:
    """The two sides of PATH=VALUE."""
    if not (match := re.fullmatch(r'((?:"(?:[^"\\]|\\.)*"|[^="])+)=(.*)', text, re.DOTALL)):
        raise InputError(f"{excerpt(text)} is not PATH=VALUE; write, for example, 'masses.cargo.mass=8 t'")
    return match[1].strip(), match[2].strip()


def is_within(path: str, parent: str) -> bool:
    return path == parent or path.startswith(parent + ".")


def matches(pattern: str, text: str) -> bool:
    """Whether an id fits a pattern, in which `*` stands for any text, dots included."""
    first, star, rest = pattern.partition("*")
    if not star or not text.startswith(first):
        return pattern == text
    *middle, last = rest.split("*")
    position = len(first)
    for piece in middle:  # the first place where each fits leaves the most room for the others
        if (position := text.find(piece, position)) < 0:
            return False
        position += len(piece)
    return text.endswith(last, position)


def selects(patterns: Iterable[str], path: str) -> bool:
    """Whether a path lies at or under the patterns. The last that fits decides, and one led by `!` excludes."""
    chosen = False
    for pattern in patterns:
        bare = pattern.removeprefix("!")
        if matches(bare, path) or matches(bare + ".*", path):
            chosen = bare == pattern
    return chosen
