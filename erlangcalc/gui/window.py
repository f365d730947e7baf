"""The main window: its tabs, and what joins them to the commands and the project."""

from collections.abc import Sequence
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QLocale, QTimer
from PySide6.QtGui import QCloseEvent, QIcon
from PySide6.QtWidgets import QMainWindow, QVBoxLayout, QWidget

from erlangcalc.calculators import CALCULATORS
from erlangcalc.files.project.model import SUFFIX
from erlangcalc.files.settings import Settings
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.numerals import Style
from erlangcalc.framework.rows import MODE, Case
from erlangcalc.gui import menus, runner, theme
from erlangcalc.gui.command import Handlers, When
from erlangcalc.gui.commands import Commands
from erlangcalc.gui.dispatch import Dispatcher
from erlangcalc.gui.drops import FileDrops
from erlangcalc.gui.editing import finish_typing
from erlangcalc.gui.importing.opening import TableOpener
from erlangcalc.gui.placement import Placement
from erlangcalc.gui.presentation import PRESENTATION
from erlangcalc.gui.project.controls import ProjectControls
from erlangcalc.gui.tabs import TABS
from erlangcalc.gui.tabs.base import Tab
from erlangcalc.gui.toolbar import add_toolbar
from erlangcalc.gui.widgets.banner import Banner, Topic
from erlangcalc.gui.widgets.tabs import Tabs
from erlangcalc.gui.widgets.toast import Toast
from erlangcalc.gui.window_settings import WindowSettings
from erlangcalc.shipped import RESOURCES

# These are loaded on first use, which keeps the start short.
if TYPE_CHECKING:
    from erlangcalc.gui.about import AboutDialog
    from erlangcalc.gui.help import HelpWindow
    from erlangcalc.gui.search.box import SearchBox
    from erlangcalc.gui.search.hits import InTab

_KEYS = [tab.key for tab in TABS]
# Long enough for the first paint, and shorter than it takes to reach for a key.
_IDLE_MS = 150
# Messages on these topics are about the project that was open, and go with it.
_OF_A_PROJECT = (Topic.SAVING, Topic.OPENING, Topic.IMPORTING, Topic.EXPORTING, Topic.SCENARIOS)


def style_of(locale: QLocale) -> Style:
    """Return the locale's way of writing numbers.

    Digits are always 0 to 9, so a locale with other marks falls back to the point.
    """
    decimal = "," if locale.decimalPoint() == "," else "."
    group = locale.groupSeparator()
    usable = len(group) == 1 and group in ".,'’ \u00a0\u202f" and group != decimal
    return Style(decimal, group if usable else "\u00a0")


