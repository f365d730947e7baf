"""Dialogs that ask one thing, and the sign that an answer is being acted on."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QDir, QStandardPaths, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog, QWidget

_LAST_FOLDER = "last_folder"


def ask_where_to_save(
    parent: QWidget, title: str, name: str, formats: Mapping[str, str]
) -> Path | None:
    """`formats` describes each suffix. A name typed without a suffix gets the chosen one."""
    suffixes = {f"{description} (*{suffix})": suffix for suffix, description in formats.items()}
    dialog = _dialog(parent, title)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    # The dialog adds the suffix itself, so that it also asks before replacing that file.
    dialog.setDefaultSuffix(next(iter(formats)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    dialog.selectFile(" ".join(re.sub(r'[\\/:*?"<>|.]', " ", name).split()))
    return _ask(parent, dialog)


def ask_what_to_open(
    parent: QWidget, title: str, kind: str, suffixes: Iterable[str]
) -> Path | None:
    dialog = _dialog(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.setNameFilters([f"{kind} ({' '.join(f'*{s}' for s in suffixes)})", "All files (*)"])
    return _ask(parent, dialog)


def ask_for_text(parent: QWidget, title: str, prompt: str, suggestion: str) -> str:
    """Empty if the person cancels."""
    text, confirmed = QInputDialog.getText(parent, title, prompt, text=suggestion)
    return text if confirmed else ""


@contextmanager
def wait_cursor() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


def _main_window(widget: QWidget) -> QWidget:
    """A dialog is a window too, but one that is soon gone with all that it remembers."""
    parent = widget.parentWidget()
    return _main_window(parent) if parent else widget


def _dialog(parent: QWidget, title: str) -> QFileDialog:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folders = (_main_window(parent).property(_LAST_FOLDER), documents)
    # Qt would offer a missing folder's name as the file's.
    folder = next((each for each in folders if each and QDir(each).exists()), QDir.homePath())
    return QFileDialog(parent, title, folder)


def _ask(parent: QWidget, dialog: QFileDialog) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path:
        _main_window(parent).setProperty(_LAST_FOLDER, str(path.parent))
    return path
