"""An editable table of inputs. Every cell is a live text field."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QGridLayout,
    QHBoxLayout,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from erlangcalc.errors import InputError
from erlangcalc.framework.columns import ColumnField, NameColumn
from erlangcalc.framework.entry_table import EntryTable
from erlangcalc.framework.formatter import run_on
from erlangcalc.framework.numerals import Style, Unreadable
from erlangcalc.framework.rows import Case
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.row_editor import EditCallback, Problems, RowEditor, problem_text
from erlangcalc.gui.widgets.sizes import digit_widths
from erlangcalc.gui.widgets.value_edit import ValueEdit


class _Cell(ValueEdit):
    moved = Signal(int)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.moved.emit(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        else:
            super().keyPressEvent(event)


@dataclass(frozen=True)
class _Line:
    """The widgets of one row of the table."""

    number: Label
    cells: dict[str, _Cell]
    remove: QToolButton

    @property
    def controls(self) -> list[QWidget]:
        return [*self.cells.values(), self.remove]


class TableEditor(RowEditor):
    """The editor of an EntryTable.

    A cell's object name is its column's key and its row from 1, as in "loads:2".
    """

    def __init__(self, table: EntryTable, style: Style, on_edit: EditCallback) -> None:
        super().__init__()
        self._table, self._style, self._on_edit = table, style, on_edit
        self._case: Case = {}
        self._lines: list[_Line] = []
        self._count = 0
        self.setAccessibleName(table.label)

        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(3)
        self._grid.setVerticalSpacing(1)
        for place, column in enumerate(table.columns, 1):
            unit = column.unit if column.kind.units else ""
            heading = Label(f"{column.label} ({unit})" if unit else column.label, "muted")
            heading.setToolTip(column.help)
            self._grid.addWidget(heading, 0, place)
            self._grid.setColumnStretch(place, 5 if isinstance(column, NameColumn) else 3)
        # A row is made when it is first needed, and takes its turn for Tab before the button.
        self._new_line()

        self.note = Label(wrap=True)
        self._add = named(QPushButton(f"Add {table.noun}"), f"Add {table.noun}", "Add a row.")
        self._add.setObjectName("add_row")
        self._add.clicked.connect(self._add_row)
        footer = QHBoxLayout()
        footer.addWidget(self._add)
        footer.addWidget(Label("or paste cells from a spreadsheet", "muted", wrap=True), 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addLayout(self._grid)
        layout.addWidget(self.note)
        layout.addLayout(footer)

    def _new_line(self) -> None:
        row, cells = len(self._lines), {}
        name = f"{self._table.noun} {row + 1}"
        height = self.fontMetrics().height() + 5
        for column in self._table.columns:
            cell = cells[column.key] = _Cell(column.cell, self._style)
            cell.setObjectName(f"{column.key}:{row + 1}")
            cell.setAccessibleName(f"{cell.accessibleName()}, {name}")
            cell.setProperty("cell", True)  # the style sheet sets these closer
            cell.setMinimumWidth(digit_widths(self, 5))
            cell.setFixedHeight(height)
            is_name = isinstance(column, NameColumn)
            cell.setPlaceholderText(name.capitalize() if is_name else column.placeholder)
            cell.textEdited.connect(partial(self._edit, row, column.key))
            cell.moved.connect(partial(self._move, row, column.key))
            cell.editingFinished.connect(partial(cell.home, False))
        remove = named(QToolButton(autoRaise=True), f"Remove {name}", f"Remove {name}.")
        remove.setText("×")
        remove.setObjectName(f"remove_row:{row + 1}")
        remove.setFixedHeight(height)
        remove.clicked.connect(lambda: self._remove_row(row))
        line = _Line(Label(str(row + 1), "muted"), cells, remove)
        for place, widget in enumerate([line.number, *line.controls]):
            self._grid.addWidget(widget, row + 1, place)
        if self._lines:
            for before, after in pairwise([self._lines[-1].remove, *line.controls]):
                self.setTabOrder(before, after)
        self._lines.append(line)

    def _edit(self, row: int, key: str, text: str) -> None:
        if not {"\t", "\n", "\r"} & set(text):
            self._on_edit(self._table.with_cell(self._case, self._style, row, key, text))
            return
        # Only a paste or a drop brings these in, and it replaces whole cells.
        copied = QApplication.clipboard().text()
        pasted = copied if {"\t", "\n", "\r"} & set(copied) and copied in text else text
        self._lines[row].cells[key].setText(self._table.cells(self._case, self._style)[key][row])
        try:
            self._on_edit(self._table.with_pasted(self._case, self._style, row, key, pasted))
        except InputError as error:
            self._show_note(f"Nothing was changed: {error.problem}.", error=True)
            self._reveal(self.note)

    def _add_row(self) -> None:
        self._on_edit(self._table.with_row(self._case, self._style))
        self._move(self._count - 1, self._table.columns[0].key, 0)

    def _remove_row(self, row: int) -> None:
        self._on_edit(self._table.without_row(self._case, self._style, row))
        self._move(row, self._table.columns[0].key, 0)

    def _move(self, row: int, key: str, rows: int) -> None:
        cell = self._lines[min(max(row + rows, 0), self._count - 1)].cells[key]
        cell.setFocus(Qt.FocusReason.TabFocusReason)
        self._reveal(cell)

    def _reveal(self, widget: QWidget) -> None:
        area = self.parentWidget()
        while area and not isinstance(area, QScrollArea):
            area = area.parentWidget()
        if isinstance(area, QScrollArea):
            # The layout has yet to place a row that has just appeared.
            QTimer.singleShot(20, self, partial(area.ensureWidgetVisible, widget, 0, 60))

    def display(self, case: Case, problems: Problems) -> None:
        self._case, table = case, self._table
        texts = table.cells(case, self._style)
        self._resize(min(len(texts[table.columns[0].key]), table.most_rows))
        echoes = []
        for column in table.columns:
            error = problems.get(column.key)
            for row, line in enumerate(self._lines[: self._count]):
                cell, text = line.cells[column.key], texts[column.key][row]
                if text != cell.text().strip():
                    cell.setText(text)
                    cell.home(False)
                if error and error.row == row + 1:
                    problem = problem_text(problems, column.key)
                else:  # only a column's first fault is reported
                    problem = self._problem(column, text) if error else ""
                cell.mark(problem)
                if text and not problem and (echo := column.cell.echo(text, self._style)):
                    echoes.append(f"{column.label} of {table.noun} {row + 1}: {run_on(echo)}.")
        errors = [
            f"{c.label}: {problems[c.key].problem}." for c in table.columns if c.key in problems
        ]
        self._show_note("\n".join(errors or echoes[:3]), error=bool(errors))

    def _problem(self, column: ColumnField, text: str) -> str:
        try:
            column.read_cell(text, self._style)
        except Unreadable as error:
            return str(error)
        return ""

    def _resize(self, count: int) -> None:
        if count == self._count:
            return
        self._count = count
        while len(self._lines) < count:
            self._new_line()
        for row, line in enumerate(self._lines):
            for widget in (line.number, *line.controls):
                widget.setVisible(row < count)
        self._lines[0].remove.setEnabled(count > 1)
        self._add.setEnabled(count < self._table.most_rows)

    def _show_note(self, text: str, *, error: bool) -> None:
        self.note.show_text(text, "error" if error else "muted")
        self.note.setVisible(bool(text))
