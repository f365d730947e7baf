"""The read-out: what a plot says about the place under the pointer, and the box that shows it."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from erlangcalc.gui import theme
from erlangcalc.gui.plots.legend import SAMPLE, paint_sample
from erlangcalc.gui.plots.traces import Trace


@dataclass(frozen=True)
class Entry:
    """One line of a read-out. One that is about a curve starts with a sample of it."""

    name: str
    value: str = ""
    trace: Trace | None = None


@dataclass(frozen=True)
class Readout:
    """What is read out at a point, or for a `strip` of time, which is in pixels."""

    point: tuple[float, float]
    heading: str
    entries: tuple[Entry, ...]
    strip: QRectF | None = None

    @property
    def text(self) -> str:
        lines = (f"{e.name}: {e.value}" if e.value else e.name for e in self.entries)
        return "\n".join([self.heading, *lines])

    def paint(
        self, painter: QPainter, beside: QRectF, room: QRectF, colours: theme.Colours
    ) -> None:
        """Paint the box above and to the right of `beside`, or wherever `room` has space for it."""
        font, bold = painter.font(), painter.font()
        bold.setBold(True)
        plain, strong = QFontMetricsF(font), QFontMetricsF(bold)
        line, gap = plain.height() + 2, theme.GAP
        indent = SAMPLE + gap if any(entry.trace for entry in self.entries) else 0
        names = max((plain.horizontalAdvance(e.name) for e in self.entries), default=0)
        values = max((strong.horizontalAdvance(e.value) for e in self.entries), default=0)
        width = max(
            strong.horizontalAdvance(self.heading), indent + names + (values and values + 2 * gap)
        )
        box = QRectF(0, 0, round(width) + 2 * gap, round(line * (1 + len(self.entries))) + gap)
        left, top = beside.right() + gap, beside.top() - gap - box.height()
        if left + box.width() > room.right():
            left = max(beside.left() - gap - box.width(), room.left())
        if top < room.top():
            top = max(min(beside.bottom() + gap, room.bottom() - box.height()), 0)
        box.moveTo(round(left) + 0.5, round(top) + 0.5)

        painter.setPen(QColor(colours.outline))
        painter.setBrush(QColor(colours.paper))
        painter.drawRoundedRect(box, theme.RADIUS, theme.RADIUS)
        row = QRectF(box.left() + gap, box.top() + gap / 2, width + 1, line)
        middle = Qt.AlignmentFlag.AlignVCenter
        painter.setPen(QColor(colours.ink))
        painter.setFont(bold)
        painter.drawText(row, middle, self.heading)
        for entry in self.entries:
            row.translate(0, line)
            if entry.trace:
                paint_sample(painter, entry.trace, QPointF(row.left(), row.center().y()))
            painter.setPen(QColor(colours.ink))
            painter.setFont(bold)
            painter.drawText(row, middle | Qt.AlignmentFlag.AlignRight, entry.value)
            painter.setFont(font)
            painter.drawText(row.adjusted(indent, 0, 0, 0), middle, entry.name)
        painter.setFont(font)
