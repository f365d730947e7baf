"""The scale of a plot over time: its folds, its ticks and the title that names the days on show."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Term
from erlangcalc.gui.plots.scales import CLOCK_STEPS, Scale, date_name
from erlangcalc.gui.plots.time_axis import Stretches, TimeAxis, Window
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.planning.intervals import DAY, clock

DayName: TypeAlias = Callable[[float], str]

# In pixels. Where there are many folds they get thinner, and share a part of the width.
_FOLD_WIDTH, _MOST_FOLDED = 7, 0.12
# The room for a label, in heights of a line of text.
_CLOCK_ROOM, _DAY_ROOM, _DATE_ROOM = 3.4, 2.6, 6
_MOST_NAMED_DAYS = 8
_FAR = 1e12


@dataclass(frozen=True, kw_only=True)
class TimeScale(Scale):
    """A scale on which the closed hours take up only a thin fold each.

    Each of `moments` lies at its place in `places`, and time runs evenly between them. `folds` has
    a row for each fold on show, with the moments at which it starts and ends.
    """

    title: str = ""
    names: tuple[tuple[float, str], ...] = ()
    moments: Floats = field(compare=False)
    places: Floats = field(compare=False)
    folds: Floats = field(compare=False)

    @property
    def heading(self) -> str:
        return self.title

    def position(self, values: ArrayLike) -> Floats:
        moments = np.asarray(values, dtype=np.float64)
        return np.asarray(np.interp(moments, self.moments, self.places))

    def value(self, position: float) -> float:
        return float(np.interp(min(max(position, self.low), self.high), self.places, self.moments))

    def labels(self, fmt: Formatter) -> list[tuple[float, str]]:
        return list(self.names)

    def short_day_name(self, position: float) -> str:
        return super().short_day_name(self.value(position))


def time_scale(
    term: Term, axis: TimeAxis, window: Window, width: float, line: float, fmt: Formatter
) -> TimeScale:
    """Return the scale for a window that is `width` pixels wide, with text `line` pixels high."""
    kept, (low, high) = axis.kept, axis.ends(window)
    moments, offsets = kept.corners
    folds = moments[1:-1].reshape(-1, 2)
    folds = folds[(folds[:, 0] > low) & (folds[:, 1] < high)]
    length = float(np.ptp(kept.offset([low, high])))
    share = min(_FOLD_WIDTH / width, _MOST_FOLDED / max(len(folds), 1))
    places = offsets + np.arange(offsets.size) // 2 * share * length / (1 - share * len(folds))
    # Time runs on evenly past both ends.
    moments, places = (np.r_[each[0] - _FAR, each, each[-1] + _FAR] for each in (moments, places))
    left, right = np.interp([low, high], moments, places).tolist()
    scale = TimeScale(term, False, left, right, (), moments=moments, places=places, folds=folds)

    first, stop = int(low // DAY), math.ceil(high / DAY)
    days: range | list[int] = range(first, stop)
    if axis.is_folded:
        first, stop = kept.days.searchsorted([first, stop]).tolist()
        days = kept.days[first:stop].tolist()
    # The ticks leave the year to the title, unless a date could come twice.
    is_one_year = term.calendar == "dates" and high - low <= 365 * DAY
    name: DayName = date_name if is_one_year else partial(term.text, fmt=fmt)
    room = line * (right - left) / width
    if len(days) <= 2:
        scale = _by_clock(scale, low, high, room * _CLOCK_ROOM)
    elif len(days) <= _MOST_NAMED_DAYS and term.calendar != "clock":
        scale = _by_day(scale, days, room * _DAY_ROOM, name)
    else:
        every = math.ceil(len(days) * room * _DATE_ROOM / (right - left))
        every = every if every <= 3 else 7 * math.ceil(every / 7)
        # Counted from the first day of all, so that the ticks move along with the curves.
        scale = _by_date(scale, kept, days[-first % every :: every], name)
    title = term.heading
    if term.calendar != "clock":
        ends = (term.text(day * DAY, fmt) for day in sorted({days[0], days[-1]}))
        title = " to ".join(ends)
    return replace(scale, title=f"{title} (closed hours folded)" if len(folds) else title)


def _by_clock(scale: TimeScale, low: float, high: float, room: float) -> TimeScale:
    step = next((step for step in CLOCK_STEPS if step >= room), DAY)
    moments = np.arange(math.ceil(low / step) * step, high + 1e-3, step)
    for closes, opens in scale.folds.tolist():
        moments = moments[(moments < closes) | (moments >= opens)]
    places = scale.position(moments)
    # A fold can bring two ticks close together.
    clear = np.diff(places, append=np.inf) >= room - 1
    names = tuple(zip(places[clear].tolist(), map(clock, moments[clear].tolist()), strict=True))
    return replace(scale, ticks=tuple(places[clear].tolist()), names=names)


def _by_day(scale: TimeScale, days: range | list[int], room: float, name: DayName) -> TimeScale:
    """Name each day at its middle, unless too little of it is on show."""
    inner = scale.position(np.array(days[1:]) * DAY).tolist()
    edges = list(pairwise([scale.low, *inner, scale.high]))
    room = min(room, max(right - left for left, right in edges) / 2)
    names = tuple(
        ((left + right) / 2, name(day * DAY))
        for day, (left, right) in zip(days, edges, strict=True)
        if right - left >= room
    )
    return replace(scale, ticks=_unfolded(scale, inner), names=names, names_days=True)


def _by_date(
    scale: TimeScale, kept: Stretches, days: range | list[int], name: DayName
) -> TimeScale:
    """Name some days, each where it opens."""
    midnights = np.array(days, dtype=np.float64) * DAY
    starts = kept.moment(kept.offset(midnights))
    names = tuple(
        (place, name(midnight))
        for place, midnight in zip(scale.position(starts).tolist(), midnights.tolist(), strict=True)
        if place >= scale.low
    )
    return replace(scale, ticks=tuple(place for place, _ in names), names=names)


def _unfolded(scale: TimeScale, places: list[float]) -> tuple[float, ...]:
    folds = scale.position(scale.folds).tolist()
    return tuple(at for at in places if not any(left <= at <= right for left, right in folds))
