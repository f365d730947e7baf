"""The splitter that shares the room under the answer between the plot and the pages."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter

from erlangcalc.gui import theme
from erlangcalc.gui.plots.panel import PlotPanel
from erlangcalc.gui.widgets.buttons import icon_button
from erlangcalc.gui.widgets.pages import TABLE, Pages
from erlangcalc.gui.widgets.sizes import digit_widths

_PLOT_LEADS, _TABLE_LEADS = [5900, 4100], [4000, 6000]
_ANY_SIZE = 100_000
# In lines of text: the room that the tabs, the answer and the plot's buttons take, and the least
# that is worth giving to pages under the plot.
_ABOVE_AND_AROUND_PLOT, _LEAST_PAGE_LINES = 22, 12
# In digits: the least width that is worth sharing.
_ROOM_FOR_BOTH = 70


class ResultSplitter(QSplitter):
    """The plot beside the pages.

    With `prefers_width`, the pages go under the plot in a window so tall that the plot still has
    half its height. Where there is no room for both, as in large type, they take turns.
    """

    def __init__(self, plots: PlotPanel, pages: Pages, *, prefers_width: bool) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=theme.GAP)
        self._plots, self._pages = plots, pages
        self._prefers_width, self._table_leads = prefers_width, False
        # How the width is shared side by side, for the next run too.
        self.shares = _PLOT_LEADS
        self.addWidget(plots)
        self.addWidget(pages)
        self.splitterMoved.connect(self._note_shares)
        help = "Show the table, all figures and the working in the plot’s place."
        self.to_pages = icon_button("", "Table", help, pages.widen.toggle, worded=True)
        plots.add_beside_tabs(self.to_pages)
        self.to_pages.hide()
        pages.widen.toggled.connect(self._show_parts)

    def _show_parts(self) -> None:
        is_wide = self._pages.widen.isChecked()
        is_tight = not self._is_stacked and self.width() < digit_widths(self, _ROOM_FOR_BOTH)
        self._plots.setVisible(not is_wide)
        self._pages.setVisible(is_wide or not is_tight)
        self.to_pages.setVisible(is_tight)

    @property
    def _is_stacked(self) -> bool:
        return self.orientation() == Qt.Orientation.Vertical

    def _note_shares(self) -> None:
        if not self._is_stacked:
            self.shares = self.sizes()

    def restore(self, saved: list[int]) -> None:
        usable = len(saved) == 2 and all(0 < size < _ANY_SIZE for size in saved)
        self._share(saved if usable else _PLOT_LEADS)

    def _share(self, shares: list[int]) -> None:
        self.shares = shares
        if not self._is_stacked:
            self.setSizes([_ANY_SIZE * share // sum(shares) for share in shares])

    def lead_with_table(self, leads: bool) -> None:
        if leads != self._table_leads and not self._prefers_width:
            self._table_leads = leads
            self._share(_TABLE_LEADS if leads else _PLOT_LEADS)
            if leads:
                self._pages.turn_to(TABLE)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._prefers_width:
            self._stack_if_tall()
        self._show_parts()

    def _stack_if_tall(self) -> None:
        # The window's height decides, so that a warning that comes and goes moves nothing.
        line, half = self.fontMetrics().height(), self.window().height() // 2
        is_stacked = half >= (_ABOVE_AND_AROUND_PLOT + _LEAST_PAGE_LINES) * line
        was_stacked = self._is_stacked
        self.setOrientation(Qt.Orientation.Vertical if is_stacked else Qt.Orientation.Horizontal)
        if is_stacked and (not was_stacked or self._plots.canvas.height() < half):
            plot = half + self._plots.trim_height
            self.setSizes([plot, max(self.height() - plot - self.handleWidth(), 1)])
        elif was_stacked and not is_stacked:
            self._share(self.shares)
