"""The handlers of the commands on the project, and the questions that go with them."""

import os
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import chain, count
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox, QWidget

from erlangcalc.calculators import CALCULATORS
from erlangcalc.errors import InputError
from erlangcalc.files import versions
from erlangcalc.files.project.model import SUFFIX, Project
from erlangcalc.gui import dialogs
from erlangcalc.gui.editing import finish_typing
from erlangcalc.gui.file_locations import FileLocations, is_same_file
from erlangcalc.gui.project.restoring import Restorer
from erlangcalc.gui.project.workspace import Workspace
from erlangcalc.gui.widgets.banner import Topic
from erlangcalc.shipped import RESOURCES

_FORMATS = {SUFFIX: "erlangcalc project"}
_Button = QMessageBox.StandardButton

if TYPE_CHECKING:
    from erlangcalc.gui.project.notes import NotesDialog


def example_projects() -> list[Path]:
    return sorted((RESOURCES / "projects").glob(f"*{SUFFIX}"))


class ProjectControls(QObject):
    """Runs New, Open, Save and the other project commands, and keeps the window's title.

    `place` gives the calculator or tab on show, which a saved project opens on.
    """

    status_posted = Signal(str)

    def __init__(
        self,
        window: QWidget,
        workspace: Workspace,
        notes_actions: Sequence[QAction],
        place: Callable[[], str],
    ) -> None:
        super().__init__(window)
        self._window, self._workspace = window, workspace
        self._notes_actions, self._place = notes_actions, place
        self.restorer = Restorer(window, workspace, self.confirm_leaving)
        self.restorer.status_posted.connect(self.status_posted)
        self._abandoned = False
        self.recent_menu = QMenu("Open &recent", window)
        self.recent_menu.aboutToShow.connect(self._list_recent)
        self.examples_menu = QMenu("Open e&xample", window)
        for path in example_projects():
            self.examples_menu.addAction(path.stem, partial(self.open, path, as_copy=True))
        workspace.changed.connect(self._show_state)
        workspace.activity_changed.connect(self._show_activity)
        workspace.project_started.connect(self._reset_file_locations)
        self._show_state()

    @cached_property
    def notes(self) -> "NotesDialog":
        from erlangcalc.gui.project.notes import NotesDialog

        dialog = NotesDialog(self._workspace, self._window)
        # A menu's keys do not reach another window by themselves.
        dialog.addActions(self._notes_actions)
        return dialog

    def _reset_file_locations(self) -> None:
        locations = FileLocations.of(self._window)
        locations.forget_sources()
        if self._workspace.path:
            locations.folder = self._workspace.path.parent

    def _show_state(self) -> None:
        workspace = self._workspace
        is_project = workspace.path is not None or workspace.project.holds_more_than_inputs
        # Qt reads a doubled placeholder as the characters themselves.
        name = workspace.name.replace("[*]", "[*][*]")
        self._window.setWindowTitle(f"{name}[*] – erlangcalc" if is_project else "erlangcalc[*]")
        self._window.setWindowModified(workspace.modified)
        self.recent_menu.setEnabled(bool(workspace.recent))

    def _show_activity(self, doing: str) -> None:
        self.status_posted.emit(doing)
        if doing:
            QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        else:
            QApplication.restoreOverrideCursor()

    def _list_recent(self) -> None:
        self.recent_menu.clear()
        for number, path in enumerate(self._workspace.recent, 1):
            self.recent_menu.addAction(
                f"&{number} {str(path).replace('&', '&&')}", partial(self.open, path)
            )

    def redo(self) -> None:
        finish_typing(self._window)
        self._workspace.redo()

    def new(self) -> None:
        if self.confirm_leaving():
            self._workspace.start(Project.blank(self._workspace.project.style))

    def ask_and_open(self) -> None:
        latest = next(iter(self._workspace.recent), None)
        title = "Open project"
        if path := dialogs.ask_what_to_open(self._window, title, "Projects", _FORMATS, latest):
            self.open(path)

    def open(self, path: Path, *, as_copy: bool = False) -> None:
        if self.confirm_leaving():
            try:
                self._workspace.open(path, as_copy=as_copy)
            except InputError as error:
                text = f"{error.argument} was not opened: {error.problem}."
                self._workspace.warning_raised.emit(text, Topic.OPENING)

    def save(self) -> bool:
        """Save the project, and return True if that was done.

        It asks before replacing a version of the file that this window never saw.
        """
        finish_typing(self._window)
        if (path := self._workspace.path) is None:
            return self.save_as()
        version = self._workspace.version_on_disk()
        if not (doubt := self._workspace.overwrite_warning(version)):
            return self._save_to(path, version)
        if version == versions.MISSING:
            text, risky = doubt, "Save it &there again"
        else:
            loss = "Replacing it loses any such changes; saving under another name keeps both."
            text, risky = f"{doubt}\n\n{loss}", "&Replace it"
        safe = "Save under &another name…"
        decision = dialogs.ask_what_to_do(self._window, "Save project", text, safe, risky)
        if decision is dialogs.Decision.SAFE:
            return self._ask_and_save(_unused_name(path))
        return decision is dialogs.Decision.RISKY and self._save_to(path, version)

    def save_as(self) -> bool:
        finish_typing(self._window)
        return self._ask_and_save(self._workspace.path or self._workspace.name)

    def _ask_and_save(self, suggestion: str | Path) -> bool:
        path = dialogs.ask_where_to_save(self._window, "Save project as", suggestion, _FORMATS)
        if path and (own := self._workspace.path) and is_same_file(path, own):
            # Agreeing to replace one's own file is not agreeing to lose another's changes to it.
            return self.save()
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path, replacing: str | None = None) -> bool:
        kept = "The file is as it was and your work is still here"
        try:
            self._workspace.save(path, self._place(), replacing)
        except versions.ChangedMeanwhile:
            return self.save()
        except OSError as error:
            why = f"{error.strerror}. {kept}; save it somewhere else"
        except InputError as error:
            why = f"{error.problem}. {kept}"
        else:
            self._workspace.warning_cleared.emit(Topic.SAVING)
            FileLocations.of(self._window).folder = path.absolute().parent
            self.status_posted.emit(f"Saved {path}.")
            return True
        self._workspace.warning_raised.emit(f"{path} could not be saved: {why}.", Topic.SAVING)
        return False

    def report(self, *, printing: bool) -> None:
        from erlangcalc.gui.project.report_dialog import ReportDialog

        finish_typing(self._window)
        dialog = ReportDialog(self._workspace, self._place(), self._window, printing=printing)
        dialog.status_posted.connect(self.status_posted)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def keep_scenario(self, key: str) -> None:
        project = self._workspace.project
        taken = [name for name, _ in project.named_cases(key)]
        suggestion = next(name for n in count(1) if (name := f"Option {n}") not in taken)
        title = CALCULATORS[key].title
        prompt = f"A name for the inputs of {title}. Using a name again replaces that scenario."
        if project.source_of(key):
            prompt += "\nAll scenarios share the project’s data."
        name = " ".join(
            dialogs.ask_for_text(self._window, "Keep as scenario", prompt, suggestion).split()
        )
        if not name:
            return
        try:
            self._workspace.record(project.with_scenario(name, key), "compare")
        except InputError as error:
            self._workspace.warning_raised.emit(f"{error}.", Topic.SCENARIOS)
        else:
            self._workspace.project_replaced.emit("")
            self.status_posted.emit(f"“{name}” is now in Compare.")

    def abandon(self) -> None:
        """Make closing drop unsaved work without asking."""
        self._abandoned = True

    def confirm_leaving(self) -> bool:
        """Offer to save any unsaved work, and return True if the project may be closed."""
        finish_typing(self._window)
        if self._abandoned or not self._workspace.modified:
            return True
        text = f"Save the changes to “{self._workspace.name}”?"
        box = dialogs.question(self._window, "Unsaved work", text)
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        answer = box.exec()
        box.deleteLater()
        return self.save() if answer == _Button.Save else answer == _Button.Discard


def _unused_name(path: Path) -> Path:
    """Return the path if no file has it, or else one like “Sales (2).ecalc” beside it."""
    numbered = (path.with_name(f"{path.stem} ({number}){SUFFIX}") for number in count(2))
    return next(each for each in chain([path], numbered) if not os.path.lexists(each))
