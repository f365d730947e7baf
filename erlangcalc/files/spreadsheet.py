"""Saves any table for a spreadsheet: as a workbook with typed cells, or as CSV."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from erlangcalc.errors import InputError
from erlangcalc.files.atomic import write_atomically
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.numerals import is_ambiguous
from erlangcalc.framework.results import Chart, Plot, Result, Table
from erlangcalc.framework.tabular import spreadsheet_rows

SUFFIXES = (".xlsx", ".csv")
# A workbook is built in memory, at some 300 bytes a cell.
MOST_WORKBOOK_CELLS = 2_000_000


def check_suffix(path: Path) -> None:
    """Raise an InputError unless the name ends in .xlsx or .csv."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(str(path), "the format is not known", "end the name in .xlsx or .csv")


def save_table(
    path: Path,
    table: Table,
    fmt: Formatter,
    *,
    result: Result | None = None,
    inputs: Sequence[tuple[str, str]] = (),
    chart: Chart | Plot | None = None,
) -> None:
    """Save a table as CSV or as a workbook, by the path's suffix.

    CSV holds the table alone. A workbook adds the result's figures, the inputs and the chart. A
    file that cannot be written raises an InputError, and any old file stays as it was.
    """
    check_suffix(path)
    if path.suffix.lower() == ".csv":
        content = _as_csv(table, fmt)
    elif (cells := len(table) * len(table.columns)) > MOST_WORKBOOK_CELLS:
        fault = f"the table has {cells:,} cells and a workbook takes {MOST_WORKBOOK_CELLS:,}"
        raise InputError(str(path), fault, "save it as .csv", value=cells)
    else:
        from erlangcalc.files.xlsx import workbook_bytes

        content = workbook_bytes(table, result, inputs, chart)
    try:
        write_atomically(path, content)
    except OSError as error:
        remedy = "check the folder, and close the file in other programs"
        raise InputError(str(path), f"it cannot be saved ({error.strerror})", remedy) from None


def _as_csv(table: Table, fmt: Formatter) -> bytes:
    """Return a table as CSV.

    Excel needs the byte-order mark to see UTF-8, and semicolons where the comma is decimal.
    """
    content = io.BytesIO()
    text = io.TextIOWrapper(content, "utf-8-sig", errors="replace", newline="")
    separator = ";" if fmt.style.decimal == "," else ","
    writer = csv.writer(text, delimiter=separator)
    numeric = [isinstance(column.values, np.ndarray) for column in table.columns]
    for row in spreadsheet_rows(table, fmt):
        # With a fourth decimal, no reader can take 187,125 for thousands.
        writer.writerow(
            cell + "0" if is_number and is_ambiguous(cell) else cell
            for cell, is_number in zip(row, numeric, strict=True)
        )
    text.flush()
    return content.getvalue()
