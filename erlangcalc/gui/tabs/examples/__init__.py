"""The Examples tab: the course and the exercises, with a trainer's own file added to both."""

from concurrent.futures import Future
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget

from erlangcalc.errors import InputError
from erlangcalc.files.examples import Chapter, read_chapter, shipped_course, shipped_exercises
from erlangcalc.files.settings import entry, items
from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import dialogs, theme
from erlangcalc.gui.command import Handlers
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.presentation import PRESENTATION
from erlangcalc.gui.runner import Runner
from erlangcalc.gui.tabs.base import Tab
from erlangcalc.gui.tabs.examples.course import CoursePage
from erlangcalc.gui.tabs.examples.exercises import ExercisePage
from erlangcalc.gui.tabs.examples.page import Page
from erlangcalc.gui.widgets.banner import Topic
from erlangcalc.gui.widgets.buttons import icon_button
from erlangcalc.gui.widgets.card import Card
from erlangcalc.gui.widgets.labels import as_tooltip
from erlangcalc.gui.widgets.sizes import digit_widths, form_width
from erlangcalc.gui.widgets.tabs import Tabs

_DIGITS_WHILE_PRESENTING = 30


class ExamplesTab(Tab):
    def __init__(self, commands: Commands, fmt: Formatter) -> None:
        super().__init__(commands, fmt)
        self._shipped = [*shipped_course(), shipped_exercises()]
        self._own_file = ""
        self._reader = Runner(self)
        self._reader.progressed.connect(lambda _: self.status_posted.emit("Trying out your file…"))
        self.course, self.exercises = CoursePage(commands, fmt), ExercisePage(commands, fmt)
        self.parts, self._stack = Tabs("Course or exercises"), QStackedWidget()
        for page in (self.course, self.exercises):
            self.parts.addTab(page.index, page.index.accessibleName())
            self._stack.addWidget(page)
            page.changed.connect(self.changed)
            page.status_posted.connect(self.status_posted)
            page.warning_raised.connect(self.warning_raised)
            page.warning_cleared.connect(self.warning_cleared)
            page.open_case_requested.connect(self.open_case_requested)
        adds = "Add examples and exercises from a file."
        self.load_button = icon_button(
            "open", "Load your own…", adds, self._choose_file, worded=True
        )
        self.forget_button = icon_button("missed", "Remove", "", self._forget, worded=True)
        self._lay_out()
        self.parts.currentChanged.connect(self._show_current_page)
        PRESENTATION.changed.connect(self._fit_pane)

    def _lay_out(self) -> None:
        self._pane, buttons = Card(self.parts), QHBoxLayout()
        buttons.setContentsMargins(theme.TIGHT, theme.GAP, theme.TIGHT, theme.TIGHT)
        buttons.setSpacing(theme.TIGHT)
        buttons.addWidget(self.load_button)
        buttons.addWidget(self.forget_button)
        buttons.addStretch()
        self._pane.column.addLayout(buttons)
        self.beside(self._pane).addWidget(self._stack)
        self._fit_pane()

    def _fit_pane(self) -> None:
        # A class needs the picture more than the list.
        narrow = digit_widths(self, _DIGITS_WHILE_PRESENTING)
        self._pane.setFixedWidth(narrow if PRESENTATION.presenting else form_width(self))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and self.layout():
            self._fit_pane()

    @property
    def page(self) -> Page:
        return self.exercises if self.parts.currentIndex() else self.course

    def show_example(self, key: str) -> None:
        """Turn to the course's example with this key."""
        self.parts.setCurrentWidget(self.course.index)
        self.course.index.turn_to(key)

    def _show_current_page(self) -> None:
        self._stack.setCurrentWidget(self.page)
        self.changed.emit()

    def _fill_lists(self, saved: dict[str, Any], *own: Chapter) -> None:
        chapters, unticked = [*self._shipped, *own], items(saved, "unticked", str)
        self.course.load(chapters, entry(saved, "example", ""))
        self.exercises.load(chapters, entry(saved, "exercise", ""), unticked)
        self.forget_button.setVisible(bool(self._own_file))
        self.forget_button.setToolTip(as_tooltip(f"Take {self._own_file} out of the lists."))

    def _choose_file(self) -> None:
        title, kind = "Load examples and exercises", "Examples and exercises"
        loaded = Path(self._own_file) if self._own_file else None
        if path := dialogs.ask_what_to_open(self, title, kind, [".toml"], loaded):
            self._read(path, None)

    def _read(self, path: Path, saved: dict[str, Any] | None) -> None:
        """Load a trainer's file, then turn to the `saved` place, or else to what is new."""

        def deliver(outcome: Future[Chapter]) -> None:
            try:
                own = outcome.result()
            except InputError as error:
                self.warning_raised.emit(f"Your examples were not loaded. {error}.", Topic.EXAMPLES)
                return
            self.warning_cleared.emit(Topic.EXAMPLES)
            self._own_file, place = str(path), saved or self.state()
            if saved is None:
                for kind, added in (("example", own.examples), ("exercise", own.exercises)):
                    place[kind] = added[0].key if added else place[kind]
            self._fill_lists(place, own)
            if saved is None:
                self.parts.setCurrentIndex(0 if own.examples else 1)
            count = self.fmt.count
            held = count(len(own.examples), "example"), count(len(own.exercises), "exercise")
            self.status_posted.emit(f"Loaded {held[0]} and {held[1]} from {path.name}.")

        self._reader.submit(partial(read_chapter, path), deliver)

    def _forget(self) -> None:
        self._reader.cancel()
        self.warning_cleared.emit(Topic.EXAMPLES)
        self._own_file = ""
        self._fill_lists(self.state())

    @property
    def busy(self) -> bool:
        return self._reader.busy or self.course.busy or self.exercises.busy

    def focus_first(self) -> None:
        self.page.focus_first()

    def handlers(self) -> Handlers:
        return self.page.handlers()

    def state(self) -> dict[str, Any]:
        own = {"file": self._own_file, "on_exercises": self.page is self.exercises}
        return {**self.course.state(), **self.exercises.state(), **own}

    def restore(self, saved: dict[str, Any]) -> None:
        self.course.restore(saved)
        self.exercises.restore(saved)
        # A file that is away today, as on a USB stick, stays remembered.
        self._own_file = entry(saved, "file", "").replace("\0", "")
        self._fill_lists(saved)
        self.parts.setCurrentIndex(entry(saved, "on_exercises", False))
        if self._own_file:
            self._read(Path(self._own_file), saved)
