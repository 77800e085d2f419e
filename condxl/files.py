"""Reading files, and writing them so that each is either whole or not there."""

import contextlib
import os
import secrets
import shutil
from pathlib import Path

from condxl.errors import FileError


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise FileError(f"Cannot read {path}: {error.strerror or error}.") from error


def write_atomically(path: Path, content: bytes) -> None:
    """Write beside `path`, then rename over it. A failure leaves what was there before."""
    target = path.resolve()  # through a link, not over it
    partial = target.with_name(f".condxl-{secrets.token_hex(8)}.partial")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.is_file():
            shutil.copymode(target, partial)
        partial.replace(target)
    except OSError as error:
        hint = " If it is open in Excel, close it." if isinstance(error, PermissionError) else ""
        raise FileError(f"Cannot write {path}: {error.strerror or error}.{hint}") from error
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()
