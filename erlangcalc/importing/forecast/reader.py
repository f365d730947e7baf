"""Reads a table with a row for each interval."""

import re
import unicodedata
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from erlangcalc.errors import InputError
from erlangcalc.importing.cells import moments
from erlangcalc.importing.cells.source import Line, Sheet, Source, sheets_of
from erlangcalc.importing.cells.values import Column, text_of
from erlangcalc.importing.forecast import header as layout
from erlangcalc.importing.forecast import spacing, timeline, vocabulary
from erlangcalc.importing.forecast.body import body_columns
from erlangcalc.importing.forecast.figures import GridColumn, figures_of
from erlangcalc.importing.options import ALL_QUEUES, Options, Understanding
from erlangcalc.importing.tables import header as headers
from erlangcalc.models.arrays import Floats
from erlangcalc.planning.intervals import HOUR, Intervals

_ROLE_NAMES = {
    "date": "the date",
    "time": "the start",
    "end": "the end",
    "calls": "calls",
    "holding": "the holding time",
    "staff": "staff on hand",
    "queue": "the queue",
}


def read_intervals(source: Source, options: Options, understood: Understanding) -> Intervals:
    sheet, header = layout.table_in(sheets_of(source, options, understood), options)
    table = _columns(sheet, header, options, understood)
    if isinstance(table["calls"], GridColumn) and "holding" not in table and sheet.name:
        table |= _holding_grid(source, sheet, table, options)
    table, queues = _one_queue(table, options, understood)
    used = (
        f"“{table[role].name}” as {name}" for role, name in _ROLE_NAMES.items() if role in table
    )
    understood.notes.insert(0, f"Read {', '.join(used)}.")

    rows = len(table["calls"].cells)
    times = timeline.timeline_of(
        table.get("date"), table.get("time"), table.get("end"), rows, options, understood
    )
    calls, holding, staff = figures_of(table, options, understood)
    lines = np.array(table["calls"].lines)
    instants, slot = spacing.slots(times, lines, queues, options, understood)
    first = np.unique(slot, return_index=True)[1]

    def added(values: Floats) -> Floats:
        return np.asarray(np.bincount(slot, values), np.float64)

    total = added(calls)
    if first.size < rows:
        holding = (added(calls * holding) / np.maximum(total, 1e-300))[slot]
    start = times.start[first]
    length = spacing.lengths(start, instants, times.length[first], options, understood)
    understood.notes.insert(1, f"{first.size:,} intervals of {understood.found['interval']}.")
    hourly = re.search(vocabulary.HOURLY, headers.words(table["calls"].name))
    if hourly and (length != HOUR).any():
        total *= length / HOUR
        understood.notes.append("Calls per hour were scaled to the length of the interval.")
    on_hand = None if staff is None else added(staff)
    return Intervals(
        start.astype(np.int64), length, total, holding[first], times.calendar, on_hand, source.name
    )


def _columns(
    sheet: Sheet, header: Line | None, options: Options, understood: Understanding
) -> dict[str, Column]:
    """The column for each role, with a cell for each interval."""
    names = headers.describe(sheet, header, text_of, understood)
    roles = layout.roles_of(sheet, header, names, options, understood)
    across, grid = layout.grid_of(header, options)
    labels = [roles[role] for role in ("time", "date", "end", "queue") if role in roles]
    body = body_columns(sheet, header, names, labels, grid or [roles["calls"]], understood)
    table = {role: body[index] for role, index in roles.items()}
    if (time := table.get("time")) and _only_numbers_rows(time, options):
        del table["time"], understood.found["time_column"]
    elif time and len(parts := body[roles["time"] :][:3]) == 3 and _is_dash(parts[1]):
        # Avaya CMS writes 8:00, -, 8:30AM in three columns, with one AM or PM for both.
        pairs = zip(time.cells, parts[2].cells, strict=True)
        if moments.moment(f"{time.cells[0]}-{parts[2].cells[0]}"):
            table["time"] = Column(time.name, [f"{a}-{b}" for a, b in pairs], time.lines)
            table.pop("end", None)
    if not header or not grid:
        return table

    rows, lines = len(body[0].cells), [*body[0].lines] * len(grid)
    table = {role: Column(c.name, [*c.cells] * len(grid), lines) for role, c in table.items()}
    name = f"{names[grid[0]]} to {names[grid[-1]]}"
    cells = [cell for index in grid for cell in body[index].cells]
    table["calls"] = GridColumn(name, cells, lines, [names[i] for i in grid for _ in range(rows)])
    headings = [header[1][index] for index in grid for _ in range(rows)]
    table[across] = Column("the header", headings, [header[0]] * len(lines))
    return table


def _is_dash(column: Column) -> bool:
    return column.name.isdigit() and all(text_of(cell) == "-" for cell in column.distinct)


def _only_numbers_rows(column: Column, options: Options) -> bool:
    """Under "Interval" or "Period", 1, 2, 3 need not be hours of the day."""
    if options.get("time_column") or re.search(vocabulary.HOUR_OF_DAY, headers.words(column.name)):
        return False
    return all(text_of(cell) == str(count) for count, cell in enumerate(column.distinct, 1))


def _holding_grid(
    source: Source, calls_sheet: Sheet, table: dict[str, Column], options: Options
) -> dict[str, Column]:
    """The holding times from a second sheet that is laid out as the calls are."""
    for sheet in sheets_of(source, {}, Understanding()):
        header = layout.header_of(sheet, {})
        if sheet.name == calls_sheet.name or not (name := layout.holding_grid_name(sheet, header)):
            continue
        other = _columns(sheet, header, {}, Understanding())
        labels = [role for role in ("date", "time", "queue") if role in table]
        if any(role not in other or other[role].cells != table[role].cells for role in labels):
            if options.get("holding_time"):
                continue
            found = f"the sheet “{sheet.name}” has other days or times than “{calls_sheet.name}”"
            raise InputError("holding_time", f"{found}; make them alike, or give one for all rows")
        return {"holding": replace(other["calls"], name=name)}
    return {}


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


def _one_queue(
    table: dict[str, Column], options: Options, understood: Understanding
) -> tuple[dict[str, Column], NDArray[np.intp]]:
    """The rows to plan for, and a number for each row's queue."""
    wanted, column = options.get("queue", "").strip(), table.get("queue")
    if column is None:
        if wanted and wanted.lower() != ALL_QUEUES:
            raise InputError("queue_column", f"no column names the queue “{wanted}”; choose one")
        return table, np.zeros(len(table["calls"].cells), np.intp)
    # A queue keeps its first spelling, whatever the case and accents' encoding further down.
    spelt: dict[str, str] = {}
    texts = {c: spelt.setdefault(_folded(text_of(c)), text_of(c)) for c in column.distinct}
    names, name = [], ""
    for cell in column.cells:  # a merged cell names its queue only in the first row
        names.append(name := texts[cell] or name)
    distinct = understood.queues = list(dict.fromkeys(names))
    if wanted and (chosen := spelt.get(_folded(wanted))):
        rows = [row for row, name in enumerate(names) if name == chosen]
        understood.found["queue"] = chosen
        table = {role: whole.at(rows) for role, whole in table.items()}
        return table, np.zeros(len(rows), np.intp)
    if wanted.lower() != ALL_QUEUES and (wanted or len(distinct) > 1):
        found = f"“{column.name}” holds {headers.quoted(distinct)}"
        raise InputError("queue", f"{found}; choose one of them, or {ALL_QUEUES} to pool them")
    return table, np.unique(names, return_inverse=True)[1]
