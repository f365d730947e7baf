"""The legend of a plot."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from erlangcalc.gui.plots.traces import Trace, paint_markers

SAMPLE, _GAP = 22, 16
_MOST_LEGEND_ROWS = 5


def paint_sample(painter: QPainter, trace: Trace, left: QPointF) -> None:
    """Paint a short piece of a trace, from a point towards the right."""
    middle = left + QPointF(SAMPLE / 2, 0)
    if trace.filled:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(trace.colour)
        painter.drawRoundedRect(QRectF(middle.x() - 9, middle.y() - 5, 18, 10), 2, 2)
        return
    painter.setPen(trace.pen())
    if trace.curve.shape != "crosses":
        painter.drawLine(left, left + QPointF(SAMPLE, 0))
    if trace.curve.shape != "line":
        paint_markers(painter, trace, [middle])


class Legend:
    """Rows of samples above the plot, where they cover no curve. Labels are plain text."""

    def __init__(self, traces: Sequence[Trace], metrics: QFontMetricsF, width: float) -> None:
        self._entries: list[tuple[Trace, str, QRectF]] = []
        row_height, left, row = metrics.height() + 3, 0.0, 0
        for trace in traces:
            label = metrics.elidedText(trace.label, Qt.TextElideMode.ElideRight, width - 2 * SAMPLE)
            length = SAMPLE + 5 + metrics.horizontalAdvance(label)
            if left and left + length > width:
                left, row = 0.0, row + 1
            if row < _MOST_LEGEND_ROWS:
                self._entries.append(
                    (trace, label, QRectF(left, row * row_height, length, row_height))
                )
            left += length + _GAP
        self.height = min(row + 1, _MOST_LEGEND_ROWS) * row_height if traces else 0

    def paint(self, painter: QPainter, origin: QPointF, ink: str) -> None:
        for trace, label, place in self._entries:
            box = place.translated(origin)
            paint_sample(painter, trace, QPointF(box.left(), box.center().y()))
            painter.setPen(QColor(ink))
            painter.drawText(
                box.adjusted(SAMPLE + 5, 0, 9, 0), Qt.AlignmentFlag.AlignVCenter, label
            )
