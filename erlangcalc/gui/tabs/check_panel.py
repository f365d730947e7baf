"""Runs a check by simulation, and shows what it found. It is hidden until one is asked for."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton

from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import theme
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.plots.panel import PlotPanel
from erlangcalc.gui.presentation import PRESENTATION
from erlangcalc.gui.runner import Runner
from erlangcalc.gui.widgets.card import Card
from erlangcalc.gui.widgets.curtain import Curtain
from erlangcalc.gui.widgets.labels import Label, Tone
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.table import TableView
from erlangcalc.studies.checks import CannotSimulate, Check

_ROWS_IN_VIEW = 6


class CheckPanel(Card):
    """The panel that runs and shows a check by simulation.

    `check` is the finished check on show, if there is one.
    """

    changed = Signal()

    def __init__(self, fmt: Formatter, commands: Commands) -> None:
        super().__init__(padding=theme.GAP)
        self._fmt, self._commands = fmt, commands
        self.check: Check | None = None
        self.plots: PlotPanel | None = None
        self._seed = 0
        self._runner = Runner(self)
        self.summary = Label(wrap=True)
        self.summary.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._curtain = Curtain(self.summary, "")
        self.progress = named(QProgressBar(textVisible=False), "Progress of the simulation")
        self.progress.setFixedWidth(140)
        self.dismiss = named(QPushButton("Close"), "Close", "Stop and put away this check (Esc).")
        self.table = TableView(fmt, "Check by simulation")

        top = QHBoxLayout()
        top.addWidget(self.summary, 1)
        top.addWidget(self.progress)
        top.addWidget(self.dismiss, 0, Qt.AlignmentFlag.AlignTop)
        self.column.setSpacing(theme.TIGHT)
        self.column.addLayout(top)
        self.column.addWidget(self.table, 2)
        self.hide()

        self.dismiss.clicked.connect(self.clear)
        self._runner.progressed.connect(self._show_progress)
        # Queued, so that the table has its new type before it is measured.
        PRESENTATION.changed.connect(self._fit, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._runner.busy

    @property
    def needs_full_height(self) -> bool:
        """Whether it needs the room of the tab's plot and pages."""
        return self.check is not None and (self.check.chart is not None or PRESENTATION.presenting)

    def start(self, work: Callable[[int], Check]) -> None:
        """Start a check. `work` takes the seed, which counts the checks of the same inputs."""
        self._seed += 1
        # An earlier check stays, greyed, so that the window does not jump.
        self._show_outcome("Simulating…", "muted", self.check, running=True)
        self._runner.submit(partial(work, self._seed), self._deliver)

    def clear(self) -> None:
        self._runner.cancel()
        self._seed, self.check = 0, None
        if not self.isHidden():
            self.hide()
            self.changed.emit()

    def _show_progress(self, done: float | None) -> None:
        self.progress.setValue(round(100 * (done or 0)))

    def _deliver(self, outcome: Future[Check]) -> None:
        try:
            check = outcome.result()
        except CannotSimulate as reason:
            self._show_outcome(str(reason), "ink", None)
            return
        except Exception:
            self._show_outcome("This case could not be simulated.", "error", None)
            raise
        if check.chart:
            self._plot_panel().display((check.chart,), check.chart, check.chart.build())
        self._show_outcome(check.summary, "warning" if check.warning else "ink", check)
        if check.table.current is not None:
            self.column.activate()
            self.table.scrollTo(self.table.model().index(check.table.current, 0))

    def _plot_panel(self) -> PlotPanel:
        if self.plots is None:
            actions = self._commands.copy_plot, self._commands.save_plot
            self.plots = PlotPanel(self._fmt, actions)
            self.column.insertWidget(1, self.plots, 3)
        return self.plots

    def _show_outcome(
        self, text: str, tone: Tone, check: Check | None, running: bool = False
    ) -> None:
        self.check = check
        self.summary.show_text(text, tone)
        self.progress.reset()
        self.progress.setVisible(running)
        self.dismiss.setText("Cancel" if running else "Close")
        self.dismiss.setAccessibleName(f"{self.dismiss.text()} the check")
        # Setting the text clears a button's shortcut.
        self.dismiss.setShortcut(Qt.Key.Key_Escape)
        for view in filter(None, (self.table, self.plots)):
            view.setVisible(check is not None)
            view.setEnabled(not running)
        self._curtain.set_needed(check is not None and check.chart is not None and not running)
        self.show()
        self._fit()

    def _fit(self) -> None:
        if self.check:
            self.table.display(self.check.table)  # measures the rows in the type now in use
            self.table.setVisible(not (self.check.chart and PRESENTATION.presenting))
        if self.needs_full_height:
            self.table.setMinimumHeight(0)
            self.table.setMaximumHeight(self.maximumHeight())
        elif self.check:
            rows = self.table.rowHeight(0) * min(len(self.check.table), _ROWS_IN_VIEW)
            self.table.setFixedHeight(self.table.horizontalHeader().sizeHint().height() + rows + 4)
        if not self.isHidden():
            self.changed.emit()
