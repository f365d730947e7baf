"""A forecast's calls, holding times and staff on hand."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NoReturn

import numpy as np

from erlangcalc.errors import InputError
from erlangcalc.importing.cells import values as columns
from erlangcalc.importing.cells.values import Column, text_of
from erlangcalc.importing.forecast import vocabulary
from erlangcalc.importing.forecast.timeline import duration_option
from erlangcalc.importing.options import Options, Understanding
from erlangcalc.importing.tables.header import words
from erlangcalc.models.arrays import Floats
from erlangcalc.models.check import MAX_SERVERS
from erlangcalc.planning.intervals import DAY

_MOST = {"calls": 1e9, "staff": MAX_SERVERS, "holding": 31 * DAY, "wrap": DAY, "hold": DAY}


@dataclass(frozen=True)
class GridColumn(Column):
    """The columns of a day-by-time grid, end to end. `headings` holds each cell's own column."""

    headings: Sequence[str]

    def at(self, rows: Sequence[int]) -> Column:
        part = super().at(rows)
        return GridColumn(self.name, part.cells, part.lines, [self.headings[r] for r in rows])

    def refuse(self, row: int, problem: str) -> NoReturn:
        Column(self.headings[row], self.cells, self.lines).refuse(row, problem)


def figures_of(
    table: Mapping[str, Column], options: Options, understood: Understanding
) -> tuple[Floats, Floats, Floats | None]:
    """Calls, holding time and staff on hand."""
    calls = _read("calls", table, options, understood)
    if re.search(vocabulary.ANSWERED, words(table["calls"].name)):
        note = "These are answered calls; with the lost ones, more staff may be needed."
        understood.notes.append(note)
    usual = duration_option("holding_time", options)
    if "holding" in table:
        holding = _holding_times(table, calls, options, understood)
    elif usual is None:
        remedy = "give one for all rows, such as 3min, or name its column"
        raise InputError("holding_time", f"no column is named as the handling time; {remedy}")
    else:
        holding = np.full_like(calls, np.nan)

    if (blank := np.isnan(calls)).any():
        # Reports write a dash for none, but n/a for unknown.
        dash = np.array(
            [text_of(cell).startswith(("-", "–", "—")) for cell in table["calls"].cells]
        )
        if (suspect := blank & ~dash & (holding > 0)).any() and not isinstance(
            table["calls"], GridColumn
        ):
            problem = "gives no calls beside a handling time; enter them, or 0"
            table["calls"].refuse(int(suspect.argmax()), problem)
        understood.notes.append(f"Rows with no figure for calls count as 0 calls: {blank.sum():,}.")
    calls = np.nan_to_num(calls)
    if (lacking := (calls > 0) & ~(holding > 0)).any() and "holding" in table:
        if usual is None:
            remedy = "enter it, or give a holding time for such rows"
            problem = f"is no handling time for this row's calls; {remedy}"
            table["holding"].refuse(int(lacking.argmax()), problem)
        note = f"Rows with no handling time took the one given: {lacking.sum():,}."
        understood.notes.append(note)
    staff = _read("staff", table, options, understood) if "staff" in table else None
    return calls, np.where(holding > 0, holding, usual or 0), staff


def _holding_times(
    table: Mapping[str, Column], calls: Floats, options: Options, understood: Understanding
) -> Floats:
    holding, name = _read("holding", table, options, understood), table["holding"].name
    if re.search(vocabulary.SUMMED, words(name)):
        understood.notes.append(f"“{name}” is a total, so it was divided by the calls.")
        return holding / np.where(calls >= 1, calls, 1)
    unit = understood.found["holding_unit"]
    for role in ("wrap", "hold"):
        if role in table:
            # These are too short to tell their unit by their size.
            units = {"holding_unit": columns.unit_in(table[role].name) or unit}
            holding += np.nan_to_num(_read(role, table, {**options, **units}, understood))
            understood.notes.append(f"“{table[role].name}” was added to “{name}”.")
    understood.found["holding_unit"] = unit
    return holding


def _read(
    role: str, table: Mapping[str, Column], options: Options, understood: Understanding
) -> Floats:
    column = table[role]
    style = columns.number_style(
        column, (table[r] for r in _MOST if r in table), options, understood
    )
    if role in ("calls", "staff"):
        values = columns.numbers(column, style)
    else:
        values = columns.durations(column, style, "holding_unit", options, understood)
    if (past := values > _MOST[role]).any():
        column.refuse(int(past.argmax()), f"is past the limit of {_MOST[role]:,.0f}; correct it")
    return values
