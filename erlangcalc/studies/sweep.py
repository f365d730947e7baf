"""One input taken over a range, for a table and a plot of any figure."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field
from functools import partial

import numpy as np

from erlangcalc.errors import InputError
from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.columns import ColumnField, NameColumn
from erlangcalc.framework.fields import Field, ListField
from erlangcalc.framework.formatter import Formatter, run_on, to_digits
from erlangcalc.framework.numerals import Style, Unreadable
from erlangcalc.framework.precision import ENTERED
from erlangcalc.framework.results import Chart, Column, Curve, Figure, Plot, Table, Term
from erlangcalc.framework.rows import Case, every_row
from erlangcalc.framework.tabular import NO_FIGURE, FormattedNumber, figure_text
from erlangcalc.framework.units import NUMBER, SHARE
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.progress import part
from erlangcalc.studies.comparison import Comparison
from erlangcalc.studies.sweep_range import POINTS, Sweep

_NOTE = Term("note", "Note", NUMBER, "Marks a point that has no answer, or one not to act on.")
OVERLOADED, UNSOLVED = "Overloaded", "No answer"
# What the form and errors call the parts of a Sweep.
LABELS = {"input": "Vary", "first": "From", "last": "To", "points": POINTS.label}


@dataclass(frozen=True)
class SweepableInput:
    """One number of a case: its field, its text now, and the edit that sets another."""

    field: Field
    text: str
    edit: Callable[[str], Case]


def sweepable_inputs(calculator: Calculator, case: Case, style: Style) -> dict[str, SweepableInput]:
    """Return every number that the case uses."""
    mode, found = calculator.mode(case), {}
    for row in every_row(mode.rows, case):
        if not isinstance(row, Field) or isinstance(row, ListField | NameColumn):
            continue
        if isinstance(row, ColumnField) and (table := mode.table):
            for index, text in enumerate(table.cells(case, style)[row.key]):
                field = replace(row.cell, label=f"{row.label} of {table.noun} {index + 1}")
                edit = partial(table.with_cell, case, style, index, row.key)
                found[f"{row.key}:{index + 1}"] = SweepableInput(field, text, edit)
        else:
            found[row.key] = SweepableInput(row, case[row.key], partial(_edit, row.key))
    return found


def _edit(key: str, text: str) -> Case:
    return {key: text}


def first_range(swept: SweepableInput, style: Style) -> tuple[str, str]:
    """Return a first range to try: from half to one and a half times the present value."""
    field = swept.field
    unit = float(field.kind.size(field.unit))
    try:
        now = field.read_one(swept.text, style) or min(unit, field.most / 2)
    except Unreadable:
        now = min(10 * unit, field.most / 2)
    low = now / 2 if field.accepts(now / 2) else (now + field.least) / 2
    high = 1.5 * now if field.accepts(1.5 * now) else (now + field.most) / 2
    if field.kind.whole:
        low, high = math.ceil(low), math.ceil(high)
    return _short(field, low, style), _short(field, high, style)


def _short(field: Field, value: float, style: Style) -> str:
    """Write three digits, unless rounding to them would pass a limit."""
    text = field.write(value, style, 3)
    try:
        field.read_one(text, style)
    except Unreadable:
        return field.write(value, style)
    return text


@dataclass(frozen=True)
class _Point:
    """One point's figures alone: a thousand whole results of a plan would fill the memory."""

    figures: dict[str, Figure]
    leading: tuple[str, ...] = ()
    mark: str = ""
    reason: str = ""
    # Warnings against acting on the answer, by their word or two. Such a point is still plotted.
    doubts: dict[str, str] = dataclass_field(default_factory=dict)

    @property
    def notes(self) -> dict[str, str]:
        return {self.mark: self.reason} if self.mark else self.doubts

    def value(self, key: str) -> float:
        return self.figures[key].value if key in self.figures else math.nan


def run(
    calculator: Calculator, case: Case, sweep: Sweep, fmt: Formatter
) -> tuple[Comparison, list[Term]]:
    """Return the sweep, and the figures that it could plot. An InputError names a part of it."""
    given = sweepable_inputs(calculator, case, fmt.style)
    if (swept := given.get(sweep.input)) is None:
        fault = f"“{sweep.input}” is not in use in {calculator.title}"
        raise InputError("input", fault, "choose another", value=sweep.input)
    field = swept.field
    xs, points = _values(field, sweep, fmt.style), []
    for index, x in enumerate(xs.tolist()):
        edited = {**case, **swept.edit(field.write(x, fmt.style))}
        with part(index, xs.size):
            points.append(_solve(calculator, edited, fmt.style))

    terms = {key: f.term for point in points for key, f in point.figures.items()}
    echoes = np.array([point.value(field.key) for point in points])
    if (np.isnan(echoes) | np.isclose(echoes, xs, rtol=1e-9, atol=0)).all():
        terms.pop(field.key, None)  # the figure only repeats the input
    leading = list(dict.fromkeys(key for point in points for key in point.leading))
    ranked = [terms[key] for key in dict.fromkeys([*leading, *terms]) if key in terms]
    plotted = terms.get(sweep.figure) or _most_telling(
        ranked, points, judging=bool(leading) and leading[0] in given
    )

    unit = "" if field.unit in field.label.lower().split() else field.unit
    x_term = Term("swept", field.label, field.kind, field.help, unit)
    first, last = (fmt.entered(x * x_term.scale) for x in (xs[0], xs[-1]))
    span = f"{run_on(field.label)}, from {first} to {last} {unit}".strip()
    notices = _notices((OVERLOADED, UNSOLVED), field, xs, points, fmt)
    warnings = _notices(dict.fromkeys(d for p in points for d in p.doubts), field, xs, points, fmt)
    if plotted is None:
        table = _table(x_term, xs, points, [], fmt)
        return Comparison(f"No figures to plot against {span}", table, (), notices), []
    others = [term for term in ranked if term.key in leading and term is not plotted]
    table = _table(x_term, xs, points, [plotted, *others], fmt)
    chart = Chart("sweep", "Sweep", partial(_plot, x_term, xs, points, plotted))
    headline = f"{plotted.label} against {span}"
    return Comparison(headline, table, (chart,), notices, warnings=warnings), ranked


