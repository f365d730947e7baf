"""Shows how a table was understood, and lets the person correct that before it is used."""

import re
from collections.abc import Callable
from concurrent.futures import Future
from functools import cache, partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QPlainTextEdit,
    QProgressBar,
    QRadioButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from erlangcalc.calculators import PLAN
from erlangcalc.calculators.show import Show
from erlangcalc.gui import theme
from erlangcalc.gui.runner import Runner
from erlangcalc.gui.tabs.plan.first_rows import FirstRows
from erlangcalc.gui.tabs.plan.options import OptionsForm
from erlangcalc.gui.tabs.plan.reading import KINDS, Reading, read
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.row_editor import digit_widths
from erlangcalc.importing.cells.source import Source


class Preview(QDialog):
    """`taken` carries the Reading that the person accepted."""

    taken = Signal(object)

    def __init__(self, numbers: Show, parent: QWidget) -> None:
        super().__init__(parent)
        self._numbers = numbers
        self.reading: Reading | None = None
        self._load: Callable[[], Source] | None = None
        self._source: Callable[[], Source] | None = None
        self._kind = ""
        self._runner = Runner(self)
        self._typing = QTimer(self, singleShot=True, interval=250)

        self.name = Label(wrap=True)
        self.name.setFont(theme.scaled_font(1.2, bold=True))
        self.kinds = {key: QRadioButton(kind.label) for key, kind in KINDS.items()}
        self.forms = {key: OptionsForm(kind.options) for key, kind in KINDS.items()}
        self.rows = FirstRows()
        self.notes = named(QPlainTextEdit(readOnly=True), "How it was read")
        self.notes.setPlaceholderText("What was assumed is listed here, once the table is read.")
        self.notes.setTabChangesFocus(True)
        select = Qt.TextInteractionFlag  # by keyboard too, so that a caret shows the focus
        self.notes.setTextInteractionFlags(
            select.TextSelectableByMouse | select.TextSelectableByKeyboard
        )
        self.notes.setFixedHeight(7 * self.fontMetrics().lineSpacing() + 12)
        self.verdict = Label(wrap=True)
        self.verdict.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.progress = named(QProgressBar(textVisible=False), "Progress")
        self.progress.hide()
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.use = self._buttons.addButton("Use it", QDialogButtonBox.ButtonRole.AcceptRole)
        self.again = self._buttons.addButton("Read again", QDialogButtonBox.ButtonRole.ActionRole)
        self.again.setToolTip("Read the file again, after you have corrected and saved it.")
        self._lay_out()

        self._buttons.accepted.connect(self._use)
        self._buttons.rejected.connect(self.reject)
        self.again.clicked.connect(self._reload)
        self._typing.timeout.connect(partial(self._read, lead=False))
        self._runner.waiting.connect(self._wait)
        self._runner.settled.connect(self.progress.hide)
        for key, form in self.forms.items():
            self.kinds[key].clicked.connect(lambda _=False, key=key: self._set_kind(key))
            form.picked.connect(self._read)
            form.typed.connect(self._typed)

    def _lay_out(self) -> None:
        self.setWindowTitle("Check how the table was read")
        forms = QWidget()
        column = QVBoxLayout(forms)
        column.setContentsMargins(0, 0, 0, 0)
        kinds = QHBoxLayout()
        for key, form in self.forms.items():
            kinds.addWidget(self.kinds[key])
            column.addWidget(form)
        kinds.addStretch()
        self._options = QScrollArea(widgetResizable=True)
        self._options.setFrameShape(QFrame.Shape.NoFrame)
        self._options.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._options.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._options.setFixedWidth(digit_widths(self, 50))
        self._options.setWidget(forms)
        left, middle, footer = QVBoxLayout(), QHBoxLayout(), QHBoxLayout()
        left.addLayout(kinds)
        left.addWidget(self.rows, 1)
        left.addWidget(self.notes)
        middle.addLayout(left, 1)
        middle.addSpacing(6)
        middle.addWidget(self._options)
        footer.addWidget(self.verdict, 1)
        footer.addWidget(self.progress)
        footer.addWidget(self._buttons)
        layout = QVBoxLayout(self)
        layout.addWidget(self.name)
        layout.addLayout(middle, 1)
        layout.addLayout(footer)
        room = self.screen().availableGeometry()
        self.resize(min(1060, room.width() - 40), min(620, room.height() - 70))

    @property
    def busy(self) -> bool:
        return self._runner.busy or self._typing.isActive()

    @property
    def form(self) -> OptionsForm:
        return self.forms[self._kind or PLAN]

    def start(self, name: str, load: Callable[[], Source]) -> None:
        self._load, self._kind = load, ""
        self.name.setText(name)
        self.rows.setRowCount(0)
        self.rows.setColumnCount(0)
        self.notes.clear()
        for form in self.forms.values():
            form.clear()
            form.hide()
        self.open()
        self._reload()

    def _reload(self) -> None:
        self._source = cache(self._load) if self._load else None
        self._read()

    def _set_kind(self, kind: str) -> None:
        self._kind = kind
        self._read()

    def _typed(self) -> None:
        self._runner.cancel()
        self.use.setEnabled(False)
        self._typing.start()

    def _read(self, *, lead: bool = True) -> None:
        """`lead` moves the focus to what is needed next, which must not happen in mid-word."""
        self._typing.stop()
        self.reading = None
        if self._source:
            options = {key: dict(form.options) for key, form in self.forms.items()}
            work = partial(read, self._source, self._kind, options)
            self._runner.submit(work, partial(self._deliver, lead))

    def _wait(self, done: float | None) -> None:
        self.use.setEnabled(False)
        self.verdict.say("Reading…", "muted")
        self.progress.setRange(0, 0 if done is None else 100)
        self.progress.setValue(round(100 * (done or 0)))
        self.progress.show()

    def _deliver(self, lead: bool, outcome: Future[Reading]) -> None:
        # What stays on show if the reader fails in a way of its own.
        self.use.setEnabled(False)
        self.verdict.say("This table could not be read.", "error")
        reading = self.reading = outcome.result()
        is_first, self._kind, error = not self._kind, reading.kind, reading.error
        self.kinds[reading.kind].setChecked(True)
        for form in self.forms.values():
            form.setVisible(form is self.form)
        self.form.display(reading.understood, error.argument if error else "")
        self.rows.display(reading, self.form.options)
        self.notes.setPlainText(self._numbers.regrouped("\n".join(reading.understood.notes)))
        self.use.setEnabled(error is None)
        self.use.setDefault(True)
        if error is None:
            self.verdict.say("Ready. Check the columns and what was assumed.", "ink")
            if is_first:
                self.use.setFocus()
        elif control := self.form.controls.get(error.argument):
            self.verdict.say(f"{control.accessibleName()}: {error.problem}.", "error")
            QTimer.singleShot(0, self, partial(self._options.ensureWidgetVisible, control))
            if lead:
                control.setFocus()
        else:
            text = str(error)
            self.verdict.say(f"{re.sub('^line ', 'Line ', text)}.", "error")

    def _use(self) -> None:
        if (reading := self.reading) and reading.error is None:
            self.accept()
            self.taken.emit(reading)

    def done(self, result: int) -> None:
        self._typing.stop()
        self._runner.cancel()
        # A large file is not kept in memory.
        self._load = self._source = self.reading = None
        super().done(result)
