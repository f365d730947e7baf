"""One axis of a plot."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter

_TICK, _GAP, _ROOM = 4, 4, 400
_UNDER = int(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
_BESIDE = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


class Axis(pg.AxisItem):  # type: ignore[misc]
    """A bottom or left axis whose labels are known to fit.

    pyqtgraph would lay out each label three times: to measure, to record and to replay it.
    """

    _labels: Sequence[tuple[float, str]] = ()

    def __init__(self, side: str) -> None:
        super().__init__(side)
        self.enableAutoSIPrefix(False)

    def set_labels(self, labels: Sequence[tuple[float, str]], low: float, high: float) -> None:
        """Take the ticks, each with its text, and the values at the axis's ends."""
        self._labels = [((tick - low) / (high - low), text) for tick, text in labels]

    def paint(self, painter: QPainter, *_options: object) -> None:
        width, height = self.size().width(), self.size().height()
        if self.orientation == "bottom":
            places = [share * width for share, _ in self._labels]
            lines = [QLineF(0, 0, width, 0), *(QLineF(x, 0, x, _TICK) for x in places)]
            boxes = [QRectF(x - _ROOM / 2, _TICK + _GAP, _ROOM, height) for x in places]
        else:
            places = [(1 - share) * height for share, _ in self._labels]
            lines = [QLineF(width, 0, width, height)]
            lines += [QLineF(width - _TICK, y, width, y) for y in places]
            boxes = [QRectF(0, y - _ROOM / 2, width - _TICK - _GAP, _ROOM) for y in places]
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(self.pen())
        painter.drawLines(lines)
        painter.setPen(self.textPen())
        painter.setFont(self.label.font())
        alignment = _UNDER if self.orientation == "bottom" else _BESIDE
        for box, (_, text) in zip(boxes, self._labels, strict=True):
            painter.drawText(box, alignment, text)
