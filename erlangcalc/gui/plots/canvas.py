"""A Plot on pyqtgraph's axes, for the screen or for export."""

import html
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from typing import TYPE_CHECKING

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter, QResizeEvent, QTransform

from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Plot
from erlangcalc.gui import theme
from erlangcalc.gui.plots.axis import Axis
from erlangcalc.gui.plots.diagram import DiagramPainter
from erlangcalc.gui.plots.drawing import Drawing
from erlangcalc.gui.plots.heat import Shading
from erlangcalc.gui.plots.legend import Legend
from erlangcalc.gui.plots.scales import Scale, x_scale_for, y_scale_for
from erlangcalc.gui.plots.traces import traces_for

if TYPE_CHECKING:
    from erlangcalc.calculators.common.timeline import TimePlot
    from erlangcalc.gui.plots.time_drawing import TimeDrawing

_MARGIN = 8


@dataclass(frozen=True)
class Picture:
    """Everything that a canvas shows: a plot, the pinned plots, and how to draw them."""

    plot: Plot
    pinned: Sequence[Plot] = ()
    log_y: bool = False
    # For a copy that leaves the window, and so the answer above it.
    title: str = ""
    # For a plot over time: the first and last moment on show, if not all of it is.
    window: tuple[float, float] | None = None
    folded: bool = True


