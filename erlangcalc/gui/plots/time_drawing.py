"""A plot over time as it is on show: the curves in its window, its folds, and its read-out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from erlangcalc.calculators.common.timeline import Series, Steps, TimePlot
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Curve, Plot
from erlangcalc.gui.plots.drawing import Drawing
from erlangcalc.gui.plots.readout import Entry, Readout
from erlangcalc.gui.plots.scales import Scale
from erlangcalc.gui.plots.time_axis import TimeAxis, Window
from erlangcalc.gui.plots.time_scale import time_scale
from erlangcalc.gui.plots.traces import Trace
from erlangcalc.gui.theme import Colours
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.planning.intervals import DAY, clock

# In pixels. Thinner folds are too many to draw in full, and get only a notch on the axis.
_THINNEST_BAND = 3


class CloseUp:
    """The part of a plot and of its pinned plots that lies in a window.

    `steps` are the intervals or the days that `plot` has a value for.
    """

    def __init__(
        self, plot: TimePlot, pinned: Sequence[Plot], window: Window, *, folded: bool
    ) -> None:
        whole = [plot, *(old for old in pinned if isinstance(old, TimePlot))]
        self.timeline = line = plot.timeline
        self.axis = TimeAxis([each.timeline for each in whole], folded=folded)
        self.window = self.axis.held(window)
        parts = [each.within(self.window) for each in whole]
        self.plot, *self.pinned = (self._centred(*part) for part in parts)
        self.steps = parts[0][1]
        self.pins_share_steps = all(np.array_equal(s.end, self.steps.end) for _, s in parts[1:])
        self._term = replace(plot.x, calendar=line.calendar if line.has_named_days else "clock")

    def _centred(self, plot: TimePlot, steps: Steps) -> Plot:
        """Return the plot with each dot moved to the middle of its interval or its day."""
        if all(map(_is_stepped, plot.curves)):
            return plot
        kept = self.axis.kept

        def centred(curve: Curve) -> Curve:
            if _is_stepped(curve):
                return curve
            step = np.maximum(steps.start.searchsorted(curve.x, "right") - 1, 0)
            start, end = steps.start[step], steps.end[step]
            middle = (start + end) / 2
            if steps.by_day:
                low, high = kept.offset([start, end])
                middle = np.where(high > low, kept.moment((low + high) / 2), middle)
            return replace(curve, x=np.where((start <= curve.x) & (curve.x < end), middle, curve.x))

        return replace(plot, curves=tuple(map(centred, plot.curves)))

    def drawing(
        self,
        traces: Sequence[Trace],
        y: Scale,
        area: QRectF,
        line: float,
        colours: Colours,
        fmt: Formatter,
    ) -> "TimeDrawing":
        """Lay it out in an area, with labels that are `line` pixels high."""
        x = time_scale(self._term, self.axis, self.window, area.width(), line, fmt)
        return TimeDrawing(
            self.plot, self.pinned, traces, x, y, area, colours, fmt, close_up=self, folds=x.folds
        )

    def step_at(self, moment: float) -> int | None:
        step = int(self.steps.start.searchsorted(moment, "right")) - 1
        return step if step >= 0 and moment <= self.steps.end[step] else None

    def times_of(self, step: int) -> tuple[float, float]:
        return float(self.steps.start[step]), float(self.steps.end[step])

    def row_of(self, step: int) -> int:
        """Return the table's row for a step. That of a day is its busiest interval."""
        return self.timeline.busiest(self.steps.rows_of(step))


def _is_stepped(curve: Curve) -> bool:
    return isinstance(curve, Series) and curve.shape != "points"


