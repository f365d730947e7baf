"""What the course and the exercises share: an index, a title, a question and a runner."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from erlangcalc.errors import InputError
from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import theme
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.runner import Runner
from erlangcalc.gui.tabs.base import Tab
from erlangcalc.gui.tabs.examples.step_list import StepList
from erlangcalc.gui.widgets.labels import Label

T = TypeVar("T")


class Page(Tab):
    """The base class of the course's page and the exercises'. Its owner lays out the `index`."""

    def __init__(self, name: str, commands: Commands, fmt: Formatter) -> None:
        super().__init__(commands, fmt)
        self.index = StepList(name)
        self.title, self.question = Label(wrap=True), Label(wrap=True)
        self.status = Label(tone="muted")
        self._runner = Runner(self)
        self._runner.progressed.connect(lambda _: self.status.setText("Working…"))
        self._runner.stopped.connect(self.status.clear)
        heading = QHBoxLayout()
        heading.addWidget(self.title, 1)
        heading.addWidget(self.status)
        heading.addLayout(self.index.buttons)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(theme.GAP)
        self.column.addLayout(heading)
        self.column.addWidget(self.question)
        self._set_fonts()

    def _set_fonts(self) -> None:
        self.title.setFont(theme.scaled_font(theme.HEADLINE, bold=True))
        self.question.setFont(theme.scaled_font(theme.TITLE))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._set_fonts()

    @property
    def busy(self) -> bool:
        return self._runner.busy

    def focus_first(self) -> None:
        self.index.setFocus()

    def mark_stale(self) -> None:
        """Clear or grey what was worked out for other numbers."""

    def run_in_background(self, work: Callable[[], T], display: Callable[[T], None]) -> None:
        """Run `work` off the GUI thread, and pass its result to `display`.

        A trainer's numbers may have no answer; the reason then stands for the question.
        """

        def deliver(outcome: Future[T]) -> None:
            try:
                found = outcome.result()
            except InputError as error:
                self.question.show_text(f"These numbers have no answer. {error}.", "error")
                self.mark_stale()
            else:
                display(found)
            self.changed.emit()

        self._runner.submit(work, deliver)
