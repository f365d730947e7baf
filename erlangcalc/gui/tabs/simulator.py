"""The Simulator tab: a calculator whose results can give way to an animation of its calls."""

from concurrent.futures import Future
from typing import Any

from PySide6.QtWidgets import QVBoxLayout, QWidget

from erlangcalc.files.settings import entry
from erlangcalc.framework.calculator import Calculator
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.systems import SimulatedCalls
from erlangcalc.gui.animation import AnimationView
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.tabs.calculator import CalculatorTab
from erlangcalc.gui.tabs.prepared import PreparedAnswer
from erlangcalc.gui.widgets.tabs import Tabs
from erlangcalc.simulation import exact


class SimulatorTab(CalculatorTab):
    prefers_width = True

    def __init__(self, calculator: Calculator, commands: Commands, fmt: Formatter) -> None:
        super().__init__(calculator, commands, fmt)
        self._animated: SimulatedCalls | None = None
        self.animation = AnimationView(fmt)
        self.views = Tabs("Results or animation")
        if layout := self.layout():
            layout.replaceWidget(self._splitter, self.views)
        # A page of its own, so that showing the splitter cannot put it over the animation.
        results = QWidget()
        page = QVBoxLayout(results)
        page.setContentsMargins(0, 0, 0, 0)
        page.addWidget(self._splitter)
        self.views.addTab(results, "Results")
        self.views.addTab(self.animation, "Animation")
        self.views.currentChanged.connect(self._animate)

    def _deliver(self, outcome: Future[PreparedAnswer]) -> None:
        super()._deliver(outcome)
        self._animate()

    def _mark_stale(self, reason: str, *, error: bool) -> None:
        super()._mark_stale(reason, error=error)
        self.animation.setEnabled(False)

    def _animate(self) -> None:
        if self.result is None or self.views.currentWidget() is not self.animation:
            return
        self.animation.setEnabled(True)
        calls = self.result.system
        if calls is self._animated or not isinstance(calls, SimulatedCalls):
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
        return {**super().state(), "animation": self.views.currentWidget() is self.animation}

    def restore(self, saved: dict[str, Any]) -> None:
        super().restore(saved)
        self.views.setCurrentIndex(int(entry(saved, "animation", False)))
