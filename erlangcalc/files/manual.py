"""The manual as data: its pages, their sections, and a search over them.

The front page, docs/README.md, lists the pages under headings. Those under "For developers" are
no part of what a user reads or searches. Two comments may follow a heading of any page:

    <!-- questions: agents, calls -->   F1 opens here for these modes of the page's calculator
    <!-- for developers -->             this section is left out too
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from erlangcalc.files.text_search import Query, folded
from erlangcalc.shipped import MANUAL

INDEX = MANUAL / "README.md"
GUIDES, DEVELOPERS = "Guides", "For developers"
_GLOSSARY = MANUAL / "glossary.md"

_HEADING = re.compile(r"(#{1,6}) +(.*)")
_PAGE_LINK = re.compile(r"\[([^\]]+)\]\(([^)#:]+\.md)\)")
_QUESTIONS = re.compile(r"<!-- questions: (.*?) -->")
_FOR_DEVELOPERS = "<!-- for developers -->"
_COMMENT = re.compile(r"(?ms)^<!--.*?-->\n?")
_PICTURE = re.compile(r"!\[[^\]]*\]\([^)]*\)")
_LINK = re.compile(r"\[([^\]]+)\]\([^)]*\)")
_CODE_OR_EMPHASIS = re.compile(r"`([^`]*)`|\*\*|(?<![\w*])\*(?=\w)|(?<=\w)\*(?![\w*])")
_LIST_MARK = re.compile(r"^\s*(?:[-*>]|\d+\.) ")
_TABLE_RULE = re.compile(r"\|[-:| ]+\|")
_CELL_EDGE = re.compile(r"(?<!\\)\|")


@dataclass(frozen=True)
class Page:
    """A line of the contents: a page, its name there, and the heading that it is listed under."""

    path: Path
    name: str
    group: str


@dataclass(frozen=True)
class Section:
    """A heading and the plain text up to the next. A page's first is headed by its title."""

    page: Path
    title: str
    heading: str
    anchor: str
    text: str
    # The keys of the calculator's modes that this section covers.
    questions: tuple[str, ...] = ()

    @cached_property
    def folded(self) -> tuple[str, str, str]:
        """The title, heading and text in the form that a query is compared with."""
        return folded(self.title), folded(self.heading), folded(self.text)


@dataclass(frozen=True)
class _Part:
    """A section as it is written. Its `source` starts with the heading's line."""

    level: int
    heading: str
    source: str


def guide_page(key: str) -> Path:
    return MANUAL / "guide" / f"{key}.md"


@cache
def pages() -> Sequence[Page]:
    """Return the users' pages in the front page's order, without the front page itself.

    A guide that the front page does not list yet comes last among the guides.
    """
    listed: dict[Path, Page] = {}
    for part in _parts(INDEX)[1:]:
        for name, target in _PAGE_LINK.findall(part.source):
            listed.setdefault(MANUAL / target, Page(MANUAL / target, name, part.heading))
    for path in sorted((MANUAL / "guide").glob("*.md")):
        if path not in listed:
            parts = _parts(path)
            listed[path] = Page(path, parts[0].heading if parts else path.stem, GUIDES)
    groups = list(dict.fromkeys(page.group for page in listed.values()))
    for_users = (page for page in listed.values() if page.group != DEVELOPERS)
    return tuple(sorted(for_users, key=lambda page: groups.index(page.group)))


def markdown(page: Path) -> str:
    """Return what a user reads of a page. It is empty if the page cannot be read."""
    return "".join(_COMMENT.sub("", part.source) for part in _users_parts(page))


@cache
def sections_of(page: Path) -> Sequence[Section]:
    parts, anchors = _users_parts(page), Anchors()
    return tuple(
        Section(
            page,
            parts[0].heading,
            part.heading,
            anchors.add(part.heading),
            _plain(_COMMENT.sub("", part.source.partition("\n")[2])),
            tuple(re.findall(r"\w+", " ".join(_QUESTIONS.findall(part.source)))),
        )
        for part in parts
    )


