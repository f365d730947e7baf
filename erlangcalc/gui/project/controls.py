"""New, Open, Save, undo and the questions that go with them."""

import os
from collections.abc import Callable
from datetime import datetime
from functools import cached_property, partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu, QMessageBox, QWidget

from erlangcalc.errors import InputError
from erlangcalc.files.project.model import FORMS, SUFFIX, Project
from erlangcalc.gui import dialogs
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.project import recovery
from erlangcalc.gui.project.notes import NotesDialog
from erlangcalc.gui.project.workspace import Workspace
from erlangcalc.shipped import RESOURCES

_FORMATS = {SUFFIX: "erlangcalc project"}
_Button = QMessageBox.StandardButton


def example_projects() -> list[Path]:
    return sorted((RESOURCES / "projects").glob(f"*{SUFFIX}"))


class ProjectControls(QObject):
    """`place` gives the calculator or tab on show, which a saved project opens on."""

    reported = Signal(str)

    def __init__(
        self, window: QWidget, workspace: Workspace, commands: Commands, place: Callable[[], str]
    ) -> None:
        super().__init__(window)
        self._window, self._workspace = window, workspace
        self._commands, self._place = commands, place
        self.offer: QMessageBox | None = None
        self._abandoned = False
        commands.new.triggered.connect(self.new)
        commands.open.triggered.connect(self._ask_and_open)
        commands.save.triggered.connect(self.save)
        commands.save_as.triggered.connect(self.save_as)
        commands.redo.triggered.connect(self._redo)
        commands.export_report.triggered.connect(lambda: self.report(printing=False))
        commands.print_report.triggered.connect(lambda: self.report(printing=True))
        commands.notes.triggered.connect(lambda: self.notes.show())
        self.recent_menu = QMenu("Open &recent", window)
        self.recent_menu.aboutToShow.connect(self._list_recent)
        self.examples_menu = QMenu("Open e&xample", window)
        for path in example_projects():
            self.examples_menu.addAction(path.stem, partial(self.open, path, as_copy=True))
        workspace.changed.connect(self._show_state)
        workspace.occupied.connect(self._show_occupied)
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self._watch)
        self._show_state()

    @cached_property
    def notes(self) -> NotesDialog:
        return NotesDialog(self._workspace, self._window)

    def _show_state(self) -> None:
        workspace = self._workspace
        is_project = workspace.path is not None or workspace.project.holds_more_than_inputs
        # Qt reads a doubled placeholder as the characters themselves.
        name = workspace.name.replace("[*]", "[*][*]")
        self._window.setWindowTitle(f"{name}[*] – erlangcalc" if is_project else "erlangcalc[*]")
        self._window.setWindowModified(workspace.modified)
        self._commands.redo.setEnabled(bool(workspace.history.redoable))
        self.recent_menu.setEnabled(bool(workspace.recent))

    def _show_occupied(self, doing: str) -> None:
        self.reported.emit(doing)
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

    def _watch(self, old: QWidget | None, new: QWidget | None) -> None:
        if old:
            old.removeEventFilter(self)
        if new and new.window() is self._window:
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Keeps a text field from taking Undo and Redo for its own little history."""
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        keys = QKeySequence(event.keyCombination())
        return keys in (*self._commands.undo.shortcuts(), *self._commands.redo.shortcuts())

    def finish_typing(self) -> None:
        """A grid's cell hands its text over only when it loses the focus."""
        if isinstance(edit := self._window.focusWidget(), QLineEdit) and edit.hasFocus():
            start, length = edit.selectionStart(), edit.selectionLength()
            edit.clearFocus()
            if edit.isVisible():
                edit.setFocus()
                if length:
                    edit.setSelection(start, length)

    def _redo(self) -> None:
        self.finish_typing()
        self._workspace.redo()

    def new(self) -> None:
        if self.may_leave():
            self._workspace.start(Project.blank(self._workspace.project.style))

    def _ask_and_open(self) -> None:
        if path := dialogs.ask_what_to_open(self._window, "Open project", "Projects", _FORMATS):
            self.open(path)

    def open(self, path: Path, *, as_copy: bool = False) -> None:
        if self.may_leave():
            self._try(partial(self._workspace.open, path, as_copy=as_copy))

    def _try(self, opening: Callable[[], None]) -> bool:
        try:
            opening()
        except InputError as error:
            self._workspace.warned.emit(f"{error.argument} was not opened: {error.problem}.")
            return False
        return True

    def save(self) -> bool:
        if (path := self._workspace.path) is None:
            return self.save_as()
        if self._workspace.changed_elsewhere:
            choice = "Save yours under another name, or choose the same one to replace it."
            self._workspace.warned.emit(f"{path} has changed since you opened it. {choice}")
            return self.save_as()
        return self._save_to(path)

    def save_as(self) -> bool:
        path = dialogs.ask_where_to_save(
            self._window, "Save project", self._workspace.name, _FORMATS
        )
        if path and path.suffix.lower() != SUFFIX:
            # The dialog takes the end of "Plan v1.2" for a suffix, and so asked about another file.
            path = path.with_name(path.name + SUFFIX)
            if os.path.lexists(path):
                self._workspace.warned.emit(
                    f"{path} exists. To replace it, choose it by that name."
                )
                return False
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        self.finish_typing()
        try:
            self._workspace.save(path, self._place())
        except OSError as error:
            remedy = "The file is as it was and your work is still here; save it somewhere else."
            self._workspace.warned.emit(f"{path} could not be saved: {error.strerror}. {remedy}")
            return False
        self.reported.emit(f"Saved {path}.")
        return True

    def report(self, *, printing: bool) -> None:
        from erlangcalc.gui.project.report_dialog import ReportDialog

        self.finish_typing()
        dialog = ReportDialog(self._workspace, self._place(), self._window, printing=printing)
        dialog.reported.connect(self.reported)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def keep_scenario(self, key: str) -> None:
        project = self._workspace.project
        taken = [name for name, _ in project.named_cases(key)]
        suggestion = next(name for n in count(1) if (name := f"Option {n}") not in taken)
        title = FORMS[key].title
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
            self._workspace.warned.emit(f"{error}.")
        else:
            self._workspace.replaced.emit("")
            self.reported.emit(f"“{name}” is now in Compare.")

    def _question(self, title: str, text: str) -> QMessageBox:
        box = QMessageBox(QMessageBox.Icon.Question, title, text, parent=self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        return box

    def abandon(self) -> None:
        """From now on, closing asks nothing and drops unsaved work."""
        self._abandoned = True

    def may_leave(self) -> bool:
        """Asks about unsaved work, if there is any."""
        self.finish_typing()
        if self._abandoned or not self._workspace.modified:
            return True
        box = self._question("Unsaved work", f"Save the changes to “{self._workspace.name}”?")
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        answer = box.exec()
        box.deleteLater()
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def offer_recovery(self) -> None:
        """Work that is neither restored nor discarded is offered again at the next start."""
        if (draft := recovery.orphan(self._workspace.drafts)) is None:
            return
        when = f"{datetime.fromtimestamp(draft.path.stat().st_mtime):%Y-%m-%d at %H:%M}"
        name = draft.origin.name if draft.origin else "an untitled project"
        text = (
            f"erlangcalc stopped with unsaved work in {name}, last changed on {when}. Restore it?"
        )
        box = self.offer = self._question("Unsaved work was found", text)
        restore = box.addButton("&Restore", QMessageBox.ButtonRole.AcceptRole)
        discard = box.addButton("&Discard", QMessageBox.ButtonRole.DestructiveRole)
        box.addButton("&Later", QMessageBox.ButtonRole.RejectRole)
        box.setDefaultButton(restore)

        recover = partial(self._workspace.recover, draft)

        def answered() -> None:
            if box.clickedButton() is discard:
                draft.discard()
                self.offer_recovery()
            elif box.clickedButton() is restore and self._try(recover):
                if other := recovery.orphan(self._workspace.drafts):
                    other.release()
                    more = "More unsaved work was found. Start erlangcalc once more to get it back."
                    self._workspace.warned.emit(more)
            else:
                draft.release()

        box.finished.connect(answered)
        box.open()
