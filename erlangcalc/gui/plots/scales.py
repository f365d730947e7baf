"""An axis's range and ticks. Ranges end on round numbers, so they hold still while one types."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from erlangcalc.calculators.common.grids import round_step
from erlangcalc.framework import units
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Plot, Term
from erlangcalc.gui.plots.heat import cell_size, outer_edges
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.planning.intervals import DAY, WEEKDAYS, clock, day_label, day_name, weekday_of

_DECADES_BELOW_FOCUS = 3
CLOCK_STEPS = (60, 300, 900, 1800, *(hours * 3600 for hours in (1, 2, 3, 6, 12, 24, 48)))


@dataclass(frozen=True)
class Scale:
    """The range and ticks of one axis.

    Positions are values in the axis's unit, or their logarithms.
    """

    term: Term
    log: bool
    low: float
    high: float
    ticks: tuple[float, ...]
    # With a tick at every midnight, each day is named between its ticks.
    names_days: bool = False

    @property
    def heading(self) -> str:
        return self.term.heading

    def position(self, values: ArrayLike) -> Floats:
        """Return the values' positions on the axis, not finite for those that have none."""
        scaled = np.asarray(values, dtype=np.float64) * self.term.scale
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.log10(scaled) if self.log else scaled

    def value(self, position: float) -> float:
        inside = min(max(position, self.low), self.high)
        return (10**inside if self.log else inside) / self.term.scale

    def labels(self, fmt: Formatter) -> list[tuple[float, str]]:
        if self.names_days:
            days = range(int(self.low // DAY) * DAY, int(self.high), DAY)
            noons = ((day + DAY / 2, self._day(day, fmt)) for day in days)
            return [(noon, name) for noon, name in noons if self.low <= noon <= self.high]
        if self.term.calendar:
            return [(t, clock(t) if t % DAY else self._day(t, fmt)) for t in self.ticks]
        if self.log and not any(t % 1 for t in self.ticks):
            return [(t, _power_of_ten(int(t), min(self.ticks), fmt)) for t in self.ticks]
        return [(tick, fmt.number(10**tick if self.log else tick, 11)) for tick in self.ticks]

    def _day(self, midnight: float, fmt: Formatter) -> str:
        """Return a day's label. Over a week or two it has the weekday, which planners go by."""
        if self.term.calendar != "dates" or self.high - self.low > 16 * DAY:
            return self.term.text(midnight, fmt)
        return date_name(midnight)

    def short_day_name(self, position: float) -> str:
        """Return the shortest name of the day at a position: its weekday, or else its number."""
        day = int(position // DAY)
        if self.term.calendar == "dates":
            return WEEKDAYS[weekday_of(day)]
        return day_label(day, "weekdays" if self.term.calendar == "weekdays" else "times")


@lru_cache(maxsize=64)
def date_name(midnight: float) -> str:
    """Return a date without its year, as in "Mon 2 Mar"."""
    return day_name(int(midnight // DAY), "dates")


def _power_of_ten(exponent: int, least: float, fmt: Formatter) -> str:
    """Return the label of a power of ten.

    Below 1, an axis has decimals or exponents, never both.
    """
    if exponent >= 0:
        return fmt.number(10.0**exponent)
    return f"1e{exponent}" if least < -6 else f"0{fmt.style.decimal}{'0' * (-exponent - 1)}1"


def _marked(plots: Sequence[Plot], axis: Literal["x", "y"]) -> list[float]:
    """Return the values that guides and operating points mark on an axis."""
    points = [*plots[0].marks, *(plot.point for plot in plots if plot.point)]
    guides = [guide.value for guide in plots[0].guides if guide.axis == axis]
    return guides + [point[axis == "y"] for point in points]


def x_scale_for(plots: Sequence[Plot]) -> Scale:
    first = plots[0]
    if first.heat:
        return _cells(first.x, first.heat.x)
    curves = [curve for plot in plots for curve in plot.curves]
    xs = np.concatenate([_marked(plots, "x"), *(curve.x for curve in curves)])
    margin = 0.6 if any(curve.shape == "bars" for curve in curves) else 0
    return _logarithmic(first.x, xs, xs) if first.log_x else _linear(first.x, xs, 7, margin)


def y_scale_for(plots: Sequence[Plot], log: bool) -> Scale:
    first = plots[0]
    if first.heat:
        return _cells(first.y, first.heat.y)
    curves, marked = [curve for plot in plots for curve in plot.curves], _marked(plots, "y")
    lower_edges = (curve.lower for curve in curves if curve.lower is not None)
    ys = np.concatenate([marked, *(curve.y for curve in curves), *lower_edges])
    has_bars = any(curve.shape == "bars" for curve in curves)
    if has_bars and any(guide.axis == "x" for guide in first.guides):
        ys = np.append(ys, 1.1 * ys)  # room above the bars for the guide's label
    return _logarithmic(first.y, ys, marked) if log else _linear(first.y, np.append(ys, 0), 6, 0)


def _cells(term: Term, centres: Floats) -> Scale:
    low, high = outer_edges(centres) * term.scale
    ticks = [tick for tick in _linear(term, centres, 7, 0).ticks if low < tick < high]
    if term.calendar and cell_size(centres) >= DAY:
        ticks = [tick for tick in ticks if not tick % DAY]
    return Scale(term, False, float(low), float(high), tuple(ticks))


def _linear(term: Term, values: Floats, most_ticks: int, margin: float) -> Scale:
    finite = values[np.isfinite(values)] * term.scale
    low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 0.0)
    if high - low <= max(0.5 if term.kind.whole else 1e-290, 1e-9 * high):
        high = low + max(1, 1e-3 * low)
    step = round_step((high - low) / most_ticks)
    if term.calendar:
        return _clock(term, low, high, most_ticks)
    if term.kind.whole:
        step = max(step, 1)
    fine = step / 5 if step >= 5 or not term.kind.whole else 1
    low, high = math.floor(low / fine + 1e-9) * fine, math.ceil(high / fine - 1e-9) * fine
    ticks = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    pad = max(margin, (high - low) * 0.025)
    return Scale(term, False, low - pad, high + pad, tuple(k * step for k in ticks))


def _clock(term: Term, low: float, high: float, most_ticks: int) -> Scale:
    rough = (high - low) / most_ticks
    step = next((s for s in CLOCK_STEPS if s >= rough), math.ceil(rough / (7 * DAY)) * 7 * DAY)
    if step == DAY:
        low, high = math.floor(low / DAY) * DAY, math.ceil(high / DAY) * DAY
    first = math.ceil(low / min(step, DAY)) * min(step, DAY)
    pad = (high - low) * 0.025
    ticks = tuple(range(first, int(high) + 1, step))
    return Scale(term, False, low - pad, high + pad, ticks, names_days=step == DAY)


def _logarithmic(term: Term, values: Floats, focus: ArrayLike) -> Scale:
    def decades(of: ArrayLike) -> Floats:
        array = np.asarray(of, dtype=np.float64)
        return np.log10(array[np.isfinite(array) & (array > 1e-305)] * term.scale)

    exponents, marked = decades(values), decades(focus)
    top = math.ceil(exponents.max() - 1e-9) if exponents.size else 0
    # A curve can fall through hundreds of decades; what matters is near the marked values.
    floor = (marked.min() if marked.size else top - 2) - _DECADES_BELOW_FOCUS
    bottom = min(math.floor(max(exponents.min(initial=top), floor) + 1e-9), top - 1)
    step = max(int(round_step((top - bottom) / 8)), 1)
    ticks = [float(k) for k in range(top, bottom - 1, -step)]
    if top - bottom <= 2:
        ticks += [k + math.log10(m) for k in range(bottom, top) for m in (2, 5)]
    if term.kind is units.SHARE:
        ticks = [tick for tick in ticks if tick <= 2]
    pad = (top - bottom) * 0.025
    return Scale(term, True, bottom - pad, top + pad, tuple(sorted(ticks)))
