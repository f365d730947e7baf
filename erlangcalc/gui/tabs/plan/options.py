"""A control for each of a reader's options."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QWidget

from erlangcalc.gui import theme
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.importing.log.reader import FILTER_OPTIONS
from erlangcalc.importing.options import ALL_QUEUES, NO_COLUMN, ReadOption, Understanding

_CHOICE_NAMES = {
    "dmy": "dmy: day first",
    "mdy": "mdy: month first",
    "ymd": "ymd: year first",
    "add": "add: add them up",
}
_OF_TEXT_FILES = ("encoding", "separator")
_MOST_CHOICES = 1000


class _Choices(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling past an option must not change it."""
        event.ignore()


class OptionsForm(QWidget):
    """`options` holds what the person has set; the rest is left to the reader."""

    picked = Signal()
    typed = Signal()

    def __init__(self, options: Sequence[ReadOption]) -> None:
        super().__init__()
        self.options: dict[str, str] = {}
        self.controls: dict[str, QComboBox | QLineEdit] = {}
        self.marked = ""
        self._labels: dict[ReadOption, Label] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 6, 0)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        ordered = sorted(options, key=lambda o: 0 if o in FILTER_OPTIONS else 2 - o.is_column)
        for row, option in enumerate(ordered):
            control: QComboBox | QLineEdit
            if option.choices or option.is_column or option.key in ("sheet", "queue"):
                control = _Choices(minimumContentsLength=16)
                control.setSizeAdjustPolicy(
                    QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
                )
                control.activated.connect(partial(self._pick, option.key, control))
            else:
                control = QLineEdit()
                control.textEdited.connect(partial(self._type, option.key))
            self.controls[option.key] = named(control, option.label, option.help)
            label = self._labels[option] = Label(option.label)
            label.setToolTip(option.help)
            label.setBuddy(control)
            grid.addWidget(label, row, 0)
            grid.addWidget(control, row, 1)
        grid.setRowStretch(len(options), 1)

    def _pick(self, key: str, control: QComboBox, index: int) -> None:
        self.options[key] = control.itemData(index)
        self.picked.emit()

    def _type(self, key: str, text: str) -> None:
        self.options[key] = text.strip()
        self.typed.emit()

    def clear(self) -> None:
        self.options = {}
        for control in self.controls.values():
            control.clear()

    def display(self, understood: Understanding, at_fault: str) -> None:
        self.marked = at_fault if at_fault in self.controls else ""
        for option, label in self._labels.items():
            control, marked = self.controls[option.key], option.key == at_fault
            chosen, found = self.options.get(option.key, ""), understood.found.get(option.key, "")
            automatic = "Auto" if chosen or marked else _automatic(option, found)
            label.say(option.label, "error" if marked else "ink")
            label.setFont(theme.scaled_font(1, bold=marked))
            outline = f"border: 2px solid {theme.colours().error}; padding: 1px 3px"
            control.setStyleSheet(f"QComboBox, QLineEdit {{ {outline} }}" if marked else "")
            choices = _choices(option, understood)
            applies = bool(choices) or isinstance(control, QLineEdit)
            applies &= not (understood.sheets and option.key in _OF_TEXT_FILES)
            for widget in (label, control):
                widget.setVisible(bool(applies or chosen or marked))
            if isinstance(control, QLineEdit):
                control.setPlaceholderText(automatic)
                continue
            control.clear()
            for value, text in (
                {"": automatic} | choices | {chosen: choices.get(chosen, chosen or automatic)}
            ).items():
                control.addItem(text, value)
            control.setCurrentIndex(control.findData(chosen))


def _automatic(option: ReadOption, found: str) -> str:
    if option in FILTER_OPTIONS:
        return "Any column" if option.is_column else "A trunk’s name, say"
    if option.is_column:
        return f"Auto: {found or 'no column'}"
    if option.choices:
        found = _CHOICE_NAMES.get(found, found).rpartition(": ")[2]
    return f"Auto: {found}" if found else "Auto"


def _choices(option: ReadOption, understood: Understanding) -> dict[str, str]:
    """The text for each value."""
    if option.is_column:
        names = understood.columns[:_MOST_CHOICES]
        # Columns of one name can only be told apart by their numbers.
        columns = dict(
            (str(number), f"{name} (column {number})") if names.count(name) > 1 else (name, name)
            for number, name in enumerate(names, 1)
        )
        return {**columns, NO_COLUMN: "No column"}
    if option.key == "sheet":
        return {name: name for name in understood.sheets}
    if option.key == "queue":
        queues = {name: name for name in understood.queues[:_MOST_CHOICES] if name}
        return {**queues, ALL_QUEUES: "All, pooled"} if queues else {}
    return {choice: _CHOICE_NAMES.get(choice, choice) for choice in option.choices}
