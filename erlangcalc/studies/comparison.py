"""Several named cases of one calculator, side by side."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from erlangcalc.errors import InputError
from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.formatter import Formatter, listed, run_on, to_digits
from erlangcalc.framework.input_listing import inputs_in_use
from erlangcalc.framework.precision import Reading
from erlangcalc.framework.results import Chart, Column, Figure, Notice, Plot, Result, Table, Term
from erlangcalc.framework.rows import Case
from erlangcalc.framework.tabular import NO_FIGURE, FormattedNumber, figure_text
from erlangcalc.framework.units import NUMBER
from erlangcalc.progress import part

DIFFERS, UNUSED = "≠", "off"
_MARK = Term("differs", DIFFERS, NUMBER, "Marks the rows in which the cases differ.")
_ITEM = Term("item", "Input or figure", NUMBER, "What the row compares.")
_CHANGE = Term("change", "Change", NUMBER, "The second case’s figure less the first’s.")

_NAMED_INPUTS = 3
_Cell = float | str


@dataclass(frozen=True)
class Comparison:
    """Cases side by side, or a sweep. `answers` has the name and the sentence of each case."""

    headline: str
    table: Table
    charts: tuple[Chart, ...]
    notices: tuple[str, ...] = ()
    answers: tuple[tuple[str, str], ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Row:
    label: str
    cells: list[_Cell]
    # That of a row of figures, whose change is written as they are.
    term: Term = _CHANGE

    @property
    def differs(self) -> bool:
        # Differences in the last bits are rounding, not differences between the cases.
        return len({c if isinstance(c, str) else to_digits(c, 12) for c in self.cells}) > 1

    def change(self, fmt: Formatter) -> _Cell:
        """Return the change from the first case to the second, where both have a number."""
        first, second = self.cells
        if isinstance(first, str) or isinstance(second, str) or not self.differs:
            return ""
        change = second - first
        if not math.isfinite(change):
            return ""
        own = self.term.rounding
        alike = replace(own.shared_by((Reading(first), Reading(second))), shows_tiny=False)
        # A change too small for the figures' decimals keeps digits of its own.
        is_seen = abs(change) >= 10.0**-alike.decimals / 2
        text = (alike if is_seen and not own.is_limit else own).write(Reading(change), fmt.style)
        return FormattedNumber.of(change, "+" * (change > 0) + text)


def compare(
    calculator: Calculator, cases: Sequence[tuple[str, Case]], fmt: Formatter
) -> Comparison:
    """Set cases side by side: the inputs that differ, the figures, then the inputs in common.

    A case that cannot be solved keeps its column, and a notice says why.
    """
    results: list[Result | None] = []
    notices = []
    for index, (name, case) in enumerate(cases):
        try:
            with part(index, len(cases)):
                results.append(calculator.solve(case, fmt.style))
        except InputError as error:
            results.append(None)
            notices.append(f"“{name}” has no answer. {calculator.explain(error)}")
        if (result := results[-1]) and result.is_overloaded:
            notices.append(f"“{name}” is overloaded: its queue grows without end.")

    inputs = _rows([_inputs(calculator, case, fmt) for _, case in cases], UNUSED)
    differing = [row for row in inputs if row.differs]
    headline = _headline(len(cases), differing, fmt)
    repeats = _repeats(calculator, cases, results, fmt)
    figured = {
        figure.term.label
        for result in filter(None, results)
        for key, figure in result.named.items()
        if key not in repeats
    }
    doubts = [[n for n in result.notices if n.doubt] if result else [] for result in results]
    marks: list[_Cell] = [", ".join(notice.doubt for notice in own) for own in doubts]
    rows = [
        *([_Row("Warning", marks)] if any(marks) else []),
        *(_as_entered(row, figured) for row in differing),
        *_figure_rows(results, repeats, fmt),
        _Row("Model", [result.model if result else "no answer" for result in results]),
        *(_as_entered(row, figured) for row in inputs if not row.differs),
    ]
    names = [name for name, _ in cases]
    solved = [(name, result) for name, result in zip(names, results, strict=True) if result]
    charts: dict[str, Chart] = {}
    for chart in (chart for _, result in solved for chart in result.charts):
        charts.setdefault(chart.key, replace(chart, build=partial(_overlay, chart.key, solved)))
    answers = tuple((name, result.headline) for name, result in solved)
    if len(cases) == 1:
        headline, answers = answers[0][1] if answers else "These inputs have no answer", ()
    table = _table(names, rows, fmt)
    warnings = _warnings(names, doubts)
    return Comparison(headline, table, tuple(charts.values()), tuple(notices), answers, warnings)


def _warnings(names: Sequence[str], doubts: Sequence[Sequence[Notice]]) -> tuple[str, ...]:
    """Return each warning, with the cases that have it."""
    cases: dict[str, list[str]] = {}
    for name, own in zip(names, doubts, strict=True):
        for notice in own:
            cases.setdefault(notice.text, []).append(f"“{name}”")
    return tuple(f"{listed(named)}: {text}" for text, named in cases.items())


def _as_entered(row: _Row, figures: set[str]) -> _Row:
    """Mark an input that has a figure's name, such as the service level, as entered."""
    return replace(row, label=f"{row.label}, as entered") if row.label in figures else row


