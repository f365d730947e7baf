"""A forecast: calls and handle time for each interval."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from erlangcalc.models.numerics.arrays import Floats, IntOrArray

Seconds: TypeAlias = NDArray[np.int64]
Calendar: TypeAlias = Literal["dates", "weekdays", "times"]

HOUR, DAY = 3600, 86_400
MOST_INTERVALS = 1_000_000
# An interval this long evens out the peaks within it.
LONG_INTERVAL = 4 * HOUR
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True, eq=False)
class Intervals:
    """A forecast, with a row for each interval, in time order. Times are in seconds.

    An hour repeats where the clocks go back. `start` is on the wall clock, counted from 1970-01-01,
    from a Monday or from the first midnight, as `calendar` says. `staff` is the people on hand, NaN
    in a row where that is not known. `warnings` are those that reading the file gave, and stand
    beside every answer.
    """

    start: Seconds
    length: Floats
    calls: Floats
    holding_time: Floats
    calendar: Calendar = "times"
    staff: Floats | None = None
    source: str = ""
    warnings: tuple[str, ...] = ()

    def __len__(self) -> int:
        return self.start.size

    @property
    def is_one_day(self) -> bool:
        """Whether the rows start within 24 hours, even across midnight."""
        return bool(self.start[-1] - self.start[0] < DAY)

    @property
    def days(self) -> Seconds:
        """Each row's day. An hour that repeats at midnight stays with the day that has begun."""
        return np.maximum.accumulate(self.start) // DAY

    @cached_property
    def labels(self) -> "Labels":
        by_clock = self.calendar == "times" and self.is_one_day
        return Labels(self.start, "clock" if by_clock else self.calendar, self.length)

    def label(self, row: int) -> str:
        """Return a row's start for reading."""
        start, with_year = int(self.start[row]), needs_year(self.start)
        return moment_name(start, self.calendar, self.is_one_day, with_year=with_year)

    def when(self, row: int) -> str:
        """Return a row's start for a sentence: "at 10:30", or "on Mon 2 Mar, 10:30"."""
        has_day = self.calendar != "times" or not self.is_one_day
        return f"{'on' if has_day else 'at'} {self.label(row)}"


class Labels(list[str]):
    """Moments as text that a program can read back.

    They keep their values, so that a workbook can type them and a table can show them by name.
    """

    def __init__(
        self, seconds: Seconds, calendar: Calendar | Literal["clock"], length: Floats | None = None
    ) -> None:
        super().__init__(
            clock(s) if calendar == "clock" else label(s, calendar) for s in seconds.tolist()
        )
        self.seconds, self.calendar, self.length = seconds, calendar, length

    def name(self, row: int) -> str:
        """Return a moment for reading."""
        if self.calendar != "dates":
            return self[row]
        return moment_name(int(self.seconds[row]), "dates", with_year=needs_year(self.seconds))


@lru_cache(maxsize=4096)
def clock(seconds: float) -> str:
    """Return the time of day as 08:30, or as 08:30:15 if it has seconds."""
    minutes, rest = divmod(round(seconds) % DAY, 60)
    return f"{minutes // 60:02d}:{minutes % 60:02d}" + (f":{rest:02d}" if rest else "")


def weekday_of(day: IntOrArray) -> IntOrArray:
    """Return the place in WEEKDAYS of days counted from 1970-01-01, a Thursday."""
    return (day + 3) % 7


@lru_cache(maxsize=64)
def day_label(day: int, calendar: Calendar) -> str:
    if calendar == "dates":
        return str(np.datetime64(day, "D"))
    return WEEKDAYS[day % 7] if calendar == "weekdays" else f"Day {day + 1}"


def label(start: int, calendar: Calendar, one_day: bool = False) -> str:
    """Return a moment as 2026-03-02 10:30, or as its time alone within one undated day."""
    if calendar == "times" and one_day:
        return clock(start)
    return f"{day_label(start // DAY, calendar)} {clock(start)}"


def needs_year(moments: Seconds | Floats) -> bool:
    """Return whether a day of the year can come twice among these moments, which are in order."""
    return bool(moments[-1] // DAY - moments[0] // DAY >= 365)


def month_name(month: int) -> str:
    """Return a month, counted from January 1970, as Mar 2026."""
    return f"{MONTHS[month % 12]} {1970 + month // 12}"


@lru_cache(maxsize=64)
def day_name(day: int, calendar: Calendar, *, with_year: bool = False) -> str:
    """Return a day for reading: Mon 2 Mar."""
    if calendar != "dates":
        return day_label(day, calendar)
    year, month, date = map(int, day_label(day, calendar).rsplit("-", 2))
    return f"{WEEKDAYS[weekday_of(day)]} {date} {MONTHS[month - 1]}" + f" {year}" * with_year


def moment_name(
    start: int, calendar: Calendar, one_day: bool = False, *, with_year: bool = False
) -> str:
    """Return a moment for reading: Mon 2 Mar, 10:30."""
    if calendar != "dates":
        return label(start, calendar, one_day)
    return f"{day_name(start // DAY, calendar, with_year=with_year)}, {clock(start)}"
