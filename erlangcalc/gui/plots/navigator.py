"""Moves about a plot over time: zooming, panning, stepping by day, and picking an interval."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QObject, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QWheelEvent

from erlangcalc.gui.plots.canvas import Canvas, Picture, as_time_plot
from erlangcalc.planning.intervals import DAY

if TYPE_CHECKING:
    from erlangcalc.gui.plots.time_axis import Window

ZOOM = 1.6
_ZOOM_A_NOTCH, _PAN = 1.3, 0.2
_NOTCH = 120
_FEWEST_INTERVALS = 4


class Navigator(QObject):
    """Keeps the part of its time that a canvas shows, and the table's row that it marks.

    `changed` follows every new picture. `row_picked` carries a row of the answer's table.
    """

    changed = Signal()
    row_picked = Signal(int)

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.folded = True
        self._window: Window = None
        # The first and the last day of the data that the window is on.
        self._days: tuple[float, float] | None = None
        self._marked_row: int | None = None

    def viewed(self, picture: Picture) -> Picture:
        """Return the picture with the window on it. Other days start with everything on show."""
        if (plot := as_time_plot(picture.plot)) is None:
            return picture
        first, last = plot.timeline.span
        if (days := (first // DAY, (last - 1) // DAY)) != self._days:
            self._days, self._window = days, None
        return replace(picture, window=self._window, folded=self.folded)

    def show(self, window: "Window") -> None:
        if window != self._window:
            self._window = window
            self._canvas.redraw()

    def show_all(self) -> None:
        self.show(None)

    def set_folded(self, folded: bool) -> None:
        self.folded = folded
        self._canvas.redraw()

    def zoom(self, factor: float, about: float | None = None) -> None:
        """Magnify about a moment: by default the marked interval if on show, or the middle."""
        if (drawing := self._canvas.time_drawing) is None:
            return
        if about is None:
            about = drawing.values_at((self.marked_place or drawing.area).center())[0]
        view = drawing.close_up
        least = _FEWEST_INTERVALS * float(np.median(view.steps.end - view.steps.start))
        self.show(view.axis.zoomed(view.window, factor, about, 0 if view.steps.by_day else least))

    def zoom_at(self, factor: float, pixel: QPointF) -> None:
        if drawing := self._canvas.time_drawing:
            self.zoom(factor, drawing.values_at(pixel)[0])

    def pan(self, share: float) -> None:
        if drawing := self._canvas.time_drawing:
            self.show(drawing.close_up.axis.panned(drawing.close_up.window, share))

    def drag(self, window: "Window", pixels: float) -> None:
        """Show the window that was taken hold of, moved along with the pointer."""
        if drawing := self._canvas.time_drawing:
            self.show(drawing.close_up.axis.panned(window, -pixels / drawing.area.width()))

    def step_day(self, direction: int) -> None:
        if (drawing := self._canvas.time_drawing) and drawing.close_up.axis.has_days:
            self.show(drawing.close_up.axis.stepped(drawing.close_up.window, direction))

    def turn_wheel(self, event: QWheelEvent) -> None:
        across, up = event.angleDelta().x() / _NOTCH, event.angleDelta().y() / _NOTCH
        if abs(across) > abs(up):
            self.pan(-_PAN * across)
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.pan(-_PAN * up)
        else:
            self.zoom_at(_ZOOM_A_NOTCH**up, event.position())

    def press_key(self, event: QKeyEvent, about: float | None) -> bool:
        """Act on a key that moves the window, and return whether it is one."""
        key, keys = event.key(), Qt.Key
        shifted = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if key in (keys.Key_Plus, keys.Key_Equal, keys.Key_Minus):
            self.zoom(1 / ZOOM if key == keys.Key_Minus else ZOOM, about)
        elif key in (keys.Key_0, keys.Key_Home):
            self.show_all()
        elif key in (keys.Key_PageUp, keys.Key_PageDown):
            self.step_day(1 if key == keys.Key_PageDown else -1)
        elif key in (keys.Key_Left, keys.Key_Right) and shifted:
            self.pan(_PAN if key == keys.Key_Right else -_PAN)
        else:
            return False
        return True

    def next_step(self, moment: float | None, direction: int) -> int | None:
        """Bring into view the interval or day after the one at a moment, and return its place.

        With no moment, it is the marked one or else the first on show. Folded ones are passed over.
        """
        if (drawing := self._canvas.time_drawing) is None:
            return None
        view = drawing.close_up
        steps, low = view.steps, view.axis.ends(view.window)[0]
        if moment is None:
            marked = self._marked_times if self.marked_place is not None else None
            moment, direction = max(marked[0], low) if marked else low, 0
        if not steps.by_day:
            steps = view.timeline.intervals  # also those out of view
        usable = view.axis.kept.offset(steps.end) > view.axis.kept.offset(steps.start)
        starts, ends = steps.start[usable], steps.end[usable]
        index = min(max(int(ends.searchsorted(moment, "right")) + direction, 0), ends.size - 1)
        start, end = float(starts[index]), float(ends[index])
        self.show(view.axis.showing(view.window, start, end, centred=False))
        drawing = self._canvas.time_drawing
        return drawing.close_up.step_at((start + end) / 2) if drawing else None

    @property
    def _marked_times(self) -> tuple[float, float] | None:
        drawing, row = self._canvas.drawing, self._marked_row
        times = drawing.plot.row_times if drawing else None
        if times is None or row is None or row >= times[0].size:
            return None
        return float(times[0][row]), float(times[1][row])

    @property
    def marked_place(self) -> QRectF | None:
        """Where the marked row is on the plot, if it is on show."""
        drawing, times = self._canvas.drawing, self._marked_times
        return drawing.place_of(*times) if drawing and times else None

    def mark(self, row: int | None, *, reveal: bool = False) -> None:
        """Mark a row of the answer's table. To `reveal` it, the plot pans if need be."""
        if row != self._marked_row:
            self._marked_row = row
            self._canvas.viewport().update()
        drawing, times = self._canvas.time_drawing, self._marked_times
        if reveal and drawing and times:
            view = drawing.close_up
            first, last = view.timeline.span
            # A row of another day than the only one that is plotted has no place.
            if first <= times[0] < last and self.marked_place is None:
                self.show(view.axis.showing(view.window, *times, centred=True))
