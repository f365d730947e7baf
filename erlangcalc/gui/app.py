"""Starts the application."""

import signal
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QLibraryInfo, QLocale, QObject, Qt
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from erlangcalc.files.settings import Settings, user_folder
from erlangcalc.gui import system, theme
from erlangcalc.gui.faults import FaultHandler
from erlangcalc.gui.window import Window
from erlangcalc.version import __version__


class _FinderOpens(QObject):
    """Opens a project that is double-clicked on macOS, which sends an event, not an argument."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._window.projects.open(Path(event.file()))
        return isinstance(event, QFileOpenEvent)


def _qt_arguments() -> list[str]:
    plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
    return [*sys.argv[:1], *system.theme_arguments(plugins)]


def application() -> QApplication:
    existing = QApplication.instance()
    # Without this, a style sheet would keep changes of font and colour from reaching widgets.
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_UseStyleSheetPropagationInWidgetStyles)
    app = existing if isinstance(existing, QApplication) else QApplication(_qt_arguments())
    # A paint waits for the interpreter many times, by default 5 ms each while a worker has it.
    sys.setswitchinterval(0.0005)
    app.setApplicationName("erlangcalc")
    app.setApplicationVersion(__version__)
    app.setDesktopFileName("erlangcalc")
    if not app.styleSheet():
        app.setStyle("fusion")  # the one style that takes our colours on every system
        theme.apply_scheme("system")
        app.styleHints().colorSchemeChanged.connect(lambda _: theme.follow_system())
    return app


def open_window(folder: Path, locale: QLocale | None = None, project: Path | None = None) -> Window:
    """Show and return a main window that keeps its settings and error log in `folder`."""
    early_faults: list[str] = []
    sys.excepthook = FaultHandler(folder, early_faults.append)
    window = Window(Settings(folder), locale)
    sys.excepthook = FaultHandler(folder, window.banner.show_message)
    for message in early_faults:
        window.banner.show_message(message)
    window.show()
    application().commitDataRequest.connect(window.prepare_for_logout)
    window.resume(project)
    return window


def run(project: Path | None = None) -> int:
    app = application()
    # Python would not see Ctrl+C in the terminal until the window next did something.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = open_window(user_folder(), project=project)
    if sys.platform == "darwin":
        app.installEventFilter(_FinderOpens(window))
    status = app.exec()
    window.deleteLater()
    return status
