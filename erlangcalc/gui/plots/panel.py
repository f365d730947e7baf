"""The live plot with its chart picker, log switch and buttons."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QWidget

from erlangcalc.files.settings import entry, section
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Chart, Plot
from erlangcalc.gui import theme
from erlangcalc.gui.plots.canvas import Picture
from erlangcalc.gui.plots.live import LiveCanvas
from erlangcalc.gui.plots.time_controls import TimeControls
from erlangcalc.gui.presentation import PRESENTATION, without_answer
from erlangcalc.gui.widgets.buttons import action_button
from erlangcalc.gui.widgets.card import Card
from erlangcalc.gui.widgets.tabs import TabBar


class PlotPanel(Card):
    """The card of a live plot, with a tab for each chart and then one for each added view.

    `chosen` is the key of the chart that was last picked; its owner supplies the plot.
    `current_view` is the added view on show in the plot's place, if one is.
    """

    chart_picked = Signal()
    view_changed = Signal()

    def __init__(self, fmt: Formatter, actions: Sequence[QAction]) -> None:
        super().__init__()
        self.current_view: QWidget | None = None
        self._views: list[tuple[str, QWidget]] = []
        self.chosen = ""
        self._charts: list[tuple[str, str]] = []
        self._shown = ""
        self._log: dict[str, bool] = {}
        self._picture: Picture | None = None

        self.picker = TabBar("Plots")
        self.picker.currentChanged.connect(self._pick)
        self.canvas = LiveCanvas(fmt)
        self.canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.canvas.addActions(actions)
        self.log_switch = QCheckBox("Log scale")
        self.log_switch.setToolTip("Give each factor of ten the same height, to see small values.")
        self.log_switch.clicked.connect(self._set_log)

        self._footer = QWidget()
        self.tools = QHBoxLayout(self._footer)
        self.tools.setContentsMargins(theme.GAP, 0, 0, 0)
        self.tools.setSpacing(0)
        self.tools.addWidget(self.log_switch)
        self.tools.addStretch()
        self.time_controls = TimeControls(self.canvas)
        self.tools.addWidget(self.time_controls)
        self.tools.addStretch()
        for action in actions:
            self.tools.addWidget(action_button(action))
        self._top = QHBoxLayout()
        self._top.addWidget(self.picker, 1)
        self.column.addLayout(self._top)
        self.column.addWidget(self.canvas, 1)
        self.column.addWidget(self._footer)
        PRESENTATION.changed.connect(self._apply_presentation)

    @property
    def trim_height(self) -> int:
        """The height that the card takes beyond its plot."""
        rows = self.picker.sizeHint().height() + self._footer.sizeHint().height()
        return rows + 2 * (theme.TIGHT + self.frameWidth())

    def add_beside_tabs(self, button: QWidget) -> None:
        self._top.addWidget(button)

    def add_view(self, title: str, view: QWidget) -> None:
        """Add a tab that shows this widget in the plot's place."""
        self._views.append((title, view))
        view.hide()
        self.column.addWidget(view, 1)
        self._fill_picker()

    def show_view(self, view: QWidget | None) -> None:
        """Show one of the added views, or with None the plot."""
        if view is not self.current_view:
            self.current_view = view
            for widget in (self.canvas, self._footer):
                widget.setVisible(view is None)
            for _, each in self._views:
                each.setVisible(each is view)
            self._mark_picked()
            self.view_changed.emit()

    def _fill_picker(self) -> None:
        with QSignalBlocker(self.picker):
            while self.picker.count():
                self.picker.removeTab(0)
            for title in (*(title for _, title in self._charts), *(t for t, _ in self._views)):
                self.picker.addTab(title)
        # A tab bar that is not on show yet does not tell the layout that it has grown.
        self.picker.updateGeometry()

    def _mark_picked(self) -> None:
        tabs = [*(key for key, _ in self._charts), *(view for _, view in self._views)]
        if (shown := self.current_view or self._shown) in tabs:
            with QSignalBlocker(self.picker):
                self.picker.setCurrentIndex(tabs.index(shown))

    @property
    def has_axes(self) -> bool:
        """Whether the plot has axes. A diagram has none, and so no log scale or pinned curve."""
        return self._picture is not None and self._picture.plot.diagram is None

    def _apply_presentation(self) -> None:
        if self._picture:
            self._draw(self._picture)

    def _draw(self, picture: Picture) -> None:
        self._picture = picture
        if PRESENTATION.answers_hidden:
            pinned = list(map(without_answer, picture.pinned))
            picture = Picture(without_answer(picture.plot), pinned, picture.log_y)
        self.canvas.display(picture)

    def display(
        self, charts: Sequence[Chart], chart: Chart, plot: Plot, pinned: Sequence[Plot] = ()
    ) -> None:
        offered = [(each.key, each.title) for each in charts]
        if offered != self._charts:
            self._charts = offered
            self._fill_picker()
        self._shown = chart.key
        self._mark_picked()
        log = self._log.get(chart.key, chart.log_y)
        self.log_switch.setChecked(log)
        self._draw(Picture(plot, pinned, log))
        self.log_switch.setEnabled(self.has_axes)

    def _pick(self, index: int) -> None:
        if index >= len(self._charts):
            self.show_view(self._views[index - len(self._charts)][1])
            return
        self.chosen = self._charts[index][0]
        self.show_view(None)
        with QSignalBlocker(self.picker):
            self.picker.setCurrentIndex(index)  # its plot may take a while to come
        self.chart_picked.emit()

    def _set_log(self, log: bool) -> None:
        if picture := self._picture:
            self._log[self._shown] = log
            self._draw(Picture(picture.plot, picture.pinned, log))

    def state(self) -> dict[str, Any]:
        return {"chart": self.chosen, "log": dict(self._log), **self.time_controls.state()}

    def restore(self, saved: dict[str, Any]) -> None:
        self.chosen = entry(saved, "chart", "")
        self._log = {key: on is True for key, on in section(saved, "log").items()}
        self.time_controls.restore(saved)
