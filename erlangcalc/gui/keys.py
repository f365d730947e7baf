"""Makes the menus' commands work wherever the focus is, and on what is being typed there."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QApplication, QLineEdit, QMainWindow, QWidget

from erlangcalc.gui.commands import Commands
from erlangcalc.gui.tabs.base import Tab


class CommandKeys(QObject):
    """Keeps the menus' keys from the editor that has the focus, and runs the commands of a tab.

    Under Linux a text field takes Ctrl+D, Ctrl+E and Ctrl+K for editing, and everywhere Ctrl+Z.
    """

    def __init__(self, window: QMainWindow, commands: Commands, tab: Callable[[], Tab]) -> None:
        super().__init__(window)
        self._window, self._commands, self._tab = window, commands, tab
        self._actions = {
            keys.toString(): action
            for action in window.findChildren(QAction)
            for keys in action.shortcuts()
            # Pasting into a field is the field's own business.
            if action is not commands.paste_table
        }
        # A command that waits for the answer to what was just typed, and the tab it is for.
        self._waiting: tuple[QAction, Tab] | None = None
        self._timer = QTimer(self, singleShot=True, interval=20)
        self._timer.timeout.connect(self._try_waiting)
        for action in commands.of_a_tab:
            action.triggered.connect(partial(self._run, action))
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self._watch)

    def _watch(self, old: QWidget | None, new: QWidget | None) -> None:
        if old:
            old.removeEventFilter(self)
        if new and new.window() is self._window:
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return False
        action = self._actions.get(QKeySequence(event.keyCombination()).toString())
        if event.type() == QEvent.Type.ShortcutOverride:
            return action is not None
        # The key gets this far if its command is disabled, which what is being typed may change.
        if event.type() == QEvent.Type.KeyPress and action and action in self._commands.of_a_tab:
            self._run(action)
            return True
        return False

    def _run(self, action: QAction, *_: object) -> None:
        finish_typing(self._window)
        self._waiting = action, self._tab()
        self._try_waiting()

    def _try_waiting(self) -> None:
        if self._waiting is None:
            return
        (action, tab), self._waiting = self._waiting, None
        if tab is not self._tab() or not tab.isVisible() or QApplication.activeModalWidget():
            return
        if handler := tab.handlers().get(action):
            handler()
        elif tab.busy:
            self._waiting = action, tab
            self._timer.start()

    def forget_waiting(self) -> None:
        """Drops a command that still waits, as the inputs that it was given for have changed."""
        self._waiting = None


def finish_typing(window: QWidget) -> None:
    """Puts into the project the text of an editor that hands it over only on losing the focus."""
    if not isinstance(edit := window.focusWidget(), QLineEdit) or not edit.hasFocus():
        return
    text, cursor, selected = edit.text(), edit.cursorPosition(), edit.selectionLength()
    anchor = edit.selectionStart() if cursor == edit.selectionEnd() else edit.selectionEnd()
    viewport = edit.parentWidget()
    view = viewport.parentWidget() if viewport else None
    edit.clearFocus()
    if isinstance(view, QAbstractItemView):
        view.setFocus()
        # A list may pass on its new text by a queued signal.
        QApplication.sendPostedEvents(None, QEvent.Type.MetaCall)
    else:
        edit.setFocus()
        if edit.text() == text and selected:
            edit.setSelection(anchor, cursor - anchor)
        elif edit.text() == text:
            edit.setCursorPosition(cursor)
