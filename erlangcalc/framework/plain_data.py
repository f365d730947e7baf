"""Inputs and answers as plain Python values, unrounded: what JSON and the library both give."""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.matrix import Matrix
from erlangcalc.framework.numerals import COMMAND_LINE
from erlangcalc.framework.results import Result, Table, Term
from erlangcalc.framework.rows import Case
from erlangcalc.framework.units import DURATION
from erlangcalc.planning.intervals import Labels

_LENGTH = Term("length", "Length", DURATION, "How long the interval lasts.")


def inputs_of(calculator: Calculator, case: Case) -> dict[str, Any]:
    """Return the inputs in use, in base units, of a case in the command line's style."""
    values, _ = calculator.read(case, COMMAND_LINE)
    whole = {key for key, row in calculator.fields.items() if row.kind.whole}
    return {key: _strict(_whole(value) if key in whole else value) for key, value in values.items()}


def results_of(result: Result, intervals: list[dict[str, Any]] | None = None) -> dict[str, Any]:
    """Return every figure by its key, then any `intervals`, the extras and the model."""
    # A figure for one row, such as blocking_2, is here an item of the list `blocking`.
    figures = {k: f for k, f in result.named.items() if re.sub(r"_\d+$", "", k) not in result.extra}
    return {
        **{key: plain_value(figure.term, figure.value) for key, figure in figures.items()},
        **({} if intervals is None else {"intervals": intervals}),
        **_strict(result.extra),
        "model": result.model,
    }


def interval_columns(table: Table) -> list[tuple[Term, Any]]:
    """Return each column's term and values, and the lengths where the starts do not tell them."""
    columns: list[tuple[Term, Any]] = []
    for column in table.columns:
        columns.append((column.term, column.values))
        if isinstance(column.values, Labels) and column.values.length is not None:
            columns.append((_LENGTH, column.values.length))
    return columns


def cells_of(term: Term, values: Any) -> list[Any]:
    return [
        plain_value(term, v)
        for v in (values.tolist() if isinstance(values, np.ndarray) else values)
    ]


def plain_value(term: Term, value: Any) -> Any:
    """Return a figure as an int, a float or a time's name; None if it is unbounded or unknown."""
    if value is None or isinstance(value, str):
        return value
    if not math.isfinite(value):
        return None
    if term.calendar:
        return term.stamp(value)
    if term.kind.whole:
        return int(value)
    return float(value) if isinstance(value, float) else value


def _whole(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_whole(item) for item in value]
    return value if math.isinf(value) else int(value)


def _strict(value: Any) -> Any:
    """Return plain Python values, with None for a figure that is unbounded or not known."""
    if isinstance(value, str):
        return value
    if isinstance(value, Matrix):
        return value.values.tolist()
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
