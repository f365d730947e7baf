"""The help window's two lists: the contents, and what a search found."""

from collections.abc import Sequence
from html import escape
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import (
    QModelIndex,
    QPersistentModelIndex,
    QRectF,
    QSignalBlocker,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QPainter, QPen, QTextDocument
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from erlangcalc.files import manual
from erlangcalc.files.text_search import Query, folded
from erlangcalc.gui import theme
from erlangcalc.gui.widgets.naming import named

_Index = QModelIndex | QPersistentModelIndex
_SNIPPET_CHARACTERS = 110


class _Places(QListWidget):
    """A list whose rows lead to places in the manual. A subclass draws what is in each row."""

    chosen = Signal(object, str)

    def __init__(self, name: str) -> None:
        super().__init__()
        named(self, name)
        self._places: dict[int, tuple[Path, str]] = {}
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setItemDelegate(_Rows(self))
        self.currentRowChanged.connect(self._choose)
        # The current row can be chosen again, after its page has been scrolled or left.
        self.itemClicked.connect(lambda item: self._choose(self.row(item)))
        self.itemActivated.connect(lambda item: self._choose(self.row(item)))

    def row_height(self, row: int) -> int:
        raise NotImplementedError

    def paint_row(self, painter: QPainter, row: int, room: QRectF) -> None:
        raise NotImplementedError

    def _choose(self, row: int) -> None:
        if row in self._places:
            self.chosen.emit(*self._places[row])


class _Rows(QStyledItemDelegate):
    def __init__(self, places: _Places) -> None:
        super().__init__(places)
        self._list = places

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(0, self._list.row_height(index.row()))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        colours = theme.colours()
        room = QRectF(self._list.visualRect(index)).adjusted(theme.TIGHT, 1, -theme.TIGHT, -1)
        painter.save()
        if index.row() == self._list.currentRow():
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            has_focus = self._list.hasFocus()
            painter.setPen(QPen(QColor(colours.accent), 2) if has_focus else Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours.current_row))
            painter.drawRoundedRect(room, theme.RADIUS, theme.RADIUS)
        self._list.paint_row(painter, index.row(), room.adjusted(theme.GAP, 0, -theme.GAP, 0))
        painter.restore()


class Contents(_Places):
    """The manual's pages, under the headings of its front page."""

    def __init__(self, pages: Sequence[manual.Page]) -> None:
        super().__init__("Contents")
        self._add_page("Overview", manual.INDEX)
        for group, members in groupby(pages, lambda page: page.group):
            heading = QListWidgetItem(group, self)
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            for page in members:
                self._add_page(page.name, page.path)

    def mark(self, page: Path | None) -> None:
        """Make a page's row the current one, without choosing it."""
        with QSignalBlocker(self):
            for row, (path, _) in self._places.items():
                if path == page:
                    self.setCurrentRow(row)

    def row_height(self, row: int) -> int:
        return self.fontMetrics().height() + theme.GAP + (row not in self._places) * theme.GAP

    def paint_row(self, painter: QPainter, row: int, room: QRectF) -> None:
        colours, is_heading = theme.colours(), row not in self._places
        painter.setFont(theme.scaled_font(1, bold=is_heading))
        painter.setPen(QColor(colours.muted if is_heading else colours.ink))
        room = (
            room.adjusted(0, theme.GAP, 0, 0) if is_heading else room.adjusted(theme.GAP, 0, 0, 0)
        )
        name = self.item(row).text()
        name = painter.fontMetrics().elidedText(
            name, Qt.TextElideMode.ElideRight, int(room.width())
        )
        painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, name)

    def _add_page(self, name: str, path: Path) -> None:
        self._places[self.count()] = (path, "")
        self.addItem(name)


class Hits(_Places):
    """The sections that a search found: each one's heading and page, and two lines of its text."""

    def __init__(self) -> None:
        super().__init__("Search results")
        self._query = Query("")

    def show_hits(self, found: Sequence[manual.Section], query: Query) -> None:
        self._query = query
        self._places = {}
        self.clear()
        for row, section in enumerate(found):
            self._places[row] = (section.page, section.anchor)
            title = "" if section.heading == section.title else section.title
            # Where the heading is the match, the section's opening says most about it.
            sought = Query("") if query.is_in(folded(section.heading)) else query
            snippet = sought.snippet(section.text, _SNIPPET_CHARACTERS)
            self.addItem(f"{section.heading}\n{title}\n{snippet}")

    def row_height(self, row: int) -> int:
        return 3 * self.fontMetrics().lineSpacing() + theme.MARGIN + theme.TIGHT

    def paint_row(self, painter: QPainter, row: int, room: QRectF) -> None:
        heading, title, snippet = self.item(row).text().split("\n")
        colours, line = theme.colours(), self.fontMetrics().lineSpacing()
        room = room.adjusted(0, theme.TIGHT + 2, 0, 0)
        free = QRectF(room)
        for text, colour, is_bold in (
            (heading, colours.accent, True),
            (title, colours.muted, False),
        ):
            painter.setFont(theme.scaled_font(1, bold=is_bold))
            painter.setPen(QColor(colour))
            metrics = painter.fontMetrics()
            shown = metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(free.width()))
            painter.drawText(free, Qt.AlignmentFlag.AlignTop, shown)
            free.setLeft(free.left() + metrics.horizontalAdvance(shown) + theme.GAP)
        painter.translate(room.left(), room.top() + line + 2)
        self._two_lines(snippet, room.width()).drawContents(painter)

    def _two_lines(self, snippet: str, width: float) -> QTextDocument:
        """Return as much of a snippet as fits on two lines, with the words found in bold."""
        document = QTextDocument()
        document.setDefaultFont(self.font())
        document.setDocumentMargin(0)
        document.setTextWidth(width)
        while True:
            document.setHtml(self._marked(snippet))
            if document.size().height() < 2.5 * self.fontMetrics().lineSpacing():
                return document
            kept = snippet.rpartition(" ")[0] or snippet[:-2]
            snippet = kept and f"{kept.rstrip(' .,;·')}…"

    def _marked(self, text: str) -> str:
        html, done = "", 0
        for start, end in self._query.spans(text):
            html += f"{escape(text[done:start])}<b>{escape(text[start:end])}</b>"
            done = end
        return f'<span style="color: {theme.colours().ink}">{html}{escape(text[done:])}</span>'
