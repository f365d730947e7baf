"""The time that a plot covers, and the windows on it that zooming, panning and stepping give."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from erlangcalc.calculators.common.timeline import Timeline, joined_up
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.planning.intervals import DAY

# The first and the last moment on show, in seconds. None stands for everything.
Window: TypeAlias = tuple[float, float] | None

_NARROWEST = 60.0


@dataclass(frozen=True, eq=False)
class Stretches:
    """Stretches of time laid end to end. A moment's offset is how much of them has passed."""

    start: Floats
    end: Floats

    @cached_property
    def _before(self) -> Floats:
        return np.append(0, np.cumsum(self.end - self.start))

    @property
    def length(self) -> float:
        return float(self._before[-1])

    @cached_property
    def corners(self) -> tuple[Floats, Floats]:
        """Each stretch's start and end in turn, and their offsets."""
        return np.column_stack([self.start, self.end]).ravel(), self._before.repeat(2)[1:-1]

    def offset(self, moments: ArrayLike) -> Floats:
        return np.asarray(np.interp(np.asarray(moments, dtype=np.float64), *self.corners))

    def moment(self, offsets: ArrayLike, *, closing: bool = False) -> Floats:
        """Return the moments at offsets: at a join, the next start, or the end if `closing`."""
        at = np.asarray(offsets, dtype=np.float64)
        index = self._before[1:-1].searchsorted(at, "left" if closing else "right")
        return np.asarray(self.start[index] + at - self._before[index])

    @cached_property
    def days(self) -> NDArray[np.int64]:
        """The days that the stretches touch, counted as the moments are."""
        first = (self.start // DAY).astype(np.int64)
        counts = np.ceil(self.end / DAY).astype(np.int64) - first
        earlier = np.cumsum(counts) - counts
        return np.unique((first - earlier).repeat(counts) + np.arange(counts.sum()))


class TimeAxis:
    """The time that some timelines cover between them, with its closed hours folded or not.

    `kept` is the time that gets room on the axis.
    """

    def __init__(self, timelines: Sequence[Timeline], *, folded: bool) -> None:
        start, end = np.hstack([line.open_hours for line in timelines])
        order = start.argsort()
        self._open = Stretches(*joined_up(start[order], end[order]))
        firsts, lasts = zip(*(line.span for line in timelines), strict=True)
        everything = Stretches(np.array([min(firsts)]), np.array([max(lasts)]))
        self.can_fold = self._open.length < everything.length
        self.is_folded = folded and self.can_fold
        self.kept = self._open if self.is_folded else everything
        self.has_days = timelines[0].days_shown > 1

    def _offsets(self, window: Window) -> tuple[float, float]:
        low, high = (0, self.kept.length) if window is None else self.kept.offset(window)
        return float(low), float(high)

    def _window(self, low: float, width: float) -> Window:
        """Return the window that starts at an offset, moved as needed to lie within the data."""
        if width >= self.kept.length - 1:
            return None
        low = round(min(max(low, 0), self.kept.length - width))
        high = min(low + round(width), self.kept.length)
        return float(self.kept.moment(low)), float(self.kept.moment(high, closing=True))

    def held(self, window: Window) -> Window:
        """Return a window cut to the data. One that shows none of it becomes everything."""
        low, high = self._offsets(window)
        return self._window(low, high - low) if high - low >= _NARROWEST - 1 else None

    def ends(self, window: Window) -> tuple[float, float]:
        return window or (float(self.kept.start[0]), float(self.kept.end[-1]))

    def zoomed(self, window: Window, factor: float, about: float, least: float) -> Window:
        """Return the window magnified about a moment, but to no less than `least` seconds."""
        low, high = self._offsets(window)
        width = max((high - low) / factor, min(least, high - low), _NARROWEST)
        anchor = min(max(float(self.kept.offset(about)), low), high)
        return self._window(anchor - (anchor - low) * width / (high - low), width)

    def panned(self, window: Window, share: float) -> Window:
        """Return the window moved later by a share of its own width."""
        low, high = self._offsets(window)
        return self._window(low + share * (high - low), high - low)

    def showing(self, window: Window, start: float, end: float, *, centred: bool) -> Window:
        """Return the window, moved if an interval is out of it: just enough, or to centre it.

        A window on one whole day moves to the interval's day.
        """
        low, high = self._offsets(window)
        first, last = self._offsets((start, end))
        if low <= first and last <= high:
            return window
        if window and window == self._day(int(window[0] // DAY)):
            day = int(start // DAY)
            opens, closes = self.ends(self._day(day))
            if day in self._open.days and opens <= start < closes:
                return self._day(day)
        width = high - low
        if centred:
            return self._window((first + last - width) / 2, width)
        return self._window(first if first < low else last - width, width)

    def _day(self, day: int) -> Window:
        low, high = self._open.offset([day * DAY, (day + 1) * DAY])
        return self.held(
            (float(self._open.moment(low)), float(self._open.moment(high, closing=True)))
        )

    def stepped(self, window: Window, direction: int) -> Window:
        """Return the next or the previous day with data, or everything after the last.

        From a window on several days, that is the first or the last that is on show.
        """
        days, (low, high) = self._open.days, self.ends(window)
        first, stop = days.searchsorted([low // DAY, np.ceil(high / DAY)]).tolist()
        if stop - first > 2 or (window is None and stop - first > 1):
            index = first if direction > 0 else stop - 1
        elif stop - first == 2:
            index = first + (direction > 0)
        else:
            index = stop if direction > 0 else first - 1
        return self._day(int(days[index])) if 0 <= index < days.size else None
