"""When each record of a log began, and how long it lasted."""

import re
from collections import Counter

import numpy as np

from erlangcalc.calculators.numerals import Style
from erlangcalc.errors import InputError
from erlangcalc.importing.cells import values as columns
from erlangcalc.importing.cells.values import Column
from erlangcalc.importing.log.records import Records
from erlangcalc.importing.options import Options, Understanding
from erlangcalc.models.arrays import Floats
from erlangcalc.planning.call_log import MOST_DAYS
from erlangcalc.planning.intervals import DAY, HOUR

UNIT = "duration_unit"
LONGEST_CALL = 31 * DAY


def _parts(records: Records, role: str, date_role: str) -> tuple[Floats, Floats, Floats]:
    day, time, offset = records.stamps[role]
    if date_role in records.stamps:
        day = np.where(np.isnan(day), records.stamps[date_role][0], day)
    if not np.isnan(time).all():
        # Spreadsheets write a stamp at midnight as its date alone.
        time = np.where(np.isnan(time) & ~np.isnan(records.stamps[role][0]), 0, time)
    return day, time, offset


def starts(records: Records, understood: Understanding) -> Floats:
    """On the clock that the log was written by."""
    day, time, _ = _parts(records, "start", "date")
    records.check("start", np.isnan(time), "gives no time of day; a call needs its start")
    if np.isnan(day).all():
        day = _days_by_order(time, understood)
    role = "date" if "date" in records.stamps else "start"
    records.check(role, np.isnan(day), "gives no date, as the other rows do; add it")
    if np.ptp(day) > MOST_DAYS:
        problem = f"makes the log longer than {MOST_DAYS:,} days; correct it or split the log"
        records.refuse(role, int(np.abs(day - np.median(day)).argmax()), problem)
    return day * DAY + time


def _days_by_order(time: Floats, understood: Understanding) -> Floats:
    """Rows in order of time, either way, pass midnight where the clock jumps."""
    steps = np.diff(time)
    midnights = np.rint(-steps / DAY)
    onward = steps + midnights * DAY
    in_order = max(np.mean(onward > -HOUR), np.mean(onward < HOUR)) == 1 if steps.size else False
    day = np.append(0, np.cumsum(midnights)) if in_order else np.zeros_like(time)
    taken = "a new day starts where the clock passes midnight" if day.any() else "it is one day"
    understood.notes.append(f"The log has no dates, so it was taken that {taken}.")
    return np.asarray(day - day.min())


def _spans(records: Records, start: Floats) -> Floats:
    """From start to end; NaN where there is no end."""
    day, time, offset = _parts(records, "end", "end_date")
    change = np.nan_to_num(offset - records.stamps["start"][2])
    by_clock = (time - start % DAY - change + DAY / 2) % DAY - DAY / 2
    undated = np.isnan(day) | (start < 365 * DAY)
    return np.asarray(np.where(undated, by_clock, day * DAY + time - start - change))


def _durations(records: Records, options: Options, understood: Understanding) -> Floats:
    column = Column(records.name("duration"), records.durations, records.lines.tolist())
    style = columns.number_style(column, [], options, understood)
    if records.unit and not options.get(UNIT):
        options = {**options, UNIT: records.unit}
    if not (options.get(UNIT) or columns.unit_in(column.name)):
        if records.layout.pbx or column.name.lower() == "billsec":
            options = {**options, UNIT: "s"}
        elif unit := _unit_of_numbers(column, style, "end" in records.stamps):
            options = {**options, UNIT: unit}
            if "end" not in records.stamps:
                understood.notes.append(
                    f"“{column.name}” names no unit, so it was read as seconds."
                )
    return columns.durations(column, style, UNIT, options, understood)


def _unit_of_numbers(column: Column, style: Style, has_ends: bool) -> str:
    """Seconds, if the mean call is then of a likely length, or if the ends will check them."""
    if has_ends:
        return "s"
    counts = Counter(column.cells)
    plain = [(v, n) for cell, n in counts.items() if (v := columns.number(cell, style) or 0) > 0]
    if not plain:
        return ""
    values, weights = zip(*plain, strict=True)
    if not columns.look_like_seconds(mean := float(np.average(values, weights=weights))):
        doubt = f"“{column.name}” has no unit, and its mean of {mean:.3g} may not be seconds"
        raise InputError(UNIT, f"{doubt}; choose s or {columns.likely_unit(mean)}")
    return "s"


def lengths(records: Records, start: Floats, options: Options, understood: Understanding) -> Floats:
    """The end counts, if there is one. A duration that agrees with the ends refines them."""
    role = "end" if "end" in records.stamps else "duration"
    length = _spans(records, start) if role == "end" else _durations(records, options, understood)
    if role == "end" and records.durations:
        stated = _durations(records, options, understood)
        length = _reconciled(records, start, length, stated, understood)
    records.check(role, np.isnan(length), "leaves the call’s length open; fill it in")
    records.check(role, length < 0, "is before the call’s start; correct it")
    records.check(role, length > LONGEST_CALL, "makes the call last over 31 days; correct it")
    return length


def _reconciled(
    records: Records, start: Floats, span: Floats, stated: Floats, understood: Understanding
) -> Floats:
    name, excess = records.name("duration"), span - stated
    known = np.abs(excess[~np.isnan(excess)])
    to_the_minute = not np.any(start % 60) and not np.any(np.nan_to_num(span) % 60)
    if known.size and np.mean(known <= (60 if to_the_minute else 2)) < 0.5:
        understood.notes.append(f"“{name}” is not the time from start to end, so the ends count.")
        return span
    if to_the_minute:
        understood.notes.append(f"The times are whole minutes, so “{name}” gives the lengths.")
        return np.where(np.isnan(stated), span, stated)
    mended = np.isnan(span) | (np.abs(np.abs(excess) - HOUR) <= 2)
    if mended.any():
        understood.notes.append(
            f"“{name}” gives the length where the end is missing or the clocks changed: "
            f"{mended.sum():,} of the records, first on line {records.lines[mended.argmax()]}."
        )
    return np.where(mended, stated, span)


def clock_shift(records: Records, options: Options, understood: Understanding) -> Floats:
    """What to add to each start, to have it on the clock that the options ask for."""
    offset = records.stamps["start"][2]
    zones = np.unique(offset[~np.isnan(offset)])
    if wanted := options.get("utc_offset", "").strip():
        parts = re.fullmatch(r"(?:utc)?([-+−]?)(0?\d|1[0-4])(?::?([0-5]\d))?", wanted.lower())
        if not parts:
            raise InputError("utc_offset", f"“{wanted}” is no offset; write it like +1 or -03:30")
        seconds = int(parts[2]) * HOUR + int(parts[3] or 0) * 60
        understood.found["utc_offset"] = wanted
        return np.asarray((seconds if parts[1] in "+" else -seconds) - np.nan_to_num(offset))
    if zones.size > 1:
        understood.notes.append(
            "The offset from UTC changes. Times are as written, so an hour may count twice; "
            "give one UTC offset to avoid that."
        )
    elif zones.size and not zones[0]:
        understood.notes.append("The times are UTC; give a UTC offset to see local times.")
    return np.zeros(offset.shape)
