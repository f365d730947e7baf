"""Reads a table with a row for each call, or for each part of one."""

import numpy as np

from erlangcalc.calculators.units import shorten
from erlangcalc.errors import InputError
from erlangcalc.importing.cells.source import Source, sheets_of
from erlangcalc.importing.log import roles as log_layouts
from erlangcalc.importing.log import times as log_times
from erlangcalc.importing.log.calls import calls_of
from erlangcalc.importing.log.records import TOO_MANY, Records
from erlangcalc.importing.options import (
    DURATION_UNITS,
    SOURCE_OPTIONS,
    Options,
    ReadOption,
    Understanding,
    column_option,
)
from erlangcalc.models.arrays import Bools
from erlangcalc.planning.call_log import MOST_RECORDS, CallLog
from erlangcalc.planning.intervals import HOUR
from erlangcalc.progress import checkpoint

FILTER_OPTIONS = (
    ReadOption("match", "Only calls with", "Keeps the calls that hold this text, such as a trunk."),
    column_option("match", "Look in", "the text to match; any column if none is given"),
)
LOG_OPTIONS = (
    *FILTER_OPTIONS,
    *SOURCE_OPTIONS,
    column_option("start", "Start", "each call's start"),
    column_option("date", "Date", "the date, if the start has none"),
    column_option("duration", "Duration", "each call's length"),
    column_option("end", "End", "each call's end"),
    column_option("end_date", "End date", "the date, if the end has none"),
    column_option("id", "Call id", "the id that a call's records share"),
    column_option("leg", "Other leg", "the id of the call's other leg"),
    ReadOption(log_times.UNIT, "Duration is in", "The unit of the durations.", DURATION_UNITS),
    ReadOption("utc_offset", "UTC offset", "Moves UTC times to your clock, such as +1 or -03:30."),
)
_ROLE_NAMES = {
    "date": "the date",
    "start": "the start",
    "end_date": "the end’s date",
    "end": "the end",
    "duration": "the duration",
    "id": "the call’s id",
    "leg": "its other leg",
}
_LONG_CALL = 12 * HOUR


def looks_like_log(source: Source) -> bool:
    """From the first rows alone. False for a forecast, and for what cannot be read at all."""
    try:
        return any(map(log_layouts.is_log, sheets_of(source, {}, Understanding())))
    except InputError:
        return False


def read_log(source: Source, options: Options, understood: Understanding) -> CallLog:
    sheets = sheets_of(source, options, understood)
    if not understood.sheets and (lines := source.content.count(b"\n")) > MOST_RECORDS + 200:
        raise InputError(source.name, f"it has {lines:,} lines and {TOO_MANY}")
    layout = log_layouts.layout_of(sheets, options, understood)
    used = ", ".join(
        f"“{layout.names[layout.roles[role]]}” as {meaning}"
        for role, meaning in _ROLE_NAMES.items()
        if role in layout.roles
    )
    understood.notes.insert(0, f"Read {f'{layout.pbx}’s layout: ' if layout.pbx else ''}{used}.")
    records = Records(layout, options, understood)
    start = log_times.starts(records, understood)
    length = log_times.lengths(records, start, options, understood)
    start = start + log_times.clock_shift(records, options, understood)
    checkpoint()
    start, length, matches = calls_of(records, start, length, options, understood)
    understood.notes.insert(1, _summary(records, start.size))
    if records.wanted:
        _check_matches(records, matches, understood)
        start, length = start[matches], length[matches]
    if instant := np.count_nonzero(length == 0):
        understood.notes.append(f"Calls of no length count as calls; there are {instant:,}.")
    if long := np.count_nonzero(length > _LONG_CALL):
        understood.notes.append(
            f"Calls of over 12 hours may be stuck lines, but they count; there are {long:,}."
        )
    order = np.argsort(start, kind="stable")
    # A report names the source, and its reader must know that calls were left out.
    only = f", only calls with “{shorten(records.wanted)}”" if records.wanted else ""
    return CallLog(start[order], length[order], source.name + only)


def _check_matches(records: Records, matches: Bools, understood: Understanding) -> None:
    column = f"“{records.name('match')}”" if "match" in records.layout.roles else "any cell"
    holding = f"“{shorten(records.wanted)}” in {column}"
    if not matches.any():
        raise InputError("match", f"no call has {holding}; check the text, or leave it out")
    understood.notes.insert(2, f"Kept only the calls with {holding}: {matches.sum():,}.")


def _summary(records: Records, calls: int) -> str:
    counted = f"{calls:,} call{'s' if calls > 1 else ''}"
    if not records.ids.keys() & {"id", "channel"}:
        return f"{counted}, one for each record, as there is no id to merge them by."
    if records.lines.size == calls:
        return f"{counted}, one for each record."
    shared = "an id" if "id" in records.ids else "a channel and a caller"
    return f"{counted} from {records.lines.size:,} records; those that share {shared} are one call."
