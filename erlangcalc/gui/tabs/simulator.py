"""The Simulator tab: an estimate that is refined as calls accumulate, and an animation of them."""

from concurrent.futures import Future
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence

from erlangcalc.files.settings import entry
from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.rows import Case
from erlangcalc.framework.simulated import SimulatedResult
from erlangcalc.framework.systems import SimulatedCalls
from erlangcalc.gui.animation import AnimationView
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.tabs.calculator import CalculatorTab
from erlangcalc.gui.tabs.prepared import PreparedAnswer, prepare_interim
from erlangcalc.gui.widgets.answer import CANCELLED
from erlangcalc.simulation import exact


class SimulatorTab(CalculatorTab):
    """The tab of a calculator that simulates.

    `interim` is the unfinished result on show, if there is one. It never becomes `result`, so no
    command can copy or save it.
    """

    prefers_width = True

    def __init__(self, calculator: Calculator, commands: Commands, fmt: Formatter) -> None:
        super().__init__(calculator, commands, fmt)
        self.interim: SimulatedResult | None = None
        self._simulated_case: Case | None = None
        self._view_changed_midway = False
        self._calls: SimulatedCalls | None = None
        self._animated: SimulatedCalls | None = None
        self.animation = AnimationView(fmt)
        self.plots.add_view("Animation", self.animation)
        self.plots.view_changed.connect(self._animate)
        self._runner.listen(self._show_interim)
        for table in (self.pages.table, self.pages.figures):
            table.installEventFilter(self)

    @property
    def shows_current_inputs(self) -> bool:
        """Whether a picture of the present inputs is on show, interim or final."""
        return self.result is not None or self.interim is not None

    def refresh(self) -> None:
        # Every edit makes a new case. Turning to another plot or page must not restart the run.
        if self.interim and self.case is self._simulated_case:
            self._view_changed_midway = True
            self._show_interim(self.interim)
            return
        self.interim, self._simulated_case, self._view_changed_midway = None, self.case, False
        super().refresh()

    def _show_interim(self, interim: SimulatedResult) -> None:
        self.interim = interim
        shown = self.plots.chosen, self.pages.page, self._pins
        self._display(prepare_interim(interim, self.fmt, *shown))

    def _deliver(self, outcome: Future[PreparedAnswer]) -> None:
        self.interim = None
        super()._deliver(outcome)
        if self.result and self._view_changed_midway:
            self.refresh()  # the calculator has kept the result

    def _display(self, view: PreparedAnswer) -> None:
        result = view.result
        if isinstance(result, SimulatedResult):
            view = replace(view, result=replace(result, figures=result.cards))
        super()._display(view)
        self._calls = result.system if isinstance(result.system, SimulatedCalls) else None
        self._animate()

    def _show_progress(self, done: float | None) -> None:
        if self.interim:
            self.answer.show_progress(done)
        else:
            super()._show_progress(done)

    def _cancel(self) -> None:
        if self.interim and self.interim.has_estimates:
            self._runner.cancel()
            self._show_interim(replace(self.interim, model=f"{self.interim.model} {CANCELLED}"))
        else:
            self.interim = None
            super()._cancel()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Stop a table from copying an early estimate, which would look final once pasted."""
        is_copy = isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Copy)
        if is_copy and event.type() == QEvent.Type.KeyPress and self.interim:
            self.status_posted.emit("Only a finished simulation can be copied.")
            return True
        return False

    def _animate(self) -> None:
        calls = self._calls
        if calls is None or self.plots.current_view is not self.animation:
            return
        # The results of one run share their system, and its animation plays on through them.
        if self._animated and calls.system is self._animated.system:
            return
        system, self._animated = calls.system, calls
        # On a link the formula counts units, and the animation calls.
        formula = None if any(c.width > 1 for c in system.classes) else exact.shares(system)
        self.animation.set_system(
            system,
            calls.seed,
            calls.holding_time,
            formula,
            calls.class_names,
            unlimited=calls.is_unlimited,
        )

    def state(self) -> dict[str, Any]:
        return {**super().state(), "animation": self.plots.current_view is self.animation}

    def restore(self, saved: dict[str, Any]) -> None:
        super().restore(saved)
        self.plots.show_view(self.animation if entry(saved, "animation", False) else None)
