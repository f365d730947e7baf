"""Paints a playback: calls on lines above, and the path of the calls present with its histogram."""

import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from erlangcalc.calculators.common.grids import round_step
from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import theme
from erlangcalc.gui.animation.playback import Playback
from erlangcalc.gui.presentation import PRESENTATION
from erlangcalc.models.numerics.arrays import Floats
from erlangcalc.simulation.engine import ABANDONED, BLOCKED

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_MOST_BINS = 80
# In lines of text: the width that the scene needs for its labels.
_LEAST_WIDTH = 26


@dataclass(frozen=True)
class Annotations:
    """What the scene shows besides the calls. `formula[k]` is the chance of k calls present."""

    holding_time: float = 1
    formula: Floats | None = None
    class_names: tuple[str, ...] = ()
    # The system's lines are so many that they stand for no limit.
    unlimited: bool = False


class Scene(QWidget):
    """The widget on which a playback is painted."""

    def __init__(self, fmt: Formatter) -> None:
        super().__init__()
        self.fmt = fmt
        self.playback: Playback | None = None
        self.annotations = Annotations()
        self.setMinimumSize(330, 200)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.colours().paper))
            if self.width() < _LEAST_WIDTH * self.fontMetrics().height():
                painter.setFont(theme.usual_font())
            if self.playback:
                _Frame(self, self.playback, painter).paint()