def as_time_plot(plot: Plot) -> "TimePlot | None":
    """Return the plot if it is one over time, which can be zoomed and folded."""
    if plot.row_times is None:
        return None
    from erlangcalc.calculators.common.timeline import TimePlot

    return plot if isinstance(plot, TimePlot) and plot.is_intact else None


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    """A widget that draws a Picture.

    It places the axes itself: a layout would settle only after a first, wasted paint.
    """

    picture: Picture | None = None
    drawing: Drawing | None = None
    # The same drawing, while it is of a plot over time.
    time_drawing: "TimeDrawing | None" = None
    # Set while the operating point is dragged, so that the plot does not slide from under it.
    hold_scales = False

    def __init__(self, fmt: Formatter, colours: theme.Colours | None = None) -> None:
        super().__init__()
        self._fmt, self._fixed_colours = fmt, colours
        self._axes = {side: Axis(side) for side in ("bottom", "left")}
        self._axis_states: dict[str, object] = {}
        self._axis_looks: dict[str, object] = {}
        self._colours: theme.Colours | None = None
        for axis in self._axes.values():
            self.addItem(axis)
        self.setViewportUpdateMode(self.ViewportUpdateMode.NoViewportUpdate)

    def display(self, picture: Picture) -> None:
        self.picture, self.time_drawing = picture, None
        colours = self._fixed_colours or theme.colours()
        if colours is not self._colours:
            self._colours = colours
            self.setBackground(colours.paper)
        for axis in self._axes.values():
            axis.setVisible(picture.plot.diagram is None)
        if picture.plot.diagram:
            self.drawing = None
            self.viewport().update()
            return
        plot, pinned, close_up = picture.plot, picture.pinned, None
        scaled = [plot, *pinned]
        if time_plot := as_time_plot(plot):
            from erlangcalc.gui.plots.time_drawing import CloseUp

            close_up = CloseUp(time_plot, pinned, picture.window, folded=picture.folded)
            plot, pinned = close_up.plot, close_up.pinned
            # The whole plot stays among them, so that the heights hold still.
            scaled += [plot, *pinned] if close_up.window else []
        held = self.drawing if self.hold_scales else None
        y = held.y if held else y_scale_for(scaled, picture.log_y)
        traces = traces_for(plot, pinned, colours)

        metrics = QFontMetricsF(self.font())
        line = metrics.height()
        widest = max((metrics.horizontalAdvance(t) for _, t in y.labels(self._fmt)), default=0)
        left = round(_MARGIN + 1.6 * line + max(widest, 2 * line) + 8)
        width = max(self.width() - left - 2.2 * line, 40)
        self._legend = Legend(traces, metrics, width + line)
        heat = picture.plot.heat
        shading = Shading(heat, picture.log_y, colours) if heat else None
        top = round(2 * _MARGIN + self._legend.height + (line if heat else 0))
        below = round(2.7 * line + 4)
        area = QRectF(left, top, round(width), max(self.height() - top - below - _MARGIN, 40))
        area = held.area if held else area

        if close_up:
            self.drawing = self.time_drawing = close_up.drawing(
                traces, y, area, line, colours, self._fmt
            )
        else:
            x = held.x if held else x_scale_for(scaled)
            self.drawing = Drawing(plot, pinned, traces, x, y, area, colours, self._fmt, shading)
        x = self.drawing.x
        self._set_axis("bottom", x, QRectF(area.left(), area.bottom(), area.width(), below))
        self._set_axis("left", y, QRectF(_MARGIN, area.top(), area.left() - _MARGIN, area.height()))
        self.viewport().update()

    def _set_axis(self, side: str, scale: Scale, place: QRectF) -> None:
        look = (scale.heading, self._colours, self.font())
        state = (scale, place, look)
        if state == self._axis_states.get(side) or self._colours is None:
            return
        self._axis_states[side] = state
        axis = self._axes[side]
        # Each of these lays the title out anew, and most edits change only the range.
        if look != self._axis_looks.get(side):
            self._axis_looks[side] = look
            axis.setPen(self._colours.outline if side == "bottom" else self._colours.grid)
            axis.setTextPen(self._colours.muted)
            axis.label.setFont(self.font())
            axis.setLabel(html.escape(scale.heading), color=self._colours.ink)
        labels = scale.labels(self._fmt)
        if side == "left":
            room = place.height() / QFontMetricsF(self.font()).height()
            every = max(math.ceil((len(labels) - 1) / room), 1)
            labels = [(tick, "" if k % every else text) for k, (tick, text) in enumerate(labels)]
            axis.setWidth(place.width())
        else:
            labels = self._spaced(labels, scale, place)
            axis.setHeight(place.height())
        axis.set_labels(labels, scale.low, scale.high)
        axis.setGeometry(place)
        axis.resizeEvent()

    def _spaced(
        self, labels: list[tuple[float, str]], scale: Scale, place: QRectF
    ) -> list[tuple[float, str]]:
        """Return the labels, with enough of them blanked that none touch and none is cut off."""
        metrics, span = QFontMetricsF(self.font()), scale.high - scale.low
        middles = [place.left() + place.width() * (tick - scale.low) / span for tick, _ in labels]
        texts = [text for _, text in labels]
        widths = [metrics.horizontalAdvance(text) for text in texts]

        def touch(every: int) -> bool:
            pairs = pairwise(range(0, len(texts), every))
            return any(middles[b] - middles[a] < (widths[a] + widths[b]) / 2 + 10 for a, b in pairs)

        if scale.names_days and touch(1):
            texts = [scale.short_day_name(noon) for noon, _ in labels]
            widths = [metrics.horizontalAdvance(text) for text in texts]
        every = next(every for every in count(1) if not touch(every))
        shown = (
            not k % every and widths[k] / 2 <= middles[k] <= self.width() - widths[k] / 2
            for k in range(len(texts))
        )
        return [(tick, text * on) for (tick, _), text, on in zip(labels, texts, shown, strict=True)]

    def close(self) -> None:
        # Its axes go now, but a change of theme can still reach it before it is deleted.
        self.picture = self.drawing = self.time_drawing = None
        super().close()

    def redraw(self) -> None:
        if self.picture:
            self.display(self.picture)

    def paint_plot(self, painter: QPainter) -> None:
        painter.setFont(self.font())
        if self.picture and self._colours and (diagram := self.picture.plot.diagram):
            area = QRectF(self.rect()).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
            # Drawn small and magnified, so that lines and arrowheads thicken together.
            stroke, font = self._colours.stroke, self.font()
            if stroke != 1:
                font.setPointSizeF(font.pointSizeF() / stroke)
                font.setHintingPreference(font.HintingPreference.PreferNoHinting)
            painter.save()
            painter.setFont(font)
            painter.scale(stroke, stroke)
            area = QTransform.fromScale(1 / stroke, 1 / stroke).mapRect(area)
            DiagramPainter(painter, diagram, area, self._colours).paint()
            painter.restore()
        elif self.drawing:
            self.drawing.paint(painter)
            origin = QPointF(self.drawing.area.left(), _MARGIN)
            self._legend.paint(painter, origin, self.drawing.colours.ink)
            if self.drawing.shading:
                origin += QPointF(0, self._legend.height)
                self.drawing.shading.paint_key(painter, origin, self._fmt)

    def drawForeground(self, painter: QPainter, _: QRectF) -> None:
        self.paint_plot(painter)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self.redraw()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self.redraw()