@cache
def sections() -> Sequence[Section]:
    """Return every section of the users' pages, in reading order."""
    return tuple(section for page in pages() for section in sections_of(page.path))


def section_for(key: str, question: str) -> Section | None:
    """Return the section of a calculator's guide that covers one of its modes."""
    return next((s for s in sections_of(guide_page(key)) if question in s.questions), None)


def search(query: str, most: int) -> list[Section]:
    """Return the sections that hold every word of the query, the best first."""
    wanted = Query(query)
    found = [s for s in sections() if s.text and wanted.is_in(*s.folded)]
    return sorted(found, key=lambda section: _merit(section, wanted), reverse=True)[:most]


def _merit(section: Section, query: Query) -> tuple[float, ...]:
    """Rank a hit: headings before text, a phrase before its words, guides before reference."""
    title, heading, text = section.folded
    place = (
        query.phrases_in(heading) > 0,
        query.is_in(heading),
        query.phrases_in(text) > 0,
        query.is_in(title, heading),
    )
    is_for_planners = section.page == _GLOSSARY or section.page.parent != MANUAL
    if any(place[:2]):
        # "Handle time (AHT)" has two names.
        is_named = any(query.is_all_of(name.strip()) for name in re.split(r"[(),]", heading))
        return (*place[:2], is_named, section.page == _GLOSSARY, is_for_planners, -len(heading))
    density = (query.phrases_in(text) or query.words_in(text)) / math.sqrt(len(text) + 200)
    return (*place, is_for_planners, density)


class Anchors:
    """Names a page's headings in turn as GitHub does, so that a link works in both places."""

    def __init__(self) -> None:
        self._seen: list[str] = []

    def add(self, heading: str) -> str:
        name = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
        repeats = self._seen.count(name)
        self._seen.append(name)
        return f"{name}-{repeats}" if repeats else name


def _users_parts(page: Path) -> list[_Part]:
    kept, hidden_level = [], math.inf
    for part in _parts(page):
        if part.level <= hidden_level:
            is_hidden = part.heading == DEVELOPERS or _FOR_DEVELOPERS in part.source
            hidden_level = part.level if is_hidden else math.inf
            if not is_hidden:
                kept.append(part)
    return kept


def _parts(page: Path) -> list[_Part]:
    try:
        source = page.read_text(encoding="utf-8")
    except (OSError, UnicodeError):
        return []
    found: list[tuple[re.Match[str], list[str]]] = []
    for line, is_code in _lines(source):
        if not is_code and (heading := _HEADING.match(line)):
            found.append((heading, []))
        if found:
            found[-1][1].append(line)
    return [_Part(len(at[1]), _plain(at[2]), "\n".join(lines) + "\n") for at, lines in found]


def _lines(source: str) -> Iterator[tuple[str, bool]]:
    """Yield each line, and whether it belongs to a fenced block of code."""
    is_fenced = False
    for line in source.splitlines():
        is_fence = line.lstrip().startswith("```")
        yield line, is_fenced or is_fence
        is_fenced ^= is_fence


def _plain(source: str) -> str:
    """Return Markdown as one line of text without its marks."""
    pieces = []
    for line, is_code in _lines(_LINK.sub(r"\1", _PICTURE.sub("", source))):
        if is_code:
            pieces.append("" if line.lstrip().startswith("```") else line)
        elif not _TABLE_RULE.fullmatch(line):
            text = _row(line) if line.startswith("|") else _LIST_MARK.sub("", line)
            pieces.append(_CODE_OR_EMPHASIS.sub(lambda found: found[1] or "", text))
    return " ".join(" ".join(pieces).split())


def _row(line: str) -> str:
    cells = [cell.strip().replace("\\|", "|") for cell in _CELL_EDGE.split(line)]
    row = " · ".join(filter(None, cells))
    return row if row.endswith((".", "?")) else f"{row}."
