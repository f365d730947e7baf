"""A real window to type into, for the topics that measure it."""

import gc
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QEvent, QLocale, QObject, Qt, qInstallMessageHandler
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

from erlangcalc.files.settings import Settings
from erlangcalc.gui import app, system
from erlangcalc.gui.window import Window


@contextmanager
def open_window():
    if problem := system.prepare(needs_screen=False):
        sys.exit(problem)
    app.application()
    # Offscreen, Qt warns at each change of a window's least size.
    qInstallMessageHandler(lambda *_: None)
    gc.freeze()  # as the program does once it has loaded
    with tempfile.TemporaryDirectory() as home:
        window = Window(Settings(Path(home)), QLocale(QLocale.Language.English))
        window.resize(1280, 720)
        window.show()
        yield window
        window.projects.abandon()
        window.close()


def type_over_last_digit(field, digit):
    if hasattr(field, "setSelection"):
        field.setSelection(len(field.text()) - 1, 1)
    else:
        cursor = field.textCursor()
        cursor.movePosition(cursor.MoveOperation.End)
        cursor.movePosition(cursor.MoveOperation.Left, cursor.MoveMode.KeepAnchor)
        field.setTextCursor(cursor)
    press = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, digit)
    QApplication.sendEvent(field, press)


class Paints(QObject):
    """A paint while `busy()` shows the old answer, so it counts but does not stop the clock."""

    def __init__(self, view, busy=lambda: False):
        super().__init__(view)
        self.busy, self.count, self.current = busy, 0, False
        view.viewport().installEventFilter(self)

    def eventFilter(self, _, event):
        if event.type() == QEvent.Type.Paint:
            self.count += 1
            self.current = not self.busy()
        return False

    def await_paint(self, change):
        """Milliseconds from `change` until the window has been painted with it."""
        self.count, self.current, start = 0, False, time.perf_counter()
        change()
        while not self.current:
            if self.busy():
                time.sleep(0.001)  # spinning would starve the worker of the interpreter lock
            QApplication.processEvents()
            if time.perf_counter() - start > 30:
                raise TimeoutError("the plot was not painted")
        return (time.perf_counter() - start) * 1e3

    def time(self, change):
        """Those milliseconds, and the paints that the change caused in all."""
        elapsed = self.await_paint(change)
        self.drain()
        return elapsed, self.count

    def drain(self):
        """Lets any paints that are still to come happen."""
        for _ in range(3):
            time.sleep(0.002)
            QApplication.processEvents()
