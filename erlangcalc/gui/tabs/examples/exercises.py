"""One exercise of a numbered set: type an answer, check it, see the working."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLineEdit, QSpinBox

from erlangcalc.errors import InputError
from erlangcalc.files import worksheet
from erlangcalc.files.examples import Chapter
from erlangcalc.files.settings import entry
from erlangcalc.framework.formatter import Formatter, run_on
from erlangcalc.framework.numerals import Unreadable
from erlangcalc.framework.results import Heading
from erlangcalc.gui import dialogs, theme, worksheets
from erlangcalc.gui.command import Handlers
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.runner import Runner
from erlangcalc.gui.tabs.examples.page import Page
from erlangcalc.gui.widgets.banner import Topic
from erlangcalc.gui.widgets.buttons import IconButton, icon_button
from erlangcalc.gui.widgets.card import Card
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.pages import WorkingView
from erlangcalc.gui.widgets.sizes import digit_widths
from erlangcalc.workshop.exercises import LAST_SET, Exercise, Solution

MOST_PARTICIPANTS = 100
_Writer = Callable[[Sequence[Exercise], range, Formatter], list[str]]


class ExercisePage(Page):
    """The page that sets and checks one exercise, and prints worksheets.

    `solution` is that of the question on show, and is None while it is being worked out.
    """

    def __init__(self, commands: Commands, fmt: Formatter) -> None:
        super().__init__("Exercises", commands, fmt)
        self.exercises: dict[str, Exercise] = {}
        self.solution: Solution | None = None
        self._printer = Runner(self)
        self._printer.progressed.connect(lambda _: self.status_posted.emit("Working out the sets…"))
        self.set_number = named(
            QSpinBox(minimum=1, maximum=LAST_SET), "Set", "The same set has the same numbers."
        )
        self.participants = named(
            QSpinBox(minimum=1, maximum=MOST_PARTICIPANTS, value=12),
            "Participants",
            "Each gets a set, from the one on show onward.",
        )
        self.rule, self._caption, self.verdict = Label(tone="muted"), Label(), Label(wrap=True)
        self.answer = named(QLineEdit(), "Your answer", "With or without its unit.")
        self.answer.setFixedWidth(digit_widths(self, 16))
        self.check = icon_button("met", "Check", "Mark your answer.", self._check, worded=True)
        self.explain = icon_button(
            "info", "Show working", "Show how to get the answer.", self._show_working, worded=True
        )
        self.working = WorkingView()
        self.working.document().setDocumentMargin(0)
        self.print_sheets, self.save_sheets = self._paper_buttons(
            "Worksheets", worksheet.worksheets
        )
        self.print_key, self.save_key = self._paper_buttons("Answer key", worksheet.answer_key)
        self._lay_out()

        self.index.step_changed.connect(self._show_step)
        self.set_number.valueChanged.connect(self._show_step)
        for changed in (self.index.itemChanged, self.participants.valueChanged):
            changed.connect(lambda _: self.warning_cleared.emit(Topic.WORKSHEETS))
        self.answer.textEdited.connect(self.verdict.clear)
        self.answer.returnPressed.connect(self._check)

    def _paper_buttons(self, title: str, write: _Writer) -> tuple[IconButton, IconButton]:
        what = "the ticked exercises, with a set for each participant."
        to_printer = partial(self._print_or_save, title, write, printing=True)
        to_file = partial(self._print_or_save, title, write, printing=False)
        printing = icon_button("report", "Print…", f"Print {what}", to_printer, worded=True)
        saving = icon_button("download", "Save…", f"Save a PDF of {what}", to_file, worded=True)
        printing.setAccessibleName(f"Print {run_on(title)}")
        saving.setAccessibleName(f"Save {run_on(title)}")
        return printing, saving

    def _lay_out(self) -> None:
        reply, paper = QHBoxLayout(), QGridLayout()
        for widget in (self._caption, self.answer, self.check, self.explain):
            reply.addWidget(widget)
        reply.addStretch()
        sheets = Label("Worksheets"), self.print_sheets, self.save_sheets
        key = Label("Answer key"), self.print_key, self.save_key
        rows = (
            (Label("Set"), self.set_number, *sheets),
            (Label("Participants"), self.participants, *key),
        )
        for row, widgets in enumerate(rows):
            for column, cell in zip((0, 1, 3, 4, 5), widgets, strict=True):
                paper.addWidget(cell, row, column)
        paper.setColumnStretch(2, 1)
        answering, printing = Card(padding=theme.MARGIN), Card(padding=theme.MARGIN)
        for card, layout in ((answering, reply), (printing, paper)):
            card.column.setSpacing(theme.GAP)
            card.column.addLayout(layout)
        answering.column.addWidget(self.verdict)
        answering.column.addWidget(self.working, 1)
        self.column.addWidget(self.rule)
        self.column.addWidget(answering, 1)
        self.column.addWidget(printing)

    def load(self, chapters: Sequence[Chapter], key: str, unticked: Sequence[str]) -> None:
        self.exercises = {e.key: e for chapter in chapters for e in chapter.exercises}
        self.index.fill([(c.title, [(e.key, e.title) for e in c.exercises]) for c in chapters], key)
        self.index.tick_all_but(unticked)
        self._show_step()

    @property
    def busy(self) -> bool:
        return super().busy or self._printer.busy

    def _show_step(self) -> None:
        exercise, fmt = self.exercises[self.index.key], self.fmt
        drawn, self.solution = exercise.drawn(self.set_number.value()), None
        self.title.setText(f"{self.index.number}. {exercise.title}")
        for widget in (self.question, self.rule, self.answer, self.verdict):
            widget.clear()
        self.working.display([])
        self.run_in_background(
            lambda: (exercise.ask(drawn, fmt), exercise.solve(drawn, fmt)),
            lambda found: self._display(*found),
        )

    def _display(self, question: str, solution: Solution) -> None:
        self.solution = solution
        self.question.show_text(question, "ink")
        self.rule.setText(solution.rule(self.fmt))
        self._caption.setText(solution.figure.term.heading)

    def _check(self) -> None:
        if self.solution:
            try:
                right, verdict = self.solution.check(self.answer.text(), self.fmt)
            except Unreadable as error:
                self.verdict.show_text(f"Your answer: {error}.", "error")
            else:
                self.verdict.show_text(verdict, "ink" if right else "warning")

    def _show_working(self) -> None:
        if solution := self.solution:
            figure = solution.figure
            answer = Heading(f"{figure.term.label}: {solution.written(figure.value, self.fmt)}")
            self.working.display([answer, *solution.result.working()])

    def _print_or_save(self, title: str, write: _Writer, *, printing: bool) -> None:
        unticked, count = self.index.unticked, self.participants.value()
        chosen = [exercise for key, exercise in self.exercises.items() if key not in unticked]
        sets = range(self.set_number.value(), self.set_number.value() + count)
        if problem := _worksheet_problem(chosen, sets):
            self.warning_raised.emit(problem, Topic.WORKSHEETS)
            return
        self.warning_cleared.emit(Topic.WORKSHEETS)
        name = f"{title}, sets {sets[0]} to {sets[-1]}"
        send: Callable[[list[str]], None] = partial(self._print, name)
        if not printing:
            formats = {".pdf": "PDF document"}
            if not (
                path := dialogs.ask_where_to_save(self, f"Save {run_on(title)}", name, formats)
            ):
                return
            send = partial(self._save, name, path)

        def deliver(outcome: Future[list[str]]) -> None:
            try:
                documents = outcome.result()
            except InputError as error:
                text = f"Nothing was {'printed' if printing else 'saved'}. {error}."
                self.warning_raised.emit(text, Topic.WORKSHEETS)
            else:
                send(documents)

        self._printer.submit(partial(write, chosen, sets, self.fmt), deliver)

    def _save(self, name: str, path: Path, documents: list[str]) -> None:
        self.save_file(path, lambda: worksheets.save(name, documents, path))

    def _print(self, name: str, documents: list[str]) -> None:
        try:
            if worksheets.print_out(name, documents, self):
                self.status_posted.emit("Sent to the printer.")
        except OSError as error:
            text = f"Nothing was printed: {error.strerror}. Save a PDF instead."
            self.warning_raised.emit(text, Topic.WORKSHEETS)

    def handlers(self) -> Handlers:
        return {}

    def state(self) -> dict[str, Any]:
        return {
            "exercise": self.index.key,
            "unticked": self.index.unticked,
            "set": self.set_number.value(),
            "participants": self.participants.value(),
        }

    def restore(self, saved: dict[str, Any]) -> None:
        for box, key, usual in (
            (self.set_number, "set", 1),
            (self.participants, "participants", 12),
        ):
            box.blockSignals(True)
            box.setValue(min(max(entry(saved, key, usual), 1), box.maximum()))
            box.blockSignals(False)


def _worksheet_problem(exercises: Sequence[Exercise], sets: range) -> str:
    if not exercises:
        return "No exercise is ticked. Tick those that belong on the worksheet."
    if sets[-1] > LAST_SET:
        return f"The last set is {LAST_SET}. Start from a lower one."
    if (most := max(exercise.combinations for exercise in exercises)) < len(sets):
        return (
            f"Participants: {len(sets)} would not all get different numbers, since the ticked "
            f"exercises are sure of only {most}. Tick more exercises, or widen their draws."
        )
    return ""
