"""Writing files whole or not at all."""

import os
import secrets
import stat
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from .guard import shortage

_PROTECTED = "is write-protected; allow writing to it, or choose another name"


def check_writable(path: Path, inputs: tuple[Path | None, ...] = ()) -> None:
    """Refuse, before any work is done, an output that cannot be written or that would replace an input."""
    try:
        if not path.parent.is_dir():
            problem = f"the folder {path.parent} does not exist"
        elif path.is_dir():
            problem = "is a folder; name a file"
        elif path.exists() and any(other and other.exists() and path.samefile(other) for other in inputs):
            problem = "is an input of this command; choose another name"
        elif _is_protected(path):
            problem = _PROTECTED
        elif (path.is_file() or not path.exists()) and not os.access(path.parent, os.W_OK):
            problem = f"the folder {path.parent} is read-only"
        else:
            return
    except OSError as error:
        problem = f"cannot be written: {error.strerror}"
    raise InputError(problem, file=str(path))


def _is_protected(path: Path) -> bool:
    """The mode counts even for an administrator, whom the system would let through."""
    return path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def write_whole(path: Path, data: bytes) -> None:
    """Write a file so that a reader finds the old content or the new, never a part, even after a power cut."""
    try:
        if _is_protected(path):
            raise InputError(_PROTECTED, file=str(path))
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced by a file
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise InputError(f"cannot be written: {shortage(error) or error.strerror}", file=str(path)) from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".upfit-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                _take_over(target.stat(), draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _take_over(old: os.stat_result, draft: Path) -> None:
    """Give the draft the old file's group, owner and mode, as far as the user and the file system may."""
    for owner, group in ((-1, old.st_gid), (old.st_uid, -1)) if hasattr(os, "chown") else ():
        with suppress(OSError):
            os.chown(draft, owner, group)
    with suppress(PermissionError):
        draft.chmod(stat.S_IMODE(old.st_mode))
