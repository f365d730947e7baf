"""What goes into a report. It is worked out from the project, never read off the screen."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from erlangcalc.calculators import CALCULATORS
from erlangcalc.errors import InputError
from erlangcalc.files.project.model import Project
from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.formatter import Formatter, capitalised, run_on
from erlangcalc.framework.input_listing import inputs_in_use
from erlangcalc.framework.results import Block, Chart, Figure, Plot, Table
from erlangcalc.framework.rows import Case
from erlangcalc.progress import part
from erlangcalc.studies import sweep
from erlangcalc.studies.comparison import compare
from erlangcalc.studies.sweep_range import Sweep

Pairs = Sequence[tuple[str, str]]
# The end of a file's name in a source, such as "week.csv" or "week.csv, only “Sales”".
_FILE_SUFFIX = re.compile(r"\.[A-Za-z]{3,4}(?=$|, )")


@dataclass(frozen=True)
class Illustration:
    """A plot in a report, with its caption."""

    caption: str
    plot: Plot
    log_y: bool


@dataclass(frozen=True)
class Part:
    """One chapter of a report: an answer, a calculator's scenarios, or its sweep."""

    title: str
    question: str
    answer: str
    notices: Sequence[str]
    illustrations: Sequence[Illustration]
    table: Table
    warnings: Sequence[str] = ()
    # Each scenario's own answer.
    answers: Pairs = ()
    inputs: Pairs = ()
    figures: Pairs = ()
    working: Sequence[Block] = ()
    # A short table that sums up the long one.
    overview: Table | None = None


@dataclass(frozen=True)
class Report:
    """A report's title, notes, date and chapters, ready to be set as HTML."""

    title: str
    notes: str
    day: date
    parts: Sequence[Part]


def usual_contents(project: Project) -> list[str]:
    """Return the calculators that were worked on or compared, or else the one that was on show."""
    compared = {s.calculator for s in project.scenarios} | {
        project.sweep and project.sweep.calculator
    }
    keys = [key for key in CALCULATORS if key in project.worked_on or key in compared]
    return keys or [project.tab if project.tab in CALCULATORS else next(iter(CALCULATORS))]


def usual_title(project: Project, key: str) -> str:
    """Return the title for a project that has no name, with this calculator or tab on show."""
    file = CALCULATORS[key].abilities.takes_file if key in CALCULATORS else None
    subject, data = (file.report, project.data(file.kind)) if file else ("Traffic report", None)
    return subject if data is None else f"{subject}: {_FILE_SUFFIX.sub('', data.source, 1)}"


def build_report(project: Project, keys: Sequence[str], name: str, fmt: Formatter) -> Report:
    """Work out a report, or refuse a bad input: a manager should not get half an answer."""
    parts = []
    for index, key in enumerate(keys):
        with part(index, len(keys)):
            parts += _parts(project, key, fmt)
    return Report(project.title or name, project.notes, date.today(), parts)


def _parts(project: Project, key: str, fmt: Formatter) -> list[Part]:
    """Return a calculator's chapters: its answer, then any scenarios and sweep."""
    calculator = project.calculator(key)
    try:
        with part(0, 3):
            parts = [_answer_part(project, key, fmt)]
    except InputError as error:
        row = calculator.rows.get(error.argument)
        fault = f"{row.label}: {error.fault}" if row else capitalised(error.fault)
        raise InputError(
            calculator.title, fault, error.remedy, value=error.value, row=error.row
        ) from None
    if cases := project.named_cases(key):
        with part(1, 3):
            parts.append(_scenarios_part(calculator, cases, fmt))
    if project.sweep and project.sweep.calculator == key:
        with part(2, 3):
            parts.append(_sweep_part(calculator, project.cases[key], project.sweep, fmt))
    return parts


def _illustrations(charts: Sequence[Chart]) -> list[Illustration]:
    return [Illustration(chart.title, chart.build(), chart.log_y) for chart in charts]


def _answer_part(project: Project, key: str, fmt: Formatter) -> Part:
    calculator, case = project.calculator(key), project.cases[key]
    result, mode = calculator.solve(case, fmt.style), calculator.mode(case)
    source = project.source_of(key)
    return Part(
        title=calculator.title
        if len(calculator.modes) == 1
        else f"{calculator.title}: {run_on(mode.label)}",
        question=mode.question,
        answer=result.headline,
        notices=[notice.text for notice in result.notices if not notice.warning],
        warnings=[notice.text for notice in result.notices if notice.warning],
        illustrations=_illustrations(result.charts),
        table=result.table(),
        inputs=[
            *([("Data", source)] if source else []),
            *inputs_in_use(calculator, case, fmt, with_mode=False),
            ("Model", result.model),
        ],
        figures=[
            (figure.term.label, _with_verdict(figure, fmt)) for figure in result.named.values()
        ],
        working=result.working(),
        overview=result.overview(),
    )


def _with_verdict(figure: Figure, fmt: Formatter) -> str:
    """Write a figure, and on a second line whether it meets any target that it is held to."""
    if figure.met is None:
        return figure.shown(fmt)
    return f"{figure.shown(fmt)}\n{'Met' if figure.met else 'Missed'}: {figure.goal}"


def _scenarios_differ_in(plot: Plot) -> bool:
    """Return whether the scenarios differ in this plot; that of the calls is the same for all."""
    shapes = {np.append(curve.x, curve.y).tobytes() for curve in plot.curves}
    return len(shapes) > 1 or len(set(plot.marks)) > 1


def _scenarios_part(
    calculator: Calculator, cases: Sequence[tuple[str, Case]], fmt: Formatter
) -> Part:
    comparison = compare(calculator, cases, fmt)
    plots = _illustrations(comparison.charts)
    return Part(
        title=f"{calculator.title}: scenarios",
        question="How do the options compare?",
        answer=comparison.headline,
        notices=comparison.notices,
        warnings=comparison.warnings,
        illustrations=[each for each in plots if _scenarios_differ_in(each.plot)][:2] or plots[:1],
        table=replace(comparison.table, title="Side by side"),
        answers=comparison.answers,
    )


def _sweep_part(calculator: Calculator, case: Case, swept: Sweep, fmt: Formatter) -> Part:
    try:
        comparison, _ = sweep.run(calculator, case, swept, fmt)
    except InputError as error:
        remedy = f"{error.remedy}, or remove the sweep in Compare"
        fault = f"under “{sweep.LABELS[error.argument]}”, {error.fault}"
        raise InputError("Sweep", fault, remedy, value=error.value) from None
    varied = comparison.table.columns[0].term.label
    return Part(
        title=f"{calculator.title}: sweep",
        question=f"What happens when “{varied}” changes and the other inputs stay as above?",
        answer=comparison.headline,
        notices=comparison.notices,
        warnings=comparison.warnings,
        illustrations=[
            replace(each, caption=f"{each.plot.y.label} against {run_on(each.plot.x.label)}")
            for each in _illustrations(comparison.charts[:1])
        ],
        table=replace(comparison.table, title="Point by point"),
    )
