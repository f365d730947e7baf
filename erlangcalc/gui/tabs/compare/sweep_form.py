"""The inputs of a sweep."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QPushButton, QWidget

from erlangcalc.framework.numerals import Style
from erlangcalc.framework.results import Term
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.value_edit import ValueEdit
from erlangcalc.studies import sweep
from erlangcalc.studies.sweep import SweepableInput
from erlangcalc.studies.sweep_range import POINTS, Sweep


class SweepForm(QWidget):
    """The form that chooses a sweep's input, range and figure.

    `edited` carries the new Sweep, or None to take it out of the project.
    """

    edited = Signal(object)

    def __init__(self, style: Style) -> None:
        super().__init__()
        self._style = style
        self._handles: Mapping[str, SweepableInput] = {}
        self._sweep = Sweep("", "", "", "")
        self.input = named(QComboBox(), "Input to sweep")
        self.figure = named(QComboBox(), "Figure to plot")
        for combo in (self.input, self.figure):
            # A long label must not push the form out of its pane.
            combo.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
        self.edits: dict[str, ValueEdit] = {}
        self._labels = {part: Label() for part in ("first", "last", "points")}
        self._problem = Label(tone="error", wrap=True)
        self.forget = named(
            QPushButton("Remove from project"), "Remove the sweep", "Leave it out of reports."
        )
        layout = QFormLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addRow(sweep.LABELS["input"], self.input)
        for part, label in self._labels.items():
            edit = self.edits[part] = ValueEdit(POINTS, style)
            edit.textEdited.connect(lambda text, part=part: self._change(**{part: text}))
            label.setBuddy(edit)
            layout.addRow(label, edit)
        layout.addRow("Plot", self.figure)
        layout.addRow(self._problem)
        layout.addRow(self.forget)
        self.input.activated.connect(
            lambda: self.edited.emit(self._fresh(self.input.currentData()))
        )
        self.figure.activated.connect(lambda: self._change(figure=self.figure.currentData()))
        self.forget.clicked.connect(lambda: self.edited.emit(None))

    def _change(self, **parts: str) -> None:
        self.edited.emit(replace(self._sweep, **parts))

    def _fresh(self, key: str) -> Sweep:
        first, last = sweep.first_range(self._handles[key], self._style)
        return replace(self._sweep, input=key, first=first, last=last, figure="")

    def display(
        self, saved: Sweep | None, calculator: str, handles: Mapping[str, SweepableInput]
    ) -> Sweep | None:
        """Show and return the project's sweep if it fits this case, or else a first suggestion."""
        self._handles = handles
        self.setEnabled(bool(handles))
        self.forget.setEnabled(saved is not None)
        if not handles:
            return None
        if saved and saved.calculator == calculator and saved.input in handles:
            self._sweep = saved
        else:
            self._sweep = Sweep(calculator, "", "", "")
            self._sweep = self._fresh(next(iter(handles)))
        _fill(self.input, {key: h.field.label for key, h in handles.items()}, self._sweep.input)
        field = handles[self._sweep.input].field
        unit = f" ({field.unit})" if field.unit else ""
        for part, edit in self.edits.items():
            caption = sweep.LABELS[part] + ("" if part == "points" else unit)
            edit.edit_field(POINTS if part == "points" else field, caption)
            self._labels[part].setText(caption)
            _set_text(edit, getattr(self._sweep, part))
        self.mark("", "")
        return self._sweep

    def set_figures(self, figures: Sequence[Term], plotted: str) -> None:
        _fill(self.figure, {term.key: term.label for term in figures}, plotted)
        self.figure.setEnabled(bool(figures))

    def mark(self, part: str, problem: str) -> None:
        self._problem.setText(problem)
        for key, edit in self.edits.items():
            edit.mark(problem if key == part else "")


def _set_text(edit: QLineEdit, text: str) -> None:
    if edit.text() != text:
        edit.setText(text)


def _fill(combo: QComboBox, choices: Mapping[str, str], chosen: str) -> None:
    combo.clear()
    for key, label in choices.items():
        combo.addItem(label, key)
    combo.setCurrentIndex(combo.findData(chosen))
