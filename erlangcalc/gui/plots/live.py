"""The plot on screen: its read-out, its point to drag, and its mouse and keys."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPen,
    QWheelEvent,
)

from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import theme
from erlangcalc.gui.plots.canvas import Canvas, Picture
from erlangcalc.gui.plots.navigator import Navigator
from erlangcalc.gui.plots.readout import Readout
from erlangcalc.gui.presentation import PRESENTATION

_GRIP = 14
# A press that moves further than this, in pixels, is a drag and no click.
_SLACK = 4
# Points along the curve, and curves down the legend.
_MOVES: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_PageUp: (-10, 0),
    Qt.Key.Key_PageDown: (10, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}


class LiveCanvas(Canvas):
    """A canvas that reads out values, and lets the operating point be dragged.

    `dragged` carries the new value of each input that the point stands for.
    """

    dragged = Signal(object)
    dragging_changed = Signal(bool)

    _readout: Readout | None = None
    _trace_index = 0
    # Where a plot with rows was pressed, and the window that it had then.
    _press: tuple[QPointF, tuple[float, float] | None] | None = None
    _is_panning = False
    _focus_is_by_mouse = False

    def __init__(self, fmt: Formatter) -> None:
        super().__init__(fmt)
        self.navigator = Navigator(self)
        self.setAccessibleName("Plot")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setMinimumSize(300, 140)

    @property
    def readout(self) -> str:
        return self._readout.text if self._readout else ""

    def display(self, picture: Picture) -> None:
        self._readout = None
        super().display(self.navigator.viewed(picture))
        across = self.drawing.x.heading if self.drawing else picture.plot.x.heading
        self.setAccessibleDescription(f"{picture.plot.y.heading} against {across}")
        self.navigator.changed.emit()

    def _read_out(self, readout: Readout | None, *, aloud: bool = False) -> None:
        if readout or self._readout:
            self._readout = readout
            self.viewport().update()
        if aloud:
            self.setAccessibleDescription(self.readout)

    def _is_on_handle(self, pixel: QPointF) -> bool:
        drawing = self.drawing
        handle = drawing.pixel_of(drawing.plot.point) if drawing and drawing.plot.drag else None
        return handle is not None and (handle - pixel).manhattanLength() <= _GRIP

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if self._is_on_handle(event.position()):
            self.hold_scales = True
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.dragging_changed.emit(True)
        elif self.picture and self.picture.plot.row_times is not None:
            self._press, self._is_panning = (event.position(), self.picture.window), False
            if self.time_drawing:
                self.setFocus(Qt.FocusReason.MouseFocusReason)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.time_drawing and event.button() == Qt.MouseButton.LeftButton:
            self.navigator.show_all()
        else:
            self.mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.hold_scales:
            self.hold_scales = False
            self.viewport().unsetCursor()
            self.dragging_changed.emit(False)
            self.redraw()
        elif self._press:
            pixel, self._press, drawing = event.position(), None, self.drawing
            is_click = not self._is_panning and drawing and drawing.area.contains(pixel)
            if is_click and drawing and (row := drawing.row_at(pixel)) is not None:
                self.navigator.row_picked.emit(row)
            self._hover(pixel)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        drawing, pixel = self.drawing, event.position()
        if not event.buttons():
            self._press = None  # a plot that is disabled meanwhile misses the release
        if self.hold_scales:
            if drawing and drawing.plot.drag:
                self.dragged.emit(drawing.plot.drag(*drawing.values_at(pixel)))
        elif self._press:
            pressed, window = self._press
            self._is_panning |= (pixel - pressed).manhattanLength() > _SLACK
            if self._is_panning and window:
                self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
                self.navigator.drag(window, pixel.x() - pressed.x())
        else:
            self._hover(pixel)

    def _hover(self, pixel: QPointF) -> None:
        if (drawing := self.drawing) is None:
            return
        if self._is_on_handle(pixel) and drawing.plot.point:
            self.viewport().setCursor(Qt.CursorShape.OpenHandCursor)
            self._read_out(drawing.read_point("Drag to change", drawing.plot.point))
        else:
            self.viewport().unsetCursor()
            readable = drawing.area.contains(pixel) and not PRESENTATION.answers_hidden
            self._read_out(drawing.read_out(pixel) if readable else None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.setAccepted(self.time_drawing is not None)
        if self.time_drawing:
            self.navigator.turn_wheel(event)
            self._hover(event.position())

    def viewportEvent(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
            and self.isEnabled()
        ):
            self.navigator.zoom_at(max(1 + event.value(), 0.1), event.position())
            return True
        return bool(super().viewportEvent(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.time_drawing:
            event.setAccepted(self._press_time_key(event))
        else:
            self._press_curve_key(event)

    def _press_time_key(self, event: QKeyEvent) -> bool:
        """Act on a key in a plot over time, and return whether it means anything there."""
        key, moment = event.key(), self._readout.point[0] if self._readout else None
        if self.navigator.press_key(event, moment):
            step = self._step_on_show(moment)
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            step = self.navigator.next_step(moment, 1 if key == Qt.Key.Key_Right else -1)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.time_drawing:
            if (step := self._step_on_show(moment)) is not None:
                self.navigator.row_picked.emit(self.time_drawing.close_up.row_of(step))
        else:
            return False
        if step is not None and self.time_drawing:
            self._read_out(self.time_drawing.read_step(step), aloud=True)
        return True

    def _step_on_show(self, moment: float | None) -> int | None:
        if moment is None or (drawing := self.time_drawing) is None:
            return None
        step = drawing.close_up.step_at(moment)
        is_shown = step is not None and drawing.place_of(*drawing.close_up.times_of(step))
        return step if is_shown else None

    def _press_curve_key(self, event: QKeyEvent) -> None:
        drawing = self.drawing
        if (
            event.key() not in _MOVES
            or not drawing
            or not drawing.traces
            or PRESENTATION.answers_hidden
        ):
            event.ignore()
            return
        along, down = _MOVES[event.key()]
        self._trace_index = (self._trace_index + down) % len(drawing.traces)
        trace = sorted(drawing.traces, key=lambda each: not each.curve.main)[self._trace_index]
        known = np.isfinite(trace.curve.y)
        x, y = trace.curve.x[known], trace.curve.y[known]
        if x.size:
            start = self._readout.point if self._readout else drawing.plot.point or (x[0], 0)
            index = min(max(int(np.abs(x - start[0]).argmin()) + along, 0), x.size - 1)
            point = float(x[index]), float(y[index])
            self._read_out(drawing.read_point(trace.label, point), aloud=True)

    def leaveEvent(self, event: QEvent) -> None:
        self._read_out(None)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._focus_is_by_mouse = event.reason() == Qt.FocusReason.MouseFocusReason
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._readout = None
        self.viewport().update()

    def drawForeground(self, painter: QPainter, exposed: QRectF) -> None:
        self.paint_plot(painter)
        colours = theme.colours()
        if self.hasFocus() and not self._focus_is_by_mouse:
            painter.setPen(QPen(QColor(colours.accent), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            edge = self.viewport().rect().adjusted(1, 1, -1, -1)
            painter.drawRoundedRect(edge, theme.RADIUS, theme.RADIUS)
        if (drawing := self.drawing) is None:
            return
        if (place := self.navigator.marked_place) is not None:
            drawing.paint_mark(painter, place)
        if self._readout:
            drawing.paint_readout(painter, self._readout, QRectF(self.viewport().rect()))
        if not self.isEnabled():
            veil = QColor(colours.paper)
            veil.setAlpha(170)
            painter.fillRect(exposed, veil)
