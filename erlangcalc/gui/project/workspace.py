"""The open project and its file. It shows nothing and asks nothing."""

import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, QTimer, Signal

from erlangcalc.files.project.file import open_project, save_project
from erlangcalc.files.project.model import Project
from erlangcalc.gui.project.history import History
from erlangcalc.gui.project.recovery import Draft
from erlangcalc.gui.runner import Runner

T = TypeVar("T")

MOST_RECENT = 8
_DRAFT_DELAY_MS = 1500


def _written_at(path: Path | None) -> int:
    try:
        return path.stat().st_mtime_ns if path else 0
    except (OSError, ValueError):
        return 0


def _wait_for(runner: Runner) -> None:
    """The window goes on painting. Keys and clicks wait, as they could change the project."""
    flag = QEventLoop.ProcessEventsFlag
    while runner.busy:
        QCoreApplication.processEvents(flag.ExcludeUserInputEvents | flag.WaitForMoreEvents)


class Workspace(QObject):
    """`replaced` tells the tabs to show `project`, and names the place to go to, if any.

    `occupied` names a slow opening or saving as it begins, and is empty when that is over.
    """

    replaced = Signal(str)
    changed = Signal()
    warned = Signal(str)
    occupied = Signal(str)

    def __init__(self, project: Project, home: Path, parent: QObject) -> None:
        super().__init__(parent)
        self.history = History(project)
        self.path: Path | None = None
        self.recent: list[Path] = []
        self.drafts = home / "unsaved"
        self._saved: Project | None = None
        self._file_time = 0
        self._draft = Draft(self.drafts)
        self._draft_failed = False
        self._timer = QTimer(self, singleShot=True, interval=_DRAFT_DELAY_MS)
        self._timer.timeout.connect(self._begin_copy)
        self._files, self._copier = Runner(self), Runner(self)

    @property
    def project(self) -> Project:
        return self.history.project

    @property
    def name(self) -> str:
        return self.path.stem if self.path else self.project.title or "Untitled"

    @property
    def modified(self) -> bool:
        """Whether closing would lose something. With no file, bare inputs are in the settings."""
        if self.path is None:
            return self.project.holds_more_than_inputs and self.project != self._saved
        return self.project != self._saved

    @property
    def changed_elsewhere(self) -> bool:
        """Whether saving would replace what another window or person has put in the file."""
        return _written_at(self.path) not in (0, self._file_time)

    def record(self, project: Project, place: str) -> None:
        if self.history.record(project, place):
            self._touched()

    def undo(self) -> None:
        if self.history.undoable:
            self._show(self.history.undo())

    def redo(self) -> None:
        if self.history.redoable:
            self._show(self.history.redo())

    def start(self, project: Project, path: Path | None = None, *, saved: bool = True) -> None:
        self.history, self.path, self._saved = History(project), path, project if saved else None
        self._file_time = _written_at(path)
        if path:
            self._remember(path)
        self._show(project.tab)
        if saved:
            self._discard_draft()

    def open(self, path: Path, *, as_copy: bool = False) -> None:
        """Raises InputError, and then nothing has changed."""
        self.start(self._read(path), None if as_copy else path.absolute())

    def recover(self, draft: Draft) -> None:
        """Raises InputError. The copy stays on disk as this window's own."""
        project = self._read(draft.path)
        self._discard_draft()
        self._draft = draft
        self.start(project, draft.origin, saved=False)
        self._file_time = min(self._file_time, _written_at(draft.path))

    def save(self, path: Path, tab: str) -> None:
        """Raises OSError."""
        project = self.project
        self._await(f"Saving {path.name}…", partial(save_project, replace(project, tab=tab), path))
        self.path, self._saved = path.absolute(), project
        self._file_time = _written_at(path)
        self.history.end_step()
        self._remember(self.path)
        self.keep_draft()
        self.changed.emit()

    def _read(self, path: Path) -> Project:
        return self._await(f"Opening {path.name}…", partial(open_project, path, self.project.style))

    def _await(self, doing: str, work: Callable[[], T]) -> T:
        outcomes: list[Future[T]] = []
        self._files.submit(work, outcomes.append)
        if self._files.busy:
            self.occupied.emit(doing)
            _wait_for(self._files)
            self.occupied.emit("")
        return outcomes[0].result()

    def keep_draft(self) -> None:
        """Returns once the copy on disk is up to date."""
        _wait_for(self._copier)
        self._timer.stop()
        self._begin_copy()
        _wait_for(self._copier)

    def _begin_copy(self) -> None:
        if self._copier.busy or self._files.busy:
            self._timer.start()
        elif self.modified:
            copy = partial(self._draft.keep, self.project, self.path)
            self._copier.submit(copy, partial(self._copied, time.monotonic()))
        else:
            self._draft.discard()

    def _copied(self, began: float, outcome: Future[None]) -> None:
        try:
            outcome.result()
        except OSError as error:
            if not self._draft_failed:
                why = f"{self.drafts} could not be written ({error.strerror})"
                self.warned.emit(f"Unsaved work would be lost in a crash: {why}. Save it soon.")
            self._draft_failed = True
        else:
            self._draft_failed = False
        # A large log is copied less often, so that copying takes a tenth of the time at most.
        self._timer.setInterval(max(_DRAFT_DELAY_MS, round(10_000 * (time.monotonic() - began))))

    def _discard_draft(self) -> None:
        # A copy still being written would come back after it was deleted.
        _wait_for(self._copier)
        self._draft.discard()

    def close(self) -> None:
        self._timer.stop()
        self._discard_draft()

    def _remember(self, path: Path) -> None:
        self.recent = [path, *(other for other in self.recent if other != path)][:MOST_RECENT]

    def _show(self, place: str) -> None:
        self.replaced.emit(place)
        self._touched()

    def _touched(self) -> None:
        # Not restarted by each edit, or steady typing would put the copy off for ever.
        if not self._timer.isActive():
            self._timer.start()
        self.changed.emit()
