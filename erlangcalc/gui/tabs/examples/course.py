"""One step of the course: a question, a live figure and an explanation."""

import html
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QSlider, QSplitter, QTextBrowser

from erlangcalc.calculators import CALCULATORS
from erlangcalc.files.examples import OPENING_EXAMPLE, Chapter
from erlangcalc.files.settings import entry, section
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Block, Plot
from erlangcalc.framework.rows import Case
from erlangcalc.gui import theme
from erlangcalc.gui.animation.picture import LivePicture
from erlangcalc.gui.animation.traffic import Traffic, subject_of
from erlangcalc.gui.command import Handlers
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.plots.panel import PlotPanel
from erlangcalc.gui.presentation import MASK, PRESENTATION
from erlangcalc.gui.tabs.examples.page import Page
from erlangcalc.gui.widgets.buttons import IconButton, icon_button
from erlangcalc.gui.widgets.card import Card
from erlangcalc.gui.widgets.labels import Label
from erlangcalc.gui.widgets.naming import named
from erlangcalc.gui.widgets.pages import WorkingView
from erlangcalc.gui.widgets.table import TablePanel
from erlangcalc.gui.widgets.tabs import Tabs
from erlangcalc.studies.checks.findings import CannotSimulate
from erlangcalc.studies.relatives import related_cases
from erlangcalc.workshop.examples import Example, WorkedExample

# One seed, so that the slider changes only the system. With this one, the shipped examples turn a
# caller away or form a queue within their first seconds.
_SEED = 40


@dataclass(frozen=True)
class _Prepared:
    """All that a step needs from the worker thread. Without `traffic`, `no_traffic` says why."""

    worked: WorkedExample
    plot: Plot
    working: Sequence[Block]
    cases: dict[str, Case]
    traffic: Traffic | None
    no_traffic: str


def _prepare(example: Example, position: int, fmt: Formatter) -> _Prepared:
    worked = example.work_out(fmt, position)
    cases = {**related_cases(worked.result, fmt), example.calculator.key: worked.case}
    try:
        traffic = Traffic(subject_of(worked.result), _SEED) if example.picture else None
        reason = ""
    except CannotSimulate as error:
        traffic, reason = None, str(error)
    return _Prepared(worked, worked.chart.build(), worked.result.working(), cases, traffic, reason)