@dataclass(frozen=True, kw_only=True)
class TimeDrawing(Drawing):
    """A plot over time, laid out in pixels. It reads out every curve for one interval or day."""

    close_up: CloseUp
    folds: Floats

    def pixels(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        across, down = super().pixels(x, y)
        area, reach = self.area, 4 * self.area.width()
        # On a log scale, a step down to 0 leaves by the bottom.
        return (
            across.clip(area.left() - reach, area.right() + reach),
            np.minimum(down, area.bottom() + area.height()),
        )

    def strip(self, start: float, end: float) -> QRectF:
        """Return the part of the plot between two moments."""
        left, right = self._across(self.x.position([start, end])).tolist()
        return QRectF(left, self.area.top(), right - left, self.area.height())

    def row_at(self, pixel: QPointF) -> int | None:
        moment = self.values_at(pixel)[0]
        step = self.close_up.step_at(moment)
        return None if step is None or self._fold_at(moment) else self.close_up.row_of(step)

    def place_of(self, start: float, end: float) -> QRectF | None:
        low, high = self.close_up.axis.ends(self.close_up.window)
        return self.strip(start, end) & self.area if low < end and start < high else None

    def _fold_at(self, moment: float) -> list[float]:
        """Return the start and end of the fold at a moment. An open day's night counts as none."""
        view = self.close_up
        step = view.step_at(moment) if view.steps.by_day else None
        if step is not None and np.ptp(view.axis.kept.offset(view.times_of(step))):
            return []
        inside = (self.folds[:, 0] < moment) & (moment < self.folds[:, 1])
        return list(self.folds[inside].ravel().tolist())

    def read_out(self, pixel: QPointF) -> Readout | None:
        moment, height = self.values_at(pixel)
        if fold := self._fold_at(moment):
            closes, opens = map(self._moment_name, fold)
            entries = Entry("From", closes), Entry("To", opens)
            return Readout((moment, height), "Closed hours, folded", entries, self.strip(*fold))
        step = self.close_up.step_at(moment)
        return None if step is None else self.read_step(step)

    def _moment_name(self, moment: float) -> str:
        term = self.x.term
        if term.calendar == "clock":
            return clock(moment)
        return f"{term.text(moment // DAY * DAY, self.fmt)}, {clock(moment)}"

    def read_step(self, step: int) -> Readout:
        start, end = self.close_up.times_of(step)
        # A pinned case with other intervals has no value for just this one.
        traces = [t for t in self.traces if not t.pinned or self.close_up.pins_share_steps]
        entries = tuple(filter(None, (self._entry(trace, start, end) for trace in traces)))
        heading = f"{self._moment_name(start)} to {clock(end)}"
        if self.close_up.steps.by_day:
            heading = self.x.term.text(start, self.fmt)
        elif end - start >= DAY:
            heading = f"{self._moment_name(start)} to {self._moment_name(end)}"
        strip = self.strip(start, end) & self.area
        return Readout(((start + end) / 2, 0), heading, entries, strip)

    def _entry(self, trace: Trace, start: float, end: float) -> Entry | None:
        curve, text = trace.curve, self.y.term.text
        if _is_stepped(curve):
            index = int(curve.x.searchsorted((start + end) / 2, "right")) - 1
            return Entry(trace.label, text(float(curve.y[index]), self.fmt), trace)
        index = int(curve.x.searchsorted(end)) - 1
        if index < 0 or curve.x[index] < start or np.isnan(curve.y[index]):
            return None
        value = "" if curve.shape == "crosses" else text(float(curve.y[index]), self.fmt)
        if curve.lower is not None:
            value = f"{text(float(curve.lower[index]), self.fmt)} to {value}"
        return Entry(trace.label, value, trace)

    def _as_painted(self, curve: Curve) -> Curve:
        """Return a curve that keeps its height through each fold, and does not drop to 0 there."""
        if not self.folds.size or not _is_stepped(curve):
            return curve
        offset = self.close_up.axis.kept.offset(curve.x)
        is_inner = np.zeros(offset.size, dtype=bool)
        is_inner[1:-1] = offset[:-2] == offset[2:]
        last_outer = np.maximum.accumulate(np.where(is_inner, 0, np.arange(offset.size)))
        return replace(curve, y=curve.y[last_outer])

    def _paint_folds(self, painter: QPainter) -> None:
        if not self.folds.size:
            return
        edges = self._across(self.x.position(self.folds))
        top, bottom = self.area.top(), self.area.bottom()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        if self.close_up.steps.by_day or np.ptp(edges[0]) < _THINNEST_BAND:
            painter.setPen(QPen(QColor(self.colours.outline), 1))
            painter.drawLines([QLineF(x, bottom - 3, x, bottom) for x in edges.mean(1).tolist()])
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            return
        bands = np.rint(edges).tolist()
        painter.setPen(QPen(QColor(self.colours.grid), 1))
        painter.setBrush(QColor(self.colours.ground))
        for left, right in bands:
            painter.drawRect(QRectF(left, top, right - left - 1, bottom - top - 1))
        # Two slashes across the axis are the usual sign of a break in it.
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(self.colours.muted), 1))
        slashes = (x for left, right in bands for x in (left + 1.5, right - 1.5))
        painter.drawLines([QLineF(x - 2, bottom + 4, x + 2, bottom - 4) for x in slashes])
