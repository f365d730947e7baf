"""A result's Table as text for a view. Only the cells that are asked for are ever formatted."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Table
from erlangcalc.framework.tabular import cell_text
from erlangcalc.gui.widgets.labels import as_tooltip

Index = QModelIndex | QPersistentModelIndex

# Looked up once: enum access is slow.
_TEXT, _ALIGNMENT = int(Qt.ItemDataRole.DisplayRole), int(Qt.ItemDataRole.TextAlignmentRole)
_TOOLTIP = int(Qt.ItemDataRole.ToolTipRole)
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
_TOP = QModelIndex()


class TableModel(QAbstractTableModel):
    def __init__(
        self, fmt: Formatter, parent: QObject, *, narrow_headings: bool, rows_measured: int
    ) -> None:
        super().__init__(parent)
        self.fmt = fmt
        self._narrow_headings, self._rows_measured = narrow_headings, rows_measured
        self.table: Table | None = None
        self.shape = (0, 0)
        self.headings: list[str] = []
        # Widths are judged from a long table's two ends and its marked row.
        self.sample: list[int] = []
        self._texts: dict[tuple[int, int], str] = {}

    def load(self, table: Table) -> None:
        shape = len(table), len(table.columns)
        reshaped = shape != self.shape
        if reshaped:
            self.beginResetModel()
        self.table, self.shape, self._texts = table, shape, {}
        headings = [self._wrap_heading(column.term.brief_heading) for column in table.columns]
        renamed, self.headings = headings != self.headings, headings
        rows, marked = range(len(table)), [table.current] if table.current else []
        self.sample = [*{*rows[: self._rows_measured], *rows[-self._rows_measured :], *marked}]
        if reshaped:
            self.endResetModel()
            return
        self.dataChanged.emit(self.index(0, 0), self.index(shape[0] - 1, shape[1] - 1), [_TEXT])
        if renamed:
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, shape[1] - 1)

    def _wrap_heading(self, heading: str) -> str:
        words = heading.split(" ")  # not at the no-break space of "0.1 %"
        if not self._narrow_headings or len(words) < 2:
            return heading.replace(" (", "\n(")
        breaks = ([" ".join(words[:at]), " ".join(words[at:])] for at in range(1, len(words)))
        return "\n".join(min(breaks, key=lambda lines: max(map(len, lines))))

    def text(self, row: int, column: int) -> str:
        if (row, column) not in self._texts and self.table:
            self._texts[row, column] = cell_text(self.table.columns[column], row, self.fmt)
        return self._texts[row, column]

    def alignment(self, column: int) -> int:
        return _LEFT if self.table and self.table.columns[column].is_name else _RIGHT

    def rowCount(self, parent: Index = _TOP) -> int:
        return self.shape[0]

    def columnCount(self, parent: Index = _TOP) -> int:
        return self.shape[1]

    def data(self, index: Index, role: int = _TEXT) -> Any:
        if role == _TEXT:
            return self.text(index.row(), index.column())
        if role == _TOOLTIP and self.table and self.table.row_help:
            return (text := self.table.row_help[index.row()]) and as_tooltip(text)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _TEXT) -> Any:
        if self.table is None or section >= self.shape[1]:
            return None
        if role == _TEXT:
            return self.headings[section]
        if role == _ALIGNMENT:
            return self.alignment(section)
        if role != _TOOLTIP:
            return None
        term = self.table.columns[section].term
        return as_tooltip(f"{term.label}. {term.help}" if term.short else term.help)
