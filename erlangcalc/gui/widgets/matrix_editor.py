"""A box for a matrix, typed or pasted from a spreadsheet."""

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy, QVBoxLayout

from erlangcalc.framework.matrix import LONGEST_TEXT, MatrixField
from erlangcalc.framework.numerals import Style
from erlangcalc.framework.rows import Case
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.row_editor import EditCallback, Problems, RowEditor, problem_text
from erlangcalc.gui.widgets.sizes import digit_widths

# Laying out more text than this would stall the window.
_LONGEST_SHOWN, _LINES = 100_000, 7
_HELD = "This matrix is too large to edit here. Paste or type another, or press Delete to clear it."


class MatrixEdit(QPlainTextEdit):
    """The text box of a matrix. `held` keeps a text too long to show. The project has the undo."""

    def __init__(self, key: str, on_edit: EditCallback) -> None:
        super().__init__()
        self._key, self._on_edit = key, on_edit
        self.held = ""
        self.setObjectName(key)
        self.setTabChangesFocus(True)
        self.setUndoRedoEnabled(False)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.setTabStopDistance(digit_widths(self, 7))
        self.setFixedHeight(_LINES * self.fontMetrics().lineSpacing() + 12)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.textChanged.connect(lambda: on_edit({key: self.toPlainText()}))

    def show_text(self, text: str) -> None:
        self.held = text if len(text) > _LONGEST_SHOWN else ""
        self.setPlaceholderText(_HELD if self.held else "Type rows, or paste spreadsheet cells.")
        if (shown := "" if self.held else text) != self.toPlainText():
            self.blockSignals(True)
            self.setPlainText(shown)
            self.blockSignals(False)

    def insertFromMimeData(self, source: QMimeData) -> None:
        text = source.text()
        if len(text) > LONGEST_TEXT:
            self.show_text("")
            self.setPlaceholderText(f"Nothing was changed: the limit is {LONGEST_TEXT} characters.")
        elif len(text) > _LONGEST_SHOWN or ("\t" in text and "\n" in text.strip()):
            # A block of cells is a whole matrix.
            self._on_edit({self._key: text.replace("\r\n", "\n")})
        else:
            self.insertPlainText(text)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.held and event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._on_edit({self._key: ""})
        elif event.matches(QKeySequence.StandardKey.Undo):
            event.ignore()
        else:
            super().keyPressEvent(event)


class MatrixEditor(RowEditor):
    def __init__(self, field: MatrixField, style: Style, on_edit: EditCallback) -> None:
        super().__init__()
        self._field, self._style = field, style
        self.edit = named(MatrixEdit(field.key, on_edit), field.label, field.help)
        self.note = Label(wrap=True)
        caption = Label(f"{field.label}: a row for each state")
        caption.setBuddy(self.edit)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for widget in (caption, self.edit, self.note):
            layout.addWidget(widget)

    def display(self, case: Case, problems: Problems) -> None:
        text, problem = case[self._field.key], problem_text(problems, self._field.key)
        self.edit.show_text(text)
        self.edit.setAccessibleDescription(problem or self._field.help)
        self.note.show_text(
            problem or self._field.echo(text, self._style), "error" if problem else "muted"
        )
