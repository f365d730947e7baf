"""Gives curves their colours, dashes and markers, and paints them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from erlangcalc.framework.results import Curve, Plot
from erlangcalc.gui.theme import Colours
from erlangcalc.models.numerics.arrays import Floats

# Curves differ by dashes and markers as well as by colour.
_DASHES: tuple[list[float], ...] = ([], [5, 3], [1.5, 2.5], [7, 2.5, 1.5, 2.5], [10, 4], [3, 5])
_MARKER_CORNERS = (0, 4, 3, 5)
_MOST_MARKERS = 50
_FILL_OPACITY = {"bars": 140, "band": 50}


@dataclass(frozen=True)
class Trace:
    """A curve with its style. `look` is the index of its dashes and markers."""

    curve: Curve
    label: str
    colour: QColor
    look: int
    pinned: bool = False
    stroke: float = 1

    @property
    def filled(self) -> bool:
        return self.curve.shape in _FILL_OPACITY and not self.pinned

    def pen(self) -> QPen:
        pen = QPen(self.colour, self.stroke * (2.2 if self.curve.main and not self.pinned else 1.4))
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        if dashes := _DASHES[self.look % len(_DASHES)]:
            pen.setDashPattern(dashes)
        return pen


def traces_for(plot: Plot, pinned: Sequence[Plot], colours: Colours) -> list[Trace]:
    """Return a trace for each curve of the plot and of the pinned plots.

    The main curves get the strongest looks; a pinned plot gives only its main curves.
    """
    mains, others = count(), count(sum(curve.main for curve in plot.curves))

    def trace(curve: Curve, look: int, label: str, pinned: bool) -> Trace:
        colour = colours.ink if pinned else colours.series[look % len(colours.series)]
        tint = QColor(colours.series[0] if curve.shape == "band" else colour)
        # Lines and labels must stay legible on top of bars.
        tint.setAlpha(255 if pinned else _FILL_OPACITY.get(curve.shape, 255))
        return Trace(curve, label, tint, look, pinned, colours.stroke)

    kept = [curve for old in pinned for curve in old.curves if curve.main]
    return [
        *(trace(c, next(mains if c.main else others), c.label, False) for c in plot.curves),
        *(trace(c, 1 + i % 5, f"Pinned: {c.label}", True) for i, c in enumerate(kept)),
    ]


def paint_trace(
    painter: QPainter, trace: Trace, x: Floats, y: Floats, area: QRectF, *, gaps: bool = False
) -> None:
    """Paint one trace as a line, bars or markers.

    x and y are in pixels: a pen drawn under the data's own scale would export as a wide band. With
    `gaps`, points further apart than usual are not joined, as across a night.
    """
    usable = np.isfinite(x) & np.isfinite(y)
    x, y = x[usable], y[usable]
    if trace.filled:
        width = 0.8 * (float(np.median(np.diff(x))) if x.size > 1 else area.width() / 3)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(trace.colour)
        for left, top in zip((x - width / 2).tolist(), y.tolist(), strict=True):
            if top < area.bottom():
                painter.drawRect(QRectF(left, top, width, area.bottom() - top))
        return
    if trace.curve.shape == "crosses":
        paint_markers(painter, trace, list(map(QPointF, x.tolist(), y.tolist())))
        return
    painter.setPen(trace.pen())
    painter.setBrush(Qt.BrushStyle.NoBrush)
    # Dashing the far side of a curve that leaves the plot would take the time of drawing it.
    inside = np.flatnonzero(y <= area.bottom())
    if inside.size:
        shown = slice(max(inside[0] - 1, 0), inside[-1] + 2)
        reach = np.clip(y[shown], area.top() - 4 * area.height(), area.bottom() + 4 * area.height())
        steps = np.diff(trace.curve.x[usable][shown])
        joined = np.append(steps < 1.5 * np.median(steps), False) if gaps and steps.size else "all"
        if trace.curve.shape == "line" and _is_staircase(x[shown], reach):
            _paint_staircase(painter, trace, x[shown], reach)
        else:
            painter.drawPath(pg.arrayToQPath(x[shown], reach, joined, finiteCheck=False))
    if trace.curve.shape != "line" and x.size <= _MOST_MARKERS:
        paint_markers(painter, trace, list(map(QPointF, x[inside].tolist(), y[inside].tolist())))


def _is_staircase(x: Floats, y: Floats) -> bool:
    return x.size > 2 and bool(((x[1:] == x[:-1]) | (y[1:] == y[:-1])).all())


def _paint_staircase(painter: QPainter, trace: Trace, x: Floats, y: Floats) -> None:
    """Paint level and upright lines on whole pixels, which is sharper and far quicker."""
    pen = trace.pen()
    pen.setWidth(round(pen.widthF()))
    pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    painter.setPen(pen)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.drawPath(pg.arrayToQPath(np.rint(x), np.rint(y), finiteCheck=False))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def paint_band(painter: QPainter, trace: Trace, x: Floats, edges: Floats, area: QRectF) -> None:
    """Fill the band between two edges. One that is off the scale runs along the plot's side."""
    upper, lower = np.clip(edges, area.top() - area.height(), area.bottom() + area.height())
    outline = pg.arrayToQPath(np.append(x, x[::-1]), np.append(upper, lower[::-1]))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, not _is_staircase(x, upper))
    painter.fillPath(outline, trace.colour)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def paint_markers(painter: QPainter, trace: Trace, points: list[QPointF]) -> None:
    if trace.curve.shape == "crosses":
        painter.setPen(QPen(trace.colour, 1.8 * trace.stroke))
        for point in points:
            for arm in (QPointF(4, 4), QPointF(4, -4)):
                painter.drawLine(point - arm, point + arm)
        return
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(trace.colour)
    corners = _MARKER_CORNERS[trace.look % len(_MARKER_CORNERS)]
    angles = np.linspace(0, 2 * np.pi, corners, endpoint=False)
    reach = 4.5 * trace.stroke**0.7
    shape = QPolygonF([QPointF(reach * np.sin(a), -reach * np.cos(a)) for a in angles])
    for point in points:
        if corners:
            painter.drawPolygon(shape.translated(point))
        else:
            painter.drawEllipse(point, 0.71 * reach, 0.71 * reach)