class _Frame:
    """The layout and painting of one frame of the scene."""

    def __init__(self, scene: Scene, playback: Playback, painter: QPainter) -> None:
        self.annotations, self.play, self.painter = scene.annotations, playback, painter
        self.fmt, self.colours, self.metrics = scene.fmt, theme.colours(), painter.fontMetrics()
        self.em = em = self.metrics.height()
        left, side = 3.4 * em, max(scene.width() * 0.24, 9 * em)
        width, height = scene.width() - left - side - 1.5 * em, scene.height() - 5.6 * em
        self.lines = QRectF(left, 2.5 * em, width, height * 0.55)
        self.lost_y = self.lines.top() - 0.6 * em
        # The first line's number is taller than a thin row, and must clear the lost calls.
        self.lines.adjust(0, max(em - self.lines.height() / playback.rows, 0) / 2, 0, 0)
        self.path = QRectF(left, self.lines.bottom() + 1.6 * em, width, height * 0.45)
        self.bins = QRectF(self.path.right() + em, self.path.top(), side, self.path.height())
        self.start = max(playback.now - playback.span, 0)
        earlier = [point for point in playback.path if point[0] <= self.start]
        self.points = earlier[-1:] + list(playback.path)[len(earlier) :]
        self.low, self.high = self._range()

    def _range(self) -> tuple[int, int]:
        """Return the range of the axis of calls present. It moves in round steps, to hold still."""
        counts, formula = [k for _, k in self.points], self.annotations.formula
        if formula is not None and formula.any():
            counts += np.flatnonzero(formula >= formula.max() / 200)[[0, -1]].tolist()
        else:
            least = max(self.play.time_with.values(), default=0) / 200
            counts += [k for k, time in self.play.time_with.items() if time >= least]
        low, high = min(counts), max(*counts, min(counts) + 2)
        step = max(int(round_step((high - low) / 10)), 1)
        return low // step * step, math.ceil(high / step) * step

    def x(self, time: float) -> float:
        inside = min(max(time, self.start), self.play.now) - self.start
        return self.lines.left() + inside / self.play.span * self.lines.width()

    def y(self, present: float) -> float:
        share = (present - self.low + 0.5) / (self.high - self.low + 1)
        return self.path.bottom() - share * self.path.height()

    def pen(
        self, colour: str, width: float = 1, style: Qt.PenStyle = Qt.PenStyle.SolidLine
    ) -> None:
        self.painter.setPen(QPen(QColor(colour), width * self.em / 16, style))

    def text(self, x: float, y: float, words: str, *, before: bool = False) -> None:
        self.pen(self.colours.muted)
        box = QRectF(x - 1000 * before, y - self.em, 1000, 2 * self.em)
        self.painter.drawText(box, _RIGHT if before else _LEFT, words)

    def paint(self) -> None:
        self._grid()
        self._calls()
        if PRESENTATION.answers_hidden:
            self.text(self.bins.left(), self.bins.center().y(), "Hidden")
        else:
            self._histogram()
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._occupancy()
        for moment, fate in self.play.marks:
            if moment >= self.start:
                self._mark(self.x(moment), self.lost_y, fate)
        self._legend()

    def _grid(self) -> None:
        play, em, path = self.play, self.em, self.path
        scale = self.annotations.holding_time
        size, unit = (60, "min") if play.span * scale >= 300 else (1, "s")
        step = round_step(play.span * scale / size / max(path.width() / (7 * em), 2))
        apart = step * size / scale
        for tick in range(math.ceil(self.start / apart), int((self.start + play.span) / apart) + 1):
            x = path.left() + (tick * apart - self.start) / play.span * path.width()
            self.pen(self.colours.grid)
            for box in (self.lines, path):
                self.painter.drawLine(QLineF(x, box.top(), x, box.bottom()))
            label = f"{self.fmt.number(tick * step, 9)} {unit}"
            if x + self.metrics.horizontalAdvance(label) < self.bins.left():
                self.text(x - em / 4, path.bottom() + 0.7 * em, label)
        every = max(int(round_step((self.high - self.low) / max(path.height() / em / 1.6, 1))), 1)
        for k in range(math.ceil(self.low / every) * every, self.high + 1, every):
            self.pen(self.colours.grid)
            self.painter.drawLine(QLineF(path.left(), self.y(k), path.right(), self.y(k)))
            self.text(path.left() - 6, self.y(k), self.fmt.number(k), before=True)
        title = "Calls on lines"
        if play.stride > 1:
            title += f", 1 in {self.fmt.number(play.stride)} shown"
        if play.lines_in_view < play.system.servers:
            title += f" (the first {self.fmt.number(play.lines_in_view)})"
        title = self.metrics.elidedText(title, Qt.TextElideMode.ElideRight, int(path.width()))
        self.text(path.left(), 0.8 * em, title)
        if self._losses():
            self.text(path.left() - 6, self.lost_y, "Lost", before=True)
        self.text(path.left(), path.top() - 0.7 * em, "Calls present")
        self.text(self.bins.left(), path.top() - 0.7 * em, "Share of time so far")

    def _calls(self) -> None:
        play, box, series = self.play, self.lines, self.colours.series
        pitch = box.height() / play.rows
        for row in range(0, play.rows, max(int(round_step(1.1 * self.em / pitch)), 1)):
            y = box.top() + (row + 0.5) * pitch
            self.pen(self.colours.grid)
            self.painter.drawLine(QLineF(box.left(), y, box.right(), y))
            self.text(box.left() - 6, y, self.fmt.number(row * play.stride + 1), before=True)
        thick = max(min(pitch * 0.75, 1.4 * self.em), 1)
        for bar in play.bars:
            if bar.end > self.start:
                left, top = self.x(bar.start), box.top() + (bar.row + 0.5) * pitch - thick / 2
                shape = QRectF(left, top, max(self.x(bar.end) - left - 1, 2), thick)
                self._bar(shape, series[(bar.kind + bar.waited) % len(series)], bar.waited)

    def _bar(self, shape: QRectF, colour: str, waited: bool) -> None:
        self.painter.fillRect(shape, QColor(colour))
        if waited:
            hatch = QBrush(QColor(self.colours.paper), Qt.BrushStyle.BDiagPattern)
            self.painter.fillRect(shape, hatch)

    def _mark(self, x: float, y: float, fate: int) -> None:
        r = self.em / 4
        self.pen(self.colours.error if fate == BLOCKED else self.colours.warning, 1.8)
        if fate == BLOCKED:
            self.painter.drawLine(QLineF(x - r, y - r, x + r, y + r))
            self.painter.drawLine(QLineF(x - r, y + r, x + r, y - r))
        else:
            self.painter.drawEllipse(QPointF(x, y), r, r)

    def _occupancy(self) -> None:
        ends = [time for time, _ in self.points[1:]] + [self.play.now]
        # Separate strokes: one wide, smoothed path of this many corners is slow to paint.
        corners = [
            QPointF(self.x(time), self.y(k))
            for (since, k), until in zip(self.points, ends, strict=True)
            for time in (since, until)
        ]
        self.pen(self.colours.series[0], 1.6)
        self.painter.drawLines(list(map(QLineF, corners, corners[1:])))
        system = self.play.system
        if self.low <= system.servers <= self.high and not system.classes:
            y = self.y(system.servers)
            self.pen(self.colours.muted, 1, Qt.PenStyle.DashLine)
            self.painter.drawLine(QLineF(self.path.left(), y, self.path.right(), y))

    def _histogram(self) -> None:
        box, formula, play = self.bins, self.annotations.formula, self.play
        states = range(self.low, self.high + 1)
        each = math.ceil(len(states) / _MOST_BINS)
        firsts = np.arange(0, len(states), each)
        times = np.array([play.time_with.get(k, 0.0) for k in states])
        seen = np.add.reduceat(times, firsts) / (play.now or 1)
        law = np.zeros(len(states))
        if formula is not None:
            known = formula[self.low : self.high + 1]
            law[: known.size] = known
        law = np.add.reduceat(law, firsts)
        # The formula sets the scale, so that it stands still while the bars close on it.
        full = float(1.4 * law.max() or seen.max() or 1)
        thick = max(each * box.height() / len(states) - 1, 1)
        middles = [self.y(self.low + first + (each - 1) / 2) for first in firsts.tolist()]
        for y, share in zip(middles, seen.tolist(), strict=True):
            shape = QRectF(box.left(), y - thick / 2, min(share / full, 1) * box.width(), thick)
            self.painter.fillRect(shape, QColor(self.colours.series[0]))
        self.text(box.left(), box.bottom() + 0.7 * self.em, "0")
        self.text(box.right(), box.bottom() + 0.7 * self.em, self.fmt.share(full, 2), before=True)
        if formula is not None:
            self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            xs = (box.left() + law / full * box.width()).tolist()
            dots = list(map(QPointF, xs, middles))
            self.pen(self.colours.ink, 1.4)
            self.painter.drawPolyline(QPolygonF(dots))
            for dot in dots if thick > 5 else ():
                self.painter.drawEllipse(dot, 2, 2)

    def _losses(self) -> dict[int, str]:
        """Return the name of each way in which this system can lose a call."""
        system, ways = self.play.system, {}
        if system.blocks and not self.annotations.unlimited:
            ways[BLOCKED] = "Blocked"
        if system.queues and math.isfinite(system.patience):
            ways[ABANDONED] = "Hung up"
        return ways

    def _legend(self) -> None:
        em, queues, series = self.em, self.play.system.queues, self.colours.series
        x, y = self.bins.left(), 0.8 * em
        losses, formula = (
            self._losses(),
            self.annotations.formula is not None and not PRESENTATION.answers_hidden,
        )
        names = self.annotations.class_names or ("Answered at once", "Waited first")[: 1 + queues]
        room = int((self.path.top() - 1.5 * em) / (1.1 * em)) - len(losses) - formula
        for index, name in enumerate(names[: min(max(room, 2), len(series))]):
            self._bar(QRectF(x, y - em / 3, em, em / 1.5), series[index], queues and index == 1)
            width = int(self.bins.width() - em)
            self.text(
                x + 1.4 * em, y, self.metrics.elidedText(name, Qt.TextElideMode.ElideRight, width)
            )
            y += 1.1 * em
        for fate, name in losses.items():
            self._mark(x + em / 2, y, fate)
            self.text(x + 1.4 * em, y, name)
            y += 1.1 * em
        if formula:
            self.pen(self.colours.ink, 1.4)
            self.painter.drawLine(QLineF(x, y, x + em, y))
            self.text(x + 1.4 * em, y, "Formula")
