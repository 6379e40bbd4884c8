"""A new plugin's package, written from the templates beside this module."""

import re
import tempfile
from pathlib import Path
from string import Template

from ..engine.rules import RULES_ANALYSIS
from ..errors import InputError, excerpt
from ..host.hooks import API_VERSION, PROJECT
from ..host.host import Host

_TEMPLATES = Path(__file__).parent / "package"
_NAME = re.compile(r"[a-z][a-z0-9]*([-_][a-z0-9]+)*")
_LONGEST_NAME = 30


def write_plugin(host: Host, name: str, parent: Path) -> tuple[Path, list[Path]]:
    """Write the folder upfit-NAME whole, or not at all. Returns it, and its files."""
    name = name.removeprefix(f"{PROJECT}-")
    if not _NAME.fullmatch(name) or len(name) > _LONGEST_NAME:
        rule = f"up to {_LONGEST_NAME} small Latin letters and digits, led by a letter, with - or _ between words"
        raise InputError(f'{excerpt(name)} cannot name a plugin; use {rule}, as in "winch-rope"', "NAME")
    key, folder = name.replace("-", "_"), parent / f"{PROJECT}-{name}"
    if folder.exists() or folder.is_symlink():
        raise InputError("exists already; choose another name, or move it away", file=str(folder))
    if key in (RULES_ANALYSIS, *host.analyses, *host.schema.sections, *(plugin.name for plugin in host.plugins)):
        raise InputError(f'"{name}" is taken by an installed plugin, analysis or section; choose another', "NAME")
    words = {"name": name, "key": key, "title": key.replace("_", " ").capitalize(), "api": API_VERSION}
    texts = {
        Path(str(file.relative_to(_TEMPLATES).with_suffix("")).replace("KEY", key)): file.read_text("utf-8")
        for file in sorted(_TEMPLATES.rglob("*.tmpl"))
    }
    try:
        with tempfile.TemporaryDirectory(dir=parent, prefix=f".{folder.name}-") as draft:
            for path, text in texts.items():
                (file := Path(draft, folder.name, path)).parent.mkdir(parents=True, exist_ok=True)
                file.write_text(Template(text).substitute(words), "utf-8")
            Path(draft, folder.name).rename(folder)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", file=str(folder)) from None
    return folder, list(texts)
