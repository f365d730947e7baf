"""The pages beside the plot: the table, every figure, and the working."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QTextBrowser, QWidget

from erlangcalc.framework import notation
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Block, Table
from erlangcalc.gui import theme
from erlangcalc.gui.widgets.buttons import IconButton, action_button
from erlangcalc.gui.widgets.card import Card
from erlangcalc.gui.widgets.curtain import Curtain
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.table import TableView
from erlangcalc.gui.widgets.tabs import Tabs

TABLE, FIGURES, WORKING = PAGES = ("table", "figures", "working")


class WorkingView(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("Working")
        self._blocks: Sequence[Block] = ()
        self.document().setDocumentMargin(8)
        Curtain(self)

    def display(self, blocks: Sequence[Block]) -> None:
        self._blocks = blocks
        position = self.verticalScrollBar().value()
        self.setHtml(notation.as_html(blocks, theme.colours().ink))
        self.verticalScrollBar().setValue(position)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and getattr(self, "_blocks", None):
            self.display(self._blocks)


class Pages(Card):
    """The card of pages. `widen` is the button that gives it the plot's room too."""

    def __init__(self, fmt: Formatter, *actions: QAction) -> None:
        super().__init__()
        self.table = TableView(fmt, "Table", narrow_headings=True)
        self.figures = TableView(fmt, "All figures")
        self.figures.horizontalHeader().hide()
        self.working = WorkingView()
        self.tabs = Tabs("Pages")
        for view in (self.table, self.figures, self.working):
            self.tabs.addTab(view, view.accessibleName())
        self.tabs.setUsesScrollButtons(False)
        self.widen = named(
            IconButton("expand"), "Enlarge", "Give this page the plot’s room, or give it back."
        )
        self.widen.setCheckable(True)
        corner = QWidget()
        buttons = QHBoxLayout(corner)
        buttons.setContentsMargins(0, 0, 0, 2)
        buttons.setSpacing(0)
        for button in (*map(action_button, actions), self.widen):
            buttons.addWidget(button)
        self.tabs.setCornerWidget(corner)
        self.column.addWidget(self.tabs)

    @property
    def page(self) -> str:
        return PAGES[self.tabs.currentIndex()]

    def turn_to(self, page: str) -> None:
        self.tabs.setCurrentIndex(PAGES.index(page) if page in PAGES else 0)

    def display(self, page: str, content: Table | Sequence[Block]) -> None:
        if isinstance(content, Table):
            (self.table if page == TABLE else self.figures).display(content)
        else:
            self.working.display(content)