def _values(field: Field, sweep: Sweep, style: Style) -> Floats:
    read = []
    for name, reader in (("first", field), ("last", field), ("points", POINTS)):
        try:
            read.append(reader.read_one(getattr(sweep, name), style))
        except Unreadable as error:
            raise error.about(name) from None
    xs = np.linspace(read[0], read[1], int(read[2]))
    return np.unique(xs.round() if field.kind.whole else xs)


def _solve(calculator: Calculator, case: Case, style: Style) -> _Point:
    try:
        result = calculator.solve(case, style)
    except InputError as error:
        return _Point({}, (), UNSOLVED, calculator.explain(error))
    figures = {key: figure for key, figure in result.named.items() if not figure.term.calendar}
    point = _Point(figures, tuple(figure.term.key for figure in result.figures))
    if result.is_overloaded:
        return replace(point, mark=OVERLOADED, reason="The queue grows without end.")
    return replace(point, doubts={n.doubt: n.text for n in result.notices if n.doubt})


def _most_telling(terms: list[Term], points: Sequence[_Point], *, judging: bool) -> Term | None:
    """Return the first figure that moves. In `judging` a given size, shares go first."""

    def rank(term: Term) -> tuple[bool, bool]:
        values = {to_digits(point.value(term.key), 9) for point in points if not point.mark}
        return len(values) < 2, judging and term.kind is not SHARE

    return min(terms, key=rank, default=None)


def _notices(
    marks: Iterable[str], field: Field, xs: Floats, points: Sequence[_Point], fmt: Formatter
) -> tuple[str, ...]:
    notices = []
    for mark in marks:
        if places := [at for at, point in enumerate(points) if mark in point.notes]:
            first = field.amount(xs[places[0]], fmt.style)
            count = f"{len(places)} of {fmt.count(len(points), 'point')}"
            notices.append(f"{mark} at {count}, first at {first}. {points[places[0]].notes[mark]}")
    return tuple(notices)


def _table(
    x_term: Term, xs: Floats, points: Sequence[_Point], terms: Sequence[Term], fmt: Formatter
) -> Table:
    marked = frozenset(at for at, point in enumerate(points) if point.notes)
    # A narrow range needs more digits, or its rows would read alike.
    span = (xs[-1] - xs[0]) or xs[-1] or 1
    digits = min(5 + max(int(math.log10((xs[-1] or 1) / span)), 0), 12)
    columns = (
        Column(replace(x_term, precision=replace(ENTERED, digits=digits)), xs),
        *([Column(_NOTE, [", ".join(p.notes) for p in points], is_name=True)] if marked else []),
        *(_column(term, points, fmt) for term in terms),
    )
    reasons = [" ".join(point.notes.values()) for point in points] if marked else []
    shading = "The shaded rows have no answer, or one not to act on."
    return Table("Sweep", columns, row_help=reasons, marked=marked, shading=shading)


def _column(term: Term, points: Sequence[_Point], fmt: Formatter) -> Column:
    """Return a figure at every point, with the decimals that any of them needs alone."""
    figures = [point.figures.get(term.key) for point in points]
    known = [figure for figure in figures if figure and math.isfinite(figure.value)]
    if term.rounding.is_plain_if_exact and not any(figure.text for figure in known):
        return Column(term, [figure.value if figure else NO_FIGURE for figure in figures])
    alike = term.shared_by((figure.value, figure.target) for figure in known)
    cells = [
        FormattedNumber.of(f.value, figure_text(replace(f, term=alike), fmt)) if f else NO_FIGURE
        for f in figures
    ]
    return Column(alike, cells)


def _plot(x_term: Term, xs: Floats, points: Sequence[_Point], term: Term) -> Plot:
    ys, marks = np.array([p.value(term.key) for p in points]), np.array([p.mark for p in points])
    good = (marks == "") & np.isfinite(ys)
    crosses = (
        Curve(mark, xs[marks == mark], 0 * xs[marks == mark], "crosses", main=False)
        for mark in (OVERLOADED, UNSOLVED)
        if mark in marks
    )
    return Plot(x_term, term, (Curve(term.label, xs[good], ys[good], "points"), *crosses))
