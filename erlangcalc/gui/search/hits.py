"""What the search box can find, and the order in which it offers it."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TypeAlias

from erlangcalc.calculators import CALCULATORS
from erlangcalc.files import manual
from erlangcalc.files.examples import shipped_examples
from erlangcalc.files.project.model import Project
from erlangcalc.files.text_search import Query, folded
from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.rows import MODE, Case, Choice, Switch
from erlangcalc.gui.search.routes import bringing_into_use
from erlangcalc.shipped import RESOURCES

# The most hits of each kind, so that one kind cannot crowd the others out.
_MOST_IN_TABS, _MOST_EXAMPLES, _MOST_SECTIONS = 6, 2, 3
_SUGGESTED = 12


@dataclass(frozen=True)
class InTab:
    """A place in a calculator: the mode, switches and choices to set, and the input to focus."""

    calculator: str
    settings: Case = field(default_factory=dict)
    input: str = ""

    def case_in(self, project: Project) -> Case:
        """Return the project's case for the calculator, changed so as to show this place."""
        calculator, case = CALCULATORS[self.calculator], project.cases[self.calculator]
        return bringing_into_use(calculator, case, self.input, self.settings, project.style)


@dataclass(frozen=True)
class InCourse:
    """One of the course's examples."""

    example: str


Destination: TypeAlias = InTab | InCourse | manual.Section


@dataclass(frozen=True)
class Hit:
    """Something to go to. `place` says where it is; `names` and `detail` help to find it."""

    title: str
    place: str
    destination: Destination
    names: Sequence[str] = ()
    detail: str = ""

    @cached_property
    def _folded(self) -> tuple[list[str], str, str, str]:
        names = [folded(name) for name in self.names]
        return names, folded(self.title), folded(self.place), folded(self.detail)

    def merit(self, query: Query) -> tuple[bool, ...] | None:
        """Return how well it answers a query, more being better, or None if it does not."""
        names, title, place, detail = self._folded
        if not any(query.is_in(name, title, place, detail) for name in ("", *names)):
            return None
        return (
            any(map(query.is_all_of, names)),
            # "Handle time (AHT)" has two names.
            any(query.is_all_of(part) for part in re.split(r"[():]", title)),
            any(query.phrases_in(text) for text in (title, *names)),
            query.is_in(title),
            query.is_in(title, place),
        )


@cache
def topics() -> Sequence[Hit]:
    """Return the hits that resources/search.toml gives for the trade's names."""
    listed = tomllib.loads((RESOURCES / "search.toml").read_text(encoding="utf-8"))["topic"]
    hits = []
    for topic in listed:
        key, mode = topic["calculator"], {MODE: topic["mode"]} if "mode" in topic else {}
        place = InTab(key, {**mode, **topic.get("set", {})}, topic.get("input", ""))
        hits.append(Hit(topic["title"], CALCULATORS[key].title, place, topic["names"]))
    return hits


def _questions(calculator: Calculator) -> Iterator[Hit]:
    for mode in calculator.modes:
        place = InTab(calculator.key, {MODE: mode.key})
        yield Hit(mode.question, calculator.title, place, detail=mode.label)


def _inputs(calculator: Calculator) -> Iterator[Hit]:
    key, title = calculator.key, calculator.title
    for row in calculator.rows.values():
        if not (isinstance(row, Switch) and row.field):  # its field has the same label
            yield Hit(row.label, title, InTab(key, input=row.key), detail=row.help)
        for option in row.options if isinstance(row, Choice) else ():
            place = InTab(key, {row.key: option.key}, row.key)
            yield Hit(f"{row.label}: {option.label}", title, place)


@cache
def in_tabs() -> Sequence[Hit]:
    """Return every hit that leads to a calculator."""
    own = (find(each) for find in (_questions, _inputs) for each in CALCULATORS.values())
    return [*topics(), *(hit for hits in own for hit in hits)]


@cache
def _examples() -> Sequence[Hit]:
    return [
        Hit(each.title, "Example", InCourse(each.key), detail=f"{each.question} {each.story}")
        for each in shipped_examples()
    ]


def _best(hits: Sequence[Hit], query: Query, most: int, tab: str = "") -> list[Hit]:
    """Return the best hits. Of equals, those in the tab on show come first."""

    def is_here(hit: Hit) -> bool:
        return isinstance(hit.destination, InTab) and hit.destination.calculator == tab

    ranked = [((merit, is_here(hit)), hit) for hit in hits if (merit := hit.merit(query))]
    return [hit for _, hit in sorted(ranked, key=lambda pair: pair[0], reverse=True)[:most]]


def search(typed: str, tab: str = "") -> list[Hit]:
    """Return the hits for what was typed in a tab. With nothing typed, they are suggestions."""
    if not (query := Query(typed)):
        return [] if typed.strip() else list(topics()[:_SUGGESTED])
    own = [*_best(in_tabs(), query, _MOST_IN_TABS, tab), *_best(_examples(), query, _MOST_EXAMPLES)]
    # An example that is named by the words goes before an input whose tooltip merely has them.
    own.sort(key=lambda hit: not any(hit.merit(query) or ()))
    sections = manual.search(typed, _MOST_SECTIONS)
    return [*own, *(Hit(s.heading, f"Help: {s.title}", s) for s in sections)]
