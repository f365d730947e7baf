"""A text field for one value. It never clamps or rounds what was typed."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QLineEdit

from erlangcalc.framework.fields import Field
from erlangcalc.framework.numerals import Style
from erlangcalc.gui import theme

_STEPS = {Qt.Key.Key_Up: 1, Qt.Key.Key_Down: -1, Qt.Key.Key_PageUp: 10, Qt.Key.Key_PageDown: -10}


class ValueEdit(QLineEdit):
    """A field whose value the arrow and page keys step, outlined while it has a `problem`."""

    def __init__(self, field: Field, style: Style) -> None:
        super().__init__()
        self._field, self._style = field, style
        self.problem = ""
        self.setAccessibleName(f"{field.label} ({field.unit})" if field.unit else field.label)
        self.setAccessibleDescription(field.help)
        self.setToolTip(field.help)

    def edit_field(self, field: Field, name: str) -> None:
        """Turn to another field, whose rules now step the text."""
        self._field = field
        self.setAccessibleName(name)
        self.setToolTip(field.help)

    def mark(self, problem: str) -> None:
        if problem != self.problem:
            self.problem = problem
            self.setAccessibleDescription(problem or self._field.help)
            self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = next((n for key, n in _STEPS.items() if key == event.key()), 0)
        if not steps or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().keyPressEvent(event)
        elif (stepped := self._field.step(self.text(), steps, self._style)) != self.text():
            self.selectAll()
            self.insert(stepped)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.problem:
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(QColor(theme.colours().error), 2))
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 3, 3)
