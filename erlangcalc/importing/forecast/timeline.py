"""When each row of a forecast starts and, if it says so, how long it is."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from erlangcalc.calculators import units
from erlangcalc.calculators.numerals import PLAIN, Unreadable
from erlangcalc.errors import InputError
from erlangcalc.importing.cells import days, moments
from erlangcalc.importing.cells.moments import Moment
from erlangcalc.importing.cells.source import Cell
from erlangcalc.importing.cells.values import Column
from erlangcalc.importing.options import Options, Understanding
from erlangcalc.models.arrays import Floats
from erlangcalc.planning.intervals import DAY, HOUR, Calendar, clock

_SAMPLE = 2000


@dataclass(frozen=True)
class Timeline:
    """`instant` runs evenly through clock changes. `length` is NaN where the table states none."""

    start: Floats
    instant: Floats
    length: Floats
    calendar: Calendar


def duration_option(key: str, options: Options) -> float | None:
    if not (text := options.get(key, "").strip()):
        return None
    try:
        seconds = units.read_quantity(text, units.DURATION, "s", PLAIN)
    except Unreadable as error:
        raise InputError(key, str(error)) from None
    if not 1 <= seconds <= 31 * DAY:
        raise InputError(key, f"“{text}” is past the limits; use 1 s to 31 days")
    return seconds


def _halves(stamps: Sequence[str], mark: str, side: int) -> Column:
    """Equal halves are one object, so that ten years of them take little memory."""
    known: dict[str, str] = {}
    halves = (stamp.partition(mark)[side] for stamp in stamps)
    return Column("", [known.setdefault(half, half) for half in halves], ())


def _parts_in_bulk(cells: Sequence[Cell]) -> tuple[list[int | str | None], Floats] | None:
    """Dates, and rows of time, length and offset, for a column of stamps of one form.

    No two stamps are alike, but their dates and their times are, and so are parsed only once.
    """
    kinds = set(map(type, cells))
    if kinds <= {dt.date, dt.datetime} and min(cells, key=dt.date.toordinal).year > 1904:
        rest = np.full((len(cells), 3), np.nan)
        rest[:, 0] = [
            c.hour * 3600 + c.minute * 60 + c.second + (c.microsecond >= 500_000)
            if type(c) is dt.datetime
            else np.nan
            for c in cells
        ]
        return [cell.toordinal() - moments.EPOCH for cell in cells], rest
    if kinds != {str} or not (form := re.match(r"\d[-/.\w]{5,10}?(?<=\d)([T ])\d+:", cells[0])):
        return None
    heads, tails = (_halves(cells, form[1], side) for side in (0, 2))
    dates = {head: moments.moment(head) for head in heads.distinct}
    day_of = {h: m.date for h, m in dates.items() if m and m.date is not None and m.time is None}
    found = (moments.time_after_date(tail, iso=form[1] == "T") for tail in tails.distinct)
    times = [time[1:] for time in takewhile(bool, found) if time]
    if len(day_of) < len(dates) or len(times) < len(tails.distinct):
        return None
    if any(day in moments.DAY_ZERO for day in day_of.values()):
        return None
    return list(map(day_of.__getitem__, heads.cells)), np.array(times, np.float64)[tails.places]


def parts_of(column: Column, options: Options, understood: Understanding) -> tuple[Floats, bool]:
    """Rows of day, time, length and offset from UTC, NaN where absent; and if days are weekdays."""
    # Among stamps that do not repeat, finding the distinct ones would take the most time.
    repeats = len(set(column.cells[:_SAMPLE])) < min(len(column.cells), _SAMPLE)
    if bulk := _parts_in_bulk(cells := column.distinct if repeats else column.cells):
        dates, rest = bulk
    else:
        problem = "is not a date or time; write it like 2026-03-17 or 08:30"
        cells, found = column.distinct, column.parsed(moments.moment, problem).values()
        dates, rest = [m.date for m in found], np.array([m[1:] for m in found], np.float64)
        is_clock = any(m.date is None and m.time is not None for m in found)
        if is_clock and (stray := next(filter(moments.is_bare_day, cells), None)):
            column.refuse(column.cells.index(stray), "is not a time of day; write it like 08:30")
    settled = days.settle(dates, column, options, understood)
    for date, day in settled.items():
        if date is not None and day is None:
            row = column.cells.index(cells[dates.index(date)])
            column.refuse(row, days.problem(date))
    table = np.column_stack((np.array(list(map(settled.__getitem__, dates)), np.float64), rest))
    weekdays = any(isinstance(d, str) and moments.weekday(d) is not None for d in settled)
    return (table if cells is column.cells else table[column.places]).T, weekdays


def timeline_of(
    date: Column | None,
    time: Column | None,
    end: Column | None,
    rows: int,
    options: Options,
    understood: Understanding,
) -> Timeline:
    parts, weekdays = np.full((len(Moment._fields), rows), np.nan), False
    for column in filter(None, (date, time)):
        found, named = parts_of(column, options, understood)
        weekdays = named or (weekdays and bool(np.isnan(found[0]).all()))
        parts = np.where(np.isnan(found), parts, found)
        if column is time and (blank := np.isnan(found[:2]).all(axis=0)).any():
            column.refuse(int(blank.argmax()), "gives no start; fill it in, or label the row Total")
    day, seconds, length, offset = parts
    calendar: Calendar = "times" if np.isnan(day).all() else "weekdays" if weekdays else "dates"
    seconds = _afternoons(seconds, understood)
    if calendar != "times" and (dated := date or time):
        day = _filled_down(day, seconds, dated, understood)
    day = np.nan_to_num(day)
    if weekdays and (np.diff((day - day[0]) % 7) >= 0).all():
        day += 7 * (day < day[0])

    timeless = np.isnan(seconds).all()
    if end and timeless:
        end_day, seconds, _, offset = parts_of(end, options, understood)[0]
        if (blank := np.isnan(end_day) & np.isnan(seconds)).any():
            end.refuse(int(blank.argmax()), "gives no end; fill it in, or label the row Total")
        calendar = calendar if np.isnan(end_day).all() else "dates"
        # Beside the date of its start, an interval that ends at 00:00 is the last of its day.
        last = np.isnan(end_day) & (seconds == 0) & (np.diff(day, prepend=np.nan) == 0)
        day, seconds = np.where(np.isnan(end_day), day + last, end_day), np.nan_to_num(seconds)
        instants = day * DAY + seconds - np.nan_to_num(offset)
        seconds -= duration_option("interval", options) or np.diff(np.unique(instants)).min(
            initial=DAY
        )
    elif timeless:
        seconds = _invented_times(day, options, understood)
    elif end:
        ends, _ = parts_of(end, options, understood)
        ends[1, np.isnan(ends[1]) & ~np.isnan(ends[0])] = 0
        length = (_afternoons(ends[1], Understanding()) - np.nan_to_num(seconds)) % DAY
    # A workbook gives a stamp at midnight as a bare date.
    start = day * DAY + np.nan_to_num(seconds).round()
    if calendar == "times" and (end or not timeless):
        start = _across_midnight(start % DAY, options)
    if (offset == 0).all():
        understood.notes.append("Times are in UTC, as in the file.")
    return Timeline(start, start - np.nan_to_num(offset), length, calendar)


def _afternoons(seconds: Floats, understood: Understanding) -> Floats:
    """Where 12:30 is followed by 1:00 and nothing is later, the clock has twelve hours."""
    hour = seconds // HOUR
    turns = (hour[:-1] == 12) & (hour[1:] == 1)
    if not turns.any() or not ((hour >= 1) & (hour <= 12)).all():
        return seconds
    drops = np.diff(seconds) < 0
    last_drop = np.maximum.accumulate(np.where(drops, np.arange(drops.size), -1))
    afternoon = np.append(False, (last_drop >= 0) & turns[last_drop])
    # A later morning starts again at the first row's hour or so.
    afternoon &= seconds < seconds[0]
    understood.notes.append("The times that follow 12:00 were read as the afternoon.")
    return np.asarray(seconds + 12 * HOUR * afternoon)


def _filled_down(day: Floats, seconds: Floats, column: Column, understood: Understanding) -> Floats:
    if not (blank := np.isnan(day)).any():
        return day
    if blank[0]:
        column.refuse(0, "gives no date; fill it in")
    above = np.maximum.accumulate(np.where(blank, 0, np.arange(day.size)))
    midnights = np.cumsum(np.diff(seconds, prepend=seconds[0]) < -20 * HOUR)
    understood.notes.append("Rows with no date go on from the date above them.")
    return np.asarray(day[above] + midnights - midnights[above])


def _invented_times(day: Floats, options: Options, understood: Understanding) -> Floats:
    length = duration_option("interval", options)
    if length is None:
        raise InputError(
            "interval",
            "the table has no times of day; give the length of each row's interval, such as 30min",
        )
    text = options.get("first_start", "").strip()
    first = moments.moment(text or "00:00")
    if first is None or first.time is None:
        raise InputError("first_start", f"“{text}” is not a time of day; write it like 08:00")
    understood.notes.append(f"Rows follow each other from {clock(first.time)}.")
    rows = np.arange(day.size)
    day_starts = np.maximum.accumulate(np.where(np.diff(day, prepend=day[0]) != 0, rows, 0))
    return np.asarray(first.time + (rows - day_starts) * length)


def _across_midnight(time: Floats, options: Options) -> Floats:
    """Puts times with no date on the right side of midnight."""
    steps, unique = np.diff(time), np.unique(time)
    if options.get("repeats") == "days":
        return np.asarray(time + DAY * np.cumsum(np.append(False, steps <= 0)))
    gaps = np.diff(unique, append=unique[0] + DAY)
    if (steps >= 0).all():
        first = unique[0]
    elif (steps < 0).sum() == 1 and time[-1] < time[0] and gaps[-1] < DAY / 2:
        first = time[0]
    else:
        # Unsorted: the day begins after its longest pause.
        first = unique[0] if gaps[-1] == gaps.max() else unique[gaps.argmax() + 1]
    return np.asarray(time + DAY * (time < first))