def _headline(count: int, differing: Sequence[_Row], fmt: Formatter) -> str:
    cases = fmt.count(count, "case")
    if not differing:
        return f"{cases} with the same inputs"
    if len(differing) > _NAMED_INPUTS:
        return f"{cases} that differ in {fmt.count(len(differing), 'input')}"
    return f"{cases} that differ in {listed([run_on(row.label) for row in differing])}"


def _table(names: Sequence[str], rows: Sequence[_Row], fmt: Formatter) -> Table:
    columns = (
        Column(_MARK, [DIFFERS if row.differs else "" for row in rows], is_name=True, is_mark=True),
        Column(_ITEM, [row.label for row in rows], is_name=True),
        *(
            Column(Term(f"case_{at}", name, NUMBER, "A scenario."), [row.cells[at] for row in rows])
            for at, name in enumerate(names)
        ),
        *([Column(_CHANGE, [row.change(fmt) for row in rows])] if len(names) == 2 else []),
    )
    marked = frozenset(at for at, row in enumerate(rows) if row.differs)
    shading = "The scenarios differ in the shaded rows."
    return Table("Scenarios", columns, marked=marked, shading=shading)


def _inputs(calculator: Calculator, case: Case, fmt: Formatter) -> list[tuple[str, str]]:
    _, errors = calculator.read(case, fmt.style)
    unread = [(calculator.rows[error.argument].label, "unreadable") for error in errors]
    return [*inputs_in_use(calculator, case, fmt, by_cell=True), *unread]


def _repeats(
    calculator: Calculator,
    cases: Sequence[tuple[str, Case]],
    results: Sequence[Result | None],
    fmt: Formatter,
) -> set[str]:
    """Return the keys of the figures that in every case only repeat an input."""
    repeated, found = set[str](), set[str]()
    for (_, case), result in zip(cases, results, strict=True):
        values, _ = calculator.read(case, fmt.style)
        for key, figure in result.named.items() if result else ():
            (repeated if values.get(key) == figure.value else found).add(key)
    return repeated - found


def _figure_rows(results: Sequence[Result | None], omitted: set[str], fmt: Formatter) -> list[_Row]:
    """Return a row for each figure. One that leads any answer comes before all the details."""

    def cell(figure: Figure) -> tuple[str, _Cell]:
        term = figure.term
        if term.calendar:
            return term.label, figure.shown(fmt)
        if math.isnan(figure.value):
            return term.heading, NO_FIGURE
        return term.heading, FormattedNumber.of(figure.value * term.scale, figure_text(figure, fmt))

    named = [result.named if result else {} for result in results]
    rows = _rows([[cell(f) for k, f in n.items() if k not in omitted] for n in named], NO_FIGURE)
    leading = {cell(figure)[0] for result in results if result for figure in result.figures}
    terms = {figure.term.heading: figure.term for each in named for figure in each.values()}
    rows = [replace(row, term=terms.get(row.label, _CHANGE)) for row in rows]
    return sorted(rows, key=lambda row: row.label not in leading)


def _rows(columns: Sequence[Iterable[tuple[str, _Cell]]], absent: _Cell) -> list[_Row]:
    """Match cells into rows by label. A label that comes twice, as for namesakes, gets two."""
    rows: dict[tuple[str, int], _Row] = {}
    for at, column in enumerate(columns):
        seen = Counter[str]()
        for label, cell in column:
            seen[label] += 1
            row = rows.setdefault((label, seen[label]), _Row(label, [absent] * len(columns)))
            row.cells[at] = cell
    return list(rows.values())


def _overlay(key: str, solved: Sequence[tuple[str, Result]]) -> Plot:
    built = [(name, c.build()) for name, result in solved for c in result.charts if c.key == key]
    first_name, first = built[0]
    if first.heat:  # cells cannot be laid over each other
        term = replace(first.heat.term, label=f"{first_name}: {first.heat.term.label}")
        return replace(first, heat=replace(first.heat, term=term))
    plots = [(name, plot) for name, plot in built if (plot.x, plot.y) == (first.x, first.y)]
    guides = tuple(dict.fromkeys(g for _, plot in plots for g in plot.guides if g.axis == "y"))
    marks = tuple(plot.point for _, plot in plots if plot.point)
    return replace(first.overlaid(plots), guides=guides, point=None, drag=None, marks=marks)
