"""Shows one page of the manual in a column of readable width."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEvent, QRectF, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFontMetrics,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
)
from PySide6.QtWidgets import QFrame, QTextBrowser, QTextEdit

from erlangcalc.files import manual
from erlangcalc.files.text_search import Query, folded
from erlangcalc.gui import theme
from erlangcalc.gui.help import typography
from erlangcalc.gui.help.pictures import Pictures
from erlangcalc.gui.widgets.naming import named

_COLUMN_CHARACTERS = 74
_EDGE = 2 * theme.MARGIN
_RESTYLING = (QEvent.Type.PaletteChange, QEvent.Type.FontChange, QEvent.Type.StyleChange)


@dataclass(frozen=True)
class Place:
    """Where the reader is: the paragraph at the top, and the pixels of it scrolled past."""

    page: Path
    block: int = 0
    past: int = 0


class PageView(QTextBrowser):
    page: Path | None = None

    def __init__(self, pages: Sequence[Path]) -> None:
        super().__init__(openLinks=False)
        named(self, "Help text")
        self._pages = pages
        self._query = Query("")
        self._headings: dict[str, int] = {}
        self._listings: list[list[QTextBlock]] = []
        self._look = (theme.colours(), typography.text_font())
        self.setFrameShape(QFrame.Shape.NoFrame)
        # A bar that came and went would change the width, and with it the pictures' height.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setMinimumWidth(360)

    @property
    def place(self) -> Place | None:
        if self.page is None:
            return None
        scrolled = self.verticalScrollBar().value()
        top = self.document().begin()
        for block in typography.blocks(self.document()):
            if self._top(block) > scrolled:
                break
            top = block
        return Place(self.page, top.blockNumber(), scrolled - self._top(top))

    def linked_page(self, link: QUrl) -> Path | None:
        """Return the page of the manual that a link leads to: the program never goes online."""
        if self.page is None or not link.isRelative() or link.host():
            return None
        wanted = (
            Path(os.path.normpath(self.page.parent / link.path())) if link.path() else self.page
        )
        return wanted if wanted in self._pages else None

    def show_section(self, page: Path, anchor: str) -> None:
        if page != self.page:
            self._load(page)
        self.show_place(Place(page, self._headings.get(anchor, 0)))
        self._reveal_match()

    def show_place(self, place: Place) -> None:
        if place.page != self.page:
            self._load(place.page)
        block = self.document().findBlockByNumber(place.block)
        self.setTextCursor(QTextCursor(block))
        self._scroll_to(place)

    def highlight(self, query: Query) -> None:
        """Mark a query's words on this page and on those that follow."""
        self._query, colours, marks = query, theme.colours(), []
        for block in typography.blocks(self.document()) if query else ():
            for start, end in query.spans(block.text()):
                cursor = QTextCursor(block)
                cursor.setPosition(block.position() + start)
                cursor.setPosition(block.position() + end, QTextCursor.MoveMode.KeepAnchor)
                mark: Any = QTextEdit.ExtraSelection()  # Qt's stubs lack its members
                mark.cursor = cursor
                mark.format.setBackground(QColor(colours.warning_wash))
                mark.format.setForeground(QColor(colours.warning))
                marks.append(mark)
        self.setExtraSelections(marks)

    def _reveal_match(self) -> None:
        """Scroll on if the best match of the section just opened is below what can be seen."""
        if not self._query:
            return
        first = self.textCursor().blockNumber()
        end = min((n for n in self._headings.values() if n > first), default=None)
        section = list(typography.blocks(self.document()))[first:end]
        with_phrase = [b for b in section if self._query.phrases_in(folded(b.text()))]
        match = next(iter(with_phrase or [b for b in section if self._query.spans(b.text())]), None)
        bar, height = self.verticalScrollBar(), self.viewport().height()
        if match is not None and self._bounds(match).bottom() > bar.value() + height:
            bar.setValue(self._top(match) - height // 3)

    def focusNextPrevChild(self, forwards: bool) -> bool:
        if forwards and not self.textCursor().hasSelection() and (place := self.place):
            # Qt looks for the next link after the selection, or else from the top of the page.
            cursor = QTextCursor(self.document().findBlockByNumber(place.block))
            cursor.movePosition(QTextCursor.MoveOperation.Left, QTextCursor.MoveMode.KeepAnchor)
            self.setTextCursor(cursor)
            self._scroll_to(place)
        return super().focusNextPrevChild(forwards)

    def loadResource(self, kind: int, name: QUrl | str) -> None:
        """Load nothing: Pictures hands the document all that it shows."""

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        if self.page and event.type() in (*_RESTYLING, QEvent.Type.DevicePixelRatioChange):
            place = self.place
            if self._look != (theme.colours(), typography.text_font()):
                self._load(self.page)
            self._refit(place)
        return handled

    def resizeEvent(self, event: QResizeEvent) -> None:
        place = self.place
        super().resizeEvent(event)
        self._refit(place)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, padding = theme.colours(), typography.CODE_PADDING
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(colours.paper))
            painter.translate(
                -self.horizontalScrollBar().value(), -self.verticalScrollBar().value()
            )
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours.ground))
            left, width = self._column()
            for lines in self._listings:
                top, bottom = self._bounds(lines[0]).top(), self._bounds(lines[-1]).bottom()
                panel = QRectF(left, top - padding, width, bottom - top + 2 * padding)
                painter.drawRoundedRect(panel, theme.RADIUS, theme.RADIUS)
        super().paintEvent(event)

    def _load(self, page: Path) -> None:
        self._look = (theme.colours(), typography.text_font())
        self.page, self._listings = page, []
        self.setExtraSelections([])
        document = self.document()
        document.setLayoutEnabled(False)
        document.setDefaultFont(typography.text_font())
        features = QTextDocument.MarkdownFeature
        document.setMarkdown(
            manual.markdown(page) or "This page of the manual cannot be read.",
            features.MarkdownDialectGitHub | features.MarkdownNoHTML,
        )
        self._pictures = Pictures(document, page.parent)
        typography.set_in_type(document, lambda link: self.linked_page(link) is not None)
        self._listings = typography.listings(document)
        anchors = manual.Anchors()
        self._headings = {
            anchors.add(block.text()): block.blockNumber()
            for block in typography.blocks(document)
            if block.blockFormat().headingLevel()
        }
        self._fit_column()
        document.setLayoutEnabled(True)
        self._refit(Place(page))
        self.highlight(self._query)

    def _column(self) -> tuple[int, int]:
        """Return the left edge and the width of the text."""
        most = QFontMetrics(self._look[1]).horizontalAdvance("n") * _COLUMN_CHARACTERS
        width = min(most, self.viewport().width() - 2 * _EDGE)
        return (self.viewport().width() - width) // 2, width

    def _fit_column(self) -> None:
        left, width = self._column()
        self._pictures.fit(width, self.devicePixelRatioF())
        frame = self.document().rootFrame()
        style = frame.frameFormat()
        style.setTopMargin(_EDGE)
        style.setLeftMargin(left)
        style.setRightMargin(self.viewport().width() - left - width)
        style.setBottomMargin(_EDGE)
        frame.setFrameFormat(style)

    def _refit(self, place: Place | None) -> None:
        """Lay the page out for the present size, and keep the reader's place in it."""
        if place is None:
            return
        self._fit_column()
        # Room at the end lets the last heading come to the top like any other.
        document = self.document()
        last = document.findBlockByNumber(max(self._headings.values(), default=0))
        lacking = self._top(last) + self.viewport().height() - document.size().height()
        if lacking > 0:
            style = document.rootFrame().frameFormat()
            style.setBottomMargin(_EDGE + lacking)
            document.rootFrame().setFrameFormat(style)
        self._scroll_to(place)

    def _scroll_to(self, place: Place) -> None:
        # Asking for the size finishes the layout, and so sets the scroll bar's range.
        self.document().size()
        block = self.document().findBlockByNumber(place.block)
        self.verticalScrollBar().setValue(self._top(block) + place.past)

    def _bounds(self, block: QTextBlock) -> QRectF:
        return self.document().documentLayout().blockBoundingRect(block)

    def _top(self, block: QTextBlock) -> int:
        """Return the scroll position that has a paragraph at the top, with a little air above."""
        return round(self._bounds(block).top()) - theme.MARGIN if block.position() else 0
