"""Writing files whole or not at all."""

import os
import secrets
from pathlib import Path

from ..errors import InputError


def check_writable(path: Path, inputs: tuple[Path | None, ...] = ()) -> None:
    """Refuse, before any work is done, an output that cannot be written or that would replace an input."""
    try:
        if not path.parent.is_dir():
            problem = f"the folder {path.parent} does not exist"
        elif path.is_dir():
            problem = "is a folder; name a file"
        elif path.exists() and any(other and other.exists() and path.samefile(other) for other in inputs):
            problem = "is an input of this command; choose another name"
        elif not os.access(path.parent, os.W_OK):
            problem = f"the folder {path.parent} is read-only"
        else:
            return
    except OSError as error:
        problem = f"cannot be written: {error.strerror}"
    raise InputError(problem, file=str(path))


def write_whole(path: Path, data: bytes) -> None:
    """Write a file so that a reader finds the old content or the new, never a part."""
    target = path.resolve()
    draft = target.with_name(f".upfit-{secrets.token_hex(6)}.tmp")
    try:
        if target.exists() and not target.is_file():  # a device or a pipe must not be replaced by a file
            target.write_bytes(data)
            return
        try:
            draft.write_bytes(data)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", file=str(path)) from None
