"""Plots of something that has a value for each interval."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from erlangcalc.calculators.common.intervals import ONLY_DAY
from erlangcalc.errors import InputError
from erlangcalc.framework.results import Curve, Guide, Heat, Plot, Term, main_curves
from erlangcalc.framework.units import NUMBER
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.planning.intervals import DAY, HOUR, Calendar, Seconds

# Past this many intervals a curve is a solid block, so each day gives only its extreme.
_MOST_STEPS = 700
# Over more days than this, a dot for each interval is a tangle.
_MOST_DAYS_OF_DOTS = 3
# A shorter time without calls is a lull or a lunch hour, and keeps its width.
_SHORTEST_CLOSURE = 3 * HOUR
_MOST_HEAT_DAYS, _FINEST_HEAT_ROW = 4000, 300


@dataclass(frozen=True)
class Steps:
    """The stretches of time that get one value each: intervals, or days.

    `rows` are the table's rows that they cover, and `first` is where each step begins among those.
    """

    rows: NDArray[np.intp]
    first: NDArray[np.intp]
    start: Floats
    end: Floats
    by_day: bool

    def rows_of(self, step: int) -> NDArray[np.intp]:
        stop = self.first[step + 1] if step + 1 < self.first.size else None
        return self.rows[self.first[step] : stop]

    def named(self, label: str, extreme: str) -> str:
        return f"{label}, daily {extreme}" if self.by_day else label

    def peaks(self, values: Floats) -> tuple[Floats, Floats]:
        """Return a curve that is level across each step, and down to 0 in the gaps between them."""
        height = np.maximum.reduceat(values[self.rows], self.first)
        gap = self.start[1:] > self.end[:-1]
        turns = gap | (height[1:] != height[:-1])
        corners = np.zeros((height.size, 4), dtype=bool)
        corners[1:, 0] = corners[:-1, 3] = gap
        corners[1:, 1] = corners[:-1, 2] = turns
        corners[0, 1] = corners[-1, 2] = True
        x = np.column_stack([self.start, self.start, self.end, self.end])
        return x[corners], (height[:, None] * [0, 1, 1, 0])[corners]


@dataclass(frozen=True, kw_only=True)
class Series(Curve):
    """A curve that can be drawn again over other steps."""

    over: Callable[[Steps], Curve]

    @classmethod
    def drawn(cls, over: Callable[[Steps], Curve], steps: Steps, *, main: bool) -> "Series":
        made = over(steps)
        return cls(made.label, made.x, made.y, made.shape, main, made.lower, over=over)

    def among_others(self, label: str) -> Curve:
        return replace(self, label=label, over=lambda steps: self.over(steps).among_others(label))


def _line(label: str, values: Floats, steps: Steps) -> Curve:
    return Curve(steps.named(label, "peak"), *steps.peaks(values))


def _area(label: str, values: Floats, steps: Steps) -> Curve:
    x, y = steps.peaks(values)
    return Curve.band(steps.named(label, "peak"), x, y, np.zeros_like(y))


def _dots(label: str, values: Floats, steps: Steps) -> Curve:
    lowest = np.fmin.reduceat(values[steps.rows], steps.first)
    known = ~np.isnan(lowest)
    return Curve(steps.named(label, "low"), steps.start[known], lowest[known], "points")


@dataclass(frozen=True, kw_only=True)
class TimePlot(Plot):
    """A plot over time, which can show a part of itself in more detail.

    Where its curves are totals for each day, `closer` takes their place over a few days.
    """

    timeline: "Timeline"
    own_curves: tuple[Curve, ...]
    closer: tuple[Curve, ...] = ()

    @property
    def is_intact(self) -> bool:
        """Whether its curves are still those of its timeline, and so can be drawn closer up."""
        return self.curves is self.own_curves

    def overlaid(self, cases: Sequence[tuple[str, Plot]]) -> Plot:
        plain = super().overlaid(cases)
        alike = [
            (name, plot.closer)
            for name, plot in cases
            if isinstance(plot, TimePlot) and plot.timeline.has_intervals_of(self.timeline)
        ]
        if len(alike) < len(cases):
            return plain
        return replace(
            self, curves=plain.curves, own_curves=plain.curves, closer=main_curves(alike)
        )

    def within(self, window: tuple[float, float] | None) -> tuple["TimePlot", Steps]:
        """Return the plot as it is drawn between two moments, and the steps of its curves."""
        steps = self.timeline.steps_within(window, has_daily_totals=bool(self.closer))
        if window is None or (self.closer and steps.by_day):
            return self, steps
        curves = tuple(
            Series.drawn(curve.over, steps, main=curve.main) if isinstance(curve, Series) else curve
            for curve in self.closer or self.curves
        )
        return replace(self, curves=curves), steps


class Timeline:
    """Makes curves over time. `only_day` narrows them to one of the days, counted from 1.

    `calls` tells the closed hours from the open ones; without it, every interval is open.
    """

    def __init__(
        self,
        start: Seconds,
        length: Floats,
        calendar: Calendar,
        only_day: float | None = None,
        *,
        calls: Floats | None = None,
    ) -> None:
        self._start, self._length, self.calendar = start, length, calendar
        self._calls = np.ones(start.size) if calls is None else calls
        self._days = start // DAY
        self._rows = np.arange(start.size)
        if only_day:
            days = np.unique(self._days)
            if only_day > days.size:
                fault = f"{int(only_day)} is past the last day"
                raise InputError(ONLY_DAY.key, fault, f"use 1 to {days.size}", value=only_day)
            self._rows = np.flatnonzero(self._days == days[int(only_day) - 1])

    @cached_property
    def _edges(self) -> tuple[Floats, Floats]:
        """Where each interval is drawn from and to. An hour that repeats gets no second place."""
        start = np.maximum.accumulate(self._start[self._rows]).astype(np.float64)
        return start, np.minimum(start + self._length[self._rows], np.append(start[1:], np.inf))

    @cached_property
    def _row_times(self) -> tuple[Floats, Floats]:
        return self._start.astype(np.float64), self._start + self._length

    @cached_property
    def _all_steps(self) -> Steps:
        return self._steps(0, self._rows.size, by_day=self._is_dense(0, self._rows.size))

    @property
    def intervals(self) -> Steps:
        return self._steps(0, self._rows.size, by_day=False)

    @property
    def span(self) -> tuple[float, float]:
        start, end = self._edges
        return float(start[0]), float(end[-1])

    @property
    def days_shown(self) -> int:
        return int(np.ptp(self._start[self._rows])) // DAY + 1

    @property
    def has_named_days(self) -> bool:
        return self.calendar != "times" or bool(self._start[-1] - self._start[0] >= DAY)

    @cached_property
    def open_hours(self) -> tuple[Floats, Floats]:
        """The start and the end of each stretch between two closures."""
        start, end = self._edges
        busy = self._calls[self._rows] > 0
        return joined_up(start[busy], end[busy]) if busy.any() else joined_up(start, end)

    def has_intervals_of(self, other: "Timeline") -> bool:
        pairs = zip((self._rows, *self._edges), (other._rows, *other._edges), strict=True)
        return all(np.array_equal(own, others) for own, others in pairs)

    def busiest(self, rows: NDArray[np.intp]) -> int:
        return int(rows[self._calls[rows].argmax()])

    def _is_dense(self, first: int, stop: int) -> bool:
        start, _ = self._edges
        return stop - first > _MOST_STEPS and bool(start[stop - 1] // DAY - start[first] // DAY > 6)

    def _steps(self, first: int, stop: int, *, by_day: bool) -> Steps:
        rows = self._rows[first:stop]
        start, end = (edge[first:stop] for edge in self._edges)
        if not by_day:
            return Steps(rows, np.arange(rows.size), start, end, False)
        day = np.floor(start / DAY) * DAY
        firsts = np.flatnonzero(np.append(True, day[1:] != day[:-1]))
        return Steps(rows, firsts, day[firsts], day[firsts] + DAY, True)

    def steps_within(self, window: tuple[float, float] | None, *, has_daily_totals: bool) -> Steps:
        """Return the steps between two moments: intervals, or days where those are too many."""
        start, _ = self._edges
        if window is None:
            return self._steps(0, start.size, by_day=True) if has_daily_totals else self._all_steps
        first = max(int(start.searchsorted(window[0], "right")) - 1, 0)
        stop = max(int(start.searchsorted(window[1])), first + 1)
        is_long = start[stop - 1] - start[first] >= _MOST_DAYS_OF_DOTS * DAY
        if self._is_dense(first, stop) or (has_daily_totals and is_long):
            # All the days, so that one cut by the plot's edge still has its true peak.
            return self.steps_within(None, has_daily_totals=has_daily_totals)
        # One more on each side lets a line run on to the edge.
        return self._steps(max(first - 1, 0), stop + 1, by_day=False)

    def steps(self, label: str, values: Floats, *, main: bool = True) -> Curve:
        return Series.drawn(partial(_line, label, values), self._all_steps, main=main)

    def area(self, label: str, values: Floats) -> Curve:
        return Series.drawn(partial(_area, label, values), self._all_steps, main=False)

    def dots(self, label: str, values: Floats) -> Curve:
        """Return a dot for each interval, or for each day's lowest. NaN leaves an interval out."""
        return Series.drawn(partial(_dots, label, values), self._all_steps, main=True)

    def plot(
        self,
        term: Term,
        curves: Sequence[Curve],
        guides: tuple[Guide, ...] = (),
        *,
        daily: Callable[[], Sequence[Curve]] | None = None,
    ) -> Plot:
        """Return the plot. `daily` gives totals for each day, to show over more than a few days."""
        days = self.days_shown
        time = Term(
            "time",
            "Time",
            NUMBER,
            "The time on the clock.",
            calendar="clock" if days == 1 else self.calendar,
        )
        totals = tuple(daily()) if daily and days > _MOST_DAYS_OF_DOTS else ()
        shown = totals or tuple(curves)
        return TimePlot(
            time,
            term,
            shown,
            guides=guides,
            row_times=self._row_times,
            timeline=self,
            own_curves=shown,
            closer=tuple(curves) if totals else (),
        )

    def heat_map(self, term: Term, values: Floats) -> Plot:
        """Return a plot with a column for each day, and a row for each time of day."""
        day, time = self._days - self._days.min(), self._start % DAY
        step = max(int(self._length.min()), _FINEST_HEAT_ROW)
        row, kept = (time - time.min()) // step, day < _MOST_HEAT_DAYS
        cells = np.full((row.max() + 1, day[kept].max() + 1), np.nan)
        np.fmax.at(cells, (row[kept], day[kept]), values[kept])
        x = (self._days.min() + np.arange(cells.shape[1])) * float(DAY)
        y = time.min() + np.arange(cells.shape[0]) * float(step)
        days = Term("day", "Day", NUMBER, "The day.", calendar=self.calendar)
        times = Term("time", "Time", NUMBER, "The time of day.", calendar="clock")
        return Plot(days, times, (), heat=Heat(term, x, y, cells), row_times=self._row_times)


def joined_up(start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """Join stretches of time, given in order of their starts, wherever no closure parts them."""
    end = np.maximum.accumulate(end)
    closes = start[1:] - end[:-1] >= _SHORTEST_CLOSURE
    return start[np.append(True, closes)], end[np.append(closes, True)]
