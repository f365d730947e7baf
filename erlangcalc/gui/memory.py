"""What one run of the window leaves in the settings for the next."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QSize
from PySide6.QtWidgets import QWidget

from erlangcalc.calculators.numerals import Style
from erlangcalc.files.project.inputs import remembered_case, write_case
from erlangcalc.files.project.model import FORMS, Project, rememberable
from erlangcalc.files.settings import Settings, entry, items, section
from erlangcalc.gui.project.workspace import MOST_RECENT, Workspace
from erlangcalc.gui.tabs.base import Tab


class Memory:
    def __init__(self, settings: Settings, warn: Callable[[str], None]) -> None:
        self._settings, self._warn = settings, warn
        self._failed = False
        if settings.notice:
            warn(settings.notice)

    def workspace(self, style: Style, window: QWidget) -> Workspace:
        """The last inputs with no file behind them, so that a quick answer changes no project."""
        saved = self._settings.saved
        inputs = section(saved, "inputs")
        cases = {k: remembered_case(form, section(inputs, k), style) for k, form in FORMS.items()}
        workspace = Workspace(Project(cases, style), self._settings.path.parent, window)
        workspace.recent = list(map(Path, items(saved, "recent", str)))[:MOST_RECENT]
        return workspace

    def text(self, key: str) -> str:
        return entry(self._settings.saved, key, "")

    def tab_state(self, key: str) -> dict[str, Any]:
        return section(section(self._settings.saved, "tabs"), key)

    def place_on_screen(self, window: QWidget) -> None:
        geometry = QByteArray.fromBase64(self.text("geometry").encode(errors="ignore"))
        if not window.restoreGeometry(geometry):
            room = window.screen().availableGeometry()
            window.resize(min(1280, room.width() - 10), min(760, room.height() - 40))
            # Left alone, Windows keeps the place it chose for the window's first, smaller size.
            spare = room.size() - window.size() - QSize(10, 40)
            window.move(room.left() + spare.width() // 2, room.top() + spare.height() // 2)

    def save(
        self, window: QWidget, workspace: Workspace, tabs: Mapping[str, Tab], **texts: str
    ) -> None:
        project, states = workspace.project, {key: tab.state() for key, tab in tabs.items()}
        state = {
            **texts,
            "inputs": {
                k: write_case(FORMS[k], rememberable(c), project.style)
                for k, c in project.cases.items()
            },
            "recent": list(map(str, workspace.recent)),
            "geometry": bytes(window.saveGeometry().toBase64().data()).decode(),
            "tabs": {**section(self._settings.saved, "tabs"), **states},
        }
        try:
            self._settings.save(state)
        except OSError as error:
            if not self._failed:
                self._warn(
                    f"Your inputs will not be remembered: {self._settings.path} could not be "
                    f"written ({error.strerror})."
                )
            self._failed = True