class Window(QMainWindow):
    def __init__(self, settings: Settings, locale: QLocale | None = None) -> None:
        super().__init__()
        self._fmt = Formatter(style_of(locale or QLocale()))
        self._built: dict[str, Tab] = {}
        self._scheme = "system"
        self._last_calculator = ""
        self.commands = Commands(self)
        self.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))

        self.banner = Banner()
        self.tabs = Tabs("Calculators", tooltip_of=lambda index: TABS[index].summary())
        self.tabs.tabBar().setObjectName("main")
        for tab in TABS:
            self.tabs.addTab(_holder(), tab.title)
        self.setCentralWidget(_holder(self.banner, self.tabs))
        self.toast = Toast(self)
        self.setMinimumHeight(560)
        self._settings = WindowSettings(settings, self.banner)
        self.workspace = self._settings.workspace(self._fmt.style, self)
        self.workspace.project_replaced.connect(self._show_project)
        self.workspace.warning_raised.connect(self.banner.show_message)
        self.workspace.warning_cleared.connect(self.banner.remove_messages)
        self.workspace.project_started.connect(lambda: self.banner.remove_messages(*_OF_A_PROJECT))
        in_notes = [a for command, a in self.commands.actions.items() if command.works_in_notes]
        self.projects = ProjectControls(self, self.workspace, in_notes, lambda: self.current_key)
        self.projects.status_posted.connect(self.toast.show_message)
        self.schemes = menus.fill(self.menuBar(), self.commands, self.projects, self._visit)
        self.schemes.triggered.connect(lambda action: self.set_scheme(action.data()))
        self.toolbar = add_toolbar(self, self.commands)
        self.opener = TableOpener(self, self.banner, self._fmt, self._settings.import_answers())
        self.opener.data_read.connect(self._use_data)
        self.opener.answers_changed.connect(self._project_changed)
        self._dispatcher = Dispatcher(
            self, self.commands, self.projects, self.handlers(), lambda: self.tab(self.current_key)
        )
        self.workspace.changed.connect(self._dispatcher.drop_pending)
        self.drops = FileDrops(self)
        self.drops.dropped.connect(self._open_dropped)

        # Saved soon after each change too, so that even a crash loses next to nothing.
        self._save_timer = QTimer(self, singleShot=True, interval=2000)
        self._save_timer.timeout.connect(self.save_settings)
        self._restore()
        self.tabs.currentChanged.connect(self._tab_switched)
        self.workspace.changed.connect(self._project_changed)

    def handlers(self) -> Handlers:
        """Return what runs each command that belongs neither to a tab nor to the project."""
        commands = self.commands
        return {
            commands.open_table: self.opener.choose_file,
            commands.quit: self.close,
            commands.undo: self._undo,
            commands.present: lambda: self._present(commands.present.isChecked()),
            commands.hide_answers: lambda: PRESENTATION.hide_answers(
                commands.hide_answers.isChecked()
            ),
            commands.help: self._open_guide,
            commands.search: lambda: self.search.open(self.current_key),
            commands.manual: lambda: self.help.open_page(),
            commands.about: lambda: self.about.open(),
        }

    @cached_property
    def help(self) -> "HelpWindow":
        from erlangcalc.gui.help import HelpWindow

        return HelpWindow(self)

    @cached_property
    def about(self) -> "AboutDialog":
        from erlangcalc.gui.about import AboutDialog

        return AboutDialog(self)

    @cached_property
    def search(self) -> "SearchBox":
        from erlangcalc.gui.search.box import SearchBox

        box = SearchBox(self)
        box.place_chosen.connect(self._open_place)
        box.example_chosen.connect(lambda key: self.go_to("examples").show_example(key))
        box.section_chosen.connect(lambda at, words: self.help.open_page(at.page, at.anchor, words))
        return box

    def _open_place(self, place: "InTab") -> None:
        project, tab = self.workspace.project, self.go_to(place.calculator)
        if (case := place.case_in(project)) != project.cases[place.calculator]:
            tab.edit(case)
            self.toast.show_message("The inputs were set for this. Ctrl+Z takes that back.")
        tab.focus_input(place.input)

    def _open_guide(self) -> None:
        case = self.workspace.project.cases.get(self.current_key, {})
        self.help.open_guide(self.current_key, case.get(MODE, ""))

    @property
    def current_key(self) -> str:
        return _KEYS[self.tabs.currentIndex()]

    def tab(self, key: str) -> Tab:
        """Return the tab with this key, building it on first use."""
        if key not in self._built:
            index = _KEYS.index(key)
            tab = self._built[key] = TABS[index].build(self.commands, self._fmt)
            holder = self.tabs.widget(index)
            if holder and (layout := holder.layout()):
                layout.addWidget(tab)
            tab.status_posted.connect(self.toast.show_message)
            tab.warning_raised.connect(self.banner.show_message)
            tab.warning_cleared.connect(self.banner.remove_messages)
            tab.open_case_requested.connect(self._open_case)
            tab.scenario_requested.connect(self.projects.keep_scenario)
            tab.project_edited.connect(
                lambda edit: self.workspace.record(edit(self.workspace.project), key)
            )
            self._settings.restore_tab(key, tab, self.workspace.project)
            tab.changed.connect(self._tab_changed)
            tab.show()
        return self._built[key]

    def go_to(self, key: str) -> Tab:
        """Show a tab, and return it."""
        self.tabs.setCurrentIndex(_KEYS.index(key))
        return self.tab(key)

    def _visit(self, key: str) -> None:
        self.go_to(key).focus_first()

    def _show_project(self, place: str) -> None:
        for tab in self._built.values():
            tab.discard_invalid_text()
            tab.show_project(self.workspace.project)
        if place in _KEYS:
            self.go_to(place)

    def _tab_switched(self) -> None:
        tab = self.tab(self.current_key)
        if self._last_calculator:
            tab.select_calculator(self._last_calculator, self.workspace.project)
        tab.show_project(self.workspace.project)
        self._tab_changed()

    def resume(self, project: Path | None) -> None:
        """Open the project asked for, if any, and then offer any unsaved work back."""
        if project:
            self.projects.open(project)
        self.projects.restorer.offer_all()
        QTimer.singleShot(_IDLE_MS, self, partial(self._load_cases, list(CALCULATORS)))

    def _load_cases(self, keys: list[str]) -> None:
        """Load the calculators one by one while nothing else goes on, as an edit needs them all."""
        self.workspace.project.cases.get(keys[0])
        if keys[1:]:
            QTimer.singleShot(0, self, partial(self._load_cases, keys[1:]))

    def _present(self, presenting: bool) -> None:
        PRESENTATION.present(presenting, self)
        self.toast.show_message(
            "F5 ends presentation mode. F6 hides or reveals answers." if presenting else ""
        )

    def set_scheme(self, scheme: str) -> None:
        if scheme != self._scheme:
            self._scheme = scheme
            theme.apply_scheme(scheme)
        for action in self.schemes.actions():
            action.setChecked(action.data() == scheme)

    def _open_case(self, key: str, case: Case) -> None:
        tab = self.go_to(key)
        tab.edit(case)
        tab.status_posted.emit("Those numbers are now this tab’s inputs.")
        tab.focus_first()

    def _open_dropped(self, paths: list[Path]) -> None:
        if len(paths) > 1:
            self.banner.show_message(
                f"{len(paths)} files were dropped; drop one at a time.", Topic.IMPORTING
            )
        elif paths[0].suffix.lower() == SUFFIX:
            self.projects.open(paths[0])
        else:
            self.opener.open_file(paths[0])

    def _use_data(self, kind: str, data: object, notes: Sequence[str]) -> None:
        """Give a forecast or a log to the tab that takes its kind of file."""
        files = {key: each.abilities.takes_file for key, each in CALCULATORS.items()}
        tab = self.go_to(next(key for key, file in files.items() if file and file.kind == kind))
        tab.take_data(data, notes)
        tab.focus_first()

    def _tab_changed(self) -> None:
        tab = self.tab(self.current_key)
        self._last_calculator = tab.calculator_key or self._last_calculator
        self._dispatcher.enable_tab_commands(tab.handlers())
        self._project_changed()

    def _project_changed(self) -> None:
        tab = self._built.get(self.current_key)
        has_invalid_text = tab is not None and tab.has_invalid_text
        history = self.workspace.history
        self.commands.set_condition(When.CAN_UNDO, has_invalid_text or bool(history.undoable))
        self.commands.set_condition(When.CAN_REDO, bool(history.redoable))
        self._save_timer.start()

    def _undo(self) -> None:
        self.toast.show_message("")
        finish_typing(self)
        if (tab := self.tab(self.current_key)).has_invalid_text:
            tab.discard_invalid_text()
        else:
            self.workspace.undo()

    def _restore(self) -> None:
        scheme, key = self._settings.text("theme"), self._settings.text("tab")
        self.set_scheme(scheme if scheme in theme.SCHEMES else "system")
        Placement(self, self._settings.text("geometry"))
        self.tabs.setCurrentIndex(_KEYS.index(key) if key in _KEYS else 0)
        self.tab(self.current_key).focus_first()
        self._tab_changed()
        self._settings.note_start(self, self.workspace, **self._state())

    def _state(self) -> dict[str, Any]:
        answers = self.opener.saved_answers
        return {"theme": self._scheme, "tab": self.current_key, "import_answers": answers}

    def save_settings(self) -> None:
        self._save_timer.stop()
        self._settings.save(self, self.workspace, self._built, **self._state())

    def prepare_for_logout(self) -> None:
        """Save the recovery copy and the settings without asking.

        The system may end the process without closing the window, and nobody is there to ask.
        """
        finish_typing(self)
        self.workspace.keep_draft()
        self.save_settings()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.projects.confirm_leaving():
            event.ignore()
            return
        runner.stop_all()
        self.workspace.close()
        self.save_settings()
        self.commands.present.setChecked(False)
        self.commands.hide_answers.setChecked(False)
        super().closeEvent(event)


def _holder(*widgets: QWidget) -> QWidget:
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget, 1 if widget is widgets[-1] else 0)
    return holder
