"""Paints the inside of a plot: grid, curves, guides and operating point."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Curve, Guide, Plot
from erlangcalc.gui.plots.heat import Shading, cell_size
from erlangcalc.gui.plots.readout import Entry, Readout
from erlangcalc.gui.plots.scales import Scale
from erlangcalc.gui.plots.traces import Trace, paint_band, paint_trace
from erlangcalc.gui.theme import RADIUS, Colours
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.planning.intervals import DAY


@dataclass(frozen=True)
class Drawing:
    """A plot laid out in `area`, which is in pixels."""

    plot: Plot
    pinned: Sequence[Plot]
    traces: Sequence[Trace]
    x: Scale
    y: Scale
    area: QRectF
    colours: Colours
    fmt: Formatter
    shading: Shading | None = None

    def pixels(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        return self._across(self.x.position(x)), self._down(self.y.position(y))

    def _across(self, position: ArrayLike) -> Floats:
        share = (np.asarray(position) - self.x.low) / (self.x.high - self.x.low)
        return np.asarray(self.area.left() + share * self.area.width())

    def _down(self, position: ArrayLike) -> Floats:
        share = (np.asarray(position) - self.y.low) / (self.y.high - self.y.low)
        return np.asarray(self.area.bottom() - share * self.area.height())

    def values_at(self, pixel: QPointF) -> tuple[float, float]:
        across = (pixel.x() - self.area.left()) / self.area.width()
        up = (self.area.bottom() - pixel.y()) / self.area.height()
        return (
            self.x.value(self.x.low + across * (self.x.high - self.x.low)),
            self.y.value(self.y.low + up * (self.y.high - self.y.low)),
        )

    def pixel_of(self, point: tuple[float, float] | None) -> QPointF | None:
        """Return where a point is drawn.

        A value off the scale, such as an unbounded wait, sits on the plot's edge.
        """
        if point is None:
            return None
        x, y = map(float, self.pixels(*point))
        area = self.area
        return QPointF(
            min(max(x, area.left()), area.right()), min(max(y, area.top()), area.bottom())
        )

    def _nearest(self, pixel: QPointF) -> tuple[Trace, float, float] | None:
        best, found = math.inf, None
        for trace in self.traces:
            x, y = self.pixels(trace.curve.x, trace.curve.y)
            # Horizontal distance counts most, so the read-out follows the pointer along a curve.
            distance = np.hypot(4 * (x - pixel.x()), y - pixel.y())
            distance[~(np.isfinite(distance) & (y <= self.area.bottom() + 1))] = np.inf
            if distance.size and distance.min() < best:
                index = int(distance.argmin())
                best = float(distance[index])
                found = trace, float(trace.curve.x[index]), float(trace.curve.y[index])
        return found

    def read_out(self, pixel: QPointF) -> Readout | None:
        """Return the read-out of the point with a value that is nearest to the pointer."""
        if self.shading:
            if (cell := self.shading.at(*self.values_at(pixel))) is None:
                return None
            terms = self.x.term, self.y.term, self.shading.heat.term
            x, y, value = (
                Entry(t.label, t.text(v, self.fmt)) for t, v in zip(terms, cell, strict=True)
            )
            if self.x.term.calendar:
                return Readout(cell[:2], f"{x.value}, {y.value}", (value,))
            return Readout(cell[:2], f"{x.name}: {x.value}, {y.name}: {y.value}", (value,))
        if (nearest := self._nearest(pixel)) is None:
            return None
        return self.read_point(nearest[0].label, nearest[1:])

    def read_point(self, heading: str, point: tuple[float, float]) -> Readout:
        return Readout(point, heading, (Entry(self._describe(*point)),))

    def row_at(self, pixel: QPointF) -> int | None:
        """Return the table's row for a cell of a heat map by day and time, if it has one."""
        if not self.shading or self.plot.row_times is None:
            return None
        if (cell := self.shading.at(*self.values_at(pixel))) is None:
            return None
        start, _ = self.plot.row_times
        return int(np.argmax(start >= cell[0] + cell[1]))

    def place_of(self, start: float, end: float) -> QRectF | None:
        """Return where an interval is drawn, if it is on show."""
        if not self.shading:
            return None
        heat, (day, time) = self.shading.heat, divmod(start, DAY)
        height = cell_size(heat.y)
        time = heat.y[max(int(heat.y.searchsorted(time, "right")) - 1, 0)]
        (left, right), (bottom, top) = self.pixels(
            [(day - 0.5) * DAY, (day + 0.5) * DAY], [time - height / 2, time + height / 2]
        )
        cell = QRectF(QPointF(left, top), QPointF(right, bottom))
        return cell & self.area if cell.intersects(self.area) else None

    def _describe(self, x: float, y: float) -> str:
        unit = "" if self.x.term.table_unit else f"{self.x.term.label}: "
        return f"{unit}{self.x.term.text(x, self.fmt)}, {self.y.term.text(y, self.fmt)}"

    def paint(self, painter: QPainter) -> None:
        if self.shading:
            self.shading.paint(painter, self.area)
        else:
            self._paint_grid(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.save()
        painter.setClipRect(self.area)
        baseline = QRectF(self.area)
        if not self.y.log:
            baseline.setBottom(float(self._down(0)) + 0.01)
        for trace in sorted(
            self.traces, key=lambda t: (not t.filled, t.curve.main and not t.pinned)
        ):
            curve = self._as_painted(trace.curve)
            if curve.lower is None:
                gaps = bool(self.x.term.calendar) and curve.shape == "points"
                paint_trace(painter, trace, *self.pixels(curve.x, curve.y), baseline, gaps=gaps)
            else:
                paint_band(painter, trace, *self.pixels(curve.x, [curve.y, curve.lower]), self.area)
        painter.restore()
        self._paint_folds(painter)
        painter.save()
        painter.setClipRect(self.area)
        for guide in self.plot.guides:
            self._paint_guide(painter, guide)
        painter.restore()
        for old in self.pinned:
            self.paint_ring(painter, old.point, 4, self.colours.muted)
            # A pinned case can share its curve with the live one, and differ only here.
            ring = self.pixel_of(old.point)
            if old.point and ring is not None and self.area.top() < ring.y() < self.area.bottom():
                self._label(painter, ring, f"Pinned: {self.y.term.text(old.point[1], self.fmt)}")
        for mark in self.plot.marks:
            self.paint_ring(painter, mark, 5, self.colours.ink)
        self.paint_ring(painter, self.plot.point, 6.5, self.colours.ink)

    def _as_painted(self, curve: Curve) -> Curve:
        return curve

    def _paint_grid(self, painter: QPainter) -> None:
        area = self.area
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(QPen(QColor(self.colours.grid), 1))
        across, down = self._across(self.x.ticks).tolist(), self._down(self.y.ticks).tolist()
        left, top, right, bottom = area.left(), area.top(), area.right(), area.bottom()
        painter.drawLines(
            [QLineF(x, top, x, bottom) for x in across] + [QLineF(left, y, right, y) for y in down]
        )

    def _paint_folds(self, painter: QPainter) -> None:
        """Mark the breaks in the axis. Only a plot over time has any."""

    def _paint_guide(self, painter: QPainter, guide: Guide) -> None:
        area, metrics = self.area, QFontMetricsF(painter.font())
        x, y = map(float, self.pixels(guide.value, guide.value))
        box = QRectF(0, 0, metrics.horizontalAdvance(guide.label) + 12, metrics.height() + 2)
        if guide.axis == "x":
            line = QLineF(x, area.top(), x, area.bottom())
            box.moveTopLeft(QPointF(min(x + 3, area.right() - box.width() - 20), area.top()))
        else:
            line = QLineF(area.left(), y, area.right(), y)
            self._place_level_label(box, guide, y)
        if math.isfinite(x if guide.axis == "x" else y):
            pen = QPen(QColor(self.colours.muted), self.colours.stroke)
            pen.setDashPattern([6, 4])
            painter.setPen(pen)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.drawLine(line)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            # Over a bar, the backing would cut a notch that reads as a lower value.
            if not any(trace.curve.shape == "bars" for trace in self.traces):
                backing = QColor(self.colours.ground)
                backing.setAlpha(225)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(backing)
                painter.drawRoundedRect(box, RADIUS, RADIUS)
            painter.setPen(QColor(self.colours.ink))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, guide.label)

    def _place_level_label(self, box: QRectF, guide: Guide, y: float) -> None:
        area, levels = self.area, [each for each in self.plot.guides if each.axis == "y"]
        if len(levels) > 1:
            # Beside one of several lines, a label could be read as its neighbour's.
            across = (levels.index(guide) + 1) / (len(levels) + 1)
            box.moveCenter(QPointF(area.left() + across * area.width(), y))
            step = box.height() / 2 + 2
            gaps = (abs(self.pixels(0, each.value)[1] - y) for each in levels if each is not guide)
            if all(gap > 6 * step for gap in gaps):
                shifts = (s for s in (0, -step, step) if self._is_clear(box.translated(0, s)))
                box.translate(0, next(shifts, 0))
            box.moveTop(max(box.top(), area.top()))
            return
        point = self.pixel_of(self.plot.point)
        on_left = point is None or point.x() > area.center().x()
        left = area.left() + 4 if on_left else area.right() - box.width() - 4
        below = y < area.top() + 0.15 * area.height()
        box.moveTopLeft(QPointF(left, y + 2 if below else y - box.height() - 2))

    def _is_clear(self, box: QRectF) -> bool:
        """Return whether no curve runs through a box."""
        for trace in self.traces:
            x, y = self.pixels(trace.curve.x, trace.curve.y)
            ends = np.interp([box.left(), box.right()], x, y) if x.size else np.zeros(2)
            if ends.min() < box.bottom() and ends.max() > box.top():
                return False
        return True

    def paint_ring(
        self, painter: QPainter, point: tuple[float, float] | None, radius: float, colour: str
    ) -> None:
        """Mark a point with a ring.

        Off the scale the ring becomes an arrow, so that the edge is not read as its value.
        """
        centre = self.pixel_of(point)
        if point is None or centre is None:
            return
        radius *= self.colours.stroke**0.5
        painter.setPen(QPen(QColor(colour), radius / 2.6))
        painter.setBrush(QColor(self.colours.paper))
        beyond = float(self.pixels(*point)[1]) - centre.y()
        if abs(beyond) < 1:
            painter.drawEllipse(centre, radius, radius)
            return
        tip = math.copysign(radius, beyond)
        corners = (QPointF(0, tip), QPointF(-radius, -tip), QPointF(radius, -tip))
        painter.drawPolygon([centre + corner for corner in corners])
        self._label(painter, centre + QPointF(0, -2 * tip), "off the scale")

    def paint_mark(self, painter: QPainter, place: QRectF) -> None:
        """Mark the place of the table's selected row."""
        if self.shading:
            painter.setPen(QPen(QColor(self.colours.ink), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(place)
            return
        middle, top = place.center().x(), place.top()
        half = max(place.width(), 3) / 2
        tint = QColor(self.colours.accent)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(tint)
        painter.drawPolygon(
            [QPointF(middle - 5, top - 6), QPointF(middle + 5, top - 6), QPointF(middle, top + 1)]
        )
        tint.setAlpha(80)
        painter.fillRect(QRectF(middle - half, top, 2 * half, place.height()), tint)

    def paint_readout(self, painter: QPainter, readout: Readout, room: QRectF) -> None:
        if (strip := readout.strip) is not None:
            tint = QColor(self.colours.ink)
            tint.setAlpha(36)
            painter.fillRect(strip.adjusted(-0.5, 0, 0.5, 0), tint)
            beside = QRectF(strip.left(), strip.top(), strip.width(), 0)
        elif (anchor := self.pixel_of(readout.point)) is not None:
            self.paint_ring(painter, readout.point, 3.5, self.colours.ink)
            beside = QRectF(anchor, anchor)
        room = room.adjusted(2, self.area.top(), -2, -2)
        readout.paint(painter, beside, room, self.colours)

    def _label(self, painter: QPainter, beside: QPointF, text: str) -> None:
        width = QFontMetricsF(painter.font()).horizontalAdvance(text)
        fits = beside.x() + 12 + width < self.area.right()
        painter.drawText(beside + QPointF(12 if fits else -12 - width, 4), text)