class CoursePage(Page):
    """The page that shows one example of the course.

    `worked` is the step on show, and is None while that is being worked out.
    """

    def __init__(self, commands: Commands, fmt: Formatter) -> None:
        super().__init__("Course", commands, fmt)
        self.examples: dict[str, Example] = {}
        self.worked: WorkedExample | None = None
        self._positions: dict[str, int] = {}
        self._caption = Label()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self._cases: dict[str, Case] = {}
        self.open_buttons = {key: self._open_button(key) for key in CALCULATORS}
        self.picture = LivePicture(fmt)
        self.plots = PlotPanel(fmt, (commands.copy_plot, commands.save_plot))
        self.plots.picker.hide()
        self.story = named(QTextBrowser(openLinks=False), "Explanation")
        self.story.document().setDocumentMargin(theme.GAP)
        table_panel = TablePanel(fmt, (commands.copy_table, commands.save_table))
        self.table, self.working = table_panel.view, WorkingView()
        self.pages = Tabs("Pages")
        self.pages.addTab(self.story, "Explanation")
        self.pages.addTab(table_panel, "Table")
        self.pages.addTab(self.working, "Working")
        self._lay_out()

        self.index.step_changed.connect(self._show_step)
        self.slider.valueChanged.connect(self._slide)
        self.plots.canvas.dragged.connect(self._drag)
        PRESENTATION.changed.connect(self._write_story)

    def _open_button(self, key: str) -> IconButton:
        title, does = CALCULATORS[key].title, "Put this system there, in place of its own."
        button = icon_button("", title, does, partial(self._open, key), worded=True)
        button.setAccessibleName(f"Open in {title}")
        return button

    def _lay_out(self) -> None:
        controls = QHBoxLayout()
        controls.setSpacing(theme.TIGHT)
        controls.addWidget(self._caption)
        controls.addWidget(self.slider, 100)
        controls.addStretch(1)
        controls.addSpacing(theme.MARGIN)
        controls.addWidget(Label("Open in", "muted"))
        for button in self.open_buttons.values():
            controls.addWidget(button)
            button.hide()
        self._picture_card = Card(self.picture, padding=1)
        self._splitter = QSplitter(childrenCollapsible=False, handleWidth=theme.GAP)
        self._splitter.addWidget(self.plots)
        self._splitter.addWidget(Card(self.pages))
        self._splitter.setSizes([5600, 4400])
        self._rows = QSplitter(Qt.Orientation.Vertical, handleWidth=theme.GAP)
        self._rows.setChildrenCollapsible(False)
        self._rows.addWidget(self._picture_card)
        self._rows.addWidget(self._splitter)
        self._rows.setSizes([4500, 5500])
        self.column.addLayout(controls)
        self.column.addWidget(self._rows, 1)

    def load(self, chapters: Sequence[Chapter], key: str) -> None:
        self.examples = {e.key: e for chapter in chapters for e in chapter.examples}
        key = key if key in self.examples else OPENING_EXAMPLE
        self.index.fill([(c.title, [(e.key, e.title) for e in c.examples]) for c in chapters], key)
        self._show_step()

    @property
    def example(self) -> Example:
        return self.examples[self.index.key]

    def _open(self, key: str) -> None:
        if self.worked:
            self.open_case_requested.emit(key, self._cases[key])

    def mark_stale(self) -> None:
        self.story.clear()
        self.picture.show_message("")
        self._splitter.setEnabled(False)

    def _show_step(self) -> None:
        example, slider = self.example, self.example.slider
        self.title.setText(f"{self.index.number}. {example.title}")
        self.slider.setVisible(slider is not None)
        self._caption.setVisible(slider is not None)
        self._picture_card.setVisible(bool(example.picture))
        self.question.clear()
        self.mark_stale()
        if slider:
            position = self._positions.get(example.key, example.start or 0)
            self.slider.blockSignals(True)
            self.slider.setRange(slider.least, slider.most)
            self.slider.setSingleStep(slider.step)
            self.slider.setPageStep(max((slider.most - slider.least) // 10, slider.step))
            self.slider.setValue(min(max(position, slider.least), slider.most))
            self.slider.blockSignals(False)
            self.slider.setAccessibleName(slider.label)
            # Room for the longest number, so that the slider does not move under the pointer.
            widest = f"{slider.label}: {'0' * len(str(slider.most))} "
            self._caption.setMinimumWidth(self.fontMetrics().horizontalAdvance(widest))
        self._refresh()

    def _slide(self, position: int) -> None:
        self._positions[self.example.key] = position
        self._refresh()

    def _drag(self, values: dict[str, float]) -> None:
        if (slider := self.example.slider) and slider.key in values:
            self.slider.setValue(round(min(values[slider.key], slider.most)))

    def _refresh(self) -> None:
        example, position = self.example, self.slider.value()
        if example.slider:
            self._caption.setText(f"{example.slider.label}: {position}")
        self.worked = None
        self.run_in_background(partial(_prepare, example, position, self.fmt), self._display)

    def _display(self, prepared: _Prepared) -> None:
        worked, plot, slider = prepared.worked, prepared.plot, self.example.slider
        self.worked, self._cases = worked, prepared.cases
        if traffic := prepared.traffic:
            kind = self.example.picture
            self.picture.show_traffic(kind, traffic, finds_servers=worked.finds_servers)
        else:
            self.picture.show_message(prepared.no_traffic)
        for key, button in self.open_buttons.items():
            button.setVisible(key in self._cases)
        self._splitter.setEnabled(True)
        self.question.show_text(worked.question, "ink")
        self._write_story()
        moves_slider = plot.drag and plot.point and slider and slider.key in plot.drag(*plot.point)
        self.plots.display(
            [worked.chart], worked.chart, plot if moves_slider else replace(plot, drag=None)
        )
        self.table.display(worked.table)
        self.working.display(prepared.working)

    def _write_story(self) -> None:
        if self.worked:
            position = self.story.verticalScrollBar().value()
            self.story.setFont(theme.scaled_font(1 if PRESENTATION.presenting else theme.TITLE))
            paragraphs = (
                _up_to_the_answer(self.worked)
                if PRESENTATION.answers_hidden
                else self.worked.paragraphs
            )
            self.story.setHtml("".join(map(_paragraph_html, paragraphs)))
            self.story.verticalScrollBar().setValue(position)

    def handlers(self) -> Handlers:
        always = {self.commands.reset: self._reset}
        if (worked := self.worked) is None:
            return always
        story = "\n\n".join([self.example.title, worked.question, *map("".join, worked.paragraphs)])
        return {
            **always,
            **self.plot_handlers(self.plots, worked.result.headline),
            self.commands.copy_answer: lambda: self.copy_text(story, "story"),
            **self.table_handlers(lambda: worked.table),
        }

    def _reset(self) -> None:
        self._positions = {}
        self._show_step()

    def state(self) -> dict[str, Any]:
        sliders = dict(self._positions)
        return {"example": self.index.key, "sliders": sliders, "plot": self.plots.state()}

    def restore(self, saved: dict[str, Any]) -> None:
        sliders = section(saved, "sliders")
        self._positions = {key: entry(sliders, key, 0) for key in sliders}
        self.plots.restore(section(saved, "plot"))


def _up_to_the_answer(worked: WorkedExample) -> list[list[str]]:
    """Return the story up to its first worked-out figure, with the figures masked.

    The paragraphs after that one discuss the figure, and would give it away.
    """
    last = min((paragraph for paragraph, _ in worked.answers), default=len(worked.paragraphs))
    masked = [
        [MASK if (i, j) in worked.answers else text for j, text in enumerate(runs)]
        for i, runs in enumerate(worked.paragraphs[: last + 1])
    ]
    return [*masked, ["…"]] if len(masked) < len(worked.paragraphs) else masked


def _paragraph_html(runs: list[str]) -> str:
    """Return a paragraph as HTML, with its live figures, which are every second run, in bold."""
    body = "".join(
        f"<b>{text}</b>" if index % 2 else text for index, text in enumerate(map(html.escape, runs))
    )
    return f'<p style="margin:0 0 {theme.GAP}px 0">{body}</p>'
