"""The white panel on which a form, a plot or a table lies."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from erlangcalc.gui import theme


class Card(QFrame):
    """A panel with rounded corners, which holds its widgets in a `column`."""

    def __init__(self, *widgets: QWidget, padding: int = theme.TIGHT) -> None:
        super().__init__()
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(padding, padding, padding, padding)
        self.column.setSpacing(0)
        for widget in widgets:
            self.column.addWidget(widget)


def scrolling(widget: QWidget) -> QScrollArea:
    """Return an area for a card, in which the widget scrolls up and down if it must."""
    area = QScrollArea(widgetResizable=True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(widget)
    for part in (area.viewport(), widget):
        part.setAutoFillBackground(False)
    return area
