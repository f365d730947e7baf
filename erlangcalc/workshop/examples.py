"""A worked example: a story whose numbers come live from a calculator."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from erlangcalc.errors import InputError
from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import (
    Chart,
    Column,
    Plot,
    Result,
    Table,
)
from erlangcalc.framework.rows import Case
from erlangcalc.workshop import pictures

_PLACEHOLDER = re.compile(r"\{(?:(\w+)\.)?(\w+)\}")
# All but the no-break space, which keeps a number with its unit.
_SPACES = re.compile(r"[^\S\u00a0]+")


@dataclass(frozen=True)
class Slider:
    """The one whole-number input that a reader can move."""

    key: str
    label: str
    least: int
    most: int
    step: int = 1


@dataclass(frozen=True)
class Listing:
    """A table of some figures as one input takes each of several values."""

    key: str
    values: tuple[str, ...]
    figures: tuple[str, ...]


@dataclass(frozen=True)
class WorkedExample:
    """An example worked out. Each paragraph alternates plain text and live figures.

    `answers` has the paragraph and run of each figure that was worked out, and that the
    question does not give. `finds_servers` says that the number of lines or agents is an answer.
    """

    case: Case
    question: str
    paragraphs: list[list[str]]
    result: Result
    chart: Chart
    table: Table
    answers: frozenset[tuple[int, int]]
    finds_servers: bool


@dataclass(frozen=True)
class Example:
    """A story about one case of a calculator.

    In its texts {name} is a figure or an input, and {variant.name} is one of a variant's.
    """

    key: str
    title: str
    calculator: Calculator
    inputs: Case
    story: str
    question: str = ""
    chart: str = ""
    # What the story calls a line, such as "modem".
    line: str = ""
    variants: Mapping[str, Case] = field(default_factory=dict)
    variant_calculators: Mapping[str, Calculator] = field(default_factory=dict)
    slider: Slider | None = None
    listing: Listing | None = None
    # One of `pictures.NAMES`, or empty for none.
    picture: str = ""

    @property
    def start(self) -> int | None:
        """Where the slider starts."""
        return int(self.calculator.case(self.inputs)[self.slider.key]) if self.slider else None

    def work_out(self, fmt: Formatter, position: int | None = None) -> WorkedExample:
        """Solve the example and its variants, with the slider at `position` if one is given."""
        inputs, fmt = dict(self.inputs), replace(fmt, line=self.line or fmt.line)
        if self.slider and position is not None:
            inputs[self.slider.key] = str(position)
        changes = {"": {}, **self.variants}
        solvers = {name: self.variant_calculators.get(name, self.calculator) for name in changes}
        cases = {
            # A variant on another calculator takes over the inputs that the two have in common.
            name: solvers[name].case({**solvers[name].own(inputs), **change}, fmt.style)
            for name, change in changes.items()
        }
        results = {name: solvers[name].answer(case, fmt) for name, case in cases.items()}

        def figure(variant: str, name: str) -> tuple[str, bool]:
            if variant not in results:
                raise InputError(
                    "story", f"“{variant}” is not a variant", f"add [variants.{variant}]"
                )
            text, found = _figure(name, solvers[variant], cases[variant], results[variant], fmt)
            return text, found and (variant, name) not in _PLACEHOLDER.findall(self.question)

        def runs_of(paragraph: str) -> list[tuple[str, bool]]:
            pieces = _PLACEHOLDER.split(_SPACES.sub(" ", paragraph.strip()))
            runs = [(pieces[0], False)]
            for variant, name, text in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
                runs += [figure(variant or "", name), (text, False)]
            return runs

        story = list(map(runs_of, re.split(r"\n\s*\n", self.story.strip())))
        paragraphs = [[text for text, _ in runs] for runs in story]
        answers = frozenset(
            (i, j) for i, runs in enumerate(story) for j, (_, found) in enumerate(runs) if found
        )
        try:
            question = "".join(text for text, _ in runs_of(self.question))
        except InputError as error:
            raise error.about("question") from None
        result = results[""]
        charts = {chart.key: chart for chart in result.charts}
        if self.chart and self.chart not in charts:
            raise InputError("chart", f"“{self.chart}” is not a chart", f"use {', '.join(charts)}")
        table = self._listed(self.listing, inputs) if self.listing else result.table()
        chart = charts.get(self.chart, result.charts[0])
        chart, table = _worded_chart(chart, fmt), _worded_table(table, fmt)
        if self.picture:
            pictures.check_fits(self.picture, result.system)
        finds_servers = any(figure("", n)[1] for n in ("servers", "agents") if n in result.named)
        return WorkedExample(
            cases[""], question, paragraphs, result, chart, table, answers, finds_servers
        )

    def _listed(self, listing: Listing, inputs: Case) -> Table:
        cases = [self.calculator.case({**inputs, listing.key: value}) for value in listing.values]
        rows = [self.calculator.solve(case).named for case in cases]
        for name in listing.figures:
            if any(name not in row for row in rows):
                raise InputError(
                    "figures", f"“{name}” is not a figure", f"use {', '.join(rows[0])}"
                )
        columns = [Column(rows[0][n].term, [row[n].value for row in rows]) for n in listing.figures]
        now = inputs.get(listing.key)
        current = listing.values.index(now) if now in listing.values else None
        return Table(self.title, tuple(columns), current)


def _figure(
    name: str, calculator: Calculator, case: Case, result: Result, fmt: Formatter
) -> tuple[str, bool]:
    """Return its text, and whether it was worked out: a target can share a figure's name."""
    given = calculator.read(case, fmt.style)[0].get(name)
    if figure := result.named.get(name):
        return figure.shown(fmt), figure.value != given
    if isinstance(given, float):
        return calculator.fields[name].amount(given, fmt.style), False
    raise InputError("story", f"{{{name}}} is not a figure", f"use {', '.join(result.named)}")


def _worded_chart(chart: Chart, fmt: Formatter) -> Chart:
    """Return the chart with the story's word for a line on its axes."""

    def build() -> Plot:
        plot = chart.build()
        return replace(plot, x=plot.x.worded(fmt), y=plot.y.worded(fmt))

    return replace(chart, build=build)


def _worded_table(table: Table, fmt: Formatter) -> Table:
    columns = tuple(replace(column, term=column.term.worded(fmt)) for column in table.columns)
    return replace(table, columns=columns)
