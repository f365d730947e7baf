"""Answers and tables as text: rounded for reading, or in full for a spreadsheet."""

import math
from collections.abc import Iterator

from erlangcalc.framework import units
from erlangcalc.framework.formatter import NO_BREAK, UNBOUNDED, Formatter
from erlangcalc.framework.results import Column, Figure, Result, Table, Term
from erlangcalc.planning.intervals import Labels
from erlangcalc.progress import checkpoint

FIGURE = Term("figure", "Figure", units.NUMBER, "What is measured.")
VALUE = Term("value", "Value", units.NUMBER, "The figure with its unit.")


class FormattedNumber(float):
    """A cell that brings its own text for reading, and is still a number to a spreadsheet."""

    text: str

    @classmethod
    def of(cls, value: float, text: str) -> "FormattedNumber":
        cell = cls(value)
        cell.text = text
        return cell


NO_FIGURE = FormattedNumber.of(math.nan, "–")


def figure_text(figure: Figure, fmt: Formatter) -> str:
    """Write a figure as in its own answer, for a cell under the term's heading."""
    if math.isnan(figure.value):
        return NO_FIGURE.text
    number, _, unit = figure.text.rpartition(NO_BREAK)
    if number and unit == figure.term.table_unit:
        return number
    if figure.text and not figure.term.table_unit:
        return figure.text
    return "∞" if math.isinf(figure.value) else figure.term.number(figure.value, fmt, figure.target)


def cell_text(column: Column, row: int, fmt: Formatter) -> str:
    """Write a cell, rounded; its unit stands in the column's heading."""
    value = column.values[row]
    if isinstance(value, str):
        return column.values.name(row) if isinstance(column.values, Labels) else value
    if isinstance(value, FormattedNumber):
        return value.text
    if math.isnan(value):  # not known, as for staff in a row that gives none
        return ""
    if math.isinf(value):
        return "∞"
    if column.term.calendar:
        return column.term.text(value, fmt)
    return column.precision.write(column.term.reading(value, column.target), fmt.style)


def _text_cell(text: str) -> str:
    text = " ".join(text.split())
    # A spreadsheet would run this as a formula, or strip its quotes.
    return "'" + text if text.startswith(("=", "+", "-", "@", '"')) else text


def _spreadsheet_cell(value: float | str, term: Term, scale: float, fmt: Formatter) -> str:
    if isinstance(value, str):
        return _text_cell(value)
    if not math.isfinite(value):
        return UNBOUNDED if math.isinf(value) else ""
    if term.calendar:
        return term.stamp(value)
    return f"{value * scale:.12g}".replace(".", fmt.style.decimal)


def spreadsheet_rows(
    table: Table, fmt: Formatter, rows: list[int] | None = None
) -> Iterator[list[str]]:
    """Yield the headings, then each row, as a spreadsheet in the same locale reads them."""
    yield [_text_cell(column.term.heading) for column in table.columns]
    scaled = [(column.values, column.term, column.term.scale) for column in table.columns]
    for row in rows or range(len(table)):
        if not row % 4096:
            checkpoint(row / len(table))
        yield [_spreadsheet_cell(values[row], term, scale, fmt) for values, term, scale in scaled]


def table_as_cells(table: Table, fmt: Formatter, rows: list[int] | None = None) -> str:
    """Write a table as tab-separated text, for pasting."""
    return "".join("\t".join(line) + "\n" for line in spreadsheet_rows(table, fmt, rows))


def answer_as_cells(result: Result, fmt: Formatter) -> str:
    """Write the sentence, then a row for each figure: name, value, unit."""
    lines = [result.headline, f"Model\t{result.model}"]
    for figure in result.named.values():
        term = figure.term
        value = _spreadsheet_cell(figure.value, term, term.scale, fmt)
        lines.append(f"{_text_cell(term.label)}\t{value}\t{term.table_unit}")
    lines.extend(notice.text for notice in result.notices)
    table = table_as_cells(result.table(), fmt) if result.table_is_answer else ""
    return "\n".join(lines) + "\n" + table


def figures_table(result: Result, fmt: Formatter) -> Table:
    figures = result.named.values()
    names = Column(FIGURE, [figure.term.label for figure in figures], is_name=True)
    values = Column(VALUE, [figure.shown(fmt) for figure in figures])
    return Table("All figures", (names, values), row_help=[f.term.help for f in figures])
