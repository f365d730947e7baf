"""The base class of the window's tabs, and the entry that lists one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QApplication, QHBoxLayout, QVBoxLayout, QWidget

from erlangcalc.errors import InputError
from erlangcalc.files.project.model import Project
from erlangcalc.files.spreadsheet import save_table
from erlangcalc.framework.formatter import Formatter, run_on
from erlangcalc.framework.results import Result, Table
from erlangcalc.framework.rows import Case
from erlangcalc.framework.tabular import table_as_cells
from erlangcalc.gui import dialogs, theme
from erlangcalc.gui.command import Handlers
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.plots.panel import PlotPanel
from erlangcalc.gui.widgets.banner import Topic
from erlangcalc.gui.widgets.sizes import form_width

TABLE_FORMATS = {".xlsx": "Excel workbook", ".csv": "CSV"}


class Tab(QWidget):
    """One of the window's tabs, or a part of one.

    `changed` says that the state, or the commands that apply, may be different now.
    """

    changed = Signal()
    status_posted = Signal(str)  # a passing message, such as what a command did
    warning_raised = Signal(str, Topic)
    warning_cleared = Signal(Topic)
    open_case_requested = Signal(str, object)
    scenario_requested = Signal(str)
    # Carries a function from the project to the project with an edit made.
    project_edited = Signal(object)

    def __init__(self, commands: Commands, fmt: Formatter) -> None:
        super().__init__()
        self.commands, self.fmt = commands, fmt

    def state(self) -> dict[str, Any]:
        """Return JSON values from which `restore` brings back the tab's look, not its inputs."""
        raise NotImplementedError

    def restore(self, saved: dict[str, Any]) -> None:
        """Bring back the look that `state` gave.

        It must cope with missing and ill-typed entries; an empty dict gives the defaults.
        """
        raise NotImplementedError

    def show_project(self, project: Project) -> None:
        """Show the project's inputs and data. Called after `restore` and whenever they differ."""

    def select_calculator(self, key: str, project: Project) -> None:
        """Take note of the calculator that was last on show. Called as this tab is turned to."""

    @property
    def has_invalid_text(self) -> bool:
        """Whether it shows typed text that could not go into the project."""
        return False

    def discard_invalid_text(self) -> None:
        """Discard the typed text that could not go into the project."""

    @property
    def calculator_key(self) -> str:
        """The key of the calculator on show, if there is one."""
        return ""

    def take_data(self, data: object, notes: Sequence[str] = ()) -> None:
        """Work on this forecast or log, in a tab that takes a file. `notes` say how it was read."""

    def show_example(self, key: str) -> None:
        """Turn to one of the course's examples, in the tab that has them."""

    def focus_input(self, key: str) -> None:
        """Bring one of the calculator's inputs into view, with the focus."""

    def edit(self, changes: Case) -> None:
        """Change inputs of the calculator on show, if there is one."""

    def handlers(self) -> Handlers:
        """Return the handler of each command that applies now. The window disables the others."""
        raise NotImplementedError

    def focus_first(self) -> None:
        raise NotImplementedError

    @property
    def busy(self) -> bool:
        return False

    def beside(self, inputs: QWidget) -> QVBoxLayout:
        """Put the pane of inputs on the left, and return the column for the results."""
        inputs.setFixedWidth(form_width(self))
        layout, results = QHBoxLayout(self), QVBoxLayout()
        layout.setContentsMargins(theme.MARGIN, theme.MARGIN, theme.MARGIN, theme.MARGIN)
        layout.setSpacing(theme.MARGIN)
        layout.addWidget(inputs)
        layout.addLayout(results, 1)
        results.setSpacing(theme.GAP)
        return results

    def copy_text(self, text: str, what: str) -> None:
        QApplication.clipboard().setText(text)
        self.status_posted.emit(f"Copied the {what}.")

    def plot_handlers(self, panel: PlotPanel, title: str) -> Handlers:
        if panel.canvas.picture is None:
            return {}
        picture = replace(panel.canvas.picture, title=title)

        def copy() -> None:
            from erlangcalc.gui.plots import export

            QApplication.clipboard().setImage(export.as_image(picture, self.fmt))
            self.status_posted.emit("Copied the plot.")

        def save() -> None:
            from erlangcalc.gui.plots import export

            formats = {".png": "PNG image", ".svg": "SVG drawing"}
            name = f"{picture.plot.y.label} against {run_on(picture.plot.x.label)}"
            if path := dialogs.ask_where_to_save(self, "Save plot", name, formats):
                self.save_file(path, lambda: export.save(picture, self.fmt, path))

        scales = {self.commands.log_scale: panel.log_switch.click} if panel.has_axes else {}
        return {self.commands.copy_plot: copy, self.commands.save_plot: save, **scales}

    def table_handlers(
        self,
        table: Callable[[], Table],
        inputs: Callable[[], Sequence[tuple[str, str]]] = tuple,
        result: Result | None = None,
    ) -> Handlers:
        """Return the handlers that copy and save a table.

        A workbook also gets the inputs and the result.
        """

        def save() -> None:
            shown = table()
            if path := dialogs.ask_where_to_save(self, "Save table", shown.title, TABLE_FORMATS):
                write = partial(save_table, result=result, inputs=inputs())
                self.save_file(path, lambda: write(path, shown, self.fmt))

        def copy() -> None:
            self.copy_text(table_as_cells(table(), self.fmt), "table")

        return {self.commands.copy_table: copy, self.commands.save_table: save}

    def save_file(self, path: Path, write: Callable[[], None]) -> None:
        try:
            write()
        except InputError as error:
            why = error.problem
        except OSError as error:
            why = f"{error.strerror}. Choose another place"
        else:
            self.warning_cleared.emit(Topic.EXPORTING)
            self.status_posted.emit(f"Saved {path}.")
            return
        self.warning_raised.emit(f"{path} could not be saved: {why}.", Topic.EXPORTING)


@dataclass(frozen=True)
class TabEntry:
    """A tab's name, and the function that builds it.

    A tab is built when it is first shown. Its help is docs/guide/<key>.md.
    """

    key: str
    title: str
    # A function, so that a calculator need not be loaded before its tab is.
    summary: Callable[[], str]
    build: Callable[[Commands, Formatter], Tab]
