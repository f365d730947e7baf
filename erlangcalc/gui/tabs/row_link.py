"""Keeps a plot over time and the table of its intervals pointing at the same interval."""

from PySide6.QtCore import QItemSelectionModel, QObject, QTimer
from PySide6.QtWidgets import QAbstractItemView

from erlangcalc.gui.plots.live import LiveCanvas
from erlangcalc.gui.widgets.pages import TABLE, Pages
from erlangcalc.gui.widgets.table import TableView

_WHOLE_ROW = (
    QItemSelectionModel.SelectionFlag.ClearAndSelect | QItemSelectionModel.SelectionFlag.Rows
)


class RowLink(QObject):
    """Selects the row of an interval picked on the plot, and marks the selected row's interval.

    `pages` holds the table, or is the table where that stands alone. The canvas keeps the link.
    """

    def __init__(self, canvas: LiveCanvas, pages: Pages | TableView) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._pages = pages if isinstance(pages, Pages) else None
        self._table = pages.table if isinstance(pages, Pages) else pages
        # A row picked while another page was on show, and so before the table was filled.
        self._awaited: int | None = None
        canvas.navigator.row_picked.connect(self._pick)
        self._table.selectionModel().selectionChanged.connect(self._reveal)
        self._table.model().modelReset.connect(self._catch_up)
        self._table.model().dataChanged.connect(self._catch_up)

    @property
    def _rows_are_intervals(self) -> bool:
        picture, table = self._canvas.picture, self._table.table
        times = picture.plot.row_times if picture else None
        return times is not None and table is not None and len(table) == times[0].size

    def _pick(self, row: int) -> None:
        if self._pages and self._pages.page != TABLE:
            self._awaited = row
            self._pages.turn_to(TABLE)
        self._select(row)

    def _select(self, row: int) -> None:
        if self._rows_are_intervals:
            table = self._table
            # The first column in view, so that the table does not scroll sideways.
            index = table.model().index(row, max(table.columnAt(0), 0))
            table.selectionModel().setCurrentIndex(index, _WHOLE_ROW)
            table.scrollTo(index, QAbstractItemView.ScrollHint.PositionAtCenter)

    def _selected_row(self) -> int | None:
        selection = self._table.selectionModel()
        if not selection.hasSelection():
            return None
        current = selection.currentIndex()
        return current.row() if selection.isSelected(current) else selection.selectedRows()[0].row()

    def _reveal(self) -> None:
        self._canvas.navigator.mark(self._linked_row(), reveal=True)

    def _linked_row(self) -> int | None:
        """Return the selected row, unless the plot shows that it is no interval.

        It is kept under a plot that is not over time, for when one that is comes back.
        """
        picture = self._canvas.picture
        has_rows = picture is not None and picture.plot.row_times is not None
        return None if has_rows and not self._rows_are_intervals else self._selected_row()

    def _catch_up(self) -> None:
        row, self._awaited = self._awaited, None
        if row is not None:
            # Once it is laid out, as a new table first scrolls to its own shaded row.
            QTimer.singleShot(0, self, lambda: self._select(row))
        self._canvas.navigator.mark(self._linked_row())
