"""The design's file, and the draft beside it that keeps unsaved work."""

import codecs
import json
import shutil
from contextlib import suppress
from pathlib import Path

from upfit.core import InputError, check_writable, decode_unicode, excerpt, read_bytes, tr, write_whole

MOST_BYTES = 2_000_000
SUFFIX = ".toml"

_MARKS = ((codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be"))


def inside(folder: Path, name: str) -> Path:
    """The file of that name in the folder, or below it. Raises InputError if the name or a link leads outside."""
    with suppress(OSError, ValueError, RuntimeError):
        if (path := (folder / name).resolve()).is_relative_to(folder) and path != folder:
            return path
    raise InputError(tr("{name} is outside the design's folder, {folder}.", name=excerpt(name), folder=str(folder)))


def design_path(folder: Path, name: str) -> Path:
    """Where a design of that name is kept."""
    if not (name := name.strip()) or not name.isprintable() or len(name.encode()) > 200:
        raise InputError(tr("Give the file a short name, such as truck.toml."))
    return inside(folder, name if name.lower().endswith(SUFFIX) else name + SUFFIX)


class DesignFile:
    """`known` is the file's text as it was last read or written, and None while there is no such file.

    A design that has no `path` yet still has a draft.
    """

    def __init__(self, folder: Path, path: Path | None) -> None:
        self.folder, self.path = folder, path
        self._draft = path.with_name(f".{path.name}.upfit-draft") if path else folder / ".upfit-draft"
        self.known = self.read()

    def read(self) -> str | None:
        """What is on disk now."""
        if self.path is None or not self.path.exists():
            return None
        if not self.path.is_file():
            raise InputError(tr("is not a file"), file=str(self.path))
        if (text := decode_unicode(read_bytes(inside(self.folder, str(self.path)), MOST_BYTES))) is None:
            raise InputError(tr("is not Unicode text; save it with the encoding UTF-8"), file=str(self.path))
        return text

    def write(self, text: str) -> None:
        """Replace the file whole, and keep its encoding, line ends and permissions."""
        assert self.path is not None
        check_writable(path := inside(self.folder, str(self.path)))
        before = read_bytes(path, MOST_BYTES) if path.is_file() else b""
        mode = path.stat().st_mode if path.is_file() else None
        if mode is not None and not mode & 0o200:
            raise InputError(tr("is read-only; save the design under another name"), file=path.name)
        mark, encoding = next(((m, name) for m, name in _MARKS if before.startswith(m)), (b"", "utf-8"))
        lines = text.replace("\n", "\r\n") if "\r\n".encode(encoding) in before else text
        write_whole(path, mark + lines.encode(encoding))
        if mode is not None:
            with suppress(OSError):
                path.chmod(mode)
        self.known = text

    def keep_draft(self, text: str | None) -> bool:
        """Keep unsaved text, or with None forget it. Returns whether that could be done."""
        try:
            if text is None:
                self._draft.unlink(missing_ok=True)
            else:
                content = json.dumps({"based_on": self.known, "text": text}).encode()
                write_whole(inside(self.folder, str(self._draft)), content)
                if self.path and self.path.is_file():
                    shutil.copymode(self.path, self._draft)
        except (OSError, InputError):
            return text is None
        return True

    def recover(self) -> str | None:
        """The unsaved text of an earlier session. `known` becomes what that session knew, so a later change shows."""
        with suppress(InputError, ValueError, LookupError, TypeError):
            draft = json.loads(read_bytes(inside(self.folder, str(self._draft)), 20 * MOST_BYTES))
            text, based_on = draft["text"], draft["based_on"]
            if isinstance(text, str) and isinstance(based_on, str | None) and text != self.known:
                self.known = based_on
                return text
        return None
