"""The help window: a search box over the contents, the page, and back and forward."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QUrl
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QShortcut
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from erlangcalc.files import manual
from erlangcalc.files.text_search import Query
from erlangcalc.gui import theme
from erlangcalc.gui.help.lists import Contents, Hits
from erlangcalc.gui.help.page_view import PageView, Place
from erlangcalc.gui.widgets.buttons import IconButton, icon_button
from erlangcalc.gui.widgets.naming import named

_SIZE = QSize(1080, 760)
_MOST_HITS = 40
_NO_HITS = "Nothing in the manual matches. Try fewer words, or look in the Glossary."
_SIDE_CHARACTERS = 40


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("erlangcalc help")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.resize(_SIZE.boundedTo(parent.screen().availableSize() * 0.9))
        self.pages = [manual.INDEX, *(page.path for page in manual.pages())]
        self._behind: list[Place] = []
        self._ahead: list[Place] = []

        self.text = PageView(self.pages)
        self.text.anchorClicked.connect(self._follow)
        self.text.viewport().installEventFilter(self)
        self.search = named(QLineEdit(), "Search the manual", "Search the manual (Ctrl+F)")
        self.search.setPlaceholderText("Search the manual")
        self.search.textChanged.connect(self._find)
        self.search.installEventFilter(self)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self._start_search)
        self.clear = icon_button(
            "missed", "Clear the search", "Clear the search (Esc)", self.search.clear
        )
        self.contents = Contents(manual.pages())
        self.contents.chosen.connect(self._go_to)
        self.hits = Hits()
        self.hits.chosen.connect(self._go_to)
        self.message = QLabel(_NO_HITS, wordWrap=True, alignment=Qt.AlignmentFlag.AlignTop)
        self.message.setMargin(theme.GAP)
        keys = QKeySequence.StandardKey
        self.back = self._history_button("previous", "Back", keys.Back, self._go_back)
        self.forward = self._history_button("next", "Forward", keys.Forward, self._go_forward)
        self._lay_out()
        self._find("")

    def open_guide(self, key: str, question: str = "") -> None:
        """Open a tab's guide, at the section for this mode of its calculator if there is one."""
        section = manual.section_for(key, question)
        self.open_page(manual.guide_page(key), section.anchor if section else "")

    def open_page(self, page: Path = manual.INDEX, anchor: str = "", words: str = "") -> None:
        """Bring the window forward at a section. `words` are searched for and highlighted."""
        self.show()
        self.raise_()
        self.activateWindow()
        self.search.setText(words)
        self._go_to(page if page in self.pages else manual.INDEX, anchor)
        self.text.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            return watched is self.search and self._step_from_search(event.key())
        if isinstance(event, QMouseEvent) and event.type() == QEvent.Type.MouseButtonPress:
            buttons = Qt.MouseButton
            sides = {buttons.BackButton: self.back, buttons.ForwardButton: self.forward}
            if event.button() in sides:
                sides[event.button()].click()
                return True
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.search.text():
            self.search.clear()
        else:
            super().keyPressEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange and self.layout():
            self._size_side()
        super().changeEvent(event)

    def _history_button(
        self, icon: str, name: str, keys: QKeySequence.StandardKey, go: Callable[[], None]
    ) -> IconButton:
        shown = QKeySequence(keys).toString(QKeySequence.SequenceFormat.NativeText)
        button = icon_button(icon, name, f"{name} ({shown})", go)
        button.setEnabled(False)
        QShortcut(keys, self).activated.connect(button.click)
        return button

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        top.setSpacing(theme.TIGHT)
        for control in (self.back, self.forward, self.search, self.clear):
            top.addWidget(control)
        self._side = QWidget()
        side = QVBoxLayout(self._side)
        side.setContentsMargins(*[theme.MARGIN] * 4)
        side.setSpacing(theme.GAP)
        side.addLayout(top)
        for widget in (self.contents, self.hits, self.message):
            side.addWidget(widget, 1)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self._side)
        layout.addWidget(self.text, 1)
        self._size_side()

    def _size_side(self) -> None:
        width = self.fontMetrics().horizontalAdvance("n") * _SIDE_CHARACTERS
        self._side.setFixedWidth(min(width, _SIZE.width() // 3))

    def _start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _find(self, typed: str) -> None:
        query, is_searching = Query(typed), bool(typed.strip())
        found = manual.search(typed, _MOST_HITS) if query else []
        self.hits.show_hits(found, query)
        self.clear.setVisible(bool(typed))
        self.hits.setVisible(bool(found))
        self.message.setVisible(is_searching and not found)
        self.contents.setVisible(not is_searching)
        self.text.highlight(query)

    def _step_from_search(self, key: int) -> bool:
        """Let Enter, Down and Up go through the list while the cursor stays in the search box."""
        if key not in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Down, Qt.Key.Key_Up):
            return False
        if self.hits.count():
            step = -1 if key == Qt.Key.Key_Up else 1
            self.hits.setCurrentRow(
                min(max(self.hits.currentRow() + step, 0), self.hits.count() - 1)
            )
        elif key == Qt.Key.Key_Down and self.contents.isVisible():
            self.contents.setFocus()
        return True

    def _follow(self, link: QUrl) -> None:
        if page := self.text.linked_page(link):
            self._go_to(page, link.fragment())

    def _go_to(self, page: Path, anchor: str = "") -> None:
        left = self.text.place
        self.text.show_section(page, anchor)
        if left and left != self.text.place:
            self._behind.append(left)
            self._ahead.clear()
        self._show_where()

    def _go_back(self) -> None:
        self._retrace(self._behind, self._ahead)

    def _go_forward(self) -> None:
        self._retrace(self._ahead, self._behind)

    def _retrace(self, source: list[Place], other: list[Place]) -> None:
        if source and (left := self.text.place):
            other.append(left)
            self.text.show_place(source.pop())
            self._show_where()

    def _show_where(self) -> None:
        self.back.setEnabled(bool(self._behind))
        self.forward.setEnabled(bool(self._ahead))
        self.contents.mark(self.text.page)
