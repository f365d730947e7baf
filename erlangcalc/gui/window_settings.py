"""Saves the window's state in the settings, and restores it in the next run."""

import contextlib
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLockFile
from PySide6.QtWidgets import QWidget

from erlangcalc.calculators import CALCULATORS
from erlangcalc.files.project.inputs import remembered_case, write_case
from erlangcalc.files.project.model import Project, RememberedCases, without_long_texts
from erlangcalc.files.settings import Settings, entry, items, section
from erlangcalc.files.settings_merge import SettingsMerger
from erlangcalc.framework.numerals import Style
from erlangcalc.gui.file_locations import FileLocations
from erlangcalc.gui.project.workspace import MOST_RECENT, Workspace
from erlangcalc.gui.tabs.base import Tab
from erlangcalc.gui.widgets.banner import Banner, Topic

_LOCK_WAIT_MS = 500


class WindowSettings:
    """One window's access to the saved settings.

    Several windows share the settings, so each saves only what it has changed.
    """

    def __init__(self, settings: Settings, banner: Banner) -> None:
        self._settings, self._banner = settings, banner
        self._merger = SettingsMerger(settings.saved)
        self._recent: list[Path] = []
        self._start: Callable[[], dict[str, Any]] | None = None
        self._failed = False
        if settings.notice:
            banner.show_message(settings.notice)

    def workspace(self, style: Style, window: QWidget) -> Workspace:
        """Return a workspace with the last inputs.

        It has no file behind it, so that a quick answer changes no project.
        """
        saved = self._settings.saved
        inputs = section(saved, "inputs")
        cases = RememberedCases(
            lambda key: remembered_case(CALCULATORS[key], section(inputs, key), style)
        )
        workspace = Workspace(Project(cases, style), self._settings.path.parent, window)
        workspace.recent = self._recent = self._saved_recent()
        if folder := self.text("folder"):
            FileLocations.of(window).folder = Path(folder)
        return workspace

    def _saved_recent(self) -> list[Path]:
        return list(map(Path, items(self._settings.saved, "recent", str)))[:MOST_RECENT]

    def text(self, key: str) -> str:
        return entry(self._settings.saved, key, "")

    def import_answers(self) -> dict[str, Any]:
        return section(self._settings.saved, "import_answers")

    def restore_tab(self, key: str, tab: Tab, project: Project) -> None:
        tab.restore(section(section(self._settings.saved, "tabs"), key))
        tab.show_project(project)
        self._merger.note({"tabs": {key: tab.state()}})

    def note_start(self, window: QWidget, workspace: Workspace, **own: Any) -> None:
        """Note the state that the window starts in, against which its changes are found."""
        # Writing out every input can wait for the first save, which keeps the start short.
        self._start = partial(_state, workspace.project, {**own, "folder": _folder(window)})

    def save(
        self, window: QWidget, workspace: Workspace, tabs: Mapping[str, Tab], **own: Any
    ) -> None:
        if self._start:
            self._merger.note(self._start())
            self._start = None
        geometry = bytes(window.saveGeometry().toBase64().data()).decode()
        state = _state(workspace.project, {**own, "folder": _folder(window), "geometry": geometry})
        state["tabs"] = {key: tab.state() for key, tab in tabs.items()}
        try:
            with self._write_lock():
                self._settings.reload()
                recent = self._all_recent(workspace.recent)
                merged = self._merger.merged(self._settings.saved, state)
                self._settings.save({**merged, "recent": list(map(str, recent))})
        except OSError as error:
            if not self._failed:
                why = f"{self._settings.path} could not be written ({error.strerror})"
                self._banner.show_message(
                    f"Your inputs will not be remembered: {why}.", Topic.SETTINGS
                )
            self._failed = True
        else:
            self._merger.note_saved(merged, state)
            workspace.recent = self._recent = recent
            if self._failed:
                self._banner.remove_messages(Topic.SETTINGS)
            self._failed = False

    def _all_recent(self, own: list[Path]) -> list[Path]:
        """Return this window's recent files merged with the saved ones.

        What this window has used since it last saved comes before the other windows' files.
        """
        used = [] if own == self._recent else [own[0], *(p for p in own if p not in self._recent)]
        return list(dict.fromkeys([*used, *self._saved_recent(), *own]))[:MOST_RECENT]

    @contextlib.contextmanager
    def _write_lock(self) -> Iterator[None]:
        """Hold the settings' lock, as at a logout every window saves at once.

        If the lock cannot be had, the save goes ahead without it.
        """
        lock = QLockFile(str(self._settings.path.with_suffix(".lock")))
        lock.tryLock(_LOCK_WAIT_MS)
        try:
            yield
        finally:
            lock.unlock()


def _folder(window: QWidget) -> str:
    return str(FileLocations.of(window).folder or "")


def _state(project: Project, own: Mapping[str, Any]) -> dict[str, Any]:
    cases = project.cases.items()
    inputs = {
        key: write_case(CALCULATORS[key], without_long_texts(case), project.style)
        for key, case in cases
    }
    return {**own, "inputs": inputs}
