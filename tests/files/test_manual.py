"""The manual as data: its contents, its sections and its search."""

import os
import re
from pathlib import Path

import pytest

from erlangcalc.calculators import CALCULATORS
from erlangcalc.files import manual
from erlangcalc.files.text_search import Query
from erlangcalc.shipped import MANUAL
from tests.test_docs import read

FOR_DEVELOPERS = {"architecture.md", "performance.md", "releasing.md"}
SEVERAL_MODES = [c for c in CALCULATORS.values() if len(c.modes) > 1]


def found(query):
    return [(section.page.name, section.heading) for section in manual.search(query, 1000)]


def test_the_front_page_lists_every_page():
    listed = {MANUAL / link for link in re.findall(r"\]\(([^)#]+\.md)\)", read(manual.INDEX))}
    assert listed == set(MANUAL.rglob("*.md")) - {manual.INDEX}


def test_only_the_developers_pages_are_left_out():
    everything = {page.name for page in MANUAL.rglob("*.md")} - {"README.md"}
    assert {section.page.name for section in manual.sections()} == everything - FOR_DEVELOPERS
    assert "UpperLimit" in read(MANUAL / "models-queues.md")
    assert found("UpperLimit") == []
    assert "architecture.md" not in manual.markdown(manual.INDEX)


def test_a_guide_is_listed_before_the_front_page_links_to_it(tmp_path, monkeypatch):
    (tmp_path / "guide").mkdir()
    (tmp_path / "guide" / "little.md").write_text("# Little\n\nText.")
    index = tmp_path / "README.md"
    index.write_text("# Manual\n## Guides\n[Old](guide/old.md)\n## Reference\n[Models](models.md)")
    monkeypatch.setattr(manual, "MANUAL", tmp_path)
    monkeypatch.setattr(manual, "INDEX", index)
    listed = [(page.group, page.name) for page in manual.pages.__wrapped__()]
    assert listed == [("Guides", "Old"), ("Guides", "Little"), ("Reference", "Models")]


def test_a_page_is_cut_into_sections_of_plain_text(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# Title\n\nSee **bold**, *thin*, `a*b*c` and [a\nlink](x.md).\n\n![A picture](p.png)\n"
        "## Erlang’s `B`\n<!-- questions: one, two -->\n\n| A | B |\n|---|---|\n| 1 | 2 |\n"
        "```sh\n# no heading\n```\n"
        "## Inside\n<!-- for developers -->\nHidden.\n### Deeper\nHidden.\n"
        "## Erlang’s B\n- An item.\n",
        encoding="utf-8",
    )
    assert [
        (s.title, s.heading, s.anchor, s.text, s.questions) for s in manual.sections_of(page)
    ] == [
        ("Title", "Title", "title", "See bold, thin, a*b*c and a link.", ()),
        ("Title", "Erlang’s B", "erlangs-b", "A · B. 1 · 2. # no heading", ("one", "two")),
        ("Title", "Erlang’s B", "erlangs-b-1", "An item.", ()),
    ]


def test_every_link_between_users_pages_leads_to_a_section():
    places = {(section.page, section.anchor) for section in manual.sections()}
    for page in manual.pages():
        for path, anchor in re.findall(r"\]\(([^)#:]*)#([^)]+)\)", manual.markdown(page.path)):
            target = Path(os.path.normpath(page.path.parent / path)) if path else page.path
            assert target.name in FOR_DEVELOPERS or (target, anchor) in places


@pytest.mark.parametrize("calculator", SEVERAL_MODES, ids=lambda calculator: calculator.key)
def test_every_question_has_a_section_that_names_it(calculator):
    sections = manual.sections_of(manual.guide_page(calculator.key))
    marked = [key for section in sections for key in section.questions]
    assert sorted(marked) == sorted(mode.key for mode in calculator.modes)
    for mode in calculator.modes:
        section = manual.section_for(calculator.key, mode.key)
        assert mode.label in f"{section.heading} {section.text}"


@pytest.mark.parametrize(
    ("query", "heading"),
    [
        ("AHT", "Handle time (AHT)"),
        ("asa", "Average speed of answer (ASA)"),
        ("GoS", "Grade of service (GoS)"),
        ("Erlang A", "Erlang A"),
        ("erlang-b", "Erlang B"),
        ("extended Erlang B", "Extended Erlang B"),
        ("what is a busy hour?", "Busy hour"),
        ("M/M/c", "M/M/c (M/M/n)"),
        ("M/M/c/K", "M/M/c/K (M/M/n/N)"),
        ("kendall’s", "Kendall's notation"),
        ("shrink", "Shrinkage"),
        ("trunks", "Trunk (line, circuit, channel)"),
        ("erlang", "Erlang (E)"),
        ("FTE", "Full-time equivalent (FTE)"),
    ],
)
def test_a_term_of_the_trade_is_the_first_hit(query, heading):
    assert found(query)[0] == ("glossary.md", heading)


def test_every_term_in_the_glossary_is_found_and_leads_on():
    glossary = MANUAL / "glossary.md"
    terms = re.findall(r"(?m)^### (.*)\n\n((?:.+\n)+)", read(glossary))
    assert len(terms) > 40
    for term, meaning in terms:
        assert ("glossary.md", term) in found(term.partition(" (")[0])[:3]
        assert "](guide/" in meaning, term


def test_headings_come_before_text_and_every_word_counts():
    in_heading = ["overflow" in heading.lower() for _, heading in found("overflow")]
    assert in_heading == sorted(in_heading, reverse=True)
    assert set(in_heading) == {True, False}
    assert set() < set(found("wilkinson overflow")) < set(found("overflow"))
    assert len(manual.search("overflow", 2)) == 2


@pytest.mark.parametrize("query", ["", "  ", "(", "\\", ".*", "verflow", "overflow zebra"])
def test_what_is_not_there_is_not_found(query):
    assert found(query) == []


def test_a_letter_after_a_word_is_a_name():
    text = "Erlang assumes a rate; Erlang A adds patience."
    assert [text[start:end] for start, end in Query("erlang a").spans(text)] == ["Erlang A"]


def test_a_snippet_is_whole_words_around_the_match():
    text = "one two three four five six seven eight nine ten eleven twelve thirteen"
    assert Query("seven").snippet(text, 24) == "…six seven eight nine…"
