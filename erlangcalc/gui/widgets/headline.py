"""The answer's sentence, in large type."""

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QEnterEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from erlangcalc.gui import theme
from erlangcalc.gui.widgets.labels import Label

_SELECTING = Qt.TextInteractionFlag


class Headline(QWidget):
    """Holds the sentence's `label`, and has the tab laid out anew only if its height changes.

    A label in a layout does so for every new text, which is a tenth of the time for a key.
    """

    def __init__(self) -> None:
        super().__init__()
        self.label = Label(wrap=True)
        self.label.setParent(self)
        self._set_font()

    def display(self, text: str) -> None:
        self.label.setText(text)
        self._ask_for_height()

    def _ask_for_height(self) -> None:
        if self.heightForWidth(self.width()) != self.height():
            self.updateGeometry()

    def _set_font(self) -> None:
        self.label.setFont(theme.scaled_font(theme.HEADLINE, bold=True))
        self.updateGeometry()

    def hasHeightForWidth(self) -> bool:
        return True

    def heightForWidth(self, width: int) -> int:
        return self.label.heightForWidth(width)

    def sizeHint(self) -> QSize:
        return QSize(0, self.label.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.label.resize(self.size())
        self._ask_for_height()

    # Text that can be selected is slow to change, so it is that only under the pointer.
    def enterEvent(self, event: QEnterEvent) -> None:
        self.label.setTextInteractionFlags(_SELECTING.TextSelectableByMouse)

    def leaveEvent(self, event: QEvent) -> None:
        if not self.label.hasSelectedText():
            self.label.setTextInteractionFlags(_SELECTING.NoTextInteraction)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._set_font()
