"""Takes a file or pasted cells through the import window, from whichever tab."""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from erlangcalc.framework.formatter import Formatter
from erlangcalc.gui import dialogs
from erlangcalc.gui.file_locations import FileLocations
from erlangcalc.gui.widgets.banner import Banner, Topic
from erlangcalc.planning.intervals import Intervals

# The readers are loaded on first use, which keeps the start short.
if TYPE_CHECKING:
    from erlangcalc.gui.importing.window import ImportWindow
    from erlangcalc.importing.cells.source import Source
    from erlangcalc.importing.reading import Reading
    from erlangcalc.importing.remembered import Answers

_PASTED = "Pasted cells"
_READABLE = (".csv", ".tsv", ".txt", ".log", "_log", ".xlsx", ".xlsm", ".xls", ".ods")


class TableOpener(QObject):
    """A window's way in for forecasts and call logs.

    `data_read` carries the kind of data, the data and the notes on how it was read.
    `saved_answers` are the answers to the readers' questions, as the settings keep them.
    """

    data_read = Signal(str, object, object)
    answers_changed = Signal()

    def __init__(
        self, window: QWidget, banner: Banner, fmt: Formatter, saved_answers: dict[str, Any]
    ) -> None:
        super().__init__(window)
        self._window, self._banner, self._fmt = window, banner, fmt
        self.saved_answers = saved_answers

    @classmethod
    def of(cls, widget: QWidget) -> "TableOpener":
        """Return the opener of the widget's window."""
        return next(child for child in widget.window().children() if isinstance(child, cls))

    @cached_property
    def importer(self) -> "ImportWindow":
        from erlangcalc.gui.importing.window import ImportWindow

        importer = ImportWindow(self._fmt, self._window)
        importer.reading_accepted.connect(self._hand_on)
        importer.answers_changed.connect(self._remember)
        return importer

    @property
    def busy(self) -> bool:
        return "importer" in vars(self) and self.importer.busy

    def choose_file(self) -> None:
        title = "Open a forecast or a call log"
        if path := dialogs.ask_what_to_open(self._window, title, "Tables", _READABLE):
            self.open_file(path)

    def open_file(self, path: Path) -> None:
        from erlangcalc.importing.cells.source import Source

        FileLocations.of(self._window).add_source(path)
        self._start(path.name, partial(Source.of_file, path))

    def open_text(self, text: str) -> None:
        from erlangcalc.importing.cells.source import Source

        self._start(_PASTED, partial(Source.of_text, text, _PASTED))

    def paste(self, use_text: Callable[[str], None]) -> None:
        """Open the file on the clipboard, or give its text to `use_text`."""
        self._banner.remove_messages(Topic.IMPORTING)
        clipboard = QApplication.clipboard()
        files = [url for url in clipboard.mimeData().urls() if url.isLocalFile()]
        if len(files) == 1:
            self.open_file(Path(files[0].toLocalFile()))
        elif (text := clipboard.text()).strip():
            use_text(text)
        else:
            remedy = "Copy cells in your spreadsheet first."
            self._banner.show_message(f"There is nothing to paste. {remedy}", Topic.IMPORTING)

    def _start(self, name: str, load: Callable[[], "Source"]) -> None:
        from erlangcalc.importing import remembered

        self._banner.remove_messages(Topic.IMPORTING)
        self.importer.start(name, load, remembered.from_settings(self.saved_answers))

    def _remember(self, key: str, answers: "Answers | None") -> None:
        from erlangcalc.importing import remembered

        known = remembered.with_answers(remembered.from_settings(self.saved_answers), key, answers)
        self.saved_answers = remembered.as_settings(known)
        self.answers_changed.emit()

    def _hand_on(self, reading: "Reading") -> None:
        kind = "forecast" if isinstance(reading.data, Intervals) else "log"
        self.data_read.emit(kind, reading.data, reading.findings.notes)
