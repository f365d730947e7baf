"""A result's Table on screen."""

from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate

from PySide6.QtCore import QEvent, QRect, QSignalBlocker, Qt
from PySide6.QtGui import (
    QAction,
    QColor,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QHBoxLayout,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Table
from erlangcalc.framework.tabular import table_as_cells
from erlangcalc.gui import theme
from erlangcalc.gui.widgets.buttons import action_button
from erlangcalc.gui.widgets.curtain import Curtain
from erlangcalc.gui.widgets.sizes import same_width
from erlangcalc.gui.widgets.table_model import TableModel

_PADDING = 5


class TableView(QTableView):
    def __init__(
        self, fmt: Formatter, name: str, *, narrow_headings: bool = False, rows_measured: int = 12
    ) -> None:
        super().__init__()
        self._model = TableModel(
            fmt, self, narrow_headings=narrow_headings, rows_measured=rows_measured
        )
        # Where this view last scrolled to. While it is still there, it follows the marked row.
        self._own_scroll = 0
        # For each column, the length of the longest text that it was made wide enough for.
        self._longest: dict[int, int] = {}
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        # It paints its own paper, so the six layers under it need no painting.
        self.viewport().setAutoFillBackground(False)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        Curtain(self)

    @property
    def table(self) -> Table | None:
        return self._model.table

    def display(self, table: Table) -> None:
        shape = self._model.shape
        self._model.load(table)
        if self._model.shape != shape:
            self.doItemsLayout()  # left to Qt's timer, it would cost a second paint
            self._own_scroll = self.verticalScrollBar().value()
        self._fit()

    def _fit(self) -> None:
        if self.table is None:
            return
        rows, height = self.verticalHeader(), self.fontMetrics().height() + 7
        if height != rows.defaultSectionSize():
            rows.setDefaultSectionSize(height)
        self._fit_columns(self.table)
        bar, marked = self.verticalScrollBar(), self.table.current
        if marked is not None and bar.value() == min(self._own_scroll, bar.maximum()):
            in_view = self.viewport().height() // height
            bar.setValue(marked - in_view // 2 if marked >= in_view else 0)
            self._own_scroll = bar.value()

    def _fit_columns(self, table: Table) -> None:
        """Give each column the width it needs, and share what is left among those in view.

        So a table that has to scroll sideways starts with no column cut by the edge.
        """
        model, least = self._model, self.horizontalHeader().minimumSectionSize()
        width_of, room, widths = self.fontMetrics().horizontalAdvance, self.viewport().width(), []
        for index, heading in enumerate(model.headings):
            texts = {same_width(model.text(row, index)) for row in model.sample}
            self._longest[index] = max(map(len, texts), default=0)
            widest = max(map(width_of, (*heading.split("\n"), *texts))) + 2 * _PADDING + 2
            widths.append(max(widest, least))
        in_view = bisect(list(accumulate(widths)), room)
        # A column of marks, headed by one sign, stays beside what it marks.
        is_mark = [c.is_mark for c in table.columns]
        grows = [index for index in range(in_view) if not is_mark[index]]
        for done, index in enumerate(grows):
            spare = (room - sum(widths[:in_view])) // (len(grows) - done)
            # Further apart, the eye would lose its way from a name to its value.
            widths[index] += min(spare, width_of("0") * 16)
        if widths != [self.columnWidth(index) for index in range(len(widths))]:
            self._set_widths(widths)

    def _set_widths(self, widths: list[int]) -> None:
        # Told of each, the view would repaint from a timer: a second paint for one edit.
        with QSignalBlocker(self.horizontalHeader()):
            for index, width in enumerate(widths):
                self.setColumnWidth(index, width)
        self.updateGeometries()
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint the rows in view directly.

        Qt's own would ask the model seven questions a cell, which takes most of a frame.
        """
        table, model, viewport = self.table, self._model, self.viewport()
        with QPainter(viewport) as painter:
            painter.fillRect(event.rect(), QColor(theme.colours().paper))
        if table is None or (first := self.rowAt(0)) < 0:
            return
        palette, height, metrics = self.palette(), self.rowHeight(first), self.fontMetrics()
        columns = [
            (c, left + _PADDING, self.columnWidth(c) - 2 * _PADDING, model.alignment(c))
            for c in range(len(table.columns))
            if (left := self.columnViewportPosition(c)) < viewport.width()
        ]
        selection = self.selectionModel()
        focused = self.currentIndex().row() if self.hasFocus() else -1
        with QPainter(viewport) as painter:
            for row in range(first, min(first + viewport.height() // height + 1, len(table))):
                top = self.rowViewportPosition(row)
                strip = QRect(0, top, viewport.width(), height)
                selected = selection.hasSelection() and selection.isRowSelected(row)
                if selected:
                    painter.fillRect(strip, palette.highlight())
                elif row == table.current or row in table.marked:
                    painter.fillRect(strip, QColor(theme.colours().current_row))
                ink = (palette.highlightedText() if selected else palette.text()).color()
                if row == focused:
                    painter.setPen(QPen(ink, 1, Qt.PenStyle.DotLine))
                    painter.drawRect(strip.adjusted(0, 0, -1, -1))
                painter.setPen(ink)
                for column, left, room, alignment in columns:
                    text = model.text(row, column)
                    # A number cut at its edge would read as another.
                    if len(text) > self._longest[column]:
                        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
                    painter.drawText(left, top, room, height, alignment, text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy) and self.table:
            rows = sorted(index.row() for index in self.selectionModel().selectedRows())
            QApplication.clipboard().setText(table_as_cells(self.table, self._model.fmt, rows))
        else:
            super().keyPressEvent(event)


class TablePanel(QWidget):
    """A table with buttons under it."""

    def __init__(self, fmt: Formatter, actions: Sequence[QAction]) -> None:
        super().__init__()
        self.view = TableView(fmt, "Table")
        buttons, layout = QHBoxLayout(), QVBoxLayout(self)
        buttons.setSpacing(2)
        buttons.addStretch()
        for action in actions:
            buttons.addWidget(action_button(action))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.view)
        layout.addLayout(buttons)
