"""The calculator commands. Their flags come from the calculators themselves."""

import argparse
import json
import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from erlangcalc.calculators import notation, units
from erlangcalc.calculators.columns import ColumnField
from erlangcalc.calculators.fields import Field, ListField
from erlangcalc.calculators.matrix import Matrix, MatrixField
from erlangcalc.calculators.numerals import COMMAND_LINE
from erlangcalc.calculators.results import Notice, Result, Table, Term
from erlangcalc.calculators.show import NO_BREAK, Show
from erlangcalc.calculators.spec import Calculator, Case, Choice, Values
from erlangcalc.cli import matching, terminal
from erlangcalc.errors import InputError
from erlangcalc.planning.intervals import Labels

_METAVARS = {units.DURATION: "TIME", units.SHARE: "SHARE", units.TRAFFIC: "LOAD"}
_VALUES_HELP = (
    "A TIME is 180, 180s, 3min, 3:00 or 1.5h; a bare number is seconds.\n"
    "A SHARE is 1%, 0.01 or P.01; a bare number is a fraction. A LOAD is 2, 2E or 72CCS."
)
_COLUMNS_HELP = '\nA LIST has an item for each class: 4,3 or ,4 or, with decimal commas, "2,5;3".'


@dataclass(frozen=True)
class Answer:
    calculator: Calculator
    case: Case
    result: Result
    notices: Sequence[Notice]


def examples_text(command: str, examples: Sequence[str]) -> str:
    return "examples:" + "".join(f"\n  erlangcalc {command} {e}".rstrip() for e in examples)


def configure(parser: argparse.ArgumentParser, calculator: Calculator) -> None:
    has_table = any(mode.table for mode in calculator.modes)
    inputs = parser.add_argument_group("inputs", _VALUES_HELP + _COLUMNS_HELP * has_table)
    for key, row in calculator.rows.items():
        text = row.help.replace("%", "%%")
        if isinstance(row, Field):
            if row.assumed and row.default_with_unit:
                text += f" Default: {row.default_with_unit}.".replace("%", "%%")
            several = isinstance(row, ListField | ColumnField)
            metavar = "LIST" if several else _METAVARS.get(row.kind, "N")
            metavar = "ROWS" if isinstance(row, MatrixField) else metavar
            inputs.add_argument(matching.flag(key), metavar=metavar, help=text)
        elif isinstance(row, Choice) and matching.has_flag(row):
            keys = [option.key for option in row.options]
            default = "the first that fits" if row.options[0].rows else keys[0]
            inputs.add_argument(
                matching.flag(key), choices=keys, help=f"{text} Default: {default}."
            )
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print one JSON object, unrounded")
    output.add_argument("--working", action="store_true", help="also show how it was worked out")
    parser.set_defaults(run=partial(run, calculator))


def keep_negative_values(words: Sequence[str]) -> list[str]:
    """Joins "--load -2E" into one word, or argparse would report a missing value."""
    joined: list[str] = []
    for word in words:
        negative = re.match(r"-([0-9.,]|inf|nan)", word)
        if negative and joined and re.fullmatch(r"--[a-z-]+", joined[-1]):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


@contextmanager
def naming_flags(keys: Collection[str]) -> Iterator[None]:
    """An error about one of these keys names its flag."""
    try:
        yield
    except InputError as error:
        if error.argument not in keys:
            raise
        raise InputError(matching.flag(error.argument), error.problem) from None


def run(calculator: Calculator, options: argparse.Namespace) -> int:
    report(solve(calculator, options), options)
    return 0


def solve(calculator: Calculator, options: argparse.Namespace) -> Answer:
    flags = vars(options)
    given = {key: str(flags[key]) for key in calculator.rows if flags.get(key) is not None}
    with naming_flags(calculator.rows):
        case, assumed = matching.match(calculator, given)
        result = calculator.solve(case, COMMAND_LINE)
    assumed = [row for row in assumed if not row.speaks_for_itself]
    notices = [
        *result.notices,
        *(Notice(f"Assumed {matching.flag(row.key)} {row.default_with_unit}.") for row in assumed),
    ]
    return Answer(calculator, case, result, notices)


def report(answer: Answer, options: argparse.Namespace) -> None:
    if options.json:
        values, _ = answer.calculator.read(answer.case, COMMAND_LINE)
        print(_as_json(answer.calculator, values, answer.result, answer.notices))
        return
    terminal.say(_as_text(answer.result, answer.notices, Show(COMMAND_LINE)))
    if options.working:
        terminal.say("\n" + notation.as_text(answer.result.working()))


def records(table: Table) -> list[dict[str, Any]]:
    """For JSON: an object for each row."""
    columns: dict[str, Any] = {}
    for column in table.columns:
        term, values = column.term, column.values
        columns[term.key] = [_json_value(term, value) for value in _strict(values)]
        if isinstance(values, Labels) and values.length is not None:
            columns["length"] = values.length.tolist()
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _json_value(term: Term, value: Any) -> Any:
    if value is None or isinstance(value, str) or not math.isfinite(value):
        return _strict(value)
    if term.calendar:
        return term.text(value, Show(COMMAND_LINE))
    return int(value) if term.kind.whole else value


def _as_text(result: Result, notices: Sequence[Notice], show: Show) -> str:
    figures = result.named.values()
    width = max((len(figure.term.label) for figure in figures), default=0)
    body = "\n".join(f"  {f.term.label:<{width}}  {f.shown(show)}" for f in figures)
    parts = [
        f"{result.headline}.\nModel: {result.model}",
        body,
        terminal.table_text(result.table(), show) if result.table_is_answer else "",
        "\n".join(notice.text for notice in notices),
    ]
    return "\n\n".join(part for part in parts if part)


def _as_json(
    calculator: Calculator, values: Values, result: Result, notices: Sequence[Notice]
) -> str:
    whole = {key for key, row in calculator.fields.items() if row.kind.whole}
    # A figure for one row, such as blocking_2, is in JSON an item of the list `blocking`.
    figures = {k: f for k, f in result.named.items() if re.sub(r"_\d+$", "", k) not in result.extra}
    document = {
        "inputs": {k: _whole(v) if k in whole else v for k, v in values.items()},
        "results": {
            **{k: _json_value(f.term, f.value) for k, f in figures.items()},
            **result.extra,
            "model": result.model,
        },
        "notices": [notice.text.replace(NO_BREAK, " ") for notice in notices],
    }
    return json.dumps(_strict(document), indent=2, allow_nan=False)


def _whole(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_whole(item) for item in value]
    return value if math.isinf(value) else int(value)


def _strict(value: Any) -> Any:
    """Plain Python values, with None for a figure that is unbounded or not known."""
    if isinstance(value, Matrix):
        return value.values.tolist()
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
