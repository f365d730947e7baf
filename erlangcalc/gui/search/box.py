"""The search box on screen: a field over a list of hits."""

from PySide6.QtCore import (
    QEvent,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    QPoint,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QLineEdit,
    QListWidget,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from erlangcalc.gui import theme
from erlangcalc.gui.search.hits import Hit, InCourse, InTab, search
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.sizes import digit_widths

Index = QModelIndex | QPersistentModelIndex
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
_HOW = "↑ and ↓ choose, Enter opens, Esc closes."
_NO_HITS = "Nothing matches. Try fewer words, such as “agents” or “lines”."


class _HitPainter(QStyledItemDelegate):
    """Paints a hit's title, and at the right where it is."""

    def __init__(self, box: "SearchBox") -> None:
        super().__init__(box)
        self._box = box

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(1, self._box.row_height)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        hit, colours = self._box.hits[index.row()], theme.colours()
        metrics, middle = self._box.fontMetrics(), Qt.AlignmentFlag.AlignVCenter
        row = self._box.list.visualRect(index)
        if index.row() == self._box.list.currentRow():
            painter.fillRect(row, QColor(colours.current_row))
            painter.fillRect(row.adjusted(0, 0, 3 - row.width(), 0), QColor(colours.accent))
        room = row.adjusted(theme.MARGIN, 0, -theme.MARGIN, 0)
        place = metrics.elidedText(hit.place, Qt.TextElideMode.ElideRight, room.width() // 3)
        painter.setPen(QColor(colours.muted))
        painter.drawText(room, middle | Qt.AlignmentFlag.AlignRight, place)
        width = room.width() - metrics.horizontalAdvance(place) - theme.MARGIN
        painter.setPen(QColor(colours.ink))
        painter.drawText(
            room, middle, metrics.elidedText(hit.title, Qt.TextElideMode.ElideRight, width)
        )


class SearchBox(QFrame):
    """The box that opens over the window. A signal says where the chosen hit leads."""

    place_chosen = Signal(InTab)
    example_chosen = Signal(str)
    # Carries the words that found the section too.
    section_chosen = Signal(object, str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window, Qt.WindowType.Popup)
        self._window, self._tab = window, ""
        self.hits: list[Hit] = []
        self.field = named(QLineEdit(), "Search")
        self.field.setPlaceholderText("Search questions, inputs, examples and help")
        self.list = named(QListWidget(), "Hits")
        self.list.setItemDelegate(_HitPainter(self))
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setMouseTracking(True)
        self.note = Label(tone="muted")
        self.note.setIndent(theme.MARGIN)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(theme.GAP, theme.GAP, theme.GAP, theme.GAP)
        for widget in (self.field, self.list, self.note):
            layout.addWidget(widget)
        self.field.installEventFilter(self)
        self.field.textChanged.connect(self._find)
        self.field.returnPressed.connect(self._choose)
        self.list.itemEntered.connect(self.list.setCurrentItem)
        self.list.itemClicked.connect(self._choose)

    @property
    def row_height(self) -> int:
        return self.fontMetrics().height() + theme.MARGIN

    def open(self, tab: str) -> None:
        """Open the box, to search from the tab with this key."""
        self._tab = tab
        self.field.clear()
        self.setFixedWidth(min(digit_widths(self, 80), self._window.width() - 2 * theme.MARGIN))
        self._find()
        left = (self._window.width() - self.width()) // 2
        self.move(self._window.mapToGlobal(QPoint(left, theme.TIGHT)))
        self.show()
        self.field.setFocus()

    def _find(self) -> None:
        self.list.clear()
        self.hits = search(self.field.text(), self._tab)
        self.list.addItems([f"{hit.title}, {hit.place}" for hit in self.hits])
        self.list.setCurrentRow(0)
        self.list.setFixedHeight(self.row_height * len(self.hits) + 2)
        self.note.setText(_HOW if self.hits else _NO_HITS)
        self.adjustSize()

    def _choose(self) -> None:
        if not self.hits:
            return
        self.close()
        match destination := self.hits[self.list.currentRow()].destination:
            case InTab():
                self.place_chosen.emit(destination)
            case InCourse():
                self.example_chosen.emit(destination.example)
            case _:
                self.section_chosen.emit(destination, self.field.text())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Let the arrow keys move through the hits while typing goes on in the field."""
        is_press = event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and event.key() in _LIST_KEYS:
            QApplication.sendEvent(self.list, event)
            return True
        return False
